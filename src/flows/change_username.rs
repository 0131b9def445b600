//! Changing the username, or adding one.

use super::caller::Caller;
use super::{Core, reauth, username};
use crate::error::{Outcome, both};
use crate::store::events::Event;

pub async fn change(
    core: &Core,
    caller: &Caller,
    username: &str,
    current_password: &str,
) -> Outcome<()> {
    let signed_in = caller.require_signed_in()?;
    core.limits.admit(caller)?;
    let (username, ()) = both(
        username::choose(core, &signed_in.account, username).await,
        reauth::confirm(core, caller, current_password).await,
    )?;

    core.transact(async |conn| {
        let mut account = reauth::hold_own_account(conn, caller).await?;
        let old = account.username.replace(username.clone());
        account.save(conn).await?;
        let event = Event::UsernameChanged { from: old.as_deref(), to: &username };
        caller.record(core, conn, &account, event).await
    })
    .await
}
