//! Whoever receives the rows of a file that may hold several tables.

use super::row::{Flaw, Row};
use crate::error::Error;

/// Where in a JSON document a row stands.
#[derive(Clone, Default)]
pub struct Place {
    /// The key of its array, as a column would be spelled.
    pub key: Option<String>,
    /// Keycloak's realm.
    pub realm: Option<String>,
    /// Rows of other tables are to be expected here.
    pub is_mixed: bool,
}

pub trait Visitor {
    fn is_header(&self, names: &[String]) -> bool;
    /// The names for a file that has no header, if it is one that begins with these cells.
    fn headless(&self, first: &Row, width: usize) -> Option<Vec<String>>;
    /// Whether an array under this key is a table. It is asked before any of its rows come.
    fn opens_table(&mut self, key: &str) -> bool;
    /// The columns of a delimited file, which may have no rows.
    fn header(&mut self, names: &[String]) -> Result<(), Error>;
    /// False if it does not know such a row.
    fn row(
        &mut self,
        place: &Place,
        names: &[String],
        row: Result<Row, Flaw>,
    ) -> Result<bool, Error>;
}
