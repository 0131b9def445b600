//! Removes what has lapsed. Nothing relies on it for safety: whatever lets someone in checks the time.

use std::time::Duration;

use super::{Core, mail_throttle, webhooks};
use crate::config::News;
use crate::error::Outcome;
use crate::store::{accounts, expired};

const KEEP_FAILED_MAIL: Duration = Duration::from_secs(30 * 24 * 60 * 60);

pub async fn run(core: &Core) -> Outcome<()> {
    while purge_some_sign_ups(core).await? {}
    let now = core.now();
    let aged = [
        ("events", "created_at", now - core.settings.accounts.keep_events),
        ("mail_throttles", "last_sent_at", now - mail_throttle::memory(core)),
        ("outbox", "failed_at", now - KEEP_FAILED_MAIL),
    ];
    for (table, column, until) in
        expired::TABLES.map(|table| (table, "expires_at", now)).into_iter().chain(aged)
    {
        while expired::delete_some(&mut *core.db.connection().await?, table, column, until).await? {
        }
    }
    Ok(())
}

async fn purge_some_sign_ups(core: &Core) -> Outcome<bool> {
    core.transact(async |conn| {
        let purged = accounts::purge(conn, core.now(), expired::BATCH).await?;
        for sign_up in &purged {
            webhooks::queue(core, conn, News::Deleted, sign_up).await?;
        }
        Ok(purged.len() == expired::BATCH)
    })
    .await
}
