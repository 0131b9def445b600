//! What has happened in an organisation, and who did it.

use diesel::prelude::*;
use diesel::sql_types::Jsonb;
use diesel_async::RunQueryDsl;
use serde_json::{Value, json};

use crate::store::Connection;
use crate::store::schema::org_events::{self, actor_id, created_at, id, kind, org_id, subject};
use crate::system::clock::Time;

#[derive(Queryable, Selectable, serde::Serialize)]
#[diesel(table_name = org_events)]
pub struct OrgEvent {
    #[serde(skip)]
    pub id: i64,
    #[serde(skip)]
    pub org_id: i64,
    /// The type of its webhook.
    pub kind: String,
    /// `None` for an operator.
    #[serde(skip)]
    pub actor_id: Option<i64>,
    pub actor: String,
    /// An address, or the organisation's name.
    pub subject: String,
    pub roles: Vec<String>,
    pub created_at: Time,
}

pub async fn insert(conn: &mut Connection, events: &[&OrgEvent]) -> QueryResult<()> {
    let row = |event: &&OrgEvent| {
        json!([
            event.org_id,
            event.kind,
            event.actor_id,
            event.actor,
            event.subject,
            event.roles,
            event.created_at
        ])
    };
    let insert = diesel::sql_query(
        "INSERT INTO doorstep.org_events (org_id, kind, actor_id, actor, subject, roles, created_at)
         SELECT (e->>0)::bigint, e->>1, (e->>2)::bigint, e->>3, e->>4,
            ARRAY(SELECT jsonb_array_elements_text(e->5)), (e->>6)::timestamptz
         FROM jsonb_array_elements($1) AS e",
    );
    insert.bind::<Jsonb, _>(Value::from_iter(events.iter().map(row))).execute(conn).await.map(drop)
}

/// How many changes this member has made since then, in all organisations.
pub async fn count_of_actor(conn: &mut Connection, actor: i64, since: Time) -> QueryResult<i64> {
    org_events::table
        .filter(actor_id.eq(actor).and(created_at.gt(since)))
        .count()
        .get_result(conn)
        .await
}

/// Newest first.
pub async fn of_org(
    conn: &mut Connection,
    org: i64,
    before: Option<i64>,
    limit: i64,
) -> QueryResult<Vec<OrgEvent>> {
    let own = org_events::table.filter(org_id.eq(org).and(id.lt(before.unwrap_or(i64::MAX))));
    own.order(id.desc()).limit(limit).load(conn).await
}

pub async fn last_id(conn: &mut Connection) -> QueryResult<i64> {
    let last = org_events::table.select(diesel::dsl::max(id)).get_result::<Option<i64>>(conn);
    Ok(last.await?.unwrap_or(0))
}

/// Some of the next, oldest first.
pub async fn of_operator(
    conn: &mut Connection,
    name: &str,
    after: i64,
) -> QueryResult<Vec<OrgEvent>> {
    let own = org_events::table.filter(org_events::actor.eq(name).and(id.gt(after)));
    own.order(id).limit(1000).load(conn).await
}

/// How many invitations there have been from this sender, from this organisation, and from either
/// of them to this address.
pub async fn count_invitations(
    conn: &mut Connection,
    since: Time,
    sender: i64,
    org: i64,
    address: &str,
) -> QueryResult<[i64; 3]> {
    let sent = org_events::table.filter(
        kind.eq("invitation.created").and(created_at.gt(since)).and(actor_id.is_not_null()),
    );
    Ok([
        sent.filter(actor_id.eq(sender)).count().get_result(conn).await?,
        sent.filter(org_id.eq(org)).count().get_result(conn).await?,
        sent.filter(subject.eq(address).and(actor_id.eq(sender).or(org_id.eq(org))))
            .count()
            .get_result(conn)
            .await?,
    ])
}
