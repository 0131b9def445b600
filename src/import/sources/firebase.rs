//! What `firebase auth:export` writes.

use super::hashes;
use super::system::Rows;
use super::system::*;
use super::user::User;
use crate::import::cells::Read;
use crate::import::table::Row;
use crate::import::table::values::flag;

const SECRETS: [&str; 4] = ["base64_signer_key", "base64_salt_separator", "rounds", "mem_cost"];
/// "REDACTED", which an export gets that may not see hashes.
const WITHHELD: &str = "UkVEQUNURUQ=";
const PROVIDERS_IN_CSV: [&str; 6] =
    ["google", "facebook", "twitter", "github", "apple", "microsoft"];
const COLUMNS_OF_CSV: [(usize, &str); 16] = [
    (0, "local_id"),
    (1, "email"),
    (2, "email_verified"),
    (3, "password_hash"),
    (4, "salt"),
    (5, "display_name"),
    (6, "photo_url"),
    (7, "google"),
    (11, "facebook"),
    (15, "twitter"),
    (19, "github"),
    (23, "created_at"),
    (26, "disabled"),
    (27, "custom_attributes"),
    (28, "apple"),
    (32, "microsoft"),
];

pub const SYSTEM: System = System {
    name: "firebase",
    about: "what `firebase auth:export` writes, as JSON or CSV",
    tables: &[Table {
        signs: "local_id",
        fields: "id|local_id email confirmed_at|email_verified password_hash salt name|display_name image|photo_url created_at
                 disabled custom_attributes provider_user_info mfa_info google facebook twitter github apple microsoft",
        states: &[BAN, ADDRESSES, PASSWORDS, IDENTITIES, ROLES],
        ..Table::USERS
    }],
    marks: &["local_id"],
    read,
    secrets: &SECRETS,
    headless,
    ..System::USUAL
};

fn headless(first: &Row, width: usize) -> Option<Vec<String>> {
    let is_a_time = |cell: &str| cell.len() == 13 && cell.parse::<u64>().is_ok();
    let name = |place| {
        COLUMNS_OF_CSV
            .iter()
            .find(|(own, _)| *own == place)
            .map_or(format!("column_{place}"), |(_, name)| name.to_string())
    };
    (width > 26
        && first.get(2).map_or(first.get(23).is_some_and(is_a_time), |cell| flag(cell).is_ok()))
    .then(|| (0..width).map(name).collect())
}

fn read(rows: &Rows, user: &mut User) -> Read<()> {
    let cells = rows.user;
    user.is_banned = cells.flag("disabled")? == Some(true);
    user.add_roles_in(&cells.json("custom_attributes")?.unwrap_or_default());
    user.add_identities(&cells.list("provider_user_info")?, "providerId", "rawId");
    for provider in PROVIDERS_IN_CSV {
        user.identities.extend(cells.name(provider)?.map(|id| (provider.into(), id)));
    }
    if cells.columns.has("google") {
        user.warnings.push("Firebase's CSV does not show who has a second factor, so their password alone would sign in. Its JSON does.");
    }
    if !cells.list("mfa_info")?.is_empty() {
        user.lost_factor = Some("Firebase exports no secrets of factors");
    }
    let [signer_key, separator, rounds, mem_cost] =
        SECRETS.map(|name| rows.secrets.get(name).unwrap_or_default());
    let salt = cells.text("salt")?.unwrap_or_default();
    user.hash = cells.text("password_hash")?.map(|digest| match digest {
        WITHHELD => Err("Firebase has withheld the hash; export with the permission firebaseauth.configs.getHashConfig".into()),
        _ => hashes::checked(hashes::firebase([digest, salt, &signer_key, &separator, &rounds, &mem_cost])).map_err(|cause| format!("with these --secrets, {cause}")),
    });
    Ok(())
}
