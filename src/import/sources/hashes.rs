//! The ways in which systems write a password hash down.

use std::str::FromStr;

use data_encoding::{BitOrder, HEXLOWER_PERMISSIVE, Specification};

use crate::crypto::foreign_hash::derived::{Derived, Function, Input, Prf};
use crate::crypto::passwords::bcrypt_cost;
use crate::import::factors::base64;

const UNKNOWN: &str =
    "it is no password hash of a scheme that Doorstep can check, or it is damaged";
const CRYPT_ALPHABET: &str = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/// Goes by its shape. `None` if it says that there is no password.
pub fn parse(stored: &str) -> Option<Result<Derived, String>> {
    // Django's mark of an unusable password.
    (!stored.starts_with('!')).then(|| checked(by_shape(stored)))
}

pub fn checked(hash: Option<Derived>) -> Result<Derived, String> {
    let hash = hash.ok_or(UNKNOWN)?;
    hash.check().map(|()| hash)
}

pub fn derived(function: Function, salt: impl Into<Vec<u8>>, digest: Vec<u8>) -> Derived {
    Derived { function, input: Input::AsTyped, salt: salt.into(), digest }
}

pub fn hex(text: &str) -> Option<Vec<u8>> {
    HEXLOWER_PERMISSIVE.decode(text.as_bytes()).ok()
}

pub fn prf(name: &str) -> Option<Prf> {
    match name.trim_start_matches(['-', '_']) {
        "" | "sha1" => Some(Prf::Sha1),
        "sha256" => Some(Prf::Sha256),
        "sha512" => Some(Prf::Sha512),
        _ => None,
    }
}

fn by_shape(stored: &str) -> Option<Derived> {
    let with = |input, hash: Option<Derived>| Some(Derived { input, ..hash? });
    match stored.split('$').collect::<Vec<_>>()[..] {
        ["", "2a" | "2b" | "2y", ..] => bcrypt(stored),
        ["bcrypt", "", ..] => bcrypt(&stored["bcrypt$".len()..]),
        ["bcrypt_sha256", "", ..] => {
            with(Input::Sha256Hex, bcrypt(&stored["bcrypt_sha256$".len()..]))
        }
        ["", "wp", ..] => with(Input::SlashedHmac, bcrypt(&stored["$wp".len()..])),
        ["", "P", rest] => with(Input::Slashed, phpass(rest)),
        ["", "H", rest] => phpass(rest),
        [
            "" | "argon2",
            variant @ ("argon2i" | "argon2id"),
            ref version @ ..,
            costs,
            salt,
            digest,
        ] => {
            let version = version.first().map_or(Some(16), |version| setting(version, "v"))?;
            let (kib, passes, lanes) =
                (setting(costs, "m")?, setting(costs, "t")?, setting(costs, "p")?);
            Some(derived(
                Function::Argon2 { is_id: variant == "argon2id", version, kib, passes, lanes },
                base64(salt)?,
                base64(digest)?,
            ))
        }
        ["", "fbscrypt", costs, salt, digest] if setting(costs, "p") == Some(1) => {
            let [separator, signer_key] = ["ss", "sk"].map(|name| setting::<String>(costs, name));
            firebase([
                digest,
                salt,
                &signer_key?,
                &separator?,
                &setting::<String>(costs, "r")?,
                &setting::<String>(costs, "n")?,
            ])
        }
        ["", method, rounds, salt, digest] => {
            let [salt, digest] = [salt, digest].map(|text| base64(&text.replace('.', "+")));
            Some(derived(
                Function::Pbkdf2 {
                    prf: prf(method.strip_prefix("pbkdf2")?)?,
                    rounds: rounds.parse().ok()?,
                },
                salt?,
                digest?,
            ))
        }
        ["scrypt", n, salt, r, p, digest] => Some(derived(scrypt(n, r, p)?, salt, base64(digest)?)),
        [method, rounds, salt, digest] if !method.is_empty() => Some(derived(
            Function::Pbkdf2 {
                prf: prf(method.strip_prefix("pbkdf2")?)?,
                rounds: rounds.parse().ok()?,
            },
            salt,
            base64(digest)?,
        )),
        ["md5", salt, digest] => Some(derived(Function::Md5, salt, hex(digest)?)),
        ["sha1", salt, digest] => Some(derived(Function::Sha1, salt, hex(digest)?)),
        [method, salt, digest] | ["", method, salt, digest] => {
            Some(derived(werkzeug(method)?, salt, hex(digest)?))
        }
        [_] => match stored.split_once(':') {
            Some((salt, digest)) if (salt.len(), digest.len()) == (32, 128) => with(
                Input::Nfkc,
                Some(derived(Function::Scrypt { log_n: 14, r: 16, p: 1 }, salt, hex(digest)?)),
            ),
            _ => asp_net(&base64(stored)?),
        },
        _ => None,
    }
}

/// One of a list like `m=65536,t=3`.
fn setting<T: FromStr>(list: &str, name: &str) -> Option<T> {
    list.split(',').find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))?.parse().ok()
}

fn bcrypt(stored: &str) -> Option<Derived> {
    let cost = bcrypt_cost(stored)?;
    let (salt, digest) = stored.rsplit('$').next()?.split_at_checked(22)?;
    Some(derived(Function::Bcrypt { cost }, salt, digest.into()))
}

fn phpass(rest: &str) -> Option<Derived> {
    let mut encoding = Specification::new();
    (encoding.symbols, encoding.bit_order) =
        (CRYPT_ALPHABET.into(), BitOrder::LeastSignificantFirst);
    let (cost, rest) = rest.split_at_checked(1)?;
    let (salt, digest) = rest.split_at_checked(8)?;
    let function = Function::Phpass { cost: CRYPT_ALPHABET.find(cost)? as u32 };
    Some(derived(function, salt, encoding.encoding().ok()?.decode(digest.as_bytes()).ok()?))
}

fn scrypt(n: &str, r: &str, p: &str) -> Option<Function> {
    let n = n.parse::<u64>().ok().filter(|n| n.is_power_of_two())?;
    Some(Function::Scrypt { log_n: n.ilog2() as u8, r: r.parse().ok()?, p: p.parse().ok()? })
}

fn werkzeug(method: &str) -> Option<Function> {
    match method.split(':').collect::<Vec<_>>()[..] {
        ["scrypt", n, r, p] => scrypt(n, r, p),
        ["pbkdf2", name, rounds] => {
            Some(Function::Pbkdf2 { prf: prf(name)?, rounds: rounds.parse().ok()? })
        }
        _ => None,
    }
}

fn asp_net(bytes: &[u8]) -> Option<Derived> {
    let (function, salt_length, rest) = match bytes {
        [0, rest @ ..] if rest.len() == 48 => {
            (Function::Pbkdf2 { prf: Prf::Sha1, rounds: 1000 }, 16, rest)
        }
        [1, rest @ ..] => {
            let (head, rest) = rest.split_first_chunk::<12>()?;
            let [prf, rounds, salt_length] =
                [0, 1, 2].map(|at| u32::from_be_bytes(head.as_chunks().0[at]));
            (
                Function::Pbkdf2 {
                    prf: *[Prf::Sha1, Prf::Sha256, Prf::Sha512].get(prf as usize)?,
                    rounds,
                },
                salt_length,
                rest,
            )
        }
        _ => return None,
    };
    let (salt, digest) = rest.split_at_checked(salt_length as usize)?;
    Some(derived(function, salt, digest.into()))
}

pub fn firebase(
    [digest, salt, signer_key, separator, rounds, mem_cost]: [&str; 6],
) -> Option<Derived> {
    let (digest, signer_key) = (base64(digest)?, base64(signer_key)?);
    let key_stream =
        digest.iter().zip(&signer_key).map(|(encrypted, plain)| encrypted ^ plain).collect();
    let function = Function::Firebase { log_n: mem_cost.parse().ok()?, r: rounds.parse().ok()? };
    (digest.len() == signer_key.len()).then_some(derived(
        function,
        [base64(salt)?, base64(separator)?].concat(),
        key_stream,
    ))
}
