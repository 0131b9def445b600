//! An import's rows wait in temporary tables, where Postgres compares them and memory stays level.

use diesel::sql_types::{BigInt, Jsonb, Text};
use diesel::{QueryResult, QueryableByName, sql_query};
use diesel_async::{RunQueryDsl, SimpleAsyncConnection};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::store::Connection;
use crate::store::attributes::Attributes;
use crate::system::clock::Time;

/// A row of the users table, read and checked.
#[derive(Default, Serialize, Deserialize)]
pub struct Staged {
    /// Which row of the source it is. JSON can have many on one line.
    pub ordinal: u64,
    pub line: u64,
    /// The source's primary key.
    pub key: String,
    pub public_id: Option<i64>,
    pub external_id: Option<String>,
    pub email: String,
    pub pending_email: Option<String>,
    pub username: Option<String>,
    pub password_hash: Option<String>,
    pub salt: Option<String>,
    pub remember_digest: Option<String>,
    pub remember_created_at: Option<Time>,
    pub admin: bool,
    pub confirmed_at: Option<Time>,
    pub locked_at: Option<Time>,
    /// The column that says so.
    pub lock_column: Option<String>,
    pub unlocks_at: Option<Time>,
    pub created_at: Time,
    pub language: Option<String>,
    pub profile: Value,
    // Left out where they say nothing, so that a row keeps the fingerprint that 0.1.0 gave it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cookie_salt: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub invited: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub attributes: Option<Attributes>,
    /// The same for as long as the source says the same.
    pub fingerprint: String,
}

/// Rows as JSON arrays, one for each temporary table.
pub struct Batch {
    pub accounts: String,
    pub extras: String,
    pub rejects: String,
}

const PREPARE: &str = r#"
    SET LOCAL search_path TO doorstep;
    SET LOCAL work_mem TO '64MB';
    SET LOCAL jit TO off;
    CREATE TEMP TABLE staged (
        ordinal bigint, line bigint, key text COLLATE "C", public_id bigint, external_id text COLLATE "C",
        email text COLLATE "C", pending_email text, username text COLLATE "C", password_hash text,
        salt text, remember_digest text, remember_created_at timestamptz, admin boolean,
        confirmed_at timestamptz, locked_at timestamptz, lock_column text, unlocks_at timestamptz,
        created_at timestamptz, language text, profile jsonb, cookie_salt text, invited boolean,
        attributes jsonb,
        fingerprint text
    ) ON COMMIT DROP;
    CREATE TEMP TABLE staged_extras (ordinal bigint, line bigint, key text COLLATE "C", kind text, name text, detail jsonb)
        ON COMMIT DROP;
    CREATE TEMP TABLE rejects (ordinal bigint, line bigint, "column" text, cause text, key text COLLATE "C", locks boolean)
        ON COMMIT DROP;
    CREATE TEMP TABLE known (key text COLLATE "C", account_id bigint, fingerprint text) ON COMMIT DROP;
    CREATE TEMP TABLE changed (LIKE staged, account_id bigint) ON COMMIT DROP;
    CREATE INDEX ON changed (ordinal);
"#;

pub async fn prepare(conn: &mut Connection) -> QueryResult<()> {
    conn.batch_execute(PREPARE).await
}

pub async fn add(conn: &mut Connection, batch: &Batch) -> QueryResult<()> {
    let Batch { accounts, extras, rejects } = batch;
    for (table, rows) in [("staged", accounts), ("staged_extras", extras), ("rejects", rejects)] {
        let rows_of = format!("jsonb_populate_recordset(NULL::{table}, $1::jsonb)");
        with_text(conn, &format!("INSERT INTO {table} SELECT * FROM {rows_of}"), rows).await?;
    }
    Ok(())
}

pub async fn with_text(conn: &mut Connection, sql: &str, text: &str) -> QueryResult<u64> {
    Ok(sql_query(sql).bind::<Text, _>(text).execute(conn).await? as u64)
}

pub async fn with_texts(
    conn: &mut Connection,
    sql: &str,
    [first, second]: [&str; 2],
) -> QueryResult<u64> {
    Ok(sql_query(sql).bind::<Text, _>(first).bind::<Text, _>(second).execute(conn).await? as u64)
}

pub async fn run(conn: &mut Connection, sql: &str) -> QueryResult<u64> {
    Ok(sql_query(sql).execute(conn).await? as u64)
}

/// A row of `RETURNING account_id`.
#[derive(QueryableByName)]
pub(super) struct AccountId {
    #[diesel(sql_type = BigInt)]
    account_id: i64,
}

impl AccountId {
    pub(super) fn all(rows: QueryResult<Vec<Self>>) -> QueryResult<Vec<i64>> {
        Ok(rows?.into_iter().map(|row| row.account_id).collect())
    }
}

/// Keeps other imports and sign-ups from taking ids until the commit, and looks up what is here
/// from this source. To it, the accounts of another are like any that it has not brought.
pub async fn begin_merge(conn: &mut Connection, realm: &str, source: &str) -> QueryResult<()> {
    with_text(conn, "SELECT FROM realms WHERE name = $1 FOR NO KEY UPDATE", realm).await?;
    let known = "INSERT INTO known SELECT coalesce(external_id, public_id::text), id, fingerprint
                 FROM accounts JOIN imports ON account_id = id WHERE realm = $1 AND source = $2";
    with_texts(conn, known, [realm, source]).await?;
    conn.batch_execute("ANALYZE staged, staged_extras, known").await
}

/// Names that differ only by case cannot both be kept, and nothing says whose it is. An account
/// that has it already keeps it. Returns the keys of some that lose theirs, and how many there are.
pub async fn drop_shared_usernames(conn: &mut Connection) -> QueryResult<Sample> {
    let drop = "WITH dropped AS (
        UPDATE staged s SET username = NULL, fingerprint = fingerprint || '-'
        WHERE lower(username) IN (SELECT lower(username) FROM staged GROUP BY 1 HAVING count(*) > 1)
            AND NOT EXISTS (SELECT FROM known k JOIN accounts a ON id = account_id WHERE k.key = s.key AND a.username = s.username)
        RETURNING key, ordinal)
        SELECT count(*), coalesce((array_agg(key ORDER BY ordinal))[:20], '{}') AS ids FROM dropped";
    sql_query(drop).get_result(conn).await
}

/// How many rows something is true of, and the first few of them.
#[derive(Default, Serialize, QueryableByName)]
pub struct Sample {
    #[diesel(sql_type = BigInt)]
    pub count: i64,
    #[diesel(sql_type = diesel::sql_types::Array<Text>)]
    pub ids: Vec<String>,
}

impl Sample {
    pub fn add(&mut self, id: &str) {
        self.count += 1;
        self.ids.extend((self.ids.len() < 20).then(|| id.into()));
    }
}

/// The rows that are not rejected, by what the source says of them.
#[derive(Default, Serialize, QueryableByName)]
pub struct Standing {
    #[diesel(sql_type = BigInt)]
    pub can_sign_in: i64,
    /// Among those who can.
    #[diesel(sql_type = BigInt)]
    pub without_password: i64,
    #[diesel(sql_type = BigInt)]
    pub locked: i64,
    #[diesel(sql_type = BigInt)]
    pub unconfirmed: i64,
    #[diesel(sql_type = BigInt)]
    pub invited: i64,
}

pub async fn standing(conn: &mut Connection) -> QueryResult<Standing> {
    let count = "SELECT count(*) FILTER (WHERE is_open AND is_confirmed) AS can_sign_in,
            count(*) FILTER (WHERE is_open AND is_confirmed AND password_hash IS NULL) AS without_password,
            count(*) FILTER (WHERE NOT is_open) AS locked,
            count(*) FILTER (WHERE is_open AND NOT is_confirmed AND invited IS NULL) AS unconfirmed,
            count(*) FILTER (WHERE is_open AND invited) AS invited
        FROM (SELECT *, locked_at IS NULL AS is_open, confirmed_at IS NOT NULL AS is_confirmed FROM staged) s";
    sql_query(count).get_result(conn).await
}

pub(super) const IS_MISSING: &str = "NOT EXISTS (SELECT FROM staged s WHERE s.key = known.key) AND NOT EXISTS (SELECT FROM rejects r WHERE r.key = known.key)";

pub async fn count_known(conn: &mut Connection) -> QueryResult<u64> {
    run(conn, "SELECT FROM known").await
}

/// Accounts that came over earlier and are no longer in the source.
pub async fn count_missing(conn: &mut Connection) -> QueryResult<u64> {
    run(conn, &format!("SELECT FROM known WHERE {IS_MISSING}")).await
}

/// They can come again, unlike those that were deleted here.
pub async fn delete_missing(conn: &mut Connection, realm: &str) -> QueryResult<()> {
    run(conn, &format!("DELETE FROM accounts USING known WHERE id = account_id AND {IS_MISSING}"))
        .await?;
    let let_return = format!(
        "UPDATE deleted_imports d SET may_return = true FROM known WHERE realm = $1 AND d.key = known.key AND {IS_MISSING}"
    );
    with_text(conn, &let_return, realm).await.map(drop)
}

/// Returns how many rows are of accounts that were deleted here.
pub async fn drop_deleted(conn: &mut Connection, realm: &str, source: &str) -> QueryResult<u64> {
    let from = |table| {
        format!(
            "DELETE FROM {table} s USING deleted_imports d
             WHERE realm = $1 AND source = $2 AND d.key = s.key AND NOT may_return"
        )
    };
    with_texts(conn, &from("staged_extras"), [realm, source]).await?;
    with_texts(conn, &from("staged"), [realm, source]).await
}

/// For a source that does not say who is verified, and so confirms nobody who is here already.
/// It may still say that an invitation has been accepted.
pub async fn keep_unconfirmed(conn: &mut Connection, but_the_invited: bool) -> QueryResult<()> {
    let keep = format!(
        "UPDATE staged s SET confirmed_at = NULL, fingerprint = s.fingerprint || '?'
         FROM known k JOIN accounts a ON id = account_id
         WHERE k.key = s.key AND s.confirmed_at IS NOT NULL AND a.confirmed_at IS NULL
            AND NOT (a.invited AND {but_the_invited})"
    );
    run(conn, &keep).await.map(drop)
}

/// Sets aside the rows that say something new about an account, and counts those that do not.
pub async fn set_aside_changed(conn: &mut Connection) -> QueryResult<u64> {
    let pairs = "FROM staged s JOIN known k USING (key) WHERE s.fingerprint";
    run(conn, &format!("INSERT INTO changed SELECT s.*, account_id {pairs} <> k.fingerprint"))
        .await?;
    run(conn, &format!("SELECT {pairs} = k.fingerprint")).await
}

#[derive(Deserialize)]
pub struct Changed {
    pub account_id: i64,
    #[serde(flatten)]
    pub row: Staged,
}

pub async fn changed_after(conn: &mut Connection, ordinal: u64) -> QueryResult<Vec<Changed>> {
    page(conn, "changed", ordinal).await
}

pub(super) async fn page<T: DeserializeOwned>(
    conn: &mut Connection,
    table: &str,
    after: u64,
) -> QueryResult<Vec<T>> {
    #[derive(QueryableByName)]
    struct Row {
        #[diesel(sql_type = Jsonb)]
        json: Value,
    }
    let query = format!(
        "SELECT to_jsonb(t) AS json FROM {table} t WHERE ordinal > $1 ORDER BY ordinal, ctid LIMIT 1000"
    );
    let rows: Vec<Row> = sql_query(query).bind::<BigInt, _>(after.cast_signed()).load(conn).await?;
    let read = rows.into_iter().map(|row| serde_json::from_value(row.json));
    read.collect::<Result<_, _>>()
        .map_err(|cause| diesel::result::Error::DeserializationError(cause.into()))
}

pub(super) const IS_NEW: &str = "NOT EXISTS (SELECT FROM known k WHERE k.key = s.key)";

/// The password of an unconfirmed row waits beside it, since it may be a stranger's.
pub async fn insert_new(conn: &mut Connection, realm: &str, source: &str) -> QueryResult<u64> {
    let insert = format!(
        "WITH new AS (
             INSERT INTO accounts (realm, public_id, external_id, email, pending_email, username, admin,
                 password_hash, signup_password_hash, password_waived, confirmed_at, locked_at,
                 created_at, language, profile, imported, invited, attributes)
             SELECT $1, coalesce(public_id, last_public_id + row_number() OVER (ORDER BY ordinal)),
                 external_id, email, pending_email, username, admin,
                 CASE WHEN confirmed_at IS NOT NULL THEN password_hash END,
                 CASE WHEN confirmed_at IS NULL THEN password_hash END, password_hash IS NULL AND invited IS NULL,
                 confirmed_at, locked_at, created_at, language, profile, true, invited IS TRUE, coalesce(attributes, '{{}}')
             FROM staged s JOIN realms ON name = $1 WHERE {IS_NEW}
             RETURNING id, coalesce(external_id, public_id::text) AS key
         ), noted AS (INSERT INTO known SELECT key, id FROM new)
         INSERT INTO imports (account_id, fingerprint, email, pending_email, username, admin, locked_at,
             lock_column, unlocks_at, profile, salt, remember_digest, remember_created_at, cookie_salt,
             attributes, source)
         SELECT id, fingerprint, email, pending_email, username, admin, locked_at,
             lock_column, unlocks_at, profile, salt, remember_digest, remember_created_at, cookie_salt,
             coalesce(attributes, '{{}}'), $2
         FROM new JOIN staged USING (key)"
    );
    let inserted = with_texts(conn, &insert, [realm, source]).await?;
    let raise = "UPDATE realms SET last_public_id =
                     greatest(last_public_id, (SELECT max(public_id) FROM accounts WHERE realm = $1))
                 WHERE name = $1";
    with_text(conn, raise, realm).await?;
    conn.batch_execute("ANALYZE known, accounts, imports").await?;
    Ok(inserted)
}
