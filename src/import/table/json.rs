//! Walks through JSON one object at a time. serde_json's messages are never passed on, because
//! they quote values.

use std::collections::VecDeque;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::header;
use super::json_object::Columns;
use super::row::{Flaw, Row};
use super::text::{Text, check_row_length, first_line, line_ends};
use crate::error::Error;

pub struct Json {
    layout: Layout,
    columns: Columns,
    /// Rows that were read in search of the columns.
    waiting: VecDeque<Result<Row, Flaw>>,
}

enum Layout {
    Lines,
    /// Objects of several lines each, one after another, as `jq` prints them.
    Sequence,
    Array {
        is_wrapped: bool,
        has_begun: bool,
    },
}

impl Json {
    pub fn open(text: &mut Text, is_header: &dyn Fn(&[String]) -> bool) -> Result<Self, Error> {
        let layout = enter(text, is_header)?;
        let mut json = Self { layout, columns: Columns::default(), waiting: VecDeque::new() };
        while json.waiting.len() < header::SEARCHED && !is_header(json.columns()) {
            let Some(row) = json.read_row(text)? else { break };
            json.waiting.push_back(row);
        }
        if !json.columns().is_empty() && !is_header(json.columns()) {
            return Err(header::not_found(json.columns()));
        }
        Ok(json)
    }

    pub fn columns(&self) -> &[String] {
        &self.columns.names
    }

    pub fn next_row(&mut self, text: &mut Text) -> Result<Option<Result<Row, Flaw>>, Error> {
        match self.waiting.pop_front() {
            Some(row) => Ok(Some(row)),
            None => self.read_row(text),
        }
    }

    fn read_row(&mut self, text: &mut Text) -> Result<Option<Result<Row, Flaw>>, Error> {
        if !self.find_value(text)? {
            return Ok(None);
        }
        let line = text.line();
        let ahead = text.ahead()?;
        let (object, length) = if let Layout::Lines = self.layout {
            let source = first_line(ahead);
            (serde_json::from_str(source.trim_end().trim_end_matches(',')).ok(), source.len())
        } else if let Ok((object, length)) = first_value(ahead) {
            (Some(object), length)
        } else {
            let other = first_value::<IgnoredAny>(ahead);
            (None, other.map_err(|error| unreadable(&error, ahead, line))?.1)
        };
        check_row_length(line, length)?;
        let row = match object {
            Some(object) => self.columns.row(object, line),
            None => Err(Flaw::new(line, None, "this is not a valid JSON object")),
        };
        text.advance(length);
        Ok(Some(row))
    }

    /// Moves to the next value, if there is one.
    fn find_value(&mut self, text: &mut Text) -> Result<bool, Error> {
        let Layout::Array { is_wrapped, has_begun } = &mut self.layout else {
            return Ok(skip_space(text)?.is_some());
        };
        if std::mem::replace(has_begun, true) && skip_space(text)? != Some(']') {
            expect(text, ',')?;
        }
        if skip_space(text)? != Some(']') {
            return Ok(true);
        }
        expect(text, ']')?;
        if *is_wrapped {
            expect(text, '}')?;
        }
        self.layout = Layout::Sequence;
        match skip_space(text)? {
            Some(_) => Err(Error::new(format!("line {} has more after the JSON", text.line()))),
            None => Ok(false),
        }
    }
}

/// Tells the layout, and moves past any opening brackets.
fn enter(text: &mut Text, is_header: &dyn Fn(&[String]) -> bool) -> Result<Layout, Error> {
    skip_space(text)?;
    let ahead = text.ahead()?;
    let is_row = || {
        let mut columns = Columns::default();
        first_value(ahead).is_ok_and(|(object, _)| columns.row(object, 0).is_ok())
            && is_header(&columns.names)
    };
    let (elements, is_wrapped) = match (ahead.strip_prefix('['), unwrap_array(ahead)) {
        (Some(elements), _) => (elements, false),
        (_, Some(elements)) if !is_row() => (elements, true),
        _ if first_line(ahead).trim() == "{" => return Ok(Layout::Sequence),
        _ => return Ok(Layout::Lines),
    };
    let opening = ahead.len() - elements.len();
    text.advance(opening);
    Ok(Layout::Array { is_wrapped, has_begun: false })
}

/// What follows an opening such as `{"users": [`.
fn unwrap_array(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    let (_, key_length) = first_value::<String>(inside).ok()?;
    inside[key_length..].trim_start().strip_prefix(':')?.trim_start().strip_prefix('[')
}

/// The value that `text` begins with, and its length.
pub fn first_value<'a, T: Deserialize<'a>>(text: &'a str) -> serde_json::Result<(T, usize)> {
    let mut values = serde_json::Deserializer::from_str(text).into_iter();
    let value = values.next().unwrap_or_else(|| serde_json::from_str(""))?;
    Ok((value, values.byte_offset()))
}

pub fn unreadable(error: &serde_json::Error, ahead: &str, line: u64) -> Error {
    if error.is_eof() {
        return check_row_length(line, ahead.len()).err().unwrap_or_else(cut_short);
    }
    // serde_json counts only LF as a line end.
    let lines = ahead.split_inclusive('\n').take(error.line().saturating_sub(1));
    let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let line = line + line_ends(ahead, offset.min(ahead.len()));
    Error::new(format!("line {line} is not valid JSON"))
}

pub fn cut_short() -> Error {
    Error::new("the file ends in the middle of the JSON; export it again")
}

pub fn skip_space(text: &mut Text) -> Result<Option<char>, Error> {
    text.skip(|c| c.is_whitespace() || c == '\u{feff}')
}

/// Steps over `mark` if it comes next, and tells whether it did.
pub(super) fn skip_mark(text: &mut Text, mark: char) -> Result<bool, Error> {
    let is_next = skip_space(text)?.ok_or_else(cut_short)? == mark;
    if is_next {
        text.advance(1);
    }
    Ok(is_next)
}

fn expect(text: &mut Text, mark: char) -> Result<(), Error> {
    if !skip_mark(text, mark)? {
        return Err(Error::new(format!(
            "line {} lacks a {mark:?}: the JSON must be an array of objects, bare or under one key",
            text.line()
        )));
    }
    Ok(())
}
