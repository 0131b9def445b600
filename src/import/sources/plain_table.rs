//! Any other table of users. It knows the columns of Laravel, Phoenix, Rails, ASP.NET and WordPress.

use super::system::Rows;
use super::system::*;
use super::user::User;
use super::{fortify, hashes};
use crate::crypto::foreign_hash::derived::{Derived, Function, Input};
use crate::import::cells::Read;
use crate::import::lock_rules::is_set;

pub const SYSTEM: System = System {
    name: "table",
    about: "a table of users as CSV or JSON, or the database's URL; --map says which column is which",
    tables: &[
        Table {
            names: "users|user|asp_net_users|aspnetusers|wp_users",
            signs: "email",
            fields: "id|user_id|uuid email|email_address|user_email|e_mail username|user_name|user_login
                     encrypted_password|password|password_hash|hashed_password|password_digest|user_pass
                     confirmed_at|email_verified_at|email_confirmed|email_verified|email_confirmed_at
                     created_at|inserted_at|user_registered name|display_name|full_name first_name last_name
                     admin|is_admin roles|role language|locale deleted_at deleted spam lockout_end lockout_enabled
                     two_factor_enabled two_factor_secret two_factor_recovery_codes two_factor_confirmed_at totp_secret",
            ..Table::USERS
        },
        Table {
            names: "asp_net_user_tokens|aspnetusertokens",
            signs: "user_id login_provider name value",
            fields: "user_id login_provider name value",
            states: &[FACTORS, CODES],
            ..Table::OF_USERS
        },
        Table {
            names: "asp_net_user_logins|aspnetuserlogins|identities|social_accounts",
            signs: "user_id provider uid !email|email_address|user_email|e_mail",
            fields: "user_id provider|login_provider uid|provider_key|provider_user_id|provider_id",
            states: &[IDENTITIES],
            ..Table::OF_USERS
        },
        Table { names: "asp_net_user_roles|aspnetuserroles", signs: "user_id role_id !email|email_address|user_email|e_mail", fields: "user_id role_id", ..Table::OF_USERS },
        Table {
            names: "asp_net_roles|aspnetroles",
            signs: "id name normalized_name !email|email_address|user_email|e_mail",
            fields: "id name",
            holds: Holds::RoleNames,
            states: &[ROLES],
            ..Table::OF_USERS
        },
    ],
    marks: &["id email|email_address|user_email password|password_hash|hashed_password|password_digest|user_pass"],
    read,
    id: System::TYPED_ID,
    has_own_columns: true,
    may_lack_verification: true,
    // MySQL's way of saying never.
    tidy: |cell| if cell.starts_with("0000-00-00") { "" } else { cell },
    ..System::USUAL
};

fn read(rows: &Rows, user: &mut User) -> Read<()> {
    let cells = rows.user;
    for field in ["deleted_at", "deleted", "spam"] {
        user.is_banned |= cells.text(field)?.is_some_and(is_set);
    }
    // It says whether the user can be locked out at all.
    if cells.flag("lockout_enabled")? != Some(false) {
        user.ban_until(cells, "lockout_end")?;
    }
    if cells.columns.name("encrypted_password") == "user_pass"
        && let Some(digest) = cells.text("encrypted_password")?.and_then(hashes::hex)
    {
        user.hash = Some(hashes::checked(Some(Derived {
            input: Input::Slashed,
            ..hashes::derived(Function::Md5, "", digest)
        })));
    }
    for login in rows.of("asp_net_user_logins") {
        user.identities.extend(login.name("provider")?.zip(login.name("uid")?));
    }
    for link in rows.of("asp_net_user_roles") {
        user.roles.extend(link.text("role_id")?.and_then(|id| rows.role_named(id)));
    }
    factors(rows, user)
}

fn factors(rows: &Rows, user: &mut User) -> Read<()> {
    let cells = rows.user;
    let is_enabled = cells.flag("two_factor_enabled")? == Some(true);
    if cells.columns.has("two_factor_enabled") && !is_enabled {
        return Ok(());
    }
    user.lost_factor = is_enabled.then_some(
        "it is on, and there is no secret for it; ASP.NET has those in AspNetUserTokens",
    );
    if let Some(secret) = cells.text("totp_secret")? {
        user.add_app(Some(secret));
    }
    for token in rows.of("asp_net_user_tokens") {
        match (token.text("login_provider")?, token.text("name")?, token.text("value")?) {
            (Some("[AspNetUserStore]"), Some("AuthenticatorKey"), key) => user.add_app(key),
            (Some("[AspNetUserStore]"), Some("RecoveryCodes"), Some(codes)) => {
                user.recovery_codes.extend(codes.split(';').map(Into::into))
            }
            _ => {}
        }
    }
    fortify::read(rows, user)
}
