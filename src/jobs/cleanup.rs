//! Removes what has lapsed. Nothing relies on it for safety: whatever lets someone in checks the time.

use std::time::Duration;

use super::batches::BatchJob;
use super::mail_throttle;
use crate::config::WebhookEvent;
use crate::error::{Error, Outcome};
use crate::rules::{Core, webhooks};
use crate::store::jobs::expired;
use crate::store::{Connection, accounts};
use crate::system::clock::Time;

const KEEP_FAILED_MAIL: Duration = Duration::from_secs(30 * 24 * 60 * 60);

pub async fn run(core: &Core) -> Result<(), Error> {
    let mut outcome = Ok(());
    let now = core.now();
    let aged = [
        ("events", "created_at", now - core.settings.accounts.keep_events),
        ("org_events", "created_at", now - core.settings.accounts.keep_events),
        ("mail_throttles", "last_sent_at", now - mail_throttle::memory(core)),
        ("outbox", "failed_at", now - KEEP_FAILED_MAIL),
    ];
    for (table, column, until) in
        expired::TABLES.map(|table| (table, "expires_at", now)).into_iter().chain(aged)
    {
        outcome = outcome.and(delete_all(core, table, column, until).await);
    }
    outcome.and(end_idle_sessions(core).await)
}

/// Apps hear of a session's end when its row goes.
async fn end_idle_sessions(core: &Core) -> Result<(), Error> {
    if let Some(until) = core.settings.sessions.idle_timeout.map(|idle| core.now() - idle) {
        while expired::delete_some_idle_sessions(&mut *core.db.connection().await?, until).await? {}
    }
    Ok(())
}

async fn delete_all(core: &Core, table: &str, column: &str, until: Time) -> Result<(), Error> {
    while expired::delete_some(&mut *core.db.connection().await?, table, column, until).await? {}
    Ok(())
}

/// A host app's foreign key can keep one from being deleted.
pub struct PurgeSignUps;

impl BatchJob for PurgeSignUps {
    const WHAT: &str = "remove an unconfirmed sign-up";

    async fn due(core: &Core, conn: &mut Connection, after: i64) -> Result<Vec<i64>, Error> {
        Ok(accounts::to_purge(conn, core.now(), after, expired::BATCH).await?)
    }

    async fn work(core: &Core, conn: &mut Connection, ids: &[i64]) -> Outcome<()> {
        for sign_up in accounts::purge(conn, ids, core.now()).await? {
            webhooks::queue(core, conn, WebhookEvent::Deleted, &sign_up).await?;
        }
        Ok(())
    }
}
