//! Backups, which are archives of `pg_dump` that hold the schema `doorstep`.

pub mod counters;
mod load;
mod programs;

use std::path::{Path, PathBuf};
use std::process::Stdio;

use diesel::dsl::sql;
use diesel::sql_types::{BigInt, Bool, Integer};
use diesel_async::{RunQueryDsl, SimpleAsyncConnection};
use secrecy::{ExposeSecret, SecretString};

pub use self::load::load;
use super::Connection;
use super::postgres::options::{Environment, OF_THE_PROCESS, Options};
use crate::config::Settings;
use crate::error::{Context, Error};

/// Writes the archive to `out`, as of one moment. It does not disturb a running server.
pub async fn dump(
    conn: &mut Connection,
    url: &SecretString,
    settings: &Settings,
    out: std::fs::File,
) -> Result<(), Error> {
    let server = sql::<Integer>("current_setting('server_version_num')::int / 10000");
    let server: i32 = diesel::select(server).get_result(conn).await?;
    let mut command = programs::command(&programs::pg_dump(settings, server.unsigned_abs())?);
    let environment: Environment =
        if settings.database_url.is_some() { OF_THE_PROCESS } else { |_| None };
    let options = Options::read(url.expose_secret(), environment)?;
    if settings.database_url.is_some() {
        command.envs(std::env::vars_os());
    }
    command.envs(options.get("password").map(|password| ("PGPASSWORD", password)));
    command.args(["--schema=doorstep", "--format=custom", "--encoding=UTF8", "--no-password"]);
    let output = command.arg("--dbname").arg(options.for_libpq()).stdout(out).output();
    programs::check("pg_dump", &output.context("cannot run pg_dump")?)
}

/// A file that `pg_restore` takes for an archive with our tables in it.
pub struct Archive {
    path: PathBuf,
    pg_restore: PathBuf,
}

impl Archive {
    pub fn open(path: &Path, settings: &Settings) -> Result<Self, Error> {
        let name = path.display();
        std::fs::metadata(path).context(format!("cannot read {name}"))?;
        let path = std::path::absolute(path).context(format!("cannot read {name}"))?;
        let archive = Self { path, pg_restore: programs::pg_restore(settings)? };
        let listing = archive.command().arg("--list").output().context("cannot run pg_restore")?;
        programs::check("pg_restore", &listing).map_err(|cause| {
            Error::new(format!("{name} is not a backup of Doorstep, or is cut off ({cause})"))
        })?;
        let contents = String::from_utf8_lossy(&listing.stdout);
        let wanted = [
            "TABLE doorstep accounts ",
            "TABLE DATA doorstep accounts ",
            "TABLE DATA doorstep __diesel_schema_migrations ",
        ];
        match wanted.iter().all(|entry| contents.contains(entry)) {
            true => Ok(archive),
            false => Err(Error::new(format!(
                "{name} is not a backup of Doorstep: it lacks the schema `doorstep` or its data"
            ))),
        }
    }

    fn command(&self) -> std::process::Command {
        let mut command = programs::command(&self.pg_restore);
        command.stdout(Stdio::piped()).arg(&self.path);
        command
    }
}

/// For a database that may not be migrated.
pub async fn has_table(conn: &mut Connection, name: &'static str) -> Result<bool, Error> {
    let exists = sql::<Bool>(&format!("to_regclass('doorstep.{name}') IS NOT NULL"));
    Ok(diesel::select(exists).get_result(conn).await?)
}

/// `None` if the database has none of our tables.
pub async fn count_accounts(conn: &mut Connection) -> Result<Option<i64>, Error> {
    if !has_table(conn, "accounts").await? {
        return Ok(None);
    }
    let count = sql::<BigInt>("(SELECT count(*) FROM doorstep.accounts)");
    Ok(Some(diesel::select(count).get_result(conn).await?))
}

/// A server looks at its outbox every second, so it always has a connection open.
pub async fn has_other_doorsteps(conn: &mut Connection) -> Result<bool, Error> {
    let others = sql::<Bool>(
        r#"EXISTS (SELECT FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()
            AND (application_name IN ('doorstep', current_setting('application_name')) OR query LIKE '%"doorstep"."%'))"#,
    );
    Ok(diesel::select(others).get_result(conn).await?)
}

/// Ends the credentials that belong to no account, and so are in no revocation of one.
pub async fn end_ownerless_credentials(conn: &mut Connection) -> Result<(), Error> {
    let end = "DELETE FROM doorstep.app_tokens;
        DELETE FROM doorstep.app_grants;
        DELETE FROM doorstep.device_requests;
        DELETE FROM doorstep.service_keys;
        DELETE FROM doorstep.tokens WHERE account_id IS NULL";
    Ok(conn.batch_execute(end).await?)
}
