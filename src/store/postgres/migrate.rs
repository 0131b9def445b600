//! Brings the tables up to date, one node at a time.

use diesel::Connection as _;
use diesel::connection::SimpleConnection;
use diesel::dsl::sql;
use diesel::migration::MigrationSource;
use diesel::pg::Pg;
use diesel::sql_types::{Array, Bool, Text};
use diesel_async::RunQueryDsl;
use diesel_async::async_connection_wrapper::AsyncConnectionWrapper;
use diesel_migrations::MigrationHarness;
use diesel_migrations::{EmbeddedMigrations, embed_migrations};

use crate::error::{Context, Error};
use crate::store::Connection;

const MIGRATIONS: EmbeddedMigrations = embed_migrations!();

/// The lock's number spells "doorstep". The search path puts diesel's record of migrations into
/// our schema, away from a host app's. `CREATE SCHEMA IF NOT EXISTS` would need the right to
/// create one even when an operator has made it already.
const PREPARE: &str = "
    SELECT pg_advisory_xact_lock(x'646f6f7273746570'::bigint);
    DO $$ BEGIN
        IF to_regnamespace('doorstep') IS NULL THEN CREATE SCHEMA doorstep; END IF;
    END $$;
    SET LOCAL search_path TO doorstep;
    SET LOCAL client_min_messages TO warning;
";

/// Returns the connection, and how many migrations have run that we do not know.
pub async fn run(connection: Connection) -> Result<(Connection, usize), Error> {
    // diesel's harness blocks, which panics on an actix thread.
    let task = tokio::task::spawn_blocking(move || {
        let mut blocking = AsyncConnectionWrapper::<Connection>::from(connection);
        let unknown = blocking.transaction(|conn| {
            conn.batch_execute(PREPARE).context("cannot prepare the database")?;
            let failed = |cause: Box<dyn std::error::Error + Send + Sync>| {
                Error::caused_by("cannot migrate the database", &*cause)
            };
            conn.run_pending_migrations(MIGRATIONS).map_err(failed)?;
            let ours = MigrationSource::<Pg>::migrations(&MIGRATIONS).map_err(failed)?;
            Ok(conn.applied_migrations().map_err(failed)?.len() - ours.len())
        });
        unknown.map(|unknown| (blocking.into_inner(), unknown))
    });
    task.await.context("the migration stopped")?
}

/// How many of our migrations have not run, and how many have run that we do not know.
pub async fn compare(conn: &mut Connection) -> Result<(usize, usize), Error> {
    const RECORD: &str = "doorstep.__diesel_schema_migrations";
    let ours = MigrationSource::<Pg>::migrations(&MIGRATIONS)
        .map_err(|cause| Error::caused_by("cannot list the migrations", &*cause))?;
    let ours: Vec<_> = ours.iter().map(|one| one.name().version().to_string()).collect();
    let exists = sql::<Bool>(&format!("to_regclass('{RECORD}') IS NOT NULL"));
    if !diesel::select(exists).get_result::<bool>(conn).await? {
        return Ok((ours.len(), 0));
    }
    let versions = sql::<Array<Text>>(&format!("ARRAY(SELECT version::text FROM {RECORD})"));
    let applied: Vec<String> = diesel::select(versions).get_result(conn).await?;
    let shared = ours.iter().filter(|version| applied.contains(version)).count();
    Ok((ours.len() - shared, applied.len() - shared))
}
