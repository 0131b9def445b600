//! Reads what a Rails app with Devise wrote: its cookies, and the digests of its mailed tokens.
//!
//! Formats only. A claim says what Rails vouched for once, not whether it still holds.

mod claims;
mod cookie_keys;
mod cookies;
mod envelope;
mod key_generator;
mod marshal;
pub mod otp_secrets;
mod token_digests;
mod value;

#[cfg(test)]
mod vectors;

pub use claims::{RememberClaim, SessionClaim};
pub use cookies::Cookies;
#[cfg(any(test, fuzzing))]
pub use cookies::read_as_every_layer;
#[cfg(feature = "cli")]
pub use cookies::stored_session;
pub use token_digests::TokenDigests;
