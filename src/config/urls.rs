//! The one builder of URLs. It knows `base_url` and never looks at a request.

use url::{Host, Url, form_urlencoded};

use super::{Feature, Realm, Section};

/// Paths below the prefix of a realm's pages.
pub mod paths {
    pub const HOME: &str = "/";
    pub const SIGNUP: &str = "/signup";
    pub const CONFIRM: &str = "/confirm";
    pub const CONFIRM_RESEND: &str = "/confirm/resend";
    pub const SIGNIN: &str = "/signin";
    pub const SIGNIN_LINK: &str = "/signin/link";
    pub const SIGNIN_CONTINUE: &str = "/signin/continue";
    pub const SIGNIN_PASSKEY: &str = "/signin/passkey";
    pub const SIGNIN_CHALLENGE: &str = "/signin/passkey/challenge";
    pub const FACTOR: &str = "/signin/factor";
    pub const BEGUN_ELSEWHERE: &str = "/signin/elsewhere";
    pub const SIGNOUT: &str = "/signout";
    pub const PASSWORD_FORGOT: &str = "/password/forgot";
    pub const PASSWORD_RESET: &str = "/password/reset";
    pub const MAIL_SENT: &str = "/sent";
    pub const EMAIL_CONFIRM: &str = "/email/confirm";
    pub const ACCOUNT: &str = "/account";
    pub const SETUP: &str = "/account/setup";
    pub const EMAIL: &str = "/account/email";
    pub const EMAIL_RESEND: &str = "/account/email/resend";
    pub const EMAIL_CANCEL: &str = "/account/email/cancel";
    pub const USERNAME: &str = "/account/username";
    pub const PROFILE: &str = "/account/profile";
    pub const PASSWORD: &str = "/account/password";
    pub const RENEW: &str = "/account/verify";
    pub const TOTP: &str = "/account/totp";
    pub const TOTP_REMOVE: &str = "/account/totp/remove";
    pub const RECOVERY_CODES: &str = "/account/recovery-codes";
    pub const PASSKEYS: &str = "/account/passkeys";
    pub const PASSKEYS_CHALLENGE: &str = "/account/passkeys/challenge";
    pub const PASSKEYS_RENAME: &str = "/account/passkeys/rename";
    pub const PASSKEYS_REMOVE: &str = "/account/passkeys/remove";
    pub const PICTURE: &str = "/account/picture";
    pub const PICTURE_REMOVE: &str = "/account/picture/remove";
    pub const PICTURE_UPLOAD: &str = "/picture";
    pub const PICTURE_DONE: &str = "/picture/done";
    pub const LANGUAGE: &str = "/account/language";
    pub const NOTIFICATIONS: &str = "/account/notifications";
    pub const TOKENS: &str = "/account/tokens";
    pub const TOKENS_REPLACE: &str = "/account/tokens/replace";
    pub const TOKENS_REVOKE: &str = "/account/tokens/revoke";
    pub const CONNECTIONS: &str = "/account/connections";
    pub const CONNECTIONS_REMOVE: &str = "/account/connections/remove";
    /// Followed by `/` and the name of a provider.
    pub const SIGNIN_WITH: &str = "/signin/with";
    pub const CONNECT_CALLBACK: &str = "/connect/callback";
    pub const CONNECT_EMAIL: &str = "/connect/email";
    pub const CONNECT_CONFIRM: &str = "/connect/confirm";
    pub const SESSIONS: &str = "/account/sessions";
    pub const ACTIVITY: &str = "/account/activity";
    pub const EXPORT: &str = "/account/export";
    pub const DELETE: &str = "/account/delete";
    pub const EMAIL_UNDO: &str = "/email/undo";
    pub const INVITATION: &str = "/invitation";
    pub const DEVISE_CONFIRM: &str = "/confirm/earlier";
    pub const DEVISE_UNLOCK: &str = "/unlock/earlier";
    pub const ADMIN: &str = "/admin";
    pub const ADMIN_ACCOUNTS: &str = "/admin/accounts";
    pub const ADMIN_INVITATIONS: &str = "/admin/invitations";
    pub const ADMIN_MAIL: &str = "/admin/mail";
    pub const ADMIN_SERVICE_KEYS: &str = "/admin/service-keys";
    pub const ADMIN_APPS: &str = "/admin/apps";
    pub const APPS: &str = "/account/apps";
    pub const AUTHORIZE: &str = "/oauth/authorize";
    pub const CONSENT: &str = "/oauth/consent";
    pub const USERINFO: &str = "/oauth/userinfo";
    pub const DEVICE: &str = "/device";
    pub const LOGOUT: &str = "/oauth/logout";
    pub const LOGOUT_CONFIRM: &str = "/oauth/logout/confirm";
    pub const ORGS: &str = "/orgs";
    pub const JOIN: &str = "/join";
    pub const ADMIN_ORGS: &str = "/admin/orgs";
    pub const ME: &str = "/api/me";
    pub const MY_PICTURE: &str = "/api/me/picture";
    pub const DEV_MAIL: &str = "/dev/mail";

    /// These show no page of their own. Each belongs to the one above it.
    pub const ACTIONS: [&str; 12] = [
        SIGNIN_PASSKEY,
        EMAIL_RESEND,
        EMAIL_CANCEL,
        TOTP_REMOVE,
        PASSKEYS_RENAME,
        PASSKEYS_REMOVE,
        PICTURE_REMOVE,
        TOKENS_REPLACE,
        TOKENS_REVOKE,
        CONNECTIONS_REMOVE,
        LOGOUT_CONFIRM,
        EXPORT,
    ];
}

#[derive(Clone, Debug)]
pub struct Urls {
    base: Url,
    origin: String,
    prefix: String,
    realm: Realm,
}

impl Urls {
    pub fn new(base: Url, realm: &Realm) -> Self {
        let origin = base.origin().ascii_serialization();
        let prefix = format!("{}{}", base.path().trim_end_matches('/'), realm.pages_path());
        Self { base, origin, prefix, realm: realm.clone() }
    }

    pub fn base(&self) -> &Url {
        &self.base
    }

    pub fn origin(&self) -> &str {
        &self.origin
    }

    /// The path that the site is mounted at: empty, or like `/accounts`.
    pub fn site_prefix(&self) -> &str {
        self.base.path().trim_end_matches('/')
    }

    pub fn is_https(&self) -> bool {
        self.base.scheme() == "https"
    }

    /// For what all realms share.
    pub fn site_path(&self, path: &str) -> String {
        format!("{}{path}", self.site_prefix())
    }

    /// Of this realm as an OpenID provider. It never ends in a slash.
    pub fn issuer(&self) -> String {
        format!("{}{}", self.origin, self.issuer_path())
    }

    pub fn issuer_path(&self) -> &str {
        if self.realm.name == super::DEFAULT_REALM { self.site_prefix() } else { &self.prefix }
    }

    pub fn api_path(&self, path: &str) -> String {
        self.site_path(&format!("{}{path}", self.realm.mount.as_deref().unwrap_or("")))
    }

    /// For pages and redirects.
    pub fn path(&self, path: &str) -> String {
        format!("{}{path}", self.prefix)
    }

    /// Whether this realm has that page. The routes go by this, and so does every link to one.
    pub fn offers(&self, path: &str) -> bool {
        use paths::*;
        let has = |feature| self.realm.has(feature);
        let has_pages = self.realm.pages.is_some();
        match path {
            EMAIL_CONFIRM | EMAIL_UNDO | NOTIFICATIONS | DEVISE_UNLOCK | FACTOR
            | SIGNIN_CHALLENGE => true,
            CONNECT_CALLBACK | CONNECT_EMAIL | CONNECT_CONFIRM => has(Feature::Oauth),
            MAIL_SENT => has_pages || has(Feature::Oauth),
            _ if !has_pages => false,
            // On the pages, signing up is confirming an address.
            SIGNUP => has(Feature::Registration) && has(Feature::Confirmation),
            CONFIRM | CONFIRM_RESEND => has(Feature::Confirmation),
            SIGNIN_LINK | SIGNIN_CONTINUE => has(Feature::MagicLinks),
            ORGS | JOIN | ADMIN_ORGS => self.realm.has_orgs,
            PROFILE => self.realm.has_profile,
            PASSWORD => self.realm.has_password_pages,
            PASSWORD_FORGOT | PASSWORD_RESET => {
                has(Feature::Recovery) && self.realm.has_password_pages
            }
            SIGNIN_WITH | CONNECTIONS | CONNECTIONS_REMOVE => has(Feature::Oauth),
            _ => section_of(path).is_none_or(|section| self.realm.has_section(section)),
        }
    }

    pub fn path_with(&self, path: &str, name: &str, value: &str) -> String {
        let value: String = form_urlencoded::byte_serialize(value.as_bytes()).collect();
        format!("{}?{name}={value}", self.path(path))
    }

    /// For mail and the terminal.
    pub fn absolute(&self, path: &str) -> String {
        format!("{}{}", self.origin, self.path(path))
    }

    pub fn link(&self, path: &str, token: &str) -> String {
        format!("{}{}", self.origin, self.path_with(path, "token", token))
    }
}

fn section_of(path: &str) -> Option<Section> {
    use paths::*;
    Some(match path {
        EMAIL | EMAIL_RESEND | EMAIL_CANCEL => Section::Email,
        USERNAME => Section::Username,
        PICTURE | PICTURE_REMOVE | PICTURE_UPLOAD | PICTURE_DONE => Section::Picture,
        LANGUAGE => Section::Language,
        SESSIONS => Section::Sessions,
        ACTIVITY => Section::Activity,
        TOKENS | TOKENS_REPLACE | TOKENS_REVOKE => Section::ApiTokens,
        EXPORT => Section::Export,
        DELETE => Section::Delete,
        _ => return None,
    })
}

/// Whether secrets may be sent there.
pub fn is_secure(url: &str) -> bool {
    Url::parse(url).is_ok_and(|url| url.scheme() == "https" || is_loopback(&url))
}

pub fn is_loopback(url: &Url) -> bool {
    match url.host() {
        // Only http-like URLs have their IPv4 hosts parsed; `smtp://127.0.0.1` has a "domain".
        Some(Host::Domain(name)) => {
            name.eq_ignore_ascii_case("localhost")
                || name.parse::<std::net::Ipv4Addr>().is_ok_and(|ip| ip.is_loopback())
        }
        Some(Host::Ipv4(ip)) => ip.is_loopback(),
        Some(Host::Ipv6(ip)) => ip.is_loopback(),
        None => false,
    }
}
