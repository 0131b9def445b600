//! What follows from a change of password or address, whichever flow made it.

use serde_json::{Value, json};

use super::imported::{self, Ended};
use super::reserved_addresses;
use crate::config::{WebhookEvent, caps};
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::rules::caller::Caller;
use crate::rules::mail::links;
use crate::rules::mail::outbox::{self, Intent};
use crate::rules::passwords::lockout;
use crate::rules::revocation::{Cause, Details, revoke, revoke_with};
use crate::rules::{Core, webhooks};
use crate::store::Connection;
use crate::store::accounts::{self, Account, HeldAccount};
use crate::store::events::Event;
use crate::store::settings::{former_addresses, unverified_addresses};

/// The caller has shown that they read the account's mail.
pub async fn confirm_address(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
) -> Outcome<()> {
    confirm_with_profile(core, conn, caller, account, json!({})).await
}

/// The same, where the caller is known to be the one whose profile this is.
pub async fn confirm_with_profile(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
    profile: Value,
) -> Outcome<()> {
    if account.is_confirmed() {
        return Ok(());
    }
    account.confirmed_at = Some(core.now());
    account.purge_at = None;
    // What came with a sign-up may be a stranger's. A flow that trusts it sets it again.
    account.signup_password_hash = None;
    if !account.imported {
        account.profile = profile;
    }
    imported::end(conn, account, Ended::Credentials).await?;
    links::end(account, links::Purpose::Confirm);
    account.save(conn).await?;
    caller.record(core, conn, account, Event::Confirmed).await
}

/// For a first password, which signs nobody out.
pub async fn set_password(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
    hash: String,
) -> Outcome<()> {
    write_password(conn, account, Some(hash)).await?;
    revoke(core, conn, caller, account, Cause::FirstPassword).await
}

pub async fn replace_password(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
    hash: String,
    cause: Cause,
    details: &Details,
) -> Outcome<()> {
    write_password(conn, account, Some(hash)).await?;
    revoke_with(core, conn, caller, account, cause, details).await?;
    Ok(outbox::queue(core, conn, &account.realm, &account.email, Intent::PasswordChanged).await?)
}

/// The revocation that has to follow saves the account.
pub(super) async fn write_password(
    conn: &mut Connection,
    account: &mut HeldAccount,
    hash: Option<String>,
) -> Outcome<()> {
    account.password_hash = hash;
    // Whoever had the account until now may have begun to move it to their own address.
    account.pending_email = None;
    lockout::start_afresh(account);
    Ok(imported::end(conn, account, Ended::Credentials).await?)
}

/// Each open undo link keeps an address from everyone else.
pub async fn require_room_for_undo(
    core: &Core,
    conn: &mut Connection,
    account: &Account,
) -> Outcome<()> {
    let open = former_addresses::of_account(conn, account.id, core.now()).await?.len();
    Ok((open < caps::OPEN_UNDO_LINKS).then_some(()).ok_or(Refusal::TooManyAddressChanges)?)
}

/// Tells the old address, which can undo it for a while. Returns that address.
pub async fn replace_address(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
    new: &str,
) -> Outcome<String> {
    let (old, now) = (move_to(core, conn, account, new).await?, core.now());
    revoke(core, conn, caller, account, Cause::AddressChange).await?;
    let undo =
        former_addresses::insert(conn, account, &old, now, now + core.settings.links.undo_lifetime)
            .await?;
    let notice = Intent::EmailChanged { to: new.into(), undo: Some(undo) };
    outbox::queue(core, conn, &account.realm, &old, notice).await?;
    Ok(old)
}

/// The old address gets no link to undo it: that mailbox may be the very reason for the change.
pub async fn replace_address_as_operator(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
    new: &str,
) -> Outcome<String> {
    let old = move_to(core, conn, account, new).await?;
    revoke(core, conn, caller, account, Cause::OperatorAddress).await?;
    outbox::queue(
        core,
        conn,
        &account.realm,
        &old,
        Intent::EmailChanged { to: new.into(), undo: None },
    )
    .await?;
    Ok(old)
}

/// Returns the old address. A revocation has to follow.
pub(super) async fn move_to(
    core: &Core,
    conn: &mut Connection,
    account: &mut HeldAccount,
    new: &str,
) -> Outcome<String> {
    let old = account.email.clone();
    if let Some(sign_up) = write_address(core, conn, account, new).await? {
        webhooks::queue(core, conn, WebhookEvent::Deleted, &sign_up).await?;
    }
    unverified_addresses::delete(conn, account.id).await?;
    imported::end(conn, account, Ended::Credentials).await?;
    Ok(old)
}

/// Takes the address if it is free, and returns the sign-up that gave way. It ends nothing.
pub async fn write_address(
    core: &Core,
    conn: &mut Connection,
    account: &mut HeldAccount,
    new: &str,
) -> Outcome<Option<Account>> {
    let sign_up = accounts::delete_unconfirmed(conn, &account.realm, new).await?;
    account.email = new.into();
    account.pending_email = None;
    account.save(conn).await?;
    if reserved_addresses::is_reserved(core, conn, new, Some(account.id)).await? {
        return Err(Refusal::EmailTaken.into());
    }
    Ok(sign_up)
}
