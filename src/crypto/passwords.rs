//! bcrypt in which every byte of a password counts. It is slow: run it on a `WorkPool`.

use hmac::{Hmac, KeyInit, Mac};
use secrecy::{ExposeSecret, SecretString};
use sha2::Sha256;
use std::time::{Duration, Instant};
use unicode_normalization::UnicodeNormalization;

use super::foreign_hash::ForeignHash;
use crate::error::{Context, Error};

/// bcrypt ignores whatever follows this many bytes.
const BCRYPT_LIMIT: usize = 72;

/// What bcrypt was given. A mark before the stored hash says so.
#[derive(Clone, Copy, PartialEq)]
pub enum Scheme {
    /// The password in NFC.
    Plain,
    /// Its HMAC, because bcrypt would not have read all of it.
    Prehashed,
    /// The first 72 bytes of what was typed and the pepper.
    Devise,
    /// A [`ForeignHash`].
    Foreign,
}

impl Scheme {
    const ALL: [Self; 4] = [Self::Prehashed, Self::Devise, Self::Foreign, Self::Plain];

    fn prefix(self) -> &'static str {
        match self {
            Self::Plain => "",
            Self::Prehashed => "$doorstep-prehash-v1",
            Self::Devise => "$doorstep-devise-v1",
            Self::Foreign => "$doorstep-foreign-v1",
        }
    }

    /// Written into exports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "bcrypt",
            Self::Prehashed => "prehash-v1",
            Self::Devise => "devise",
            Self::Foreign => "foreign-v1",
        }
    }

    pub fn mark(self, hash: &str) -> String {
        format!("{}{hash}", self.prefix())
    }

    pub fn split(stored: &str) -> (Self, &str) {
        let unmark = |scheme: Self| Some((scheme, stored.strip_prefix(scheme.prefix())?));
        Self::ALL.into_iter().find_map(unmark).unwrap_or((Self::Plain, stored))
    }
}

impl std::str::FromStr for Scheme {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = Self::ALL.into_iter().find(|scheme| scheme.name() == name);
        found.ok_or_else(|| "it is none of bcrypt, prehash-v1, devise and foreign-v1".into())
    }
}

#[derive(Clone, Debug)]
pub struct Password {
    /// In NFC, so that it is the same from every keyboard.
    normal: SecretString,
    /// As other systems hashed it.
    typed: SecretString,
    pepper: SecretString,
}

impl Password {
    pub fn new(typed: &str) -> Self {
        Self { normal: typed.nfc().collect::<String>().into(), ..Self::verbatim(typed) }
    }

    /// For a secret that no keyboard is involved in.
    pub fn verbatim(secret: &str) -> Self {
        Self { normal: secret.into(), typed: secret.into(), pepper: "".into() }
    }

    /// Only an imported hash has one.
    pub fn with_pepper(self, pepper: Option<&SecretString>) -> Self {
        Self { pepper: pepper.cloned().unwrap_or_default(), ..self }
    }

    pub fn expose(&self) -> &str {
        self.normal.expose_secret()
    }

    /// bcrypt also confuses passwords that hold a zero byte, since it repeats its input with one
    /// in between.
    fn for_bcrypt(&self) -> (Scheme, SecretString) {
        if self.expose().len() <= BCRYPT_LIMIT && !self.expose().contains('\0') {
            return (Scheme::Plain, self.normal.clone());
        }
        // Keyed, so that leaked plain SHA-256 digests cannot be tried against these hashes.
        let mac = Hmac::<Sha256>::new_from_slice(Scheme::Prehashed.prefix().as_bytes())
            .expect("HMAC takes a key of any length")
            .chain_update(self.expose());
        (Scheme::Prehashed, data_encoding::BASE64.encode(&mac.finalize().into_bytes()).into())
    }

    pub fn hash(&self, cost: u32) -> Result<String, Error> {
        let (scheme, input) = self.for_bcrypt();
        Ok(scheme
            .mark(&bcrypt::hash(input.expose_secret(), cost).context("cannot hash a password")?))
    }

    /// A mismatch takes the time of one hash at `cost`, even when there is nothing to compare with
    /// or the stored hash is a cheaper one.
    pub fn matches(&self, stored: Option<&str>, cost: u32) -> bool {
        let (own_scheme, input) = self.for_bcrypt();
        let (typed, pepper) = (self.typed.expose_secret(), self.pepper.expose_secret());
        let peppered = SecretString::from([typed, pepper].concat());
        let compared = match stored.map(Scheme::split) {
            Some((Scheme::Foreign, hash)) => {
                let started = Instant::now();
                if ForeignHash::parse(hash).is_ok_and(|hash| hash.matches(typed, pepper)) {
                    return true;
                }
                make_up_for(started.elapsed(), cost);
                return false;
            }
            Some((Scheme::Devise, hash)) if !self.expose().contains('\0') => {
                Some((&peppered, hash))
            }
            Some((scheme, hash)) if scheme == own_scheme => Some((&input, hash)),
            _ => None,
        };
        let compared =
            compared.and_then(|(input, hash)| bcrypt::verify(input.expose_secret(), hash).ok());
        if compared == Some(true) {
            return true;
        }
        for cost in padding(compared.and(stored).and_then(cost_of), cost) {
            std::hint::black_box(bcrypt::hash(input.expose_secret(), cost).is_ok());
        }
        false
    }
}

/// The cost of a bare bcrypt hash, if that is what this is.
pub fn bcrypt_cost(hash: &str) -> Option<u32> {
    // The crate reads $2x$ as it does the others, but those hashes were made with a bug.
    let parts: bcrypt::HashParts = hash.parse().ok().filter(|_| !hash.starts_with("$2x$"))?;
    Some(parts.get_cost())
}

pub fn is_outdated(stored: &str, cost: u32) -> bool {
    Scheme::split(stored).0 == Scheme::Devise || cost_of(stored) != Some(cost)
}

/// The hashes that bring the work up to `wanted`. Each step of cost doubles it.
fn padding(spent: Option<u32>, wanted: u32) -> std::ops::Range<u32> {
    spent.map_or(wanted..wanted + 1, |spent| spent..wanted)
}

/// Works until, with what has been `spent`, it has taken as long as one hash at `cost` does just now.
fn make_up_for(spent: Duration, cost: u32) {
    let (small_cost, started) = (cost.saturating_sub(5).max(4), Instant::now());
    let parts = 1 << (cost - small_cost);
    for done in 1..=parts {
        std::hint::black_box(bcrypt::hash("", small_cost).is_ok());
        let each = started.elapsed() / done;
        if each * (parts - done) <= spent + each / 2 {
            break;
        }
    }
}

fn cost_of(stored: &str) -> Option<u32> {
    bcrypt_cost(Scheme::split(stored).1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn matches(typed: &str, stored: &str) -> bool {
        Password::new(typed).matches(Some(stored), 4)
    }

    #[test]
    fn up_to_72_bytes_the_hash_is_ordinary_bcrypt() {
        let password = "x".repeat(72);
        let stored = Password::new(&password).hash(4).unwrap();
        assert!(bcrypt::verify(&password, &stored).unwrap());
        assert!(!matches(&format!("{password}y"), &stored));
    }

    #[test]
    fn every_byte_of_a_longer_password_counts() {
        let start = "x".repeat(72);
        let password = Password::new(&format!("{start}a"));
        let stored = password.hash(4).unwrap();
        assert_eq!(cost_of(&stored), Some(4));
        assert!(matches(&format!("{start}a"), &stored));
        assert!(!matches(&format!("{start}b"), &stored));
        assert!(!matches(&start, &stored));
        assert!(!matches(password.for_bcrypt().1.expose_secret(), &stored));
    }

    #[test]
    fn every_mismatch_adds_up_to_the_same_work() {
        for spent in [None, Some(4), Some(11), Some(12)] {
            let rounds: u32 = padding(spent, 12).chain(spent).map(|cost| 1 << cost).sum();
            assert_eq!(rounds, 1 << 12);
        }
    }

    #[test]
    fn a_zero_byte_does_not_make_a_second_password() {
        assert!(!matches("abc\0abc", &Password::new("abc").hash(4).unwrap()));
    }
}
