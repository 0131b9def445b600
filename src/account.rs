//! An account, as a host app sees it.

use std::fmt;
use std::str::FromStr;

use chrono::{DateTime, Utc};

use crate::config::DEFAULT_REALM;
use crate::error::Error;

/// Names an account: the number that `/check` reports, within a realm. It is written `user/7`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct AccountId {
    /// `user`, unless the site has several kinds of account.
    pub realm: String,
    /// Unique within the realm.
    pub number: i64,
}

impl AccountId {
    /// For an account of another realm than `user`; for that one, a number is enough.
    pub fn new(realm: &str, number: i64) -> Self {
        Self { realm: realm.into(), number }
    }
}

impl From<i64> for AccountId {
    fn from(number: i64) -> Self {
        Self::new(DEFAULT_REALM, number)
    }
}

impl fmt::Display for AccountId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.realm, self.number)
    }
}

impl FromStr for AccountId {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.split_once('/')
            .and_then(|(realm, number)| {
                Some(Self { realm: realm.into(), number: number.parse().ok()? })
            })
            .ok_or_else(|| Error::new(format!("{text:?} is not an account id like \"user/7\"")))
    }
}

/// A confirmed account, as it was when it was loaded.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Account {
    /// Never changes.
    pub id: AccountId,
    /// Its UUID, if it was imported from a table with such keys.
    pub external_id: Option<String>,
    /// In lower case.
    pub email: String,
    /// `None` until the user has chosen one.
    pub username: Option<String>,
    /// Whether it has the admin flag.
    pub admin: bool,
    /// Whether it has an authenticator app or a passkey.
    pub has_factor: bool,
    /// The language that its owner has chosen, such as `de`.
    pub language: Option<String>,
    /// An object with the fields that came from a client of the token API, a provider or an import.
    pub profile: serde_json::Value,
    /// When it was signed up for.
    pub created_at: DateTime<Utc>,
}
