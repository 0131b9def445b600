//! Signing out.

use crate::error::{Error, Outcome};
use crate::rules::Core;
use crate::rules::accounts::imported::{self, Ended};
use crate::rules::caller::{Caller, SignedIn};
use crate::rules::sign_in::attempt::{self, Attempt};
use crate::store::accounts;
use crate::store::events::Event;
use crate::store::sign_in::sessions;

/// A Rails cookie can be left without a session, if a host app's hook refused to swap it.
pub async fn has_anything_to_end(core: &Core, caller: &Caller) -> Result<bool, Error> {
    Ok(caller.signed_in.is_some()
        || Attempt::of(core, caller, &Default::default()).await?.ticket.is_some()
        || caller.rails_cookies.account(core).await?.is_some())
}

/// Ends the session on the server, and whatever else the browser holds that could become one.
/// It is no error if there is none.
pub async fn sign_out(core: &Core, caller: &Caller) -> Outcome<()> {
    core.transact(async |conn| {
        caller.rails_cookies.end_all_but(core, conn, None).await?;
        Ok(attempt::end(conn, caller).await?)
    })
    .await?;
    let Some(SignedIn { session, account }) = &caller.signed_in else {
        return Ok(());
    };
    core.transact(async |conn| {
        // Every flow takes the account before its sessions, or two could deadlock.
        let held = accounts::hold(conn, account.id).await?;
        if let Some(held) = held.filter(|_| session.client_id.is_none()) {
            imported::end(conn, &held, Ended::Cookies).await?;
        }
        if sessions::delete(conn, &[session.id]).await? {
            caller.record(core, conn, account, Event::SignedOut).await?;
        }
        Ok(())
    })
    .await
}
