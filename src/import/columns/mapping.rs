//! What the flags say about columns, and finding a source's columns by that.

use std::collections::BTreeMap;

use super::{Columns, Contents, devise_fields};
use crate::error::Error;
use crate::import::lock_rules::LockRule;
use crate::import::table::column_name;

/// Each thing that is read, by all the names that its column may have. The first is the field's own.
type Fields = Vec<Vec<&'static str>>;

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
                || Self { fields: devise_fields::all(), is_of_devise: true, ..Self::default() },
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
            columns.fields.retain(|field, _| !devise_fields::is_of_another_table(field));
        }
        // A role that the settings lack, such as `banned`, is not read either.
        let roles = columns.place("roles").filter(|_| !columns.has("doorstep_export"));
        columns.unread = (0..names.len())
            .filter(|&at| (!columns.reads(at) || Some(at) == roles) && !self.ignores(&names[at]))
            .collect();
        columns.of_other_factors =
            columns.unread.iter().copied().filter(|&at| is_about_a_factor(&names[at])).collect();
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

/// Whether a value in it says that the user has a second factor.
fn is_about_a_factor(name: &str) -> bool {
    const FACTORS: [&str; 13] = [
        "otp",
        "totp",
        "hotp",
        "mfa",
        "2fa",
        "tfa",
        "factor",
        "twofactor",
        "webauthn",
        "u2f",
        "gauth",
        "authy",
        "yubikey",
    ];
    const BESIDE_THE_POINT: [&str; 10] = [
        "grace", "group", "attempts", "count", "failed", "sent", "locked", "backup", "recovery",
        "expires",
    ];
    let has = |list: &[&str]| name.split('_').any(|word| list.contains(&word));
    has(&FACTORS) && !has(&BESIDE_THE_POINT)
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
