//! Session tokens: random, meaningless, and stored only as a digest.

use data_encoding::BASE64URL_NOPAD;
use hmac::Mac;
use secrecy::{ExposeSecret, SecretString};
use subtle::ConstantTimeEq;

use super::keyring::Key;

/// Kind and format version.
const PREFIX: &str = "dss1";
const RANDOM_BYTES: usize = 32;

#[derive(Clone, Debug)]
pub struct SessionToken(SecretString);

/// The only form of a token that may go to the database.
pub struct TokenDigest([u8; 32]);

impl SessionToken {
    pub fn generate() -> Self {
        Self(format!("{PREFIX}{}", super::random_text::<RANDOM_BYTES>()).into())
    }

    /// Turns away what cannot be a token, so that it costs no query.
    pub fn parse(text: &str) -> Option<Self> {
        let bytes = super::BASE32.decode(text.strip_prefix(PREFIX)?.as_bytes()).ok()?;
        (bytes.len() == RANDOM_BYTES).then(|| Self(text.into()))
    }

    /// In devise_token_auth's form, which has no room for a version: 22 URL-safe characters.
    pub fn generate_for_client() -> Self {
        Self(client_id().into())
    }

    pub fn of_client(text: &str) -> Self {
        Self(text.into())
    }

    /// The token that follows this one. Without the key, nobody can work it out.
    pub fn successor(&self, key: &Key) -> Self {
        let hash = key.mac("successor v1", "").chain_update(self.expose()).finalize().into_bytes();
        Self(BASE64URL_NOPAD.encode(&hash[..16]).into())
    }

    pub fn expose(&self) -> &str {
        self.0.expose_secret()
    }

    pub fn digest(&self) -> TokenDigest {
        TokenDigest(super::digest(self.expose()))
    }
}

impl TokenDigest {
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    pub fn is(&self, stored: &[u8]) -> bool {
        self.0.ct_eq(stored).into()
    }
}

pub fn client_id() -> String {
    BASE64URL_NOPAD.encode(&rand::random::<[u8; 16]>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_token_parses_whole_or_not_at_all_and_never_prints() {
        let token = SessionToken::generate();
        let text = token.expose();
        assert_eq!(SessionToken::parse(text).unwrap().digest().0, token.digest().0);
        assert!((0..text.len()).all(|end| SessionToken::parse(&text[..end]).is_none()));
        assert!(!format!("{token:?}").contains(text));
    }
}
