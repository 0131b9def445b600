//! Deleting an account, with all that hangs on it.

use super::{admins, username};
use crate::error::Outcome;
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::mail::outbox::{self, Intent};
use crate::rules::orgs;
use crate::rules::revocation::{Cause, revoke};
use crate::store::Connection;
use crate::store::accounts::{self, Account, HeldAccount};
use crate::store::events::Event;
use crate::store::orgs::invitations;
use crate::store::settings::former_addresses;

pub async fn remove(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    roster: &admins::Roster,
    account: &mut HeldAccount,
) -> Outcome<()> {
    roster.can_spare(account)?;
    orgs::leave_all(core, conn, caller, account).await?;
    caller.record(core, conn, account, Event::Deleted).await?;
    // Their undo links die here, so they are told why.
    for former in former_addresses::of_account(conn, account.id, core.now()).await? {
        if former.email != account.email {
            outbox::queue(core, conn, &account.realm, &former.email, Intent::Deleted).await?;
        }
    }
    if account.is_confirmed() {
        let actor = caller.operator.as_deref().unwrap_or(&account.email);
        invitations::end_received(conn, account, actor, core.now()).await?;
    }
    username::hold(core, conn, account, account.username.as_deref()).await?;
    // The caller goes on to report the account as it was.
    let as_it_was = Account::clone(account);
    revoke(core, conn, caller, account, Cause::Deletion).await?;
    accounts::delete(conn, account.id).await?;
    **account = as_it_was;
    if account.is_confirmed() {
        outbox::queue(core, conn, &account.realm, &account.email, Intent::Deleted).await?;
    }
    Ok(())
}
