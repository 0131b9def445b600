//! The endpoints of the OpenID provider that programs call. None reads a cookie.

pub mod discovery;
pub mod endpoints;

pub const KEYS: &str = "/oauth/jwks";
pub const TOKEN: &str = "/oauth/token";
pub const USERINFO: &str = crate::config::urls::paths::USERINFO;
pub const INTROSPECT: &str = "/oauth/introspect";
pub const REVOKE: &str = "/oauth/revoke";
pub const DEVICE: &str = "/oauth/device";
pub const REGISTER: &str = "/oauth/register";
