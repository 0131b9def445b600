//! Every account of a realm, with its hash, in the form that the importer reads back.

use serde_json::{Value, json};

use crate::crypto::passwords::Scheme;
use crate::error::Error;
use crate::rules::Core;
use crate::store::accounts::{self, Account};
use crate::store::sign_in::connections::{self, ProviderConnection};

pub const EXPORT_VERSION: u8 = 1;

pub const COLUMNS: [&str; 18] = [
    "id",
    "external_id",
    "email",
    "unconfirmed_email",
    "username",
    "encrypted_password",
    "password_scheme",
    "admin",
    "confirmed_at",
    "locked_at",
    "created_at",
    "language",
    "profile",
    "identities",
    "doorstep_export",
    "has_factor",
    "roles",
    "terms",
];

/// In the order of their ids, and all as of one moment. Returns how many there were.
pub async fn each(
    core: &Core,
    mut write: impl FnMut([Value; 18]) -> Result<(), Error> + Send,
) -> Result<u64, Error> {
    let mut conn = core.db.connection_for_long_work().await?;
    let snapshot = &mut conn.build_transaction().repeatable_read().read_only();
    let all = snapshot.run(async |conn| {
        let (mut last, mut count) = (0, 0);
        loop {
            let page = accounts::after_public_id(conn, &core.realm.name, last, 1000).await?;
            let connected =
                connections::of_accounts(conn, page.iter().map(|account| account.id).collect())
                    .await?;
            if page.is_empty() {
                return Ok(count);
            }
            for account in page {
                write(row(&account, &connected))?;
                (last, count) = (account.public_id, count + 1);
            }
        }
    });
    all.await
}

fn row(account: &Account, connected: &[ProviderConnection]) -> [Value; 18] {
    let stored = account.password_hash.as_ref().or(account.signup_password_hash.as_ref());
    let (scheme, hash) = stored.map(|stored| Scheme::split(stored)).unzip();
    let own = connected.iter().filter(|connection| connection.account_id == account.id);
    [
        json!(account.public_id),
        json!(account.external_id),
        json!(account.email),
        json!(account.pending_email),
        json!(account.username),
        json!(hash),
        json!(scheme.map(Scheme::name)),
        json!(account.admin),
        json!(account.confirmed_at),
        json!(account.locked_at),
        json!(account.created_at),
        json!(account.language),
        account.profile.clone(),
        own.map(|connection| json!([connection.provider, connection.subject])).collect(),
        json!(EXPORT_VERSION),
        json!(account.has_factor),
        json!(account.attributes.roles),
        json!(account.attributes.terms),
    ]
}
