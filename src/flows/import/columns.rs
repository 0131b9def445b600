//! Which column of the source means what.

use std::collections::BTreeMap;

use super::lock_rules::{BAN, LOST_FACTOR, LockRule};
use super::survey;
use super::table::column_name;
use crate::error::Error;
use crate::store::import::rejects::UNREADABLE;

/// Devise's name for each thing that is read, and other names that mean the same without doubt.
const FIELDS: &[(&str, &[&str])] = &[
    ("id", &[]),
    ("external_id", &[]),
    ("email", &["e_mail", "email_address", "e_mail_address"]),
    ("unconfirmed_email", &[]),
    ("username", &["user_name"]),
    ("encrypted_password", &[]),
    ("admin", &["is_admin"]),
    ("roles", &[]),
    ("terms", &[]),
    ("confirmed_at", &["confirmed"]),
    ("locked_at", &["locked"]),
    ("created_at", &[]),
    ("language", &["locale"]),
    ("remember_created_at", &[]),
    ("remember_token", &[]),
    ("confirmation_token", &[]),
    ("confirmation_sent_at", &[]),
    ("reset_password_token", &[]),
    ("reset_password_sent_at", &[]),
    ("unlock_token", &[]),
    ("provider", &[]),
    ("uid", &[]),
    ("tokens", &[]),
    ("sign_in_count", &[]),
    ("password_salt", &[]),
    ("session_token", &[]),
    ("authenticatable_salt", &[]),
    ("invitation_token", &[]),
    ("invitation_sent_at", &["invitation_created_at"]),
    ("invitation_accepted_at", &[]),
    ("otp_required_for_login", &[]),
    ("otp_secret", &["plain_otp_secret"]),
    ("encrypted_otp_secret", &[]),
    ("encrypted_otp_secret_iv", &[]),
    ("encrypted_otp_secret_salt", &[]),
    ("consumed_timestep", &[]),
    ("otp_backup_codes", &[]),
    ("webauthn_credentials", &[]),
    // Of Doorstep's own export.
    ("doorstep_export", &[]),
    ("password_scheme", &[]),
    ("profile", &[]),
    ("identities", &[]),
];

/// In a table of users they are not read, and so could hide a ban.
const OF_OTHER_TABLES: &[(&str, &[&str])] = &[
    ("credential_id", &["credential_xid", "external_id"]),
    ("public_key", &[]),
    ("sign_count", &["counter"]),
    ("nickname", &[]),
    ("u2f_registration_id", &[]),
    ("session_id", &[]),
    ("data", &[]),
    ("updated_at", &[]),
    ("user_id", &[]),
    ("secret_id", &[]),
    ("hashed_secret", &[]),
    ("expires_at", &[]),
    ("name", &[]),
    ("revoked_at", &[]),
];

/// Each thing that is read, by all the names that its column may have. The first is the field's own.
type Fields = Vec<Vec<&'static str>>;

fn fields_of_devise() -> Fields {
    FIELDS
        .iter()
        .chain(OF_OTHER_TABLES)
        .map(|(field, others)| [&[*field], *others].concat())
        .collect()
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Contents {
    #[default]
    Users,
    Identities,
    ApiTokens,
    SecurityKeys,
    Sessions,
}

/// What the flags say about columns.
#[derive(Clone, Default)]
pub struct Mapping {
    fields: Fields,
    is_of_devise: bool,
    /// An empty name stands for no column.
    renamed: BTreeMap<String, String>,
    kept: Vec<String>,
    /// Kept if they are there.
    usual: Vec<String>,
    lock_rules: Vec<LockRule>,
    ignored: Vec<String>,
}

pub struct Flags<'a> {
    pub map: &'a [String],
    pub keep: &'a [String],
    pub lock_if: &'a [String],
    pub ignore: &'a [String],
}

impl Mapping {
    /// `fields` is like `"id|pk email"`, or `None` for those of Devise.
    pub fn new(
        fields: Option<&'static str>,
        flags: Flags,
        usual: Vec<String>,
    ) -> Result<Self, Error> {
        let names = |list: &[String]| list.iter().map(|name| column_name(name)).collect();
        let lock_rules =
            flags.lock_if.iter().map(|rule| LockRule::parse(rule)).collect::<Result<_, _>>()?;
        let mut mapping = Self {
            kept: names(flags.keep),
            usual,
            lock_rules,
            ignored: names(flags.ignore),
            ..fields.map_or_else(
                || Self { fields: fields_of_devise(), is_of_devise: true, ..Self::default() },
                Self::plain,
            )
        };
        flags.map.iter().try_for_each(|pair| mapping.rename(pair))?;
        Ok(mapping)
    }

    /// Without flags.
    pub fn plain(fields: &'static str) -> Self {
        Self {
            fields: fields.split_whitespace().map(|names| names.split('|').collect()).collect(),
            ..Self::default()
        }
    }

    fn rename(&mut self, pair: &str) -> Result<(), Error> {
        let (field, column) = pair.split_once('=').unwrap_or_default();
        let (written, column) = (column_name(field), column_name(column));
        let named = self.fields.iter().filter(|names| names.contains(&written.as_str()));
        let own = named.map(|names| names[0]).min_by_key(|own| *own != written);
        let Some(field) = own.or((written == "locked_at").then_some("locked_at")).map(String::from)
        else {
            let like =
                "must be like encrypted_password=password_digest, with one of these on the left";
            let all = Vec::from_iter(self.fields.iter().map(|names| names[0]));
            return Err(Error::new(format!("--map {pair:?} {like}: {}", all.join(", "))));
        };
        // It does not take the place of Devise's own lock, or those accounts would open.
        if field == "locked_at" && !["", "locked_at"].contains(&column.as_str()) {
            self.lock_rules.push(LockRule::parse(&column)?);
        } else if self
            .renamed
            .insert(field.clone(), column.clone())
            .is_some_and(|earlier| earlier != column)
        {
            return Err(Error::new(format!("--map names two columns for {field}")));
        }
        Ok(())
    }

    pub fn ignores(&self, column: &str) -> bool {
        self.ignored.iter().any(|ignored| ignored == column)
            || self.renamed.get(column).is_some_and(String::is_empty)
    }

    pub fn find_in(&self, names: &[String]) -> Columns {
        let position =
            |wanted: &str| names.iter().position(|name| name == wanted && !name.is_empty());
        let place = |spellings: &Vec<&'static str>| {
            let found = match self.renamed.get(spellings[0]) {
                Some(column) => position(column),
                None => spellings
                    .iter()
                    .filter(|name| !self.ignores(name))
                    .find_map(|name| position(name)),
            };
            Some((spellings[0], found?))
        };
        let kept = self.kept.iter().chain(&self.usual).filter_map(|name| position(name));
        let mut columns = Columns {
            fields: self.fields.iter().filter_map(place).collect(),
            mapped: self.renamed.keys().cloned().collect(),
            kept: kept.collect(),
            lock_rules: self
                .lock_rules
                .iter()
                .map(|rule| (position(&rule.column), rule.clone()))
                .collect(),
            names: names.into(),
            ..Columns::default()
        };
        columns.contents =
            if self.is_of_devise { columns.guess_contents() } else { Some(Contents::Users) };
        if self.is_of_devise && columns.contents == Some(Contents::Users) {
            columns
                .fields
                .retain(|field, _| !OF_OTHER_TABLES.iter().any(|(other, _)| other == field));
        }
        // A role that the settings lack, such as `banned`, is not read either.
        let roles = columns.place("roles").filter(|_| !columns.has("doorstep_export"));
        columns.unread = (0..names.len())
            .filter(|&at| (!columns.reads(at) || Some(at) == roles) && !self.ignores(&names[at]))
            .collect();
        columns.of_other_factors = columns
            .unread
            .iter()
            .copied()
            .filter(|&at| survey::is_about_a_factor(&names[at]))
            .collect();
        columns
    }

    pub fn is_header(&self, names: &[String]) -> bool {
        self.find_in(names).contents().is_some()
    }

    /// Call it when all columns are known, which for JSON is after the last row.
    pub fn check(&self, columns: &Columns, needs_a_password: bool) -> Result<(), Error> {
        let mut named = self
            .renamed
            .values()
            .chain(&self.kept)
            .chain(self.lock_rules.iter().map(|rule| &rule.column))
            .filter(|name| !name.is_empty());
        let complaint = if let Some(name) = named.find(|name| !columns.names.contains(name)) {
            format!("there is no column {name:?}")
        } else if let Some(name) = self.kept.iter().find(|name| is_secret(name)) {
            format!("--keep would show {name:?} to apps and clients, and it looks like a secret")
        } else if columns.contents() != Some(Contents::Users) {
            return Ok(());
        } else if !columns.has("id") {
            "there is no column \"id\"; name it with --map id=COLUMN".into()
        } else if needs_a_password
            && !columns.has("encrypted_password")
            && !self.renamed.contains_key("encrypted_password")
        {
            "there is no column \"encrypted_password\"; name it with --map encrypted_password=COLUMN, \
             or say that there is none with --map encrypted_password=".into()
        } else {
            return Ok(());
        };
        Err(Error::new(format!("{complaint} (the columns are {})", columns.names.join(", "))))
    }
}

fn is_secret(name: &str) -> bool {
    const SIGNS: [&str; 16] = [
        "password",
        "token",
        "tokens",
        "secret",
        "secrets",
        "digest",
        "key",
        "keys",
        "apikey",
        "codes",
        "otp",
        "salt",
        "hash",
        "encrypted",
        "pin",
        "credentials",
    ];
    !name.ends_with("_at") && name.split('_').any(|word| SIGNS.contains(&word))
}

#[derive(Default)]
pub struct Columns {
    fields: BTreeMap<&'static str, usize>,
    /// The fields that `--map` names, with a column or without.
    mapped: Vec<String>,
    /// What the source's other tables say something about.
    pub stated: Vec<&'static str>,
    pub is_silent_on_factors: bool,
    pub kept: Vec<usize>,
    pub names: Vec<String>,
    /// Each with the place of its column, which a JSON source may not have come to yet.
    pub lock_rules: Vec<(Option<usize>, LockRule)>,
    /// The places of those that no field reads and no flag waives.
    pub unread: Vec<usize>,
    /// Those of them that speak of a second factor.
    pub of_other_factors: Vec<usize>,
    contents: Option<Contents>,
}

impl Columns {
    pub fn place(&self, field: &str) -> Option<usize> {
        self.fields.get(field).copied()
    }

    pub fn has(&self, field: &str) -> bool {
        self.fields.contains_key(field) || self.stated.contains(&field)
    }

    pub fn speaks_of(&self, field: &str) -> bool {
        self.has(field) || self.mapped.iter().any(|mapped| mapped == field)
    }

    /// As the source calls it.
    pub fn name<'a>(&'a self, field: &'a str) -> &'a str {
        self.place(field).map_or(field, |place| &self.names[place])
    }

    fn reads(&self, place: usize) -> bool {
        self.fields.values().any(|&read| read == place)
    }

    /// Whether this source says if a lock still holds that came from that column.
    pub fn decides(&self, lock_column: &str) -> bool {
        lock_column == UNREADABLE
            || (lock_column == LOST_FACTOR && !self.is_silent_on_factors)
            || (lock_column == BAN && self.has(BAN))
            || (self.has("locked_at") && self.name("locked_at") == lock_column)
            || self.lock_rules.iter().any(|(_, rule)| rule.lock_column() == lock_column)
    }

    pub fn contents(&self) -> Option<Contents> {
        self.contents
    }

    fn guess_contents(&self) -> Option<Contents> {
        let has_all = |fields: &[&str]| fields.iter().all(|field| self.has(field));
        if has_all(&["user_id", "secret_id", "hashed_secret"]) {
            Some(Contents::ApiTokens)
        } else if has_all(&["user_id", "provider", "uid"]) && !self.has("encrypted_password") {
            Some(Contents::Identities)
        } else if has_all(&["user_id", "credential_id", "public_key"]) {
            Some(Contents::SecurityKeys)
        } else if has_all(&["session_id", "data"]) && !self.has("email") {
            Some(Contents::Sessions)
        } else {
            self.has("email").then_some(Contents::Users)
        }
    }

    pub fn unused(&self) -> Vec<String> {
        let is_used = |place| {
            self.kept.contains(&place)
                || self.reads(place)
                || self.lock_rules.iter().any(|(own, _)| *own == Some(place))
        };
        let unused = self
            .names
            .iter()
            .enumerate()
            .filter(|&(place, name)| !is_used(place) && !name.is_empty());
        unused.map(|(_, name)| name.clone()).collect()
    }
}
