//! What `kc.sh export` writes.

use data_encoding::BASE32_NOPAD;
use serde_json::Value;

use super::hashes::{self, derived};
use super::secrets::text;
use super::system::Rows;
use super::system::*;
use super::user::UNUSUAL_APP;
use super::user::User;
use crate::crypto::foreign_hash::derived::{Derived, Function};
use crate::import::cells::Read;
use crate::import::factors::base64;

pub const SYSTEM: System = System {
    name: "keycloak",
    about: "the files or the folder that `kc.sh export` writes; the export from the admin console has no users",
    tables: &[Table {
        signs: "username enabled",
        fields: "id username email confirmed_at|email_verified first_name last_name enabled created_at|created_timestamp totp
                 credentials required_actions realm_roles groups federated_identities service_account_client_id",
        states: &[BAN, ADDRESSES, PASSWORDS, IDENTITIES, ROLES, FACTORS],
        ..Table::USERS
    }],
    marks: &["username enabled created_timestamp|credentials|required_actions|realm_roles", "realm users|enabled !id|email", "realm otp_policy_type"],
    read,
    ..System::USUAL
};

fn read(rows: &Rows, user: &mut User) -> Read<()> {
    let cells = rows.user;
    user.left_out =
        cells.text("service_account_client_id")?.map(|_| "Service accounts, which are left out");
    user.is_banned = cells.flag("enabled")? != Some(true);
    let (roles, groups) = (cells.list("realm_roles")?, cells.list("groups")?);
    user.roles.extend(
        roles
            .iter()
            .chain(&groups)
            .filter_map(Value::as_str)
            .map(|name| name.trim_start_matches('/').into()),
    );
    user.add_identities(&cells.list("federated_identities")?, "identityProvider", "userId");
    user.lost_factor =
        (cells.flag("totp")? == Some(true)).then_some("the export has no secret for it");
    for credential in cells.list("credentials")? {
        // Before version 8, all stood in the credential itself.
        let part = |name: &str| {
            credential[name]
                .as_str()
                .and_then(|json| serde_json::from_str(json).ok())
                .unwrap_or_else(|| credential.clone())
        };
        let (secret, details): (Value, Value) = (part("secretData"), part("credentialData"));
        let value = secret["value"].as_str().or(secret["hashedSaltedValue"].as_str());
        match credential["type"].as_str().unwrap_or_default() {
            "password" => user.hash = Some(hashes::checked(password(value, &secret, &details))),
            "otp" | "totp" | "hotp" => app(user, value, &details),
            "recovery-authn-codes" => user.has_unreadable_codes = true,
            "password-history" | "webauthn-passwordless" | "kerberos" => {}
            _ => {
                user.lost_factor = Some("it is a security key, or of another kind that is not read")
            }
        }
    }
    if cells.list("required_actions")?.contains(&"UPDATE_PASSWORD".into())
        && user.hash.take().is_some()
    {
        user.notes
            .push("Without their password, which they were to replace; they need a mailed link");
    }
    Ok(())
}

fn password(value: Option<&str>, secret: &Value, details: &Value) -> Option<Derived> {
    let rounds = details["hashIterations"].as_u64()?.try_into().ok()?;
    let more = |name: &str| text(&details["additionalParameters"][name][0]);
    let function = match details["algorithm"].as_str()? {
        "argon2" => Function::Argon2 {
            is_id: more("type").filter(|variant| variant != "d")? == "id",
            version: if more("version")? == "1.0" { 16 } else { 19 },
            kib: more("memory")?.parse().ok()?,
            passes: rounds,
            lanes: more("parallelism")?.parse().ok()?,
        },
        other => Function::Pbkdf2 { prf: hashes::prf(other.strip_prefix("pbkdf2")?)?, rounds },
    };
    Some(derived(function, base64(secret["salt"].as_str()?)?, base64(value?)?))
}

fn app(user: &mut User, value: Option<&str>, details: &Value) {
    let kind = details.get("subType").unwrap_or(&details["type"]);
    if kind != "totp"
        || details["digits"] != 6
        || details["period"] != 30
        || details["algorithm"] != "HmacSHA1"
    {
        user.lost_factor = Some(UNUSUAL_APP);
    } else if details["secretEncoding"] == "BASE32" {
        user.add_app(value);
    } else {
        user.add_app(value.map(|key| BASE32_NOPAD.encode(key.as_bytes())).as_deref());
    }
}
