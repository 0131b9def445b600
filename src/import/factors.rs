//! A row's second factors: devise-two-factor's secret and codes, and webauthn-ruby's keys.

use data_encoding::{BASE64URL_NOPAD, HEXLOWER};
use secrecy::ExposeSecret;
use serde_json::{Value, json};
use webauthn_rs::prelude::{COSEKey, Passkey};

use super::cells::{Cells, Read, bcrypt_hash, plain_name};
use super::extras::{extra, owner};
use super::lock_rules::is_set;
use crate::crypto::at_rest::{self, Place};
use crate::crypto::fingerprint;
use crate::crypto::passwords::Scheme;
use crate::devise::otp_secrets::OtpSecrets;
use crate::error::{Context, Error, Failure};
use crate::flows::two_factor::totp;
use crate::import::sql::extras::{Extra, Kind};
use crate::import::sql::factors;
use crate::rules::Core;
use crate::rules::tokens::token_fields::Owner;
use crate::store::Connection;

/// No secret goes to the database in the clear, and a new account's id is not known until it is there.
const IN_TRANSIT: Place = Place { field: totp::FIELD, owner: "an import" };
/// A wrong code costs a hash for each.
pub const MOST_CODES: usize = 20;

#[derive(Default)]
pub struct Factors {
    pub extras: Vec<Extra>,
    /// Why the user would be without the factor that they have.
    pub lost: Option<String>,
    pub has_unreadable_codes: bool,
}

pub fn of_user(cells: &Cells, key: &str, secrets: &OtpSecrets) -> Read<Factors> {
    let (mut found, mut faults) = (Factors::default(), Vec::new());
    match app(cells, key, secrets)? {
        Some(Ok(app)) => found.extras.push(app),
        Some(Err(fault)) => faults.push(fault.to_owned()),
        None => {}
    }
    for stored in
        cells.json("webauthn_credentials")?.as_ref().and_then(Value::as_array).into_iter().flatten()
    {
        let text = |names: &[&str]| {
            names.iter().find_map(|name| {
                stored[name]
                    .as_str()
                    .map(String::from)
                    .or(stored[name].as_u64().map(|number| number.to_string()))
            })
        };
        let parts = [
            &["external_id", "credential_xid", "credential_id"][..],
            &["public_key"],
            &["sign_count", "counter"],
            &["nickname", "name"],
            &["u2f_registration_id"],
        ];
        match security_key(
            cells,
            key,
            Kind::SecurityKey,
            parts.map(text).each_ref().map(Option::as_deref),
        ) {
            Ok(key) => found.extras.push(key),
            Err(fault) => faults.push(fault.to_owned()),
        }
    }
    if found.extras.is_empty() {
        found.lost = faults.into_iter().next().or_else(|| of_unread_columns(cells));
    } else if let Some(list) = cells.text("otp_backup_codes")? {
        let hashes = list
            .split(|c: char| !c.is_ascii_alphanumeric() && !"$./".contains(c))
            .filter(|part| !part.is_empty());
        let hashes = hashes.take(MOST_CODES).map(bcrypt_hash).collect::<Result<Vec<_>, _>>();
        found.has_unreadable_codes = hashes.is_err();
        let code = |hash: String| {
            extra(
                cells,
                key,
                Kind::BackupCode,
                ("otp_backup_codes", Scheme::Devise.mark(&hash)),
                json!({}),
            )
        };
        found.extras.extend(hashes.into_iter().flatten().map(code));
    }
    Ok(found)
}

/// Why a column that is not read suggests a factor, if one does.
pub fn of_unread_columns(cells: &Cells) -> Option<String> {
    let says_so = |place: &&usize| {
        cells.row.get(**place).is_some_and(is_set) && !is_explained(cells, **place)
    };
    let name = &cells.columns.names[*cells.columns.of_other_factors.iter().find(says_so)?];
    Some(format!("{name} is set, and is not read (see --ignore {name})"))
}

/// Some apps give every user a WebAuthn id, and the keys themselves say who has one.
fn is_explained(cells: &Cells, place: usize) -> bool {
    cells.columns.has("webauthn_credentials") && cells.columns.names[place].starts_with("webauthn")
}

fn app(
    cells: &Cells,
    key: &str,
    secrets: &OtpSecrets,
) -> Read<Option<Result<Extra, &'static str>>> {
    let (new, old) = (cells.text("otp_secret")?, cells.text("encrypted_otp_secret")?);
    if !cells.columns.has("otp_required_for_login") {
        let unclear =
            "no column says whether the secret is in use (see --map otp_required_for_login=COLUMN)";
        return Ok(new
            .or(old)
            .filter(|_| !cells.columns.speaks_of("otp_required_for_login"))
            .map(|_| Err(unclear)));
    }
    if !cells.text("otp_required_for_login")?.is_some_and(is_set) {
        return Ok(None);
    }
    let [iv, salt] =
        ["encrypted_otp_secret_iv", "encrypted_otp_secret_salt"].map(|field| cells.text(field));
    let secret = match (new, old) {
        (Some(new), _) => secrets.of_column(new),
        (None, Some(old)) => {
            secrets.of_attr_encrypted(old, iv?.unwrap_or_default(), salt?.unwrap_or_default())
        }
        (None, None) => Err("a factor is required, and there is no secret"),
    };
    let last_step = cells.text("consumed_timestep")?.and_then(|step| step.parse::<i64>().ok());
    Ok(Some(secret.and_then(|secret| authenticator(cells, key, &secret, last_step))))
}

/// `secret` is in upper-case Base32.
pub fn authenticator(
    cells: &Cells,
    key: &str,
    secret: &str,
    last_step: Option<i64>,
) -> Result<Extra, &'static str> {
    let sealed = at_rest::encrypt(&cells.core.keys, IN_TRANSIT, secret)
        .map_err(|_| "it cannot be encrypted")?;
    let name = fingerprint(&format!("{} {key} {secret}", cells.core.realm.name));
    let detail = json!({ "in_transit": HEXLOWER.encode(&sealed), "last_step": last_step });
    Ok(extra(cells, key, Kind::Totp, ("otp_secret", name), detail))
}

pub fn security_key_row(cells: &Cells) -> Read<Extra> {
    let label = cells.text("nickname")?.or(cells.text("name")?);
    let parts = [
        cells.text("credential_id")?,
        cells.text("public_key")?,
        cells.text("sign_count")?,
        label,
        cells.text("u2f_registration_id")?,
    ];
    security_key(cells, &owner(cells)?, Kind::SecurityKeyRow, parts)
        .map_err(|cause| cells.reject("public_key", cause))
}

fn security_key(
    cells: &Cells,
    key: &str,
    kind: Kind,
    [id, public_key, counter, label, u2f]: [Option<&str>; 5],
) -> Result<Extra, &'static str> {
    const UNREADABLE: &str = "a security key is not as webauthn-ruby stores them";
    if u2f.is_some() {
        return Err("a security key is from U2F, and tied to an app id");
    }
    let id = id.and_then(base64).filter(|id| (1..=1023).contains(&id.len())).ok_or(UNREADABLE)?;
    let credential = json!({ "cred": {
        "cred_id": BASE64URL_NOPAD.encode(&id), "cred": public_key.and_then(base64).and_then(cose_key).ok_or(UNREADABLE)?,
        "counter": counter.and_then(|counter| counter.parse::<u32>().ok()).unwrap_or(0), "transports": null,
        "user_verified": false, "backup_eligible": false, "backup_state": false, "registration_policy": "preferred",
        "extensions": {}, "attestation": { "data": "None", "metadata": "None" }, "attestation_format": "none",
    }});
    let passkey: Passkey = serde_json::from_value(credential).map_err(|_| UNREADABLE)?;
    let label = label
        .and_then(|label| plain_name(label).ok())
        .unwrap_or_else(|| cells.core.words.get("passkey-unnamed"));
    Ok(extra(
        cells,
        key,
        kind,
        ("public_key", HEXLOWER.encode(&id)),
        json!({ "label": label, "credential": { "v1": passkey } }),
    ))
}

/// In either alphabet, with or without padding.
pub fn base64(text: &str) -> Option<Vec<u8>> {
    BASE64URL_NOPAD
        .decode(text.replace('+', "-").replace('/', "_").replace(['=', '\n'], "").as_bytes())
        .ok()
}

fn cose_key(bytes: Vec<u8>) -> Option<COSEKey> {
    let cbor = match &bytes[..] {
        // Up to version 1.11 the gem kept a bare P-256 point. This is the COSE map around it.
        [4, point @ ..] if point.len() == 64 => [
            b"\xa5\x01\x02\x03\x26\x20\x01\x21\x58\x20",
            &point[..32],
            b"\x22\x58\x20",
            &point[32..],
        ]
        .concat(),
        _ => bytes,
    };
    COSEKey::try_from(&serde_cbor_2::from_slice::<serde_cbor_2::Value>(&cbor).ok()?).ok()
}

/// Encrypts each staged secret for its account, which exists by now.
pub async fn encrypt_for_their_accounts(core: &Core, conn: &mut Connection) -> Result<(), Error> {
    let mut last = 0;
    loop {
        let mut encrypted = Vec::new();
        for waiting in factors::waiting_secrets(conn, last).await? {
            let sealed = HEXLOWER
                .decode(waiting.in_transit.as_bytes())
                .context("a staged secret is damaged")?;
            let (secret, owner) = (
                at_rest::decrypt(&core.keys, IN_TRANSIT, &sealed)?,
                Owner { id: waiting.owner, account_id: None },
            );
            let stored = totp::encrypt(core, &owner, secret.expose_secret())
                .await
                .map_err(Failure::into_fault)?;
            let [bytes, index] = [stored.encrypted, stored.blind_index]
                .map(|bytes| HEXLOWER.encode(&bytes.unwrap_or_default()));
            encrypted.push(
                json!({ "ordinal": waiting.ordinal, "encrypted": bytes, "blind_index": index }),
            );
            last = waiting.ordinal;
        }
        if encrypted.is_empty() {
            return Ok(());
        }
        factors::note_encrypted(conn, encrypted).await?;
    }
}
