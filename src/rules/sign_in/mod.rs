//! The one door, and the sign-ins that are on their way to it.

pub mod access;
pub mod new_device;
pub mod pending_sign_in;
pub mod provider_identity;
pub mod provider_request;
pub mod sign_in_methods;
