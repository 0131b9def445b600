//! Inviting an address into an organisation, and answering that.

use std::time::Duration;

use super::actor::{Actor, read_roles, require};
use crate::account::Org;
use crate::config::urls::paths;
use crate::config::{Feature, WebhookEvent};
use crate::crypto::random_text;
use crate::email_address::{EmailAddress, readable};
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome, both};
use crate::mail::Letter;
use crate::rules::Core;
use crate::rules::accounts::{credentials, new_accounts};
use crate::rules::caller::Caller;
use crate::rules::hooks::{self, Flow};

use crate::rules::mail::outbox::{self, Intent};
use crate::rules::mail::row_links::RowLink;
use crate::rules::orgs::{Change, Rights};
use crate::rules::passwords::reauthentication;
use crate::rules::sign_in::access::{self, Grant};
use crate::rules::sign_in::method::Method;
use crate::store::Connection;
use crate::store::accounts::{self, Account};
use crate::store::admin::Issuer;
use crate::store::orgs::invitations::{self, Invitation};
use crate::store::orgs::{self, events, memberships};
use crate::system::clock::DAY;

const LIFETIME: Duration = DAY.saturating_mul(7);
/// From one sender, from one organisation, and from either to one address. A limit on all that an
/// address gets would let a stranger use it up.
const PER_DAY: [i64; 3] = [50, 200, 5];
const LINK: RowLink = RowLink {
    purpose: "organisation invitation v2",
    purpose_without_secret: "organisation invitation v1",
};

/// Nothing here depends on whether the address has an account, unless that is a member.
pub async fn invite(
    core: &Core,
    actor: Actor<'_>,
    org_id: i64,
    email: &str,
    roles: &[String],
) -> Outcome<Invitation> {
    let (email, roles) = both(EmailAddress::parse(email), read_roles(core, roles))?;
    let (email, now) = (email.as_str(), core.now());
    core.transact(async |conn| {
        let (change, rights) = actor.begin(core, conn, org_id).await?;
        actor.require_cover(core, &rights, &roles)?;
        let holder = accounts::find_by_email(conn, &core.realm.name, email).await?;
        if memberships::roles(conn, org_id, holder.map_or(0, |holder| holder.id)).await?.is_some() {
            return Err(Refusal::MemberAlready.into());
        }
        if let Some(sender) = change.actor_id {
            let counts = events::count_invitations(conn, now - DAY, sender, org_id, email).await?;
            counts
                .iter()
                .zip(PER_DAY)
                .all(|(&count, most)| count < most)
                .then_some(())
                .ok_or(Refusal::TooManyInvitations)?;
        }
        if let Some(earlier) = invitations::for_address(conn, org_id, email).await? {
            require(earlier.expires_at <= now || rights.cover(core, &earlier.roles))?;
            invitations::delete(conn, earlier.id).await?;
        }
        let Issuer { admin_id, key_id } = match actor {
            Actor::Operator(operator) => operator.issuer(),
            Actor::Member(_) => Issuer::default(),
        };
        let new = Invitation {
            id: 0,
            org_id,
            email: email.into(),
            roles,
            sender_id: change.actor_id,
            expires_at: now + LIFETIME,
            secret: Some(random_text::<15>()),
            issuer_id: admin_id,
            issuer_key: key_id,
            ended_by: None,
        };
        let new = invitations::insert(conn, new).await?;
        outbox::queue(core, conn, &core.realm.name, email, Intent::OrgInvitation { id: new.id })
            .await?;
        change
            .record(conn, WebhookEvent::InvitationCreated, email, &new.roles, None)
            .await
            .map(|()| new)
    })
    .await
}

pub async fn withdraw(core: &Core, actor: Actor<'_>, org_id: i64, id: i64) -> Outcome<()> {
    core.transact(async |conn| {
        let (change, rights) = actor.begin(core, conn, org_id).await?;
        let invitation = invitations::find(conn, id, core.now())
            .await?
            .filter(|found| found.org_id == org_id)
            .ok_or(Refusal::NoSuchMember)?;
        require(rights.cover(core, &invitation.roles))?;
        change.end_invitation(conn, &invitation).await
    })
    .await
}

/// An invitation that can be accepted now.
pub struct Open {
    pub invitation: Invitation,
    pub org: Org,
}

async fn load(core: &Core, conn: &mut Connection, id: i64) -> Result<Option<Open>, Error> {
    let Some(invitation) = invitations::find(conn, id, core.now()).await? else {
        return Ok(None);
    };
    // An import, or a change of the settings, may have taken the sender's right away.
    if let Some(sender) = invitation.sender_id {
        let roles = memberships::roles(conn, invitation.org_id, sender).await?.unwrap_or_default();
        let is_locked = accounts::find(conn, sender).await?.is_none_or(|sender| sender.is_locked());
        if is_locked || !Rights::Member(roles).cover(core, &invitation.roles) {
            return Ok(None);
        }
    }
    Ok(orgs::find(conn, &core.realm.name, &invitation.org_id.to_string())
        .await?
        .map(|org| Open { invitation, org }))
}

pub async fn letter(core: &Core, conn: &mut Connection, id: i64) -> Result<Option<Letter>, Error> {
    let Some(Open { invitation, org }) = load(core, conn, id).await? else {
        return Ok(None);
    };
    let sender = accounts::find(conn, invitation.sender_id.unwrap_or(0)).await?;
    let sender = sender.map_or(core.settings.site_name.clone(), |sender| readable(&sender.email));
    let link = core.urls.link(
        paths::JOIN,
        &LINK.seal(core, id, invitation.secret.as_deref(), invitation.expires_at)?,
    );
    Ok(Some(Letter::OrgInvitation { link, org: org.name, sender, lifetime: LIFETIME }))
}

/// Changes nothing.
pub async fn inspect(core: &Core, token: &str) -> Outcome<Open> {
    let named = LINK.open(core, token).ok_or(Refusal::DeadLink)?;
    let open = load(core, &mut *core.db.connection().await?, named.id).await?;
    let is_it = |Open { invitation, .. }: &Open| {
        named.is(invitation.secret.as_deref(), invitation.expires_at)
    };
    Ok(open.filter(is_it).ok_or(Refusal::DeadLink)?)
}

impl Open {
    /// If so, its holder has to sign in: the link opens no account that exists.
    pub async fn has_an_account(&self, core: &Core) -> Result<bool, Error> {
        let holder = accounts::find_by_email(
            &mut *core.db.connection().await?,
            &core.realm.name,
            &self.invitation.email,
        )
        .await?;
        Ok(holder.is_some_and(|holder| !holder.is_pending_sign_up()))
    }

    async fn answer(
        &self,
        core: &Core,
        conn: &mut Connection,
        caller: &Caller,
        account: &Account,
        accepts: bool,
    ) -> Outcome<()> {
        let change = Change::begin(core, conn, self.org.id, caller, Some(account)).await?;
        let Open { invitation, .. } =
            load(core, conn, self.invitation.id).await?.ok_or(Refusal::DeadLink)?;
        if account.email != invitation.email {
            return Err(Refusal::InvitedSomeoneElse.into());
        }
        // A member who has since moved to this address keeps the roles that they have.
        match accepts && memberships::roles(conn, self.org.id, account.id).await?.is_none() {
            true => change.set_roles(conn, account, &invitation.roles).await,
            false => change.end_invitation(conn, &invitation).await,
        }
    }

    pub async fn answer_signed_in(
        &self,
        core: &Core,
        caller: &Caller,
        accepts: bool,
    ) -> Outcome<()> {
        core.transact(async |conn| {
            let account = reauthentication::hold_own_account(core, conn, caller).await?;
            self.answer(core, conn, caller, &account, accepts).await
        })
        .await
    }

    /// The link shows that its holder reads the address. A mail scanner that presses buttons does not type it.
    pub async fn sign_up(&self, core: &Core, caller: &Caller, typed: &str) -> Outcome<Grant> {
        let email = &self.invitation.email;
        core.limits.admit(caller)?;
        if EmailAddress::parse(typed)?.as_str() != email {
            return Err(Refusal::EmailMismatch.into());
        }
        let id = new_accounts::id_for_the_hooks(core).await?;
        core.transact(async |conn| {
            let mut account = new_accounts::hold_or_create(core, conn, email, id, None).await?;
            if !account.is_pending_sign_up() {
                return Err(Refusal::HasAccount.into());
            }
            if !account.invited {
                match core.settings.orgs.invite_outsiders && core.realm.has(Feature::Registration) {
                    true => new_accounts::refuse_blocked(core, email)?,
                    false => new_accounts::admit(core, email)?,
                }
            }
            hooks::take(core, caller.step(core, Flow::SignUp, email));
            credentials::confirm_address(core, conn, caller, &mut account).await?;
            self.answer(core, conn, caller, &account, true).await?;
            let method = Method::Invitation;
            access::grant(core, conn, caller, &mut account, method).await?.or_roll_back()
        })
        .await
    }
}
