//! When the background work runs.

use std::convert::Infallible;
use std::time::Duration;

use super::delivery::{Courier, Lane};
use super::{Core, api_tokens, cleanup, devise};
use crate::error::{Error, Failure};

const CHORE_INTERVAL: Duration = Duration::from_secs(60);
/// For mail that is on its way when the process stops. What is cut off is sent again later.
const LAST_SENDS: Duration = Duration::from_secs(3);

pub async fn run_once(core: &Core) -> Result<(), Error> {
    chores(core).await?;
    for mut courier in [Lane::Mail, Lane::Webhooks].map(Courier::new) {
        courier.dispatch(core).await?;
        courier.finish().await;
    }
    Ok(())
}

async fn chores(core: &Core) -> Result<(), Error> {
    api_tokens::remind(core).await?;
    devise::lift_lapsed_locks(core).await.map_err(Failure::into_fault)?;
    cleanup::run(core).await.map_err(Failure::into_fault)
}

pub async fn run_during<T>(core: &Core, work: impl Future<Output = T>) -> T {
    let [mut mail, mut webhooks] = [Lane::Mail, Lane::Webhooks].map(Courier::new);
    let result = tokio::select! {
        result = work => result,
        never = mail.keep_going(core) => match never {},
        never = webhooks.keep_going(core) => match never {},
        never = keep_doing_chores(core) => match never {},
    };
    let _ =
        tokio::time::timeout(LAST_SENDS, async { tokio::join!(mail.finish(), webhooks.finish()) })
            .await;
    result
}

async fn keep_doing_chores(core: &Core) -> Infallible {
    loop {
        if let Err(error) = chores(core).await {
            tracing::error!("cannot send reminders or clean up: {error}");
        }
        tokio::time::sleep(CHORE_INTERVAL).await;
    }
}
