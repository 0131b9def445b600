//! Signing out.

use super::Core;
use super::caller::{Caller, SignedIn};
use crate::error::Outcome;
use crate::store::events::Event;
use crate::store::{accounts, sessions};

/// Ends the session on the server. It is no error if there is none.
pub async fn sign_out(core: &Core, caller: &Caller) -> Outcome<()> {
    let Some(SignedIn { session, account }) = &caller.signed_in else {
        return Ok(());
    };
    core.transact(async |conn| {
        // Every flow takes the account before its sessions, or two could deadlock.
        accounts::hold(conn, account.id).await?;
        if sessions::delete(conn, &[session.id]).await? {
            caller.record(core, conn, account, Event::SignedOut).await?;
        }
        Ok(())
    })
    .await
}
