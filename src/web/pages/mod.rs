//! The pages, each a small struct beside its handlers.

pub mod dev_mail;
pub mod done;
pub mod history;
pub mod home;
pub mod mailed_link;
mod menu;
pub mod oidc;
pub mod orgs;
pub mod profile_fields;
pub mod section;
pub mod settings;
pub mod sign_in;
pub mod steps;
pub mod token_api;
pub mod two_factor;
