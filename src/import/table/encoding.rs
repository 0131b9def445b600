//! Tells from a file's bytes how its text is encoded, or that it is no table at all.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::Error;

/// With fewer accented letters than this, the detector often mistakes one Latin code page for
/// another.
const ENOUGH_ACCENTS: usize = 24;

pub fn named(name: &str) -> Result<&'static Encoding, Error> {
    [name.to_owned(), name.replace(['-', '_'], "")]
        .iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
        .ok_or_else(|| {
            Error::new(format!(
                "--encoding {name:?} is unknown; it takes names such as utf-8, utf-16le, \
                 windows-1252 and shift_jis"
            ))
        })
}

pub fn refuse_other_files(start: &[u8]) -> Result<(), Error> {
    const DUMP: &str = "a database dump; restore it and give the database's URL, or export the \
                        table in psql with \\copy users to 'users.csv' csv header";
    let is_sql_dump = start.starts_with(b"SET statement_timeout")
        || (start.starts_with(b"--")
            && memchr::memmem::find(&start[..start.len().min(64)], b"PostgreSQL database")
                .is_some());
    let what = match start {
        [b'P', b'K', 3, 4, ..] => {
            "a spreadsheet (.xlsx or .ods) or a zip archive; save the sheet as CSV UTF-8, or \
             unpack the archive"
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "a spreadsheet (.xls); save the sheet as CSV UTF-8",
        [0x1f, 0x8b, ..] => "compressed with gzip; unpack it with gunzip",
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "UTF-32 text; save it as UTF-8",
        _ if is_sql_dump || start.starts_with(b"PGDMP") => DUMP,
        _ => return Ok(()),
    };
    Err(Error::new(format!("the file is {what}")))
}

/// The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one.
pub fn evident(start: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(start) {
        return Some(encoding);
    }
    let pairs = || start.chunks_exact(2).take(512);
    let is_often_zero =
        |at: usize| pairs().filter(|pair| pair[at] == 0).count() > pairs().len() / 4;
    match (is_often_zero(0), is_often_zero(1)) {
        (true, false) => Some(UTF_16BE),
        (false, true) => Some(UTF_16LE),
        _ => None,
    }
}

/// The likeliest encoding of a sample that is not all ASCII.
pub fn guess(sample: &[u8]) -> &'static Encoding {
    if is_mostly_utf8(sample) {
        return UTF_8;
    }
    let accents = sample.iter().filter(|byte| !byte.is_ascii()).count();
    let has_other_script = sample.windows(4).any(|run| run.iter().all(|byte| !byte.is_ascii()));
    if accents < ENOUGH_ACCENTS && !has_other_script {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for cell in telling_cells(sample) {
        detector.feed(cell, false);
        detector.feed(b" ", false);
    }
    detector.guess(None, Utf8Detection::Deny)
}

/// A few stray bytes must not pass UTF-8 off as a code page, which would garble every other name.
fn is_mostly_utf8(sample: &[u8]) -> bool {
    let sound = telling_cells(sample).filter(|cell| str::from_utf8(cell).is_ok()).count();
    sound * 2 >= telling_cells(sample).count()
}

/// Cells of plain ASCII tell nothing, and the detector is slow.
fn telling_cells(sample: &[u8]) -> impl Iterator<Item = &[u8]> {
    sample.split(|byte| b",;\t\r\n\"".contains(byte)).filter(|cell| !cell.is_ascii())
}
