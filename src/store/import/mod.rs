//! What an import leaves behind, and requests read: what the source said of each account, Devise's
//! links and cookies, and old hashes. The importer itself is in `src/import/`.

pub mod cookie_uses;
pub mod ids;
pub mod links;
pub mod old_hashes;

use diesel::prelude::*;
use diesel_async::RunQueryDsl;
use serde_json::Value;

use super::Connection;
use super::accounts::Account;
use super::lenient::{AnyJson, AnyTimeOrNull};
use crate::store::schema::{accounts, imports};
use crate::system::clock::Time;

/// Stored as the source of its accounts.
pub const DEVISE: &str = "devise";

/// What the source last said about an account, and what has happened to it here since.
#[derive(Queryable, Selectable, AsChangeset)]
#[diesel(table_name = imports, primary_key(account_id), treat_none_as_null = true)]
pub struct Imported {
    pub account_id: i64,
    pub fingerprint: String,
    pub email: String,
    pub pending_email: Option<String>,
    pub username: Option<String>,
    pub admin: bool,
    #[diesel(deserialize_as = AnyTimeOrNull)]
    pub locked_at: Option<Time>,
    pub lock_column: Option<String>,
    #[diesel(deserialize_as = AnyTimeOrNull)]
    pub unlocks_at: Option<Time>,
    #[diesel(deserialize_as = AnyJson)]
    pub profile: Value,
    /// What Rails' cookies hold. It outlives the hash that it was the start of.
    pub salt: Option<String>,
    pub remember_digest: Option<String>,
    #[diesel(deserialize_as = AnyTimeOrNull)]
    pub remember_created_at: Option<Time>,
    pub has_own_credentials: bool,
    pub cookies_ended: bool,
    /// Nothing more that grants access comes over.
    pub all_ended: bool,
    /// In place of `salt`, for an app whose cookies hold more.
    pub cookie_salt: Option<String>,
    pub brought_factor: bool,
    pub attributes: super::attributes::Attributes,
}

impl Imported {
    /// Any other column holds a ban, which no link lifts.
    pub fn has_devises_lock(&self) -> bool {
        self.lock_column.as_deref() == Some("locked_at")
    }
}

pub async fn find(conn: &mut Connection, account_id: i64) -> QueryResult<Option<Imported>> {
    imports::table.find(account_id).select(Imported::as_select()).get_result(conn).await.optional()
}

/// `key` is Rails' primary key: a number or a UUID. Another source's user may have the same.
pub async fn find_of_devise(
    conn: &mut Connection,
    realm: &str,
    key: &str,
) -> QueryResult<Option<(Account, Imported)>> {
    let all = (accounts::table.inner_join(imports::table))
        .filter(accounts::realm.eq(realm).and(imports::source.eq(DEVISE)))
        .select((Account::as_select(), Imported::as_select()));
    match key.parse::<i64>() {
        Ok(id) => {
            let is_it = accounts::public_id.eq(id).and(accounts::external_id.is_null());
            all.filter(is_it).get_result(conn).await
        }
        Err(_) => all.filter(accounts::external_id.eq(key.to_lowercase())).get_result(conn).await,
    }
    .optional()
}

/// Hold the account's row meanwhile.
pub async fn save(conn: &mut Connection, imported: &Imported) -> QueryResult<()> {
    let row = imports::table.find(imported.account_id);
    diesel::update(row).set(imported).execute(conn).await.map(drop)
}

/// It needs no lock on the account, which a flow that holds another could deadlock on.
pub async fn end_cookies(conn: &mut Connection, account_id: i64) -> QueryResult<()> {
    let row = diesel::update(imports::table.find(account_id));
    row.set(imports::cookies_ended.eq(true)).execute(conn).await.map(drop)
}

/// Some of the accounts whose imported lock has run its time.
pub async fn lapsed_locks(conn: &mut Connection, now: Time, after: i64) -> QueryResult<Vec<i64>> {
    use imports::{account_id, unlocks_at};
    let lapsed = imports::table.filter(unlocks_at.le(now).and(account_id.gt(after)));
    // The sum keeps Postgres from walking all imports in the order of their ids.
    lapsed.order(account_id + 0).select(account_id).limit(20).load(conn).await
}
