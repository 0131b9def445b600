//! Takes a Rails cookie from its form on the wire to the claim inside.

use chrono::{DateTime, Utc};
use percent_encoding::percent_decode_str;
use secrecy::{ExposeSecret, SecretString};

use super::claims::{RememberClaim, SessionClaim};
use super::cookie_keys::CookieKeys;
use super::key_generator::{SHA1, SHA256};
use super::value::Value;
use super::{envelope, marshal};

/// Rails writes at most 4096 bytes, which percent-encoding then lengthens.
const MAX_RAW_LENGTH: usize = 8192;

/// Many raw values spell one cookie, so a raw value cannot be used to revoke it.
pub struct Cookies {
    /// One set for each digest. An app's version does not tell which it derives keys with.
    keys: [CookieKeys; 2],
}

impl Cookies {
    pub fn new(secret_key_base: &SecretString) -> Self {
        let secret = secret_key_base.expose_secret().as_bytes();
        Self { keys: [SHA256, SHA1].map(|digest| CookieKeys::derive(digest, secret)) }
    }

    pub fn session(
        &self,
        cookie_name: &str,
        raw_value: &str,
        scope: &str,
        now: DateTime<Utc>,
    ) -> Option<SessionClaim> {
        let body = self.open(raw_value, CookieKeys::open_encrypted)?;
        SessionClaim::read(&deserialize(&envelope::payload(body, cookie_name, now)?)?, scope)
    }

    pub fn remembered(
        &self,
        cookie_name: &str,
        raw_value: &str,
        now: DateTime<Utc>,
    ) -> Option<RememberClaim> {
        let body = self.open(raw_value, CookieKeys::open_signed)?;
        RememberClaim::read(&deserialize(&envelope::payload(body, cookie_name, now)?)?)
    }

    fn open(
        &self,
        raw_value: &str,
        open_with: fn(&CookieKeys, &str) -> Option<Vec<u8>>,
    ) -> Option<Vec<u8>> {
        if raw_value.len() > MAX_RAW_LENGTH {
            return None;
        }
        let cookie = percent_decode_str(raw_value).decode_utf8().ok()?;
        self.keys.iter().find_map(|keys| open_with(keys, &cookie))
    }
}

/// The `data` of a row of Active Record's session table. `None` if nobody is signed in to it.
pub fn stored_session(data: &str, scope: &str) -> Option<SessionClaim> {
    let marshalled = data_encoding::BASE64.decode(data.replace(char::is_whitespace, "").as_bytes());
    let session = deserialize(marshalled.as_deref().unwrap_or(data.as_bytes()))?;
    // Its JSON serializer wraps the session.
    SessionClaim::read(&session, scope).or_else(|| SessionClaim::read(session.get("value")?, scope))
}

fn deserialize(payload: &[u8]) -> Option<Value> {
    if payload.starts_with(marshal::HEADER) {
        marshal::read(payload)
    } else {
        serde_json::from_slice::<serde_json::Value>(payload).ok().map(Into::into)
    }
}

/// Also as what is inside a cookie, where no fuzzer could get without the key.
#[cfg(any(test, fuzzing))]
pub fn read_as_every_layer(input: &[u8]) {
    static COOKIES: std::sync::LazyLock<Cookies> =
        std::sync::LazyLock::new(|| Cookies::new(&"fuzz".into()));
    let (text, now) = (String::from_utf8_lossy(input), DateTime::UNIX_EPOCH);
    assert!(COOKIES.session("name", &text, "user", now).is_none());
    assert!(COOKIES.remembered("name", &text, now).is_none());
    stored_session(&text, "user");
    super::otp_secrets::normalised(input.into());
    if let Some(value) =
        envelope::payload(input.into(), "name", now).and_then(|body| deserialize(&body))
    {
        SessionClaim::read(&value, "user");
        assert!(RememberClaim::read(&value).is_none_or(|claim| !claim.token.is_empty()));
    }
}
