//! Finding an app, wherever it is registered, and telling whether a request is from it.

use std::ops::Deref;
use std::sync::atomic::Ordering;

use secrecy::ExposeSecret;
use serde::Deserialize;

use crate::config::{self, GrantType, Resource};
use crate::crypto::{hex_digest, same_secret};
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::rules::Core;
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::jobs::sweeps;
use crate::store::oidc::apps::{self, StoredApp};

pub const INVALID_CLIENT: Refusal =
    Refusal::OAuth("invalid_client", "The client is unknown, or its secret is wrong.");

#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Settings,
    Operator,
    /// Anyone may have registered it, under any name.
    Itself,
}

#[derive(Clone)]
pub struct App {
    pub id: String,
    pub source: Source,
    secret_digest: Option<String>,
    details: config::App,
}

impl Deref for App {
    type Target = config::App;

    fn deref(&self) -> &config::App {
        &self.details
    }
}

impl App {
    /// The settings win over a row with the same id.
    pub fn resolve(core: &Core, realm: &str, id: &str, stored: Option<StoredApp>) -> Option<Self> {
        if let Some(details) = core.settings.apps.get(id).filter(|app| app.realm == realm) {
            let secret_digest =
                details.secret.as_ref().map(|secret| hex_digest(secret.expose_secret()));
            return Some(Self {
                id: id.into(),
                source: Source::Settings,
                secret_digest,
                details: details.clone(),
            });
        }
        let (StoredApp { id, secret_digest, details, expires_at, .. }, oidc) =
            (stored?, &core.settings.oidc);
        let is_allowed =
            if is_named_by_url(&id) { oidc.metadata_documents } else { oidc.dynamic_registration };
        let source = match expires_at {
            None => Source::Operator,
            Some(end) if is_allowed && core.now() < end => Source::Itself,
            Some(_) => return None,
        };
        Some(Self { id, source, secret_digest, details: config::App::deserialize(details).ok()? })
    }

    pub fn label(&self) -> &str {
        self.name.as_deref().unwrap_or(&self.id)
    }

    pub fn is_public(&self) -> bool {
        self.secret_digest.is_none()
    }

    pub fn may_use(&self, grant: GrantType) -> bool {
        self.grants.contains(&grant)
    }

    pub fn require(&self, grant: GrantType) -> Result<(), Refusal> {
        self.may_use(grant)
            .then_some(())
            .ok_or(Refusal::OAuth("unauthorized_client", "This client may not use this grant."))
    }

    /// A resource that has scopes is only for the apps that have one of them.
    pub fn may_reach(&self, api: &Resource) -> bool {
        api.scopes.is_empty() || api.scopes.iter().any(|scope| self.scopes.contains(scope))
    }

    pub fn is_for(&self, core: &Core, account: &Account) -> bool {
        self.role.iter().all(|role| core.settings.roles.is_held(role, &account.attributes.roles))
    }
}

pub fn is_named_by_url(id: &str) -> bool {
    id.starts_with("https://")
}

/// Without asking the database, so an app that another node has just stored may be missed.
pub fn are_known(core: &Core) -> bool {
    let (apps, oidc) = (&core.settings.apps, &core.settings.oidc);
    !apps.is_empty()
        || oidc.dynamic_registration
        || oidc.metadata_documents
        || core.has_stored_apps.load(Ordering::Relaxed)
}

/// Whether the site is a provider at all.
pub async fn are_there(core: &Core) -> Result<bool, Error> {
    if !are_known(core) && apps::any_of_operators(&mut *core.db.connection().await?).await? {
        core.has_stored_apps.store(true, Ordering::Relaxed);
    }
    Ok(are_known(core))
}

pub async fn find(core: &Core, conn: &mut Connection, id: &str) -> Result<Option<App>, Error> {
    let realm = &core.realm.name;
    Ok(App::resolve(core, realm, id, apps::find(conn, realm, id).await?))
}

/// Takes no connection for an app from the settings.
pub async fn look_up(core: &Core, id: &str) -> Result<Option<App>, Error> {
    match App::resolve(core, &core.realm.name, id, None) {
        None if !id.contains('\0') => find(core, &mut *core.db.connection().await?, id).await,
        found => Ok(found),
    }
}

/// Deletes what users granted to an earlier app of this id. Call it before the id is used again.
pub async fn finish_sweep(core: &Core, id: &str) -> Outcome<()> {
    let step =
        async |conn: &mut Connection| match sweeps::of_app(conn, &core.realm.name, id).await? {
            Some(sweep) => Ok(sweep.advance(conn).await.map(|_| true)?),
            None => Ok(false),
        };
    while core.db.transact(step).await? {}
    Ok(())
}

pub struct Credentials {
    pub id: String,
    /// The ways to read what was sent. Some libraries form-encode the halves of Basic, and some do not.
    pub secrets: Vec<String>,
}

pub async fn authenticate(core: &Core, Credentials { id, secrets }: &Credentials) -> Outcome<App> {
    let is_proved = |app: &App| match &app.secret_digest {
        Some(digest) => secrets.iter().any(|secret| same_secret(&hex_digest(secret), digest)),
        None => secrets.iter().all(String::is_empty),
    };
    Ok(look_up(core, id).await?.filter(is_proved).ok_or(INVALID_CLIENT)?)
}
