//! The queue of mail and webhooks. A row goes when it has been delivered, and stays when it failed.

use diesel::prelude::*;
use diesel::sql_types::{Array, Nullable, Text, Timestamptz};
use diesel_async::RunQueryDsl;
use serde_json::Value;

use super::Connection;
use super::lenient::{AnyJson, AnyTime, AnyTimeOrNull};
use super::schema::outbox;
use crate::system::clock::Time;

define_sql_function!(fn coalesce(first: Nullable<Text>, second: Text) -> Text);

#[derive(Queryable, Selectable)]
#[diesel(table_name = outbox)]
pub struct Entry {
    pub id: i64,
    pub realm: String,
    pub recipient: String,
    #[diesel(deserialize_as = AnyJson)]
    pub intent: Value,
    pub message_id: String,
    /// How many were begun before this one.
    pub attempts: i32,
    /// That of the request which caused it.
    pub language: Option<String>,
    /// It has passed the recipient's throttle.
    pub is_admitted: bool,
    /// Whose share of the sends it counts against.
    #[diesel(select_expression = coalesce(outbox::share, outbox::recipient))]
    pub share: String,
}

#[derive(Insertable)]
#[diesel(table_name = outbox)]
pub struct NewMail<'a> {
    pub realm: &'a str,
    pub recipient: &'a str,
    pub intent: Value,
    pub message_id: String,
    pub language: Option<&'a str>,
    pub next_attempt_at: Time,
    pub created_at: Time,
}

pub async fn insert_mail(conn: &mut Connection, new: NewMail<'_>) -> QueryResult<()> {
    diesel::insert_into(outbox::table).values(new).execute(conn).await.map(drop)
}

pub struct NewWebhook {
    pub realm: String,
    pub recipient: String,
    pub share: String,
    pub message_id: String,
    /// As JSON.
    pub intent: String,
}

/// In one statement, however many there are.
pub async fn insert_webhooks(
    conn: &mut Connection,
    new: &[NewWebhook],
    now: Time,
) -> QueryResult<()> {
    let column = |of: fn(&NewWebhook) -> &str| Vec::from_iter(new.iter().map(of));
    diesel::sql_query(
        "INSERT INTO doorstep.outbox (realm, recipient, share, message_id, intent, is_webhook, next_attempt_at, created_at)
         SELECT *, true, $6, $6 FROM unnest($1, $2, $3, $4, $5::jsonb[])",
    )
    .bind::<Array<Text>, _>(column(|one| &one.realm))
    .bind::<Array<Text>, _>(column(|one| &one.recipient))
    .bind::<Array<Text>, _>(column(|one| &one.share))
    .bind::<Array<Text>, _>(column(|one| &one.message_id))
    .bind::<Array<Text>, _>(column(|one| &one.intent))
    .bind::<Timestamptz, _>(now)
    .execute(conn)
    .await
    .map(drop)
}

/// What has all the sends under way that it may have.
#[derive(Default)]
pub struct Full {
    pub shares: Vec<String>,
    pub recipients: Vec<String>,
}

/// Takes the entry that has waited longest, and keeps other workers off it until `lease_ends`.
pub async fn claim(
    conn: &mut Connection,
    is_webhook: bool,
    full: &Full,
    now: Time,
    lease_ends: Time,
) -> QueryResult<Option<Entry>> {
    let due: Option<Entry> = outbox::table
        .filter(outbox::is_webhook.eq(is_webhook).and(outbox::next_attempt_at.le(now)))
        .filter(coalesce(outbox::share, outbox::recipient).ne_all(&full.shares))
        .filter(outbox::recipient.ne_all(&full.recipients))
        .order((outbox::next_attempt_at, outbox::id))
        .select(Entry::as_select())
        .for_update()
        .skip_locked()
        .first(conn)
        .await
        .optional()?;
    if let Some(entry) = &due {
        diesel::update(outbox::table.find(entry.id))
            .set((
                outbox::attempts.eq(outbox::attempts + 1),
                outbox::next_attempt_at.eq(lease_ends),
            ))
            .execute(conn)
            .await?;
    }
    Ok(due)
}

pub async fn mark_admitted(conn: &mut Connection, id: i64) -> QueryResult<()> {
    let entry = diesel::update(outbox::table.find(id));
    entry.set(outbox::is_admitted.eq(true)).execute(conn).await.map(drop)
}

/// Gives a claimed entry back, as if it were queued at `due`. It is neither a failed attempt nor a backlog.
pub async fn postpone(conn: &mut Connection, entry: &Entry, due: Time) -> QueryResult<()> {
    let later = (outbox::next_attempt_at.eq(due), outbox::created_at.eq(due));
    let row = diesel::update(outbox::table.find(entry.id));
    row.set((later, outbox::attempts.eq(entry.attempts))).execute(conn).await.map(drop)
}

pub async fn delete(conn: &mut Connection, id: i64) -> QueryResult<()> {
    diesel::delete(outbox::table.find(id)).execute(conn).await.map(drop)
}

/// Deletes the recipient's waiting entries whose intent has all that `like` has, if `goes` agrees.
/// One that a worker is just looking at is passed over, since waiting for it could deadlock.
pub async fn delete_waiting(
    conn: &mut Connection,
    realm: &str,
    recipient: &str,
    like: &Value,
    goes: impl Fn(i64, &Value) -> bool,
) -> QueryResult<()> {
    let waiting: Vec<(i64, AnyJson)> = outbox::table
        .filter(outbox::realm.eq(realm).and(outbox::recipient.eq(recipient)))
        .filter(outbox::intent.contains(like).and(outbox::failed_at.is_null()))
        .select((outbox::id, outbox::intent))
        .for_update()
        .skip_locked()
        .load(conn)
        .await?;
    let ids: Vec<_> = waiting
        .into_iter()
        .filter_map(|(id, intent)| goes(id, &intent.into()).then_some(id))
        .collect();
    diesel::delete(outbox::table.filter(outbox::id.eq_any(ids))).execute(conn).await.map(drop)
}

/// Of the recipient's entries whose intent has all that `like` has.
pub async fn message_ids(
    conn: &mut Connection,
    realm: &str,
    recipient: &str,
    like: &Value,
) -> QueryResult<Vec<String>> {
    let to_recipient = outbox::realm.eq(realm).and(outbox::recipient.eq(recipient));
    let entries = outbox::table.filter(to_recipient.and(outbox::intent.contains(like)));
    entries.select(outbox::message_id).load(conn).await
}

/// Without a `retry_at`, the entry has failed for good.
pub async fn record_failure(
    conn: &mut Connection,
    id: i64,
    reason: &str,
    now: Time,
    retry_at: Option<Time>,
) -> QueryResult<()> {
    diesel::update(outbox::table.find(id))
        .set((
            outbox::last_error.eq(reason.replace('\0', "")),
            outbox::next_attempt_at.eq(retry_at),
            outbox::failed_at.eq(retry_at.is_none().then_some(now)),
        ))
        .execute(conn)
        .await
        .map(drop)
}

#[derive(Queryable, Selectable, serde::Serialize)]
#[diesel(table_name = outbox)]
pub struct Trouble {
    pub id: i64,
    pub recipient: String,
    pub attempts: i32,
    pub last_error: Option<String>,
    #[diesel(deserialize_as = AnyTimeOrNull)]
    pub next_attempt_at: Option<Time>,
    #[diesel(deserialize_as = AnyTime)]
    pub created_at: Time,
}

/// Entries whose last attempt failed, newest first, below the id `before`.
pub async fn in_trouble(
    conn: &mut Connection,
    realm: &str,
    before: Option<i64>,
    limit: i64,
) -> QueryResult<Vec<Trouble>> {
    outbox::table
        .filter(outbox::realm.eq(realm).and(outbox::last_error.is_not_null()))
        .filter(outbox::id.lt(before.unwrap_or(i64::MAX)))
        .order(outbox::id.desc())
        .limit(limit)
        .select(Trouble::as_select())
        .load(conn)
        .await
}

/// How many entries there are, how many of them have had a failure, and how many are given up.
pub async fn counts(conn: &mut Connection, realm: &str) -> QueryResult<(i64, i64, i64)> {
    use diesel::dsl::count;
    let counts = (count(outbox::id), count(outbox::last_error), count(outbox::failed_at));
    outbox::table.filter(outbox::realm.eq(realm)).select(counts).get_result(conn).await
}

/// Makes one troubled entry, or all, due now and with its attempts before it. Returns how many.
pub async fn retry(
    conn: &mut Connection,
    realm: &str,
    id: Option<i64>,
    now: Time,
) -> QueryResult<usize> {
    let entry = outbox::table
        .filter(outbox::id.between(id.unwrap_or(0), id.unwrap_or(i64::MAX)))
        .filter(outbox::realm.eq(realm).and(outbox::last_error.is_not_null()));
    let due = (outbox::next_attempt_at.eq(now), outbox::failed_at.eq(None::<Time>));
    let afresh = (outbox::attempts.eq(0), outbox::last_error.eq(None::<String>));
    diesel::update(entry).set((due, afresh)).execute(conn).await
}

/// How many entries wait, and how many are given up.
pub async fn sizes(conn: &mut Connection) -> QueryResult<(i64, i64)> {
    use diesel::dsl::count;
    outbox::table
        .select((count(outbox::next_attempt_at), count(outbox::failed_at)))
        .get_result(conn)
        .await
}

/// When the oldest mail, or webhook, that still waits was queued.
pub async fn waiting_since(conn: &mut Connection, is_webhook: bool) -> QueryResult<Option<Time>> {
    let waiting = outbox::is_webhook.eq(is_webhook).and(outbox::next_attempt_at.is_not_null());
    let oldest = outbox::table.filter(waiting).select(diesel::dsl::min(outbox::created_at));
    oldest.get_result::<AnyTimeOrNull>(conn).await.map(Into::into)
}

/// Deletes some of the due `requests` for addresses that have no account and no sign-up waiting.
pub async fn delete_for_nobody(
    conn: &mut Connection,
    requests: &[&str],
    now: Time,
) -> QueryResult<usize> {
    let delete = diesel::sql_query(
        "WITH due AS (
             SELECT id, realm, recipient, intent FROM doorstep.outbox WHERE NOT is_webhook AND next_attempt_at <= $1
             ORDER BY next_attempt_at, id LIMIT 1000 FOR UPDATE SKIP LOCKED)
         DELETE FROM doorstep.outbox WHERE id = ANY (ARRAY(
             SELECT id FROM due WHERE intent->>'request' = ANY ($2) AND NOT EXISTS (
                 SELECT FROM doorstep.accounts a WHERE a.realm = due.realm AND a.email = due.recipient
                 UNION ALL
                 SELECT FROM doorstep.outbox o WHERE o.recipient = due.recipient AND o.intent->>'request' <> ALL ($2)
                 OFFSET 0)))",
    );
    delete.bind::<Timestamptz, _>(now).bind::<Array<Text>, _>(requests).execute(conn).await
}
