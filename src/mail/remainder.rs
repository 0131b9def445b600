//! What the owner should look at after getting an account back. The mail and the page say the same.

use serde::{Deserialize, Serialize};

use crate::config::urls::paths;
use crate::words::Words;

/// It waits in the visit cookie until it is shown.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Remainder {
    Connections,
    Passkeys,
    Authenticator,
    RecoveryCodes,
    ApiTokens,
    ServiceKeys,
    AdminChanges,
    OrgMembers,
}

impl Remainder {
    fn stem_and_path(self) -> (&'static str, &'static str) {
        match self {
            Self::Connections => ("connections", paths::CONNECTIONS),
            Self::Passkeys => ("passkeys", paths::PASSKEYS),
            Self::Authenticator => ("authenticator", paths::TOTP),
            Self::RecoveryCodes => ("codes", paths::RECOVERY_CODES),
            Self::ApiTokens => ("tokens", paths::TOKENS),
            Self::ServiceKeys => ("keys", paths::ADMIN_SERVICE_KEYS),
            Self::AdminChanges => ("admin", paths::ADMIN),
            Self::OrgMembers => ("members", paths::ORGS),
        }
    }

    /// The page on which it can be removed.
    pub fn path(self) -> &'static str {
        self.stem_and_path().1
    }

    /// A sentence, and the label of its link.
    pub fn wording(self, words: &Words) -> (String, String) {
        let id = format!("mail-password-changed-{}", self.stem_and_path().0);
        (words.get(&id), words.get(&format!("{id}-button")))
    }
}
