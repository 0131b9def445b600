//! Changing who is in an organisation. A member is named by the public id of their account.

use super::actor::{Actor, keep_to_the_cap, read_roles, require};
use crate::config::OWNER;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::orgs::Rights;
use crate::store::Connection;
use crate::store::accounts::{self, Account};
use crate::store::orgs::memberships;

/// With its present roles, which are none only for an operator, who alone can add someone unasked.
async fn target(
    core: &Core,
    conn: &mut Connection,
    rights: &Rights,
    org_id: i64,
    member: i64,
) -> Outcome<(Account, Vec<String>)> {
    let account = accounts::find_by_public_id(conn, &core.realm.name, member).await?;
    let account = account.filter(Account::is_confirmed).ok_or(Refusal::NoSuchMember)?;
    match (memberships::roles(conn, org_id, account.id).await?, rights) {
        (None, Rights::Member(_)) => Err(Refusal::NoSuchMember.into()),
        (roles, _) => Ok((account, roles.unwrap_or_default())),
    }
}

pub async fn set_roles(
    core: &Core,
    actor: Actor<'_>,
    org_id: i64,
    member: i64,
    roles: &[String],
) -> Outcome<()> {
    let roles = read_roles(core, roles)?;
    core.transact(async |conn| {
        actor.hold_member(core, conn, member).await?;
        let (change, rights) = actor.begin(core, conn, org_id).await?;
        keep_to_the_cap(core, conn, &change).await?;
        let (account, before) = target(core, conn, &rights, org_id, member).await?;
        actor.require_cover(core, &rights, &[&before[..], &roles].concat())?;
        change.set_roles(conn, &account, &roles).await
    })
    .await
}

/// Anyone may remove themselves.
pub async fn remove(core: &Core, actor: Actor<'_>, org_id: i64, member: i64) -> Outcome<()> {
    core.transact(async |conn| {
        actor.hold_member(core, conn, member).await?;
        let (change, rights) = actor.begin(core, conn, org_id).await?;
        let (account, before) = target(core, conn, &rights, org_id, member).await?;
        if change.actor_id != Some(account.id) {
            actor.require_cover(core, &rights, &before)?;
        }
        change.set_roles(conn, &account, &[]).await
    })
    .await
}

/// The member becomes an owner, and the caller an admin.
pub async fn hand_over(core: &Core, caller: &Caller, org_id: i64, member: i64) -> Outcome<()> {
    let (actor, own) = (Actor::Member(caller), &caller.require_signed_in(core)?.account);
    core.transact(async |conn| {
        let (change, rights) = actor.begin(core, conn, org_id).await?;
        keep_to_the_cap(core, conn, &change).await?;
        require(rights.own_it())?;
        actor.require_recent(core)?;
        let (heir, _) = target(core, conn, &rights, org_id, member).await?;
        change.set_roles(conn, &heir, &[OWNER.into()]).await?;
        change.set_roles(conn, own, &["admin".into()]).await
    })
    .await
}
