//! The ways in which devise-two-factor has kept an authenticator app's secret.

use std::cell::LazyCell;

use aes::Aes256;
use aes_gcm::aead::Aead;
use aes_gcm::{Aes256Gcm, KeyInit};
use cbc::cipher::block_padding::Pkcs7;
use cbc::cipher::{BlockModeDecrypt, KeyIvInit};
use data_encoding::{BASE32_NOPAD, BASE64};
use secrecy::{ExposeSecret, SecretString};
use serde_json::Value;

use super::key_generator::{SHA1, SHA256, derive_key};
use crate::config;

const ATTR_ENCRYPTED_ROUNDS: u32 = 2000;
const ACTIVE_RECORD_ROUNDS: u32 = 65_536;

type Key = [u8; 32];

/// Each method returns the secret in upper-case Base32, or why it cannot.
pub struct OtpSecrets {
    attr_encrypted: Option<SecretString>,
    /// Slow to derive, and most tables need none.
    active_record: LazyCell<Vec<Key>, Box<dyn FnOnce() -> Vec<Key>>>,
}

impl OtpSecrets {
    pub fn new(settings: &config::Devise) -> Self {
        let (keys, salt) = (
            settings.encryption_primary_key.clone(),
            settings.encryption_key_derivation_salt.clone(),
        );
        // One table can hold values from both digests.
        let derive = move || {
            let salt = salt.unwrap_or_default();
            let both = |key: &SecretString| {
                [SHA256, SHA1].map(|digest| {
                    derive_key(
                        digest,
                        key.expose_secret().as_bytes(),
                        salt.expose_secret().as_bytes(),
                        ACTIVE_RECORD_ROUNDS,
                    )
                })
            };
            keys.iter().flat_map(both).collect()
        };
        Self {
            attr_encrypted: settings.otp_secret_encryption_key.clone(),
            active_record: LazyCell::new(Box::new(derive)),
        }
    }

    /// Version 5 and later: a message of Active Record encryption, or else plain text.
    pub fn of_column(&self, stored: &str) -> Result<String, &'static str> {
        let Ok(message @ Value::Object(_)) = serde_json::from_str(stored) else {
            return normalised(stored.into()).ok_or("the secret is not Base32");
        };
        let open = |key: &Key| match &message["h"]["k"] {
            Value::Null => open_message(key, &message),
            // Envelope encryption: the message has a key of its own.
            wrapped => open_message(&open_message(key, wrapped)?.try_into().ok()?, &message),
        };
        let opened = self.active_record.iter().find_map(open).and_then(normalised);
        opened.ok_or("`devise.encryption_primary_key` and `devise.encryption_key_derivation_salt` do not open the secret")
    }

    /// Version 4 and earlier. The length of the IV tells the cipher.
    pub fn of_attr_encrypted(
        &self,
        encrypted: &str,
        iv: &str,
        salt: &str,
    ) -> Result<String, &'static str> {
        let open = || {
            let salt = salt.strip_prefix('_').map_or(Some(salt.into()), base64)?;
            let secret = self.attr_encrypted.as_ref()?.expose_secret().as_bytes();
            let key: Key = derive_key(SHA1, secret, &salt, ATTR_ENCRYPTED_ROUNDS);
            match (base64(iv)?, base64(encrypted)?) {
                (iv, encrypted) if iv.len() == 12 => open_gcm(&key, iv, &encrypted),
                (iv, encrypted) => cbc::Decryptor::<Aes256>::new_from_slices(&key, &iv)
                    .ok()?
                    .decrypt_padded_vec::<Pkcs7>(&encrypted)
                    .ok(),
            }
        };
        open()
            .and_then(normalised)
            .ok_or("`devise.otp_secret_encryption_key` does not open the secret")
    }
}

fn open_message(key: &Key, message: &Value) -> Option<Vec<u8>> {
    let [encrypted, iv, tag] = [&message["p"], &message["h"]["iv"], &message["h"]["at"]]
        .map(|part| base64(part.as_str()?));
    open_gcm(key, iv?, &[encrypted?, tag?].concat())
}

fn open_gcm(key: &Key, iv: Vec<u8>, sealed: &[u8]) -> Option<Vec<u8>> {
    Aes256Gcm::new(&(*key).into()).decrypt(&<[u8; 12]>::try_from(iv).ok()?.into(), sealed).ok()
}

fn base64(text: &str) -> Option<Vec<u8>> {
    BASE64.decode(text.replace(char::is_whitespace, "").as_bytes()).ok()
}

/// ROTP takes either case, and drops the bits that make up no whole byte.
pub fn normalised(secret: Vec<u8>) -> Option<String> {
    let mut text =
        String::from_utf8(secret).ok()?.trim().trim_end_matches('=').to_ascii_uppercase();
    let mut lenient = BASE32_NOPAD.specification();
    lenient.check_trailing_bits = false;
    if matches!(text.len() % 8, 1 | 3 | 6) {
        text.pop();
    }
    let bytes = lenient.encoding().ok()?.decode(text.as_bytes()).ok()?;
    (10..=128).contains(&bytes.len()).then(|| BASE32_NOPAD.encode(&bytes))
}
