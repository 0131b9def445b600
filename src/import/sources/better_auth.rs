//! Better Auth, with its plugins for admins, usernames, second factors and organisations.

use chacha20poly1305::XChaCha20Poly1305;
use chacha20poly1305::aead::Aead;
use data_encoding::{BASE32_NOPAD, BASE64};
use hmac::{Hmac, KeyInit, Mac};
use serde_json::json;
use sha2::{Digest, Sha256};

use super::hashes;
use super::system::Rows;
use super::system::*;
use super::user::UNFINISHED_APP;
use super::user::User;
use crate::crypto::fingerprint;
use crate::import::cells::{Cells, Read};
use crate::import::extras::extra;
use crate::import::sql::extras::{Extra, ORG};
use crate::import::table::values::Key;
use crate::rules::orgs::is_slug;
use crate::rules::tokens::credential_name;

const SECRETS: [&str; 3] = ["secrets", "secret", "better_auth_secret"];

pub const SYSTEM: System = System {
    name: "better-auth",
    about: "the database's URL, or the tables user, account, session, twoFactor, organization and member as CSV or JSON",
    tables: &[
        Table {
            names: "user|users",
            signs: "id email confirmed_at",
            fields: "id email confirmed_at|email_verified name image created_at updated_at username display_username roles|role
                     banned ban_reason ban_expires two_factor_enabled is_anonymous",
            states: &[ADMINS],
            ..Table::USERS
        },
        Table {
            names: "account|accounts",
            signs: "user_id provider_id account_id",
            fields: "user_id provider_id account_id password",
            states: &[PASSWORDS, IDENTITIES],
            if_absent: IfAbsent::Stop("The table account is missing, which has the passwords and identities."),
            ..Table::OF_USERS
        },
        Table {
            names: "session|sessions",
            signs: "user_id token expires_at",
            fields: "user_id token expires_at impersonated_by",
            states: &[SESSIONS],
            ..Table::OF_USERS
        },
        Table {
            names: "two_factor|two_factors|twofactor",
            signs: "user_id secret backup_codes",
            fields: "user_id secret backup_codes verified",
            states: &[FACTORS, CODES],
            ..Table::OF_USERS
        },
        Table { names: "member|members", signs: "user_id organization_id role", fields: "user_id organization_id role", states: &[MEMBERSHIPS], ..Table::OF_USERS },
        Table { names: "organization|organizations", signs: "id name slug !email", fields: "id name slug created_at", holds: Holds::Orgs, ..Table::OF_USERS },
        Table { names: "invitation|invitations", signs: "organization_id inviter_id", holds: Holds::OfUser(|_| Ok(None)), ..Table::OF_USERS },
        Table { names: "verification|verifications", signs: "identifier value expires_at", holds: Holds::OfUser(|_| Ok(None)), ..Table::OF_USERS },
    ],
    marks: &["id name email email_verified image created_at !password|password_hash|hashed_password|encrypted_password|password_digest", "user_id provider_id account_id", "user_id secret backup_codes"],
    read,
    id,
    has_own_columns: true,
    ..System::USUAL
};

/// A site can have the database count them.
fn id(text: &str) -> Result<Key, String> {
    let number = text.parse().ok().filter(|number: &i64| *number > 0 && number.to_string() == text);
    Ok(number.map_or_else(|| Key::Text(text.into()), Key::Number))
}

fn read(rows: &Rows, user: &mut User) -> Read<()> {
    let cells = rows.user;
    user.left_out =
        (cells.flag("is_anonymous")? == Some(true)).then_some("Anonymous, and so left out");
    user.admin = user.roles.iter().any(|role| role == "admin");
    if cells.flag("banned")? == Some(true) {
        user.is_banned = cells.text("ban_expires")?.is_none();
        user.ban_until(cells, "ban_expires")?;
    }
    for account in rows.of("account") {
        match account.required("provider_id", Cells::name)? {
            provider if provider == "credential" => {
                user.hash = account.text("password")?.and_then(hashes::parse)
            }
            provider => {
                user.identities.push((provider, account.required("account_id", Cells::name)?))
            }
        }
    }
    for member in rows.of("member") {
        let roles =
            member.text("role")?.unwrap_or_default().split(',').map(|role| role.trim().into());
        user.memberships.push((member.required("organization_id", Cells::name)?, roles.collect()));
    }
    factor(rows, user)?;
    sessions(rows, user)
}

fn factor(rows: &Rows, user: &mut User) -> Read<()> {
    let is_enabled = rows.user.flag("two_factor_enabled")? == Some(true);
    user.lost_factor =
        is_enabled.then_some("it is on, and no confirmed row of twoFactor was given");
    for row in rows.of("two_factor") {
        if !is_enabled || row.flag("verified")? == Some(false) {
            user.notes.push(UNFINISHED_APP);
            continue;
        }
        // The characters themselves are the key.
        match row.text("secret")?.and_then(|sealed| decrypt(rows, sealed)) {
            Some(key) => user.add_app(Some(&BASE32_NOPAD.encode(&key))),
            None => {
                user.lost_factor =
                    Some("it is encrypted, and --secrets has to give the `secret` that opens it")
            }
        }
        if let Some(codes) = row.text("backup_codes")? {
            user.add_codes(
                serde_json::from_slice(&decrypt(rows, codes).unwrap_or(codes.into())).ok(),
            );
        }
    }
    Ok(())
}

fn decrypt(rows: &Rows, stored: &str) -> Option<Vec<u8>> {
    // After `$ba$<version>$`, on a site that rotates its secrets.
    let bytes = hashes::hex(stored.rsplit('$').next()?)?;
    let (nonce, sealed) = bytes.split_first_chunk::<24>()?;
    let open = |secret: &String| {
        XChaCha20Poly1305::new(&Sha256::digest(secret)).decrypt(nonce.into(), sealed).ok()
    };
    rows.secrets.all(&SECRETS).iter().find_map(open)
}

/// The table has each token in the clear, so a session is found by its cookie with the signature.
fn sessions(rows: &Rows, user: &mut User) -> Read<()> {
    for session in rows.of("session") {
        let Some(secret) = rows.secrets.all(&SECRETS).into_iter().next() else {
            user.warnings.push("Everyone will have to sign in again: sessions need `secret` in the file of --secrets.");
            break;
        };
        if let (Some(token), Some(end), None) =
            (session.text("token")?, session.time("expires_at")?, session.text("impersonated_by")?)
        {
            let mac = Hmac::<Sha256>::new_from_slice(secret.as_bytes())
                .expect("HMAC takes a key of any length");
            user.sessions.push((
                format!(
                    "{token}.{}",
                    BASE64.encode(&mac.chain_update(token).finalize().into_bytes())
                ),
                end,
            ));
        }
    }
    Ok(())
}

/// Its slug is changed as little as our rules for slugs allow.
pub fn organisation(cells: &Cells) -> Read<Extra> {
    let id = cells.required("id", Cells::name)?;
    if id.contains(' ') {
        return Err(cells.reject("id", "it has a space"));
    }
    let plain = cells
        .text("slug")?
        .unwrap_or_default()
        .to_lowercase()
        .replace(|c: char| !c.is_ascii_alphanumeric(), "-");
    let plain = plain.trim_matches('-');
    let slug = [plain.into(), format!("org-{plain}")]
        .into_iter()
        .find(|slug| is_slug(slug))
        .unwrap_or_else(|| format!("org-{}", fingerprint(&id)));
    let name = cells.text("name")?.and_then(credential_name::read).unwrap_or_else(|| slug.clone());
    let detail = json!({ "slug": slug, "name": name, "created_at": cells.time("created_at")?.unwrap_or(cells.now) });
    Ok(extra(cells, "", ORG, ("slug", id), detail))
}
