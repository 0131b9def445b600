//! The refresh tokens of public clients, which are replaced at each use.
//!
//! ```text
//! dsr_2 | grant id (16 hex digits) | tag (32) | secret
//! ```
//!
//! Only the latest replaced tokens are stored. The tag shows that an older one was once this grant's,
//! so that its reuse still ends the grant.

use data_encoding::HEXLOWER;
use hmac::Mac;

use crate::crypto::keyring::Key;
use crate::crypto::{random_text, same_secret};
use crate::rules::Core;
use crate::store::oidc::grants::AppGrant;

const PREFIX: &str = "dsr_2";

/// The `sid` is random, so a grant that gets this id after a restore has another tag.
fn head(key: &Key, grant: &AppGrant) -> String {
    let tag =
        key.mac("refresh family v1", &grant.sid).chain_update(grant.id.to_be_bytes()).finalize();
    format!("{PREFIX}{:016x}{}", grant.id, HEXLOWER.encode(&tag.into_bytes()[..16]))
}

pub fn first(core: &Core, grant: &AppGrant) -> String {
    head(core.keys.newest(), grant) + &random_text::<30>()
}

/// It is the same for requests that race, and cannot be worked out without the key.
pub fn successor(core: &Core, grant: &AppGrant, token: &str) -> String {
    let key = core.keys.newest();
    let secret = key.mac("refresh successor v1", "").chain_update(token).finalize();
    head(key, grant) + &HEXLOWER.encode(&secret.into_bytes())
}

/// The grant that a token claims to be of.
pub fn grant_id(token: &str) -> Option<i64> {
    i64::from_str_radix(token.strip_prefix(PREFIX)?.get(..16)?, 16).ok()
}

pub fn was_issued_for(core: &Core, grant: &AppGrant, token: &str) -> bool {
    core.keys
        .all()
        .map(|key| head(key, grant))
        .any(|head| token.get(..head.len()).is_some_and(|start| same_secret(start, &head)))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn only_sixteen_hex_digits_name_a_grant(id in 0..i64::MAX, rest in ".{0,40}", cut in 0..21usize) {
            let token = format!("{PREFIX}{id:016x}{rest}");
            prop_assert_eq!(grant_id(&token), Some(id));
            prop_assert_eq!(grant_id(&token[..cut]), None);
        }
    }
}
