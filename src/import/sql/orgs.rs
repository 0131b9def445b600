//! The organisations that an import brings, or takes members from.

use diesel::prelude::*;
use diesel::sql_query;
use diesel::sql_types::Timestamptz;
use diesel::sql_types::{Array, BigInt, Text};
use diesel_async::{RunQueryDsl, SimpleAsyncConnection};

use super::staging::{IS_MISSING, Sample, with_text};
use crate::store::Connection;
use crate::system::clock::Time;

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
                      AND NOT EXISTS (SELECT FROM orgs o WHERE o.slug = new.slug) AS is_free FROM new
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

/// Changes the roles that are still those which the source last gave, and records the memberships that it
/// no longer has. One that was ended here stays so, whatever its roles have become.
pub async fn follow_members(conn: &mut Connection, realm: &str, now: Time) -> QueryResult<()> {
    let follow = format!(
        "WITH earlier AS (
            SELECT k.account_id, org_id, e.name AS said, s.name AS says, s.detail, m.id AS untouched
            FROM known k JOIN imported_extras e ON (e.account_id, e.kind) = (k.account_id, 'membership')
            JOIN imported_orgs o ON o.realm = $1 AND o.key = split_part(e.name, ' ', 1)
            LEFT JOIN staged_extras s ON (s.key, s.kind) = (k.key, 'membership') AND s.detail->>'org' = o.key
            LEFT JOIN LATERAL (SELECT id FROM memberships m WHERE (m.account_id, m.org_id) = (k.account_id, o.org_id)
                               AND e.name = o.key || ' ' || array_to_string(roles, ' ')) m ON true
            WHERE e.name IS DISTINCT FROM s.name AND k.key IN (SELECT key FROM staged)
        ), noted AS (
            UPDATE imported_extras e SET name = says FROM earlier
            WHERE (e.account_id, kind, name) = (earlier.account_id, 'membership', said) AND says IS NOT NULL
        ), changed AS (
            UPDATE memberships SET roles = ARRAY(SELECT jsonb_array_elements_text(detail->'roles')) FROM earlier
            WHERE id = untouched AND says IS NOT NULL RETURNING id AS untouched, roles
        )
        INSERT INTO org_events (org_id, kind, actor, subject, roles, created_at)
        SELECT org_id, CASE WHEN says IS NULL THEN 'member.removed' ELSE 'member.changed' END, '{ACTOR}', email,
               coalesce(roles, '{{}}'), $2
        FROM earlier JOIN accounts ON id = account_id LEFT JOIN changed USING (untouched) WHERE untouched IS NOT NULL"
    );
    sql_query(follow)
        .bind::<Text, _>(realm)
        .bind::<Timestamptz, _>(now)
        .execute(conn)
        .await
        .map(drop)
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
