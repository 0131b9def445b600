//! Accounts that were registered without a mail, and have not used one since.

use diesel::prelude::*;
use diesel_async::RunQueryDsl;

use crate::store::Connection;
use crate::store::lookups::Lookup;
use crate::store::schema::unverified_addresses::{self, account_id, table};

#[derive(Queryable, Selectable)]
#[diesel(table_name = unverified_addresses)]
pub struct Unverified {
    #[expect(dead_code, reason = "a look-up needs a column")]
    account_id: i64,
}

/// By the account's id, in digits.
impl Lookup for Unverified {
    const TABLES: &str = "doorstep.unverified_addresses";
    const CONDITION: &str = "account_id = encode($1, 'escape')::bigint";
}

pub async fn insert(conn: &mut Connection, account: i64) -> QueryResult<()> {
    let insert = diesel::insert_into(table).values(account_id.eq(account));
    insert.on_conflict_do_nothing().execute(conn).await.map(drop)
}

pub async fn exists(conn: &mut Connection, account: i64) -> QueryResult<bool> {
    diesel::select(diesel::dsl::exists(table.find(account))).get_result(conn).await
}

pub async fn delete(conn: &mut Connection, account: i64) -> QueryResult<()> {
    diesel::delete(table.find(account)).execute(conn).await.map(drop)
}
