//! The second factor of Laravel Fortify.

use aes::Aes256;
use cbc::cipher::block_padding::Pkcs7;
use cbc::cipher::{BlockModeDecrypt, KeyIvInit};
use hmac::{Hmac, KeyInit, Mac};
use serde_json::Value;
use sha2::Sha256;

use super::hashes;
use super::system::Rows;
use super::user::User;
use crate::import::cells::Read;
use crate::import::factors::base64;

pub const UNCONFIRMED: &str =
    "With a secret of Fortify's that was never confirmed, which is left out";
pub const NONE_CONFIRMED: &str = "Some users have a two_factor_secret, and nobody has confirmed one. Perhaps the site does not ask for that.";

pub fn read(rows: &Rows, user: &mut User) -> Read<()> {
    let cells = rows.user;
    let Some(sealed) = cells.text("two_factor_secret")? else {
        return Ok(());
    };
    if cells.columns.has("two_factor_confirmed_at")
        && cells.text("two_factor_confirmed_at")?.is_none()
    {
        user.notes.push(UNCONFIRMED);
        return Ok(());
    }
    let keys = rows.secrets.all(&["app_key", "app_previous_keys"]);
    let open = |sealed: &str| {
        keys.iter().flat_map(|list| list.split(',')).find_map(|key| decrypt(key, sealed))
    };
    match open(sealed) {
        Some(secret) => user.add_app(Some(&secret)),
        None => {
            user.lost_factor =
                Some("it is encrypted, and --secrets has to give the `APP_KEY` that opens it")
        }
    }
    if let Some(codes) = cells.text("two_factor_recovery_codes")? {
        user.add_codes(open(codes).and_then(|list| serde_json::from_str(&list).ok()));
    }
    Ok(())
}

/// Undoes Laravel's `encrypt` of a string.
fn decrypt(key: &str, sealed: &str) -> Option<String> {
    let key = key.strip_prefix("base64:").map_or(Some(key.into()), base64)?;
    let message: Value = serde_json::from_slice(&base64(sealed)?).ok()?;
    let (iv, value) = (message["iv"].as_str()?, message["value"].as_str()?);
    let mac = Hmac::<Sha256>::new_from_slice(&key).ok()?.chain_update(iv).chain_update(value);
    mac.verify_slice(&hashes::hex(message["mac"].as_str()?)?).ok()?;
    let plain = cbc::Decryptor::<Aes256>::new_from_slices(&key, &base64(iv)?)
        .ok()?
        .decrypt_padded_vec::<Pkcs7>(&base64(value)?)
        .ok()?;
    let plain = String::from_utf8(plain).ok()?;
    // PHP serialises a string as `s:3:"abc";`.
    let inside =
        plain.strip_prefix("s:").and_then(|rest| rest.split_once(":\"")?.1.strip_suffix("\";"));
    Some(inside.unwrap_or(&plain).into())
}
