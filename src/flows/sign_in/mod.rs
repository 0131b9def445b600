//! Coming in, and leaving.

pub mod attempt;
pub mod devise_cookies;
pub mod devise_links;
pub mod host_sign_in;
pub mod magic_link;
pub mod mail_code;
pub mod password_reset;
pub mod providers;
pub mod reauthenticate;
pub mod recovered;
pub mod second_factor;
pub mod setup;
pub mod signin;
pub mod signout;
pub mod signup;
