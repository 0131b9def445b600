//! A first factor that has been checked. It may have to wait in an attempt for the second.

use serde::{Deserialize, Serialize};

use super::provider_identity::ProviderIdentity;
use super::provider_request::KeptPurpose;
use crate::rules::mail::links::KeptLink;
use crate::rules::passwords::lockout::Verified;

/// Nothing is spent by making one, and each is checked against the account again when it is used.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Proof {
    Password {
        verified: Verified,
        remember: bool,
    },
    /// Its purpose says what happens beside the sign-in.
    Link {
        link: KeptLink,
        /// For a reset link.
        new_password: Option<NewPassword>,
        /// Names the browser that uses it, as mailed codes do.
        browser: String,
    },
    Code {
        link: KeptLink,
        browser: String,
    },
    UndoLink {
        former_address: i64,
        password_hash: Option<String>,
    },
    Provider {
        identity: ProviderIdentity,
        /// Confirms an address that the provider has not.
        link: Option<KeptLink>,
        /// Earlier releases kept it in a cookie, which may be gone.
        purpose: Option<KeptPurpose>,
    },
    Host {
        account_id: i64,
    },
}

#[derive(Clone, Serialize, Deserialize)]
pub struct NewPassword {
    pub hash: String,
    pub revoke_tokens: bool,
}

impl Proof {
    pub fn of_link(link: KeptLink, new_password: Option<NewPassword>) -> Self {
        Self::Link { link, new_password, browser: String::new() }
    }

    /// Where a link leads in the browser that opens it.
    pub fn destination(&self) -> Option<&str> {
        match self {
            Self::Link { link, .. } | Self::Code { link, .. }
                if !link.purpose().is_for_a_client() =>
            {
                link.return_to()
            }
            _ => None,
        }
    }
}
