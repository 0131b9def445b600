//! The keys that sign tokens for apps.

use diesel::prelude::*;
use diesel_async::RunQueryDsl;

use crate::store::Connection;
use crate::store::schema::signing_keys::{self, expires_at};
use crate::system::clock::Time;

#[derive(Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = signing_keys)]
pub struct StoredKey {
    pub id: String,
    pub encrypted: Vec<u8>,
    pub public: serde_json::Value,
    pub signs_from: Time,
}

/// Those that are published, newest first.
pub async fn all(conn: &mut Connection, now: Time) -> QueryResult<Vec<StoredKey>> {
    let published = signing_keys::table.filter(expires_at.is_null().or(expires_at.gt(now)));
    published.order(signing_keys::signs_from.desc()).select(StoredKey::as_select()).load(conn).await
}

pub async fn save(conn: &mut Connection, key: &StoredKey) -> QueryResult<()> {
    diesel::insert_into(signing_keys::table).values(key).execute(conn).await.map(drop)
}

/// Does nothing if the key has been withdrawn meanwhile.
pub async fn update(conn: &mut Connection, key: &StoredKey) -> QueryResult<()> {
    diesel::update(signing_keys::table.find(&key.id)).set(key).execute(conn).await.map(drop)
}

pub async fn retire_all(conn: &mut Connection, at: Time) -> QueryResult<()> {
    let lasting = signing_keys::table.filter(expires_at.is_null().or(expires_at.gt(at)));
    diesel::update(lasting).set(expires_at.eq(at)).execute(conn).await.map(drop)
}

pub async fn delete_all(conn: &mut Connection) -> QueryResult<()> {
    diesel::delete(signing_keys::table).execute(conn).await.map(drop)
}
