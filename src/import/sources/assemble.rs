//! The second pass: brings each user's rows to the source's reader, and judges the export as a whole.

use super::account::stage;
use super::gather::Gathered;
use super::system::{ADDRESSES, CODES, FACTORS, Holds, IfAbsent, MEMBERSHIPS, Rows, System};
use super::{django, fortify};
use crate::error::Error;
use crate::import::LostFactors;
use crate::import::cells::Cells;
use crate::import::columns::Columns;
use crate::import::lock_rules::BAN;
use crate::import::sql::parts::Part;
use crate::import::stage::{Source, Stager};
use crate::import::table::Row;
use crate::import::table::values::Key;
use crate::import::table::values::exact_key;
use crate::import::{Options, Stop};
use crate::rules::Core;
use crate::system::clock::Time;

/// Columns that some exports have, and what those then speak of.
const IMPLIED: [(&str, &str); 3] = [
    ("two_factor_secret totp_secret", FACTORS),
    ("two_factor_recovery_codes", CODES),
    ("is_active banned blocked banned_until deleted_at deleted spam lockout_end", BAN),
];
/// These show who has a factor, and not its secret.
const SIGNS_OF_FACTORS: &str = "two_factor_enabled multifactor guardian_authenticators mfa_info";

pub struct Assembler {
    core: Core,
    system: &'static System,
    options: Options,
    now: Time,
    /// The table that stands for the users.
    pub users: usize,
    pub stager: Stager,
    sheets: Vec<Option<Vec<String>>>,
    role_names: std::collections::HashMap<String, String>,
    columns: Vec<Columns>,
    /// The rows of the user whose own row is yet to come.
    waiting: Vec<Part>,
    has_unmatched_names: bool,
    has_brought_an_app: bool,
}

impl Assembler {
    pub fn new(
        core: &Core,
        system: &'static System,
        options: &Options,
        gathered: Gathered,
    ) -> Result<Self, Error> {
        let Gathered { sheets, role_names, stager } = gathered;
        let can_be_users = |table: usize| {
            table == 0 || matches!(system.tables[table].holds, Holds::OfUserOrUsers(_))
        };
        let Some(users) =
            (0..sheets.len()).find(|&table| can_be_users(table) && sheets[table].is_some())
        else {
            return Err(Error::new(format!(
                "there is no table of users; `import {}` takes {}",
                system.name, system.about
            )));
        };
        let find = |(table, names): (usize, &Option<Vec<String>>)| {
            system.columns(table, &options.mapping, names.as_deref().unwrap_or_default())
        };
        let mut columns = Vec::from_iter(sheets.iter().enumerate().map(find));
        if !system.has_own_columns {
            (columns[users].unread, columns[users].of_other_factors) = Default::default();
        }
        if !columns[0].names.is_empty() {
            options.mapping.check(&columns[0], system.may_lack_verification)?;
        }
        Ok(Self {
            core: core.clone(),
            system,
            options: options.clone(),
            now: core.now(),
            users,
            stager,
            sheets,
            role_names,
            columns,
            waiting: Vec::new(),
            has_unmatched_names: false,
            has_brought_an_app: false,
        })
    }

    /// They come by owner, with the user's own row last.
    pub fn add(&mut self, part: Part) {
        if self.waiting.first().is_some_and(|first| first.owner != part.owner) {
            self.waiting.clear();
        }
        if part.sheet as usize != self.users {
            // One that an alias has matched goes by its user's id by now.
            self.has_unmatched_names |= django::is_a_natural_key(&part.owner);
            return self.waiting.push(part);
        }
        let parts = || self.waiting.iter().chain([&part]);
        let unpacked =
            Vec::from_iter(parts().map(|part| Row::unpack(part.line.cast_unsigned(), &part.cells)));
        let cells = |(part, row): (&Part, _)| {
            let (table, ordinal) = (part.sheet as usize, part.ordinal.cast_unsigned());
            (
                table,
                Cells {
                    core: &self.core,
                    row,
                    ordinal,
                    columns: &self.columns[table],
                    dates: self.options.dates,
                    now: self.now,
                },
            )
        };
        let all = Vec::from_iter(parts().zip(&unpacked).map(cells));
        let (user, secrets) = (&all[all.len() - 1].1, &self.options.export.secrets);
        let rows = Rows {
            user,
            secrets,
            system: self.system,
            others: &all,
            sheets: &self.sheets,
            role_names: &self.role_names,
        };
        let key = (self.system.id)(&part.owner)
            .or_else(|_| exact_key(&part.owner))
            .unwrap_or(Key::Text(part.owner.clone()));
        match stage(&mut self.stager, &rows, &key, &self.options) {
            Ok(has_an_app) => self.has_brought_an_app |= has_an_app,
            Err(reject) => {
                self.stager.source.report.rows += 1;
                self.stager.reject(reject, Some(key));
            }
        }
    }

    pub fn finish(mut self) -> Source {
        let mut columns = self.columns.swap_remove(self.users);
        let report = &mut self.stager.source.report;
        for (table, sheet) in self.system.tables.iter().zip(&self.sheets) {
            match (sheet, &table.if_absent) {
                (Some(_), _) => columns.stated.extend(table.states),
                (None, IfAbsent::Warn(warning)) => report.warnings.extend([warning.to_string()]),
                (None, IfAbsent::Stop(finding)) if !self.options.mapping.ignores(table.name()) => {
                    report.stops.push(Stop::new(
                        finding.to_string(),
                        &["its file", &format!("--ignore {}", table.name())],
                    ));
                }
                (None, _) => {}
            }
        }
        let has_any = |columns: &Columns, fields: &str| {
            fields.split(' ').any(|field| columns.place(field).is_some())
        };
        for (fields, what) in IMPLIED {
            let is_there = has_any(&columns, fields);
            columns.stated.extend(is_there.then_some(what));
        }
        columns.is_silent_on_factors = !columns.has(FACTORS)
            && !has_any(&columns, SIGNS_OF_FACTORS)
            && columns.of_other_factors.is_empty();
        if self.has_unmatched_names {
            report.stops.push(Stop::new(django::UNMATCHED_NAMES.into(), &[]));
        }
        if report.notes.contains_key(fortify::UNCONFIRMED)
            && !self.has_brought_an_app
            && self.options.lost_factors != Some(LostFactors::Drop)
        {
            report.stops.push(Stop::new(
                fortify::NONE_CONFIRMED.into(),
                &["--map two_factor_confirmed_at=", "--lost-factors drop"],
            ));
        }
        columns.stated.extend(self.options.export.admit_unverified.then_some(ADDRESSES));
        if !self.core.realm.has_orgs && columns.has(MEMBERSHIPS) {
            columns.stated.retain(|&what| what != MEMBERSHIPS);
            report
                .warnings
                .insert("Organisations are left out, because `orgs.create` is not set.".into());
        }
        if self.system.has_own_columns {
            report.unused_columns = columns.unused();
        }
        self.stager.source.system = Some(self.system.name);
        self.stager.finish(columns)
    }
}
