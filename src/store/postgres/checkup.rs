//! What `doorstep doctor` and `/readyz` ask of a database, which may have no tables yet.

use std::sync::Arc;

use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::{Array, Bool, Bytea, Integer, Text, Timestamptz};
use diesel_async::RunQueryDsl;
use secrecy::SecretString;

use super::connect::Connector;
use super::pool::ManagedConnection;
use crate::config::Settings;
use crate::error::Error;
use crate::store::Connection;
use crate::store::schema::{secret_key_ids, signing_keys, tokens};
use crate::system::clock::Time;

pub async fn connect(url: &SecretString, settings: &Settings) -> Result<Connection, Error> {
    Ok(ManagedConnection::open(&Arc::new(Connector::to_ours(url, settings)?)).await?.conn)
}

#[derive(Queryable)]
pub struct Server {
    pub version: String,
    pub is_read_only: bool,
    pub may_migrate: bool,
    pub now: Time,
    /// The lowest of the limits of the role, the database and the server.
    connection_limit: i32,
}

impl Server {
    pub fn shortage_of(&self, connections: usize) -> Option<String> {
        let limit = self.connection_limit.unsigned_abs() as usize;
        (limit < connections).then(|| format!("Postgres allows this role {limit} connections, and a node opens up to {connections}"))
    }
}

pub async fn server(conn: &mut Connection) -> QueryResult<Server> {
    diesel::select((
        sql::<Text>("split_part(current_setting('server_version'), ' ', 1)"),
        sql::<Bool>("current_setting('transaction_read_only')::bool"),
        sql::<Bool>(
            "coalesce((SELECT pg_has_role(nspowner, 'USAGE') FROM pg_namespace WHERE nspname = 'doorstep'),
                has_database_privilege(current_database(), 'CREATE'))",
        ),
        sql::<Timestamptz>("now()"),
        sql::<Integer>(
            "least(current_setting('max_connections')::int,
                (SELECT nullif(rolconnlimit, -1) FROM pg_roles WHERE rolname = session_user AND NOT rolsuper),
                (SELECT nullif(datconnlimit, -1) FROM pg_database WHERE datname = current_database()))",
        ),
    ))
    .get_result(conn)
    .await
}

/// Of tokens, authenticator apps and signing keys.
pub async fn count_encrypted_with_none_of(
    conn: &mut Connection,
    headers: &[Vec<u8>],
    now: Time,
) -> QueryResult<i64> {
    let has_none = || {
        sql::<Bool>("NOT EXISTS (SELECT FROM unnest(")
            .bind::<Array<Bytea>, _>(headers)
            .sql(") AS header WHERE position(header IN encrypted) = 1)")
    };
    let tokens = tokens::table.filter(tokens::encrypted.is_not_null().and(has_none()));
    let is_published = signing_keys::expires_at.is_null().or(signing_keys::expires_at.gt(now));
    let keys = signing_keys::table.filter(is_published).filter(has_none());
    Ok(tokens.count().get_result::<i64>(conn).await? + keys.count().get_result::<i64>(conn).await?)
}

/// Notes that the database is used with this secret key.
pub async fn note_key(conn: &mut Connection, id: &[u8]) -> QueryResult<()> {
    if !key_ids(conn).await?.iter().any(|known| known == id) {
        let insert = diesel::insert_into(secret_key_ids::table).values(secret_key_ids::id.eq(id));
        insert.on_conflict_do_nothing().execute(conn).await?;
    }
    Ok(())
}

pub async fn key_ids(conn: &mut Connection) -> QueryResult<Vec<Vec<u8>>> {
    secret_key_ids::table.select(secret_key_ids::id).load(conn).await
}
