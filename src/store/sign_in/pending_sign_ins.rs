//! Sign-ins that wait for a second factor, found by the digest of a cookie.

use diesel::prelude::*;
use diesel_async::RunQueryDsl;
use serde_json::Value;

use crate::config::caps;
use crate::store::Connection;
use crate::store::schema::halfway_sign_ins;
use crate::system::clock::Time;

#[derive(Queryable, Selectable, Insertable)]
#[diesel(table_name = halfway_sign_ins)]
pub struct PendingRow {
    pub digest: String,
    pub account_id: i64,
    /// The account's, at the time. A lock, or a new password, address or factor, raises that.
    pub revocation_epoch: i64,
    pub is_client: bool,
    pub resume: Value,
    pub expires_at: Time,
}

/// Beyond the cap, the account's oldest one goes.
pub async fn insert(conn: &mut Connection, row: &PendingRow) -> QueryResult<()> {
    use halfway_sign_ins::{account_id, digest, expires_at, table};
    let own = table.filter(account_id.eq(row.account_id)).order(expires_at.desc()).select(digest);
    let excess: Vec<String> = own.offset(caps::PENDING_SIGN_INS - 1).load(conn).await?;
    diesel::delete(table.filter(digest.eq_any(excess))).execute(conn).await?;
    diesel::insert_into(table).values(row).execute(conn).await.map(drop)
}

pub async fn find(
    conn: &mut Connection,
    digest: &str,
    now: Time,
) -> QueryResult<Option<PendingRow>> {
    let live = halfway_sign_ins::table.find(digest).filter(halfway_sign_ins::expires_at.gt(now));
    live.select(PendingRow::as_select()).get_result(conn).await.optional()
}

pub async fn delete(conn: &mut Connection, digest: &str) -> QueryResult<()> {
    diesel::delete(halfway_sign_ins::table.find(digest)).execute(conn).await.map(drop)
}
