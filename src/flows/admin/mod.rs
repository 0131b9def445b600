//! What operators do.

pub mod apps;
#[cfg(feature = "cli")]
pub mod bulk_export;
pub mod directory;
pub mod edit_accounts;
pub mod give_back;
pub mod manage_accounts;
#[cfg(feature = "cli")]
pub mod restore;
pub mod service_keys;
pub mod statistics;
