//! Sign-ins that are under way, found by the digest of a cookie.

use diesel::prelude::*;

use diesel::upsert::excluded;
use diesel_async::RunQueryDsl;
use serde_json::Value;

use crate::config::caps;
use crate::store::Connection;
use crate::store::schema::sign_in_attempts::{self as attempts, table};
use crate::system::clock::Time;

#[derive(Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = attempts, primary_key(digest), treat_none_as_null = true)]
pub struct StoredAttempt {
    pub digest: String,
    /// Earlier releases wrote none.
    pub realm: Option<String>,
    /// Set only while a first factor is proved, and the second is awaited.
    pub account_id: Option<i64>,
    pub revocation_epoch: Option<i64>,
    pub is_client: bool,
    pub progress: Value,
    pub expires_at: Time,
}

/// Beyond a cap, the oldest goes: the account's, or the oldest of those that have no account.
pub async fn save(conn: &mut Connection, attempt: &StoredAttempt) -> QueryResult<()> {
    let insert = diesel::insert_into(table).values(attempt).on_conflict(attempts::digest);
    let insert = insert.do_update().set((attempt, attempts::number.eq(excluded(attempts::number))));
    let number: i64 = insert.returning(attempts::number).get_result(conn).await?;
    let Some(account_id) = attempt.account_id else {
        let is_old = attempts::number.le(number - caps::ANONYMOUS_ATTEMPTS);
        let excess = table.filter(attempts::account_id.is_null().and(is_old));
        return diesel::delete(excess).execute(conn).await.map(drop);
    };
    let own = table.filter(attempts::account_id.eq(account_id));
    let own = own.order((attempts::expires_at.desc(), attempts::number.desc()));
    let excess: Vec<String> =
        own.select(attempts::digest).offset(caps::PENDING_SIGN_INS).load(conn).await?;
    diesel::delete(table.filter(attempts::digest.eq_any(excess))).execute(conn).await.map(drop)
}

pub async fn find(
    conn: &mut Connection,
    digest: &str,
    now: Time,
) -> QueryResult<Option<StoredAttempt>> {
    let live = table.find(digest).filter(attempts::expires_at.gt(now));
    live.select(StoredAttempt::as_select()).get_result(conn).await.optional()
}

pub async fn delete(conn: &mut Connection, digest: &str) -> QueryResult<()> {
    diesel::delete(table.find(digest)).execute(conn).await.map(drop)
}
