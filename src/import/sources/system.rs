//! How a source is described.

use std::collections::HashMap;

use super::secrets::Secrets;
use super::user::User;
use crate::import::cells::{Cells, Read};
use crate::import::columns::{Columns, Mapping};
use crate::import::table::Row;
use crate::import::table::values::{self, Key};

// What a table can speak of. If it was not given, a later run leaves that as it is.
pub use crate::import::lock_rules::BAN;
pub const ADDRESSES: &str = "confirmed_at";
pub const ADMINS: &str = "admin";
pub const CODES: &str = "otp_backup_codes";
pub const FACTORS: &str = "otp_required_for_login";
pub const IDENTITIES: &str = "identities";
pub const MEMBERSHIPS: &str = "memberships";
pub const PASSWORDS: &str = "encrypted_password";
pub const ROLES: &str = "roles";
pub const SESSIONS: &str = "sessions";

pub struct System {
    /// That of its command.
    pub name: &'static str,
    pub about: &'static str,
    /// The users' comes first.
    pub tables: &'static [Table],
    /// Columns by which its files are told from those of any other source, written like [`Table::signs`].
    pub marks: &'static [&'static str],
    /// Changes what the usual fields have said of a user.
    pub read: fn(&Rows, &mut User) -> Read<()>,
    pub id: fn(&str) -> Result<Key, String>,
    /// A site can add columns to its users, and those could hold a ban.
    pub has_own_columns: bool,
    /// Without a column that says who is verified, everyone is.
    pub may_lack_verification: bool,
    /// Without them, no password can be checked.
    pub secrets: &'static [&'static str],
    pub tidy: fn(&str) -> &str,
    /// The names of the columns of a file without a header, given its first row and that row's width.
    pub headless: fn(&Row, usize) -> Option<Vec<String>>,
    /// Another name by which rows of other tables may refer to a user.
    pub alias: fn(&Cells) -> Option<String>,
}

impl System {
    pub const USUAL: Self = Self {
        name: "",
        about: "",
        tables: &[],
        marks: &[],
        read: |_, _| Ok(()),
        id: |text| Ok(Key::Text(text.into())),
        has_own_columns: false,
        may_lack_verification: false,
        secrets: &[],
        tidy: |cell| cell,
        headless: |_, _| None,
        alias: |_| None,
    };

    /// For the source's own columns of ids, which may have been through a spreadsheet.
    pub const TYPED_ID: fn(&str) -> Result<Key, String> = values::any_key;

    pub fn fields(&self) -> &'static str {
        self.tables[0].fields
    }

    pub fn table_named(&self, name: &str) -> Option<usize> {
        self.tables.iter().position(|table| table.is_named(name))
    }

    /// `of_users` has what the flags say.
    pub fn columns(&self, table: usize, of_users: &Mapping, names: &[String]) -> Columns {
        match table {
            0 => of_users.find_in(names),
            _ => Mapping::plain(self.tables[table].fields).find_in(names),
        }
    }

    pub fn fits(&self, table: usize, of_users: &Mapping, names: &[String]) -> bool {
        let columns = self.columns(table, of_users, names);
        shows(self.tables[table].signs, |name| {
            columns.has(name) || names.iter().any(|own| own == name)
        })
    }

    /// The users are tried last, since other tables have ids and addresses too.
    pub fn table_with(&self, of_users: &Mapping, names: &[String]) -> Option<usize> {
        (1..self.tables.len()).chain([0]).find(|&table| self.fits(table, of_users, names))
    }
}

pub struct Table {
    /// What a database or a JSON key may call it, with `|` between.
    pub names: &'static str,
    /// The fields or columns that it is known by. `a|b` is either, and `!a` has to be missing.
    pub signs: &'static str,
    /// Those that are read, each with the other names that its column may have: `id|pk email`.
    pub fields: &'static str,
    pub holds: Holds,
    pub states: &'static [&'static str],
    pub if_absent: IfAbsent,
}

type Owner = fn(&Cells) -> Read<Option<String>>;

pub enum Holds {
    /// Users, or what belongs to one. The function gives the user's id, or `None` for a row of nobody.
    OfUser(Owner),
    /// The same, and its rows stand for the users if there is no table of those.
    OfUserOrUsers(Owner),
    RoleNames,
    Orgs,
}

pub enum IfAbsent {
    Fine,
    Warn(&'static str),
    Stop(&'static str),
}

impl Table {
    pub const USERS: Self = Self {
        names: "users",
        signs: "",
        fields: "",
        holds: Holds::OfUser(|cells| cells.required("id", Cells::name).map(Some)),
        states: &[],
        if_absent: IfAbsent::Fine,
    };

    pub const OF_USERS: Self = Self {
        holds: Holds::OfUser(|cells| cells.required("user_id", Cells::name).map(Some)),
        ..Self::USERS
    };

    pub fn name(&self) -> &'static str {
        self.names.split('|').next().unwrap_or_default()
    }

    pub fn is_named(&self, name: &str) -> bool {
        self.names.split('|').any(|own| own == name)
    }
}

pub fn shows(signs: &str, has: impl Fn(&str) -> bool) -> bool {
    signs
        .split_whitespace()
        .all(|sign| sign.starts_with('!') != sign.trim_start_matches('!').split('|').any(&has))
}

/// What a source's reader is given of one user.
pub struct Rows<'a> {
    pub user: &'a Cells<'a>,
    pub secrets: &'a Secrets,
    pub(super) system: &'a System,
    pub(super) others: &'a [(usize, Cells<'a>)],
    pub(super) sheets: &'a [Option<Vec<String>>],
    pub(super) role_names: &'a HashMap<String, String>,
}

impl<'a> Rows<'a> {
    /// The user's rows of another table.
    pub fn of(&self, table: &str) -> impl Iterator<Item = &'a Cells<'a>> + use<'a> {
        let wanted = self.system.table_named(table);
        self.others.iter().filter(move |(own, _)| Some(*own) == wanted).map(|(_, cells)| cells)
    }

    pub fn has_table(&self, table: &str) -> bool {
        self.system.table_named(table).is_some_and(|table| self.sheets[table].is_some())
    }

    pub fn role_named(&self, id: &str) -> Option<String> {
        self.role_names.get(id).cloned()
    }
}
