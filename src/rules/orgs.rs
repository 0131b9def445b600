//! Who may change what in an organisation, the rule that it keeps an owner, and its record.

use serde::Deserialize;
use serde_json::json;

use super::caller::Caller;
use super::{Core, webhooks};
use crate::account::{Membership, Org};
use crate::config::{MANAGE_MEMBERS, News, OWNER};
use crate::error::Context;
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::identity::Identity;
use crate::store::orgs::OrgName;
use crate::store::orgs::events::{self, OrgEvent};
use crate::store::orgs::invitations::{self, Invitation};
use crate::store::orgs::memberships::Seat;
use crate::store::orgs::{self, memberships};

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

pub async fn seat(core: &Core, account_id: i64, org: &OrgName) -> Result<Option<Seat>, Error> {
    if !core.realm.has_orgs {
        return Ok(None);
    }
    let found =
        core.db.lookups.find_in::<Identity>(account_id.to_string().as_bytes(), Some(org)).await?;
    Ok(found.and_then(|(_, seat)| seat))
}

/// One that the account is not in is refused like one that does not exist.
pub async fn require_seat(core: &Core, account_id: i64, named: &str) -> Outcome<Seat> {
    let org = name(named).ok_or(Refusal::NoSuchOrg)?;
    Ok(seat(core, account_id, &org).await?.ok_or(Refusal::NoSuchOrg)?)
}

/// The id of the account's membership, for binding a token to.
pub async fn hold_seat(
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

pub async fn seats(core: &Core, account_id: i64) -> Result<Vec<Seat>, Error> {
    if !core.realm.has_orgs {
        return Ok(Vec::new());
    }
    Ok(memberships::of_account(&mut *core.db.connection().await?, account_id).await?)
}

pub async fn memberships_of(core: &Core, account: &Account) -> Result<Vec<Membership>, Error> {
    Ok(seats(core, account.id)
        .await?
        .into_iter()
        .map(|seat| describe(core, seat.org.into(), &seat.roles))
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

/// An organisation whose row this transaction holds, and who is changing it.
pub struct Change<'a> {
    core: &'a Core,
    pub org: Org,
    /// `None` for an operator.
    pub actor_id: Option<i64>,
    actor: String,
}

impl<'a> Change<'a> {
    /// Hold any account before the organisation, or two flows could deadlock. `own` is the account
    /// that acts, unless the caller is an operator.
    pub async fn begin(
        core: &'a Core,
        conn: &mut Connection,
        org_id: i64,
        caller: &Caller,
        own: Option<&Account>,
    ) -> Outcome<Self> {
        let org = orgs::hold(conn, org_id)
            .await?
            .filter(|org| org.realm == core.realm.name)
            .ok_or(Refusal::NoSuchOrg)?;
        let own = own.filter(|_| caller.operator.is_none());
        let actor =
            own.map(|own| own.email.clone()).or(caller.operator.clone()).unwrap_or_default();
        Ok(Self { core, org, actor_id: own.map(|own| own.id), actor })
    }

    /// The one place where a membership changes. No roles ends it.
    pub async fn set_roles(
        &self,
        conn: &mut Connection,
        account: &Account,
        roles: &[String],
    ) -> Outcome<()> {
        let (core, org_id) = (self.core, self.org.id);
        let before = memberships::roles(conn, org_id, account.id).await?.unwrap_or_default();
        if before == roles {
            return Ok(());
        }
        if is_owner(&before)
            && !is_owner(roles)
            && !memberships::has_another_owner(conn, org_id, account.id).await?
        {
            return Err(Refusal::LastOwner.into());
        }
        if let (true, Some(most)) = (before.is_empty(), core.settings.orgs.max_members)
            && memberships::count(conn, org_id).await? >= most.into()
        {
            return Err(Refusal::OrgFull.into());
        }
        match roles {
            [] => memberships::delete(conn, org_id, account.id).await?,
            _ => memberships::save(conn, org_id, account.id, roles, core.now()).await?,
        }
        let news = match (&before[..], roles) {
            ([], _) => News::MemberAdded,
            (_, []) => News::MemberRemoved,
            _ => News::MemberChanged,
        };
        self.record(conn, news, &account.email, roles, Some(account)).await?;

        // One that is left open to a member would bring them back after a removal.
        let (rights, to_them) = (
            Rights::Member(roles.into()),
            invitations::for_address(conn, org_id, &account.email).await?,
        );
        let from_them = invitations::of_sender(conn, org_id, account.id).await?;
        for invitation in
            from_them.into_iter().filter(|sent| !rights.cover(core, &sent.roles)).chain(to_them)
        {
            self.end_invitation(conn, &invitation).await?;
        }
        Ok(())
    }

    pub async fn end_invitation(
        &self,
        conn: &mut Connection,
        invitation: &Invitation,
    ) -> Outcome<()> {
        invitations::delete(conn, invitation.id).await?;
        self.record(conn, News::InvitationEnded, &invitation.email, &invitation.roles, None).await
    }

    pub async fn delete(&self, conn: &mut Connection) -> Outcome<()> {
        orgs::delete(conn, self.org.id).await?;
        self.record(conn, News::OrgDeleted, &self.org.name, &[], None).await
    }

    /// Writes the event and queues its webhooks.
    pub async fn record(
        &self,
        conn: &mut Connection,
        news: News,
        subject: &str,
        roles: &[String],
        member: Option<&Account>,
    ) -> Outcome<()> {
        let event = OrgEvent {
            id: 0,
            org_id: self.org.id,
            kind: json!(news).as_str().unwrap_or_default().into(),
            actor_id: self.actor_id,
            actor: self.actor.clone(),
            subject: subject.into(),
            roles: roles.into(),
            created_at: self.core.now(),
        };
        announce(self.core, conn, &self.org, &event, member).await?;
        Ok(events::insert(conn, event).await?)
    }
}

/// Queues the webhooks of an event.
pub async fn announce(
    core: &Core,
    conn: &mut Connection,
    org: &Org,
    event: &OrgEvent,
    member: Option<&Account>,
) -> Result<(), Error> {
    let news = News::deserialize(json!(event.kind)).context("an event is of no known kind")?;
    let mut data = json!({ "org": org, "actor": event.actor });
    if !event.kind.starts_with("org.") {
        (data["email"], data["roles"]) = (json!(event.subject), json!(event.roles));
    }
    if let Some(account) = member {
        data["account"] = webhooks::describe(core, account);
    }
    webhooks::announce(core, conn, news, &org.realm, &format!("org {}", org.id), &data).await
}

/// Before an account is deleted. An organisation that it is alone in goes with it.
pub async fn leave_all(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &Account,
) -> Outcome<()> {
    for Seat { org, .. } in memberships::of_account(conn, account.id).await? {
        let change = Change::begin(core, conn, org.id, caller, Some(account)).await?;
        match memberships::of_org(conn, change.org.id, None, 2).await?[..] {
            [ref sole] if sole.account.id == account.id => change.delete(conn).await?,
            _ => change.set_roles(conn, account, &[]).await?,
        }
    }
    Ok(())
}
