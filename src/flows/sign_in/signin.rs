//! Signing in with a password.

use crate::email_address::EmailAddress;
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome, both};
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::passwords::lockout::{self, Guess, Verified};
use crate::rules::sign_in::access::{self, Grant};
use crate::rules::sign_in::method::Method;
use crate::rules::sign_in::proof::Proof;
use crate::store::accounts::{self, Account};

/// Every failure is the same refusal, a pause in guessing included: any difference would tell a
/// stranger that the account exists.
pub async fn prove(
    core: &Core,
    caller: &Caller,
    login: &str,
    password: &str,
    remember: bool,
) -> Outcome<Proof> {
    if !caller.may_use_passwords(core) {
        return Err(Refusal::NoPasswords.into());
    }
    let given = |text: &str, missing| if text.is_empty() { Err(missing) } else { Ok(()) };
    both(given(login.trim(), Refusal::LoginMissing), given(password, Refusal::PasswordMissing))?;
    core.limits.admit(caller)?;
    let login = &EmailAddress::parse(login)
        .map_or_else(|_| login.trim().to_ascii_lowercase(), |address| address.to_string());
    // So that the excess of a flood costs no query.
    core.hashing.has_room(login)?;

    let account = find(core, login).await?;
    let Guess::Right(verified) =
        lockout::check_login(core, caller, login, account.as_ref(), password).await?
    else {
        return Err(Refusal::NoMatch.into());
    };
    Ok(Proof::Password { verified, remember })
}

pub async fn complete(
    core: &Core,
    caller: &Caller,
    verified: &Verified,
    remember: bool,
) -> Outcome<Grant> {
    core.transact(async |conn| {
        let held = accounts::hold(conn, verified.account_id).await?;
        let mut account =
            held.filter(|held| verified.still_holds_for(held)).ok_or(Refusal::NoMatch)?;
        let method = Method::Password { remember };
        access::grant(core, conn, caller, &mut account, method).await?.or_roll_back()
    })
    .await
}

pub async fn find(core: &Core, login: &str) -> Result<Option<Account>, Error> {
    let (realm, mut conn) = (&core.realm.name, core.db.connection().await?);
    Ok(match EmailAddress::parse(login) {
        Ok(address) => accounts::find_by_email(&mut conn, realm, address.as_str()).await?,
        Err(_) => accounts::find_by_username(&mut conn, realm, login.trim()).await?,
    })
}
