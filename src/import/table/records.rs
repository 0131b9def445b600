//! Reads a file that may hold several tables, and hands each row to whoever can tell them apart.

use std::io::Read;

use super::delimited::Delimited;
use super::header::{self, Header, Start};
use super::row::{Flaw, Row};
use super::text::{Text, first_line, is_line_end};
use super::{Options, document};
use crate::error::Error;

/// Where in a JSON document a row stands.
#[derive(Clone, Default)]
pub struct Place {
    /// The key of its array, as a column would be spelled.
    pub key: Option<String>,
    /// Keycloak's realm.
    pub realm: Option<String>,
    /// Rows of other tables are to be expected here.
    pub is_mixed: bool,
}

pub trait Visitor {
    fn is_header(&self, names: &[String]) -> bool;
    /// The names for a file that has no header, if it is one that begins with these cells.
    fn headless(&self, first: &Row, width: usize) -> Option<Vec<String>>;
    /// Whether an array under this key is a table. It is asked before any of its rows come.
    fn opens_table(&mut self, key: &str) -> bool;
    /// The columns of a delimited file, which may have no rows.
    fn header(&mut self, names: &[String]) -> Result<(), Error>;
    /// False if it does not know such a row.
    fn row(
        &mut self,
        place: &Place,
        names: &[String],
        row: Result<Row, Flaw>,
    ) -> Result<bool, Error>;
}

/// Returns the code page, if it had to be guessed.
pub fn read(
    input: Box<dyn Read + Send>,
    options: &Options,
    visitor: &mut impl Visitor,
) -> Result<Option<&'static str>, Error> {
    let mut text = Text::open(input, options.encoding.as_deref())?;
    text.skip(is_line_end)?;
    let start = match headless(text.ahead()?, visitor) {
        Some(header) => Start::Header(header.into()),
        None => header::find(&mut text, options.delimiter, &|names| visitor.is_header(names))?,
    };
    match start {
        Start::Json => document::walk(&mut text, visitor)?,
        Start::Header(header) => {
            let mut rows = Delimited::new(header, text.ahead()?);
            visitor.header(rows.columns())?;
            while let Some(row) = rows.next_row(&mut text)? {
                visitor.row(&Place::default(), rows.columns(), row)?;
            }
        }
    }
    Ok(text.guessed_encoding())
}

fn headless(ahead: &str, visitor: &impl Visitor) -> Option<Header> {
    let line = first_line(ahead).trim_start_matches('\u{feff}');
    b",;\t".iter().filter(|_| !header::begins_json(ahead) && !line.is_empty()).find_map(
        |&delimiter| {
            let mut header = header::read(line, delimiter);
            let first = header.splitter.split(ahead.trim_start_matches('\u{feff}'), 1).row;
            header.width = first.width();
            header.columns = visitor.headless(&first, header.width)?;
            Some(header)
        },
    )
}
