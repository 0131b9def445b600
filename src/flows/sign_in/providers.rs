//! Signing in through a provider, and connecting one to an account.

use serde_json::json;

use crate::email_address::EmailAddress;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::outbound::oauth::{Profile, Provider};
use crate::rules::Core;
use crate::rules::accounts::{credentials, new_accounts};
use crate::rules::caller::Caller;
use crate::rules::hooks::{self, Flow};
use crate::rules::mail::links::{Destination, LiveLink, Purpose};
use crate::rules::mail::outbox::{self, Intent, Request};
use crate::rules::passwords::reauthentication;
use crate::rules::sign_in::access::{self, Grant};
use crate::rules::sign_in::method::Method;

use crate::rules::sign_in::provider_identity::ProviderIdentity;
use crate::rules::sign_in::sign_in_methods;
use crate::store::Connection;
use crate::store::accounts::{self, HeldAccount};
use crate::store::events::Event;
use crate::store::settings::unverified_addresses;
use crate::store::sign_in::connections::{self, ProviderConnection};
use crate::store::sign_in::sessions;

pub struct Arrival {
    pub grant: Grant,
    pub is_new_account: bool,
}

/// Asked before each visit to a provider, since that costs us requests.
pub fn admit(core: &Core, caller: &Caller) -> Result<(), Refusal> {
    core.limits.admit(caller)
}

/// `None` if the user is unknown and has no verified address, and so must be asked for one.
pub async fn sign_in(
    core: &Core,
    caller: &Caller,
    identity: &ProviderIdentity,
) -> Outcome<Option<Arrival>> {
    let ProviderIdentity { provider, profile } = identity;
    let address = profile.email.as_deref().filter(|_| profile.is_verified);
    let address = address.and_then(|address| EmailAddress::parse(address).ok());
    let mut new_id = None;
    if hooks::are_asked(core) && address.is_some() && !is_connected(core, identity).await? {
        new_id = new_accounts::id_for_the_hooks(core).await?;
    }
    let outcome = core.transact(async |conn| {
        if let Some(id) =
            connections::account_of(conn, &core.realm.name, provider, &profile.subject).await?
        {
            let mut account = accounts::hold(conn, id).await?.ok_or(Refusal::NoAccount)?;
            // It may have been disconnected while we waited for the row.
            if connections::account_of(conn, &core.realm.name, provider, &profile.subject).await?
                != Some(id)
            {
                return Err(Refusal::NoAccount.into());
            }
            return enter(core, conn, caller, &mut account, identity, false).await.map(Some);
        }
        let Some(address) = &address else {
            return Ok(None);
        };
        let account =
            new_accounts::hold_or_create(core, conn, address.as_str(), new_id, None).await?;
        if !account.is_confirmed() {
            hooks::take(core, caller.step(core, Flow::SignUp, &account.email));
        }
        join(core, conn, caller, account, identity).await.map(Some)
    });
    Ok(outcome.await?.transpose()?)
}

async fn is_connected(
    core: &Core,
    ProviderIdentity { provider, profile }: &ProviderIdentity,
) -> Outcome<bool> {
    let conn = &mut *core.db.connection().await?;
    Ok(connections::account_of(conn, &core.realm.name, provider, &profile.subject).await?.is_some())
}

pub async fn request_link(
    core: &Core,
    caller: &Caller,
    email: &str,
    to: Destination,
) -> Outcome<EmailAddress> {
    outbox::ask(core, caller, Request::Connect, email, to).await
}

/// The link holds no profile: `identity` comes from the browser that opens it. Otherwise a stranger
/// could have a link to their own profile mailed to someone, and get in with that person's click.
pub async fn finish_with_link(
    core: &Core,
    caller: &Caller,
    link: &LiveLink,
    identity: &ProviderIdentity,
) -> Outcome<Arrival> {
    let outcome = core.transact(async |conn| {
        // Before the link is spent, which would vouch for the address.
        if unverified_addresses::exists(conn, link.account.id).await? {
            return Err(Refusal::ConnectFirst.into());
        }
        let account = link.spend(conn, &[Purpose::Connect]).await?;
        join(core, conn, caller, account, identity).await
    });
    Ok(outcome.await??)
}

/// For an account whose address the caller has been shown to own.
async fn join(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    mut account: HeldAccount,
    identity: &ProviderIdentity,
) -> Outcome<Result<Arrival, Refusal>> {
    let is_new_account = !account.is_confirmed();
    if is_new_account && !account.invited {
        new_accounts::admit(core, &account.email)?;
    }
    // A stranger may have registered this address, and would keep their password.
    if !is_new_account
        && (!core.realm.trusts_addresses()
            || unverified_addresses::exists(conn, account.id).await?)
    {
        return Err(Refusal::ConnectFirst.into());
    }
    if is_new_account {
        let Profile { name, nickname, image, .. } = &identity.profile;
        let profile = json!({ "name": name, "nickname": nickname, "image": image });
        account.password_waived = true;
        credentials::confirm_with_profile(core, conn, caller, &mut account, profile).await?;
    }
    add_connection(core, conn, caller, &account, identity, !is_new_account).await?;
    enter(core, conn, caller, &mut account, identity, is_new_account).await
}

async fn enter(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
    identity: &ProviderIdentity,
    is_new_account: bool,
) -> Outcome<Result<Arrival, Refusal>> {
    let method = Method::Provider { name: &identity.provider, subject: &identity.profile.subject };
    let grant = access::grant(core, conn, caller, account, method).await?.or_withhold()?;
    Ok(grant.map(|grant| Arrival { grant, is_new_account }))
}

async fn add_connection(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &HeldAccount,
    ProviderIdentity { provider, profile }: &ProviderIdentity,
    notify: bool,
) -> Outcome<()> {
    let label = [&profile.nickname, &profile.email, &profile.name].into_iter().flatten().next();
    let connection = ProviderConnection {
        account_id: account.id,
        realm: account.realm.clone(),
        provider: provider.clone(),
        subject: profile.subject.clone(),
        label: label.unwrap_or(&profile.subject).clone(),
        created_at: core.now(),
    };
    if !connections::insert(conn, &connection).await? {
        return Err(Refusal::ConnectedAlready.into());
    }
    caller.record(core, conn, account, Event::Connected { provider }).await?;
    if notify {
        let intent = Intent::Connected { provider: core.provider_label(provider).into() };
        outbox::queue(core, conn, &account.realm, &account.email, intent).await?;
    }
    Ok(())
}

/// A connection is a new way in, so a session that was left open must not be able to add one.
pub fn may_change(core: &Core, caller: &Caller) -> Result<(), Refusal> {
    reauthentication::require_recent(core, caller.require_signed_in(core)?)
}

pub async fn connect(core: &Core, caller: &Caller, identity: &ProviderIdentity) -> Outcome<()> {
    may_change(core, caller)?;
    core.transact(async |conn| {
        let account = reauthentication::hold_own_account(core, conn, caller).await?;
        let ProviderIdentity { provider, profile } = identity;
        match connections::account_of(conn, &account.realm, provider, &profile.subject).await? {
            // From another tab.
            Some(id) if id == account.id => Ok(()),
            _ => add_connection(core, conn, caller, &account, identity, true).await,
        }
    })
    .await
}

/// Also ends the other sessions that came in through this provider.
pub async fn disconnect(core: &Core, caller: &Caller, provider: &Provider) -> Outcome<()> {
    may_change(core, caller)?;
    let (name, own) = (provider.name.as_str(), caller.require_signed_in(core)?.session.id);
    core.transact(async |conn| {
        let account = reauthentication::hold_own_account(core, conn, caller).await?;
        if !connections::delete(conn, account.id, name).await? {
            return Ok(());
        }
        if !sign_in_methods::has_any(core, conn, &account).await? {
            return Err(Refusal::LastWayIn.into());
        }
        sessions::delete_through_provider(conn, account.id, name, own).await?;
        caller.record(core, conn, &account, Event::Disconnected { provider: name }).await
    })
    .await
}
