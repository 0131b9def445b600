//! Sealed tokens that belong to an account, and die together when it revokes them.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::crypto::fingerprint;
use crate::crypto::sealed::{self, OpenError};
use crate::error::Error;
use crate::rules::Core;
use crate::store::accounts::{self, Account};

/// What is sealed.
#[derive(Serialize, Deserialize)]
pub struct Revocable<T> {
    account: i64,
    counter: i64,
    /// A restore can give the id to someone else. Tokens of 0.2.0 lack this.
    holder: Option<String>,
    value: T,
}

impl<T> Revocable<T> {
    pub fn to(account: &Account, value: T) -> Self {
        Self {
            account: account.id,
            counter: account.revocation_epoch,
            holder: Some(holder(account)),
            value,
        }
    }
}

/// A new address raises the counter too, so this is the same for as long as a token lives.
fn holder(account: &Account) -> String {
    fingerprint(&format!("{} {}", account.created_at.timestamp_micros(), account.email))
}

pub async fn open<T: DeserializeOwned>(
    core: &Core,
    purpose: &str,
    token: &str,
) -> Result<Result<(Account, T), OpenError>, Error> {
    let bound: Revocable<T> = match sealed::open(&core.keys, purpose, token, core.now()) {
        Ok(bound) => bound,
        Err(error) => return Ok(Err(error)),
    };
    let account = accounts::find(&mut *core.db.connection().await?, bound.account).await?;
    Ok(account
        .filter(|account| account.revocation_epoch == bound.counter && !account.is_locked())
        .filter(|account| bound.holder.as_ref().is_none_or(|own| *own == holder(account)))
        .map(|account| (account, bound.value))
        .ok_or(OpenError::Revoked))
}
