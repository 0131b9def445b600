//! Changing the address. The new one stays pending until the link mailed to it is used.

use crate::config::Section;
use crate::email_address::EmailAddress;
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome, both};
use crate::rules::Core;
use crate::rules::accounts::new_accounts;
use crate::rules::accounts::{credentials, reserved_addresses};
use crate::rules::caller::Caller;
use crate::rules::hooks;
use crate::rules::mail::links::{self, LiveLink, Purpose};
use crate::rules::mail::outbox::{self, Intent};
use crate::rules::passwords::{lockout, reauthentication};
use crate::rules::sign_in::access::{self, Grant};
use crate::rules::sign_in::method::Method;
use crate::rules::sign_in::proof::Proof;
use crate::store::Connection;
use crate::store::accounts::{self, Account, HeldAccount};
use crate::store::events::Event;

/// Does not look whether the address is free: only the mail sent to it depends on that.
pub async fn request(
    core: &Core,
    caller: &Caller,
    email: &str,
    current_password: &str,
) -> Outcome<()> {
    let signed_in = caller.require_signed_in(core)?;
    core.limits.admit(caller)?;
    let address = EmailAddress::parse(email).and_then(|address| {
        let is_new = address.as_str() != signed_in.account.email;
        is_new.then_some(address).ok_or(Refusal::EmailUnchanged)
    });
    let (address, ()) =
        both(address, reauthentication::confirm(core, caller, current_password).await)?;

    core.transact(async |conn| {
        let mut account = reauthentication::hold_own_account(core, conn, caller).await?;
        begin(core, conn, caller, &mut account, &address).await
    })
    .await
}

pub async fn begin(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
    address: &EmailAddress,
) -> Outcome<()> {
    new_accounts::refuse_blocked(core, address.as_str())?;
    if !core.realm.has_section(Section::Email) {
        return Err(Refusal::NotAllowed.into());
    }
    credentials::require_room_for_undo(core, conn, account).await?;
    set_pending(account, Some(address.as_str()));
    account.save(conn).await?;
    caller
        .record(core, conn, account, Event::EmailChangeRequested { to: address.as_str() })
        .await?;
    // A rehearsal sends nothing, and must not count against the limit on mail.
    if hooks::require_answers().is_err() {
        return Ok(());
    }
    mail_link(core, conn, account).await
}

pub async fn resend(core: &Core, caller: &Caller) -> Outcome<()> {
    let signed_in = caller.require_signed_in(core)?;
    core.limits.admit(caller)?;
    let mut conn = core.db.connection().await?;
    mail_link(core, &mut conn, &signed_in.account).await
}

pub async fn cancel(core: &Core, caller: &Caller) -> Outcome<()> {
    core.transact(async |conn| {
        let mut account = reauthentication::hold_own_account(core, conn, caller).await?;
        if account.pending_email.is_none() {
            return Err(Refusal::NoPendingEmail.into());
        }
        set_pending(&mut account, None);
        account.save(conn).await?;
        caller.record(core, conn, &account, Event::EmailChangeCancelled).await
    })
    .await
}

fn set_pending(account: &mut Account, address: Option<&str>) {
    if account.pending_email.as_deref() != address {
        account.pending_email = address.map(Into::into);
        links::end(account, Purpose::EmailChange);
    }
}

async fn mail_link(core: &Core, conn: &mut Connection, account: &Account) -> Outcome<()> {
    let pending = account.pending_email.as_deref().ok_or(Refusal::NoPendingEmail)?;
    if core.limits.admits_mail(&format!("EmailChange {}", account.id), pending) {
        let intent = Intent::ConfirmEmailChange { account_id: account.id };
        outbox::queue(core, conn, &account.realm, pending, intent).await?;
    }
    Ok(())
}

/// The link alone must not be enough: after a typo, it is in a stranger's mailbox.
pub fn needs_password(caller: &Caller, link: &LiveLink) -> bool {
    caller.session_of(&link.account).is_none()
}

/// Whether another account has taken the address since the link was sent.
pub async fn is_too_late(core: &Core, link: &LiveLink) -> Result<bool, Error> {
    let mut conn = core.db.connection().await?;
    let holder = accounts::find_by_email(&mut conn, &link.account.realm, &link.address).await?;
    let is_reserved =
        reserved_addresses::is_reserved(core, &mut conn, &link.address, Some(link.account.id))
            .await?;
    Ok(is_reserved || holder.is_some_and(|holder| !holder.is_pending_sign_up()))
}

pub async fn prove(
    core: &Core,
    caller: &Caller,
    link: &LiveLink,
    password: &str,
) -> Outcome<Proof> {
    if needs_password(caller, link) {
        if password.is_empty() {
            return Err(Refusal::PasswordMissing.into());
        }
        core.limits.admit(caller)?;
        // A password change in the meantime ends the link, so this cannot go stale.
        let guess = lockout::check(core, caller, &link.account, password).await?;
        guess.or_refuse(Refusal::PasswordWrong)?;
    }
    Ok(Proof::of_link(link.keep(), None))
}

pub async fn complete(core: &Core, caller: &Caller, link: &LiveLink) -> Outcome<Grant> {
    core.transact(async |conn| {
        let mut account = link.spend(conn, &[Purpose::EmailChange]).await?;
        if !needs_password(caller, link) {
            reauthentication::hold_own_account(core, conn, caller).await?;
        }
        let caller = &access::precheck(core, conn, caller, &account).await?;
        let old =
            credentials::replace_address(core, conn, caller, &mut account, &link.address).await?;
        let event = Event::EmailChanged { from: &old, to: &link.address };
        caller.record(core, conn, &account, event).await?;
        access::grant(core, conn, caller, &mut account, Method::Link(link)).await?.or_roll_back()
    })
    .await
}
