//! What Devise stores in place of the tokens that it mails.

use std::sync::OnceLock;

use data_encoding::HEXLOWER;
use hmac::{Hmac, KeyInit, Mac};
use secrecy::{ExposeSecret, SecretString};
use sha2::Sha256;

use super::key_generator::{SHA1, derive_key};

const ROUNDS: u32 = 65_536;

/// The first digest of each kind derives a key, which is slow and blocks the thread.
pub struct TokenDigests {
    secret_key: SecretString,
    reset_key: OnceLock<[u8; 64]>,
    unlock_key: OnceLock<[u8; 64]>,
    invitation_key: OnceLock<[u8; 64]>,
}

impl TokenDigests {
    pub fn new(secret_key: &SecretString) -> Self {
        Self {
            secret_key: secret_key.clone(),
            reset_key: OnceLock::new(),
            unlock_key: OnceLock::new(),
            invitation_key: OnceLock::new(),
        }
    }

    pub fn reset(&self, raw: &str) -> String {
        digest(self.reset_key.get_or_init(|| self.derive("Devise reset_password_token")), raw)
    }

    pub fn unlock(&self, raw: &str) -> String {
        digest(self.unlock_key.get_or_init(|| self.derive("Devise unlock_token")), raw)
    }

    pub fn invitation(&self, raw: &str) -> String {
        digest(self.invitation_key.get_or_init(|| self.derive("Devise invitation_token")), raw)
    }

    /// SHA-1 even in an app whose cookie keys come from SHA-256.
    fn derive(&self, salt: &str) -> [u8; 64] {
        let secret = self.secret_key.expose_secret().as_bytes();
        derive_key(SHA1, secret, salt.as_bytes(), ROUNDS)
    }
}

fn digest(key: &[u8; 64], raw: &str) -> String {
    HEXLOWER.encode(&Hmac::<Sha256>::new(key.into()).chain_update(raw).finalize().into_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digests_are_those_of_devise() {
        let digests = TokenDigests::new(&"an invented secret".into());
        let reset = "088bddc56e1eebed796e488d2e75974189a6c4fd36c014cee1feae089dc74c73";
        let unlock = "7da03ece60a37369e310037d87377f234737d63daa22f604d144f3ea6f667478";
        assert_eq!(digests.reset("sxyz-mailed_token123"), reset);
        assert_eq!(digests.unlock("sxyz-mailed_token123"), unlock);
    }
}
