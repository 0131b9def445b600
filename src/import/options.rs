//! What the operator has asked of an import.

use super::columns::Mapping;
use super::table::values::DateOrder;
use super::{sources, table};
use crate::crypto::passwords::Password;

#[derive(Clone, Default)]
pub struct Options {
    pub table: table::Options,
    pub mapping: Mapping,
    pub dates: Option<DateOrder>,
    pub dry_run: bool,
    pub skip_invalid: bool,
    pub delete_missing: bool,
    pub allow_deleting: u64,
    pub allow_few: bool,
    pub lost_factors: Option<LostFactors>,
    /// The last id that the source has handed out, beside its rows. `None` if it hides that.
    pub last_id: Option<i64>,
    /// An address, and the password that its hash should match.
    pub try_password: Option<(String, Password)>,
    /// What only the other sources than Devise are asked.
    pub export: sources::Options,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum LostFactors {
    /// The accounts come over locked
    Lock,
    /// Their passwords alone will sign in
    Drop,
}
