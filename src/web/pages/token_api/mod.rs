//! The few pages that users of a token client see.

pub mod link_result;
pub mod provider_result;
pub mod redirect;
