//! Who has to have a second factor.

use super::Core;
use crate::config::FactorRule;
use crate::store::accounts::Account;
use crate::store::identity::Identity;

fn is_required(core: &Core, realm: &str, is_admin: bool) -> bool {
    match core.settings.factor_rule(realm) {
        FactorRule::Nobody => false,
        FactorRule::Admins => is_admin,
        FactorRule::Everyone => true,
    }
}

/// Such an account can set a factor up in a browser, and counts as signed in for nothing else.
pub fn is_overdue(core: &Core, account: &Account) -> bool {
    !account.has_factor && is_required(core, &account.realm, account.admin)
}

pub fn holds_back(core: &Core, account: &Identity) -> bool {
    !account.has_factor && is_required(core, &account.realm, account.admin)
}
