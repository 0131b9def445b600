//! Lifts the imported locks and bans that their source would have lifted by now.

use super::batches::BatchJob;
use crate::error::{Error, Outcome};
use crate::rules::Core;
use crate::rules::accounts::imported::lift_lock;
use crate::store::{Connection, accounts, import};

pub struct LiftLapsedLocks;

impl BatchJob for LiftLapsedLocks {
    const WHAT: &str = "lift an imported lock";

    async fn due(core: &Core, conn: &mut Connection, after: i64) -> Result<Vec<i64>, Error> {
        Ok(import::lapsed_locks(conn, core.now(), after).await?)
    }

    async fn work(core: &Core, conn: &mut Connection, ids: &[i64]) -> Outcome<()> {
        for &id in ids {
            if let Some(mut account) = accounts::hold(conn, id).await? {
                lift_lock(core, conn, &mut account).await?;
            }
        }
        Ok(())
    }
}
