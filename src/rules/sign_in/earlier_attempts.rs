//! Reads a sign-in that 0.1.0 or 0.2.0 began. They kept part of it in a row, and the rest in the
//! visit cookie.

use serde::{Deserialize, Serialize};

use super::proof::{NewPassword, Proof};
use super::provider_identity::ProviderIdentity;
use super::provider_request::{KeptPurpose, UnconfirmedIdentity};
use crate::config::urls::paths;
use crate::crypto::hex_digest;
use crate::rules::mail::links::KeptLink;
use crate::rules::mail::outbox::Request;
use crate::rules::passwords::lockout::Verified;

/// The row's JSON under the key `v1`.
#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum InRow {
    Password { verified: Verified, remember: bool },
    Host,
    Link(KeptLink),
    Reset { link: KeptLink, hash: String, revoke_tokens: bool },
    ClientReset(KeptLink),
    EmailChange(KeptLink),
    Undo { former: i64, hash: Option<String> },
    Provider(ProviderIdentity),
    ProviderWithLink(KeptLink, ProviderIdentity),
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct InCookie {
    last_asked: Option<Asked>,
    secret: Option<String>,
    errand: Option<KeptPurpose>,
    pub pending: Option<UnconfirmedIdentity>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Asked {
    email: String,
    form: String,
}

impl InRow {
    pub fn into_proof(self, account_id: i64, cookie: &InCookie) -> Proof {
        let provider =
            |identity, link| Proof::Provider { identity, link, purpose: cookie.errand.clone() };
        match self {
            Self::Password { verified, remember } => Proof::Password { verified, remember },
            Self::Host => Proof::Host { account_id },
            Self::Link(link) | Self::ClientReset(link) | Self::EmailChange(link) => {
                Proof::of_link(link, None)
            }
            Self::Reset { link, hash, revoke_tokens } => {
                Proof::of_link(link, Some(NewPassword { hash, revoke_tokens }))
            }
            Self::Undo { former, hash } => {
                Proof::UndoLink { former_address: former, password_hash: hash }
            }
            Self::Provider(identity) => provider(identity, None),
            Self::ProviderWithLink(link, identity) => provider(identity, Some(link)),
        }
    }
}

impl InCookie {
    /// What was asked for, for which address, and the browser that its code is for.
    pub fn mail(&self) -> Option<(Request, String, String)> {
        let Asked { email, form } = self.last_asked.as_ref()?;
        let request = match form.as_str() {
            paths::SIGNUP => Request::SignUp,
            paths::CONFIRM_RESEND => Request::Resend,
            paths::SIGNIN_LINK => Request::SignIn,
            paths::PASSWORD_FORGOT => Request::Reset,
            paths::CONNECT_EMAIL => Request::Connect,
            _ => return None,
        };
        Some((request, email.clone(), hex_digest(self.secret.as_ref()?)))
    }
}
