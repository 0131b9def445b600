//! Sealed tokens: a value and its expiry, encrypted or signed for one purpose.
//!
//! ```text
//! dse1 base32( ids | nonce (24) | XChaCha20-Poly1305 of: expiry (8) | JSON )
//! dsr1. base64url( JSON ) . base64url( ids | expiry (8) | HMAC-SHA-256 of: ids | expiry | JSON )
//! ```
//!
//! The digit is the version. The expiry is in Unix milliseconds, big-endian. The ids, four bytes
//! each for the key and the purpose, let a failure name its cause; the protection comes from the
//! subkey, which differs per purpose.

use chacha20poly1305::XChaCha20Poly1305;
use chacha20poly1305::aead::{Aead, KeyInit, Payload};
use data_encoding::BASE64URL_NOPAD;
use hmac::{Hmac, Mac};
use serde::Serialize;
use serde::de::DeserializeOwned;
use sha2::Sha256;

use super::BASE32;
use super::keyring::{Key, Keyring};
use crate::error::{Context, Error};
use crate::system::clock::Time;

pub const ENCRYPTED: &str = "dse";
const READABLE: &str = "dsr";
const VERSION: char = '1';
pub const NEVER: Time = Time::MAX_UTC;

/// Why a sealed token does not open.
///
/// Only [`Expired`](Self::Expired), [`Revoked`](Self::Revoked) and
/// [`WrongType`](Self::WrongType) prove that the token was once yours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OpenError {
    /// It is no sealed token, or it was changed.
    #[error("not a sealed token, or a changed one")]
    Garbage,
    /// A later release sealed it.
    #[error("the token has an unknown version")]
    UnknownVersion,
    /// Its key is not in `secret_keys`.
    #[error("the token was sealed with an unknown key")]
    UnknownKey,
    /// It was sealed for something else.
    #[error("the token has another purpose")]
    WrongPurpose,
    /// Its time is up.
    #[error("the token has expired")]
    Expired,
    /// It is sound, but its value is not of the type asked for.
    #[error("the token holds another type of value")]
    WrongType,
    /// Its account has revoked it, is locked, or is gone.
    #[error("the token has been revoked")]
    Revoked,
}

type Ids = [u8; 8];
type Expiry = [u8; 8];

/// Hides the value. The token has letters and digits only.
pub fn encrypt(
    keys: &Keyring,
    purpose: &str,
    value: &impl Serialize,
    expires_at: Time,
) -> Result<String, Error> {
    let (key, nonce) = (keys.newest(), rand::random::<[u8; 24]>());
    let ids = ids(key, purpose);
    let plain = [&expires_at.timestamp_millis().to_be_bytes()[..], &to_json(value)?].concat();
    let encrypted = cipher(key, purpose)
        .encrypt(&nonce.into(), Payload { msg: &plain, aad: &ids })
        .context("cannot seal a value")?;
    Ok(format!("{ENCRYPTED}{VERSION}{}", BASE32.encode(&[&ids, &nonce[..], &encrypted].concat())))
}

/// Leaves the value readable.
pub fn sign(
    keys: &Keyring,
    purpose: &str,
    value: &impl Serialize,
    expires_at: Time,
) -> Result<String, Error> {
    let (key, json) = (keys.newest(), to_json(value)?);
    let (ids, expiry) = (ids(key, purpose), expires_at.timestamp_millis().to_be_bytes());
    let tag = mac(key, purpose, expiry, &json).finalize().into_bytes();
    let seal = BASE64URL_NOPAD.encode(&[&ids, &expiry, &tag[..]].concat());
    Ok(format!("{READABLE}{VERSION}.{}.{seal}", BASE64URL_NOPAD.encode(&json)))
}

/// Opens a token of either kind.
pub fn open<T: DeserializeOwned>(
    keys: &Keyring,
    purpose: &str,
    token: &str,
    now: Time,
) -> Result<T, OpenError> {
    open_with_expiry(keys, purpose, token, now).map(|(value, _)| value)
}

pub fn open_with_expiry<T: DeserializeOwned>(
    keys: &Keyring,
    purpose: &str,
    token: &str,
    now: Time,
) -> Result<(T, Time), OpenError> {
    let (expiry, json) = match token.starts_with(READABLE) {
        true => verify(keys, purpose, after_version(token, READABLE)?)?,
        false => decrypt(keys, purpose, after_version(token, ENCRYPTED)?)?,
    };
    let expiry = i64::from_be_bytes(expiry);
    if now.timestamp_millis() >= expiry {
        return Err(OpenError::Expired);
    }
    let value = serde_json::from_slice(&json).map_err(|_| OpenError::WrongType)?;
    Ok((value, Time::from_timestamp_millis(expiry).unwrap_or(NEVER)))
}

fn decrypt(keys: &Keyring, purpose: &str, body: &str) -> Result<(Expiry, Vec<u8>), OpenError> {
    let bytes = BASE32.decode(body.as_bytes()).map_err(|_| OpenError::Garbage)?;
    let (ids, rest) = split(&bytes)?;
    let (nonce, encrypted) = split::<24>(rest)?;
    let plain = cipher(key_named_by(keys, ids, purpose)?, purpose)
        .decrypt(&nonce.into(), Payload { msg: encrypted, aad: &ids })
        .map_err(|_| OpenError::Garbage)?;
    split(&plain).map(|(expiry, json)| (expiry, json.to_vec()))
}

fn verify(keys: &Keyring, purpose: &str, body: &str) -> Result<(Expiry, Vec<u8>), OpenError> {
    let decode =
        |part: &str| BASE64URL_NOPAD.decode(part.as_bytes()).map_err(|_| OpenError::Garbage);
    let parts = body.strip_prefix('.').and_then(|body| body.split_once('.'));
    let (json, seal) = parts.ok_or(OpenError::Garbage)?;
    let (json, seal) = (decode(json)?, decode(seal)?);
    let (ids, rest) = split(&seal)?;
    let (expiry, tag) = split(rest)?;
    let mac = mac(key_named_by(keys, ids, purpose)?, purpose, expiry, &json);
    mac.verify_slice(tag).map_err(|_| OpenError::Garbage)?;
    Ok((expiry, json))
}

fn after_version<'a>(token: &'a str, kind: &str) -> Result<&'a str, OpenError> {
    let mut rest = token.strip_prefix(kind).ok_or(OpenError::Garbage)?.chars();
    match rest.next() {
        Some(VERSION) => Ok(rest.as_str()),
        Some('0'..='9') => Err(OpenError::UnknownVersion),
        _ => Err(OpenError::Garbage),
    }
}

fn split<const BYTES: usize>(bytes: &[u8]) -> Result<([u8; BYTES], &[u8]), OpenError> {
    let (head, rest) = bytes.split_first_chunk().ok_or(OpenError::Garbage)?;
    Ok((*head, rest))
}

fn to_json(value: &impl Serialize) -> Result<Vec<u8>, Error> {
    serde_json::to_vec(value).context("cannot seal a value")
}

fn ids(key: &Key, purpose: &str) -> Ids {
    let ([a, b, c, d], [e, f, g, h]) = (key.id(), key.derive("purpose id", purpose));
    [a, b, c, d, e, f, g, h]
}

fn key_named_by<'a>(keys: &'a Keyring, found: Ids, purpose: &str) -> Result<&'a Key, OpenError> {
    let key = keys.all().find(|key| found.starts_with(&key.id())).ok_or(OpenError::UnknownKey)?;
    (found == ids(key, purpose)).then_some(key).ok_or(OpenError::WrongPurpose)
}

fn cipher(key: &Key, purpose: &str) -> XChaCha20Poly1305 {
    XChaCha20Poly1305::new(&key.derive::<32>("sealed v1", purpose).into())
}

fn mac(key: &Key, purpose: &str, expiry: Expiry, json: &[u8]) -> Hmac<Sha256> {
    key.mac("signed v1", purpose)
        .chain_update(ids(key, purpose))
        .chain_update(expiry)
        .chain_update(json)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn keys(newest: &str, older: &[&str]) -> Keyring {
        Keyring::new(&newest.into(), &older.iter().map(|&key| key.into()).collect::<Vec<_>>())
    }

    fn at(seconds: i64) -> Time {
        Time::from_timestamp(seconds, 0).unwrap()
    }

    fn both_kinds(purpose: &str, value: &str, expires_at: Time) -> [String; 2] {
        [encrypt, sign].map(|seal| seal(&keys("a", &[]), purpose, &value, expires_at).unwrap())
    }

    #[test]
    fn each_way_to_fail_has_its_own_error() {
        let try_open =
            |keys, purpose, token: &str, now| open::<String>(&keys, purpose, token, at(now));
        let same = || keys("a", &[]);
        for token in both_kinds("greet", "hello", at(100)) {
            assert_eq!(try_open(keys("b", &["a"]), "greet", &token, 99), Ok("hello".into()));
            assert_eq!(try_open(same(), "greet", &token, 100), Err(OpenError::Expired));
            assert_eq!(try_open(keys("b", &[]), "greet", &token, 0), Err(OpenError::UnknownKey));
            assert_eq!(try_open(same(), "other", &token, 0), Err(OpenError::WrongPurpose));
            assert_eq!(try_open(same(), "greet", "hello", 0), Err(OpenError::Garbage));
            let newer = token.replacen('1', "2", 1);
            assert_eq!(try_open(same(), "greet", &newer, 0), Err(OpenError::UnknownVersion));
            assert_eq!(open::<u8>(&same(), "greet", &token, at(0)), Err(OpenError::WrongType));
        }
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn any_value_comes_back(value: String, purpose: String) {
            let tokens = both_kinds(&purpose, &value, NEVER);
            prop_assert!(tokens[0].bytes().all(|byte| byte.is_ascii_alphanumeric()));
            for token in tokens {
                prop_assert_eq!(&open::<String>(&keys("a", &[]), &purpose, &token, at(0)).unwrap(), &value);
            }
        }

        #[test]
        fn a_changed_or_cut_token_never_opens(place: prop::sample::Index, other in "[a-z2-7é.]?") {
            let opens = |token: &str| open::<String>(&keys("a", &[]), "greet", token, at(0)).is_ok();
            for token in both_kinds("greet", "hello", at(1)) {
                let place = place.index(token.len());
                let changed = [&token[..place], &other, &token[place + 1..]].concat();
                prop_assert_eq!(opens(&changed), changed == token);
                prop_assert!(!opens(&token[..place]));
            }
        }
    }
}
