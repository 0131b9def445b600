//! An address stays reserved for as long as the account that left it can go back.

use crate::error::Error;
use crate::rules::Core;
use crate::store::Connection;
use crate::store::settings::{former_addresses, recovery_requests};

/// Whether an account other than `asker` can still go back to this address. Ask after writing the
/// address: that write waits for a change that is under way.
pub async fn is_reserved(
    core: &Core,
    conn: &mut Connection,
    address: &str,
    asker: Option<i64>,
) -> Result<bool, Error> {
    let mut claimants =
        former_addresses::claimants(conn, &core.realm.name, address, core.now()).await?;
    claimants.extend(recovery_requests::claimants(conn, &core.realm.name, address).await?);
    Ok(claimants.into_iter().any(|claimant| Some(claimant) != asker))
}
