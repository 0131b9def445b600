//! A session from another system's table is an ordinary session row, found by its old cookie.

use super::Core;
use crate::crypto::hex_digest;
use crate::crypto::opaque::{SessionToken, TokenDigest};
use percent_encoding::percent_decode_str;

/// What the row is found by. `of_cookie` is a SHA-256 in hex, which is all that some tables have.
/// One cookie can be signed in to several realms.
pub fn digest(core: &Core, of_cookie: &str) -> TokenDigest {
    SessionToken::of_client(&format!("imported v1 {} {of_cookie}", core.realm.name)).digest()
}

/// The rows that a browser's cookies could name. `values` gives those of one cookie.
pub fn named_by(core: &Core, values: impl Fn(&str) -> Vec<String>) -> Vec<TokenDigest> {
    let settings = &core.settings.devise;
    let name = settings
        .session_cookie
        .as_ref()
        .filter(|_| settings.cookies_until.is_none_or(|end| core.now() < end));
    let is_an_id =
        |value: &String| value.len() <= 64 && value.bytes().all(|byte| byte.is_ascii_hexdigit());
    let ids = name.into_iter().flat_map(|name| values(name)).filter(is_an_id);
    let others = core.settings.sessions.imported_cookies.iter().flat_map(|name| values(name));
    let others = others.map(|value| percent_decode_str(&value).decode_utf8_lossy().into_owned());
    ids.chain(others).map(|cookie| digest(core, &hex_digest(&cookie))).collect()
}
