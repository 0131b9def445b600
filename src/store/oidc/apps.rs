//! Apps that are not in the settings.

use diesel::prelude::*;
use diesel_async::RunQueryDsl;

use crate::store::Connection;
use crate::store::schema::apps;
use crate::system::clock::Time;

#[derive(Clone, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = apps)]
pub struct StoredApp {
    pub realm: String,
    pub id: String,
    pub secret_digest: Option<String>,
    pub details: serde_json::Value,
    pub created_at: Time,
    /// Set for one that has registered itself.
    pub expires_at: Option<Time>,
}

pub async fn save(conn: &mut Connection, app: &StoredApp) -> QueryResult<()> {
    let insert = diesel::insert_into(apps::table).values(app);
    insert.on_conflict((apps::realm, apps::id)).do_update().set(app).execute(conn).await.map(drop)
}

pub async fn find(conn: &mut Connection, realm: &str, id: &str) -> QueryResult<Option<StoredApp>> {
    apps::table.find((realm, id)).select(StoredApp::as_select()).get_result(conn).await.optional()
}

pub async fn of_operators(conn: &mut Connection, realm: &str) -> QueryResult<Vec<StoredApp>> {
    let own = apps::table.filter(apps::realm.eq(realm).and(apps::expires_at.is_null()));
    own.order(apps::created_at.desc()).select(StoredApp::as_select()).load(conn).await
}

pub async fn any_of_operators(conn: &mut Connection) -> QueryResult<bool> {
    diesel::select(diesel::dsl::exists(apps::table.filter(apps::expires_at.is_null())))
        .get_result(conn)
        .await
}

/// Only for one that would be forgotten sooner.
pub async fn keep_until(
    conn: &mut Connection,
    realm: &str,
    id: &str,
    time: Time,
) -> QueryResult<()> {
    let row = apps::table.find((realm, id)).filter(apps::expires_at.lt(time));
    diesel::update(row).set(apps::expires_at.eq(time)).execute(conn).await.map(drop)
}

pub async fn delete(conn: &mut Connection, realm: &str, id: &str) -> QueryResult<()> {
    diesel::delete(apps::table.find((realm, id))).execute(conn).await.map(drop)
}
