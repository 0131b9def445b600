//! The rows of `django_session`, checked as `django.contrib.auth` does.

use std::io::Read as _;

use data_encoding::{BASE64URL_NOPAD, HEXLOWER};
use flate2::read::ZlibDecoder;
use hmac::{Hmac, KeyInit, Mac};
use serde_json::Value;
use sha2::{Digest, Sha256};

use super::secrets::text;
use super::system::Rows;
use super::user::{UNSIGNED_SESSIONS, User};
use crate::crypto::same_secret;
use crate::import::cells::{Cells, Read, plain_name};
use crate::import::lock_rules::is_set;

const OF_SESSIONS: &str = "django.contrib.sessions.SessionStoresigner";
const OF_PASSWORDS: &str = "django.contrib.auth.models.AbstractBaseUser.get_session_auth_hash";
/// What django-hijack and django-loginas leave in a session that an admin has as another user.
const OF_IMPERSONATION: [&str; 2] = ["hijack_history", "loginas_from_user"];
const LARGEST: u64 = 1 << 20;

/// Its signature has not been checked.
fn content(session_data: &str) -> Option<Value> {
    let body = session_data.split(':').next()?;
    let bytes = BASE64URL_NOPAD.decode(body.trim_start_matches('.').as_bytes()).ok()?;
    let mut inflated = Vec::new();
    if body.starts_with('.') {
        ZlibDecoder::new(&bytes[..]).take(LARGEST).read_to_end(&mut inflated).ok()?;
    }
    serde_json::from_slice(if body.starts_with('.') { &inflated } else { &bytes }).ok()
}

fn mac(salt: &str, key: &str, text: &str) -> Vec<u8> {
    let mac = Hmac::<Sha256>::new_from_slice(&Sha256::digest([salt, key].concat()))
        .expect("HMAC takes a key of any length");
    mac.chain_update(text).finalize().into_bytes().to_vec()
}

pub fn owner(session: &Cells) -> Read<Option<String>> {
    let content = session.text("session_data")?.and_then(content);
    Ok(content.and_then(|content| plain_name(&text(&content["_auth_user_id"])?).ok()))
}

/// django-otp counts a user as signed in before the code has been given, and notes the device then.
pub fn read(rows: &Rows, user: &mut User, needs_a_device: bool) -> Read<()> {
    let password = rows.user.text("encrypted_password")?.unwrap_or_default();
    for session in rows.of("django_session") {
        let keys = rows.secrets.all(&["secret_key", "secret_key_fallbacks"]);
        if keys.is_empty() {
            user.warnings.push("Everyone will have to sign in again: sessions need `secret_key` in the file of --secrets.");
            break;
        }
        let data = session.text("session_data")?.unwrap_or_default();
        let ((signed, signature), content) =
            (data.rsplit_once(':').unwrap_or_default(), content(data).unwrap_or_default());
        let is_signed = |key: &String| {
            same_secret(&BASE64URL_NOPAD.encode(&mac(OF_SESSIONS, key, signed)), signature)
        };
        let has_the_password = |key: &String| {
            content["_auth_user_hash"] == HEXLOWER.encode(&mac(OF_PASSWORDS, key, password))
        };
        let has = |name: &str| {
            content.get(name).is_some_and(|value| !value.is_null() && is_set(&value.to_string()))
        };
        if !keys.iter().any(is_signed) || !keys.iter().any(has_the_password) {
            user.notes.push(UNSIGNED_SESSIONS);
        } else if !OF_IMPERSONATION.into_iter().any(has)
            && (!needs_a_device || has("otp_device_id"))
        {
            user.sessions.extend(session.name("session_key")?.zip(session.time("expire_date")?));
        }
    }
    Ok(())
}
