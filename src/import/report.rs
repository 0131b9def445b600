//! What an import has done, or would do. `--json` prints it as it is.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use crate::import::sql::staging::{Sample, Standing};

#[derive(Default, Serialize)]
pub struct Report {
    pub rows: u64,
    pub created: u64,
    pub updated: u64,
    pub unchanged: u64,
    pub rejected: u64,
    /// Rows whose account was deleted here, and stays so.
    pub deleted_here: u64,
    /// What came over earlier and is no longer in the source.
    pub missing: u64,
    /// Whether they were deleted, or else locked because a row without an id may be one of them.
    pub deleted_missing: bool,
    /// Accounts that are locked because their rows were rejected.
    pub held_back: u64,
    /// For a table of users.
    pub standing: Option<Standing>,
    pub without_address: Sample,
    pub lost_usernames: Sample,
    pub lapsed_locks: Sample,
    pub lost_factors: Sample,
    pub why_factors_are_lost: BTreeSet<String>,
    pub lost_backup_codes: Sample,
    /// The same as `lost_factors.count`.
    pub had_factor: i64,
    pub stops: Vec<Stop>,
    /// What the export cannot show, or does not have.
    pub warnings: BTreeSet<String>,
    /// Users of whom something is worth saying, by what that is.
    pub notes: BTreeMap<&'static str, Sample>,
    /// How many sessions, identities, factors and so on are new.
    pub added: BTreeMap<&'static str, u64>,
    pub unused_columns: Vec<String>,
    pub guessed_encoding: Option<&'static str>,
    pub written: bool,
}

impl Report {
    pub(super) fn note(&mut self, what: &'static str, id: &str) {
        self.notes.entry(what).or_default().add(id);
    }
}

/// Why an import writes nothing until the operator has decided something.
#[derive(Serialize)]
pub struct Stop {
    pub finding: String,
    /// Any one of them settles it.
    pub flags: Vec<String>,
}

impl Stop {
    pub fn new(finding: String, flags: &[&str]) -> Self {
        Self { finding, flags: flags.iter().map(|&flag| flag.into()).collect() }
    }
}
