//! What the flows share. Each security rule lives here once, and none knows a flow.

pub mod account_status;
pub mod accounts;
pub mod admin_actions;
pub mod audit_log;
pub mod caller;
pub mod check;
mod core;
pub mod hooks;
pub mod imported_sessions;
pub mod long_values;
pub mod mail;
pub mod oidc;
pub mod orgs;
pub mod passwords;
pub mod rails_cookies;
pub mod rate_limits;
pub mod required_factor;
pub mod return_to;
pub mod revocation;
pub mod sign_in;
pub mod tokens;
pub mod typed_codes;
pub mod webhooks;

pub use self::core::Core;
