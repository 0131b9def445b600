//! Telling which system a file is from, and which tables of a database are to be read.

use std::io::Read;

use super::SYSTEMS;
use super::system::{System, shows};
use crate::error::Error;
use crate::import::Mapping;
use crate::import::sql::source_database::Listed;
use crate::import::table::visitor::{Place, Visitor};
use crate::import::table::{self, Flaw, Row, column_name, records};

const OF_DEVISE: &str =
    "encrypted_password reset_password_token|remember_created_at|doorstep_export";
/// A dump of Django's may begin with thousands of rows of other tables, but each row shows what it is.
const ROWS_LOOKED_AT: usize = 50;

#[derive(Default)]
struct Sniffer {
    found: Option<&'static str>,
    rows: usize,
}

fn by_marks(names: &[String]) -> Option<&'static str> {
    let is_marked = |marks: &str| shows(marks, |name| names.iter().any(|own| own == name));
    let found = || SYSTEMS.iter().find(|system| system.marks.iter().copied().any(is_marked));
    if is_marked(OF_DEVISE) { Some("devise") } else { found().map(|system| system.name) }
}

impl Visitor for Sniffer {
    fn is_header(&self, names: &[String]) -> bool {
        by_marks(names).is_some()
    }

    fn headless(&self, first: &Row, width: usize) -> Option<Vec<String>> {
        SYSTEMS.iter().find_map(|system| (system.headless)(first, width))
    }

    fn opens_table(&mut self, key: &str) -> bool {
        SYSTEMS.iter().any(|system| system.table_named(key).is_some())
    }

    fn header(&mut self, names: &[String]) -> Result<(), Error> {
        (self.found, self.rows) = (by_marks(names), self.rows + 1);
        if self.found.is_some() || self.rows > ROWS_LOOKED_AT {
            Err(Error::new("that is enough"))
        } else {
            Ok(())
        }
    }

    fn row(
        &mut self,
        place: &Place,
        names: &[String],
        _: Result<Row, Flaw>,
    ) -> Result<bool, Error> {
        self.header(names).map(|()| place.key.is_some())
    }
}

/// The name of the command that reads this file. `table` is a mere guess.
pub fn recognise(input: Box<dyn Read + Send>, options: &table::Options) -> Option<&'static str> {
    let mut sniffer = Sniffer::default();
    // What is wrong with the file is for the import to say.
    let _ = records::read(input, options, &mut sniffer);
    sniffer.found
}

/// Each under the name that the source's reader knows it by. With `is_named`, the first holds the users.
pub fn choose_tables(
    system: &System,
    of_users: &Mapping,
    listed: &[Listed],
    is_named: bool,
) -> Result<Vec<(&'static str, String)>, Error> {
    let names = |one: &Listed| Vec::from_iter(one.columns.iter().map(|column| column_name(column)));
    let fitting =
        |table| listed.iter().filter(move |one| system.fits(table, of_users, &names(one)));
    let by_name = |table: usize| {
        fitting(table).find(|one| system.tables[table].is_named(&column_name(&one.name)))
    };
    let sole = || fitting(0).next().filter(|_| fitting(0).count() == 1);
    let Some(users) = listed.first().filter(|_| is_named).or_else(|| by_name(0)).or_else(sole)
    else {
        let other = listed
            .iter()
            .find_map(|one| by_marks(&names(one)))
            .filter(|&other| other != system.name);
        let remedy = other.map_or("name it with --table".into(), |other| {
            format!("it looks like one for `doorstep import {other}`")
        });
        return Err(Error::new(format!(
            "cannot tell which table of the database holds the users; {remedy}"
        )));
    };
    let others = (1..system.tables.len()).filter_map(|table| Some((table, by_name(table)?)));
    Ok([(0, users)]
        .into_iter()
        .chain(others)
        .map(|(table, one)| (system.tables[table].name(), one.quoted.clone()))
        .collect())
}
