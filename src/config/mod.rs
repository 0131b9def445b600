//! The settings and their defaults. `docs/configuration.md` describes each.

mod appearance;
pub(crate) mod caps;
mod check;
pub mod colour;
mod devise;
mod environment;
mod load;
mod oidc;
mod profile;
mod providers;
mod realms;
mod roles;
mod token_api;
pub mod urls;
mod values;
mod warnings;
mod webhooks;

use std::collections::BTreeMap;
use std::net::{Ipv4Addr, SocketAddr};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use lettre::message::Mailbox;
use secrecy::SecretString;
use serde::Deserialize;
use url::Url;

pub(crate) use self::appearance::Appearance;
pub(crate) use self::devise::{Devise, Encryptor};
pub(crate) use self::oidc::{App, GrantType, Oidc, Resource};
pub(crate) use self::profile::{FieldType, ProfileField, Terms};
pub(crate) use self::providers::{ClientAuth, Fields, Preset, Provider};
pub(crate) use self::realms::{DEFAULT_REALM, FactorRule, Feature, Group, Realm};
pub(crate) use self::roles::{Creators, MANAGE_MEMBERS, MANAGE_ORG, OWNER, Orgs, Roles};
pub(crate) use self::token_api::{PasswordCheck, TokenApi};
pub(crate) use self::values::{AllowedRedirect, LogFormat, Network, Requirement, Section, SignUp};
pub(crate) use self::webhooks::{HttpHook, LONGEST_HOOK, OnFailure, Webhook, WebhookEvent};
use crate::error::Error;

pub(crate) const MAX_PASSWORD_LENGTH: usize = 256;
pub(crate) const MIN_KEY_LENGTH: usize = 32;
pub(crate) const NEW_DEVICE_TOPIC: &str = "new_device";
pub(crate) const TOKEN_EXPIRY_TOPIC: &str = "token_expiry";
pub(crate) const BUILT_IN_TOPICS: [&str; 2] = [NEW_DEVICE_TOPIC, TOKEN_EXPIRY_TOPIC];

/// Checked settings, from [`Config::load`] or [`Config::from_toml`].
#[derive(Clone, Debug)]
pub struct Config(pub(crate) Settings);

#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Settings {
    #[serde(deserialize_with = "values::listen")]
    pub listen: SocketAddr,
    #[serde(deserialize_with = "values::optional_listen")]
    pub metrics_listen: Option<SocketAddr>,
    pub log_format: LogFormat,
    #[serde(deserialize_with = "values::base_url")]
    base_url: Option<Url>,
    pub site_name: String,
    pub home_url: Option<String>,
    pub appearance: Appearance,
    #[serde(deserialize_with = "values::path")]
    data_dir: Option<PathBuf>,
    pub database_url: Option<SecretString>,
    #[serde(deserialize_with = "values::list")]
    pub secret_keys: Vec<SecretString>,
    #[serde(deserialize_with = "values::list")]
    pub trusted_proxies: Vec<Network>,
    #[serde(deserialize_with = "values::list")]
    pub allowed_redirects: Vec<AllowedRedirect>,
    pub accounts: Accounts,
    pub passwords: Passwords,
    pub sessions: Sessions,
    pub links: Links,
    pub mail: Mail,
    pub limits: Limits,
    pub tokens: Tokens,
    pub notifications: Notifications,
    pub token_api: TokenApi,
    realms: BTreeMap<String, realms::Declared>,
    pub groups: BTreeMap<String, Group>,
    pub oauth: BTreeMap<String, Provider>,
    pub webhooks: BTreeMap<String, Webhook>,
    pub hook: Option<HttpHook>,
    pub apps: BTreeMap<String, App>,
    pub oidc: Oidc,
    pub roles: Roles,
    pub orgs: Orgs,
    #[serde(deserialize_with = "values::in_order")]
    pub profile: Vec<(String, ProfileField)>,
    pub terms: Option<Terms>,
    pub devise: Devise,
    pub postgres: Postgres,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Accounts {
    #[serde(deserialize_with = "values::list")]
    pub require: Vec<Requirement>,
    pub signup: SignUp,
    #[serde(deserialize_with = "values::list")]
    pub domains: Vec<String>,
    #[serde(deserialize_with = "values::list")]
    pub blocked_domains: Vec<String>,
    #[serde(deserialize_with = "values::lifetime")]
    pub keep_events: Duration,
    #[serde(deserialize_with = "values::duration")]
    pub hold_usernames: Duration,
    #[serde(deserialize_with = "values::list")]
    pub turn_off: Vec<Section>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Passwords {
    pub cost: u32,
    pub min_length: usize,
    pub threads: NonZeroUsize,
    pub on_pages: bool,
    pub breach_list: Option<String>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Sessions {
    #[serde(deserialize_with = "values::lifetime")]
    pub lifetime: Duration,
    #[serde(deserialize_with = "values::lifetime")]
    pub remember_for: Duration,
    #[serde(deserialize_with = "values::optional_lifetime")]
    pub idle_timeout: Option<Duration>,
    /// What the names of all cookies begin with.
    pub cookie_name: String,
    pub cookie_domain: Option<String>,
    #[serde(deserialize_with = "values::list")]
    pub imported_cookies: Vec<String>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Links {
    #[serde(deserialize_with = "values::lifetime")]
    pub undo_lifetime: Duration,
    #[serde(deserialize_with = "values::lifetime")]
    pub lifetime: Duration,
    pub end_at_sign_in: bool,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Mail {
    pub smtp_url: Option<SecretString>,
    #[serde(deserialize_with = "values::path")]
    pub ca_file: Option<PathBuf>,
    #[serde(deserialize_with = "values::path")]
    pub dir: Option<PathBuf>,
    #[serde(deserialize_with = "values::mailbox")]
    pub from: Option<Mailbox>,
    #[serde(deserialize_with = "values::duration")]
    pub min_interval: Duration,
    #[serde(deserialize_with = "values::lifetime")]
    pub timeout: Duration,
    pub connections: Option<NonZeroUsize>,
    pub oauth: Option<MailOauth>,
}

/// Client credentials for XOAUTH2.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct MailOauth {
    pub token_url: String,
    pub client_id: String,
    pub client_secret: SecretString,
    pub scope: Option<String>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Limits {
    pub per_client_per_minute: u32,
    #[serde(deserialize_with = "values::lifetime")]
    pub provider_timeout: Duration,
    #[serde(deserialize_with = "values::lifetime")]
    pub webhook_timeout: Duration,
    #[serde(deserialize_with = "values::lifetime")]
    pub database_timeout: Duration,
    pub database_connections: usize,
    #[serde(deserialize_with = "values::lifetime")]
    pub keep_alive: Duration,
    #[serde(deserialize_with = "values::lifetime")]
    pub request_timeout: Duration,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Postgres {
    #[serde(deserialize_with = "values::path")]
    pub bin_dir: Option<PathBuf>,
    pub mirror: Option<SecretString>,
    pub sha256: Option<String>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Tokens {
    #[serde(deserialize_with = "values::list")]
    pub scopes: Vec<String>,
    pub allow_parameters: bool,
    pub cell: u64,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Notifications {
    /// An app's own: names, and labels for the page.
    pub topics: BTreeMap<String, String>,
}

const USUAL_PORT: u16 = 8080;
const MINUTE: Duration = Duration::from_secs(60);
const DAY: Duration = Duration::from_secs(24 * 60 * 60);

impl Default for Settings {
    fn default() -> Self {
        Self {
            listen: (Ipv4Addr::LOCALHOST, USUAL_PORT).into(),
            metrics_listen: None,
            log_format: LogFormat::Text,
            base_url: None,
            site_name: "Doorstep".into(),
            home_url: None,
            appearance: Appearance::default(),
            data_dir: None,
            database_url: None,
            secret_keys: Vec::new(),
            trusted_proxies: Vec::new(),
            allowed_redirects: Vec::new(),
            accounts: Accounts::default(),
            passwords: Passwords::default(),
            sessions: Sessions::default(),
            links: Links::default(),
            mail: Mail::default(),
            limits: Limits::default(),
            tokens: Tokens::default(),
            notifications: Notifications::default(),
            token_api: TokenApi::default(),
            realms: BTreeMap::new(),
            groups: BTreeMap::new(),
            oauth: BTreeMap::new(),
            webhooks: BTreeMap::new(),
            hook: None,
            orgs: Orgs::default(),
            apps: BTreeMap::new(),
            oidc: Oidc::default(),
            roles: Roles::default(),
            profile: Vec::new(),
            terms: None,
            devise: Devise::default(),
            postgres: Postgres::default(),
        }
    }
}

impl Default for Accounts {
    fn default() -> Self {
        Self {
            require: vec![Requirement::Username, Requirement::Password],
            signup: SignUp::Open,
            domains: Vec::new(),
            blocked_domains: Vec::new(),
            keep_events: 365 * DAY,
            hold_usernames: 30 * DAY,
            turn_off: Vec::new(),
        }
    }
}

impl Default for Passwords {
    fn default() -> Self {
        // The other half keeps session checks going through a flood of sign-ins.
        let half = std::thread::available_parallelism().map_or(1, |cores| cores.get() / 2);
        Self {
            cost: 12,
            min_length: 12,
            on_pages: true,
            breach_list: None,
            threads: NonZeroUsize::new(half).unwrap_or(NonZeroUsize::MIN),
        }
    }
}

impl Default for Sessions {
    fn default() -> Self {
        let imported_cookies =
            ["sessionid", "better-auth.session_token", "__Secure-better-auth.session_token"]
                .map(Into::into)
                .into();
        Self {
            lifetime: DAY,
            remember_for: 30 * DAY,
            idle_timeout: None,
            cookie_name: "doorstep".into(),
            cookie_domain: None,
            imported_cookies,
        }
    }
}

impl Default for Links {
    fn default() -> Self {
        Self { lifetime: 20 * MINUTE, undo_lifetime: 7 * DAY, end_at_sign_in: false }
    }
}

impl Default for Mail {
    fn default() -> Self {
        Self {
            smtp_url: None,
            ca_file: None,
            dir: None,
            from: None,
            min_interval: MINUTE,
            timeout: MINUTE / 2,
            connections: None,
            oauth: None,
        }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            per_client_per_minute: 30,
            provider_timeout: Duration::from_secs(10),
            webhook_timeout: Webhook::USUAL_TIMEOUT,
            database_timeout: Duration::from_secs(3),
            database_connections: 18,
            // A balancer that keeps its idle connections for 60 seconds has to be the one to close them.
            keep_alive: Duration::from_secs(75),
            request_timeout: MINUTE / 2,
        }
    }
}

impl Default for Tokens {
    fn default() -> Self {
        Self { scopes: vec!["read".into(), "write".into()], allow_parameters: false, cell: 1 }
    }
}

impl Settings {
    pub fn base_url(&self) -> Url {
        self.base_url.clone().unwrap_or_else(|| {
            Url::parse(&format!("http://localhost:{}", self.listen.port()))
                .expect("localhost with a port is a URL")
        })
    }

    /// Replaces the path of `base_url`.
    pub fn mount(&mut self, prefix: &str) -> Result<(), Error> {
        let prefix = prefix.trim_end_matches('/');
        if !realms::is_path(prefix) {
            return Err(Error::new(format!(
                "cannot mount at {prefix:?}: use a path like \"/accounts\""
            )));
        }
        let mut url = self.base_url();
        url.set_path(prefix);
        self.base_url = Some(url);
        Ok(())
    }

    /// Whether a browser sends the session cookie to this host.
    pub fn cookie_reaches(&self, host: &str) -> bool {
        match self.sessions.cookie_domain.as_deref().map(|domain| domain.trim_start_matches('.')) {
            Some(domain) => host == domain || host.ends_with(&format!(".{domain}")),
            None => self.base_url().host_str() == Some(host),
        }
    }

    pub fn data_dir(&self) -> Result<PathBuf, Error> {
        let dir = match &self.data_dir {
            Some(dir) => std::path::absolute(dir).ok(),
            // Postgres will not run as root, and its user cannot reach root's home.
            None if nix::unistd::geteuid().is_root() => Some("/var/lib/doorstep".into()),
            None => dirs::data_dir().map(|dir| dir.join("doorstep")),
        };
        dir.ok_or_else(|| bad_setting("data_dir", "set it to a folder to keep data in"))
    }
}

pub(crate) fn bad_setting(name: &str, why: impl std::fmt::Display) -> Error {
    Error::new(format!("bad setting `{name}`: {why}"))
}
