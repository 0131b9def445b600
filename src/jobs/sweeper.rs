//! Finishes what a revocation has begun. The access has ended already; this deletes and announces.

use super::batches::BatchJob;
use crate::config::WebhookEvent;
use crate::error::{Error, Outcome};
use crate::rules::Core;
use crate::rules::orgs::activity::{self, Entry};
use crate::store::Connection;
use crate::store::jobs::sweeps::{self, Sweep};
use crate::store::orgs::invitations::{self, Invitation};

/// A sweep that fails holds up no other, and is tried again the next time.
pub async fn run(core: &Core) -> Result<(), Error> {
    let (mut last, mut outcome) = (0, Ok(()));
    loop {
        let some = sweeps::after(&mut *core.db.connection().await?, last).await?;
        if some.is_empty() {
            return outcome;
        }
        for sweep in some {
            (last, outcome) = (sweep.id, outcome.and(finish(core, &sweep).await));
        }
    }
}

async fn finish(core: &Core, sweep: &Sweep) -> Result<(), Error> {
    let advance = async |conn: &mut Connection| Ok(sweep.advance(conn).await?);
    while core.db.transact(advance).await.map_err(|failure| failure.into_fault())? {}
    Ok(())
}

pub struct AnnounceEndedInvitations;

impl BatchJob for AnnounceEndedInvitations {
    const WHAT: &str = "announce the end of an invitation";

    async fn due(_: &Core, conn: &mut Connection, after: i64) -> Result<Vec<i64>, Error> {
        Ok(invitations::ended(conn, after).await?)
    }

    async fn work(core: &Core, conn: &mut Connection, ids: &[i64]) -> Outcome<()> {
        let mut entries = Vec::new();
        for (Invitation { email, roles, ended_by, .. }, org) in invitations::take(conn, ids).await?
        {
            let actor = ended_by.unwrap_or_default();
            entries.push(Entry::new(
                core,
                org.into(),
                WebhookEvent::InvitationEnded,
                &actor,
                &email,
                &roles,
            ));
        }
        Ok(activity::record(core, conn, &entries).await?)
    }
}
