//! The rows below a header: which to skip, which are flawed, and which end the reading.

use super::cells::Record;
use super::copy_text;
use super::header::Header;
use super::row::{Flaw, Row};
use super::text::{Text, check_row_length, is_line_end};
use crate::error::Error;

pub struct Delimited {
    header: Box<Header>,
    is_copy_text: bool,
}

impl Delimited {
    pub fn new(header: Box<Header>, sample: &str) -> Self {
        let is_copy_text = header.splitter.delimiter == '\t' && copy_text::is_evident(sample);
        Self { header, is_copy_text }
    }

    pub fn columns(&self) -> &[String] {
        &self.header.columns
    }

    pub fn next_row(&mut self, text: &mut Text) -> Result<Option<Result<Row, Flaw>>, Error> {
        // csv-core would drop a byte-order mark unseen, where two files were joined.
        while text.skip(|c| is_line_end(c) || c == '\u{feff}')?.is_some() {
            let line = text.line();
            let ahead = text.ahead()?;
            let record = if self.is_copy_text {
                copy_text::split(ahead, line)
            } else {
                self.header.splitter.split(ahead, line)
            };
            check_row_length(line, record.length)?;
            refuse_unreadable(&record, &ahead[..record.length])?;
            text.advance(record.length);
            if record.misquoted.is_some() || !is_filler(&record.row) {
                return Ok(Some(self.check(record)));
            }
        }
        Ok(None)
    }

    fn check(&self, Record { row, misquoted, .. }: Record) -> Result<Row, Flaw> {
        let Header { columns, width, .. } = &*self.header;
        if let Some(column) = misquoted {
            let cause = "the cell opens with a quote, but does not close with one";
            return Err(Flaw::new(row.line, columns.get(column), cause));
        }
        // Even an empty cell too many may mean that a stray delimiter has shifted the others.
        if !(columns.len()..=*width).contains(&row.width()) {
            let cause = format!("the header has {width} cells, but this row has {}", row.width());
            return Err(Flaw::new(row.line, None, cause));
        }
        if !row.is_blank_from(columns.len()) {
            return Err(Flaw::new(row.line, None, "there is a value beyond the last named column"));
        }
        Ok(row)
    }
}

fn refuse_unreadable(record: &Record, source: &str) -> Result<(), Error> {
    let line = record.row.line;
    // Such a quote has swallowed later rows, so going on would lose them without a word.
    if record.misquoted.is_some() && source.trim_end().contains(is_line_end) {
        return Err(Error::new(format!(
            "the row on line {line} has a quote that is never closed; close it, and double any \
             quote inside a cell"
        )));
    }
    if source.starts_with("--")
        && source.contains("-+-")
        && source.trim_matches(['-', '+']).is_empty()
    {
        return Err(Error::new("the file is psql's aligned display; run psql with --csv"));
    }
    Ok(())
}

/// An empty row, or what psql or DOS leaves below the last one.
fn is_filler(row: &Row) -> bool {
    let first = row.get(0).unwrap_or_default().trim();
    let is_row_count = || {
        let count = first.strip_suffix(" rows)").or(first.strip_suffix(" row)"));
        count.and_then(|count| count.strip_prefix('(')).is_some_and(|n| n.parse::<u64>().is_ok())
    };
    row.is_blank_from(1)
        && (["", "\u{1a}", copy_text::END_OF_DATA].contains(&first) || is_row_count())
}
