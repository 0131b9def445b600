//! A digest that some function derived from a password and a salt.

use aes::Aes256;
use aws_lc_rs::pbkdf2;
use ctr::cipher::{KeyIvInit, StreamCipher};
use data_encoding::{BASE64, HEXLOWER};
use hmac::{Hmac, KeyInit, Mac};
use md5::Md5;
use serde::{Deserialize, Serialize};
use sha1::Sha1;
use sha2::{Digest, Sha256, Sha384};
use subtle::ConstantTimeEq;
use unicode_normalization::UnicodeNormalization;

use super::memory;
use crate::crypto::fingerprint;

/// In the units of [`Function::work`]: some seconds, and ten times any system's default.
const MOST_WORK: u64 = 20_000_000;

/// Stored as JSON, so nothing here is ever renamed.
#[derive(Clone, Serialize, Deserialize)]
pub struct Derived {
    pub function: Function,
    pub input: Input,
    #[serde(with = "in_base64")]
    pub salt: Vec<u8>,
    #[serde(with = "in_base64")]
    pub digest: Vec<u8>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Function {
    Pbkdf2 {
        prf: Prf,
        rounds: u32,
    },
    Scrypt {
        log_n: u8,
        r: u32,
        p: u32,
    },
    /// The digest is the key stream that Firebase encrypts its signer key with, so that key is not kept.
    Firebase {
        log_n: u8,
        r: u32,
    },
    Argon2 {
        is_id: bool,
        version: u32,
        kib: u32,
        passes: u32,
        lanes: u32,
    },
    /// Salt and digest are the characters of its usual string.
    Bcrypt {
        cost: u32,
    },
    Phpass {
        cost: u32,
    },
    /// Of the salt and then the password.
    Md5,
    Sha1,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Prf {
    Sha1,
    Sha256,
    Sha512,
}

/// What the function is given for a password.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Input {
    AsTyped,
    Nfkc,
    Sha256Hex,
    /// As WordPress' forms pass it on.
    Slashed,
    /// The same, under the HMAC of WordPress 6.8.
    SlashedHmac,
}

impl Input {
    fn of(self, typed: &str) -> String {
        match self {
            Self::AsTyped => typed.into(),
            Self::Nfkc => typed.nfkc().collect(),
            Self::Sha256Hex => HEXLOWER.encode(&Sha256::digest(typed)),
            Self::Slashed => {
                let slashed = typed.replace('\\', "\\\\").replace('\'', "\\'").replace('"', "\\\"");
                slashed.trim_matches([' ', '\t', '\n', '\r', '\u{b}']).into()
            }
            Self::SlashedHmac => {
                let mac = Hmac::<Sha384>::new_from_slice(b"wp-sha384")
                    .expect("HMAC takes a key of any length");
                BASE64.encode(&mac.chain_update(Self::Slashed.of(typed)).finalize().into_bytes())
            }
        }
    }
}

impl Function {
    /// Within one, [`Derived::work`] says which of two hashes is slower on any machine.
    pub fn scheme(self) -> &'static str {
        match self {
            Self::Pbkdf2 { prf: Prf::Sha1, .. } => "pbkdf2-sha1",
            Self::Pbkdf2 { prf: Prf::Sha256, .. } => "pbkdf2-sha256",
            Self::Pbkdf2 { prf: Prf::Sha512, .. } => "pbkdf2-sha512",
            Self::Scrypt { .. } | Self::Firebase { .. } => "scrypt",
            Self::Argon2 { .. } => "argon2",
            Self::Bcrypt { .. } => "bcrypt",
            Self::Phpass { .. } | Self::Md5 | Self::Sha1 => "digest",
        }
    }

    fn memory(self) -> u64 {
        match self {
            Self::Scrypt { log_n, r, .. } | Self::Firebase { log_n, r } => {
                (128 * u64::from(r)).saturating_mul(2_u64.saturating_pow(log_n.into()))
            }
            Self::Argon2 { kib, .. } => u64::from(kib) << 10,
            _ => 0,
        }
    }

    /// Roughly, in rounds of PBKDF2 with SHA-256.
    fn work(self, length: usize) -> u64 {
        match self {
            Self::Pbkdf2 { prf, rounds } => {
                let (block, weight) = match prf {
                    Prf::Sha1 => (20, 1),
                    Prf::Sha256 => (32, 1),
                    Prf::Sha512 => (64, 2),
                };
                u64::from(rounds) * weight * length.div_ceil(block) as u64
            }
            // Its p blocks take memory too, which the floor keeps small.
            Self::Scrypt { r, p, .. } => {
                (self.memory() / 100).max(1000 * u64::from(r)).saturating_mul(p.into())
            }
            Self::Firebase { .. } => self.memory() / 100,
            Self::Argon2 { passes, .. } => (self.memory() / 200).saturating_mul(passes.into()),
            Self::Bcrypt { cost } => 2_u64.saturating_pow(cost).saturating_mul(300),
            Self::Phpass { cost } => 2_u64.saturating_pow(cost).saturating_mul(4),
            Self::Md5 | Self::Sha1 => 1,
        }
    }

    fn argon2(self, length: usize) -> Option<argon2::Argon2<'static>> {
        let Self::Argon2 { is_id, version, kib, passes, lanes: lanes @ ..=255 } = self else {
            return None;
        };
        let variant = if is_id { argon2::Algorithm::Argon2id } else { argon2::Algorithm::Argon2i };
        let params = argon2::Params::new(kib, passes, lanes, Some(length)).ok()?;
        Some(argon2::Argon2::new(variant, version.try_into().ok()?, params))
    }
}

impl Derived {
    /// Whether any password could match it, and at a cost that we can bear.
    pub fn check(&self) -> Result<(), String> {
        let (function, length) = (self.function, self.digest.len());
        if function.memory() > memory::BUDGET {
            return Err(format!("checking it would take more than {} MiB", memory::BUDGET >> 20));
        }
        if self.work() > MOST_WORK {
            return Err("its cost is so high that checking it would take many seconds".into());
        }
        let is_sound = match function {
            Function::Pbkdf2 { rounds, .. } => rounds > 0,
            Function::Scrypt { log_n, r, p } => {
                log_n > 0 && scrypt::Params::new(log_n, r, p).is_ok()
            }
            Function::Firebase { log_n, r } => {
                log_n > 0 && scrypt::Params::new(log_n, r, 1).is_ok()
            }
            Function::Argon2 { .. } => {
                self.salt.len() >= argon2::MIN_SALT_LEN && function.argon2(length).is_some()
            }
            Function::Bcrypt { cost } => cost >= 4,
            Function::Phpass { .. } | Function::Md5 => length == 16,
            Function::Sha1 => length == 20,
        };
        // Many passwords would match a digest that was cut short.
        match is_sound && (16..=512).contains(&length) && self.salt.len() <= 512 {
            true => Ok(()),
            false => {
                Err("it is cut short, or has parameters that its scheme does not allow".into())
            }
        }
    }

    pub fn work(&self) -> u64 {
        self.function.work(self.digest.len())
    }

    /// Tells one hash from the next. Without a salt, it gives away too little to confirm a guess.
    pub fn mark(&self) -> String {
        if self.salt.is_empty() {
            fingerprint(&self.digest)[..4].into()
        } else {
            fingerprint(&self.salt)
        }
    }

    /// One that takes as long to check, and says nothing about this one.
    pub fn decoy(&self) -> Self {
        Self { salt: vec![b'.'; self.salt.len()], digest: vec![b'.'; self.digest.len()], ..*self }
    }

    pub fn matches(&self, typed: &str) -> bool {
        let _share = memory::take(self.function.memory());
        self.derive(self.input.of(typed).as_bytes())
            .is_some_and(|derived| derived.ct_eq(&self.digest).into())
    }

    fn derive(&self, password: &[u8]) -> Option<Vec<u8>> {
        let (salt, mut out) = (&self.salt[..], vec![0; self.digest.len()]);
        let scrypt = |log_n, r, p, out: &mut [u8]| {
            scrypt::scrypt(password, salt, &scrypt::Params::new(log_n, r, p).ok()?, out).ok()
        };
        match self.function {
            Function::Pbkdf2 { prf, rounds } => {
                let prf = match prf {
                    Prf::Sha1 => pbkdf2::PBKDF2_HMAC_SHA1,
                    Prf::Sha256 => pbkdf2::PBKDF2_HMAC_SHA256,
                    Prf::Sha512 => pbkdf2::PBKDF2_HMAC_SHA512,
                };
                pbkdf2::derive(prf, rounds.try_into().ok()?, salt, password, &mut out);
            }
            Function::Scrypt { log_n, r, p } => scrypt(log_n, r, p, &mut out)?,
            Function::Firebase { log_n, r } => {
                let mut key = [0; 32];
                scrypt(log_n, r, 1, &mut key)?;
                ctr::Ctr128BE::<Aes256>::new(&key.into(), &[0; 16].into())
                    .apply_keystream(&mut out);
            }
            Function::Argon2 { .. } => self
                .function
                .argon2(out.len())?
                .hash_password_into(password, salt, &mut out)
                .ok()?,
            Function::Bcrypt { cost } => {
                let [salt, digest] = [salt, &self.digest].map(String::from_utf8_lossy);
                let is_right =
                    bcrypt::verify(password, &format!("$2b${cost:02}${salt}{digest}")).ok()?;
                // bcrypt takes a zero byte for the end of the password.
                return (is_right && !password.contains(&0)).then(|| self.digest.clone());
            }
            Function::Phpass { cost } => {
                let step =
                    |start: &[u8]| Md5::new().chain_update(start).chain_update(password).finalize();
                out = (0..1_u64 << cost).fold(step(salt), |last, _| step(&last)).to_vec();
            }
            Function::Md5 => out = Md5::digest([salt, password].concat()).to_vec(),
            Function::Sha1 => out = Sha1::digest([salt, password].concat()).to_vec(),
        }
        Some(out)
    }
}

mod in_base64 {
    use data_encoding::BASE64;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(bytes: &[u8], to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(&BASE64.encode(bytes))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<u8>, D::Error> {
        BASE64.decode(String::deserialize(from)?.as_bytes()).map_err(serde::de::Error::custom)
    }
}
