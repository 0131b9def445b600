//! The rows that an import cannot take, and what becomes of the accounts that they are about.

use diesel::prelude::*;
use diesel::sql_query;
use diesel::sql_types::{Text, Timestamptz};
use diesel_async::{RunQueryDsl, SimpleAsyncConnection};
use serde::{Deserialize, Serialize};

use super::staging::{AccountId, IS_MISSING, IS_NEW, page, run, with_text};
use crate::store::Connection;
use crate::system::clock::Time;

/// Stands in `imports.lock_column` until the row can be read again.
pub const UNREADABLE: &str = "unreadable row";

#[derive(Serialize, Deserialize)]
pub struct Reject {
    pub ordinal: u64,
    pub line: u64,
    pub column: Option<String>,
    pub cause: String,
    /// The source's primary key, if that much could be read.
    pub key: Option<String>,
}

pub async fn add(conn: &mut Connection, reject: &Reject) -> QueryResult<()> {
    let insert =
        "INSERT INTO rejects SELECT * FROM jsonb_populate_record(NULL::rejects, $1::jsonb)";
    with_text(conn, insert, &serde_json::json!(reject).to_string()).await.map(drop)
}

/// Nothing says which of two such rows is the real one, so both are rejected.
pub async fn twins(conn: &mut Connection, columns: [&str; 3]) -> QueryResult<()> {
    for (value, column) in ["key", "public_id", "email"].into_iter().zip(columns) {
        let reject = format!(
            "WITH twins AS (
                SELECT ordinal, line, key, {value} AS shared FROM staged
                WHERE {value} IN (SELECT {value} FROM staged GROUP BY 1 HAVING count(*) > 1))
             INSERT INTO rejects SELECT ordinal, line, $1, 'another row has the same value: ' || coalesce(lag(other) OVER alike, lead(other) OVER alike)
             FROM (SELECT *, 'line ' || line || ', with the id ' || key AS other FROM twins) t
             WINDOW alike AS (PARTITION BY shared ORDER BY ordinal)"
        );
        with_text(conn, &reject, column).await?;
    }
    Ok(())
}

/// Rejects new rows that would clash with an account that is here. A mere sign-up gives way.
pub async fn clashes(
    conn: &mut Connection,
    realm: &str,
    source: &str,
    [id, email, username]: [&str; 3],
    now: Time,
) -> QueryResult<()> {
    let delete_sign_ups = format!(
        "DELETE FROM accounts a USING staged s
         WHERE realm = $1 AND a.email = s.email AND a.purge_at IS NOT NULL AND NOT imported AND {IS_NEW}"
    );
    with_text(conn, &delete_sign_ups, realm).await?;
    for (column, other) in [
        (id, "accounts a ON a.public_id = s.public_id"),
        (id, "accounts a ON a.external_id = s.external_id"),
        (
            id,
            "(SELECT *, key AS public_id FROM deleted_imports WHERE source <> $4) a ON a.key = s.key",
        ),
        (id, "retired_ids a ON a.public_id = s.public_id"),
        (email, "accounts a ON a.email = s.email"),
        (username, "accounts a ON lower(a.username) = lower(s.username)"),
        (
            email,
            "former_addresses f ON f.email = s.email AND expires_at > $3 JOIN accounts a ON a.id = account_id",
        ),
    ] {
        let reject = format!(
            "INSERT INTO rejects SELECT ordinal, line, $2, 'it belongs to the account ' || a.public_id || ', which is or was here already'
             FROM staged s JOIN {other} WHERE a.realm = $1 AND {IS_NEW}"
        );
        let query = sql_query(reject).bind::<Text, _>(realm).bind::<Text, _>(column);
        query.bind::<Timestamptz, _>(now).bind::<Text, _>(source).execute(conn).await?;
    }
    Ok(())
}

/// Takes the rejected rows out of the import. It notes of each whether it may be about a ban, a new
/// password or a new factor, which its account would then miss.
pub async fn set_aside(conn: &mut Connection) -> QueryResult<()> {
    conn.batch_execute(
        "ANALYZE rejects;
         UPDATE rejects r SET key = s.key, locks = EXISTS (
             SELECT FROM known k JOIN imports i USING (account_id)
             WHERE k.key = s.key AND (s.locked_at IS NOT NULL OR s.salt <> i.salt OR (NOT brought_factor AND s.ordinal IN (
                 SELECT ordinal FROM staged_extras WHERE kind IN ('totp', 'security_key')))))
         FROM staged s WHERE s.ordinal = r.ordinal AND locks IS NULL;
         UPDATE rejects r SET key = s.key, locks = false FROM staged_extras s WHERE s.ordinal = r.ordinal AND r.key IS NULL;
         DELETE FROM staged WHERE ordinal IN (SELECT ordinal FROM rejects);
         DELETE FROM staged_extras WHERE ordinal IN (SELECT ordinal FROM rejects)",
    )
    .await
}

/// Locks the accounts about which the source may be saying something that we could not take.
pub async fn lock_their_accounts(
    conn: &mut Connection,
    and_the_missing: bool,
    now: Time,
) -> QueryResult<Vec<i64>> {
    let missing = if and_the_missing { IS_MISSING } else { "false" };
    let lock = format!(
        "WITH held AS (
            UPDATE accounts SET locked_at = $1
            WHERE (locked_at IS NULL OR (id, locked_at) IN (SELECT account_id, locked_at FROM imports WHERE unlocks_at IS NOT NULL))
             AND id IN (
                SELECT account_id FROM known JOIN rejects USING (key) WHERE locks IS NOT false
                UNION ALL SELECT account_id FROM known JOIN staged_extras USING (key) WHERE kind = 'gone'
                 UNION ALL SELECT account_id FROM known WHERE {missing})
            RETURNING id)
         UPDATE imports SET locked_at = $1, lock_column = $2, unlocks_at = NULL, fingerprint = '' FROM held
         WHERE account_id = id RETURNING account_id"
    );
    let lock = sql_query(lock).bind::<Timestamptz, _>(now).bind::<Text, _>(UNREADABLE);
    AccountId::all(lock.load(conn).await)
}

/// One for each row, with its first cause.
pub async fn after(conn: &mut Connection, ordinal: u64) -> QueryResult<Vec<Reject>> {
    if ordinal == 0 {
        run(conn, "CREATE INDEX ON rejects (ordinal)").await?;
    }
    let mut rejects: Vec<Reject> = page(conn, "rejects", ordinal).await?;
    rejects.dedup_by_key(|reject| reject.ordinal);
    Ok(rejects)
}

pub async fn count(conn: &mut Connection) -> QueryResult<u64> {
    run(conn, "SELECT FROM rejects").await
}
