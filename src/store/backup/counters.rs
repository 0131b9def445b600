//! The counters that a restore winds back, and that others have seen later values of.

use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_query;
use diesel::sql_types::{BigInt, Jsonb, Nullable, Timestamptz};
use diesel_async::RunQueryDsl;
use serde_json::Value;

use crate::store::Connection;
use crate::store::schema::{accounts, realms};
use crate::system::clock::Time;

/// The last public id of each realm, and the last value of each sequence.
#[derive(Default)]
pub struct Marks(Value);

pub async fn marks(conn: &mut Connection) -> QueryResult<Marks> {
    let read = sql::<Jsonb>(
        "jsonb_build_object(
            'realms', (SELECT jsonb_object_agg(name, last_public_id) FROM doorstep.realms),
            'sequences', (SELECT jsonb_object_agg(sequencename, last_value) FROM pg_sequences WHERE schemaname = 'doorstep'))",
    );
    diesel::select(read).get_result(conn).await.map(Marks)
}

/// A realm that was added after the backup has no counter in it, and would start at 1 again.
pub async fn add_realms(
    conn: &mut Connection,
    Marks(marks): &Marks,
    configured: &[String],
) -> QueryResult<()> {
    let marked = marks["realms"].as_object().into_iter().flat_map(|realms| realms.keys());
    let rows: Vec<_> = marked.chain(configured).map(|name| realms::name.eq(name)).collect();
    diesel::insert_into(realms::table)
        .values(rows)
        .on_conflict_do_nothing()
        .execute(conn)
        .await
        .map(drop)
}

/// Moves every id counter `leap` beyond its own value or its mark, whichever is higher.
pub async fn move_ids(conn: &mut Connection, Marks(marks): &Marks, leap: i64) -> QueryResult<()> {
    for statement in [
        "UPDATE doorstep.realms SET last_public_id = greatest(last_public_id, ($1->'realms'->>name)::bigint) + $2",
        "SELECT setval(format('doorstep.%I', sequencename),
                greatest(last_value, ($1->'sequences'->>sequencename::text)::bigint, 0) + $2)
         FROM pg_sequences WHERE schemaname = 'doorstep'",
    ] {
        sql_query(statement).bind::<Jsonb, _>(marks).bind::<BigInt, _>(leap).execute(conn).await?;
    }
    Ok(())
}

/// Those that links and sealed tokens carry.
pub async fn move_those_of_accounts(conn: &mut Connection, leap: i64) -> QueryResult<()> {
    let raise = "UPDATE doorstep.accounts SET sealed_counter = sealed_counter + $1, picture_counter = picture_counter + $1,
        confirm_counter = confirm_counter + $1, reset_counter = reset_counter + $1,
        signin_counter = signin_counter + $1, unlock_counter = unlock_counter + $1";
    sql_query(raise).bind::<BigInt, _>(leap).execute(conn).await.map(drop)
}

/// Old events are deleted, so a quiet site may have none. Then it is when the site was set up.
pub async fn last_activity(conn: &mut Connection) -> QueryResult<Option<Time>> {
    let time = sql::<Nullable<Timestamptz>>(
        "coalesce((SELECT max(created_at) FROM doorstep.events),
            (SELECT min(run_on) AT TIME ZONE 'UTC' FROM doorstep.__diesel_schema_migrations))",
    );
    diesel::select(time).get_result(conn).await
}

pub async fn account_ids_after(conn: &mut Connection, id: i64) -> QueryResult<Vec<i64>> {
    let later = accounts::table.filter(accounts::id.gt(id)).order(accounts::id);
    later.select(accounts::id).limit(10_000).load(conn).await
}
