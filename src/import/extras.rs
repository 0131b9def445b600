//! What a row holds beside an account: clients, identities, mailed links, or an API token.

use chrono::DateTime;
use serde_json::{Value, json};

use super::cells::{Cells, Read, bcrypt_hash, key_text, plain_name};
use crate::crypto::hex_digest;
use crate::crypto::passwords::Scheme;
use crate::devise;
use crate::flows::sign_in::devise_links::LinkKind;
use crate::import::sql::extras::{Extra, Kind};
use crate::import::sql::staging::Staged;
use crate::rules::imported_sessions;

pub fn extra(
    cells: &Cells,
    key: &str,
    kind: impl Into<&'static str>,
    (field, name): (&str, String),
    mut detail: Value,
) -> Extra {
    detail["column"] = cells.columns.name(field).into();
    Extra {
        ordinal: cells.ordinal,
        line: cells.row.line,
        key: key.into(),
        kind: kind.into(),
        name,
        detail,
    }
}

pub fn of_user(cells: &Cells, user: &Staged) -> Read<Vec<Extra>> {
    let mut all = links(cells, user)?;
    all.extend(clients(cells, user)?);
    let mut identities = Vec::from_iter(provider(cells)?);
    if let Some(listed) =
        cells.is_own_export().then(|| cells.json("identities")).transpose()?.flatten()
    {
        let listed: Vec<(String, String)> = serde_json::from_value(listed)
            .map_err(|_| cells.reject("identities", "it is not a list of [provider, uid]"))?;
        identities.extend(listed);
    }
    for pair in identities {
        all.push(identity(cells, &user.key, Kind::Identity, pair)?);
    }
    Ok(all)
}

/// The gem's `email` is no provider.
fn provider(cells: &Cells) -> Read<Option<(String, String)>> {
    Ok(cells.name("provider")?.filter(|name| name != "email").zip(cells.name("uid")?))
}

pub fn identity(
    cells: &Cells,
    key: &str,
    kind: Kind,
    (provider, uid): (String, String),
) -> Read<Extra> {
    let name =
        plain_name(&format!("{provider} {uid}")).map_err(|cause| cells.reject("uid", cause))?;
    Ok(extra(cells, key, kind, ("uid", name), json!({ "provider": provider, "uid": uid })))
}

fn links(cells: &Cells, user: &Staged) -> Read<Vec<Extra>> {
    // Of an unconfirmed account with a pending address, the link went to the wrong mailbox.
    let awaits_confirmation = match user.confirmed_at {
        Some(_) => user.pending_email.as_ref(),
        None => (cells.text("unconfirmed_email")?.is_none() && user.invited.is_none())
            .then_some(&user.email),
    };
    let mut links = Vec::new();
    for (kind, field, sent_field, address) in [
        (LinkKind::Confirmation, "confirmation_token", "confirmation_sent_at", awaits_confirmation),
        (LinkKind::Reset, "reset_password_token", "reset_password_sent_at", Some(&user.email)),
        (LinkKind::Unlock, "unlock_token", "", user.locked_at.and(Some(&user.email))),
        (
            LinkKind::Invitation,
            "invitation_token",
            "invitation_sent_at",
            user.invited.and(Some(&user.email)),
        ),
    ] {
        if let (Some(address), Some(token)) = (address, cells.name(field)?) {
            // Devise keeps this one in the clear.
            let digest = if kind == LinkKind::Confirmation { hex_digest(&token) } else { token };
            let detail = json!({ "kind": kind.name(), "address": address, "sent_at": cells.time(sent_field)? });
            links.push(extra(cells, &user.key, Kind::Link, (field, digest), detail));
        }
    }
    Ok(links)
}

fn clients(cells: &Cells, user: &Staged) -> Read<Vec<Extra>> {
    let bad = |cause: String| {
        cells.reject("tokens", format!("a client is not as the gem writes them: {cause}"))
    };
    let clients = match cells.json("tokens")? {
        None | Some(Value::Null) => return Ok(Vec::new()),
        Some(Value::Object(clients)) => clients,
        Some(_) => return Err(bad("it is not a JSON object".into())),
    };
    let provider = provider(cells)?.map(|(name, _)| name);
    let uid = cells.name("uid")?.filter(|uid| provider.is_some() || *uid != user.email);
    let mut live = Vec::new();
    for (id, client) in clients {
        let hash = |name| client[name].as_str().map(bcrypt_hash).transpose().map_err(bad);
        let expiry = client["expiry"].as_i64().filter(|&seconds| seconds < 1 << 37);
        let expires_at = expiry.and_then(|seconds| DateTime::from_timestamp(seconds, 0));
        let (hash, previous_hash) = (hash("token")?, hash("previous_token")?);
        if hash.is_some() && expires_at.ok_or_else(|| bad("it has no expiry".into()))? > cells.now {
            let detail = json!({
                "hash": hash, "previous_hash": previous_hash, "expires_at": expires_at,
                "provider": provider, "uid": uid,
            });
            let name = ("tokens", plain_name(&id).map_err(bad)?);
            live.push(extra(cells, &user.key, Kind::Client, name, detail));
        }
    }
    Ok(live)
}

pub fn owner(cells: &Cells) -> Read<String> {
    Ok(key_text(&cells.required("user_id", Cells::key)?))
}

pub fn identity_row(cells: &Cells) -> Read<Extra> {
    let pair = (cells.required("provider", Cells::name)?, cells.required("uid", Cells::name)?);
    identity(cells, &owner(cells)?, Kind::IdentityRow, pair)
}

pub fn api_token_row(cells: &Cells) -> Read<Extra> {
    let detail = json!({
        // That scheme reads 72 bytes, as the bcrypt that made the hash did.
        "hash": Scheme::Devise.mark(&cells.required("hashed_secret", Cells::hash)?),
        "label": cells.name("name")?.unwrap_or_else(|| cells.core.words.get("token-imported")),
        "created_at": cells.time("created_at")?.unwrap_or(cells.now),
        "expires_at": cells.time("expires_at")?,
        "revoked_at": cells.time_or_flag("revoked_at", cells.now)?,
    });
    let name = ("secret_id", cells.required("secret_id", Cells::name)?);
    Ok(extra(cells, &owner(cells)?, Kind::ApiToken, name, detail))
}

/// A row of Active Record's session table. `None` if nobody is signed in to it any more.
pub fn session_row(cells: &Cells) -> Read<Option<Extra>> {
    let (core, id) = (cells.core, cells.required("session_id", Cells::name)?);
    let Some(claim) =
        cells.text("data")?.and_then(|data| devise::stored_session(data, &core.realm.name))
    else {
        return Ok(None);
    };
    let last_seen = claim.last_request_at.or(cells.time("updated_at")?);
    let is_idle = last_seen
        .zip(core.settings.devise.timeout_in)
        .is_some_and(|(last, timeout)| last + timeout <= cells.now);
    // Since version 2 the gem keeps the digest of the cookie.
    let of_cookie = id.strip_prefix("2::").map_or_else(|| hex_digest(&id), Into::into);
    let detail = json!({ "salt": claim.salt, "expires_at": cells.now + core.settings.sessions.remember_for });
    let is_text = !claim.salt.contains('\0') && !claim.id.contains('\0');
    Ok((is_text && !is_idle).then(|| session(cells, &claim.id.to_lowercase(), &of_cookie, detail)))
}

/// `of_cookie` is the SHA-256 of its cookie, in hex.
pub fn session(cells: &Cells, key: &str, of_cookie: &str, detail: Value) -> Extra {
    let name =
        data_encoding::HEXLOWER.encode(imported_sessions::digest(cells.core, of_cookie).as_bytes());
    extra(cells, key, Kind::Session, ("session_id", name), detail)
}
