//! `doorstep backup`, `restore` and `after-restore`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use clap::Args;
use diesel_async::{AnsiTransactionManager, TransactionManager};
use secrecy::SecretString;
use tempfile::NamedTempFile;

use super::operator::at_this_terminal;
use super::{IfMissing, confirm, require_database, say};
use crate::config::Settings;
use crate::crypto::key_file;
use crate::error::{Context, Error};
use crate::flows::admin::restore::{self, Plan};
use crate::rules::Core;
use crate::store::Connection;
use crate::store::backup::counters::{self, Marks};
use crate::store::backup::{self, Archive};
use crate::store::embedded::{EmbeddedPostgres, IfRunning};
use crate::store::postgres::checkup;
use crate::system::clock::SystemClock;

const WHAT_HAS_ENDED: &str = "\
Everyone is signed out. All tokens, service keys, mailed links and invitations have ended, and new ids start far ahead.
What is left to you:
  Make new service keys, with `doorstep service-keys create`.
  Repeat the locks, deletions, changes of role and new app secrets from after the backup.
  Tell your users that passwords and second factors are as they were at the backup.";

#[derive(Args)]
pub struct Backup {
    /// The file to write, which only you can read
    file: PathBuf,
    /// Replace the file if it exists
    #[arg(long, short)]
    yes: bool,
}

#[derive(Args)]
pub struct Restore {
    /// From `doorstep backup`, or from `pg_dump --format=custom`
    file: PathBuf,
    /// Sign nobody out. Only for a backup that was taken with the site stopped, which has stayed stopped
    #[arg(long = "move")]
    is_a_move: bool,
    #[command(flatten)]
    common: AfterRestore,
}

#[derive(Args)]
pub struct AfterRestore {
    /// Do not ask first
    #[arg(long, short)]
    yes: bool,
    /// Go on without the secret key that the backup was made with
    #[arg(long)]
    lost_key: bool,
}

/// It does not migrate, so it can be run before an upgrade.
pub async fn backup(settings: &Settings, Backup { file, yes }: Backup) -> Result<(), Error> {
    let doing = format!("cannot write {}", file.display());
    if file.exists() && !file.is_file() {
        return Err(Error::new(format!("{doing}: it is not a file; name one, like doorstep.dump")));
    }
    if file.parent().is_some_and(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
        return Err(Error::new(format!("{doing}: its folder does not exist")));
    }
    if file.exists() && !yes {
        return Err(Error::new(format!("{doing}: it exists already; --yes replaces it")));
    }
    require_database(settings, IfMissing::Refuse)?;
    let (url, _postgres) = EmbeddedPostgres::unless_external(settings, IfRunning::Join).await?;
    let conn = &mut checkup::connect(&url, settings).await?;
    let accounts = present_accounts(conn).await?;

    // It gets its name last, since part of a backup would pass for all of it.
    let folder = file.parent().unwrap_or(&file);
    let draft = NamedTempFile::with_prefix_in("partial-backup-", folder).context(&doing)?;
    backup::dump(conn, &url, settings, draft.reopen().context(&doing)?).await?;
    draft.as_file().sync_all().context(&doing)?;
    draft.persist(&file).context(&doing)?;

    let key = match settings.secret_keys.is_empty() {
        true => format!("the file {}", key_file::path(&settings.data_dir()?).display()),
        false => "`secret_keys`".into(),
    };
    say(&format!("Wrote {} to {}.", count(accounts), file.display()));
    say(&format!(
        "A restore also needs {key}. Keep that in another place: together they let anyone in."
    ));
    Ok(())
}

pub async fn restore(settings: Settings, arguments: Restore) -> Result<(), Error> {
    let new_key = missing_key_file(&settings)?;
    let accounts = replace_all(settings, &arguments).await.map_err(|error| {
        new_key.as_ref().map(std::fs::remove_file);
        Error::new(format!("nothing was restored: {error}"))
    })?;
    say(&format!("Restored {} from {}.", count(accounts), arguments.file.display()));
    say(if arguments.is_a_move { "Everyone is still signed in." } else { WHAT_HAS_ENDED });
    if let Some(path) = new_key {
        let path = path.display();
        say(&format!(
            "There was no secret key, so {path} is new. If you have the old site's, copy it over that before you start."
        ));
    }
    Ok(())
}

async fn replace_all(
    settings: Settings,
    Restore { file, is_a_move, common }: &Restore,
) -> Result<i64, Error> {
    let archive = Archive::open(file, &settings)?;
    let (url, _postgres) = EmbeddedPostgres::unless_external(&settings, IfRunning::Refuse).await?;
    let mut conn = checkup::connect(&url, &settings).await?;
    require_no_server(&mut conn).await?;
    let present = backup::count_accounts(&mut conn).await?;
    if let Some(accounts @ 1..) = present.filter(|_| !common.yes) {
        let loss = format!("replace the {} that the database holds now", count(accounts));
        match io::stdin().is_terminal() {
            true => confirm(&format!("This will {loss}. Go on?"), "you said no")?,
            false => return Err(Error::new(format!("add --yes to {loss}"))),
        }
        require_no_server(&mut conn).await?;
    }
    let marks =
        if present.is_some() { counters::marks(&mut conn).await? } else { Marks::default() };
    drop(conn);

    let core = &core(settings, &url)?;
    let loaded = backup::load(&archive, &url, &core.settings).await?;
    let plan = Plan { is_a_move: *is_a_move, has_lost_the_key: common.lost_key, marks };
    restore::finish(core, &at_this_terminal(), loaded, plan).await
}

pub async fn after_restore(
    settings: Settings,
    AfterRestore { yes, lost_key }: AfterRestore,
) -> Result<(), Error> {
    require_database(&settings, IfMissing::Refuse)?;
    let (url, _postgres) = EmbeddedPostgres::unless_external(&settings, IfRunning::Join).await?;
    let mut conn = checkup::connect(&url, &settings).await?;
    present_accounts(&mut conn).await?;
    if !yes && io::stdin().is_terminal() {
        confirm("Sign everyone out, and end all tokens and service keys?", "nothing was changed")?;
    }
    AnsiTransactionManager::begin_transaction(&mut conn).await?;
    let plan = Plan { is_a_move: false, has_lost_the_key: lost_key, marks: Marks::default() };
    let new_key = missing_key_file(&settings)?;
    let finished = restore::finish(&core(settings, &url)?, &at_this_terminal(), conn, plan).await;
    finished.map_err(|error| {
        new_key.map(std::fs::remove_file);
        Error::new(format!("nothing was changed: {error}"))
    })?;
    say(WHAT_HAS_ENDED);
    Ok(())
}

/// A command that fails removes the key that it made here, which would pass for the right one.
fn missing_key_file(settings: &Settings) -> Result<Option<PathBuf>, Error> {
    Ok(match settings.secret_keys.is_empty() {
        true => Some(key_file::path(&settings.data_dir()?)).filter(|path| !path.exists()),
        false => None,
    })
}

/// The connections of a server that has just stopped take a moment to close.
async fn require_no_server(conn: &mut Connection) -> Result<(), Error> {
    for _ in 0..20 {
        if !backup::has_other_doorsteps(conn).await? {
            return Ok(());
        }
        tokio::time::sleep(Duration::from_millis(100)).await;
    }
    Err(Error::new(
        "another Doorstep is running on this database. Stop every node, and any pooler that keeps their connections open",
    ))
}

async fn present_accounts(conn: &mut Connection) -> Result<i64, Error> {
    let none = || Error::new("the database has no tables of Doorstep; check `database_url`");
    backup::count_accounts(conn).await?.ok_or_else(none)
}

fn core(settings: Settings, url: &SecretString) -> Result<Core, Error> {
    Core::unconnected(settings, url, Arc::new(SystemClock), Default::default())
}

fn count(accounts: i64) -> String {
    if accounts == 1 { "1 account".into() } else { format!("{accounts} accounts") }
}
