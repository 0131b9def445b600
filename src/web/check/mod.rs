//! Who a request is from: `/check`, `/api/me`, and a host app's guards.

pub mod admission;
mod check_request;
pub mod client_headers;
pub mod forward_auth;
pub mod host_request;
pub mod host_sign_in;
pub mod identify;
pub mod me;
