//! Locking an account from a reset or undo link, when a second factor stands in the way.
//!
//! The factor may be an intruder's, or the mailbox may be what was stolen. Nothing here can tell, so
//! nobody gets in, and an operator decides.

use super::undo_email_change;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::rules::Core;
use crate::rules::accounts::admins::Roster;
use crate::rules::accounts::recovery;
use crate::rules::caller::Caller;
use crate::rules::mail::links;
use crate::rules::mail::outbox::{self, Intent};
use crate::rules::revocation::{Cause, Details, revoke_with};
use crate::store::Connection;
use crate::store::accounts::{self, Account, HeldAccount};
use crate::store::admin::search;
use crate::store::events::{Changes, Event};
use crate::store::settings::former_addresses;
use crate::store::settings::recovery_requests::{self, RecoveryRequest};

/// What shows that the caller reads an address of the account.
#[derive(Clone, Copy)]
pub enum Mailbox<'a> {
    Former(&'a undo_email_change::UndoLink),
    Present(&'a links::LiveLink),
}

/// Spends the link, so that a thief cannot lock the account again and again with it.
pub async fn lock(core: &Core, caller: &Caller, mailbox: Mailbox<'_>) -> Outcome<()> {
    core.limits.admit(caller)?;
    let id = core.transact(async |conn| {
        let roster = Roster::hold(core, conn).await?;
        let (mut account, request) = spend(core, conn, mailbox).await?;
        if !account.has_factor {
            return Err(Refusal::StaleForm.into());
        }
        // The intruder may have been first, with a link of his own. An operator's lock is not ours to answer.
        if account.is_locked() && recovery_requests::of_account(conn, account.id).await?.is_empty()
        {
            return Err(Refusal::Locked.into());
        }
        roster.can_spare(&account).map_err(|_| Refusal::CannotLock)?;

        account.locked_at.get_or_insert(core.now());
        let since = request.left_at.map(|time| (time, Changes::default()));
        let details = Details { since, ..Details::default() };
        revoke_with(core, conn, caller, &mut account, Cause::LockByLink, &details).await?;
        recovery_requests::insert(conn, &request).await?;
        tell_everyone(core, conn, &account, &request.email).await?;
        caller
            .record(core, conn, &account, Event::LockedByLink { address: &request.email })
            .await?;
        Ok(account.public_id)
    });
    // A site without an admin hears of it only here, and by its webhook.
    let id = id.await?;
    tracing::warn!(
        realm = core.realm.name,
        id,
        "an account was locked from a mailed link, and waits to be given back"
    );
    Ok(())
}

async fn spend(
    core: &Core,
    conn: &mut Connection,
    mailbox: Mailbox<'_>,
) -> Outcome<(HeldAccount, RecoveryRequest)> {
    let (account, email, left_at) = match mailbox {
        Mailbox::Present(link) => {
            (link.spend(conn, &[link.purpose]).await?, link.address.clone(), None)
        }
        Mailbox::Former(undo_email_change::UndoLink { former, .. }) => {
            let account =
                accounts::hold(conn, former.account_id).await?.ok_or(Refusal::DeadLink)?;
            let left_at = recovery::left_at(core, conn, &account, &former.email).await?;
            if !former_addresses::delete(conn, former.id).await? {
                return Err(Refusal::DeadLink.into());
            }
            (account, former.email.clone(), left_at)
        }
    };
    let (account_id, realm) = (account.id, account.realm.clone());
    Ok((account, RecoveryRequest { account_id, realm, email, left_at, created_at: core.now() }))
}

async fn tell_everyone(
    core: &Core,
    conn: &mut Connection,
    account: &Account,
    by: &str,
) -> Outcome<()> {
    let realm = &account.realm;
    outbox::queue(core, conn, realm, by, Intent::LockedByLink { by: by.into() }).await?;
    if account.email != by {
        outbox::queue(core, conn, realm, &account.email, Intent::LockedByLink { by: by.into() })
            .await?;
    }
    for admin in search::admin_addresses(conn, realm).await? {
        let request = Intent::RecoveryRequest { account: account.public_id, by: by.into() };
        outbox::queue(core, conn, realm, &admin, request).await?;
    }
    Ok(())
}
