//! Using a link that a client of the token API asked for.

use super::{signup_with_password, unlock};
use crate::crypto::passwords::Password;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::flows::sign_in::password_reset::ResetCredential;
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::mail::links::{LiveLink, Purpose};

/// What its page asks for, under `token_api.verify_link_holder`.
#[derive(Clone, Copy, PartialEq)]
pub enum Challenge {
    /// That of the sign-up, which the owner of the mailbox does not know if a stranger made it.
    Password,
    /// Before credentials are handed over.
    Address,
}

pub fn challenge(core: &Core, link: &LiveLink) -> Option<Challenge> {
    match link.purpose {
        _ if !core.settings.token_api.verify_link_holder => None,
        Purpose::ClientConfirm if link.account.signup_password_hash.is_some() => {
            Some(Challenge::Password)
        }
        Purpose::ClientConfirm | Purpose::ClientReset => Some(Challenge::Address),
        _ => None,
    }
}

pub async fn check_holder(
    core: &Core,
    caller: &Caller,
    link: &LiveLink,
    [address, password]: [&str; 2],
) -> Outcome<()> {
    match challenge(core, link) {
        Some(Challenge::Password) => {
            require_password_of_sign_up(core, caller, link, password).await?
        }
        Some(Challenge::Address) => link.require_address(core, caller, address)?,
        None => {}
    }
    Ok(())
}

/// For any link but a reset link, which is a way in. Returns what lets the client choose a
/// password, if that comes next.
pub async fn finish(
    core: &Core,
    caller: &Caller,
    link: &LiveLink,
) -> Outcome<Option<ResetCredential>> {
    match link.purpose {
        Purpose::ClientConfirm => signup_with_password::confirm(core, caller, link).await,
        Purpose::Unlock => unlock::finish(core, caller, link).await.map(|()| None),
        _ => Err(Refusal::DeadLink.into()),
    }
}

/// Guesses are not counted: whoever holds the link reads the mailbox, and could reset it anyway.
async fn require_password_of_sign_up(
    core: &Core,
    caller: &Caller,
    link: &LiveLink,
    typed: &str,
) -> Outcome<()> {
    if typed.is_empty() {
        return Err(Refusal::PasswordMissing.into());
    }
    core.limits.admit(caller)?;
    let password = Password::new(typed).with_pepper(core.settings.devise.pepper());
    let (hash, cost) = (link.account.signup_password_hash.clone(), core.settings.passwords.cost);
    let turn = core.hashing.turn(&link.address).await?;
    let is_right = turn.run(move || password.matches(hash.as_deref(), cost)).await?;
    Ok(is_right.then_some(()).ok_or(Refusal::PasswordWrong)?)
}
