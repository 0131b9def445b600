//! A row's primary key.

use super::{complaint, is_digits};

/// A spreadsheet keeps this many digits of a number, and writes zeros for the rest.
const SPREADSHEET_DIGITS: u32 = 15;
const REMEDY: &str = "export again with the column as text, or use --map id=OTHER_COLUMN";

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    /// Above zero.
    Number(i64),
    /// A UUID is in lower case, with hyphens.
    Text(String),
}

/// Refuses a long number that ends as a spreadsheet would have left it. A true id can end so too:
/// where no spreadsheet was involved, use [`exact_key`].
pub fn key(cell: &str) -> Result<Key, String> {
    match exact_key(cell)? {
        Key::Number(id) if looks_rounded(id) => {
            Err(complaint(cell, &format!("looks rounded to 15 digits by a spreadsheet; {REMEDY}")))
        }
        key => Ok(key),
    }
}

/// Like [`key`], but believes every digit.
pub fn exact_key(cell: &str) -> Result<Key, String> {
    let cell = cell.trim();
    if let Ok(id @ 1..) = cell.parse() {
        return Ok(Key::Number(id));
    }
    if let Some(uuid) = uuid(cell) {
        return Ok(Key::Text(uuid));
    }
    if cell.contains(['e', 'E']) && cell.replace(',', ".").parse::<f64>().is_ok() {
        let cause = "is in scientific notation, in which a spreadsheet drops digits";
        return Err(complaint(cell, &format!("{cause}; {REMEDY}")));
    }
    let without_zeros = cell
        .rsplit_once(['.', ','])
        .filter(|(_, fraction)| is_digits(fraction) && fraction.bytes().all(|digit| digit == b'0'))
        .and_then(|(whole, _)| whole_number(whole).filter(|_| !repeats_mark(cell, whole)));
    match (whole_number(cell), without_zeros) {
        (Some(grouped), Some(whole)) => {
            Err(complaint(cell, &format!("could be {whole} or {grouped}; {REMEDY}")))
        }
        (Some(id), None) | (None, Some(id)) => Ok(Key::Number(id)),
        (None, None) => Err(complaint(
            cell,
            "is neither a UUID nor a whole number above zero that fits 64 bits",
        )),
    }
}

fn looks_rounded(id: i64) -> bool {
    let lost_digits = (id.ilog10() + 1).saturating_sub(SPREADSHEET_DIGITS);
    lost_digits > 0 && id % 10_i64.pow(lost_digits) == 0
}

/// A mark that also groups thousands, as in `1,000,000`, is no decimal mark.
fn repeats_mark(cell: &str, whole: &str) -> bool {
    whole.contains(&cell[whole.len()..=whole.len()])
}

/// Plain digits, or groups of three with one kind of separator between them.
fn whole_number(text: &str) -> Option<i64> {
    let Some(separator) = text.chars().find(|c| ",.'’ \u{a0}\u{202f}".contains(*c)) else {
        return text.parse().ok().filter(|&id| id > 0);
    };
    let (first, rest) = text.split_once(separator)?;
    let is_grouped = is_digits(first)
        && first.len() <= 3
        && !first.starts_with('0')
        && rest.split(separator).all(|group| group.len() == 3 && is_digits(group));
    text.replace(separator, "").parse().ok().filter(|_| is_grouped)
}

fn uuid(text: &str) -> Option<String> {
    let text = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
    let text = text.to_ascii_lowercase();
    let hex = text.replace('-', "");
    if hex.len() != 32 || !hex.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return None;
    }
    let uuid = [&hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..]].join("-");
    (text == uuid || text == hex).then_some(uuid)
}

/// Like [`key`], and also takes a text that is no attempt at a number.
pub fn any_key(cell: &str) -> Result<Key, String> {
    let is_a_word = cell.contains(|c: char| c.is_alphabetic() && !"eE".contains(c));
    key(cell)
        .or_else(|cause| if is_a_word { Ok(Key::Text(cell.trim().into())) } else { Err(cause) })
}
