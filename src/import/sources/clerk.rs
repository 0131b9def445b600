//! The CSV from Clerk's dashboard.

use super::hashes;
use super::system::Rows;
use super::system::*;
use super::user::User;
use crate::import::cells::Read;

/// Its other hashers have strings that look like these, and mean something else.
const TOLD_BY_SHAPE: [&str; 7] = [
    "bcrypt",
    "argon2i",
    "argon2id",
    "phpass",
    "pbkdf2_sha256_django",
    "bcrypt_sha256_django",
    "scrypt_werkzeug",
];

pub const SYSTEM: System = System {
    name: "clerk",
    about: "the CSV of users from Clerk's dashboard",
    tables: &[Table {
        signs: "id primary_email_address",
        fields: "id email|primary_email_address first_name last_name username verified_email_addresses unverified_email_addresses
                 verified_phone_numbers unverified_phone_numbers totp_secret encrypted_password|password_digest password_hasher created_at",
        states: &[ADDRESSES, FACTORS],
        ..Table::USERS
    }],
    marks: &["primary_email_address"],
    read,
    has_own_columns: true,
    ..System::USUAL
};

fn read(rows: &Rows, user: &mut User) -> Read<()> {
    let cells = rows.user;
    if cells.columns.lock_rules.is_empty() {
        user.warnings.push("Clerk's export does not show who is banned or locked, so they could sign in. Add a column for --lock-if, or lock them here.");
    }
    let (primary, verified) = (
        cells.text("email")?.unwrap_or_default(),
        cells.text("verified_email_addresses")?.unwrap_or_default(),
    );
    user.verify_if(
        verified.split(['|', ',']).any(|address| address.trim().eq_ignore_ascii_case(primary)),
    );
    if let Some(secret) = cells.text("totp_secret")? {
        user.add_app(Some(secret));
    }
    match (cells.text("encrypted_password")?, cells.text("password_hasher")?) {
        (Some(stored), Some("scrypt_firebase")) => {
            let parts = Vec::from_iter(stored.split('$')).try_into().ok();
            user.hash = Some(hashes::checked(parts.and_then(hashes::firebase)));
        }
        (Some(_), Some(hasher)) if !TOLD_BY_SHAPE.contains(&hasher) => {
            user.hash = Some(Err(format!("Doorstep cannot check the hasher {hasher:.40}")));
        }
        _ => {}
    }
    Ok(())
}
