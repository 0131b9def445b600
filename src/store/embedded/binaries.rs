//! Finds Postgres programs that can open the data.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use super::cluster::Cluster;
use super::download;
use crate::config::{self, bad_setting};
use crate::error::Error;

const OLDEST_MAJOR: u32 = 13;

/// Folders whose children hold a `bin` folder: Debian, Red Hat, Homebrew, Postgres.app, Alpine.
const INSTALL_ROOTS: [&str; 6] = [
    "/usr/lib/postgresql",
    "/usr",
    "/opt/homebrew/opt",
    "/usr/local/opt",
    "/Applications/Postgres.app/Contents/Versions",
    "/usr/libexec",
];

pub fn locate(cluster: &Cluster, settings: &config::Postgres) -> Result<PathBuf, Error> {
    let needed = cluster.major_version();
    let wanted = needed.map_or(format!("Postgres {OLDEST_MAJOR} or later"), |major| {
        format!("Postgres {major}, which wrote the data")
    });
    let fits = |bin_dir: &Path| {
        major_version(cluster, bin_dir)
            .is_some_and(|major| needed.map_or(major >= OLDEST_MAJOR, |needed| major == needed))
    };

    if let Some(named) = &settings.bin_dir {
        let bin_dir = std::path::absolute(named).ok().filter(|bin_dir| fits(bin_dir));
        return bin_dir.ok_or_else(|| {
            bad_setting(
                "postgres.bin_dir",
                format!("it holds no {wanted}{}", complaint(cluster, named)),
            )
        });
    }
    let downloaded = download::bin_dir(&cluster.data_dir);
    // Whoever names a mirror wants that build, whatever is installed.
    let installed = settings.mirror.is_none().then(installed).unwrap_or_default();
    if let Some(found) = [downloaded.clone()].into_iter().chain(installed).find(|dir| fits(dir)) {
        return Ok(found);
    }

    let cause = if needed.is_some_and(|major| major != download::MAJOR) {
        "it is not installed".to_owned()
    } else {
        match download::fetch(&cluster.data_dir, settings) {
            Ok(()) if fits(&downloaded) => return Ok(downloaded),
            Ok(()) => format!(
                "the downloaded build does not run on this system{}",
                complaint(cluster, &downloaded)
            ),
            Err(error) => error.to_string(),
        }
    };
    Err(Error::new(format!(
        "need {wanted}: {cause}; install it (`{}`) or set `database_url`",
        install_command()
    )))
}

/// Where `pg_dump` and the like may be.
pub fn program_folders(settings: &config::Settings) -> Vec<PathBuf> {
    let downloaded = settings.data_dir().ok().map(|folder| download::bin_dir(&folder));
    settings.postgres.bin_dir.clone().into_iter().chain(downloaded).chain(installed()).collect()
}

fn installed() -> Vec<PathBuf> {
    let on_path = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect::<Vec<_>>();
    let from_pg_config = Command::new("pg_config").arg("--bindir").output().ok();
    let from_pg_config =
        from_pg_config.map(|output| String::from_utf8_lossy(&output.stdout).trim().into());
    let mut in_roots: Vec<PathBuf> = INSTALL_ROOTS
        .into_iter()
        .flat_map(|root| fs::read_dir(root).into_iter().flatten().flatten())
        .flat_map(|entry| [entry.path().join("bin"), entry.path()])
        .collect();
    in_roots.sort_by(|a, b| b.cmp(a));
    let all = on_path.into_iter().chain(from_pg_config).chain(in_roots);
    all.filter(|dir| dir.is_absolute()).collect()
}

/// Runs the program as its user will, so one with missing libraries or rights is passed over.
fn major_version(cluster: &Cluster, bin_dir: &Path) -> Option<u32> {
    if !bin_dir.join("initdb").is_file() {
        return None;
    }
    let output = cluster.owner.command(bin_dir.join("postgres")).arg("--version").output().ok()?;
    // "postgres (PostgreSQL) 15.4 (Debian 15.4-1)"
    let text = String::from_utf8(output.stdout).ok()?;
    text.split_whitespace().nth(2)?.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

/// What the system says on trying to run it, such as which library is missing.
fn complaint(cluster: &Cluster, bin_dir: &Path) -> String {
    match cluster.owner.command(bin_dir.join("postgres")).arg("--version").output() {
        Ok(output) if output.stderr.is_empty() => String::new(),
        Ok(output) => format!(" ({})", String::from_utf8_lossy(&output.stderr).trim()),
        Err(error) => format!(" ({error})"),
    }
}

pub fn install_command() -> &'static str {
    [
        ("/etc/debian_version", "apt install postgresql"),
        ("/etc/redhat-release", "dnf install postgresql-server"),
        ("/etc/alpine-release", "apk add postgresql"),
        ("/etc/arch-release", "pacman -S postgresql"),
    ]
    .into_iter()
    .find(|(marker, _)| Path::new(marker).exists())
    .map_or("brew install postgresql", |(_, command)| command)
}
