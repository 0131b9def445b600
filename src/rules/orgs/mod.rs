//! Who is in which organisation, and who may change what there.

pub mod activity;
mod change;

pub use self::change::{Change, leave_all};
use super::Core;
use crate::account::{Membership, Org};
use crate::config::{MANAGE_MEMBERS, OWNER};
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::identity::Identity;
use crate::store::orgs::memberships::OrgMembership;
use crate::store::orgs::{self, OrgName, memberships};

/// It has a letter, so that it cannot be read as an id.
pub fn is_slug(text: &str) -> bool {
    (2..=40).contains(&text.len())
        && text.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'))
        && text.bytes().any(|byte| byte.is_ascii_lowercase())
        && !text.starts_with('-')
        && !text.ends_with('-')
}

pub fn is_owner(roles: &[String]) -> bool {
    roles.iter().any(|role| role == OWNER)
}

pub fn describe(core: &Core, org: Org, roles: &[String]) -> Membership {
    let defined = &core.settings.orgs.roles;
    Membership {
        org,
        roles: defined.among(roles),
        permissions: defined.permissions_of(roles).into_iter().map(Into::into).collect(),
    }
}

/// Reads an id, or a slug in any case. `None` for what can name no organisation.
pub fn name(text: &str) -> Option<OrgName> {
    let slug = || Some(text.to_ascii_lowercase()).filter(|slug| is_slug(slug)).map(OrgName::Slug);
    text.parse().ok().map(OrgName::Id).or_else(slug)
}

pub async fn find_membership(
    core: &Core,
    account_id: i64,
    org: &OrgName,
) -> Result<Option<OrgMembership>, Error> {
    if !core.realm.has_orgs {
        return Ok(None);
    }
    let found =
        core.db.lookups.find_in::<Identity>(account_id.to_string().as_bytes(), Some(org)).await?;
    Ok(found.and_then(|(_, membership)| membership))
}

/// One that the account is not in is refused like one that does not exist.
pub async fn require_membership(
    core: &Core,
    account_id: i64,
    named: &str,
) -> Outcome<OrgMembership> {
    let org = name(named).ok_or(Refusal::NoSuchOrg)?;
    Ok(find_membership(core, account_id, &org).await?.ok_or(Refusal::NoSuchOrg)?)
}

/// The id of the account's membership, for binding a token to.
pub async fn hold_membership(
    core: &Core,
    conn: &mut Connection,
    account: &Account,
    org: &str,
) -> Outcome<i64> {
    let org = orgs::find(conn, &account.realm, org).await?.filter(|_| core.realm.has_orgs);
    Ok(memberships::hold(conn, org.map_or(0, |org| org.id), account.id)
        .await?
        .ok_or(Refusal::NoSuchOrg)?)
}

pub async fn list_memberships(core: &Core, account_id: i64) -> Result<Vec<OrgMembership>, Error> {
    if !core.realm.has_orgs {
        return Ok(Vec::new());
    }
    Ok(memberships::of_account(&mut *core.db.connection().await?, account_id).await?)
}

pub async fn memberships_of(core: &Core, account: &Account) -> Result<Vec<Membership>, Error> {
    Ok(list_memberships(core, account.id)
        .await?
        .into_iter()
        .map(|membership| describe(core, membership.org.into(), &membership.roles))
        .collect())
}

/// What someone may do in one organisation.
#[derive(Clone)]
pub enum Rights {
    Operator,
    Member(Vec<String>),
}

impl Rights {
    pub fn own_it(&self) -> bool {
        !matches!(self, Self::Member(roles) if !is_owner(roles))
    }

    pub fn allow(&self, core: &Core, permission: &str) -> bool {
        !matches!(self, Self::Member(roles) if !core.settings.orgs.roles.permissions_of(roles).contains(permission))
    }

    /// Nobody gives or takes a permission that they lack, and only an owner the role of one.
    pub fn cover(&self, core: &Core, roles: &[String]) -> bool {
        let needed = core.settings.orgs.roles.permissions_of(roles);
        needed.into_iter().chain([MANAGE_MEMBERS]).all(|permission| self.allow(core, permission))
            && (self.own_it() || !is_owner(roles))
    }
}
