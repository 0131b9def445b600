//! Who is asking.

use std::net::{IpAddr, Ipv4Addr};

use super::rails_cookies::RailsCookies;
use super::{Core, required_factor};

use crate::crypto::opaque::TokenDigest;
use crate::error::Error;
use crate::error::refusal::Refusal;

use crate::store::accounts::Account;
use crate::store::lookups::{SEEN_PRECISION, Stamp};

use crate::store::sign_in::sessions::{self, OfClient, OfCookie, Session, Span};

/// Decides what a sign-in is handed: a cookie, or the headers of the token API.
#[derive(Clone, Copy, PartialEq)]
pub enum Channel {
    Browser,
    Client,
}

#[derive(Clone)]
pub struct Caller {
    pub channel: Channel,
    pub ip: IpAddr,
    pub user_agent: String,
    /// What the browser has kept of its earlier sign-ins; see `new_device`.
    pub device_marks: Vec<String>,
    pub rails_cookies: RailsCookies,
    pub signed_in: Option<SignedIn>,
    /// Of the sign-in attempt that this browser has under way.
    pub ticket: Option<Ticket>,
    /// The account whose second factor this request has passed.
    pub gave_factor_of: Option<i64>,
    /// The one that it has given, unless its session has stood for that.
    pub second_factor: Option<SecondFactor>,
    /// The name that goes on record, when an operator acts on someone else's account.
    pub operator: Option<String>,
}

/// Names a sign-in attempt. It is a secret, and so not `Debug`.
#[derive(Clone)]
pub struct Ticket(pub String);

#[derive(Clone, Copy)]
pub enum SecondFactor {
    Authenticator,
    RecoveryCode,
    Passkey { id: i64 },
}

#[derive(Clone)]
pub struct SignedIn {
    pub session: Session,
    pub account: Account,
}

pub enum Key<'a> {
    Cookie(&'a TokenDigest),
    Client(&'a str),
}

pub fn is_live(core: &Core, session: &Span) -> bool {
    let idle_timeout = core.settings.sessions.idle_timeout.filter(|_| !session.is_client);
    let now = core.now();
    now < session.expires_at && idle_timeout.is_none_or(|idle| now < session.last_seen_at + idle)
}

/// Whether a session that a request presents counts. A lock takes effect here, on those that exist already.
pub async fn admit_session(
    core: &Core,
    session: &Span,
    realm: &str,
    is_locked: bool,
) -> Result<bool, Error> {
    if !is_live(core, session) || !core.owns_realm(realm) {
        return Ok(false);
    }
    if is_locked {
        // The user cannot sign out of it now, so it must not come back with the unlock.
        sessions::delete(&mut *core.db.connection().await?, &[session.id]).await?;
    } else if session.last_seen_at + SEEN_PRECISION <= core.now() {
        core.db.lookups.stamp(Stamp::SessionSeen, session.id, core.now()).await?;
    }
    Ok(!is_locked)
}

impl SignedIn {
    /// What the token API calls the user: their id at the provider they came through, or else
    /// their address.
    pub fn uid(&self) -> &str {
        self.session.provider_uid.as_deref().unwrap_or(&self.account.email)
    }

    pub async fn find(core: &Core, key: Key<'_>) -> Result<Option<Self>, Error> {
        let lookups = &core.db.lookups;
        let found = match key {
            Key::Cookie(digest) => lookups
                .find(digest.as_bytes())
                .await?
                .map(|OfCookie(session, account)| (session, account)),
            Key::Client(id) => lookups
                .find(id.as_bytes())
                .await?
                .map(|OfClient(session, account)| (session, account)),
        };
        let Some((session, account)) = found else {
            return Ok(None);
        };
        let counts =
            admit_session(core, &session.span(), &account.realm, account.is_locked()).await?;
        Ok(counts.then_some(Self { session, account }))
    }
}

impl Caller {
    /// Not signed in, so far.
    pub fn new(channel: Channel, ip: IpAddr, user_agent: String) -> Self {
        Self {
            channel,
            ip,
            user_agent,
            device_marks: Vec::new(),
            rails_cookies: RailsCookies::default(),
            signed_in: None,
            ticket: None,
            gave_factor_of: None,
            second_factor: None,
            operator: None,
        }
    }

    /// For what is done on this machine, without a request.
    pub fn local() -> Self {
        Self::new(Channel::Browser, Ipv4Addr::LOCALHOST.into(), String::new())
    }

    /// An account that lacks a required factor counts as signed in for nothing.
    pub fn require_signed_in(&self, core: &Core) -> Result<&SignedIn, Refusal> {
        let signed_in = self.require_session()?;
        match required_factor::is_overdue(core, &signed_in.account) {
            true => Err(Refusal::FactorOverdue),
            false => Ok(signed_in),
        }
    }

    /// Only for the steps that lead to a factor, which such an account has to be able to take.
    pub fn require_session(&self) -> Result<&SignedIn, Refusal> {
        self.signed_in.as_ref().ok_or(Refusal::SignedOut)
    }

    /// The caller's session, if it is of this account.
    pub fn session_of(&self, account: &Account) -> Option<&Session> {
        let signed_in = self.signed_in.as_ref()?;
        (signed_in.account.id == account.id).then_some(&signed_in.session)
    }

    pub fn may_use_passwords(&self, core: &Core) -> bool {
        self.channel == Channel::Client || core.realm.has_password_pages
    }

    pub fn is_someone_else(&self, account: &Account) -> bool {
        self.signed_in.is_some() && self.session_of(account).is_none()
    }
}
