//! What an app asks for and may have, and the grant that records it.

use std::collections::BTreeSet;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use url::Url;

use super::apps::{App, Source};
use super::claims;
use crate::config::{GrantType, Resource, caps};
use crate::crypto::random_text;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::orgs;
use crate::rules::passwords::reauthentication;
use crate::store::Connection;
use crate::store::events::Event;
use crate::store::oidc::app_sessions::{self, AppSession};
use crate::store::oidc::consents::{self, Consent};
use crate::store::oidc::grants::AppGrant;
use crate::store::oidc::{apps, grants};

pub const OPENID_SCOPES: [&str; 6] =
    ["openid", "orgs", "profile", "email", "groups", "offline_access"];
pub const INVALID_TARGET: Refusal =
    Refusal::OAuth("invalid_target", "Name one resource that this client may use.");

/// How long a grant waits to be collected.
const UNCOLLECTED: Duration = Duration::from_secs(20 * 60);

#[derive(Clone, Serialize, Deserialize)]
pub struct Access {
    pub scopes: Vec<String>,
    /// Its name in the settings.
    pub resource: Option<String>,
    /// The id or slug of the one organisation that it is for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub org: Option<String>,
}

impl Access {
    /// Scopes that the app may not have are dropped. With no `scope`, a resource brings its own.
    pub fn read(
        core: &Core,
        app: &App,
        scope: Option<&str>,
        resources: &[&str],
    ) -> Result<Self, Refusal> {
        let named = resource_named(core, resources)?;
        let is_own = |scope: &&String| {
            app.scopes.contains(scope) && named.is_none_or(|(_, api)| api.scopes.contains(scope))
        };
        if named.is_some_and(|(_, api)| !app.may_reach(api)) {
            return Err(INVALID_TARGET);
        }
        let asked: BTreeSet<String> = match scope {
            Some(scope) => scope.split(' ').map(Into::into).collect(),
            None => named.iter().flat_map(|(_, api)| api.scopes.clone()).collect(),
        };
        let is_openids = |scope: &str| {
            OPENID_SCOPES.contains(&scope)
                && (scope != "offline_access" || app.may_use(GrantType::RefreshToken))
        };
        let scopes =
            asked.iter().filter(|scope| is_own(scope) || is_openids(scope)).cloned().collect();
        Ok(Self { scopes, resource: named.map(|(name, _)| name.clone()), org: None })
    }

    pub fn has(&self, scope: &str) -> bool {
        self.scopes.iter().any(|own| own == scope)
    }

    /// Clients of plain OAuth, such as MCP's, expect to refresh without asking.
    pub fn is_offline(&self, app: &App) -> bool {
        app.may_use(GrantType::RefreshToken) && (self.has("offline_access") || !self.has("openid"))
    }

    /// What the user is asked to allow, which names a refresh token even where the app did not.
    pub fn to_allow(&self, app: &App) -> BTreeSet<&str> {
        self.scopes
            .iter()
            .map(String::as_str)
            .chain(self.is_offline(app).then_some("offline_access"))
            .collect()
    }

    pub fn is_within(&self, app: &App, consent: &Consent) -> bool {
        self.to_allow(app).iter().all(|scope| consent.scopes.iter().any(|given| given == scope))
            && self.resource.iter().all(|name| consent.resources.contains(name))
    }
}

/// Drops the scopes that an operator has taken from the app, or from the resource, since they were granted.
pub fn keep_allowed(core: &Core, app: &App, resource: Option<&str>, scopes: &mut Vec<String>) {
    let api = resource.and_then(|name| core.settings.oidc.resources.get(name));
    scopes.retain(|scope| {
        OPENID_SCOPES.contains(&scope.as_str())
            || (app.scopes.contains(scope) && api.is_none_or(|api| api.scopes.contains(scope)))
    });
}

pub fn resource_named<'a>(
    core: &'a Core,
    urls: &[&str],
) -> Result<Option<(&'a String, &'a Resource)>, Refusal> {
    let Some(first) = urls.first() else {
        return Ok(None);
    };
    let asked = Url::parse(first)
        .ok()
        .filter(|_| urls.iter().all(|url| url == first))
        .ok_or(INVALID_TARGET)?;
    let known = core
        .settings
        .oidc
        .resources
        .iter()
        .find(|(_, api)| Url::parse(&api.url).as_ref() == Ok(&asked));
    known.map(Some).ok_or(INVALID_TARGET)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Recipient {
    ThisBrowser,
    AnotherDevice,
}

/// A user's grant begins only here, from a browser's session, so locks and factors hold for every app.
pub async fn grant(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    app: &App,
    access: &Access,
    to: Recipient,
) -> Outcome<AppGrant> {
    let account = reauthentication::hold_own_account(core, conn, caller).await?;
    let (session, now) = (&caller.require_session()?.session, core.now());
    if !app.is_for(core, &account) {
        return Err(Refusal::AppNotForYou.into());
    }

    let before = consents::find(conn, account.id, &app.id).await?;
    if before.is_none() {
        require_room_for_an_app(core, conn, account.id).await?;
    }
    if !before.as_ref().is_some_and(|consent| access.is_within(app, consent)) {
        let (scopes, resources) =
            before.map(|consent| (consent.scopes, consent.resources)).unwrap_or_default();
        let scopes = BTreeSet::from_iter(
            scopes.into_iter().chain(access.to_allow(app).into_iter().map(Into::into)),
        );
        let resources = BTreeSet::from_iter(resources.into_iter().chain(access.resource.clone()));
        let (scopes, resources) = (scopes.into_iter().collect(), resources.into_iter().collect());
        consents::save(
            conn,
            &Consent {
                account_id: account.id,
                app_id: app.id.clone(),
                scopes,
                resources,
                created_at: now,
            },
        )
        .await?;
        caller.record(core, conn, &account, Event::AccessGranted { name: app.label() }).await?;
    }
    keep_app(core, conn, app).await?;

    let (realm, app_id, is_offline) =
        (account.realm.clone(), app.id.clone(), access.is_offline(app));
    let mut sid = random_text::<15>();
    if to == Recipient::ThisBrowser {
        let joined = AppSession {
            realm: realm.clone(),
            app_id: app_id.clone(),
            subject: claims::subject(&account),
            sid,
        };
        sid = app_sessions::join(conn, session.id, &joined).await?;
    }
    let membership_id = match &access.org {
        Some(org) => Some(orgs::hold_membership(core, conn, &account, org).await?),
        None => None,
    };
    let grant = AppGrant {
        id: 0,
        realm,
        app_id,
        account_id: Some(account.id),
        revocation_epoch: account.revocation_epoch,
        session_id: (to == Recipient::ThisBrowser && !is_offline).then_some(session.id),
        sid,
        scopes: access.scopes.clone(),
        resource: access.resource.clone(),
        is_offline,
        auth_time: session.signed_in_at,
        expires_at: now + UNCOLLECTED,
        membership_id,
    };
    grants::make_room(conn, account.id, &app.id).await?;
    Ok(grants::insert(conn, grant).await?)
}

/// A user cannot remove an app that no longer exists, so such a consent gives up its place.
async fn require_room_for_an_app(
    core: &Core,
    conn: &mut Connection,
    account_id: i64,
) -> Outcome<()> {
    let allowed = consents::of_account(conn, account_id).await?;
    if allowed.len() < caps::ALLOWED_APPS {
        return Ok(());
    }
    for Consent { app_id, .. } in allowed.iter().rev().take(caps::ALLOWED_APPS) {
        if super::apps::find(core, conn, app_id).await?.is_none() {
            return Ok(consents::delete(conn, account_id, app_id).await.map(drop)?);
        }
    }
    Err(Refusal::TooManyApps.into())
}

/// An app that has registered itself is forgotten some time after its last token would expire.
pub async fn keep_app(core: &Core, conn: &mut Connection, app: &App) -> Outcome<()> {
    if app.source == Source::Itself {
        apps::keep_until(
            conn,
            &app.realm,
            &app.id,
            core.after(3 * core.settings.oidc.refresh_lifetime),
        )
        .await?;
    }
    Ok(())
}
