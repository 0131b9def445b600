//! The list of secret keys. The first seals and all of them open.

use hkdf::Hkdf;
use hmac::{Hmac, KeyInit};
use secrecy::{ExposeSecret, SecretString};
use sha2::Sha256;

use super::key_file;
use crate::config::Settings;
use crate::error::Error;

/// Names a key in a token without giving it away.
pub type KeyId = [u8; 4];

pub struct Key {
    id: KeyId,
    root: Hkdf<Sha256>,
}

impl Key {
    fn new(secret: &SecretString) -> Self {
        let root = Hkdf::new(Some(b"doorstep keyring v1"), secret.expose_secret().as_bytes());
        let mut key = Self { id: KeyId::default(), root };
        key.id = key.derive("key id", "");
        key
    }

    pub fn id(&self) -> KeyId {
        self.id
    }

    /// A subkey for one algorithm (`usage`, a constant) and one purpose.
    pub fn derive<const BYTES: usize>(&self, usage: &'static str, purpose: &str) -> [u8; BYTES] {
        let mut subkey = [0; BYTES];
        self.root
            .expand_multi_info(&[usage.as_bytes(), b"\0", purpose.as_bytes()], &mut subkey)
            .expect("subkeys are far shorter than HKDF's limit");
        subkey
    }

    pub fn mac(&self, usage: &'static str, purpose: &str) -> Hmac<Sha256> {
        Hmac::new(&self.derive::<64>(usage, purpose).into())
    }
}

pub struct Keyring {
    newest: Key,
    older: Vec<Key>,
}

impl Keyring {
    pub fn of(settings: &Settings) -> Result<Self, Error> {
        Ok(match settings.secret_keys.split_first() {
            Some((newest, older)) => Self::new(newest, older),
            None => Self::new(&key_file::read_or_create(&settings.data_dir()?)?, &[]),
        })
    }

    pub fn new(newest: &SecretString, older: &[SecretString]) -> Self {
        Self { newest: Key::new(newest), older: older.iter().map(Key::new).collect() }
    }

    pub fn newest(&self) -> &Key {
        &self.newest
    }

    pub fn all(&self) -> impl Iterator<Item = &Key> {
        std::iter::once(&self.newest).chain(&self.older)
    }
}
