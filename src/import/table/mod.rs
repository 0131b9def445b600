//! Reads a table as people save it: CSV, JSON or JSON Lines, in any encoding, a row at a time.

mod cells;
mod copy_text;
mod delimited;
mod document;
mod encoding;
mod header;
mod json;
mod json_object;
pub mod records;
mod row;
pub mod spreadsheet;
mod text;
pub mod values;
pub mod visitor;

use std::io::Read;

use self::delimited::Delimited;
use self::header::Start;
pub use self::header::column_name;
use self::json::Json;
pub use self::row::{Flaw, Row};
use self::text::Text;
use crate::error::Error;

#[cfg(test)]
mod tests;

/// What the user said about a file. The rest is told from its content.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// A name such as `windows-1250`. A byte-order mark overrules it.
    pub encoding: Option<String>,
    pub delimiter: Option<char>,
}

pub struct Table {
    text: Text,
    format: Format,
}

enum Format {
    Delimited(Delimited),
    Json(Json),
}

/// Reads as far as the header: the first line, or set of JSON keys, that `is_header` accepts.
pub fn open(
    input: Box<dyn Read + Send>,
    options: &Options,
    is_header: impl Fn(&[String]) -> bool,
) -> Result<Table, Error> {
    let mut text = Text::open(input, options.encoding.as_deref())?;
    let format = match header::find(&mut text, options.delimiter, &is_header)? {
        Start::Header(header) => Format::Delimited(Delimited::new(header, text.ahead()?)),
        Start::Json => Format::Json(Json::open(&mut text, &is_header)?),
    };
    Ok(Table { text, format })
}

impl Table {
    /// The names, as [`column_name`] spells them. A JSON row with a new key appends to them.
    pub fn columns(&self) -> &[String] {
        match &self.format {
            Format::Delimited(delimited) => delimited.columns(),
            Format::Json(json) => json.columns(),
        }
    }

    /// After a [`Flaw`] the next row can be read; after an [`Error`] it cannot.
    pub fn next_row(&mut self) -> Result<Option<Result<Row, Flaw>>, Error> {
        match &mut self.format {
            Format::Delimited(delimited) => delimited.next_row(&mut self.text),
            Format::Json(json) => json.next_row(&mut self.text),
        }
    }

    /// The code page, if it had to be guessed. Ask after the last row: the first byte that calls
    /// for a guess may come late.
    pub fn guessed_encoding(&self) -> Option<&'static str> {
        self.text.guessed_encoding()
    }
}
