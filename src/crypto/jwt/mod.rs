//! Signed JSON Web Tokens (RFC 7515) in compact form. What the claims must say is the caller's rule.

#[cfg(test)]
mod vectors;

use aws_lc_rs::hmac;
use aws_lc_rs::rand::SystemRandom;
use aws_lc_rs::signature::{self, EcdsaKeyPair, RsaPublicKeyComponents, UnparsedPublicKey};
use data_encoding::BASE64URL_NOPAD;
use serde_json::{Value, json};

use crate::error::{Context, Error};

pub struct Jwt<'a> {
    pub header: Value,
    /// Anyone could have written these, until a signature has been checked.
    pub claims: Value,
    signed: &'a str,
    signature: Vec<u8>,
}

fn decode(text: &str) -> Option<Vec<u8>> {
    BASE64URL_NOPAD.decode(text.trim_end_matches('=').as_bytes()).ok()
}

impl<'a> Jwt<'a> {
    pub fn parse(token: &'a str) -> Option<Self> {
        let (signed, signature) = token.rsplit_once('.')?;
        let (header, claims) = signed.split_once('.')?;
        let object = |part| serde_json::from_slice(&decode(part)?).ok().filter(Value::is_object);
        // We know none of the extensions that it could insist on.
        let header = object(header).filter(|header| header["crit"].is_null())?;
        Some(Self { header, claims: object(claims)?, signed, signature: decode(signature)? })
    }

    pub fn algorithm(&self) -> &str {
        self.header["alg"].as_str().unwrap_or_default()
    }

    /// `key` is a public JSON Web Key. Its type has to suit the algorithm, and `none` suits none.
    pub fn is_signed_by(&self, key: &Value) -> bool {
        let agrees = |name: &str, wanted: &Value| {
            key[name].is_null() || wanted.is_null() || key[name] == *wanted
        };
        let is_meant = agrees("kid", &self.header["kid"])
            && agrees("alg", &self.header["alg"])
            && agrees("use", &json!("sig"));
        is_meant && self.verify(key).is_some()
    }

    fn verify(&self, key: &Value) -> Option<()> {
        let (message, part) = (self.signed.as_bytes(), |name: &str| decode(key[name].as_str()?));
        let rsa = |parameters| {
            // Some providers write a number with the zero that marks it as positive.
            let [n, e] = [part("n")?, part("e")?]
                .map(|number| Vec::from_iter(number.into_iter().skip_while(|&byte| byte == 0)));
            RsaPublicKeyComponents { n, e }.verify(parameters, message, &self.signature).ok()
        };
        let with = |algorithm, bytes: Vec<u8>| {
            UnparsedPublicKey::new(algorithm, bytes).verify(message, &self.signature).ok()
        };
        let point = || Some([vec![4], part("x")?, part("y")?].concat());
        match (key["kty"].as_str()?, self.algorithm()) {
            ("RSA", "RS256") => rsa(&signature::RSA_PKCS1_2048_8192_SHA256),
            ("RSA", "RS384") => rsa(&signature::RSA_PKCS1_2048_8192_SHA384),
            ("RSA", "RS512") => rsa(&signature::RSA_PKCS1_2048_8192_SHA512),
            ("RSA", "PS256") => rsa(&signature::RSA_PSS_2048_8192_SHA256),
            ("RSA", "PS384") => rsa(&signature::RSA_PSS_2048_8192_SHA384),
            ("RSA", "PS512") => rsa(&signature::RSA_PSS_2048_8192_SHA512),
            ("EC", "ES256") => with(
                &signature::ECDSA_P256_SHA256_FIXED
                    as &'static dyn signature::VerificationAlgorithm,
                point()?,
            ),
            ("EC", "ES384") => with(&signature::ECDSA_P384_SHA384_FIXED, point()?),
            ("EC", "ES512") => with(&signature::ECDSA_P521_SHA512_FIXED, point()?),
            ("OKP", "EdDSA" | "Ed25519") => with(&signature::ED25519, part("x")?),
            _ => None,
        }
    }

    pub fn is_signed_with_secret(&self, secret: impl AsRef<[u8]>) -> bool {
        let secret = secret.as_ref();
        let algorithm = match self.algorithm() {
            "HS256" => hmac::HMAC_SHA256,
            "HS384" => hmac::HMAC_SHA384,
            "HS512" => hmac::HMAC_SHA512,
            _ => return false,
        };
        let key = hmac::Key::new(algorithm, secret);
        !secret.is_empty() && hmac::verify(&key, self.signed.as_bytes(), &self.signature).is_ok()
    }
}

/// Makes a token with whatever `sign` signs with.
pub fn encode(
    header: &Value,
    claims: &Value,
    sign: impl FnOnce(&[u8]) -> Result<Vec<u8>, Error>,
) -> Result<String, Error> {
    let signed =
        [header, claims].map(|part| BASE64URL_NOPAD.encode(part.to_string().as_bytes())).join(".");
    Ok(format!("{signed}.{}", BASE64URL_NOPAD.encode(&sign(signed.as_bytes())?)))
}

pub struct Es256Key(EcdsaKeyPair);

impl Es256Key {
    /// PKCS #8. Its line breaks may be missing, or be written as `\n`.
    pub fn from_pem(pem: &str) -> Option<Self> {
        let body = pem
            .split("-----")
            .nth(2)
            .unwrap_or(pem)
            .replace("\\n", "")
            .replace(char::is_whitespace, "");
        let der = data_encoding::BASE64.decode(body.as_bytes()).ok()?;
        EcdsaKeyPair::from_pkcs8(&signature::ECDSA_P256_SHA256_FIXED_SIGNING, &der).ok().map(Self)
    }

    pub fn sign(&self, key_id: &str, claims: &Value) -> Result<String, Error> {
        encode(&json!({ "alg": "ES256", "kid": key_id }), claims, |message| {
            Ok(self.0.sign(&SystemRandom::new(), message).context("cannot sign")?.as_ref().into())
        })
    }
}

#[cfg(test)]
mod tests {
    use aws_lc_rs::signature::KeyPair;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn only_the_token_as_it_was_signed_verifies(claim: String, place: prop::sample::Index, letter in "[A-Za-z0-9._-]") {
            let key = Es256Key(EcdsaKeyPair::generate(&signature::ECDSA_P256_SHA256_FIXED_SIGNING).unwrap());
            let [x, y] = [1..33, 33..65].map(|range| BASE64URL_NOPAD.encode(&key.0.public_key().as_ref()[range]));
            let public = json!({ "kty": "EC", "x": x, "y": y });
            let sound = key.sign("k", &json!({ "sub": claim })).unwrap();
            let (mut changed, at) = (sound.clone(), place.index(sound.len()));
            changed.replace_range(at..=at, &letter);
            prop_assert!(Jwt::parse(&sound).unwrap().is_signed_by(&public));
            prop_assert_eq!(Jwt::parse(&changed).is_some_and(|token| token.is_signed_by(&public)), changed == sound);
        }
    }
}
