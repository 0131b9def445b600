//! What users do to their own account.

pub mod api_tokens;
pub mod change_email;
pub mod change_password;
pub mod change_username;
mod export_and_deletion;
mod held_usernames;
pub mod menu;
pub mod notifications;
pub mod picture;
mod profile;
pub mod sessions;
pub mod undo_email_change;
mod unreadable_attributes;
