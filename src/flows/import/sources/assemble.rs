//! The second pass: turns each user's rows into what an import stages.

use std::collections::{BTreeSet, HashSet};

use serde_json::json;

use super::gather::Gathered;
use super::providers;
use super::system::{ADDRESSES, CODES, FACTORS, Holds, IfAbsent, MEMBERSHIPS, System};
use super::user::{Rows, User};
use crate::crypto::foreign_hash::ForeignHash;
use crate::crypto::hex_digest;
use crate::crypto::passwords::Scheme;
use crate::error::Error;
use crate::flows::import::cells::{Cells, Read, key_text, plain_name};
use crate::flows::import::columns::Columns;
use crate::flows::import::extras::{self, extra};
use crate::flows::import::factors::{self, Factors, MOST_CODES};
use crate::flows::import::lock_rules::BAN;
use crate::flows::import::stage::{Source, Stager};
use crate::flows::import::table::Row;
use crate::flows::import::table::values::Key;
use crate::flows::import::user_row::{self, Lock, NO_ADDRESS};
use crate::flows::import::{Options, Report, stops};
use crate::flows::two_factor::recovery_codes;
use crate::rules::{Core, typed_codes};
use crate::store::attributes::Attributes;
use crate::store::import::extras::{Extra, GONE, Kind};
use crate::store::import::parts::Part;
use crate::store::import::staging::Staged;
use crate::system::clock::Time;

/// Columns that some sites have, and what they then speak of.
const IMPLIED: [(&str, &str); 3] = [
    ("two_factor_secret", FACTORS),
    ("totp_secret", FACTORS),
    ("two_factor_recovery_codes", CODES),
];

pub struct Assembler<'a> {
    core: &'a Core,
    system: &'static System,
    options: &'a Options,
    now: Time,
    /// The table that stands for the users.
    pub users: usize,
    pub stager: Stager,
    sheets: Vec<Option<Vec<String>>>,
    role_names: std::collections::HashMap<String, String>,
    columns: Vec<Columns>,
    /// The rows of the user whose own row is yet to come.
    waiting: Vec<Part>,
}

impl<'a> Assembler<'a> {
    pub fn new(
        core: &'a Core,
        system: &'static System,
        options: &'a Options,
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
            core,
            system,
            options,
            now: core.now(),
            users,
            stager,
            sheets,
            role_names,
            columns,
            waiting: Vec::new(),
        })
    }

    /// They come by owner, with the user's own row last.
    pub fn add(&mut self, part: Part) {
        if self.waiting.first().is_some_and(|first| first.owner != part.owner) {
            self.waiting.clear();
        }
        if part.sheet as usize != self.users {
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
                    core: self.core,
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
        let key = (self.system.id)(&part.owner).unwrap_or(Key::Text(part.owner.clone()));
        if let Err(reject) = stage(&mut self.stager, &rows, &key, self.options) {
            self.stager.source.report.rows += 1;
            self.stager.reject(reject, Some(key));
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
                    report.stops.push(stops::stop(
                        finding.to_string(),
                        &["its file", &format!("--ignore {}", table.name())],
                    ));
                }
                (None, _) => {}
            }
        }
        for (field, what) in IMPLIED {
            let is_there = columns.place(field).is_some();
            columns.stated.extend(is_there.then_some(what));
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
        self.stager.finish(columns)
    }
}

fn stage(stager: &mut Stager, rows: &Rows, key: &Key, options: &Options) -> Read<()> {
    let (cells, id, report) = (rows.user, &key_text(key), &mut stager.source.report);
    let mut user = User::of(cells, rows.system)?;
    (rows.system.read)(rows, &mut user)?;
    if let Some(why) = user.left_out {
        report.note(why, id);
        stager.add_extra(&extra(cells, id, GONE, ("id", id.clone()), json!({})));
        return Ok(());
    }
    if options.export.admit_unverified && user.confirmed_at.is_none() {
        user.verify_if(true);
    }
    let hash = match user.hash.take() {
        Some(Err(_)) if options.export.drop_unknown_hashes => {
            user.notes.push("Without their password, whose hash cannot be checked");
            None
        }
        hash => hash.transpose().map_err(|cause| {
            cells.reject("encrypted_password", format!("{cause} (see --drop-unknown-hashes)"))
        })?,
    };
    let account = account(cells, key, &user, hash.clone().map(ForeignHash::Derived))?;
    let extras = belongings(cells, id, &mut user, options)?;
    note(report, id, &user, &account);
    hash.inspect(|hash| stager.source.note_hash(hash));
    stager.add_user(cells, account, &extras, second_factors(cells, id, &user));
    Ok(())
}

fn note(report: &mut Report, id: &str, user: &User, account: &Staged) {
    report.rows += 1;
    BTreeSet::from_iter(&user.notes).into_iter().for_each(|note| report.note(note, id));
    report.warnings.extend(user.warnings.iter().map(|&warning| warning.into()));
    if account.confirmed_at.is_none() && account.locked_at.is_none() {
        report.note(
            "Unverified, so they have to confirm their address first (see --admit-unverified)",
            id,
        );
    }
}

fn account(cells: &Cells, key: &Key, user: &User, hash: Option<ForeignHash>) -> Read<Staged> {
    let email = match &user.email {
        Some(email) => email.clone(),
        None => cells.address("email")?.ok_or_else(|| cells.reject("email", NO_ADDRESS))?,
    };
    let stated_creation = cells.time("created_at")?;
    let long_ago = stated_creation.unwrap_or_default();
    let lock = match Lock::read(cells, long_ago)? {
        Lock { since: None, .. } if user.is_banned => {
            Lock { since: Some(long_ago), column: Some(BAN.into()), until: user.ban_ends_at }
        }
        by_a_rule => by_a_rule,
    };
    let mut attributes = Attributes::default();
    attributes.roles =
        cells.core.settings.roles.among(&Vec::from_iter(BTreeSet::from_iter(user.roles.clone())));
    let (public_id, external_id) = match key {
        Key::Number(id) => (Some(cells.within_range("id", *id)?), None),
        Key::Text(id) => (None, Some(id.clone())),
    };
    let row = Staged {
        key: key_text(key),
        public_id,
        external_id,
        // With an @ it would be taken for an address at sign-in.
        username: user_row::username(cells)?.filter(|name| !name.contains('@')),
        salt: Some(hash.as_ref().map(ForeignHash::salt).unwrap_or_default()),
        password_hash: hash.map(|hash| Scheme::Foreign.mark(&hash.to_text())),
        admin: user.admin,
        confirmed_at: user.confirmed_at.map(|time| time.max(long_ago)),
        locked_at: lock.since,
        lock_column: lock.column,
        unlocks_at: lock.until,
        created_at: long_ago,
        language: user_row::language(cells)?,
        profile: profile(cells, user, &email)?,
        attributes: Some(attributes).filter(|own| *own != Attributes::default()),
        email,
        ..Staged::default()
    };
    Ok(user_row::finish(cells, row, stated_creation))
}

/// A user is not rejected for an unfit name, which is left out.
fn profile(cells: &Cells, user: &User, email: &str) -> Read<serde_json::Value> {
    let (first, last) = (cells.text("first_name")?, cells.text("last_name")?);
    let whole = Vec::from_iter(first.into_iter().chain(last)).join(" ");
    let name =
        user.name.as_deref().filter(|name| !name.eq_ignore_ascii_case(email)).unwrap_or(&whole);
    let mut profile = cells.kept()?;
    for (field, text) in [
        ("name", Some(name)),
        ("first_name", first),
        ("last_name", last),
        ("image", user.image.as_deref()),
    ] {
        if let Some(text) =
            text.filter(|text| !text.is_empty()).and_then(|text| plain_name(text).ok())
        {
            profile[field] = text.into();
        }
    }
    Ok(profile)
}

fn belongings(cells: &Cells, id: &str, user: &mut User, options: &Options) -> Read<Vec<Extra>> {
    let (mut all, mut connected) = (Vec::new(), Vec::<(String, String)>::new());
    for (provider, uid) in &user.identities {
        let Some(provider) = providers::our_name(cells.core, &options.export.providers, provider)
        else {
            continue;
        };
        match connected.iter().find(|(earlier, _)| *earlier == provider) {
            None => connected.push((provider, uid.clone())),
            Some((_, earlier)) if earlier == uid => {}
            Some(_) => user.notes.push(
                "With several identities at one provider, of which only the first comes over",
            ),
        }
    }
    for pair in connected {
        all.push(extras::identity(cells, id, Kind::Identity, pair)?);
    }
    for (cookie, expires_at) in user.sessions.iter().filter(|(_, end)| *end > cells.now) {
        all.push(extras::session(
            cells,
            id,
            &hex_digest(cookie),
            json!({ "expires_at": expires_at }),
        ));
    }
    for (org, stated) in user.memberships.iter().filter(|_| cells.core.realm.has_orgs) {
        let mut roles = cells
            .core
            .settings
            .orgs
            .roles
            .among(&Vec::from_iter(BTreeSet::from_iter(stated.clone())));
        if roles.len() < stated.len() {
            user.notes.push("Without a role in an organisation, which `orgs.roles` lacks");
        }
        roles.extend(roles.is_empty().then(|| "member".into()));
        let name = ("role", format!("{org} {}", roles.join(" ")));
        all.push(extra(cells, id, Kind::Membership, name, json!({ "org": org, "roles": roles })));
    }
    // A table may have been given twice, as part of a dump and by itself.
    let mut seen = HashSet::new();
    all.retain(|extra| seen.insert((extra.kind, extra.name.clone())));
    Ok(all)
}

fn second_factors(cells: &Cells, id: &str, user: &User) -> Factors {
    let app = match user
        .app_secret
        .as_ref()
        .map(|secret| factors::authenticator(cells, id, secret, None))
    {
        Some(Ok(app)) => app,
        other => {
            let cause = other.and_then(Result::err).or(user.lost_factor).map(String::from);
            return Factors {
                lost: cause.or_else(|| factors::of_unread_columns(cells)),
                ..Factors::default()
            };
        }
    };
    let code = |code: &String| {
        let stored =
            recovery_codes::keyed(cells.core.keys.newest(), id, &typed_codes::normalise(code));
        extra(cells, id, Kind::BackupCode, ("otp_backup_codes", stored), json!({}))
    };
    let codes = BTreeSet::from_iter(&user.recovery_codes).into_iter().take(MOST_CODES).map(code);
    Factors {
        extras: [app].into_iter().chain(codes).collect(),
        lost: None,
        has_unreadable_codes: user.has_unreadable_codes,
    }
}
