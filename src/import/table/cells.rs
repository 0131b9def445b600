//! Splits one CSV record into cells, and notices what csv-core forgives or forgets: stray quotes,
//! and which cells were quoted.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::row::{Cell, Row};
use super::text::WINDOW;

pub struct Splitter {
    pub delimiter: char,
    /// Whether a space follows each delimiter, as in `id, email`.
    pub is_spaced: bool,
    /// In a file that quotes everything, quotes do not set the text `"NULL"` apart from a null.
    pub header_is_quoted: bool,
    reader: Reader,
    unquoted: Vec<u8>,
    usual_width: usize,
}

pub struct Record {
    pub row: Row,
    /// Of the source text, without the line end.
    pub length: usize,
    pub is_all_quoted: bool,
    /// The first cell that opens with a quote and does not close with one.
    pub misquoted: Option<usize>,
}

impl Splitter {
    /// The delimiter must be ASCII, so that cells begin and end between characters.
    pub fn new(delimiter: u8) -> Self {
        Self {
            delimiter: delimiter.into(),
            is_spaced: false,
            header_is_quoted: false,
            reader: ReaderBuilder::new().delimiter(delimiter).build(),
            unquoted: vec![0; WINDOW + 1],
            usual_width: 0,
        }
    }

    /// Reads the record that `text` begins with.
    pub fn split(&mut self, text: &str, line: u64) -> Record {
        self.reader.reset();
        let mut cells = Vec::with_capacity(self.usual_width);
        let (mut quoted_nulls, mut is_all_quoted, mut misquoted) = (Vec::new(), true, None);
        let (mut start, mut written) = (0, 0);
        let length = loop {
            while self.is_spaced && text[start..].starts_with(' ') {
                start += 1;
            }
            let (source, cell_length, is_last) = self.read_cell(&text[start..], written);
            let is_quoted = source.starts_with('"');
            let mut span = written..written + cell_length;
            written = span.end;
            if matches!(&self.unquoted[span.clone()], b"NULL" | b"\\N") {
                if is_quoted { quoted_nulls.push(cells.len()) } else { span = 0..0 }
            }
            if is_quoted && !is_well_quoted(source) {
                misquoted.get_or_insert(cells.len());
            }
            is_all_quoted &= is_quoted;
            cells.push(Cell { span, is_json: false });
            if is_last {
                break start + source.len();
            }
            start += source.len() + 1;
        };
        if self.header_is_quoted && is_all_quoted {
            quoted_nulls.into_iter().for_each(|column| cells[column] = Cell::default());
        }
        self.usual_width = cells.len();
        let unquoted = str::from_utf8(&self.unquoted[..written]).expect("only ASCII was removed");
        Record { row: Row::new(line, unquoted.to_owned(), cells), length, is_all_quoted, misquoted }
    }

    /// Returns the cell's source, its length once unquoted, and whether it ends the record.
    fn read_cell<'a>(&mut self, text: &'a str, at: usize) -> (&'a str, usize, bool) {
        // At the start of a record, csv-core would skip a line end and read the next record.
        if text.starts_with(['\r', '\n']) {
            return ("", 0, true);
        }
        match self.reader.read_field(text.as_bytes(), &mut self.unquoted[at..]) {
            (ReadFieldResult::Field { record_end }, read @ 1.., length) => {
                (&text[..read - 1], length, record_end)
            }
            (_, _, length) => (text, length, true),
        }
    }
}

/// Whether the source is enclosed in quotes, and doubles every quote inside.
pub fn is_well_quoted(source: &str) -> bool {
    let inside = source.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside.is_some_and(|inside| {
        let mut bytes = inside.bytes();
        while bytes.any(|byte| byte == b'"') {
            if bytes.next() != Some(b'"') {
                return false;
            }
        }
        true
    })
}
