//! What an import means for organisations, beyond the rows that it writes.

use crate::error::{Error, Failure, Outcome};
use crate::import::sql::orgs;
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::orgs::{Change, activity};
use crate::rules::webhooks;
use crate::store::accounts;
use crate::store::orgs::{events, memberships};
use crate::store::{self, Connection};

/// Ends the memberships of the accounts that are about to be deleted, and the organisations that have no others.
pub async fn leave_with_the_missing(core: &Core, conn: &mut Connection) -> Result<(), Error> {
    let caller = Caller { operator: Some(orgs::ACTOR.into()), ..Caller::local() };
    for losing in orgs::losing_members(conn).await? {
        leave(core, conn, &caller, &losing).await.map_err(|failure| match failure {
            Failure::Fault(fault) => fault,
            Failure::Refused(_) => Error::new(format!(
                "nothing was written: --delete-missing would leave the organisation {} without an owner. \
                 Give it one with `doorstep orgs set-member`",
                losing.slug
            )),
        })?;
    }
    Ok(())
}

async fn leave(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    losing: &orgs::Losing,
) -> Outcome<()> {
    let change = Change::begin(core, conn, losing.id, caller, None).await?;
    if memberships::count(conn, losing.id).await? == losing.account_ids.len() as i64 {
        return change.delete(conn).await;
    }
    for &id in &losing.account_ids {
        if let Some(account) = accounts::find(conn, id).await? {
            change.set_roles(conn, &account, &[]).await?;
        }
    }
    Ok(())
}

/// Queues the webhooks for what the import has written, in bulk, since the event `last`.
pub async fn announce_since(
    core: &Core,
    conn: &mut Connection,
    mut last: i64,
) -> Result<(), Error> {
    if core.settings.webhooks.is_empty() {
        return Ok(());
    }
    let realm = &core.realm.name;
    while let page @ [_, ..] = &events::of_operator(conn, orgs::ACTOR, last).await?[..] {
        for event in page {
            last = event.id;
            // An import into another realm may have ended meanwhile.
            let Some(org) = store::orgs::find(conn, realm, &event.org_id.to_string()).await? else {
                continue;
            };
            let member = match event.kind.starts_with("member.") {
                true => accounts::find_by_email(conn, realm, &event.subject).await?,
                false => None,
            };
            let message = activity::message(core, &org, event, member.as_ref())?;
            webhooks::announce(core, conn, &[message]).await?;
        }
    }
    Ok(())
}
