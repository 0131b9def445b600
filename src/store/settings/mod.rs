//! What users keep in their settings.

pub mod api_tokens;
pub mod former_addresses;
pub mod held_usernames;
pub mod muted_topics;
pub mod pictures;
pub mod recovery_requests;
pub mod unverified_addresses;
