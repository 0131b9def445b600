//! What someone does, grouped by who. A flow owns its transaction.

pub mod admin;
pub mod oidc;
pub mod orgs;
pub mod settings;
pub mod sign_in;
pub mod token_api;
pub mod two_factor;
