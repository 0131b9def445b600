//! Keeps links and cookies short: a long value waits in the database, and they hold its digest.
//!
//! Browsers drop a cookie of over 4 KB, and nginx an answer whose headers outgrow that in all.

use std::time::Duration;

use super::Core;
use crate::crypto::hex_digest;
use crate::error::Error;
use crate::store::{Connection, long_values};

pub const LONGEST_SHORT: usize = 200;
/// No URL, token or JSON begins with it. It is also the version of this format.
const MARK: char = '~';
/// Covers the time at a provider, and that for typing an address.
const BEYOND_A_LINK: Duration = Duration::from_secs(60 * 60);

/// It writes a row, so call it only for a request that a limit has counted.
pub async fn shorten(core: &Core, conn: &mut Connection, value: String) -> Result<String, Error> {
    if value.len() <= LONGEST_SHORT {
        return Ok(value);
    }
    let (digest, until) =
        (hex_digest(&value), core.after(core.settings.links.lifetime + BEYOND_A_LINK));
    long_values::keep(conn, &digest, &value, until).await?;
    Ok(format!("{MARK}{digest}"))
}

/// The same, outside a transaction.
pub async fn keep(core: &Core, value: String) -> Result<String, Error> {
    shorten(core, &mut *core.db.connection().await?, value).await
}

/// `None` once it has lapsed.
pub async fn expand(core: &Core, short: String) -> Result<Option<String>, Error> {
    match short.strip_prefix(MARK) {
        Some(digest) => Ok(long_values::find(&mut *core.db.connection().await?, digest).await?),
        None => Ok(Some(short)),
    }
}
