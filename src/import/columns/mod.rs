//! Which column of the source means what.

mod devise_fields;
mod mapping;

use std::collections::BTreeMap;

pub use self::mapping::{Flags, Mapping};
use super::lock_rules::{BAN, LOST_FACTOR, LockRule};
use crate::import::sql::rejects::UNREADABLE;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Contents {
    #[default]
    Users,
    Identities,
    ApiTokens,
    SecurityKeys,
    Sessions,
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
