//! The pages of second factors and passkeys.

pub mod halfway;
pub mod passkeys;
pub mod recovery_codes;
pub mod totp;
