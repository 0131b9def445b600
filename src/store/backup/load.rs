//! Replaces our tables with those of an archive.
//!
//! `pg_restore` turns the archive into SQL, which runs on a connection of ours. So the checks, the
//! migrations and what follows a restore share its transaction, and a failure in any undoes it all.

use std::io::{BufRead, BufReader, Cursor};
use std::pin::pin;

use diesel_async::{AnsiTransactionManager, TransactionManager};
use futures_util::SinkExt;
use secrecy::SecretString;
use tokio_postgres::Client;
use tokio_postgres::error::SqlState;

use super::{Archive, programs};
use crate::config::Settings;
use crate::error::{Context, Error};
use crate::store::Connection;
use crate::store::postgres::connect::Connector;

const CHUNK: usize = 256 * 1024;
const DOING: &str = "cannot load the backup";

/// The schema stays, since the role may not be allowed to make it again. Without `CASCADE`, a host
/// app's foreign key or view stops the restore, and does not vanish.
const CLEAR: &str = "
    BEGIN;
    SET LOCAL lock_timeout TO '10s';
    DO $$ DECLARE names text; BEGIN
        IF to_regnamespace('doorstep') IS NULL THEN CREATE SCHEMA doorstep; END IF;
        SELECT string_agg(format('doorstep.%I', tablename), ', ') INTO names FROM pg_tables WHERE schemaname = 'doorstep';
        IF names IS NOT NULL THEN EXECUTE 'DROP TABLE ' || names; END IF;
        SELECT string_agg(oid::regprocedure::text, ', ') INTO names FROM pg_proc
            WHERE pronamespace = 'doorstep'::regnamespace;
        IF names IS NOT NULL THEN EXECUTE 'DROP FUNCTION ' || names; END IF;
    END $$";

/// Returns a connection whose transaction is still open. Dropping it leaves the database as it was.
pub async fn load(
    archive: &Archive,
    url: &SecretString,
    settings: &Settings,
) -> Result<Connection, Error> {
    let (client, _socket) = Connector::to_ours(url, settings)?.client().await?;
    client.batch_execute(CLEAR).await.map_err(|cause| match cause.as_db_error() {
        // Without Postgres's hint, which is to drop them.
        Some(refusal) if *refusal.code() == SqlState::DEPENDENT_OBJECTS_STILL_EXIST => Error::new(format!(
            "other tables or views depend on Doorstep's ({}). Restore a dump of the whole database \
             with pg_restore, and then run `doorstep after-restore`",
            refusal.detail().and_then(|detail| detail.lines().next()).unwrap_or(refusal.message()),
        )),
        _ => Error::caused_by("cannot replace the present tables", &cause),
    })?;

    let mut command = archive.command();
    command.args(["--schema=doorstep", "--no-owner", "--no-acl", "--no-tablespaces", "--file=-"]);
    let mut pg_restore = command.spawn().context("cannot run pg_restore")?;
    let mut script = BufReader::new(pg_restore.stdout.take().expect("its output is piped"));
    let ran = run(&client, &mut script).await;
    // If the file is at fault, pg_restore knows more than the server does.
    std::io::copy(&mut script, &mut std::io::sink()).context(DOING)?;
    programs::check("pg_restore", &pg_restore.wait_with_output().context(DOING)?).map_err(
        |cause| Error::new(format!("{} is cut off or damaged ({cause})", archive.path.display())),
    )?;
    ran?;

    client.batch_execute("RESET ALL").await.context(DOING)?;
    let mut conn = Connection::try_from(client).await.context(DOING)?;
    // Postgres ignores this second BEGIN. It makes diesel nest what follows, and not commit it.
    AnsiTransactionManager::begin_transaction(&mut conn).await?;
    Ok(conn)
}

async fn run(client: &Client, script: &mut impl BufRead) -> Result<(), Error> {
    let mut statements = String::new();
    loop {
        let mut line = String::new();
        let is_over = script.read_line(&mut line).context(DOING)? == 0;
        let is_copy = line.starts_with("COPY ") && line.ends_with(" FROM stdin;\n");
        if is_over || is_copy {
            client.batch_execute(&std::mem::take(&mut statements)).await.context(DOING)?;
        }
        match () {
            () if is_over => return Ok(()),
            () if is_copy => copy(client, &line, script).await?,
            // A command of psql's, and a setting that servers before 17 lack.
            () if line.starts_with('\\') || line.starts_with("SET transaction_timeout") => {}
            () => statements.push_str(&line),
        }
    }
}

async fn copy(client: &Client, statement: &str, script: &mut impl BufRead) -> Result<(), Error> {
    let (mut rows, mut chunk) = (pin!(client.copy_in(statement).await.context(DOING)?), Vec::new());
    loop {
        let start = chunk.len();
        if script.read_until(b'\n', &mut chunk).context(DOING)? == 0 {
            return Err(Error::new(format!("{DOING}: it ends within a table")));
        }
        let is_over = chunk[start..] == *b"\\.\n";
        if is_over {
            chunk.truncate(start);
        }
        if is_over || chunk.len() >= CHUNK {
            rows.send(Cursor::new(std::mem::take(&mut chunk))).await.context(DOING)?;
        }
        if is_over {
            return rows.finish().await.map(drop).context(DOING);
        }
    }
}
