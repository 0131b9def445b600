//! How accounts begin, change hands and end.

pub mod admins;
pub mod credentials;
pub mod deletion;
pub mod imported;
pub mod new_accounts;
pub mod profile;
pub mod recovery;
pub mod reserved_addresses;
pub mod terms;
pub mod username;
