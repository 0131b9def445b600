//! `--lock-if`: what says that a user is barred.

use super::table::{column_name, values};
use crate::error::Error;

/// Stands in `imports.lock_column` for an account whose factor could not be brought.
pub const LOST_FACTOR: &str = "second factor";

/// The same for a ban that a source's reader has found.
pub const BAN: &str = "ban at the source";

#[derive(Clone)]
pub struct LockRule {
    pub column: String,
    /// In lower case. Without any, the rule is about whether the column is set.
    values: Vec<String>,
    is_inverted: bool,
}

impl LockRule {
    /// `column`, `!column`, `column=a,b` or `column!=a,b`.
    pub fn parse(rule: &str) -> Result<Self, Error> {
        let (column, values) =
            rule.split_once('=').map_or((rule, None), |(column, values)| (column, Some(values)));
        let name = column_name(column.trim().trim_matches('!'));
        if name.is_empty() || column.contains(',') {
            return Err(Error::new(format!(
                "--lock-if {rule:?} must be like banned_at, '!approved' or state=banned,blocked; repeat it for each column"
            )));
        }
        let values = values
            .into_iter()
            .flat_map(|values| values.split(','))
            .map(|value| value.trim().to_lowercase());
        Ok(Self { column: name, values: values.collect(), is_inverted: column.contains('!') })
    }

    pub fn holds(&self, cell: Option<&str>) -> bool {
        let (cell, flag) = (cell.unwrap_or_default().trim(), values::flag);
        // Each kind of export writes true and false in its own way.
        let is = |value: &String| {
            *value == cell.to_lowercase()
                || flag(value).is_ok_and(|wanted| flag(cell) == Ok(wanted))
        };
        self.is_inverted
            != if self.values.is_empty() { is_set(cell) } else { self.values.iter().any(is) }
    }

    /// What is stored with its locks. Under the name of Devise's own column, a link could lift them.
    pub fn lock_column(&self) -> &str {
        if self.column == "locked_at" { "locked_at, as a ban" } else { &self.column }
    }
}

/// It holds something, and that is not false.
pub fn is_set(cell: &str) -> bool {
    !matches!(cell.trim(), "" | "{}" | "[]") && values::flag(cell) != Ok(false)
}
