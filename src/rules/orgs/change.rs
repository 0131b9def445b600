//! Changes to an organisation's members, and the rule that it keeps an owner.

use super::activity::{self, Entry};
use super::{Rights, is_owner};
use crate::account::Org;
use crate::config::{WebhookEvent, caps};
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::orgs::invitations::{self, Invitation};
use crate::store::orgs::memberships::OrgMembership;
use crate::store::orgs::{self, memberships};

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
        Ok(Self::of(core, org, caller, own))
    }

    fn of(core: &'a Core, org: Org, caller: &Caller, own: Option<&Account>) -> Self {
        let own = own.filter(|_| caller.operator.is_none());
        let actor =
            own.map(|own| own.email.clone()).or(caller.operator.clone()).unwrap_or_default();
        Self { core, org, actor_id: own.map(|own| own.id), actor }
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
        if before.is_empty()
            && self.actor_id.is_some()
            && memberships::count_of_account(conn, account.id).await? >= caps::MEMBERSHIPS
        {
            return Err(Refusal::TooManyMemberships.into());
        }
        match roles {
            [] => memberships::delete(conn, org_id, account.id).await?,
            _ => memberships::save(conn, org_id, account.id, roles, core.now()).await?,
        }
        let event_type = match (&before[..], roles) {
            ([], _) => WebhookEvent::MemberAdded,
            (_, []) => WebhookEvent::MemberRemoved,
            _ => WebhookEvent::MemberChanged,
        };
        self.record(conn, event_type, &account.email, roles, Some(account)).await?;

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
        self.record(conn, WebhookEvent::InvitationEnded, &invitation.email, &invitation.roles, None)
            .await
    }

    pub async fn delete(&self, conn: &mut Connection) -> Outcome<()> {
        orgs::delete(conn, &[self.org.id]).await?;
        self.record(conn, WebhookEvent::OrgDeleted, &self.org.name, &[], None).await
    }

    /// Writes the event and queues its webhooks.
    pub async fn record(
        &self,
        conn: &mut Connection,
        event_type: WebhookEvent,
        subject: &str,
        roles: &[String],
        member: Option<&Account>,
    ) -> Outcome<()> {
        Ok(activity::record(self.core, conn, &[self.entry(event_type, subject, roles, member)])
            .await?)
    }

    fn entry<'m>(
        &self,
        event_type: WebhookEvent,
        subject: &str,
        roles: &[String],
        member: Option<&'m Account>,
    ) -> Entry<'m> {
        let mut entry =
            Entry::new(self.core, self.org.clone(), event_type, &self.actor, subject, roles);
        (entry.event.actor_id, entry.member) = (self.actor_id, member);
        entry
    }
}

/// Before an account is deleted. An organisation that it is alone in goes with it. It takes a few
/// statements, however many organisations there are.
pub async fn leave_all(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &Account,
) -> Outcome<()> {
    let company = memberships::hold_all_orgs(conn, account.id).await?;
    if company.is_empty() {
        return Ok(());
    }
    let (mut entries, mut emptied) = (Vec::new(), Vec::new());
    for OrgMembership { org, roles, .. } in memberships::of_account(conn, account.id).await? {
        let Ok(place) = company.binary_search_by_key(&org.id, |others| others.org_id) else {
            continue;
        };
        let change = Change::of(core, org.into(), caller, Some(account));
        entries.push(if !company[place].has_other_members {
            emptied.push(change.org.id);
            change.entry(WebhookEvent::OrgDeleted, &change.org.name, &[], None)
        } else if is_owner(&roles) && !company[place].has_other_owners {
            return Err(Refusal::LastOwner.into());
        } else {
            change.entry(WebhookEvent::MemberRemoved, &account.email, &[], Some(account))
        });
    }
    orgs::delete(conn, &emptied).await?;
    Ok(activity::record(core, conn, &entries).await?)
}
