//! Who has locked an account from a mailed link, and waits for an operator to give it back.

use diesel::prelude::*;
use diesel_async::RunQueryDsl;

use crate::store::Connection;
use crate::store::schema::recovery_requests::{self, account_id, email, left_at, realm, table};
use crate::system::clock::Time;

#[derive(Queryable, Selectable, Insertable, serde::Serialize)]
#[diesel(table_name = recovery_requests)]
pub struct RecoveryRequest {
    #[serde(skip)]
    pub account_id: i64,
    #[serde(skip)]
    pub realm: String,
    /// Where the link had been mailed to.
    pub email: String,
    /// When the account left that address. `None` if it still has it.
    pub left_at: Option<Time>,
    pub created_at: Time,
}

pub async fn insert(conn: &mut Connection, request: &RecoveryRequest) -> QueryResult<()> {
    diesel::insert_into(table)
        .values(request)
        .on_conflict_do_nothing()
        .execute(conn)
        .await
        .map(drop)
}

/// The address that the account had earliest comes first.
pub async fn of_account(conn: &mut Connection, account: i64) -> QueryResult<Vec<RecoveryRequest>> {
    table.filter(account_id.eq(account)).order(left_at).load(conn).await
}

/// The accounts that may be given back to this address.
pub async fn claimants(
    conn: &mut Connection,
    of_realm: &str,
    address: &str,
) -> QueryResult<Vec<i64>> {
    table.filter(realm.eq(of_realm).and(email.eq(address))).select(account_id).load(conn).await
}

pub async fn delete_of(conn: &mut Connection, account: i64) -> QueryResult<()> {
    diesel::delete(table.filter(account_id.eq(account))).execute(conn).await.map(drop)
}
