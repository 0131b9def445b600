//! Finds where the table starts below any title, and with that its format and delimiter.

use std::collections::HashSet;

use super::cells::Splitter;
use super::text::{Text, check_row_length, first_line, is_line_end};
use crate::error::Error;

/// How many lines, or JSON rows, are searched.
pub const SEARCHED: usize = 20;

pub enum Start {
    Header(Box<Header>),
    Json,
}

pub struct Header {
    /// Without the empty cells at the end.
    pub columns: Vec<String>,
    /// With them.
    pub width: usize,
    pub splitter: Splitter,
}

/// The one spelling of a name: `Encrypted Password` and `encryptedPassword` are
/// `encrypted_password`.
pub fn column_name(written: &str) -> String {
    let mut name = String::new();
    let mut previous = ' ';
    let is_gap = |c: char| c.is_whitespace() || c == '-' || c == '\u{feff}';
    for c in written.trim_matches(is_gap).chars() {
        if !is_gap(c) {
            let is_hump = previous.is_lowercase() && c.is_uppercase() && !c.to_lowercase().eq([c]);
            if is_hump || (is_gap(previous) && !name.is_empty()) {
                name.push('_');
            }
            name.extend(c.to_lowercase());
        }
        previous = c;
    }
    name
}

/// Leaves `text` at the end of the header, or just before the JSON.
pub fn find(
    text: &mut Text,
    delimiter: Option<char>,
    is_header: &dyn Fn(&[String]) -> bool,
) -> Result<Start, Error> {
    let delimiters = match delimiter {
        None => b",;\t|".to_vec(),
        Some(c) if c.is_ascii() && c != '"' && !is_line_end(c) => vec![c as u8],
        Some(c) => return Err(Error::new(format!("--delimiter cannot be {c:?}"))),
    };
    if text.skip(is_line_end)?.is_none() {
        return Err(Error::new("the file is empty"));
    }
    let mut likeliest = Vec::new();
    for _ in 0..SEARCHED {
        if begins_json(text.ahead()?) {
            return Ok(Start::Json);
        }
        let line = text.line();
        let source = first_line(text.ahead()?).to_owned();
        check_row_length(line, source.len())?;
        text.advance(source.len());
        let mut readings: Vec<_> = delimiters.iter().map(|&each| read(&source, each)).collect();
        readings.sort_by_key(|reading| std::cmp::Reverse(reading.columns.len()));
        for reading in readings {
            if is_header(&reading.columns) {
                refuse_twins(&reading.columns, line)?;
                return Ok(Start::Header(Box::new(reading)));
            }
            if reading.columns.len() > likeliest.len() && could_be_names(&source) {
                likeliest = reading.columns;
            }
        }
        // A line with an address and a hash is a row, and must not be dropped as a title.
        if source.contains('@') && source.contains('$') {
            break;
        }
        text.skip(is_line_end)?;
    }
    Err(not_found(&likeliest))
}

pub fn not_found(names: &[String]) -> Error {
    if names.is_empty() {
        return Error::new(
            "the file does not begin with a header; add a line that names the columns, and use \
             --map for names that are not the usual ones",
        );
    }
    let shown: Vec<_> = names
        .iter()
        .take(60)
        .map(|name| format!("{:.40}", name.escape_debug().to_string()))
        .collect();
    Error::new(format!(
        "the columns that are needed are not among those found ({}); say which is which with --map",
        shown.join(", ")
    ))
}

/// A bracket alone could also begin a title.
pub fn begins_json(text: &str) -> bool {
    let mut marks = text.chars().filter(|&c| !c.is_whitespace() && c != '\u{feff}');
    matches!(
        (marks.next(), marks.next()),
        (Some('['), Some('{' | ']')) | (Some('{'), Some('"' | '}'))
    )
}

pub fn read(source: &str, delimiter: u8) -> Header {
    let mut splitter = Splitter::new(delimiter);
    let mut later_cells = source.split(splitter.delimiter).skip(1);
    splitter.is_spaced = later_cells.all(|cell| cell.is_empty() || cell.starts_with(' '))
        && source.contains(&format!("{} ", splitter.delimiter));
    let record = splitter.split(source.trim_start_matches('\u{feff}'), 0);
    splitter.header_is_quoted = record.is_all_quoted;
    let width = record.row.width();
    let mut columns: Vec<_> =
        (0..width).map(|at| column_name(record.row.get(at).unwrap_or_default())).collect();
    while columns.pop_if(|name| name.is_empty()).is_some() {}
    Header { columns, width, splitter }
}

/// A line of data must never be shown, and has an address, a hash, or a number or date.
fn could_be_names(source: &str) -> bool {
    let mut words = source.split([',', ';', '\t', '|', '"']);
    !source.contains(['@', '$']) && !words.any(|word| word.trim().starts_with(char::is_numeric))
}

fn refuse_twins(columns: &[String], line: u64) -> Result<(), Error> {
    let mut seen = HashSet::new();
    match columns.iter().find(|&name| !name.is_empty() && !seen.insert(name)) {
        Some(name) => Err(Error::new(format!(
            "the header on line {line} has two columns named {:.40}; rename or remove one",
            name.escape_debug().to_string()
        ))),
        None => Ok(()),
    }
}
