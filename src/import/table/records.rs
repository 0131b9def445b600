//! Reads a file that may hold several tables, and hands each row to whoever can tell them apart.

use std::io::Read;

use super::delimited::Delimited;
use super::header::{self, Header, Start};
use super::text::{Text, first_line, is_line_end};
use super::visitor::{Place, Visitor};
use super::{Options, document};
use crate::error::Error;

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
