//! The private Postgres that runs in `data_dir` when there is no `database_url`.

mod binaries;
mod cluster;
mod download;
mod leftovers;
mod owner;
mod supervisor;

use std::fs::{File, TryLockError};
use std::path::Path;
use std::time::{Duration, Instant};

use secrecy::SecretString;

#[cfg(feature = "cli")]
pub use self::binaries::{install_command, program_folders};
use self::cluster::Cluster;
use self::supervisor::Supervisor;
use crate::config::{self, Settings};
use crate::error::{Context, Error};
use crate::system::private_files;

/// Long enough for a short command, or a server that is stopping, to let go of the folder.
const LOCK_PATIENCE: Duration = Duration::from_secs(5);

/// What to do when another process runs the database already.
#[derive(Clone, Copy, PartialEq)]
pub enum IfRunning {
    /// For a server, whose database must not stop when some other process does.
    Refuse,
    /// For a command that is over in a moment.
    Join,
}

/// Stops Postgres when dropped, if this process started it.
pub struct EmbeddedPostgres {
    url: SecretString,
    // In this order, so that the lock outlasts the server.
    _supervisor: Option<Supervisor>,
    _lock: File,
}

impl EmbeddedPostgres {
    /// The URL of the database to use, and what keeps that running if it is ours.
    pub async fn unless_external(
        settings: &Settings,
        if_running: IfRunning,
    ) -> Result<(SecretString, Option<Self>), Error> {
        if let Some(url) = &settings.database_url {
            return Ok((url.clone(), None));
        }
        let postgres = Self::start(settings, if_running).await?;
        Ok((postgres.url.clone(), Some(postgres)))
    }

    pub fn exists_in(data_dir: &Path) -> bool {
        Cluster::in_folder(data_dir).is_ok_and(|cluster| cluster.major_version().is_some())
    }

    async fn start(settings: &Settings, if_running: IfRunning) -> Result<Self, Error> {
        let (data_dir, settings) = (settings.data_dir()?, settings.postgres.clone());
        tokio::task::spawn_blocking(move || Self::start_blocking(&data_dir, &settings, if_running))
            .await
            .context("cannot start Postgres")?
    }

    fn start_blocking(
        data_dir: &Path,
        settings: &config::Postgres,
        if_running: IfRunning,
    ) -> Result<Self, Error> {
        let doing = format!("cannot use `data_dir` {}", data_dir.display());
        private_files::create_folder(data_dir).context(&doing)?;
        let cluster = Cluster::in_folder(&data_dir.canonicalize().context(&doing)?)?;
        let url = cluster.url();
        let lock = File::create(data_dir.join("lock")).context(&doing)?;

        let is_ours = poll(LOCK_PATIENCE, || match lock.try_lock() {
            Ok(()) => Some(Ok(true)),
            Err(TryLockError::Error(error)) => Some(Err(error)),
            Err(TryLockError::WouldBlock) => {
                (if_running == IfRunning::Join && cluster.is_ready()).then_some(Ok(false))
            }
        })
        .ok_or_else(|| Error::new(format!("{doing}: another Doorstep is running there")))?
        .context(&doing)?;

        let mut supervisor = None;
        if is_ours {
            cluster.prepare_folders()?;
            let bin_dir = binaries::locate(&cluster, settings)?;
            cluster.initialise(&bin_dir)?;
            supervisor = Some(Supervisor::start(cluster, bin_dir)?);
        }
        Ok(Self { url, _supervisor: supervisor, _lock: lock })
    }
}

/// Asks until there is an answer, or until `patience` runs out.
fn poll<T>(patience: Duration, mut ask: impl FnMut() -> Option<T>) -> Option<T> {
    let deadline = Instant::now() + patience;
    loop {
        let answer = ask();
        if answer.is_some() || Instant::now() >= deadline {
            return answer;
        }
        std::thread::sleep(Duration::from_millis(20));
    }
}
