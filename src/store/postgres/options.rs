//! Reads a connection string, and what fills its gaps, as libpq does.
//!
//! No error quotes a value: whatever was misread may be part of a password.

use std::collections::BTreeMap;
use std::path::PathBuf;

use percent_encoding::percent_decode_str;

use crate::config::bad_setting;
use crate::error::Error;

/// libpq's options, each with its variable if it has one.
const KNOWN: [(&str, &str); 44] = [
    ("application_name", "PGAPPNAME"),
    ("channel_binding", "PGCHANNELBINDING"),
    ("client_encoding", ""),
    ("connect_timeout", "PGCONNECT_TIMEOUT"),
    ("dbname", "PGDATABASE"),
    ("fallback_application_name", ""),
    ("gssdelegation", ""),
    ("gssencmode", "PGGSSENCMODE"),
    ("gsslib", ""),
    ("host", "PGHOST"),
    ("hostaddr", "PGHOSTADDR"),
    ("keepalives", ""),
    ("keepalives_count", ""),
    ("keepalives_idle", ""),
    ("keepalives_interval", ""),
    // tokio-postgres' name for `keepalives_count`.
    ("keepalives_retries", ""),
    ("krbsrvname", ""),
    ("load_balance_hosts", "PGLOADBALANCEHOSTS"),
    ("max_protocol_version", ""),
    ("min_protocol_version", ""),
    ("options", "PGOPTIONS"),
    ("passfile", "PGPASSFILE"),
    ("password", "PGPASSWORD"),
    ("port", "PGPORT"),
    ("require_auth", "PGREQUIREAUTH"),
    ("requirepeer", "PGREQUIREPEER"),
    ("service", "PGSERVICE"),
    ("ssl_max_protocol_version", "PGSSLMAXPROTOCOLVERSION"),
    ("ssl_min_protocol_version", "PGSSLMINPROTOCOLVERSION"),
    ("sslcert", "PGSSLCERT"),
    ("sslcertmode", "PGSSLCERTMODE"),
    ("sslcompression", ""),
    ("sslcrl", "PGSSLCRL"),
    ("sslcrldir", "PGSSLCRLDIR"),
    ("sslkey", "PGSSLKEY"),
    ("sslkeylogfile", ""),
    ("sslmode", "PGSSLMODE"),
    ("sslnegotiation", "PGSSLNEGOTIATION"),
    ("sslpassword", ""),
    ("sslrootcert", "PGSSLROOTCERT"),
    ("sslsni", "PGSSLSNI"),
    ("target_session_attrs", "PGTARGETSESSIONATTRS"),
    ("tcp_user_timeout", ""),
    ("user", "PGUSER"),
];

/// An option of another driver is passed over, unless its name suggests that it guards something.
const SIGNS_OF_A_GUARD: [&str; 9] =
    ["ssl", "tls", "mode", "cert", "auth", "crypt", "verif", "binding", "pass"];

/// Looks a variable up.
pub type Environment = fn(&str) -> Option<String>;

pub const OF_THE_PROCESS: Environment = |name| std::env::var(name).ok();

/// Not `Debug`, because it may hold a password.
pub struct Options {
    values: BTreeMap<String, String>,
    environment: Environment,
}

pub fn bad_url(why: impl std::fmt::Display) -> Error {
    bad_setting("database_url", why)
}

impl Options {
    /// The text wins over its service, and that over the environment.
    pub fn read(text: &str, environment: Environment) -> Result<Self, Error> {
        let url =
            ["postgres://", "postgresql://"].iter().find_map(|start| text.strip_prefix(start));
        let mut options = Self { values: BTreeMap::new(), environment };
        for (name, value) in url.map_or_else(|| keyword_pairs(text), url_pairs)? {
            options.set(name, value)?;
        }
        if let Some(service) = options.get("service").map(Into::into).or(environment("PGSERVICE")) {
            for (name, value) in options.service(&service)? {
                if !options.values.contains_key(&name) {
                    options.set(name, value)?;
                }
            }
        }
        let old_mode = environment("PGREQUIRESSL").filter(|flag| flag.starts_with('1'));
        let variables = KNOWN.iter().filter(|(_, variable)| !variable.is_empty());
        let set = variables.filter_map(|&(name, variable)| Some((name, environment(variable)?)));
        for (name, value) in set.chain(old_mode.map(|_| ("sslmode", "require".into()))) {
            options.values.entry(name.into()).or_insert(value);
        }
        Ok(options)
    }

    fn set(&mut self, name: String, value: String) -> Result<(), Error> {
        let (name, value) = match (&*name, &*value) {
            ("ssl", "true") | ("requiressl", "1") => ("sslmode".into(), "require".into()),
            ("requiressl", "0") => ("sslmode".into(), "prefer".into()),
            _ => (name, value),
        };
        if KNOWN.iter().any(|(known, _)| *known == name) {
            self.values.insert(name, value);
        } else if let Some(sign) =
            SIGNS_OF_A_GUARD.iter().find(|sign| name.to_lowercase().contains(**sign))
        {
            return Err(bad_url(format!(
                "it has an option with {sign:?} in its name that psql does not know"
            )));
        }
        Ok(())
    }

    /// `None` if it is empty too.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.values.get(name).map(String::as_str).filter(|value| !value.is_empty())
    }

    /// As keywords and values for libpq, without the password: other users can see a program's arguments.
    pub fn for_libpq(&self) -> String {
        let pair = |(name, value): (&String, &String)| {
            let name = if name == "keepalives_retries" { "keepalives_count" } else { name };
            format!("{name}='{}' ", value.replace('\\', "\\\\").replace('\'', "\\'"))
        };
        self.values.iter().filter(|(name, _)| !name.ends_with("password")).map(pair).collect()
    }

    pub fn list(&self, name: &str) -> Vec<&str> {
        self.get(name).map_or_else(Vec::new, |list| list.split(',').map(str::trim).collect())
    }

    /// The first of `choices` is the default.
    pub fn choice(&self, name: &str, choices: &[&'static str]) -> Result<&'static str, Error> {
        let found =
            choices.iter().find(|choice| self.get(name).is_none_or(|value| value == **choice));
        found
            .copied()
            .ok_or_else(|| bad_url(format!("{name} must be one of {}", choices.join(", "))))
    }

    pub fn number(&self, name: &str) -> Result<Option<u32>, Error> {
        let number = self.get(name).map(|value| value.trim().parse::<i32>()).transpose();
        let number = number.map_err(|_| bad_url(format!("{name} must be a whole number")))?;
        Ok(number.map(|number| number.max(0).unsigned_abs()))
    }

    /// The file that the option names, or else the usual one in the home folder if it is there.
    pub fn file(&self, name: &str, usual: &str) -> Option<PathBuf> {
        self.get(name).map(Into::into).or_else(|| self.in_home(usual).filter(|file| file.exists()))
    }

    fn in_home(&self, name: &str) -> Option<PathBuf> {
        (self.environment)("HOME").map(|home| PathBuf::from(home).join(name))
    }

    fn service(&self, name: &str) -> Result<Vec<(String, String)>, Error> {
        let own = (self.environment)("PGSERVICEFILE").map(PathBuf::from);
        let folder = (self.environment)("PGSYSCONFDIR").unwrap_or("/etc/postgresql-common".into());
        let files = own.or_else(|| self.in_home(".pg_service.conf"));
        let files = files.into_iter().chain([PathBuf::from(folder).join("pg_service.conf")]);
        for text in files.filter_map(|file| std::fs::read_to_string(file).ok()) {
            let mut lines = text.lines().map(str::trim).filter(|line| !line.starts_with('#'));
            if lines.any(|line| line == format!("[{name}]")) {
                let own = lines.take_while(|line| !line.starts_with('['));
                let pairs = own.filter_map(|line| line.split_once('='));
                return Ok(pairs.map(|(name, value)| (name.into(), value.into())).collect());
            }
        }
        Err(bad_url("its service is in no pg_service.conf"))
    }

    /// `wanted` is the host, port, database and user, as a line of `.pgpass` has them.
    pub fn password_for(&self, wanted: [&str; 4]) -> Option<String> {
        use std::os::unix::fs::PermissionsExt;
        if let Some(password) = self.get("password") {
            return Some(password.into());
        }
        let file = self.file("passfile", ".pgpass")?;
        if file.metadata().ok()?.permissions().mode() & 0o077 != 0 {
            tracing::warn!("{} is passed over, since others may read it", file.display());
            return None;
        }
        std::fs::read_to_string(file).ok()?.lines().filter(|line| !line.starts_with('#')).find_map(
            |line| {
                let mut rest = line.chars().peekable();
                let mut field = || (take_until(&mut rest, |c| c == ':'), rest.next()).0;
                wanted.iter().all(|wanted| [*wanted, "*"].contains(&&*field())).then(field)
            },
        )
    }
}

type Cursor<'a> = std::iter::Peekable<std::str::Chars<'a>>;

/// A backslash takes the meaning off the next character.
fn take_until(rest: &mut Cursor, ends: impl Fn(char) -> bool) -> String {
    let mut text = String::new();
    while let Some(next) = rest.next_if(|&next| !ends(next)) {
        text.extend(if next == '\\' { rest.next() } else { Some(next) });
    }
    text
}

/// `host=db user='a b'`
fn keyword_pairs(text: &str) -> Result<Vec<(String, String)>, Error> {
    let malformed = || bad_url("it must begin with postgres://, or be like \"host=… dbname=…\"");
    let skip_spaces = |rest: &mut Cursor| drop(take_until(rest, |c| !c.is_whitespace()));
    let (mut pairs, mut rest) = (Vec::new(), text.trim().chars().peekable());
    while rest.peek().is_some() {
        let name = take_until(&mut rest, |c| !c.is_ascii_alphabetic() && c != '_');
        skip_spaces(&mut rest);
        rest.next_if_eq(&'=').ok_or_else(malformed)?;
        skip_spaces(&mut rest);
        let value = match rest.next_if_eq(&'\'') {
            Some(quote) => {
                (take_until(&mut rest, |c| c == quote), rest.next().ok_or_else(malformed)?).0
            }
            None => take_until(&mut rest, char::is_whitespace),
        };
        skip_spaces(&mut rest);
        pairs.push((name, value));
    }
    if pairs.is_empty() { Err(malformed()) } else { Ok(pairs) }
}

/// `user:password@host:port,host:port/dbname?name=value`. Only `@` and `/` end a password.
fn url_pairs(url: &str) -> Result<Vec<(String, String)>, Error> {
    let (login, rest) =
        url.split_once('@').filter(|(login, _)| !login.contains('/')).unwrap_or(("", url));
    let (user, password) = login.split_once(':').unwrap_or((login, ""));
    let (rest, query) = rest.split_once('?').unwrap_or((rest, ""));
    let (places, dbname) = rest.split_once('/').unwrap_or((rest, ""));
    let unescaped = || {
        bad_url("percent-encode any @ / or % in its user and password, and any & or = in an option")
    };
    // What seems to be the host would then be a piece of the password, and errors name the host.
    if places.contains(['@', '&', '='])
        || (login.is_empty() && places.contains(':') && dbname.contains('@'))
    {
        return Err(unescaped());
    }
    let (hosts, ports): (Vec<_>, Vec<_>) = places.split(',').map(host_and_port).unzip();
    let (hosts, ports) = (hosts.join(","), ports.join(","));
    let parts = [
        ("user", user),
        ("password", password),
        ("host", &hosts),
        ("port", &ports),
        ("dbname", dbname),
    ];
    let parts = parts.into_iter().filter(|(_, value)| !value.is_empty()).map(Some);
    let parameters =
        query.split('&').filter(|pair| !pair.is_empty()).map(|pair| pair.split_once('='));
    let decode = |text| {
        Some(percent_decode_str(text).decode_utf8().ok()?.into_owned())
            .filter(|text| !text.contains('\0'))
    };
    let pairs = parts
        .chain(parameters)
        .map(|pair| pair.and_then(|(name, value)| decode(name).zip(decode(value))));
    pairs.collect::<Option<_>>().ok_or_else(unescaped)
}

fn host_and_port(place: &str) -> (&str, &str) {
    match place.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
        Some((address, rest)) => (address, rest.trim_start_matches(':')),
        None => place.split_once(':').unwrap_or((place, "")),
    }
}

#[cfg(test)]
mod tests {
    use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn any_password_comes_back_and_leaves_the_mode_alone(password in "[ -~é]{1,20}") {
            let encoded = utf8_percent_encode(&password, NON_ALPHANUMERIC);
            let raw = password.replace('%', "%25").replace('@', "%40").replace('/', "%2F");
            let quoted = password.replace('\\', "\\\\").replace('\'', "\\'");
            for text in [
                format!("postgres://u:{raw}@h/d?sslmode=require"),
                format!("postgres://h/d?password={encoded}&sslmode=require"),
                format!("password='{quoted}' sslmode = require"),
            ] {
                let options = Options::read(&text, |_| None).unwrap();
                prop_assert_eq!(options.get("password"), Some(&*password));
                prop_assert_eq!(options.get("sslmode"), Some("require"));
            }
        }
    }
}
