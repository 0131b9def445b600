//! Auth0's bulk export, and the file of password hashes that its support hands over.

use super::hashes;
use super::secrets::text;
use super::system::Rows;
use super::system::*;
use super::user::User;
use crate::import::cells::plain_name;
use crate::import::cells::{Cells, Read};
use crate::import::lock_rules::is_set;

const OWN: &str = "auth0";

pub const SYSTEM: System = System {
    name: "auth0",
    about: "the bulk export of users, and the file of password hashes",
    tables: &[
        Table {
            signs: "id email|name|identities|blocked",
            fields: "id|user_id email confirmed_at|email_verified blocked username name first_name|given_name last_name|family_name
                     image|picture created_at identities app_metadata multifactor guardian_authenticators",
            states: &[IDENTITIES],
            if_absent: IfAbsent::Warn("The file of passwords does not show who is blocked, so blocked users could sign in. Give the bulk export of users too."),
            ..Table::USERS
        },
        Table {
            names: "passwords",
            signs: "_id|alt_id encrypted_password|connection|tenant",
            fields: "_id alt_id encrypted_password|password_hash email confirmed_at|email_verified username",
            holds: Holds::OfUserOrUsers(owner_of_a_hash),
            states: &[PASSWORDS],
            if_absent: IfAbsent::Warn("There is no file of password hashes, which Auth0's support has. Users will need a mailed link to get in."),
        },
    ],
    marks: &["user_id identities", "user_id email_verified !password|password_hash|encrypted_password", "_id password_hash connection|tenant"],
    read,
    // Its CSV has one before each text, against spreadsheets.
    tidy: |cell| cell.strip_prefix('\'').unwrap_or(cell),
    alias,
    ..System::USUAL
};

fn owner_of_a_hash(cells: &Cells) -> Read<Option<String>> {
    let id = match cells.name("alt_id")? {
        Some(id) => id,
        None => {
            let written = cells.required("_id", Cells::name)?;
            let object = serde_json::from_str::<serde_json::Value>(&written).ok();
            object.and_then(|object| plain_name(object["$oid"].as_str()?).ok()).unwrap_or(written)
        }
    };
    Ok(Some(format!("{OWN}|{}", id.trim_start_matches("auth0|"))))
}

/// A user who came through a provider first has the password under a second identity.
fn alias(cells: &Cells) -> Option<String> {
    let own =
        cells.list("identities").ok()?.into_iter().find(|identity| identity["provider"] == OWN)?;
    Some(format!("{OWN}|{}", text(&own["user_id"])?))
        .filter(|alias| cells.text("id").is_ok_and(|id| id != Some(alias)))
}

fn read(rows: &Rows, user: &mut User) -> Read<()> {
    let cells = rows.user;
    user.is_banned = cells.flag("blocked")? == Some(true);
    if rows.has_table("users") && !cells.columns.has("blocked") {
        user.warnings.push("No row has the field `blocked`. Unless nobody is blocked, export the users again with it.");
    }
    if !cells.columns.has("multifactor") && !cells.columns.has("guardian_authenticators") {
        user.warnings.push("No row has the field `multifactor`. Unless nobody has a second factor, export the users with it, or their password alone will sign in.");
    }
    user.add_identities(&cells.list("identities")?, "provider", "user_id");
    user.identities.extend(
        cells
            .text("id")?
            .and_then(|id| id.split_once('|'))
            .map(|(provider, id)| (provider.into(), id.into())),
    );
    user.add_roles_in(&cells.json("app_metadata")?.unwrap_or_default());
    if [cells.text("multifactor")?, cells.text("guardian_authenticators")?]
        .into_iter()
        .flatten()
        .any(is_set)
    {
        user.lost_factor = Some("Auth0 documents no layout for the secrets of factors");
    }
    if let Some(row) = rows.of("passwords").next() {
        user.hash = row.text("encrypted_password")?.and_then(hashes::parse);
    }
    Ok(())
}
