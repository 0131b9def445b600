//! The formats of apps' codes and tokens, and the one rule for whether one is alive.

use super::access;
use super::apps::App;
use crate::crypto::jwt::Jwt;
use crate::crypto::{digest, random_text};
use crate::error::Error;
use crate::error::refusal::Refusal;
use crate::rules::{Core, account_status, required_factor};
use crate::store::accounts::Account;
use crate::store::oidc::grants::{AppGrant, AppToken, Found};
use crate::system::clock::Time;

pub const INVALID_GRANT: Refusal = Refusal::OAuth(
    "invalid_grant",
    "It is unknown, used, expired, revoked, or from another request.",
);
pub const JWT_ACCESS_TOKEN: &str = "at+jwt";

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Code,
    Access,
    Refresh,
}

impl Kind {
    /// Stored, so it never changes.
    fn name(self) -> &'static str {
        match self {
            Self::Code => "code",
            Self::Access => "access",
            Self::Refresh => "refresh",
        }
    }

    /// The digit is the version of the format.
    fn prefix(self) -> &'static str {
        match self {
            Self::Code => "dsc_1",
            Self::Access => "dsa_1",
            Self::Refresh => "dsr_1",
        }
    }

    pub fn is_that_of(self, token: &AppToken) -> bool {
        token.kind == self.name()
    }

    pub fn generate(self) -> String {
        format!("{}{}", self.prefix(), random_text::<30>())
    }

    pub fn row(self, core: &Core, token: &str, grant: &AppGrant, expires_at: Time) -> AppToken {
        AppToken {
            digest: digest(token).into(),
            grant_id: grant.id,
            kind: self.name().into(),
            scopes: grant.scopes.clone(),
            created_at: core.now(),
            expires_at,
            ..AppToken::default()
        }
    }
}

/// By its looks alone.
pub fn is_an_access_token(core: &Core, token: &str) -> bool {
    let is_ours = |jwt: Jwt| {
        jwt.header["typ"] == JWT_ACCESS_TOKEN
            && core.all_realms().any(|realm| jwt.claims["iss"] == realm.urls.issuer())
    };
    token.starts_with(Kind::Access.prefix()) || Jwt::parse(token).is_some_and(is_ours)
}

/// A code or token that has not expired, of a grant that holds. It may have been used.
pub struct Live {
    pub token: AppToken,
    pub grant: AppGrant,
    pub account: Option<Account>,
    pub app: App,
}

impl Live {
    pub fn is(&self, kind: Kind) -> bool {
        kind.is_that_of(&self.token)
    }
}

/// Alive or not. A JWT is found by its digest as well, so that it dies with its grant.
pub async fn stored(core: &Core, presented: &str) -> Result<Option<Found>, Error> {
    core.db.lookups.find(&digest(presented)).await
}

pub async fn find(core: &Core, presented: &str) -> Result<Option<Live>, Error> {
    Ok(stored(core, presented).await?.and_then(|Found { mut token, grant, account, app }| {
        let app = App::resolve(core, &grant.realm, &grant.app_id, app)?;
        access::keep_allowed(core, &app, grant.resource.as_deref(), &mut token.scopes);
        (core.now() < token.expires_at && holds(core, &grant, &app, account.as_ref()))
            .then_some(Live { token, grant, account, app })
    }))
}

pub fn holds(core: &Core, grant: &AppGrant, app: &App, account: Option<&Account>) -> bool {
    let stands = |account: &Account| {
        account.revocation_epoch == grant.revocation_epoch
            && account_status::obstacle(core, account).is_none()
            && !required_factor::is_overdue(core, account)
            && app.is_for(core, account)
    };
    core.owns_realm(&grant.realm)
        && grant.account_id == account.map(|account| account.id)
        && account.is_none_or(stands)
        && (grant.membership_id.is_none() || core.realm.has_orgs)
        && grant.resource.iter().all(|name| {
            core.settings.oidc.resources.get(name).is_some_and(|api| app.may_reach(api))
        })
}
