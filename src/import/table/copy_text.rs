//! The text format of Postgres's `COPY`: tabs, no quotes, and backslash escapes.

use super::cells::{Record, is_well_quoted};
use super::row::{Cell, Row};
use super::text::{first_line, is_line_end};

const NULL: &str = "\\N";
pub const END_OF_DATA: &str = "\\.";

/// Unescaping an ordinary tab-separated file would eat its backslashes, so this wants a `\N`, and
/// nothing that Postgres would not have written.
pub fn is_evident(sample: &str) -> bool {
    let whole_lines = sample.rsplit_once(is_line_end).map_or(sample, |(lines, _)| lines);
    let whole_lines = if whole_lines.trim().is_empty() { sample } else { whole_lines };
    let cells = || whole_lines.split(['\t', '\r', '\n']);
    let is_plausible = |cell: &str| {
        let is_csv =
            is_well_quoted(cell) || cell.starts_with('"') && cell.matches('"').count() % 2 == 1;
        [NULL, END_OF_DATA].contains(&cell) || !is_csv && unescape(cell, &mut String::new())
    };
    cells().any(|cell| cell == NULL) && cells().all(is_plausible)
}

pub fn split(text: &str, line: u64) -> Record {
    let source = first_line(text);
    let mut unescaped = String::with_capacity(source.len());
    let cells = source.split('\t').map(|cell| {
        let start = unescaped.len();
        if cell != NULL {
            unescape(cell, &mut unescaped);
        }
        Cell { span: start..unescaped.len(), is_json: false }
    });
    let cells = cells.collect();
    let row = Row::new(line, unescaped, cells);
    Record { row, length: source.len(), is_all_quoted: false, misquoted: None }
}

/// Says whether every escape is one that Postgres writes. Any other is kept as it is.
fn unescape(mut cell: &str, into: &mut String) -> bool {
    let mut all_known = true;
    while let Some((plain, rest)) = cell.split_once('\\') {
        let meant = rest.chars().next().and_then(meaning);
        into.push_str(plain);
        into.push(meant.unwrap_or('\\'));
        all_known &= meant.is_some();
        cell = if meant.is_some() { &rest[1..] } else { rest };
    }
    into.push_str(cell);
    all_known
}

fn meaning(escaped: char) -> Option<char> {
    match escaped {
        '\\' => Some('\\'),
        'b' => Some('\u{8}'),
        'f' => Some('\u{c}'),
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        'v' => Some('\u{b}'),
        _ => None,
    }
}
