//! Deleting old rows a few at a time, so that no statement is long and none waits for a lock.

use diesel::sql_types::Timestamptz;
use diesel::{QueryResult, sql_query};
use diesel_async::RunQueryDsl;

use crate::store::Connection;
use crate::system::clock::Time;

pub const BATCH: usize = 500;

/// Those that have an `expires_at`, and an index on it. Tokens go before their grants, which would
/// otherwise take any number of them along.
pub const TABLES: [&str; 14] = [
    "long_values",
    "sessions",
    "former_addresses",
    "halfway_sign_ins",
    "spent_challenges",
    "mail_codes",
    "mail_code_tries",
    "apps",
    "app_tokens",
    "app_grants",
    "held_usernames",
    "device_requests",
    "signing_keys",
    "org_invitations",
];

/// Says whether there may be more.
pub async fn delete_some(
    conn: &mut Connection,
    table: &str,
    column: &str,
    until: Time,
) -> QueryResult<bool> {
    delete_where(conn, table, &format!("{column} <= $1 ORDER BY {column}"), until).await
}

/// In no order, since `last_seen_at` changes too often to have an index.
pub async fn delete_some_idle_sessions(conn: &mut Connection, until: Time) -> QueryResult<bool> {
    delete_where(conn, "sessions", "client_id IS NULL AND last_seen_at <= $1", until).await
}

async fn delete_where(
    conn: &mut Connection,
    table: &str,
    is_old: &str,
    until: Time,
) -> QueryResult<bool> {
    let delete = format!(
        "DELETE FROM doorstep.{table} WHERE ctid = ANY (ARRAY(
            SELECT ctid FROM doorstep.{table} WHERE {is_old} LIMIT {BATCH} FOR UPDATE SKIP LOCKED))"
    );
    Ok(sql_query(delete).bind::<Timestamptz, _>(until).execute(conn).await? == BATCH)
}
