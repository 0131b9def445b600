//! Listing and ending one's other sign-ins.

use crate::error::{Error, Outcome};
use crate::rules::Core;
use crate::rules::accounts::imported::{self, Ended};
use crate::rules::caller::{self, Caller};
use crate::rules::passwords::reauthentication;
use crate::rules::revocation::{Cause, Details, revoke_with};
use crate::store::accounts::Account;
use crate::store::events::Event;
use crate::store::oidc::grants;
use crate::store::sign_in::sessions::{self, Session};

/// Ends the one with this id, or else all but the caller's own.
pub async fn end_others(core: &Core, caller: &Caller, only: Option<i64>) -> Outcome<()> {
    let own = caller.require_signed_in(core)?.session.id;
    if let Some(id) = only {
        return end_one(core, caller, Some(id).filter(|&id| id != own)).await;
    }
    let details = &Details { own_session: Some(own), ..Details::default() };
    let mut ended_before = 0;
    loop {
        let ended = core.transact(async |conn| {
            let mut account = reauthentication::hold_own_account(core, conn, caller).await?;
            let ended =
                revoke_with(core, conn, caller, &mut account, Cause::SignOutElsewhere, details)
                    .await?;
            if ended > 0 && ended_before == 0 {
                caller.record(core, conn, &account, Event::OtherSessionsEnded).await?;
            }
            Ok(ended)
        });
        ended_before = ended.await?;
        if ended_before < grants::BATCH {
            return Ok(());
        }
    }
}

async fn end_one(core: &Core, caller: &Caller, id: Option<i64>) -> Outcome<()> {
    core.transact(async |conn| {
        let account = reauthentication::hold_own_account(core, conn, caller).await?;
        // The browser of a session that is ended may still hold the cookie that it was swapped for.
        imported::end(conn, &account, Ended::Cookies).await?;
        if let Some(id) = id
            && sessions::delete_own(conn, account.id, id).await?
        {
            caller.record(core, conn, &account, Event::SessionEnded).await?;
        }
        Ok(())
    })
    .await
}

/// The live ones among `limit` sessions after the first `skip`, and whether more follow.
/// The session `own` comes first, and then the one seen last.
pub async fn list(
    core: &Core,
    account: &Account,
    own: Option<i64>,
    skip: i64,
    limit: usize,
) -> Result<(Vec<Session>, bool), Error> {
    let (conn, fetch) = (&mut *core.db.connection().await?, limit as i64 + 1);
    let mut found =
        sessions::page_of(conn, account.id, own.unwrap_or(0), core.now(), skip, fetch).await?;
    let has_more = found.len() > limit;
    found.truncate(limit);
    found.retain(|session| caller::is_live(core, &session.span()));
    Ok((found, has_more))
}
