//! The dead rows that a deletion or a revocation has left behind. No look-up finds them any more.

use diesel::prelude::*;
use diesel::sql_query;
use diesel::sql_types::{BigInt, Text};
use diesel_async::RunQueryDsl;

use crate::store::Connection;
use crate::store::oidc::consents;
use crate::store::oidc::grants::{self, Selection};
use crate::store::schema::sweeps;

const BATCH: usize = 2000;
const APP: &str = "app";

#[derive(Queryable, Selectable)]
#[diesel(table_name = sweeps)]
pub struct Sweep {
    pub id: i64,
    kind: String,
    key: String,
}

/// Triggers add those of accounts, sessions and memberships.
pub async fn add_app(conn: &mut Connection, realm: &str, id: &str) -> QueryResult<()> {
    let row = (sweeps::kind.eq(APP), sweeps::key.eq(format!("{realm} {id}")));
    diesel::insert_into(sweeps::table).values(row).execute(conn).await.map(drop)
}

pub async fn of_app(conn: &mut Connection, realm: &str, id: &str) -> QueryResult<Option<Sweep>> {
    let is_it = sweeps::kind.eq(APP).and(sweeps::key.eq(format!("{realm} {id}")));
    sweeps::table.filter(is_it).select(Sweep::as_select()).first(conn).await.optional()
}

pub async fn after(conn: &mut Connection, id: i64) -> QueryResult<Vec<Sweep>> {
    let later = sweeps::table.filter(sweeps::id.gt(id)).order(sweeps::id);
    later.limit(100).select(Sweep::as_select()).load(conn).await
}

impl Sweep {
    /// Deletes one batch, and says whether there is more to do. Call it inside a transaction.
    pub async fn advance(&self, conn: &mut Connection) -> QueryResult<bool> {
        // Once a sweep is done, its key may be in use again.
        let row = sweeps::table.find(self.id).select(sweeps::id).for_update();
        if row.get_result::<i64>(conn).await.optional()?.is_none() {
            return Ok(false);
        }
        let id = self.key.parse().unwrap_or(0);
        let has_more = match (self.kind.as_str(), self.key.split_once(' ')) {
            ("account", _) => {
                grants::delete_some(conn, Selection::Revoked(id)).await? > 0
                    || delete_some_of_account(conn, id).await?
            }
            ("session", _) => grants::delete_some(conn, Selection::OfSession(id)).await? > 0,
            ("membership", _) => grants::delete_some(conn, Selection::OfMembership(id)).await? > 0,
            (APP, Some((realm, app))) => {
                grants::delete_some(conn, Selection::OfApp { realm, app }).await? > 0
                    || consents::delete_some_of_app(conn, realm, app).await? > 0
                    || delete_some_app_sessions(conn, realm, app).await?
            }
            // A later release wrote it.
            _ => return Ok(false),
        };
        if !has_more {
            diesel::delete(sweeps::table.find(self.id)).execute(conn).await?;
        }
        Ok(has_more)
    }
}

async fn delete_some_of_account(conn: &mut Connection, id: i64) -> QueryResult<bool> {
    let is_gone = "NOT EXISTS (SELECT FROM doorstep.accounts WHERE id = $1)";
    let has_ended = "client_id IS NULL AND id <= (SELECT last_ended_session FROM doorstep.accounts WHERE id = $1)";
    let mut deleted = 0;
    for (table, is_dead) in [("sessions", has_ended), ("sessions", is_gone), ("events", is_gone)] {
        let delete = format!(
            "DELETE FROM doorstep.{table} WHERE ctid = ANY (ARRAY(
                SELECT ctid FROM doorstep.{table} WHERE account_id = $1 AND {is_dead} LIMIT {BATCH}))"
        );
        deleted += sql_query(delete).bind::<BigInt, _>(id).execute(conn).await?;
    }
    Ok(deleted > 0)
}

/// The next app with this id would otherwise be told when the old one's users sign out.
async fn delete_some_app_sessions(
    conn: &mut Connection,
    realm: &str,
    app: &str,
) -> QueryResult<bool> {
    let delete = sql_query(format!(
        "DELETE FROM doorstep.app_sessions WHERE ctid = ANY (ARRAY(
            SELECT ctid FROM doorstep.app_sessions WHERE realm = $1 AND app_id = $2 LIMIT {BATCH}))"
    ));
    Ok(delete.bind::<Text, _>(realm).bind::<Text, _>(app).execute(conn).await? > 0)
}
