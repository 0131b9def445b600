//! A row, and what can be wrong with one.

use std::ops::Range;

/// It has no `Debug`, because rows hold password hashes.
#[derive(Clone)]
pub struct Row {
    /// Where in the file the row starts, counted from 1.
    pub line: u64,
    /// All cells share one string, which spares an allocation for each.
    text: String,
    cells: Vec<Cell>,
}

#[derive(Clone, Default)]
pub(super) struct Cell {
    pub span: Range<usize>,
    pub is_json: bool,
}

impl Row {
    pub(super) fn new(line: u64, text: String, cells: Vec<Cell>) -> Self {
        Self { line, text, cells }
    }

    /// The cell, untrimmed, unless it is absent, empty or null.
    pub fn get(&self, column: usize) -> Option<&str> {
        let cell = self.cells.get(column)?;
        self.text.get(cell.span.clone()).filter(|text| !text.is_empty())
    }

    /// Whether the cell is the source text of a JSON number, boolean, array or object.
    pub fn is_json(&self, column: usize) -> bool {
        self.cells.get(column).is_some_and(|cell| cell.is_json)
    }

    pub(super) fn width(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn is_blank_from(&self, column: usize) -> bool {
        (column..self.width()).filter_map(|at| self.get(at)).all(|cell| cell.trim().is_empty())
    }
}

/// Why one row cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flaw {
    pub line: u64,
    pub column: Option<String>,
    pub cause: String,
}

impl Flaw {
    pub(super) fn new(line: u64, column: Option<&String>, cause: impl Into<String>) -> Self {
        Self { line, column: column.cloned(), cause: cause.into() }
    }
}

/// For a row that waits in the database.
impl Row {
    /// `places` says which column each cell is to come back in.
    pub fn pack(&self, places: &[usize], tidy: fn(&str) -> &str) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.text.len() + 8 * places.len());
        for (column, &place) in places.iter().enumerate() {
            if let Some(text) = self.get(column).map(tidy) {
                bytes.extend((2 * place as u32 + u32::from(self.is_json(column))).to_le_bytes());
                bytes.extend((text.len() as u32).to_le_bytes());
                bytes.extend(text.as_bytes());
            }
        }
        bytes
    }

    pub fn unpack(line: u64, mut bytes: &[u8]) -> Self {
        let (mut text, mut cells) = (String::with_capacity(bytes.len()), Vec::new());
        while let Some((&[a, b, c, d, e, f, g, h], rest)) = bytes.split_first_chunk() {
            let [head, length] =
                [[a, b, c, d], [e, f, g, h]].map(|number| u32::from_le_bytes(number) as usize);
            let (start, cell) = (text.len(), &rest[..length]);
            text.push_str(&String::from_utf8_lossy(cell));
            cells.resize(cells.len().max(head / 2 + 1), Cell::default());
            cells[head / 2] = Cell { span: start..text.len(), is_json: head % 2 == 1 };
            bytes = &rest[length..];
        }
        Self { line, text, cells }
    }
}
