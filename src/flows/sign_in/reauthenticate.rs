//! Making a sign-in recent again with the password. A passkey or a link simply signs in anew.

use crate::error::refusal::Refusal;
use crate::error::{Error, Failure, Outcome};
use crate::rules::Core;
use crate::rules::caller::{Caller, SignedIn};
use crate::rules::passwords::lockout;
use crate::rules::sign_in::proof::Proof;

pub async fn with_password(core: &Core, caller: &Caller, password: &str) -> Outcome<Proof> {
    let SignedIn { account, session } = caller.require_session()?;
    if !caller.may_use_passwords(core) {
        return Err(Refusal::NoPasswords.into());
    }
    if password.is_empty() {
        return Err(Refusal::PasswordMissing.into());
    }
    core.limits.admit(caller)?;
    let verified =
        lockout::check(core, caller, account, password).await?.or_refuse(Refusal::PasswordWrong)?;
    Ok(Proof::Password { verified, remember: session.remembered })
}

/// For a form that came too late to be saved. A wrong password counts as a guess.
pub async fn is_present_password(
    core: &Core,
    caller: &Caller,
    password: &str,
) -> Result<bool, Error> {
    match with_password(core, caller, password).await {
        Err(Failure::Fault(fault)) => Err(fault),
        proof => Ok(proof.is_ok()),
    }
}
