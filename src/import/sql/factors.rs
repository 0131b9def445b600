//! What follows for an account when an import brings or takes a second factor.

use diesel::prelude::*;
use diesel::sql_query;
use diesel::sql_types::{BigInt, Text};
use diesel_async::{RunQueryDsl, SimpleAsyncConnection};
use serde_json::Value;

use super::staging::{AccountId, with_text};
use crate::store::Connection;

/// An authenticator app's secret that has yet to be encrypted for its account.
#[derive(QueryableByName)]
pub struct WaitingSecret {
    #[diesel(sql_type = BigInt)]
    pub ordinal: i64,
    #[diesel(sql_type = Text)]
    pub owner: String,
    #[diesel(sql_type = Text)]
    pub in_transit: String,
}

pub async fn waiting_secrets(conn: &mut Connection, after: i64) -> QueryResult<Vec<WaitingSecret>> {
    if after == 0 {
        conn.batch_execute("CREATE INDEX ON staged_extras (ordinal) WHERE kind = 'totp'; CREATE INDEX ON known (key)").await?;
    }
    let waiting =
        "SELECT ordinal, realm || '/' || public_id AS owner, detail->>'in_transit' AS in_transit
        FROM staged_extras s JOIN known USING (key) JOIN accounts a ON a.id = account_id
        WHERE kind = 'totp' AND ordinal > $1 ORDER BY ordinal LIMIT 1000";
    sql_query(waiting).bind::<BigInt, _>(after).load(conn).await
}

/// Each is an object with the row's `ordinal`, and is added to the row's detail.
pub async fn note_encrypted(conn: &mut Connection, secrets: Vec<Value>) -> QueryResult<()> {
    let note =
        "UPDATE staged_extras SET detail = detail || more FROM jsonb_array_elements($1::jsonb) more
        WHERE kind = 'totp' AND ordinal = (more->>'ordinal')::bigint";
    with_text(conn, note, &Value::from(secrets).to_string()).await.map(drop)
}

/// Brings the accounts' flags into line, and returns those that have gained their first factor.
pub async fn settle(conn: &mut Connection) -> QueryResult<Vec<i64>> {
    conn.batch_execute(
        "DELETE FROM authenticators a USING known k WHERE a.account_id = k.account_id
             AND NOT EXISTS (SELECT FROM tokens t WHERE t.account_id = a.account_id AND field = 'account.authenticator app');
         UPDATE authenticators a SET last_step = (detail->>'last_step')::bigint FROM staged_extras s JOIN known k USING (key)
             WHERE kind = 'totp' AND a.account_id = k.account_id AND last_step < (detail->>'last_step')::bigint",
    )
    .await?;
    let recount = "WITH having_one AS (SELECT account_id FROM authenticators UNION SELECT account_id FROM passkeys),
         gained AS (
             UPDATE accounts SET has_factor = true
             WHERE imported AND NOT has_factor AND id IN (SELECT * FROM having_one) RETURNING id),
         lost AS (
             UPDATE accounts SET has_factor = false
             WHERE imported AND has_factor AND NOT EXISTS (SELECT FROM having_one WHERE account_id = id) RETURNING id),
         codes AS (DELETE FROM recovery_codes WHERE account_id IN (SELECT id FROM lost))
         UPDATE imports SET brought_factor = true WHERE account_id IN (SELECT id FROM gained) RETURNING account_id";
    AccountId::all(sql_query(recount).load(conn).await)
}
