//! The pages, each a small struct beside its handlers.

pub mod account;
pub mod activity;
pub mod api_tokens;
pub mod change_email;
pub mod change_password;
pub mod change_username;
pub mod connections;
pub mod delete;
pub mod devise;
pub mod done;
pub mod export;
pub mod factors;
pub mod home;
pub mod language;
pub mod link;
pub mod mail_sent;
pub mod notifications;
pub mod picture;
pub mod provider;
pub mod provider_email;
pub mod renew;
pub mod reset;
mod routes;
pub mod sessions;
pub mod setup;
pub mod signin;
pub mod signin_link;
pub mod signout;
pub mod signup;
pub mod undo;

pub use self::routes::routes;
