//! The numbers that operators watch.

use crate::error::Error;
use crate::rules::Core;
use crate::store::events::{self, Day};
use crate::store::outbox;

const DAYS: i32 = 30;

pub struct Statistics {
    pub days: Vec<Day>,
    pub mail_waiting: i64,
    pub mail_retrying: i64,
    pub mail_failed: i64,
}

pub async fn of_realm(core: &Core) -> Result<Statistics, Error> {
    let (conn, realm) = (&mut *core.db.connection().await?, &core.realm.name);
    let (all, troubled, failed) = outbox::counts(conn, realm).await?;
    Ok(Statistics {
        days: events::per_day(conn, realm, core.now(), DAYS).await?,
        mail_waiting: all - troubled,
        mail_retrying: troubled - failed,
        mail_failed: failed,
    })
}

/// Sets the gauges of the outbox, over all realms.
pub async fn measure_outbox(core: &Core) -> Result<(), Error> {
    let conn = &mut *core.db.connection().await?;
    let (waiting, failed) = outbox::sizes(conn).await?;
    for (state, count) in [("waiting", waiting), ("failed", failed)] {
        core.metrics.outbox.get_or_create(&[("state", state)]).set(count);
    }
    for (kind, is_webhook) in [("mail", false), ("webhook", true)] {
        let since = outbox::waiting_since(conn, is_webhook).await?;
        let age = since.map_or(0, |since| (core.now() - since).num_seconds().max(0));
        core.metrics.oldest_waiting.get_or_create(&[("kind", kind)]).set(age);
    }
    Ok(())
}
