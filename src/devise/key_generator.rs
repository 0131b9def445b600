//! How Rails makes a key from a secret and a salt.

use std::num::NonZero;

use aws_lc_rs::pbkdf2;
pub use aws_lc_rs::pbkdf2::{Algorithm, PBKDF2_HMAC_SHA1 as SHA1, PBKDF2_HMAC_SHA256 as SHA256};

pub fn derive_key<const N: usize>(
    digest: Algorithm,
    secret: &[u8],
    salt: &[u8],
    rounds: u32,
) -> [u8; N] {
    let rounds = NonZero::new(rounds).expect("the rounds are constants above zero");
    let mut key = [0; N];
    pbkdf2::derive(digest, rounds, salt, secret, &mut key);
    key
}
