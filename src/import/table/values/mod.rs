//! Reads a cell as a flag, a key or a time. An error is a cause, fit to show to the user.

mod date;
mod key;
mod time;

pub use self::date::DateOrder;
pub use self::key::{Key, any_key, exact_key, key};
pub use self::time::time;

#[cfg(test)]
mod tests;

/// Spreadsheets write booleans in the user's language.
const YES: &str = "t true 1 yes y on 1.0 wahr vrai verdadero vero verdadeiro waar sant sand sann \
                   tosi prawda pravda igaz doğru истина ja oui sí si sim";
const NO: &str = "f false 0 no n off 0.0 falsch faux falso onwaar falskt falsk usann epätosi \
                  fałsz nepravda hamis yanlış yanliş ложь nein nej nee non não";

pub fn flag(cell: &str) -> Result<bool, String> {
    let word = cell.trim().to_lowercase();
    let is_among = |words: &str| words.split(' ').any(|each| each == word);
    if is_among(NO) {
        Ok(false)
    } else if is_among(YES) {
        Ok(true)
    } else {
        Err(complaint(cell, "is neither true nor false"))
    }
}

/// Shows little of the cell: under a wrong `--map`, it may be a secret.
fn complaint(cell: &str, cause: &str) -> String {
    let cell = cell.trim();
    let shown: String = cell.chars().take(24).collect();
    let ellipsis = if shown.len() < cell.len() { "…" } else { "" };
    format!("{shown:?}{ellipsis} {cause}")
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Unlike `parse`, takes no sign.
fn number(text: &str) -> Option<u32> {
    text.parse().ok().filter(|_| is_digits(text))
}
