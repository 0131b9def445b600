//! Moving in from another system.

pub mod again;
pub mod command;
pub mod devise;
pub mod devise_cookies;
pub mod devise_links;
mod factors;
mod failing_closed;
mod guide;
mod other_gems;
pub mod sources;
