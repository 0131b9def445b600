//! Queues a notice for each app whose user's session has ended, in whatever way.

use super::batches::BatchJob;
use crate::error::{Error, Outcome};
use crate::rules::Core;
use crate::rules::oidc::apps;
use crate::rules::webhooks;
use crate::store::Connection;
use crate::store::oidc::app_sessions;

pub struct AnnounceLogouts;

impl BatchJob for AnnounceLogouts {
    const WHAT: &str = "tell an app of a sign-out";

    async fn due(_: &Core, conn: &mut Connection, after: i64) -> Result<Vec<i64>, Error> {
        Ok(app_sessions::ended(conn, after).await?)
    }

    async fn work(core: &Core, conn: &mut Connection, ids: &[i64]) -> Outcome<()> {
        for ended in app_sessions::take(conn, ids).await? {
            let Ok(core) = &core.in_realm(&ended.realm) else { continue };
            if apps::find(core, conn, &ended.app_id)
                .await?
                .is_some_and(|app| app.backchannel_logout_uri.is_some())
            {
                webhooks::queue_logout(core, conn, ended).await?;
            }
        }
        Ok(())
    }
}
