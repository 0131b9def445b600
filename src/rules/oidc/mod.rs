//! The rules of Doorstep as an OpenID provider.

pub mod access;
pub mod apps;
pub mod claims;
pub mod keys;
pub mod logout;
pub mod redirect_uri;
pub mod rotating_tokens;
pub mod tokens;
pub mod ui_locales;
