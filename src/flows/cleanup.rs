//! Removes what has lapsed. Nothing relies on it for safety: whatever reads a row checks its time.

use std::time::Duration;

use diesel_async::AsyncConnection;

use super::{Core, mail_throttle, webhooks};
use crate::config::News;
use crate::error::Error;
use crate::store::{accounts, events, former_addresses, mail_throttles, outbox, sessions};

const KEEP_FAILED_MAIL: Duration = Duration::from_secs(30 * 24 * 60 * 60);

pub async fn run(core: &Core) -> Result<(), Error> {
    core.limits.forget_idle();
    let now = core.now();
    let mut conn = core.db.connection().await?;
    conn.transaction(async |conn| {
        for sign_up in accounts::purge(conn, now).await? {
            webhooks::queue(core, conn, News::Deleted, &sign_up).await?;
        }
        Ok::<_, Error>(())
    })
    .await?;
    events::delete_before(&mut conn, now - core.settings.accounts.keep_events).await?;
    former_addresses::delete_expired(&mut conn, now).await?;
    sessions::delete_expired(&mut conn, now).await?;
    mail_throttles::delete_before(&mut conn, now - mail_throttle::memory(core)).await?;
    outbox::delete_failed_before(&mut conn, now - KEEP_FAILED_MAIL).await?;
    Ok(())
}
