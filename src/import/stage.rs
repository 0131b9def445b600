//! Collects the checked rows of any source into batches, and notes what the report has to say of them.

use std::collections::BTreeMap;

use serde::Serialize;

use super::cells::{self, Cells};
use super::columns::Columns;
use super::factors::Factors;
use super::survey::Survey;
use super::table::values::Key;
use super::{LostFactors, Options, Report, Stop, user_row};
use crate::crypto::foreign_hash::derived::Derived;
use crate::import::sql::extras::Extra;
use crate::import::sql::rejects::Reject;
use crate::import::sql::staging::Batch;
use crate::import::sql::staging::Staged;
use crate::store::import::DEVISE;

const BATCH_BYTES: usize = 1024 * 1024;

/// The ids of rows that could not be read may lie this far above the others.
const ROOM_FOR_UNKNOWN_IDS: i64 = 1000;

/// What is known of a source once all of it has been read.
#[derive(Default)]
pub struct Source {
    /// `None` for Devise.
    pub system: Option<&'static str>,
    pub columns: Columns,
    pub report: Report,
    highest_id: i64,
    pub unknown_ids: i64,
    /// Rows that have signed in without being confirmed.
    pub unconfirmed_users: i64,
    /// Whether `--try-password` matched.
    pub password_matched: Option<bool>,
    survey: Survey,
    /// The name of each file, after the ordinal of its first row.
    pub files: Vec<(u64, String)>,
    /// By scheme.
    pub slowest_hashes: BTreeMap<&'static str, Derived>,
}

/// A JSON array in the making.
#[derive(Default)]
struct List(String);

impl List {
    fn push(&mut self, item: &impl Serialize) {
        self.0.push(if self.0.is_empty() { '[' } else { ',' });
        self.0 += &serde_json::to_string(item).expect("it is plain data");
    }

    fn finish(self) -> String {
        if self.0.is_empty() { "[]".into() } else { self.0 + "]" }
    }
}

#[derive(Default)]
struct Lists {
    accounts: List,
    extras: List,
    rejects: List,
}

impl Lists {
    fn is_full(&self) -> bool {
        self.accounts.0.len() + self.extras.0.len() + self.rejects.0.len() > BATCH_BYTES
    }

    fn take(&mut self) -> Batch {
        let Self { accounts, extras, rejects } = std::mem::take(self);
        Batch { accounts: accounts.finish(), extras: extras.finish(), rejects: rejects.finish() }
    }
}

impl Source {
    /// That of its command. It is stored with each account.
    pub fn name(&self) -> &'static str {
        self.system.unwrap_or(DEVISE)
    }

    pub fn file_of(&self, ordinal: u64) -> Option<&str> {
        self.files[..self.files.partition_point(|(first, _)| *first <= ordinal)]
            .last()
            .map(|(_, name)| name.as_str())
    }

    pub fn note_hash(&mut self, hash: &Derived) {
        let slowest =
            self.slowest_hashes.entry(hash.function.scheme()).or_insert_with(|| hash.decoy());
        if hash.work() > slowest.work() {
            *slowest = hash.decoy();
        }
    }

    /// No new account may get this id or a lower one.
    pub fn last_id(&self) -> i64 {
        self.highest_id
            + if self.unknown_ids > 0 { self.unknown_ids + ROOM_FOR_UNKNOWN_IDS } else { 0 }
    }
}

pub struct Stager {
    options: Options,
    lists: Lists,
    pub source: Source,
}

impl Stager {
    pub fn new(options: &Options) -> Self {
        Self { options: options.clone(), lists: Lists::default(), source: Source::default() }
    }

    pub fn is_full(&self) -> bool {
        self.lists.is_full()
    }

    pub fn take_batch(&mut self) -> Batch {
        self.lists.take()
    }

    pub fn add_extra(&mut self, extra: &Extra) {
        self.lists.extras.push(extra);
    }

    pub fn add_user(
        &mut self,
        cells: &Cells,
        mut user: Staged,
        extras: &[Extra],
        factors: Factors,
    ) {
        let (source, is_barred) =
            (&mut self.source, user.locked_at.is_some() && user.unlocks_at.is_none());
        source.survey.note(cells.columns, cells.row, is_barred);
        source.highest_id = source.highest_id.max(user.public_id.unwrap_or(0));
        if user.locked_at.is_none() && user.lock_column.is_some() {
            source.report.lapsed_locks.add(&user.key);
        }
        if factors.has_unreadable_codes {
            source.report.lost_backup_codes.add(&user.key);
        }
        if let Some(cause) = factors.lost {
            source.report.lost_factors.add(&user.key);
            source.report.why_factors_are_lost.insert(cause);
            if self.options.lost_factors != Some(LostFactors::Drop) {
                user_row::lock_for_its_factor(&mut user);
            }
        }
        if let Some((_, password)) =
            self.options.try_password.as_ref().filter(|(address, _)| *address == user.email)
        {
            let password = password.clone().with_pepper(cells.core.settings.devise.pepper());
            source.password_matched = Some(password.matches(user.password_hash.as_deref(), 4));
        }
        extras.iter().chain(&factors.extras).for_each(|extra| self.lists.extras.push(extra));
        self.lists.accounts.push(&user);
    }

    /// Keeps new accounts off the id of a row that gets none.
    pub fn reserve(&mut self, key: &Key) {
        if let &Key::Number(id @ ..=cells::MAX_ID) = key {
            self.source.highest_id = self.source.highest_id.max(id);
        }
    }

    pub fn reject(&mut self, reject: Reject, key: Option<Key>) {
        match &key {
            Some(key) => self.reserve(key),
            None => self.source.unknown_ids += 1,
        }
        let key = key.as_ref().map(cells::key_text);
        if let Some(key) = key.as_ref().filter(|_| reject.cause == user_row::NO_ADDRESS) {
            self.source.report.without_address.add(key);
        }
        // Postgres takes no zero byte, and both can quote the file.
        let (cause, column) =
            (reject.cause.replace('\0', ""), reject.column.map(|name| name.replace('\0', "")));
        self.lists.rejects.push(&Reject { cause, column, key, ..reject });
    }

    /// `columns` are those of the users, if that is what was read.
    pub fn finish(self, columns: Columns) -> Source {
        let Self { options, mut source, .. } = self;
        source.report.stops.extend(source.survey.stops(&columns));
        if let Some((address, _)) =
            options.try_password.filter(|_| source.password_matched != Some(true))
        {
            let stop = wrong_password(&address, &source);
            source.report.stops.push(stop);
        }
        Source { columns, ..source }
    }
}

fn wrong_password(address: &str, source: &Source) -> Stop {
    let hint = match source.system {
        None => " Check `devise.pepper` and `devise.encryptor`.",
        Some("firebase") => " Check the keys in --secrets.",
        Some(_) => "",
    };
    let finding = match source.password_matched {
        Some(_) => format!("That password does not match the hash of {address}.{hint}"),
        None => format!("No row that could be read has the address {address}."),
    };
    Stop::new(finding, &[])
}
