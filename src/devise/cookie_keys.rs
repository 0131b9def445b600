//! The keys that Rails derives from `secret_key_base`, and the three ways it protects a cookie.
//!
//! ```text
//! signed  base64(body)--hex(HMAC of the Base64 text)
//! GCM     base64(ciphertext)--base64(nonce)--base64(tag)
//! CBC     signed, with the body base64(ciphertext)--base64(iv)
//! ```

use aes::Aes256;
use aes_gcm::Aes256Gcm;
use aes_gcm::aead::{Aead, KeyInit};
use cbc::cipher::block_padding::Pkcs7;
use cbc::cipher::{BlockModeDecrypt, KeyIvInit};
use data_encoding::{BASE64, HEXLOWER};
use hmac::{EagerHash, Hmac, Mac};
use sha1::Sha1;
use sha2::Sha256;

use super::key_generator::{Algorithm, derive_key};

const ROUNDS: u32 = 1000;
const SEPARATOR: &str = "--";

pub struct CookieKeys {
    gcm: [u8; 32],
    cbc: [u8; 32],
    cbc_mac: [u8; 64],
    signing: [u8; 64],
}

impl CookieKeys {
    pub fn derive(digest: Algorithm, secret: &[u8]) -> Self {
        Self {
            gcm: derive_key(digest, secret, b"authenticated encrypted cookie", ROUNDS),
            cbc: derive_key(digest, secret, b"encrypted cookie", ROUNDS),
            cbc_mac: derive_key(digest, secret, b"signed encrypted cookie", ROUNDS),
            signing: derive_key(digest, secret, b"signed cookie", ROUNDS),
        }
    }

    pub fn open_signed(&self, cookie: &str) -> Option<Vec<u8>> {
        verified_body(&self.signing, cookie)
    }

    pub fn open_encrypted(&self, cookie: &str) -> Option<Vec<u8>> {
        match cookie.split(SEPARATOR).collect::<Vec<_>>()[..] {
            [encrypted, nonce, tag] => self.open_gcm(encrypted, nonce, tag),
            _ => self.open_cbc(cookie),
        }
    }

    fn open_gcm(&self, encrypted: &str, nonce: &str, tag: &str) -> Option<Vec<u8>> {
        let nonce: [u8; 12] = base64(nonce)?.try_into().ok()?;
        let tag: [u8; 16] = base64(tag)?.try_into().ok()?;
        let sealed = [&base64(encrypted)?[..], &tag].concat();
        Aes256Gcm::new(&self.gcm.into()).decrypt(&nonce.into(), &sealed[..]).ok()
    }

    fn open_cbc(&self, cookie: &str) -> Option<Vec<u8>> {
        // The MAC comes first, or the padding check would be an oracle.
        let body = verified_body(&self.cbc_mac, cookie)?;
        let (encrypted, iv) = str::from_utf8(&body).ok()?.split_once(SEPARATOR)?;
        let cipher = cbc::Decryptor::<Aes256>::new_from_slices(&self.cbc, &base64(iv)?).ok()?;
        cipher.decrypt_padded_vec::<Pkcs7>(&base64(encrypted)?).ok()
    }
}

fn verified_body(key: &[u8], signed: &str) -> Option<Vec<u8>> {
    let (body, mac) = signed.split_once(SEPARATOR)?;
    let mac = HEXLOWER.decode(mac.as_bytes()).ok()?;
    match mac.len() {
        20 => verify::<Sha1>(key, body, &mac)?,
        32 => verify::<Sha256>(key, body, &mac)?,
        _ => return None,
    }
    base64(body)
}

fn verify<D: EagerHash>(key: &[u8], body: &str, mac: &[u8]) -> Option<()> {
    Hmac::<D>::new_from_slice(key).ok()?.chain_update(body).verify_slice(mac).ok()
}

fn base64(text: &str) -> Option<Vec<u8>> {
    BASE64.decode(text.as_bytes()).ok()
}
