//! Links that live as long as a row does, such as an invitation's.
//!
//! A restore winds ids back, so an id alone could come to name someone else's row.

use crate::crypto::{same_secret, sealed};
use crate::error::Error;
use crate::rules::Core;
use crate::system::clock::Time;

pub struct RowLink {
    /// Seals the row's id and its random secret.
    pub purpose: &'static str,
    /// That of 0.2.0, whose rows have no secret.
    pub purpose_without_secret: &'static str,
}

/// What a link says about its row.
pub struct NamedRow {
    pub id: i64,
    secret: Option<String>,
    expires_at: Time,
}

impl RowLink {
    pub fn seal(
        &self,
        core: &Core,
        id: i64,
        secret: Option<&str>,
        expires_at: Time,
    ) -> Result<String, Error> {
        match secret {
            Some(secret) => sealed::encrypt(&core.keys, self.purpose, &(id, secret), expires_at),
            None => sealed::encrypt(&core.keys, self.purpose_without_secret, &id, expires_at),
        }
    }

    pub fn open(&self, core: &Core, token: &str) -> Option<NamedRow> {
        let (keys, now) = (&core.keys, core.now());
        if let Ok(((id, secret), expires_at)) =
            sealed::open_with_expiry(keys, self.purpose, token, now)
        {
            return Some(NamedRow { id, secret: Some(secret), expires_at });
        }
        let (id, expires_at) =
            sealed::open_with_expiry(keys, self.purpose_without_secret, token, now).ok()?;
        Some(NamedRow { id, secret: None, expires_at })
    }
}

impl NamedRow {
    /// Whether the row that has this id now is the one that the link was made for. A link of 0.2.0
    /// expires in the same millisecond as its row, which tells it from any other.
    pub fn is(&self, secret: Option<&str>, expires_at: Time) -> bool {
        match (&self.secret, secret) {
            (Some(sealed), Some(stored)) => same_secret(sealed, stored),
            (None, None) => self.expires_at.timestamp_millis() == expires_at.timestamp_millis(),
            _ => false,
        }
    }
}
