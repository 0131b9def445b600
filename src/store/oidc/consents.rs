//! What each user has allowed each app.

use diesel::prelude::*;
use diesel::sql_types::Text;
use diesel_async::RunQueryDsl;

use crate::store::Connection;
use crate::store::schema::app_consents;
use crate::system::clock::Time;

#[derive(Queryable, Selectable, Insertable, AsChangeset, serde::Serialize)]
#[diesel(table_name = app_consents)]
pub struct Consent {
    #[serde(skip)]
    pub account_id: i64,
    pub app_id: String,
    pub scopes: Vec<String>,
    pub resources: Vec<String>,
    pub created_at: Time,
}

pub async fn find(
    conn: &mut Connection,
    account_id: i64,
    app_id: &str,
) -> QueryResult<Option<Consent>> {
    app_consents::table
        .find((account_id, app_id))
        .select(Consent::as_select())
        .get_result(conn)
        .await
        .optional()
}

/// Newest first.
pub async fn of_account(conn: &mut Connection, account_id: i64) -> QueryResult<Vec<Consent>> {
    let own = app_consents::table.filter(app_consents::account_id.eq(account_id));
    own.order(app_consents::created_at.desc()).select(Consent::as_select()).load(conn).await
}

pub async fn save(conn: &mut Connection, consent: &Consent) -> QueryResult<()> {
    let insert = diesel::insert_into(app_consents::table).values(consent);
    let key = (app_consents::account_id, app_consents::app_id);
    insert.on_conflict(key).do_update().set(consent).execute(conn).await.map(drop)
}

/// Whether there was one.
pub async fn delete(conn: &mut Connection, account_id: i64, app_id: &str) -> QueryResult<bool> {
    Ok(diesel::delete(app_consents::table.find((account_id, app_id))).execute(conn).await? > 0)
}

/// Deletes one batch, and returns how many that was.
pub async fn delete_some_of_app(
    conn: &mut Connection,
    realm: &str,
    app_id: &str,
) -> QueryResult<usize> {
    let delete = diesel::sql_query(
        "DELETE FROM doorstep.app_consents WHERE ctid = ANY (ARRAY(
            SELECT c.ctid FROM doorstep.app_consents c JOIN doorstep.accounts ON id = account_id
            WHERE realm = $1 AND app_id = $2 LIMIT 5000))",
    );
    delete.bind::<Text, _>(realm).bind::<Text, _>(app_id).execute(conn).await
}
