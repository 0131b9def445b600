//! What an operator can do to an account with one press.

use super::Core;
use super::hooks::Flow;
use crate::config::urls::paths;
use crate::store::accounts::Account;

/// Stored in events. It is no [`Action`], since it also takes an address.
pub const GIVE_BACK: &str = "give-back";

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Lock,
    Unlock,
    SignOut,
    SendReset,
    Promote,
    Demote,
    RemoveFactors,
    Delete,
}

impl Action {
    pub const ALL: [Self; 8] = [
        Self::Lock,
        Self::Unlock,
        Self::SignOut,
        Self::SendReset,
        Self::Promote,
        Self::Demote,
        Self::RemoveFactors,
        Self::Delete,
    ];

    /// Stored in events, so it never changes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lock => "lock",
            Self::Unlock => "unlock",
            Self::SignOut => "sign-out",
            Self::SendReset => "send-reset",
            Self::Promote => "promote",
            Self::Demote => "demote",
            Self::RemoveFactors => "remove-factors",
            Self::Delete => "delete",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|action| action.name() == name)
    }

    pub fn flow(self) -> Option<Flow> {
        Some(match self {
            Self::Lock => Flow::Lock,
            Self::Unlock => Flow::Unlock,
            Self::SignOut => Flow::SignOut,
            Self::Promote | Self::Demote => Flow::ChangeAdminFlag,
            Self::RemoveFactors => Flow::ChangeFactors,
            // A deletion has an event of its own, and sending a link changes nothing.
            Self::Delete | Self::SendReset => return None,
        })
    }

    /// Whether it would change anything.
    pub fn applies_to(self, core: &Core, account: &Account) -> bool {
        match self {
            // A lock that came from Devise may lapse, and an operator's must not.
            Self::Lock => !account.is_locked() || account.imported,
            Self::Unlock => account.is_locked() || account.next_guess_at.is_some(),
            Self::SendReset => !account.is_locked() && core.urls.offers(paths::PASSWORD_RESET),
            Self::Promote => !account.admin && account.is_confirmed(),
            Self::Demote => account.admin,
            Self::RemoveFactors => account.has_factor,
            Self::SignOut | Self::Delete => true,
        }
    }
}
