//! Which user of which provider signs in to which account.

use diesel::prelude::*;
use diesel_async::RunQueryDsl;

use crate::store::Connection;
use crate::store::schema::connections;
use crate::system::clock::Time;

#[derive(Queryable, Selectable, Insertable)]
#[diesel(table_name = connections)]
pub struct ProviderConnection {
    pub account_id: i64,
    pub realm: String,
    pub provider: String,
    pub subject: String,
    /// What the user is called at the provider.
    pub label: String,
    pub created_at: Time,
}

/// False if that user of the provider, or this account, is tied already.
pub async fn insert(conn: &mut Connection, connection: &ProviderConnection) -> QueryResult<bool> {
    Ok(diesel::insert_into(connections::table)
        .values(connection)
        .on_conflict_do_nothing()
        .execute(conn)
        .await?
        > 0)
}

pub async fn account_of(
    conn: &mut Connection,
    realm: &str,
    provider: &str,
    subject: &str,
) -> QueryResult<Option<i64>> {
    connections::table
        .filter(connections::realm.eq(realm).and(connections::provider.eq(provider)))
        .filter(connections::subject.eq(subject))
        .select(connections::account_id)
        .get_result(conn)
        .await
        .optional()
}

pub async fn of_account(
    conn: &mut Connection,
    account_id: i64,
) -> QueryResult<Vec<ProviderConnection>> {
    of_accounts(conn, vec![account_id]).await
}

pub async fn of_accounts(
    conn: &mut Connection,
    ids: Vec<i64>,
) -> QueryResult<Vec<ProviderConnection>> {
    connections::table
        .filter(connections::account_id.eq_any(ids))
        .order(connections::provider)
        .select(ProviderConnection::as_select())
        .load(conn)
        .await
}

pub async fn delete(conn: &mut Connection, account_id: i64, provider: &str) -> QueryResult<bool> {
    Ok(diesel::delete(connections::table.find((account_id, provider))).execute(conn).await? > 0)
}
