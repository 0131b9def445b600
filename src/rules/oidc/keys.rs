//! The keys that sign for apps. All nodes share them through the database, and they replace themselves.

use std::sync::{Arc, PoisonError};
use std::time::Duration;

use secrecy::ExposeSecret;
use serde_json::Value;

use crate::crypto::at_rest::{self, Place};
use crate::crypto::jwt::Jwt;
use crate::crypto::signing_key::SigningKey;
use crate::error::{Context, Error, Failure};
use crate::rules::Core;
use crate::store::Connection;
use crate::store::oidc::signing_keys::{self, StoredKey};
use crate::system::clock::{DAY, Time};

/// Apps cache our keys, so a new one is published this long before it signs.
pub const NOTICE: Duration = DAY.saturating_mul(2);
/// How long a key signs, and then again how long its ID tokens are taken as hints.
const SERVICE: Duration = DAY.saturating_mul(90);

pub const ID_TOKEN: &str = "JWT";

/// Asks the database each time, so that no node signs with a key that has been withdrawn.
pub async fn signer(core: &Core) -> Result<Arc<SigningKey>, Error> {
    loop {
        let (now, known) = (core.now(), stored(core).await?);
        match known.iter().filter(|row| row.signs_from <= now).find_map(|row| open_once(core, row))
        {
            None => {
                if known.iter().any(|row| open(core, row).is_none()) {
                    tracing::error!(
                        "no key in `secret_keys` opens the stored signing key, so a new one is made. Run `doorstep doctor`."
                    );
                }
                add(core, &known, now, now + SERVICE).await?
            }
            Some(_) if known[0].signs_from + SERVICE <= now + NOTICE => {
                add(core, &known, now + NOTICE, now + NOTICE + SERVICE).await?
            }
            Some(key) => return Ok(key),
        }
    }
}

/// Checking an RSA key takes longer than signing with it.
fn open_once(core: &Core, row: &StoredKey) -> Option<Arc<SigningKey>> {
    let mut last = core.signer.lock().unwrap_or_else(PoisonError::into_inner);
    if last.as_ref().is_none_or(|key| key.id != row.id) {
        *last = Some(open(core, row)?.into());
    }
    last.clone()
}

/// As JSON Web Keys.
pub async fn published(core: &Core) -> Result<Vec<Value>, Error> {
    signer(core).await?;
    Ok(stored(core).await?.into_iter().map(|key| key.public).collect())
}

/// The claims of an ID token that this realm has issued, however long ago.
pub async fn read_hint(core: &Core, token: &str) -> Result<Option<Value>, Error> {
    let is_ours =
        |jwt: &Jwt| jwt.header["typ"] == ID_TOKEN && jwt.claims["iss"] == core.urls.issuer();
    let Some(jwt) = Jwt::parse(token).filter(is_ours) else {
        return Ok(None);
    };
    Ok(stored(core).await?.iter().any(|key| jwt.is_signed_by(&key.public)).then_some(jwt.claims))
}

/// With `at_once`, for a key that has leaked, the others are withdrawn and what they signed is void.
pub async fn rotate(core: &Core, at_once: bool) -> Result<(), Error> {
    if at_once {
        let key = generate().await?;
        let replaced = core.db.transact(async |conn| Ok(replace_all(core, conn, &key).await?));
        return replaced.await.map_err(Failure::into_fault);
    }
    let now = core.now();
    add(core, &stored(core).await?, now + NOTICE, now + NOTICE + SERVICE).await
}

pub async fn generate() -> Result<SigningKey, Error> {
    tokio::task::spawn_blocking(SigningKey::generate).await.context("cannot make a signing key")?
}

/// The rows are deleted, since a node whose clock is behind would go on using one that has expired.
pub async fn replace_all(
    core: &Core,
    conn: &mut Connection,
    key: &SigningKey,
) -> Result<(), Error> {
    crate::store::hold_name(conn, "signing keys").await?;
    signing_keys::delete_all(conn).await?;
    Ok(signing_keys::save(conn, &seal(core, key, core.now())?).await?)
}

async fn stored(core: &Core) -> Result<Vec<StoredKey>, Error> {
    Ok(signing_keys::all(&mut *core.db.connection().await?, core.now()).await?)
}

fn place(id: &str) -> Place<'_> {
    Place { field: "signing key", owner: id }
}

fn seal(core: &Core, key: &SigningKey, signs_from: Time) -> Result<StoredKey, Error> {
    let encrypted = at_rest::encrypt(&core.keys, place(&key.id), key.to_text()?.expose_secret())?;
    Ok(StoredKey { id: key.id.clone(), encrypted, public: key.public(), signs_from })
}

fn open(core: &Core, row: &StoredKey) -> Option<SigningKey> {
    SigningKey::from_text(&at_rest::decrypt(&core.keys, place(&row.id), &row.encrypted).ok()?)
}

/// Brings them under the first of `secret_keys`.
pub async fn reencrypt(core: &Core) -> Result<(), Error> {
    let header = at_rest::header(core.keys.newest());
    for row in stored(core).await?.iter().filter(|row| !row.encrypted.starts_with(&header)) {
        if let Some(key) = open(core, row) {
            signing_keys::update(
                &mut *core.db.connection().await?,
                &seal(core, &key, row.signs_from)?,
            )
            .await?;
        }
    }
    Ok(())
}

/// Does nothing if another node has added one since `known` was read.
async fn add(
    core: &Core,
    known: &[StoredKey],
    signs_from: Time,
    others_end: Time,
) -> Result<(), Error> {
    let is_known = |row: &StoredKey| known.iter().any(|old| old.id == row.id);
    let _turn = core.making_a_signer.lock().await;
    if !stored(core).await?.iter().all(is_known) {
        return Ok(());
    }
    let key = generate().await?;
    let added = core.db.transact(async |conn| {
        crate::store::hold_name(conn, "signing keys").await?;
        if signing_keys::all(conn, core.now()).await?.iter().all(is_known) {
            signing_keys::retire_all(conn, others_end).await?;
            signing_keys::save(conn, &seal(core, &key, signs_from)?).await?;
        }
        Ok(())
    });
    added.await.map_err(Failure::into_fault)
}
