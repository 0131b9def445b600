//! Checking a key to the admin API.

use crate::crypto::{hex_digest, random_text};
use crate::error::Error;
use crate::rules::Core;
use crate::store::admin::service_keys::{self, ServiceKey};
use crate::store::lookups::SEEN_PRECISION;

/// The digit is the version of the format.
const PREFIX: &str = "dsk_1";

pub fn generate() -> String {
    format!("{PREFIX}{}", random_text::<30>())
}

/// The key, and its realm.
pub async fn authenticate(
    core: &Core,
    presented: &str,
) -> Result<Option<(Core, ServiceKey)>, Error> {
    if !presented.starts_with(PREFIX) {
        return Ok(None);
    }
    let (conn, now) = (&mut *core.db.connection().await?, core.now());
    let Some(key) = service_keys::find(conn, &hex_digest(presented)).await? else {
        return Ok(None);
    };
    if key.last_used_at.is_none_or(|last| last + SEEN_PRECISION <= now) {
        service_keys::mark_used(conn, &key.id, now).await?;
    }
    Ok(core.in_realm(&key.realm).ok().map(|core| (core, key)))
}
