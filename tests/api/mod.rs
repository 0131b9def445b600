//! Doorstep as a library.

pub mod guards;
mod handlers;
pub mod hooks;
mod http_hook;
pub mod sealed;
mod slow_hooks;
pub mod token_fields;
pub mod token_storage;
