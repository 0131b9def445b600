//! Who acts on an organisation, and with which rights.

use std::collections::BTreeSet;

use crate::account::Org;
use crate::config::caps;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::rules::Core;
use crate::rules::accounts::admins::Operator;
use crate::rules::caller::Caller;
use crate::rules::orgs::{self, Change, Rights};
use crate::rules::passwords::reauthentication;
use crate::store::orgs::{events, memberships};
use crate::store::{self, Connection, accounts};
use crate::system::clock::DAY;

#[derive(Clone, Copy)]
pub enum Actor<'a> {
    Member(&'a Caller),
    Operator(&'a Operator),
}

impl Actor<'_> {
    /// Reads the rights only once the organisation is held, so that they stay true until the commit.
    pub(super) async fn begin<'a>(
        self,
        core: &'a Core,
        conn: &mut Connection,
        org_id: i64,
    ) -> Outcome<(Change<'a>, Rights)> {
        match self {
            Self::Operator(operator) => {
                operator.begin(core, conn).await?;
                Ok((
                    Change::begin(core, conn, org_id, operator.caller(), None).await?,
                    Rights::Operator,
                ))
            }
            Self::Member(caller) => {
                let own = reauthentication::hold_own_account(core, conn, caller).await?;
                let change = Change::begin(core, conn, org_id, caller, Some(&own)).await?;
                Ok((
                    change,
                    Rights::Member(
                        memberships::roles(conn, org_id, own.id)
                            .await?
                            .ok_or(Refusal::NoSuchOrg)?,
                    ),
                ))
            }
        }
    }

    /// An operator's change of a membership holds the account before the organisation, as that
    /// account's own requests do.
    pub(super) async fn hold_member(
        self,
        core: &Core,
        conn: &mut Connection,
        public_id: i64,
    ) -> Outcome<()> {
        if let Self::Operator(operator) = self {
            operator.begin(core, conn).await?;
            if let Some(account) =
                accounts::find_by_public_id(conn, &core.realm.name, public_id).await?
            {
                accounts::hold(conn, account.id).await?;
            }
        }
        Ok(())
    }

    /// For giving or taking roles. A new owner could do at once whatever takes a recent sign-in.
    pub(super) fn require_cover(
        self,
        core: &Core,
        rights: &Rights,
        roles: &[String],
    ) -> Result<(), Refusal> {
        require(rights.cover(core, roles))?;
        if orgs::is_owner(roles) { self.require_recent(core) } else { Ok(()) }
    }

    /// For what cannot be taken back.
    pub(super) fn require_recent(self, core: &Core) -> Result<(), Refusal> {
        match self {
            Self::Member(caller) => {
                reauthentication::require_recent(core, caller.require_signed_in(core)?)
            }
            Self::Operator(_) => Ok(()),
        }
    }
}

pub async fn find_own(core: &Core, caller: &Caller, named: &str) -> Outcome<(Org, Rights)> {
    let account = &caller.require_signed_in(core)?.account;
    let membership = orgs::require_membership(core, account.id, named).await?;
    Ok((membership.org.into(), Rights::Member(membership.roles)))
}

/// For an operator.
pub async fn find_any(core: &Core, named: &str) -> Outcome<Org> {
    let found =
        store::orgs::find(&mut *core.db.connection().await?, &core.realm.name, named).await?;
    Ok(found.filter(|_| core.realm.has_orgs).ok_or(Refusal::NoSuchOrg)?)
}

/// For a member's change that can wait. Removing someone never has to.
pub(super) async fn keep_to_the_cap(
    core: &Core,
    conn: &mut Connection,
    change: &Change<'_>,
) -> Outcome<()> {
    match change.actor_id {
        Some(id)
            if events::count_of_actor(conn, id, core.now() - DAY).await?
                >= caps::CHANGES_PER_DAY =>
        {
            Err(Refusal::TooManyChanges.into())
        }
        _ => Ok(()),
    }
}

pub(super) fn require(is_allowed: bool) -> Result<(), Refusal> {
    is_allowed.then_some(()).ok_or(Refusal::BeyondOwnRights)
}

pub(super) fn read_roles(core: &Core, named: &[String]) -> Result<Vec<String>, Refusal> {
    match named.iter().find(|role| !core.settings.orgs.roles.defines(role)) {
        Some(unknown) => Err(Refusal::UnknownRole(unknown.clone())),
        None if named.is_empty() => Err(Refusal::NoRole),
        None => Ok(BTreeSet::from_iter(named.iter().cloned()).into_iter().collect()),
    }
}
