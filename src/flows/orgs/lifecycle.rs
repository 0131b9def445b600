//! Creating, renaming and deleting an organisation.

use super::actor::{Actor, keep_to_the_cap, require};
use crate::account::Org;
use crate::config::{Creators, MANAGE_ORG, OWNER, WebhookEvent};
use crate::error::refusal::Refusal;
use crate::error::{Outcome, both};
use crate::rules::Core;
use crate::rules::orgs::{Change, is_owner, is_slug};
use crate::rules::passwords::reauthentication;
use crate::rules::tokens::credential_name;
use crate::store::accounts::{self, Account};
use crate::store::orgs::{self, memberships};

/// An empty slug is made from the name.
fn read(name: &str, slug: &str) -> Outcome<(String, String)> {
    let slug = match slug.trim() {
        "" => Vec::from_iter(
            name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()),
        )
        .join("-"),
        typed => typed.into(),
    };
    let slug = Some(slug.to_ascii_lowercase()).filter(|slug| is_slug(slug));
    both(credential_name::read(name).ok_or(Refusal::OrgName), slug.ok_or(Refusal::SlugBad))
}

pub fn may_create(core: &Core, account: &Account) -> bool {
    core.settings.orgs.create.is_some_and(|who| who == Creators::Anyone || account.admin)
}

/// A member's own account is its owner, whatever `owner_id` says.
pub async fn create(
    core: &Core,
    actor: Actor<'_>,
    owner_id: i64,
    name: &str,
    slug: &str,
) -> Outcome<Org> {
    let (name, slug) = read(name, slug)?;
    if let Actor::Member(caller) = actor {
        core.limits.admit(caller)?;
    }
    core.transact(async |conn| {
        let (caller, owner) = match actor {
            Actor::Member(caller) => {
                let own = reauthentication::hold_own_account(core, conn, caller).await?;
                may_create(core, &own).then_some(()).ok_or(Refusal::NotAdmin)?;
                let owned = memberships::of_account(conn, own.id)
                    .await?
                    .iter()
                    .filter(|membership| is_owner(&membership.roles))
                    .count();
                (owned < core.settings.orgs.max_owned as usize)
                    .then_some(())
                    .ok_or(Refusal::TooManyOrgs)?;
                (caller, own)
            }
            Actor::Operator(operator) => {
                core.realm.has_orgs.then_some(()).ok_or(Refusal::NoOrgs)?;
                operator.begin(core, conn).await?;
                let owner = accounts::hold(conn, owner_id)
                    .await?
                    .filter(|owner| core.owns(owner) && owner.is_confirmed());
                (operator.caller(), owner.ok_or(Refusal::NoSuchAccount)?)
            }
        };
        let org = orgs::insert(
            conn,
            &Org { id: 0, realm: core.realm.name.clone(), slug, name, created_at: core.now() },
        )
        .await?;
        let change = Change::begin(core, conn, org.id, caller, Some(&owner)).await?;
        keep_to_the_cap(core, conn, &change).await?;
        change.record(conn, WebhookEvent::OrgCreated, &org.name, &[], None).await?;
        change.set_roles(conn, &owner, &[OWNER.into()]).await.map(|()| org)
    })
    .await
}

pub async fn rename(
    core: &Core,
    actor: Actor<'_>,
    org_id: i64,
    name: Option<&str>,
    slug: Option<&str>,
) -> Outcome<Org> {
    core.transact(async |conn| {
        let (mut change, rights) = actor.begin(core, conn, org_id).await?;
        require(rights.allow(core, MANAGE_ORG))?;
        let before = change.org.clone();
        (change.org.name, change.org.slug) =
            read(name.unwrap_or(&before.name), slug.unwrap_or(&before.slug))?;
        if change.org != before {
            keep_to_the_cap(core, conn, &change).await?;
            orgs::save(conn, &change.org).await?;
            change
                .record(
                    conn,
                    WebhookEvent::OrgChanged,
                    &format!("{} ({})", change.org.name, change.org.slug),
                    &[],
                    None,
                )
                .await?;
        }
        Ok(change.org)
    })
    .await
}

pub async fn delete(core: &Core, actor: Actor<'_>, org_id: i64) -> Outcome<()> {
    core.transact(async |conn| {
        let (change, rights) = actor.begin(core, conn, org_id).await?;
        require(rights.own_it())?;
        actor.require_recent(core)?;
        change.delete(conn).await
    })
    .await
}
