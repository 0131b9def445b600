//! What runs in the background, and when.

pub mod app_logouts;
pub mod batches;
pub mod cleanup;
pub mod delivery;
pub mod imported_locks;
pub mod letters;
pub mod mail_throttle;
pub mod retries;
pub mod sweeper;
pub mod token_reminders;
pub mod webhook_posts;

use std::convert::Infallible;
use std::time::Duration;

use self::batches::work_through;
use self::delivery::{Courier, Lane};
use crate::error::Error;
use crate::rules::Core;
use crate::rules::oidc;
use crate::rules::tokens::token_fields::reencrypt;

const LOGOUT_INTERVAL: Duration = Duration::from_secs(1);
const HOUSEKEEPING_INTERVAL: Duration = Duration::from_secs(60);
/// For mail that is due or on its way when the process stops. What is cut off is sent again later.
const LAST_SENDS: Duration = Duration::from_secs(15);
const LAST_STARTS: Duration = Duration::from_secs(3);

pub async fn run_once(core: &Core) -> Result<(), Error> {
    let housekeeping = housekeeping(core).await;
    for courier in [Lane::Mail, Lane::Webhooks].map(Courier::new) {
        courier.drain(core, Duration::MAX).await?;
    }
    housekeeping
}

/// Each is done whatever became of those before it.
async fn housekeeping(core: &Core) -> Result<(), Error> {
    let outcomes = [
        work_through::<token_reminders::RemindOfExpiry>(core).await,
        work_through::<imported_locks::LiftLapsedLocks>(core).await,
        work_through::<cleanup::PurgeSignUps>(core).await,
        // Before the clean-up, which would delete them unannounced.
        work_through::<sweeper::AnnounceEndedInvitations>(core).await,
        cleanup::run(core).await,
        sweeper::run(core).await,
        work_through::<app_logouts::AnnounceLogouts>(core).await,
        oidc::apps::are_there(core).await.map(drop),
        oidc::keys::reencrypt(core).await,
    ];
    outcomes.into_iter().collect()
}

pub async fn run_during<T>(core: &Core, work: impl Future<Output = T>) -> T {
    let [mut mail, mut webhooks] = [Lane::Mail, Lane::Webhooks].map(Courier::new);
    let result = tokio::select! {
        result = work => result,
        never = mail.keep_going(core) => match never {},
        never = webhooks.keep_going(core) => match never {},
        never = announce_logouts(core) => match never {},
        (never, ()) = async { tokio::join!(keep_house(core), adopt_newest_key(core)) } => match never {},
    };
    let last_sends =
        async { tokio::join!(mail.drain(core, LAST_STARTS), webhooks.drain(core, LAST_STARTS)) };
    let _ = tokio::time::timeout(LAST_SENDS, last_sends).await;
    result
}

/// An authenticator app's secret would be lost with the old key, if nobody thought of this.
async fn adopt_newest_key(core: &Core) {
    if core.keys.all().count() > 1
        && let Err(error) = reencrypt::run(core, None, drop).await
    {
        tracing::error!("cannot bring stored tokens under the first key: {error}");
    }
}

async fn announce_logouts(core: &Core) -> Infallible {
    loop {
        tokio::time::sleep(LOGOUT_INTERVAL).await;
        // Housekeeping does it too, and reports what fails.
        if oidc::apps::are_known(core) {
            let _ = work_through::<app_logouts::AnnounceLogouts>(core).await;
        }
    }
}

async fn keep_house(core: &Core) -> Infallible {
    loop {
        if let Err(error) = housekeeping(core).await {
            tracing::error!("cannot send reminders or clean up: {error}");
        }
        tokio::time::sleep(HOUSEKEEPING_INTERVAL).await;
    }
}
