//! Two-factor authentication and passkeys.

pub mod codes;
mod named_passkeys;
pub mod passkeys;
pub mod prompt;
