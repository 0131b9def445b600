//! The pages for coming in, and for leaving.

pub mod client_links;
pub mod devise_links;
pub mod magic_link;
pub mod mail_sent;
pub mod password_reset;
pub mod provider_email;
pub mod providers;
pub mod reauthenticate;
pub mod second_factor;
pub mod setup;
pub mod signin;
pub mod signout;
pub mod signup;
