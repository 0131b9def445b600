//! What users do to their own account.

pub mod api_tokens;
pub mod apps;
pub mod change_email;
pub mod change_password;
pub mod change_username;
pub mod connections;
pub mod data_export;
pub mod delete_account;
pub mod language;
pub mod lock_by_link;
pub mod picture;
pub mod profile;
pub mod sessions;
pub mod undo_email_change;
