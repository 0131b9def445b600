//! The one door, and the sign-ins that are on their way to it.

pub mod access;
pub mod attempt;
pub mod earlier_attempts;
pub mod method;
pub mod new_device;
pub mod policy;
pub mod proof;
pub mod provider_identity;
pub mod provider_request;
pub mod sign_in_methods;
