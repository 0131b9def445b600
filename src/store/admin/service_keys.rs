//! Keys to the admin API, which belong to a realm and to no person.

use diesel::prelude::*;
use diesel_async::RunQueryDsl;
use serde::Serialize;

use crate::store::Connection;
use crate::store::schema::service_keys;
use crate::system::clock::Time;

#[derive(Clone, Queryable, Selectable, Insertable, Serialize)]
#[diesel(table_name = service_keys)]
pub struct ServiceKey {
    pub id: String,
    pub realm: String,
    pub name: String,
    pub read_only: bool,
    pub created_at: Time,
    pub last_used_at: Option<Time>,
    /// The admin who made it on the pages.
    #[serde(skip)]
    pub made_by: Option<i64>,
}

pub async fn insert(conn: &mut Connection, key: &ServiceKey, digest: &str) -> QueryResult<()> {
    let row = (key, service_keys::digest.eq(digest));
    diesel::insert_into(service_keys::table).values(row).execute(conn).await.map(drop)
}

pub async fn find(conn: &mut Connection, digest: &str) -> QueryResult<Option<ServiceKey>> {
    let row = service_keys::table.filter(service_keys::digest.eq(digest));
    row.select(ServiceKey::as_select()).get_result(conn).await.optional()
}

pub async fn exists(conn: &mut Connection, id: &str) -> QueryResult<bool> {
    diesel::select(diesel::dsl::exists(service_keys::table.find(id))).get_result(conn).await
}

/// Newest first.
pub async fn of_realm(conn: &mut Connection, realm: &str) -> QueryResult<Vec<ServiceKey>> {
    let own = service_keys::table.filter(service_keys::realm.eq(realm));
    own.order(service_keys::created_at.desc()).select(ServiceKey::as_select()).load(conn).await
}

pub async fn mark_used(conn: &mut Connection, id: &str, now: Time) -> QueryResult<()> {
    let row = diesel::update(service_keys::table.find(id));
    row.set(service_keys::last_used_at.eq(now)).execute(conn).await.map(drop)
}

pub async fn delete(
    conn: &mut Connection,
    realm: &str,
    id: &str,
) -> QueryResult<Option<ServiceKey>> {
    let row = service_keys::table.find(id).filter(service_keys::realm.eq(realm));
    diesel::delete(row).returning(ServiceKey::as_returning()).get_result(conn).await.optional()
}

pub async fn made_by(conn: &mut Connection, account_id: i64) -> QueryResult<Vec<ServiceKey>> {
    let own = service_keys::table.filter(service_keys::made_by.eq(account_id));
    own.order(service_keys::created_at).select(ServiceKey::as_select()).load(conn).await
}
