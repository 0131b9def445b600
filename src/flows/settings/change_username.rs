//! Changing the username, or adding one.

use crate::error::{Outcome, both};
use crate::rules::Core;
use crate::rules::accounts::username;
use crate::rules::caller::Caller;
use crate::rules::passwords::reauthentication;

pub async fn change(
    core: &Core,
    caller: &Caller,
    username: &str,
    current_password: &str,
) -> Outcome<()> {
    let signed_in = caller.require_signed_in(core)?;
    core.limits.admit(caller)?;
    let (username, ()) = both(
        username::choose(core, &signed_in.account, username).await,
        reauthentication::confirm(core, caller, current_password).await,
    )?;

    core.transact(async |conn| {
        let mut account = reauthentication::hold_own_account(core, conn, caller).await?;
        username::change(core, conn, caller, &mut account, &username).await
    })
    .await
}
