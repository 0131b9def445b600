//! Rails' session and remember cookies count as a sign-in, by Devise's own rules.

use super::{Core, account_status};
use crate::config;
use crate::crypto::{hex_digest, same_secret};
use crate::devise::{Cookies, RememberClaim, SessionClaim, TokenDigests};
use crate::error::Error;
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::import::{self, Imported, cookie_uses};
use crate::store::lookups::SEEN_PRECISION;

/// The values as the browser sent them. A realm has the name of its Devise scope.
#[derive(Clone, Default)]
pub struct RailsCookies {
    session: Vec<String>,
    remember: Vec<String>,
    /// The browser also has a session cookie of ours.
    were_swapped: bool,
}

enum Claim {
    Session(SessionClaim),
    Remember(RememberClaim),
}

fn remember_cookie(core: &Core) -> String {
    format!("remember_{}_token", core.realm.name)
}

impl RailsCookies {
    pub fn read(core: &Core, values: impl Fn(&str) -> Vec<String>, were_swapped: bool) -> Self {
        let settings = &core.settings.devise;
        if core.devise.cookies.is_none()
            || settings.cookies_until.is_some_and(|end| end <= core.now())
        {
            return Self::default();
        }
        let session = settings.session_cookie.as_deref().map(&values).unwrap_or_default();
        Self { session, remember: values(&remember_cookie(core)), were_swapped }
    }

    fn claims(&self, core: &Core) -> Vec<Claim> {
        let Some(keys) = &core.devise.cookies else {
            return Vec::new();
        };
        let (name, now) =
            (core.settings.devise.session_cookie.as_deref().unwrap_or(""), core.now());
        let sessions = self
            .session
            .iter()
            .filter_map(|value| keys.session(name, value, &core.realm.name, now));
        let remembered = self
            .remember
            .iter()
            .filter_map(|value| keys.remembered(&remember_cookie(core), value, now));
        sessions.map(Claim::Session).chain(remembered.map(Claim::Remember)).collect()
    }

    /// For a browser without a live session: the account of each cookie that holds and has not been
    /// idle for too long, and whether it is a remember cookie.
    pub async fn holders(&self, core: &Core) -> Result<Vec<(Account, bool)>, Error> {
        let mut holders = Vec::new();
        // They have been idle for as long as the session that they were swapped for.
        if self.were_swapped && core.settings.sessions.idle_timeout.is_some() {
            return Ok(holders);
        }
        for claim in self.claims(core) {
            let conn = &mut *core.db.connection().await?;
            if let Some((account, imported)) = claim.holder(core, conn).await?
// Rails has asked for the factor that came from it, and for no other.
&& (!account.has_factor || imported.brought_factor)
&& claim.note_use(core, conn, &account).await?
            {
                holders.push((account, matches!(claim, Claim::Remember(_))));
            }
        }
        Ok(holders)
    }

    /// A browser that signs out, or in as someone else, must not turn into their accounts again.
    pub async fn end_all_but(
        &self,
        core: &Core,
        conn: &mut Connection,
        kept: Option<i64>,
    ) -> Result<(), Error> {
        for claim in self.claims(core) {
            if let Some((account, _)) =
                claim.holder(core, conn).await?.filter(|(account, _)| Some(account.id) != kept)
            {
                import::end_cookies(conn, account.id).await?;
            }
        }
        Ok(())
    }

    pub async fn account(&self, core: &Core) -> Result<Option<Account>, Error> {
        let first = self.holders(core).await?.into_iter().next();
        Ok(first
            .map(|(account, _)| account)
            .filter(|account| account_status::obstacle(core, account).is_none()))
    }
}

impl Claim {
    async fn holder(
        &self,
        core: &Core,
        conn: &mut Connection,
    ) -> Result<Option<(Account, Imported)>, Error> {
        let (Self::Session(SessionClaim { id, .. }) | Self::Remember(RememberClaim { id, .. })) =
            self;
        let found = import::find_of_devise(conn, &core.realm.name, &id.replace('\0', " ")).await?;
        Ok(found.filter(|(_, imported)| self.holds(core, imported)))
    }

    /// False if it comes after more than `sessions.idle_timeout`.
    async fn note_use(
        &self,
        core: &Core,
        conn: &mut Connection,
        account: &Account,
    ) -> Result<bool, Error> {
        let Some(timeout) = core.settings.sessions.idle_timeout else {
            return Ok(true);
        };
        let (identity, seen_by_rails) = match self {
            Self::Session(claim) => {
                (claim.session_id.clone().unwrap_or_default(), claim.last_request_at)
            }
            Self::Remember(claim) => (format!("remembered at {}", claim.issued_at), None),
        };
        let (digest, now) = (hex_digest(&identity), core.now());
        let seen_here = cookie_uses::last(conn, account.id, &digest).await?;
        if seen_here.max(seen_by_rails).is_some_and(|last| last + timeout <= now) {
            return Ok(false);
        }
        if seen_here.is_none_or(|last| last + SEEN_PRECISION <= now) {
            cookie_uses::note(conn, account.id, &digest, now).await?;
        }
        Ok(true)
    }

    fn holds(&self, core: &Core, imported: &Imported) -> bool {
        let (settings, now) = (&core.settings.devise, core.now());
        let is = |stored: &Option<String>, claimed| {
            stored.as_ref().is_some_and(|own| same_secret(own, claimed))
        };
        let fits = match self {
            Self::Session(SessionClaim { salt, last_request_at, .. }) => {
                let idle = last_request_at.zip(settings.timeout_in);
                is(&imported.cookie_salt.clone().or(imported.salt.clone()), salt)
                    && idle.is_none_or(|(last, timeout)| now < last + timeout)
            }
            Self::Remember(RememberClaim { token, issued_at, .. }) => {
                is(&imported.remember_digest, &hex_digest(token))
                    && *issued_at > now - settings.remember_for
                    && *issued_at > imported.remember_created_at.unwrap_or(now)
            }
        };
        fits && !imported.cookies_ended
    }
}

pub struct Keys {
    cookies: Option<Cookies>,
    pub tokens: Option<TokenDigests>,
}

impl Keys {
    pub fn new(settings: &config::Devise) -> Self {
        let cookies = settings.secret_key_base.as_ref().map(Cookies::new);
        Self { cookies, tokens: settings.secret_key().map(TokenDigests::new) }
    }
}
