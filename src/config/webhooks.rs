//! Where webhooks are posted, and which events they report.

use std::time::Duration;

use secrecy::{ExposeSecret, SecretSlice, SecretString};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};
use url::Url;

use super::values;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum WebhookEvent {
    #[serde(rename = "account.created")]
    Created,
    #[serde(rename = "account.confirmed")]
    Confirmed,
    #[serde(rename = "account.changed")]
    Changed,
    #[serde(rename = "account.locked")]
    Locked,
    #[serde(rename = "account.deleted")]
    Deleted,
    #[serde(rename = "org.created")]
    OrgCreated,
    #[serde(rename = "org.changed")]
    OrgChanged,
    #[serde(rename = "org.deleted")]
    OrgDeleted,
    #[serde(rename = "member.added")]
    MemberAdded,
    #[serde(rename = "member.changed")]
    MemberChanged,
    #[serde(rename = "member.removed")]
    MemberRemoved,
    #[serde(rename = "invitation.created")]
    InvitationCreated,
    #[serde(rename = "invitation.ended")]
    InvitationEnded,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Webhook {
    /// Its query may hold a credential.
    #[serde(deserialize_with = "url")]
    pub url: SecretString,
    #[serde(deserialize_with = "key")]
    pub secret: SecretSlice<u8>,
    #[serde(default, deserialize_with = "values::list")]
    events: Vec<WebhookEvent>,
}

impl Webhook {
    /// Within what the Standard Webhooks specification recommends.
    pub const USUAL_TIMEOUT: Duration = Duration::from_secs(15);

    pub fn wants(&self, event_type: WebhookEvent) -> bool {
        self.events.is_empty() || self.events.contains(&event_type)
    }
}

/// A hook that runs before holds the account's row and a connection for this long at most.
pub const LONGEST_HOOK: Duration = Duration::from_secs(2);

/// An app that is asked about each sign-up and sign-in.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HttpHook {
    #[serde(deserialize_with = "url")]
    pub url: SecretString,
    #[serde(deserialize_with = "key")]
    pub secret: SecretSlice<u8>,
    #[serde(default = "longest_hook", deserialize_with = "values::lifetime")]
    pub timeout: Duration,
    #[serde(default)]
    pub on_failure: OnFailure,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum OnFailure {
    #[default]
    Refuse,
    Allow,
}

fn longest_hook() -> Duration {
    LONGEST_HOOK
}

fn url<'de, D: Deserializer<'de>>(from: D) -> Result<SecretString, D::Error> {
    let text = SecretString::deserialize(from)?;
    match Url::parse(text.expose_secret()) {
        Ok(url) if matches!(url.scheme(), "http" | "https") => Ok(text),
        _ => Err(Error::custom("it must be an http or https URL")),
    }
}

fn key<'de, D: Deserializer<'de>>(from: D) -> Result<SecretSlice<u8>, D::Error> {
    let text = SecretString::deserialize(from)?;
    let encoded = text.expose_secret().strip_prefix("whsec_").unwrap_or_default();
    // Tools wrap Base64 at 64 or 76 characters, and some leave the padding off.
    let encoded = encoded.replace(['\r', '\n', '='], "");
    match data_encoding::BASE64_NOPAD.decode(encoded.as_bytes()) {
        Ok(key) if (24..=64).contains(&key.len()) => Ok(key.into()),
        _ => Err(Error::custom(
            "it must be whsec_ and 24 to 64 bytes in Base64; make one with `doorstep keys generate --webhook`",
        )),
    }
}
