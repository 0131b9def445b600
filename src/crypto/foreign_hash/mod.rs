//! Password hashes as other systems made them. They are only ever checked.

pub mod derived;
mod memory;

use data_encoding::HEXLOWER;
use serde::{Deserialize, Serialize};
use sha1::Sha1;
use sha2::{Digest, Sha512};

use self::derived::Derived;
use super::same_secret;
use crate::config::Encryptor;

const MAX_STRETCHES: u32 = 100_000;

/// Stored as JSON. A variant never changes.
#[derive(Serialize, Deserialize)]
#[serde(tag = "scheme", rename_all = "snake_case")]
pub enum ForeignHash {
    /// devise-encryptable.
    Encryptable {
        encryptor: Encryptor,
        stretches: u32,
        salt: String,
        digest: String,
    },
    Derived(Derived),
}

impl ForeignHash {
    pub fn parse(stored: &str) -> Result<Self, String> {
        let hash: Self =
            serde_json::from_str(stored).map_err(|_| "it is no hash that Doorstep wrote")?;
        hash.check().map(|()| hash)
    }

    /// Whether any password could match it, and at a cost that we can bear.
    pub fn check(&self) -> Result<(), String> {
        let (encryptor, stretches, digest) = match self {
            Self::Encryptable { encryptor, stretches, digest, .. } => {
                (encryptor, stretches, digest)
            }
            Self::Derived(derived) => return derived.check(),
        };
        let length = if matches!(encryptor, Encryptor::AuthlogicSha512 | Encryptor::Sha512) {
            128
        } else {
            40
        };
        match *stretches <= MAX_STRETCHES
            && digest.len() == length
            && HEXLOWER.decode(digest.as_bytes()).is_ok()
        {
            true => Ok(()),
            false => Err(format!(
                "it is neither a bcrypt hash nor the {length} hex digits of `devise.encryptor`"
            )),
        }
    }

    /// Tells one hash from the next, and helps nobody to guess the password.
    pub fn salt(&self) -> String {
        match self {
            Self::Encryptable { salt, .. } => salt.clone(),
            Self::Derived(derived) => derived.mark(),
        }
    }

    pub fn to_text(&self) -> String {
        serde_json::json!(self).to_string()
    }

    pub fn matches(&self, password: &str, pepper: &str) -> bool {
        let (encryptor, stretches, salt, digest) = match self {
            Self::Encryptable { encryptor, stretches, salt, digest } => {
                (encryptor, stretches, salt, digest)
            }
            Self::Derived(derived) => return derived.matches(password),
        };
        let stretch = |start: &str, step: &dyn Fn(&str) -> String| {
            (0..*stretches).fold(start.to_owned(), |last, _| step(&last))
        };
        let framed = |last: &str| format!("--{salt}--{last}--{password}--{pepper}--");
        let computed = match encryptor {
            Encryptor::AuthlogicSha512 => stretch(&format!("{password}{salt}"), &hex::<Sha512>),
            Encryptor::ClearanceSha1 => hex::<Sha1>(&format!("--{salt}--{password}--")),
            Encryptor::RestfulAuthenticationSha1 => {
                stretch(pepper, &|last| hex::<Sha1>(&[last, salt, password, pepper].join("--")))
            }
            Encryptor::Sha1 => stretch(pepper, &|last| hex::<Sha1>(&framed(last))),
            Encryptor::Sha512 => stretch(pepper, &|last| hex::<Sha512>(&framed(last))),
        };
        same_secret(&computed, digest)
    }
}

fn hex<D: Digest>(text: &str) -> String {
    HEXLOWER.encode(&D::digest(text))
}
