//! The one door. Every way in ends at [`grant`], so none can skip a check.

use std::time::Duration;

use super::method::{Method, Recency, Strength};
use super::{attempt, new_device};
use crate::crypto::opaque::{SessionToken, client_id};
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::rules::account_status::obstacle;
use crate::rules::caller::{Caller, Channel, SecondFactor, SignedIn};
use crate::rules::mail::links::{self, Purpose};
use crate::rules::mail::outbox;
use crate::rules::passwords::reauthentication::RECENT;
use crate::rules::return_to::ReturnTo;
use crate::rules::{Core, required_factor};
use crate::store::Connection;
use crate::store::accounts::{Account, HeldAccount};
use crate::store::events::Event;
use crate::store::oidc::app_sessions;
use crate::store::sign_in::mail_codes;
use crate::store::sign_in::sessions::{self, NewSession, Session};

#[must_use]
pub enum Access {
    Granted(Box<Grant>),
    NeedsFactor { account_id: i64 },
    Refused(Refusal),
}

pub struct Grant {
    pub account: Account,
    pub session: Session,
    pub token: SessionToken,
    /// How long the cookie is to last. Without it, the cookie ends with the browser.
    pub remember_for: Option<Duration>,
    pub device_mark: String,
    /// Where the link that was used leads on to.
    pub return_to: Option<ReturnTo>,
}

impl Grant {
    pub fn signed_in(&self) -> SignedIn {
        SignedIn { session: self.session.clone(), account: self.account.clone() }
    }
}

impl Access {
    /// Anything but a grant becomes a refusal, which undoes the rest of the flow's transaction.
    pub fn or_roll_back(self) -> Outcome<Grant> {
        match self {
            Self::Granted(grant) => Ok(*grant),
            Self::NeedsFactor { account_id } => Err(Refusal::NeedsFactor { account_id }.into()),
            Self::Refused(refusal) => Err(refusal.into()),
        }
    }

    /// For a flow whose work is to stay when only a required factor keeps a client from its token.
    /// Commit, and then refuse with the inner error.
    pub fn or_withhold(self) -> Outcome<Result<Grant, Refusal>> {
        match self {
            Self::Refused(Refusal::FactorOverdue) => Ok(Err(Refusal::FactorOverdue)),
            other => other.or_roll_back().map(Ok),
        }
    }
}

async fn lacks_factor(
    conn: &mut Connection,
    caller: &Caller,
    account: &HeldAccount,
    method: Method<'_>,
) -> Result<bool, Error> {
    if !account.has_factor || caller.gave_factor_of == Some(account.id) {
        return Ok(false);
    }
    Ok(match (method.strength(), caller.session_of(account)) {
        (Strength::Enough, _) => false,
        (Strength::NeedsFactor, _) | (Strength::NeedsFactorOrSession, None) => true,
        // Adding a factor ends every session, so one that is still there has passed it. It may
        // have ended since the request began, which a slow client can drag out.
        (Strength::NeedsFactorOrSession, Some(session)) => {
            !sessions::exists(conn, session.id).await?
        }
    })
}

/// For a flow that comes to [`grant`] without the caller's session. Refuses whom that would.
pub async fn precheck(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &HeldAccount,
) -> Outcome<Caller> {
    if let Some(refusal) = obstacle(core, account) {
        return Err(refusal.into());
    }
    if lacks_factor(conn, caller, account, Method::Renewal { gave_password: false }).await? {
        return Err(Refusal::NeedsFactor { account_id: account.id }.into());
    }
    Ok(Caller { gave_factor_of: Some(account.id), ..caller.clone() })
}

pub async fn grant(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
    method: Method<'_>,
) -> Outcome<Access> {
    if let Some(refusal) = obstacle(core, account) {
        return Ok(Access::Refused(refusal));
    }
    if lacks_factor(conn, caller, account, method).await? {
        return Ok(Access::NeedsFactor { account_id: account.id });
    }
    if caller.channel == Channel::Client && required_factor::is_overdue(core, account) {
        return Ok(Access::Refused(Refusal::FactorOverdue));
    }

    end_what_it_replaces(core, conn, caller, account, method).await?;
    let token = match caller.channel {
        Channel::Browser => {
            sessions::make_room_for_a_browser(conn, account.id).await?;
            SessionToken::generate()
        }
        Channel::Client => {
            let most = core.settings.token_api.max_number_of_devices;
            sessions::make_room_for_a_client(conn, account.id, most).await?;
            SessionToken::generate_for_client()
        }
    };
    let ip = caller.ip.to_string();
    let session =
        sessions::insert(conn, &token.digest(), describe(core, caller, &ip, account, method))
            .await?;
    if let Some(previous) = renewed(caller, account)
        && sessions::exists(conn, previous.id).await?
    {
        app_sessions::hand_over(conn, previous.id, session.id).await?;
        sessions::delete(conn, &[previous.id]).await?;
    }

    if let Some(by) = method.in_events() {
        if !matches!(method, Method::Imported { .. }) {
            new_device::notify_if_new(core, conn, caller, account).await?;
        }
        caller.record(core, conn, account, Event::SignedIn { by }).await?;
    }
    Ok(Access::Granted(Box::new(Grant {
        remember_for: session.remembered.then_some(core.settings.sessions.remember_for),
        device_mark: new_device::mark(core, caller, account)?,
        account: Account::clone(account),
        return_to: if let Method::Link(link) = method { link.return_to.clone() } else { None },
        session,
        token,
    })))
}

/// The session of a browser that signs in to the same account again.
fn renewed<'a>(caller: &'a Caller, account: &Account) -> Option<&'a Session> {
    caller.session_of(account).filter(|_| caller.channel == Channel::Browser)
}

/// Whatever else could sign this browser in would otherwise take over when the new session ends.
async fn end_what_it_replaces(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
    method: Method<'_>,
) -> Outcome<()> {
    if let Some(previous) = caller.signed_in.as_ref().filter(|_| renewed(caller, account).is_none())
    {
        sessions::delete(conn, &[previous.session.id]).await?;
    }
    if matches!(method, Method::Imported { .. }) {
        return Ok(());
    }
    if caller.channel == Channel::Browser {
        caller.rails_cookies.end_all_but(core, conn, Some(account.id)).await?;
        attempt::end(conn, caller).await?;
    }
    if core.settings.links.end_at_sign_in && !matches!(method, Method::Renewal { .. }) {
        links::end(account, Purpose::SignIn);
        account.save(conn).await?;
        outbox::withdraw_sign_in_requests(conn, account).await?;
        // A link has just decided which codes outlive it.
        if !matches!(method, Method::Link(_)) {
            mail_codes::delete_kept_alive(conn, account.id).await?;
        }
    }
    Ok(())
}

fn describe<'a>(
    core: &Core,
    caller: &'a Caller,
    ip: &'a str,
    account: &Account,
    method: Method<'a>,
) -> NewSession<'a> {
    let (settings, now) = (&core.settings, core.now());
    let previous = caller.session_of(account);
    let remembered =
        method.remembers().unwrap_or(previous.is_some_and(|session| session.remembered));
    let may_reset = matches!(method, Method::Resetting);
    let lifetime = match caller.channel {
        Channel::Browser if remembered => settings.sessions.remember_for,
        Channel::Browser => settings.sessions.lifetime,
        // It travels in a URL, so it is worth no more than the link was until it has been used.
        Channel::Client if may_reset => settings.links.lifetime,
        Channel::Client => settings.token_api.token_lifespan,
    };
    let provider = match method {
        Method::Provider { name, subject } => Some((name, subject)),
        _ => None,
    };
    let signed_in_at = match (method.recency(), previous) {
        // The oldest that it could be.
        (Recency::Unknown, _) => account.created_at.min(now - RECENT),
        (Recency::AsBefore, Some(previous)) => previous.signed_in_at,
        (Recency::Now, _) | (Recency::AsBefore, None) => now,
    };
    let mut methods = previous.and_then(|session| session.methods.clone()).unwrap_or_default();
    for name in method.name().into_iter().chain(caller.second_factor.map(SecondFactor::name)) {
        if !methods.iter().any(|known| known == name) {
            methods.push(name.into());
        }
    }
    NewSession {
        account_id: account.id,
        remembered,
        ip,
        user_agent: &caller.user_agent,
        signed_in_at,
        last_seen_at: now,
        expires_at: now + lifetime,
        client_id: (caller.channel == Channel::Client).then(client_id),
        provider: provider.map(|(name, _)| name),
        provider_uid: provider.map(|(_, subject)| subject),
        // A token that came in a URL gets no batch window, and so rotates on first use.
        rotated_at: matches!(method, Method::Password { .. } | Method::Host).then_some(now),
        may_reset,
        methods: Some(methods),
        // Whoever was let in can give the account a password, so proving that later clears nothing.
        actor: method.actor().or_else(|| previous?.actor.clone()),
    }
}
