//! Finds and runs `pg_dump` and `pg_restore`.

use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use crate::config::Settings;
use crate::error::Error;
use crate::store::embedded::{install_command, program_folders};

/// It refuses a newer server. The oldest that will do writes an archive that most others can read.
pub fn pg_dump(settings: &Settings, server_major: u32) -> Result<PathBuf, Error> {
    let usable = find("pg_dump", settings).into_iter().filter(|(major, _)| *major >= server_major);
    let (_, path) = usable
        .min_by_key(|(major, _)| *major)
        .ok_or_else(|| missing(&format!("pg_dump {server_major} or later")))?;
    Ok(path)
}

/// The newest, which reads the archives of all before it.
pub fn pg_restore(settings: &Settings) -> Result<PathBuf, Error> {
    let newest = find("pg_restore", settings).into_iter().rev().max_by_key(|(major, _)| *major);
    Ok(newest.ok_or_else(|| missing("pg_restore"))?.1)
}

fn missing(what: &str) -> Error {
    Error::new(format!(
        "need {what}: install it (`{}`), or set `postgres.bin_dir`",
        install_command()
    ))
}

fn find(name: &str, settings: &Settings) -> Vec<(u32, PathBuf)> {
    let with_version = |folder: PathBuf| {
        let path = folder.join(name);
        // "pg_dump (PostgreSQL) 15.4 (Debian 15.4-1)"
        let text = String::from_utf8(command(&path).arg("--version").output().ok()?.stdout).ok()?;
        let major = text.split_whitespace().nth(2)?.split(|c: char| !c.is_ascii_digit()).next()?;
        Some((major.parse().ok()?, path))
    };
    program_folders(settings).into_iter().filter_map(with_version).collect()
}

/// Without the `PG…` variables, which are not about the embedded database.
pub fn command(program: &Path) -> Command {
    let mut command = Command::new(program);
    for (name, _) in
        std::env::vars_os().filter(|(name, _)| name.as_encoded_bytes().starts_with(b"PG"))
    {
        command.env_remove(name);
    }
    command.stdin(Stdio::null()).stderr(Stdio::piped());
    command
}

pub fn check(name: &str, output: &Output) -> Result<(), Error> {
    match String::from_utf8_lossy(&output.stderr).trim() {
        _ if output.status.success() => Ok(()),
        "" => Err(Error::new(format!("{name} ended with {}", output.status))),
        complaint => Err(Error::new(complaint)),
    }
}
