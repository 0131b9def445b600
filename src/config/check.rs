//! The limits on settings that their types do not express.

use secrecy::{ExposeSecret, SecretString};

use super::urls::{is_loopback, is_secure};
use super::{BUILT_IN_TOPICS, MAX_PASSWORD_LENGTH, MIN_KEY_LENGTH, Settings, bad_setting};
use crate::error::Error;

impl Settings {
    pub(super) fn check(&self) -> Result<(), Error> {
        self.check_realms()?;
        self.token_api.check()?;
        self.devise.check()?;
        self.check_oidc()?;
        self.roles.check("roles")?;
        self.orgs.roles.check("orgs.roles")?;
        self.profile.iter().try_for_each(|(name, field)| field.check(name))?;
        self.terms.iter().try_for_each(super::Terms::check)?;
        self.oauth.iter().try_for_each(|(name, provider)| provider.check(name))?;
        let is_short = |key: &SecretString| key.expose_secret().chars().count() < MIN_KEY_LENGTH;
        let is_name = |name: &String| super::values::is_name(name);
        let mail_has_no_way_out = self.mail.smtp_url.is_none() && self.mail.dir.is_none();

        let faults = [
            (
                self.sessions.idle_timeout.is_some_and(|idle| idle.as_secs() < 600),
                "sessions.idle_timeout",
                "it must be 10 minutes or more, since use is noted only every 5",
            ),
            (
                self.hook.as_ref().is_some_and(|hook| hook.timeout > super::LONGEST_HOOK),
                "hook.timeout",
                "it can be 2 seconds at most, since a sign-in holds its account meanwhile",
            ),
            (self.passwords.threads.get() > 1024, "passwords.threads", "it must be from 1 to 1024"),
            (
                !is_cookie_name(&self.sessions.cookie_name),
                "sessions.cookie_name",
                "it begins with a letter, and has up to 32 letters, digits, `_` and `-`",
            ),
            (
                self.sessions.cookie_domain.as_ref().is_some_and(|domain| {
                    let is_reached =
                        self.base_url().domain().is_some_and(|own| self.cookie_reaches(own));
                    !is_reached || !domain.trim_start_matches('.').contains('.')
                }),
                "sessions.cookie_domain",
                "it must be like \"example.com\": the host of `base_url`, or a domain above it",
            ),
            (
                self.sessions.cookie_domain.as_deref().is_some_and(is_public_suffix),
                "sessions.cookie_domain",
                "it is a public suffix, for which browsers keep no cookie; name a domain of your own",
            ),
            (
                self.limits.database_connections < 2,
                "limits.database_connections",
                "it must be 2 or more",
            ),
            (
                self.mail.oauth.as_ref().is_some_and(|oauth| !is_secure(&oauth.token_url)),
                "mail.oauth.token_url",
                "it must be an https URL",
            ),
            (
                !self.accounts.signup.fits(&self.accounts.domains),
                "accounts.domains",
                "it lists names like \"example.com\", and goes together with `accounts.signup = \"domains\"`",
            ),
            (
                self.secret_keys.iter().any(is_short),
                "secret_keys",
                "each key needs 32 or more characters; make one with `doorstep keys generate`",
            ),
            (
                self.database_url.is_some() && self.secret_keys.is_empty(),
                "secret_keys",
                "a key is required with `database_url`: for data from the embedded Postgres, that in \
                 the file secret_key; otherwise one from `doorstep keys generate`",
            ),
            (
                mail_has_no_way_out && !is_loopback(&self.base_url()),
                "mail.smtp_url",
                "it, or `mail.dir`, is required when `base_url` is not a loopback address, \
                 or no user would get a mail",
            ),
            (
                self.passwords.breach_list.as_deref().is_some_and(|url| !is_secure(url)),
                "passwords.breach_list",
                "it must be an https URL",
            ),
            (
                self.accounts.blocked_domains.iter().any(|domain| {
                    idna::domain_to_ascii_strict(domain).is_err() || domain.is_empty()
                }),
                "accounts.blocked_domains",
                "it lists names like \"example.com\"",
            ),
            (!(4..=31).contains(&self.passwords.cost), "passwords.cost", "it must be from 4 to 31"),
            (
                !(8..=MAX_PASSWORD_LENGTH).contains(&self.passwords.min_length),
                "passwords.min_length",
                "it must be from 8 to 256",
            ),
            (
                self.site_name.trim().is_empty() || self.site_name.contains(char::is_control),
                "site_name",
                "it must be one line of text",
            ),
            (
                self.tokens.scopes.is_empty() || !self.tokens.scopes.iter().all(is_name),
                "tokens.scopes",
                "it needs one or more names of letters, digits, `_`, `-`, `.` and `:`",
            ),
            (
                !(self.notifications.topics.keys())
                    .all(|topic| is_name(topic) && !BUILT_IN_TOPICS.contains(&topic.as_str())),
                "notifications.topics",
                "a name has letters, digits, `_` and `-`, and is not that of a built-in topic",
            ),
        ];
        match faults.into_iter().find(|&(broken, ..)| broken) {
            Some((_, name, why)) => Err(bad_setting(name, why)),
            None => Ok(()),
        }
    }
}

fn is_public_suffix(domain: &str) -> bool {
    psl::domain(domain.trim_start_matches('.').as_bytes()).is_none()
}

/// Browsers give names that begin with `__` a meaning of their own.
fn is_cookie_name(name: &str) -> bool {
    name.len() <= 32
        && name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "_-".contains(c))
}
