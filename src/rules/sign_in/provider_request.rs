//! A browser's visit to a provider. Only the browser that left can bring the answer, and only once.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::provider_identity::ProviderIdentity;
use crate::crypto::same_secret;
use crate::error::Error;
use crate::outbound::oauth::Secrets;
use crate::rules::caller::Caller;
use crate::rules::mail::links::LiveLink;
use crate::rules::return_to::ReturnTo;
use crate::rules::{Core, long_values};
use crate::system::clock::Time;

const TIME_AT_PROVIDER: Duration = Duration::from_secs(15 * 60);

/// What the provider's answer is wanted for.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum ProviderPurpose {
    SignIn {
        return_to: Option<String>,
    },
    /// Names the session, so that it cannot be finished for whoever signs in next.
    Connect {
        session: i64,
    },
    Client(Recipient),
}

/// How a client of the token API wants to hear of the outcome.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Recipient {
    pub url: String,
    pub window: Window,
    pub config: String,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Window {
    Same,
    New,
    InApp,
}

/// A purpose as the cookie holds it. A long one waits in the database.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum KeptPurpose {
    Whole(ProviderPurpose),
    Shortened(String),
}

impl ProviderPurpose {
    pub async fn keep(&self, core: &Core) -> Result<KeptPurpose, Error> {
        let json = json!(self).to_string();
        if json.len() <= long_values::LONGEST_SHORT {
            return Ok(KeptPurpose::Whole(self.clone()));
        }
        let conn = &mut *core.db.connection().await?;
        Ok(KeptPurpose::Shortened(long_values::shorten(core, conn, json).await?))
    }

    pub fn return_to(&self, core: &Core) -> Option<ReturnTo> {
        match self {
            Self::SignIn { return_to } => ReturnTo::parse(core, return_to.as_ref()?),
            _ => None,
        }
    }

    fn is_for(&self, caller: &Caller) -> bool {
        let own = caller.signed_in.as_ref().map(|signed_in| signed_in.session.id);
        !matches!(*self, Self::Connect { session } if own != Some(session))
    }
}

impl KeptPurpose {
    /// `None` once it has lapsed.
    pub async fn load(self, core: &Core) -> Result<Option<ProviderPurpose>, Error> {
        Ok(match self {
            Self::Whole(purpose) => Some(purpose),
            Self::Shortened(short) => {
                let json = long_values::expand(core, short).await?;
                json.and_then(|json| serde_json::from_str(&json).ok())
            }
        })
    }
}

/// Kept by the browser, encrypted, while it is away.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ProviderRequest {
    provider: String,
    secrets: Secrets,
    expires_at: Time,
    #[serde(rename = "errand")]
    purpose: KeptPurpose,
    #[serde(default)]
    is_over: bool,
}

/// What to make of a browser that comes back.
pub enum Callback {
    /// Only now may the code be sent to the provider.
    Expected(ProviderPurpose, Secrets),
    /// After Back or a reload.
    Repeated(ProviderPurpose),
    Late(ProviderPurpose),
    Unknown,
}

impl ProviderRequest {
    pub async fn new(
        core: &Core,
        provider: &str,
        secrets: Secrets,
        purpose: &ProviderPurpose,
    ) -> Result<Self, Error> {
        let (purpose, expires_at) = (purpose.keep(core).await?, core.now() + TIME_AT_PROVIDER);
        Ok(Self { provider: provider.into(), secrets, expires_at, purpose, is_over: false })
    }

    pub fn is_over(&self) -> bool {
        self.is_over
    }

    /// Finds the one of a browser's requests that an answer belongs to, and marks it as answered.
    /// The name guards against a mix-up: a code from one provider must never be sent to another.
    pub fn claim(kept: &mut [Self], provider: &str, state: &str) -> Option<Self> {
        let is_answered = |request: &&mut Self| {
            request.provider == provider && same_secret(&request.secrets.state, state)
        };
        let request = kept.iter_mut().find(is_answered)?;
        Some(std::mem::replace(request, Self { is_over: true, ..request.clone() }))
    }

    pub async fn judge(self, core: &Core, caller: &Caller) -> Result<Callback, Error> {
        Ok(match self.purpose.load(core).await? {
            Some(purpose) if self.is_over => Callback::Repeated(purpose),
            Some(purpose) if self.expires_at <= core.now() => Callback::Late(purpose),
            Some(purpose) if purpose.is_for(caller) => Callback::Expected(purpose, self.secrets),
            _ => Callback::Unknown,
        })
    }
}

/// A sign-in through a provider that waits for an address.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct UnconfirmedIdentity {
    /// A signed token, or the short form of one.
    #[serde(rename = "vouched")]
    identity: String,
    #[serde(rename = "errand")]
    pub purpose: KeptPurpose,
    /// The one that a link was last asked for.
    pub address: Option<String>,
}

impl UnconfirmedIdentity {
    pub async fn new(
        core: &Core,
        identity: &ProviderIdentity,
        purpose: KeptPurpose,
    ) -> Result<Self, Error> {
        let conn = &mut *core.db.connection().await?;
        let identity = long_values::shorten(core, conn, identity.sign(core)?).await?;
        Ok(Self { identity, purpose, address: None })
    }

    /// `None` once it has lapsed.
    pub async fn identity(&self, core: &Core) -> Result<Option<ProviderIdentity>, Error> {
        let token = long_values::expand(core, self.identity.clone()).await?;
        Ok(token.and_then(|token| ProviderIdentity::open(core, &token)))
    }

    /// A link that went to another address than this browser typed joins nobody to its account.
    pub fn is_confirmed_by(&self, link: &LiveLink) -> bool {
        self.address.as_ref() == Some(&link.address)
    }
}
