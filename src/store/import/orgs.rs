//! The organisations that an import brings, or takes members from.

use diesel::prelude::*;
use diesel::sql_query;
use diesel::sql_types::{Array, BigInt, Text};
use diesel_async::{RunQueryDsl, SimpleAsyncConnection};

use super::staging::{IS_MISSING, Sample, with_text};
use crate::store::Connection;

/// Stored in the activity of organisations.
pub const ACTOR: &str = "an import";

/// Adds those that have never come over. One whose slug is taken is rejected, and joins no other.
pub async fn insert_new(conn: &mut Connection, realm: &str) -> QueryResult<u64> {
    let insert = format!(
        "WITH new AS (
            SELECT DISTINCT ON (name) *, detail->>'slug' AS slug FROM staged_extras s WHERE kind = 'org'
            AND NOT EXISTS (SELECT FROM imported_orgs i WHERE realm = $1 AND i.key = s.name)
        ), judged AS (
            SELECT *, count(*) OVER (PARTITION BY slug) = 1
                      AND NOT EXISTS (SELECT FROM orgs o WHERE realm = $1 AND o.slug = new.slug) AS is_free FROM new
        ), taken AS (
            INSERT INTO rejects SELECT ordinal, line, 'slug', 'another organisation has the slug ' || slug, name, false
            FROM judged WHERE NOT is_free
        ), added AS (
            INSERT INTO orgs (realm, slug, name, created_at)
            SELECT $1, slug, detail->>'name', (detail->>'created_at')::timestamptz FROM judged WHERE is_free
            ORDER BY ordinal RETURNING *
        ), recorded AS (
            INSERT INTO org_events (org_id, kind, actor, subject, roles, created_at)
            SELECT id, 'org.created', '{ACTOR}', name, '{{}}', created_at FROM added
        )
        INSERT INTO imported_orgs SELECT $1, judged.name, id FROM added JOIN judged USING (slug)"
    );
    let inserted = with_text(conn, &insert, realm).await?;
    conn.batch_execute("ANALYZE imported_orgs").await.map(|()| inserted)
}

/// By their slugs.
pub async fn ownerless(conn: &mut Connection, realm: &str) -> QueryResult<Sample> {
    let find = "SELECT count(*), coalesce((array_agg(slug::text ORDER BY id))[:20], '{}') AS ids
        FROM orgs o JOIN imported_orgs i ON i.org_id = id WHERE o.realm = $1
        AND NOT EXISTS (SELECT FROM memberships m WHERE m.org_id = o.id AND roles @> '{owner}')";
    sql_query(find).bind::<Text, _>(realm).get_result(conn).await
}

/// An organisation with members who are no longer in the source.
#[derive(QueryableByName)]
pub struct Losing {
    #[diesel(sql_type = BigInt)]
    pub id: i64,
    #[diesel(sql_type = Text)]
    pub slug: String,
    #[diesel(sql_type = Array<BigInt>)]
    pub account_ids: Vec<i64>,
}

pub async fn losing_members(conn: &mut Connection) -> QueryResult<Vec<Losing>> {
    let find = format!(
        "SELECT o.id, slug, array_agg(account_id) AS account_ids
         FROM known JOIN memberships USING (account_id) JOIN orgs o ON o.id = org_id
         WHERE {IS_MISSING} GROUP BY o.id ORDER BY o.id"
    );
    sql_query(find).load(conn).await
}
