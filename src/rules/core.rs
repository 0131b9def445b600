//! One instance of Doorstep: all that its flows work with.

use std::collections::HashMap;
use std::ops::Deref;
use std::sync::Arc;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use secrecy::SecretString;
use tokio::sync::Notify;
use webauthn_rs::{Webauthn, WebauthnBuilder};

use super::hooks::{self, Hooks};
use super::rate_limits::Limits;
use super::return_to::ReturnTo;
use super::{audit_log, rails_cookies};
use crate::assets::Assets;
use crate::config::urls::{Urls, paths};
use crate::config::{Feature, Realm, Settings, bad_setting};
use crate::crypto::keyring::Keyring;
use crate::crypto::signing_key::SigningKey;
use crate::error::{Error, Outcome};
use crate::mail::Mailer;
use crate::outbound::breach_list::BreachList;
use crate::outbound::oauth::Provider;
use crate::outbound::webhook::Poster;
use crate::store::accounts::{self, Account};
use crate::store::oidc::apps;
use crate::store::postgres::checkup;
use crate::store::{Connection, Database};
use crate::system::clock::{self, Clock, Time};
use crate::system::metrics::Metrics;
use crate::system::shares::Shares;
use crate::system::work_pool::WorkPool;
use crate::words::{Languages, Words};

/// At cost 12, the last in line waits about four seconds.
const HASHES_WAITING_PER_THREAD: usize = 16;
/// Even a small machine takes a burst.
const FEWEST_WAITING: usize = 32;
/// Each is held in memory. One is decoded at a time, since the largest take hundreds of megabytes.
const UPLOADS_AT_ONCE: usize = 16;
/// Of uploads, and of exports. The second is for a retry while the first is stalled.
const TRANSFERS_PER_ACCOUNT: usize = 2;

/// The instance, seen from one of its realms and in one of its languages. Clones are cheap.
#[derive(Clone)]
pub struct Core {
    pub realm: Arc<Realm>,
    pub urls: Arc<Urls>,
    pub words: Arc<Words>,
    owns_all_realms: bool,
    shared: Arc<Shared>,
}

impl Deref for Core {
    type Target = Shared;

    fn deref(&self) -> &Shared {
        &self.shared
    }
}

/// What all realms work with.
pub struct Shared {
    pub settings: Settings,
    pub languages: Languages,
    pub assets: Assets,
    pub keys: Keyring,
    pub db: Database,
    pub mailer: Mailer,
    pub metrics: Metrics,
    realms: Vec<(Arc<Realm>, Arc<Urls>)>,
    providers: Vec<Provider>,
    clock: Arc<dyn Clock>,
    pub hooks: Hooks,
    pub relying_party: Option<Webauthn>,
    pub devise: rails_cookies::Keys,
    poster: OnceLock<Poster>,
    /// The key that last signed for apps, decrypted.
    pub signer: std::sync::Mutex<Option<Arc<SigningKey>>>,
    /// Keeps a burst of first requests from each making a key.
    pub making_a_signer: tokio::sync::Mutex<()>,
    pub has_stored_apps: AtomicBool,
    pub hashing: WorkPool,
    /// How long each decoy of an imported hash takes to check.
    pub decoy_times: std::sync::Mutex<HashMap<String, Duration>>,
    pub breach_list: Option<BreachList>,
    pub decoding: WorkPool,
    pub uploads: Shares,
    pub exports: Shares,
    pub limits: Limits,
    pub queued: Notify,
}

impl Core {
    /// Seen from the default realm, in the default language.
    pub async fn new(
        settings: Settings,
        database_url: &SecretString,
        clock: Arc<dyn Clock>,
        hooks: Hooks,
    ) -> Result<Self, Error> {
        let core = Self::unconnected(settings, database_url, clock, hooks)?;
        core.db.migrate().await?;
        let mut conn = core.db.connection().await?;
        for (realm, _) in &core.realms {
            accounts::add_realm(&mut conn, &realm.name).await?;
        }
        checkup::note_key(&mut conn, &core.keys.newest().id()).await?;
        core.has_stored_apps.store(apps::any_of_operators(&mut conn).await?, Ordering::Relaxed);
        Ok(core)
    }

    /// As far as it can be set up without asking the database.
    pub fn unconnected(
        settings: Settings,
        database_url: &SecretString,
        clock: Arc<dyn Clock>,
        hooks: Hooks,
    ) -> Result<Self, Error> {
        let keys = Keyring::of(&settings)?;
        let threads = settings.passwords.threads.get();
        let with_urls = |realm| (Urls::new(settings.base_url(), &realm).into(), realm);
        let realms = settings.realms().into_iter().map(with_urls);

        let shared = Arc::new(Shared {
            realms: realms.map(|(urls, realm)| (realm.into(), urls)).collect(),
            providers: Provider::all(&settings)?,
            languages: Languages::load(&settings)?,
            assets: Assets::load(&settings.appearance)?,
            mailer: Mailer::new(&settings)?,
            poster: OnceLock::new(),
            signer: Default::default(),
            making_a_signer: Default::default(),
            has_stored_apps: false.into(),
            db: Database::new(database_url, &settings)?,
            decoy_times: Default::default(),
            breach_list: settings
                .passwords
                .breach_list
                .as_deref()
                .map(BreachList::new)
                .transpose()?,
            hashing: WorkPool::new(
                threads,
                FEWEST_WAITING.max(threads * HASHES_WAITING_PER_THREAD),
            ),
            decoding: WorkPool::new(1, UPLOADS_AT_ONCE),
            uploads: Shares::of(UPLOADS_AT_ONCE, TRANSFERS_PER_ACCOUNT),
            exports: Shares::of(usize::MAX, TRANSFERS_PER_ACCOUNT),
            limits: Limits::new(&settings, &clock),
            devise: rails_cookies::Keys::new(&settings.devise),
            relying_party: relying_party(&settings),
            metrics: Metrics::new(),
            queued: Notify::new(),
            keys,
            clock,
            hooks,
            settings,
        });
        let ((realm, urls), words) = (shared.realms[0].clone(), shared.languages.all()[0].clone());
        let core = Self { realm, urls, words, owns_all_realms: false, shared };
        match &core.settings.home_url {
            Some(url) if ReturnTo::parse(&core, url).is_none() => Err(bad_setting(
                "home_url",
                "it must be a path like \"/\", or a URL that `allowed_redirects` covers",
            )),
            _ => Ok(core),
        }
    }

    /// The default realm comes first.
    pub fn all_realms(&self) -> impl Iterator<Item = Self> {
        let seen_from =
            |(realm, urls)| Self { realm, urls, owns_all_realms: false, ..self.clone() };
        self.realms.iter().cloned().map(seen_from)
    }

    pub fn in_realm(&self, name: &str) -> Result<Self, Error> {
        let found = self.all_realms().find(|core| core.realm.name == name);
        found.ok_or_else(|| Error::new(format!("the realm `{name}` is not in the settings")))
    }

    /// For finding out whose token this is, where any realm's will do.
    pub fn across_realms(&self) -> Self {
        Self { owns_all_realms: true, ..self.clone() }
    }

    /// Whatever finds an account by a token asks this, so that nothing works in another realm.
    pub fn owns(&self, account: &Account) -> bool {
        self.owns_realm(&account.realm)
    }

    pub fn owns_realm(&self, name: &str) -> bool {
        let is_declared = || self.realms.iter().any(|(realm, _)| realm.name == name);
        name == self.realm.name || (self.owns_all_realms && is_declared())
    }

    /// In the first of these languages that the site has, and otherwise as before.
    pub fn speaking(&self, preferred: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let words = preferred.into_iter().find_map(|tag| self.languages.closest_to(tag.as_ref()));
        Self { words: words.unwrap_or(&self.words).clone(), ..self.clone() }
    }

    /// Where a user goes who has nowhere else to go.
    pub fn home(&self) -> String {
        match self.settings.home_url.as_ref().and_then(|url| ReturnTo::parse(self, url)) {
            Some(url) => url.as_str().into(),
            None if self.urls.offers(paths::HOME) => self.urls.path(paths::HOME),
            None => self.urls.site_path(paths::HOME),
        }
    }

    pub fn providers(&self) -> &[Provider] {
        if self.realm.has(Feature::Oauth) { &self.shared.providers } else { &[] }
    }

    pub fn provider(&self, name: &str) -> Option<&Provider> {
        self.providers().iter().find(|provider| provider.name == name)
    }

    /// One that has left the settings goes by its name.
    pub fn provider_label<'a>(&'a self, name: &'a str) -> &'a str {
        self.provider(name).map_or(name, |provider| &provider.label)
    }

    /// Made when it is first needed, since it loads the system's certificates.
    pub fn poster(&self) -> Result<&Poster, Error> {
        match self.poster.get() {
            Some(poster) => Ok(poster),
            None => Poster::new(self.settings.limits.webhook_timeout)
                .map(|new| self.poster.get_or_init(|| new)),
        }
    }

    pub fn hashes_under_way(&self) -> usize {
        self.hashing.under_way()
    }

    pub fn now(&self) -> Time {
        self.clock.now()
    }

    pub fn after(&self, lifetime: Duration) -> Time {
        clock::after(self.now(), lifetime)
    }

    /// The transaction of a flow. A refusal rolls it back, as a fault does. With hooks, `work` runs
    /// more than once, so it must change nothing but the database.
    pub async fn transact<T>(
        &self,
        work: impl AsyncFnOnce(&mut Connection) -> Outcome<T> + Clone,
    ) -> Outcome<T> {
        let settled = async move |conn: &mut Connection| {
            let result = work(conn).await?;
            hooks::require_answers()?;
            audit_log::settle(self, conn).await.map(|()| result)
        };
        hooks::around(self, move || self.db.transact(settled.clone())).await
    }
}

/// `None` if `base_url` is an IP address, or plain HTTP on another host than localhost.
pub fn relying_party(settings: &Settings) -> Option<Webauthn> {
    let origin = settings.base_url().join("/").ok()?;
    let domain =
        origin.domain().filter(|&domain| origin.scheme() == "https" || domain == "localhost")?;
    WebauthnBuilder::new(domain, &origin).ok()?.rp_name(&settings.site_name).build().ok()
}
