//! Resetting a forgotten password.

use super::recovered::Recovered;
use crate::email_address::EmailAddress;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::rules::Core;
use crate::rules::accounts::credentials;
use crate::rules::caller::Caller;
use crate::rules::mail::links::{self, Destination, LiveLink, Purpose};
use crate::rules::mail::outbox::{self, Request};
use crate::rules::passwords::new_password;
use crate::rules::revocation::{Cause, Details};
use crate::rules::sign_in::access::{self, Grant};
use crate::rules::sign_in::method::Method;
use crate::rules::sign_in::proof::{NewPassword, Proof};
use crate::store::Connection;
use crate::store::accounts::{Account, HeldAccount};
use crate::store::events::Event;

/// In a signed-in browser, a reset is too easily taken for a change to the account that is open.
pub fn require_signed_out(caller: &Caller) -> Result<(), Refusal> {
    caller.signed_in.as_ref().map_or(Ok(()), |_| Err(Refusal::SignedIn))
}

pub async fn request(
    core: &Core,
    caller: &Caller,
    email: &str,
    to: Destination,
) -> Outcome<EmailAddress> {
    require_signed_out(caller)?;
    outbox::ask(core, caller, Request::Reset, email, to).await
}

pub async fn prove(
    core: &Core,
    caller: &Caller,
    link: &LiveLink,
    password: &str,
    revoke_tokens: bool,
) -> Outcome<Proof> {
    require_signed_out(caller)?;
    core.limits.admit(caller)?;
    let hash = new_password::choose(core, &link.account, password).await?;

    Ok(Proof::of_link(link.keep(), Some(NewPassword { hash, revoke_tokens })))
}

pub async fn complete(
    core: &Core,
    caller: &Caller,
    link: &LiveLink,
    NewPassword { hash, revoke_tokens }: &NewPassword,
) -> Outcome<Recovered> {
    let reset = core.transact(async |conn| {
        let mut account = link.spend(conn, &[Purpose::Reset, Purpose::ClientReset]).await?;
        credentials::confirm_address(core, conn, caller, &mut account).await?;
        let caller = access::precheck(core, conn, caller, &account).await?;
        let details = Details { ends_api_tokens: *revoke_tokens, ..Details::default() };
        credentials::replace_password(
            core,
            conn,
            &caller,
            &mut account,
            hash.clone(),
            Cause::Reset,
            &details,
        )
        .await?;
        caller.record(core, conn, &account, Event::PasswordReset).await?;
        Ok((caller, Account::clone(&account)))
    });
    let (cleared, account) = reset.await?;
    Ok(Recovered::sign_in(core, &cleared, &account, Method::Link(link)).await)
}

/// What lets a client of the token API set a password without the current one.
pub enum ResetCredential {
    /// A short-lived sign-in that may do so once.
    Credentials(Box<Grant>),
    /// To be sent with the password, and spent by [`complete`].
    Token(String),
    /// Nothing: the account has to set a factor up, which only the pages can do.
    OnThePages,
}

pub async fn hand_to_client(
    core: &Core,
    caller: &Caller,
    link: &LiveLink,
) -> Outcome<ResetCredential> {
    core.transact(async |conn| {
        let mut account = link.hold(conn, &[Purpose::ClientReset]).await?;
        // With a token, the factor is asked for along with the password. Nothing is spent before that.
        if !(core.settings.token_api.require_client_password_reset_token && account.has_factor) {
            account = link.spend(conn, &[Purpose::ClientReset]).await?;
        }
        credentials::confirm_address(core, conn, caller, &mut account).await?;
        Ok(credential_for_client(core, conn, caller, &mut account).await??)
    })
    .await
}

pub async fn credential_for_client(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
) -> Outcome<Result<ResetCredential, Refusal>> {
    if core.settings.token_api.require_client_password_reset_token {
        let token = links::token(
            core,
            Purpose::ClientReset,
            account,
            &account.email,
            Destination::default(),
        );
        return Ok(Ok(ResetCredential::Token(token?)));
    }
    let access = access::grant(core, conn, caller, account, Method::Resetting).await?;
    Ok(access.or_withhold()?.map(|grant| ResetCredential::Credentials(grant.into())))
}
