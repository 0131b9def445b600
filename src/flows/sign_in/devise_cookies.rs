//! Swapping Rails' cookies for a session.

use crate::error::{Error, Failure};
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::sign_in::access::{self, Grant};
use crate::rules::sign_in::method::Method;
use crate::store::sign_in::sessions;
use crate::store::{accounts, import};

/// Gives a browser that has no session cookie of ours one for its old cookies, if they hold.
pub async fn swap(core: &Core, caller: &Caller) -> Result<Option<Grant>, Error> {
    let holders = match &caller.signed_in {
        Some(imported) => vec![(imported.account.clone(), imported.session.remembered)],
        None => caller.rails_cookies.holders(core).await?,
    };
    let Some((seen, _)) = holders.first() else {
        return Ok(None);
    };
    let remember = holders.iter().any(|(account, remembered)| *remembered && account.id == seen.id);
    let swapped = core.transact(async |conn| {
        let held = accounts::hold(conn, seen.id).await?;
        // They may have been ended while we waited for the row.
        let still_hold = match &caller.signed_in {
            Some(imported) => sessions::exists(conn, imported.session.id).await?,
            None => {
                import::find(conn, seen.id).await?.is_some_and(|imported| !imported.cookies_ended)
            }
        };
        let Some(mut account) =
            held.filter(|held| still_hold && held.revocation_epoch == seen.revocation_epoch)
        else {
            return Ok(None);
        };
        access::grant(core, conn, caller, &mut account, Method::Imported { remember })
            .await?
            .or_roll_back()
            .map(Some)
    });
    match swapped.await {
        Ok(grant) => Ok(grant),
        Err(Failure::Refused(_)) => Ok(None),
        Err(Failure::Fault(fault)) => Err(fault),
    }
}
