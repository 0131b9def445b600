//! An escape that keeps a spreadsheet from running a cell as a formula, and can be undone.

use std::borrow::Cow;

const FORMULA_MARKS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// Puts an apostrophe before a text that a spreadsheet would run, or a reader take for a null.
pub fn defuse(text: &str) -> Cow<'_, str> {
    if needs_apostrophe(text) { Cow::Owned(format!("'{text}")) } else { Cow::Borrowed(text) }
}

/// Undoes [`defuse`]. An apostrophe that it would not have added stays.
pub fn restore(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| needs_apostrophe(text)).unwrap_or(cell)
}

fn needs_apostrophe(text: &str) -> bool {
    // Some spreadsheets trim a cell before they look for a formula.
    text.trim_start().starts_with(FORMULA_MARKS)
        || text.starts_with(['\'', '\t', '\r', '\n'])
        || matches!(text, "NULL" | "\\N")
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn only_what_would_be_misread_is_changed() {
        for text in ["=1+1", "+1", "-1", "@a", "\ta", "\ra", " =1", "＝1", "'a", "NULL", "\\N"] {
            assert_eq!(defuse(text), format!("'{text}"));
        }
        assert_eq!(defuse("ada@example.com"), "ada@example.com");
        assert_eq!(restore("'t Hooft"), "'t Hooft");
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn defusing_is_reversible(text in "['=＠ \\ta-]{0,4}|'?NULL|\\PC{0,9}") {
            let cell = defuse(&text);
            prop_assert_eq!(restore(&cell), &text);
            prop_assert!(!cell.trim_start().starts_with(FORMULA_MARKS));
        }
    }
}
