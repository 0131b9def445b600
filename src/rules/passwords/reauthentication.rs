//! A session alone is not enough to change an account: it may have been left open, or stolen.

use std::time::Duration;

use super::lockout;
use crate::config::PasswordCheck;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::rules::Core;
use crate::rules::caller::{Caller, SignedIn};
use crate::store::Connection;
use crate::store::accounts::{self, Account, HeldAccount};
use crate::store::sign_in::sessions;

pub const RECENT: Duration = Duration::from_secs(30 * 60);

pub fn require_recent(core: &Core, signed_in: &SignedIn) -> Result<(), Refusal> {
    let is_recent = core.now() < signed_in.session.signed_in_at + RECENT;
    is_recent.then_some(()).ok_or(Refusal::NotRecent)
}

/// For making or removing a way in, which could shut the owner out.
pub fn admit_recent(core: &Core, caller: &Caller) -> Result<(), Refusal> {
    caller.require_signed_in(core)?;
    admit_recent_for_setup(core, caller)
}

/// The same for an account that may have yet to set a required factor up.
pub fn admit_recent_for_setup(core: &Core, caller: &Caller) -> Result<(), Refusal> {
    require_recent(core, caller.require_session()?)?;
    core.limits.admit(caller)
}

/// Whether the pages ask this account for its password.
pub fn pages_ask_password(core: &Core, account: &Account) -> bool {
    core.realm.has_password_pages && account.has_password()
}

/// Whether only a new sign-in would let this user change the account on the pages.
pub fn needs_new_sign_in(core: &Core, signed_in: &SignedIn) -> bool {
    !pages_ask_password(core, &signed_in.account) && require_recent(core, signed_in).is_err()
}

pub fn asks_password(core: &Core, caller: &Caller, account: &Account) -> bool {
    account.has_password() && caller.may_use_passwords(core)
}

/// Asks for the current password, or for a recent sign-in where there is no password.
pub async fn confirm(core: &Core, caller: &Caller, current_password: &str) -> Outcome<()> {
    let signed_in = caller.require_signed_in(core)?;
    if !asks_password(core, caller, &signed_in.account) {
        return Ok(require_recent(core, signed_in)?);
    }
    if current_password.is_empty() {
        return Err(Refusal::CurrentPasswordMissing.into());
    }
    let guess = lockout::check(core, caller, &signed_in.account, current_password).await?;
    guess.or_refuse(Refusal::CurrentPasswordWrong)?;
    Ok(())
}

/// The caller's account, ready to change, unless the session has ended since the request began.
pub async fn hold_own_account(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
) -> Outcome<HeldAccount> {
    caller.require_signed_in(core)?;
    hold_own_account_for_setup(conn, caller).await
}

/// The same for an account that may have yet to set a required factor up.
pub async fn hold_own_account_for_setup(
    conn: &mut Connection,
    caller: &Caller,
) -> Outcome<HeldAccount> {
    let SignedIn { session, account } = caller.require_session()?;
    match accounts::hold(conn, account.id).await? {
        Some(held) if !held.is_locked() && sessions::exists(conn, session.id).await? => Ok(held),
        _ => Err(Refusal::SignedOut.into()),
    }
}

/// A current password that is sent is always checked, as in the gem.
pub async fn prove(
    core: &Core,
    caller: &Caller,
    current_password: &str,
    touches_credentials: bool,
) -> Outcome<()> {
    let signed_in = caller.require_signed_in(core)?;
    let has_password = signed_in.account.has_password();
    match (core.settings.token_api.check_current_password_before_update, touches_credentials) {
        _ if has_password && !current_password.is_empty() => {}
        (PasswordCheck::None, true) => return Ok(require_recent(core, signed_in)?),
        (PasswordCheck::All, false) | (_, true) => {}
        (_, false) => return Ok(()),
    }
    confirm(core, caller, current_password).await
}
