//! A row of the users table, as an account.

use serde_json::{Value, json};
use std::collections::BTreeSet;

use super::cells::bcrypt_hash;
use super::cells::{Cells, Read};
use super::lock_rules::LOST_FACTOR;
use super::table::values::{self, Key};
use crate::crypto::foreign_hash::ForeignHash;
use crate::crypto::passwords::Scheme;
use crate::crypto::{fingerprint, hex_digest};
use crate::flows::admin::bulk_export::EXPORT_VERSION;
use crate::import::sql::staging::Staged;
use crate::store::attributes::Attributes;
use crate::system::clock::Time;

pub const NO_ADDRESS: &str = "it is empty, and an account needs an address";
/// Devise puts this much of the hash into its cookies.
const SALT_LENGTH: usize = 29;
const NEEDS_ENCRYPTOR: &str = "it is not a bcrypt hash; for devise-encryptable, set `devise.encryptor` and `devise.stretches`";

pub fn read(cells: &Cells) -> Read<Staged> {
    let is_own = cells.is_own_export();
    if is_own && cells.text("doorstep_export")? != Some(&EXPORT_VERSION.to_string()) {
        return Err(cells.reject("doorstep_export", "it was written by a later Doorstep"));
    }
    let (public_id, external_id) = match cells.required("id", Cells::key)? {
        Key::Number(id) if is_own => (Some(id), cells.name("external_id")?),
        Key::Number(id) => (Some(id), None),
        Key::Text(id) => (None, Some(id)),
    };
    let email = cells.address("email")?.ok_or_else(|| cells.reject("email", NO_ADDRESS))?;
    let stated_creation = cells.time("created_at")?;
    // Not the present, which would make every row look changed on every run.
    let long_ago = stated_creation.unwrap_or_default();
    // devise_invitable gives such a row a password that nobody knows, and lets nobody in with it.
    let is_invited = cells.text("invitation_token")?.is_some()
        && cells.text("invitation_accepted_at")?.is_none();
    let confirmed_at = match cells.columns.has("confirmed_at") {
        _ if is_invited => None,
        true => cells.time_or_flag("confirmed_at", long_ago)?,
        false => Some(long_ago),
    };
    let pending_email = cells.address("unconfirmed_email")?;

    let lock = Lock::read(cells, long_ago)?;
    let (hash, salt) = password(cells)?;
    let cookie_salt = match cells.text("session_token")? {
        _ if cells.columns.has("authenticatable_salt") => {
            Some(cells.text("authenticatable_salt")?.unwrap_or_default().into())
        }
        more => more.map(|more| format!("{salt}{more}")),
    };
    let remember_token = match cells.columns.has("remember_token") {
        true => cells.text("remember_token")?,
        false => Some(cookie_salt.as_deref().unwrap_or(&salt)),
    };
    let row = Staged {
        ordinal: 0,
        line: 0,
        key: external_id.clone().unwrap_or_else(|| public_id.unwrap_or_default().to_string()),
        public_id,
        external_id,
        pending_email: pending_email.filter(|pending| *pending != email && confirmed_at.is_some()),
        email,
        username: username(cells)?,
        salt: cells.columns.has("encrypted_password").then(|| salt.clone()),
        remember_digest: remember_token.filter(|token| !token.is_empty()).map(hex_digest),
        remember_created_at: cells.time("remember_created_at")?,
        password_hash: hash.filter(|_| !is_invited),
        admin: cells.parse("admin", values::flag)?.unwrap_or(false),
        confirmed_at,
        locked_at: lock.since,
        lock_column: lock.column,
        unlocks_at: lock.until,
        created_at: long_ago,
        language: language(cells)?,
        profile: profile(cells)?,
        cookie_salt,
        invited: is_invited.then_some(true),
        attributes: Some(attributes(cells)?).filter(|own| *own != Attributes::default()),
        fingerprint: String::new(),
    };
    Ok(finish(cells, row, stated_creation))
}

/// Notes what the row says, and only then adds what differs from run to run.
pub fn finish(cells: &Cells, row: Staged, created_at: Option<Time>) -> Staged {
    Staged {
        fingerprint: fingerprint(&serde_json::to_vec(&row).expect("it is plain data")),
        ordinal: cells.ordinal,
        line: cells.row.line,
        created_at: created_at.unwrap_or(cells.now),
        ..row
    }
}

pub fn language(cells: &Cells) -> Read<Option<String>> {
    let words = cells
        .text("language")?
        .and_then(|tag| cells.core.languages.closest_to(&tag.replace('_', "-")));
    Ok(words.map(|words| words.language().into()))
}

/// For a user whose second factor cannot be brought.
pub fn lock_for_its_factor(row: &mut Staged) {
    if row.locked_at.is_none()
        || row.unlocks_at.is_some()
        || row.lock_column.as_deref() == Some("locked_at")
    {
        (row.locked_at, row.lock_column, row.unlocks_at) =
            (Some(Time::default()), Some(LOST_FACTOR.into()), None);
        row.fingerprint.push('!');
    }
}

#[derive(Default)]
pub struct Lock {
    /// `None` with a `column` is a lock of Devise's that has lapsed.
    pub since: Option<Time>,
    pub column: Option<String>,
    pub until: Option<Time>,
}

impl Lock {
    /// An account has one lock, and a ban takes the place of Devise's.
    pub fn read(cells: &Cells, long_ago: Time) -> Read<Self> {
        for (place, rule) in &cells.columns.lock_rules {
            let cell = place.and_then(|place| cells.row.get(place));
            if rule.holds(cell) {
                let stated = cell
                    .filter(|cell| values::flag(cell).is_err())
                    .and_then(|cell| values::time(cell.trim(), cells.dates).ok());
                return Ok(Self {
                    since: Some(stated.unwrap_or(long_ago)),
                    column: Some(rule.lock_column().into()),
                    until: None,
                });
            }
        }
        let Some(since) = cells.time_or_flag("locked_at", long_ago)? else {
            return Ok(Self::default());
        };
        let column = cells.columns.name("locked_at");
        let is_devises = !cells.is_own_export() && column == "locked_at" && since != long_ago;
        Ok(
            match cells
                .core
                .settings
                .devise
                .unlock_in()
                .filter(|_| is_devises)
                .map(|time| since + time)
            {
                Some(until) if until <= cells.now => {
                    Self { column: Some(column.into()), ..Self::default() }
                }
                until => Self { since: Some(since), column: Some(column.into()), until },
            },
        )
    }
}

/// The hash as it is to be stored, and what Devise puts into its cookies for it.
fn password(cells: &Cells) -> Read<(Option<String>, String)> {
    let Some(stored) = cells.text("encrypted_password")? else {
        return Ok((None, String::new()));
    };
    let settings = &cells.core.settings.devise;
    let bad = |cause| cells.reject("encrypted_password", cause);
    let foreign = |hash: ForeignHash| (Some(Scheme::Foreign.mark(&hash.to_text())), hash.salt());
    let scheme =
        if cells.is_own_export() { cells.parse("password_scheme", str::parse)? } else { None };
    let salt = cells.text("password_salt")?.filter(|_| !stored.starts_with("$2"));
    match (scheme, salt, settings.encryptor) {
        (Some(Scheme::Foreign), ..) => ForeignHash::parse(stored).map(foreign).map_err(bad),
        (None, Some(salt), Some(encryptor)) => {
            let (stretches, digest) = (settings.stretches(), stored.to_lowercase());
            let hash = ForeignHash::Encryptable { encryptor, stretches, salt: salt.into(), digest };
            hash.check().map_err(bad)?;
            Ok(foreign(hash))
        }
        (None, Some(_), None) => Err(bad(NEEDS_ENCRYPTOR.into())),
        _ => {
            let hash = bcrypt_hash(stored).map_err(bad)?;
            Ok((Some(scheme.unwrap_or(Scheme::Devise).mark(&hash)), stored[..SALT_LENGTH].into()))
        }
    }
}

/// Whatever the old site allowed, as long as it can be told from having none.
pub fn username(cells: &Cells) -> Read<Option<String>> {
    Ok(cells.name("username")?.filter(|name| name != "-"))
}

fn profile(cells: &Cells) -> Read<Value> {
    match cells.is_own_export().then(|| cells.json("profile")).transpose()? {
        None => cells.kept(),
        Some(None) => Ok(json!({})),
        Some(Some(profile @ Value::Object(_))) => Ok(profile),
        Some(Some(_)) => Err(cells.reject("profile", "it is not a JSON object")),
    }
}

/// A cell of roles is a list in any notation.
pub fn role_names(cell: &str) -> impl Iterator<Item = &str> {
    cell.split(|c: char| c.is_whitespace() || "[]{},;|\"'".contains(c))
}

/// From another system, only those that the settings
/// define come over: its table also names roles such as `user`, which mean nothing here.
fn attributes(cells: &Cells) -> Read<Attributes> {
    let names = role_names(cells.text("roles")?.unwrap_or_default());
    let counts = |name: &&str| {
        cells.core.settings.roles.defines(name) || (cells.is_own_export() && !name.is_empty())
    };
    let mut attributes = Attributes::default();
    attributes.roles.extend(BTreeSet::from_iter(names.filter(counts).map(String::from)));
    if cells.is_own_export() {
        let terms = serde_json::from_value(cells.json("terms")?.unwrap_or_default());
        attributes.terms =
            terms.map_err(|_| cells.reject("terms", "it lacks `version` or `accepted_at`"))?;
    }
    Ok(attributes)
}
