//! Sessions, and what leads to one.

pub mod attempts;
pub mod connections;
pub mod mail_codes;
pub mod sessions;
