//! The first pass: finds out which table each row of each file is of, and whose it is. It blocks.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::system::{Holds, System};
use super::{Files, better_auth};
use crate::error::Error;
use crate::import::Options;
use crate::import::cells::{Cells, Read, key_text};
use crate::import::columns::Columns;
use crate::import::sql::parts::Part;
use crate::import::sql::rejects::Reject;
use crate::import::sql::staging::Batch;
use crate::import::stage::Stager;
use crate::import::table::values::exact_key;
use crate::import::table::visitor::{Place, Visitor};
use crate::import::table::{Flaw, Row, column_name, records};
use crate::rules::Core;

const BATCH_BYTES: usize = 1024 * 1024;
/// These bound the memory.
const MOST_SHAPES: usize = 500;
const MOST_COLUMNS: usize = 2000;
const MOST_ROLES: usize = 100_000;

pub struct Gathered {
    /// The columns of each table that was there.
    pub sheets: Vec<Option<Vec<String>>>,
    /// By their ids.
    pub role_names: HashMap<String, String>,
    pub stager: Stager,
}

/// The rows that have the same columns, and are of the same table.
struct Shape {
    table: usize,
    columns: Columns,
    /// Where each column is among all of the table's.
    places: Vec<usize>,
}

pub struct Gatherer<'a> {
    core: &'a Core,
    system: &'static System,
    options: &'a Options,
    send: &'a mut dyn FnMut(Vec<Part>, Batch) -> Result<(), Error>,
    gathered: Gathered,
    shapes: HashMap<Guess, HashMap<Vec<String>, Option<Rc<Shape>>>>,
    /// The key that the last row stood under, and its table.
    last: Option<(Option<String>, usize)>,
    realms: BTreeSet<String>,
    parts: Vec<Part>,
    bytes: usize,
    ordinal: u64,
}

/// What is known of a row's table before its columns are looked at.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Guess {
    Nothing,
    Surely(usize),
    UsersOrNone,
}

impl<'a> Gatherer<'a> {
    pub fn new(
        core: &'a Core,
        system: &'static System,
        options: &'a Options,
        send: &'a mut dyn FnMut(Vec<Part>, Batch) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        if system.secrets.iter().any(|name| options.export.secrets.get(name).is_none())
            && !options.export.drop_unknown_hashes
        {
            return Err(Error::new(format!(
                "the passwords need --secrets, a JSON file with {}",
                system.secrets.join(", ")
            )));
        }
        let gathered = Gathered {
            sheets: vec![None; system.tables.len()],
            role_names: HashMap::new(),
            stager: Stager::new(options),
        };
        let (shapes, last, realms, parts, bytes, ordinal) = Default::default();
        Ok(Self {
            core,
            system,
            options,
            send,
            gathered,
            shapes,
            last,
            realms,
            parts,
            bytes,
            ordinal,
        })
    }

    pub fn read(mut self, files: Files) -> Result<Gathered, Error> {
        for file in files {
            let (name, input) = file?;
            self.gathered.stager.source.files.push((self.ordinal + 1, name.clone()));
            self.last = None;
            let guessed = records::read(input, &self.options.table, &mut self)
                .map_err(|error| Error::new(format!("{name}: {error}")))?;
            let report = &mut self.gathered.stager.source.report;
            report.guessed_encoding = report.guessed_encoding.or(guessed);
        }
        if self.realms.len() > 1 {
            let names = Vec::from_iter(self.realms).join(", ");
            return Err(Error::new(format!(
                "there are users of the realms {}; choose one with --keycloak-realm",
                names.escape_debug()
            )));
        }
        self.flush().map(|()| self.gathered)
    }

    fn flush(&mut self) -> Result<(), Error> {
        self.bytes = 0;
        (self.send)(std::mem::take(&mut self.parts), self.gathered.stager.take_batch())
    }

    fn shape(&mut self, guess: Guess, names: &[String]) -> Result<Option<Rc<Shape>>, Error> {
        let known = self.shapes.entry(guess).or_default();
        if let Some(shape) = known.get(names) {
            return Ok(shape.clone());
        }
        let (system, mapping) = (self.system, &self.options.mapping);
        let table = match guess {
            Guess::Nothing => system.table_with(mapping, names),
            Guess::Surely(table) => Some(table),
            Guess::UsersOrNone => system.fits(0, mapping, names).then_some(0),
        };
        let shape = table.map(|table| {
            let all = self.gathered.sheets[table].get_or_insert_default();
            let place = |name: &String| {
                all.iter().position(|own| own == name).unwrap_or_else(|| {
                    all.push(name.clone());
                    all.len() - 1
                })
            };
            Rc::new(Shape {
                table,
                columns: system.columns(table, mapping, names),
                places: names.iter().map(place).collect(),
            })
        });
        if shape.iter().flat_map(|shape| &shape.places).any(|&place| place >= MOST_COLUMNS) {
            return Err(Error::new("there are more keys than a table has columns"));
        }
        if known.len() >= MOST_SHAPES {
            known.clear();
        }
        known.insert(names.into(), shape.clone());
        Ok(shape)
    }

    fn guess(&self, place: &Place, names: &[String], row: &Result<Row, Flaw>) -> Guess {
        let has = |name: &str| names.iter().position(|own| own == name);
        let model = has("pk").and(has("model")).and_then(|at| row.as_ref().ok()?.get(at));
        match (model, &place.key) {
            // Django's own table has the same name. A site's own model of users can have any.
            (Some(model), _) => self
                .system
                .table_named(&column_name(&model.replace('.', "_")))
                .map_or(Guess::UsersOrNone, Guess::Surely),
            (_, Some(key)) => self.system.table_named(key).map_or(Guess::Nothing, Guess::Surely),
            _ => Guess::Nothing,
        }
    }

    fn keep(&mut self, shape: &Shape, row: &Row) -> Read<()> {
        let (core, system, ordinal) = (self.core, self.system, self.ordinal);
        let cells = &Cells {
            core,
            row,
            ordinal,
            columns: &shape.columns,
            dates: self.options.dates,
            now: core.now(),
        };
        let owner = match system.tables[shape.table].holds {
            Holds::OfUser(owner) | Holds::OfUserOrUsers(owner) => owner(cells)?,
            Holds::RoleNames if self.gathered.role_names.len() >= MOST_ROLES => {
                return Err(cells.reject("id", "there are too many roles"));
            }
            Holds::RoleNames => {
                self.gathered.role_names.extend(cells.name("id")?.zip(cells.name("name")?));
                None
            }
            Holds::Orgs => {
                self.gathered.stager.add_extra(&better_auth::organisation(cells)?);
                None
            }
        };
        if let Some(owner) = owner {
            let field = if shape.table == 0 { "id" } else { "user_id" };
            // Only the user's own id in a CSV is suspected of having been rounded by a spreadsheet.
            let is_exact = shape.table != 0
                || cells.columns.place(field).is_some_and(|place| row.is_json(place));
            let key = (system.id)((system.tidy)(&owner))
                .or_else(|cause| exact_key(&owner).ok().filter(|_| is_exact).ok_or(cause));
            let key = key.map_err(|cause| cells.reject(field, cause))?;
            let (alias, cells) = (
                (shape.table == 0).then(|| (system.alias)(cells)).flatten(),
                row.pack(&shape.places, system.tidy),
            );
            self.bytes += cells.len() + size_of::<Part>();
            let (ordinal, line) = (ordinal.cast_signed(), row.line.cast_signed());
            self.parts.push(Part {
                owner: key_text(&key),
                alias,
                sheet: shape.table as i32,
                ordinal,
                line,
                cells,
            });
        }
        Ok(())
    }
}

impl Visitor for Gatherer<'_> {
    fn is_header(&self, names: &[String]) -> bool {
        self.system.table_with(&self.options.mapping, names).is_some()
    }

    fn headless(&self, first: &Row, width: usize) -> Option<Vec<String>> {
        (self.system.headless)(first, width)
    }

    fn opens_table(&mut self, key: &str) -> bool {
        self.system
            .table_named(key)
            .map(|table| self.gathered.sheets[table].get_or_insert_default())
            .is_some()
    }

    fn header(&mut self, names: &[String]) -> Result<(), Error> {
        self.shape(Guess::Nothing, names).map(drop)
    }

    fn row(
        &mut self,
        place: &Place,
        names: &[String],
        row: Result<Row, Flaw>,
    ) -> Result<bool, Error> {
        if let Some(realm) = &place.realm {
            if self.options.export.keycloak_realm.as_ref().is_some_and(|wanted| wanted != realm) {
                return Ok(true);
            }
            self.realms.insert(realm.clone());
        }
        let guess = self.guess(place, names, &row);
        let mut shape = self.shape(guess, names)?;
        // JSON leaves keys out, so a row that shows nothing is of the table of those before it.
        if let (None, Guess::Nothing, Some((key, table))) = (&shape, guess, &self.last)
            && *key == place.key
        {
            shape = self.shape(Guess::Surely(*table), names)?;
        }
        let Some(shape) = shape else {
            return Ok(false);
        };
        (self.ordinal, self.last) = (self.ordinal + 1, Some((place.key.clone(), shape.table)));
        let kept = match row {
            Ok(row) => self.keep(&shape, &row),
            Err(Flaw { line, column, cause }) => {
                Err(Reject { ordinal: self.ordinal, line, column, cause, key: None })
            }
        };
        match kept {
            Err(reject) if shape.table == 0 => {
                self.gathered.stager.source.report.rows += 1;
                self.gathered.stager.reject(reject, None);
            }
            // It cannot be skipped: it may be the second factor of a user who would then come without.
            Err(Reject { line, column, cause, .. }) => {
                let column = column
                    .map(|name| format!(", column {}", name.escape_debug()))
                    .unwrap_or_default();
                return Err(Error::new(format!("line {line}{column}: {cause}")));
            }
            Ok(()) => {}
        }
        if self.bytes > BATCH_BYTES || self.gathered.stager.is_full() {
            self.flush()?;
        }
        Ok(true)
    }
}
