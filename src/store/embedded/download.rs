//! Fetches a fixed version of Postgres, for a machine that has none.

use std::env::consts::ARCH;
use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use data_encoding::HEXLOWER;
use secrecy::ExposeSecret;
use sha2::{Digest, Sha256};

use crate::config;
use crate::error::{Context, Error};

pub const MAJOR: u32 = 17;
const VERSION: &str = "17.10.0";
const RELEASES: &str = "https://github.com/theseus-rs/postgresql-binaries/releases/download";
const SILENCE_LIMIT: Duration = Duration::from_secs(30);

const SYSTEM: &str = if cfg!(target_os = "macos") {
    "apple-darwin"
} else if cfg!(target_env = "musl") {
    "unknown-linux-musl"
} else {
    "unknown-linux-gnu"
};

fn build_name() -> String {
    format!("postgresql-{VERSION}-{ARCH}-{SYSTEM}")
}

fn install_dir(data_dir: &Path) -> PathBuf {
    data_dir.join(format!("postgresql-{MAJOR}"))
}

pub fn bin_dir(data_dir: &Path) -> PathBuf {
    install_dir(data_dir).join("bin")
}

pub fn fetch(data_dir: &Path, settings: &config::Postgres) -> Result<(), Error> {
    if install_dir(data_dir).exists() {
        return Ok(());
    }
    let releases = settings.mirror.as_ref().map_or(RELEASES, ExposeSecret::expose_secret);
    let releases = releases.trim_end_matches('/');
    let url = format!("{releases}/{VERSION}/{}.tar.gz", build_name());
    tracing::info!("downloading Postgres {VERSION}");

    let expected = match &settings.sha256 {
        Some(pinned) => pinned.clone(),
        None => String::from_utf8_lossy(&get(&format!("{url}.sha256"))?).into_owned(),
    };
    let archive = get(&url)?;
    let actual = HEXLOWER.encode(&Sha256::digest(&archive));
    if !expected.split_whitespace().any(|word| word.eq_ignore_ascii_case(&actual)) {
        return Err(Error::new(format!("the download has the wrong SHA-256 ({actual})")));
    }
    unpack(&archive, data_dir).context("cannot unpack the download")
}

fn get(url: &str) -> Result<Vec<u8>, Error> {
    let download = async {
        let client = reqwest::Client::builder()
            .connect_timeout(SILENCE_LIMIT)
            .read_timeout(SILENCE_LIMIT)
            .build()?;
        client.get(url).send().await?.error_for_status()?.bytes().await
    };
    let body = tokio::runtime::Handle::current().block_on(download);
    // A mirror's URL may hold a password.
    Ok(body.map_err(reqwest::Error::without_url).context("the download failed")?.into())
}

fn unpack(archive: &[u8], data_dir: &Path) -> std::io::Result<()> {
    let staging = tempfile::tempdir_in(data_dir)?;
    tar::Archive::new(flate2::read::GzDecoder::new(archive)).unpack(staging.path())?;
    let build = staging.path().join(build_name());
    fs::set_permissions(&build, Permissions::from_mode(0o755))?;
    fs::rename(build, install_dir(data_dir))
}
