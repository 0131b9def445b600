//! Choosing passwords, checking them, and asking for them again.

pub mod lockout;
pub mod new_password;
pub mod reauthentication;
mod slowest_hash;
