//! The apps that a user has allowed.

use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::oidc::apps::{self, App};
use crate::rules::passwords::reauthentication;
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::events::Event;
use crate::store::oidc::consents::{self, Consent};
use crate::store::oidc::grants::Selection;
use crate::store::oidc::{app_sessions, grants};

/// One that is no longer registered can do nothing, and is left out.
pub async fn list(core: &Core, account: &Account) -> Result<Vec<(App, Consent)>, Error> {
    let (conn, mut allowed) = (&mut *core.db.connection().await?, Vec::new());
    for consent in consents::of_account(conn, account.id).await? {
        allowed.extend(apps::find(core, conn, &consent.app_id).await?.map(|app| (app, consent)));
    }
    Ok(allowed)
}

/// Ends all of the app's tokens for this user, and has it sign them out.
pub async fn remove(core: &Core, caller: &Caller, id: &str) -> Outcome<()> {
    while core.transact(async |conn| remove_a_batch(core, conn, caller, id).await).await? {}
    Ok(())
}

/// Says whether there is more.
async fn remove_a_batch(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    id: &str,
) -> Outcome<bool> {
    let account = reauthentication::hold_own_account(core, conn, caller).await?;
    let own = Selection::OfAccountAndApp { account: account.id, app: id };
    if grants::delete_some(conn, own).await? >= grants::BATCH {
        return Ok(true);
    }
    if !consents::delete(conn, account.id, id).await? {
        return Err(Refusal::NoSuchApp.into());
    }

    app_sessions::end_for_app(conn, account.id, id).await?;
    let app = apps::find(core, conn, id).await?;
    let event = Event::AccessRemoved { name: app.as_ref().map_or(id, App::label) };
    caller.record(core, conn, &account, event).await.map(|()| false)
}
