//! The schema `auth` of a Supabase project.

use super::secrets::text;
use super::system::Rows;
use super::system::*;
use super::user::UNFINISHED_APP;
use super::user::User;
use crate::import::cells::Read;

pub const SYSTEM: System = System {
    name: "supabase",
    about: "the database's URL, or the tables auth.users, auth.identities and auth.mfa_factors as CSV or JSON",
    tables: &[
        Table {
            signs: "id email email_confirmed_at",
            // Its own `confirmed_at` is set by a phone too.
            fields: "id email encrypted_password email_confirmed_at banned_until deleted_at is_anonymous created_at
                     raw_user_meta_data raw_app_meta_data",
            states: &[ADDRESSES, ROLES],
            ..Table::USERS
        },
        Table {
            names: "identities",
            signs: "user_id provider uid",
            // Before 2023, `id` was the provider's.
            fields: "user_id provider uid|provider_id|id",
            states: &[IDENTITIES],
            ..Table::OF_USERS
        },
        Table {
            names: "mfa_factors",
            signs: "user_id factor_type status",
            fields: "user_id factor_type status secret",
            states: &[FACTORS],
            if_absent: IfAbsent::Warn("There is no table mfa_factors. If any user has a second factor, give it, or their password alone will sign in."),
            ..Table::OF_USERS
        },
    ],
    marks: &["email_confirmed_at raw_user_meta_data|instance_id|banned_until", "user_id identity_data", "user_id factor_type"],
    read,
    ..System::USUAL
};

fn read(rows: &Rows, user: &mut User) -> Read<()> {
    let cells = rows.user;
    if cells.text("deleted_at")?.is_some() || cells.flag("is_anonymous")? == Some(true) {
        user.left_out = Some("Deleted or anonymous, and so left out");
    }
    if !cells.columns.has("banned_until") {
        user.warnings.push(
            "There is no column banned_until, so banned users could sign in. Export all columns.",
        );
    }
    user.confirmed_at = cells.time("email_confirmed_at")?;
    user.ban_until(cells, "banned_until")?;
    // Users write their own metadata, so no role is taken from there, and none is rejected for it.
    let own = cells.json("raw_user_meta_data").ok().flatten().unwrap_or_default();
    (user.name, user.image) =
        (text(&own["full_name"]).or(text(&own["name"])), text(&own["avatar_url"]));
    user.add_roles_in(&cells.json("raw_app_meta_data")?.unwrap_or_default());
    for identity in rows.of("identities") {
        user.identities.extend(identity.name("provider")?.zip(identity.name("uid")?));
    }
    for factor in rows.of("mfa_factors") {
        match (factor.text("status")?, factor.text("factor_type")?) {
            (Some("unverified"), _) => user.notes.push(UNFINISHED_APP),
            (_, Some("totp")) => user.add_app(factor.text("secret")?),
            _ => user.lost_factor = Some("it is a phone or a security key"),
        }
    }
    Ok(())
}
