//! Django, with allauth and django-otp.

use data_encoding::BASE32_NOPAD;
use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value, json};
use sha1::Sha1;

use super::secrets::text;
use super::system::Rows;
use super::system::*;
use super::user::User;
use super::{django_sessions, hashes};
use crate::import::cells::{Cells, Read};

pub const SYSTEM: System = System {
    name: "django",
    about: "what `manage.py dumpdata` writes without --natural-primary, the tables as CSV, or the database's URL",
    tables: &[
        Table {
            names: "auth_user",
            signs: "id encrypted_password last_login",
            fields: "id|pk model encrypted_password|password last_login email username first_name last_name name|full_name
                     created_at|date_joined admin|is_superuser is_staff is_active groups user_permissions
                     confirmed_at|email_verified|is_email_verified language|locale",
            ..Table::USERS
        },
        Table {
            names: "account_emailaddress",
            signs: "user_id email verified primary",
            fields: "user_id|user email verified primary",
            states: &[ADDRESSES],
            if_absent: IfAbsent::Warn("There are no tables of allauth, so every address counts as verified. If the site has them, or second factors, give those too."),
            ..Table::OF_USERS
        },
        Table { names: "socialaccount_socialaccount", signs: "user_id provider uid", fields: "user_id|user provider uid", states: &[IDENTITIES], ..Table::OF_USERS },
        Table { names: "mfa_authenticator", signs: "user_id type data", fields: "user_id|user type data", states: &[FACTORS, CODES], ..Table::OF_USERS },
        Table {
            names: "otp_totp_totpdevice",
            signs: "user_id key confirmed step digits",
            fields: "user_id|user key confirmed step digits t0",
            states: &[FACTORS],
            ..Table::OF_USERS
        },
        Table {
            names: "django_session|sessions_session",
            signs: "session_key session_data expire_date",
            fields: "session_key|pk session_data expire_date",
            holds: Holds::OfUser(django_sessions::owner),
            states: &[SESSIONS],
            ..Table::OF_USERS
        },
        Table { names: "auth_user_groups|users_user_groups|accounts_user_groups", signs: "user_id group_id", fields: "user_id group_id", ..Table::OF_USERS },
        Table { names: "auth_group", signs: "id name !email !password !codename", fields: "id|pk name", holds: Holds::RoleNames, states: &[ROLES], ..Table::OF_USERS },
    ],
    marks: &["model pk", "model password last_login", "password last_login is_superuser date_joined", "session_key session_data", "user_id verified primary"],
    read,
    // With `--natural-foreign`, a dump refers to a user as `["ada"]`.
    id: |id| match serde_json::from_str::<[String; 1]>(id) {
        Ok(name) => (System::USUAL.id)(&json!(name).to_string()),
        Err(_) => (System::TYPED_ID)(id),
    },
    alias: |cells| cells.columns.has("model").then(|| Some(json!([cells.text("username").ok()?.or(cells.text("email").ok()?)?]).to_string()))?,
    has_own_columns: true,
    may_lack_verification: true,
    ..System::USUAL
};

pub const UNMATCHED_NAMES: &str = "Some rows name their user by another field than the username. Dump again without --natural-foreign.";

pub fn is_a_natural_key(owner: &str) -> bool {
    owner.starts_with("[\"")
}

fn read(rows: &Rows, user: &mut User) -> Read<()> {
    let cells = rows.user;
    user.is_banned = cells.columns.has("is_active") && cells.flag("is_active")? != Some(true);
    user.roles.extend((cells.flag("is_staff")? == Some(true)).then(|| "staff".into()));
    for group in cells.list("groups")? {
        user.roles.extend(text(&group[0]).or_else(|| rows.role_named(&text(&group)?)));
    }
    for link in rows.of("auth_user_groups") {
        user.roles.extend(link.text("group_id")?.and_then(|id| rows.role_named(id)));
    }
    if rows.has_table("account_emailaddress") {
        address(rows, user)?;
    }
    for identity in rows.of("socialaccount_socialaccount") {
        user.identities.extend(identity.name("provider")?.zip(identity.name("uid")?));
    }
    for authenticator in rows.of("mfa_authenticator") {
        let data = authenticator.json("data")?.unwrap_or_default();
        match authenticator.text("type")? {
            Some("totp") => user.add_app(data["secret"].as_str()),
            Some("recovery_codes") => user.add_codes(recovery_codes(&data)),
            _ => user.lost_factor = Some("allauth's security keys are not read"),
        }
    }
    let mut has_a_device = false;
    for device in rows.of("otp_totp_totpdevice") {
        has_a_device |= otp_device(device, user)?;
    }
    django_sessions::read(rows, user, has_a_device)
}

/// allauth goes by the primary address. The user's other addresses do not come over.
fn address(rows: &Rows, user: &mut User) -> Read<()> {
    let (own, mut chosen) = (rows.user.text("email")?.unwrap_or_default(), None);
    for row in rows.of("account_emailaddress") {
        let is_own =
            row.text("email")?.is_some_and(|email| email.to_lowercase() == own.to_lowercase());
        if row.flag("primary")? == Some(true) || (is_own && chosen.is_none()) {
            chosen = Some(row);
        }
    }
    user.verify_if(false);
    if let Some(row) = chosen {
        user.email = row.address("email")?;
        user.verify_if(row.flag("verified")? == Some(true));
    }
    Ok(())
}

/// Those that have not been used. allauth keeps only a seed, and derives ten codes from it.
fn recovery_codes(data: &Value) -> Option<Value> {
    if let Some(listed) = data.get("migrated_codes") {
        return Some(listed.clone());
    }
    // An adapter may have encrypted it.
    let seed = data["seed"].as_str().filter(|seed| hashes::hex(seed).is_some())?;
    let (mut mac, used) =
        (Hmac::<Sha1>::new_from_slice(seed.as_bytes()).ok()?, data["used_mask"].as_u64()?);
    let code = |place: u32| {
        mac.update(format!("{place:3},").as_bytes());
        let number = u32::from_be_bytes(*mac.clone().finalize().into_bytes().first_chunk()?);
        (used >> place & 1 == 0).then(|| format!("{:08}", number % 100_000_000))
    };
    Some((0..10).filter_map(code).collect())
}

/// Says whether it is in use.
fn otp_device(device: &Cells, user: &mut User) -> Read<bool> {
    if device.flag("confirmed")? != Some(true) {
        return Ok(false);
    }
    match [device.text("step")?, device.text("digits")?, device.text("t0")?] {
        [Some("30"), Some("6"), Some("0") | None] => user.add_app(
            device
                .text("key")?
                .and_then(hashes::hex)
                .map(|key| BASE32_NOPAD.encode(&key))
                .as_deref(),
        ),
        _ => user.lost_factor = Some(super::user::UNUSUAL_APP),
    }
    Ok(true)
}
