//! Keeps Postgres running for exactly as long as this process wants it.

use std::path::{Path, PathBuf};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use super::cluster::Cluster;
use super::{leftovers, poll};
use crate::error::{Context, Error};

/// Recovery after a crash replays the log, which can take a while.
const START_PATIENCE: Duration = Duration::from_secs(120);
/// The workers of a killed server need a moment to notice and let go of the data.
const START_ATTEMPTS: u32 = 5;
const PAUSE: Duration = Duration::from_millis(250);

/// Waits on a pipe from us, which closes however we die, `kill -9` included.
const WATCHDOG: &str = r#"read -r _; kill -INT "$0""#;

pub struct Supervisor {
    stop: Sender<()>,
    thread: Option<JoinHandle<()>>,
}

impl Supervisor {
    pub fn start(cluster: Cluster, bin_dir: PathBuf) -> Result<Self, Error> {
        let server = Server::start(&cluster, &bin_dir)?;
        let (stop, stopped) = mpsc::channel();
        let thread = thread::spawn(move || supervise(server, &cluster, &bin_dir, &stopped));
        Ok(Self { stop, thread: Some(thread) })
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        let _ = self.stop.send(());
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

fn supervise(server: Server, cluster: &Cluster, bin_dir: &Path, stopped: &Receiver<()>) {
    let mut server = Some(server);
    while stopped.recv_timeout(PAUSE) == Err(RecvTimeoutError::Timeout) {
        if server.as_mut().is_none_or(Server::has_ended) {
            drop(server.take());
            tracing::warn!("the embedded Postgres has stopped; starting it again");
            server = Server::start(cluster, bin_dir).inspect_err(|e| tracing::error!("{e}")).ok();
        }
    }
    drop(server);
    cluster.remove_outside_socket_dir();
}

/// One run of Postgres, which ends when this is dropped.
struct Server {
    postgres: Child,
    watchdog: Option<Child>,
}

impl Server {
    fn start(cluster: &Cluster, bin_dir: &Path) -> Result<Self, Error> {
        let earlier = cluster.log().metadata().map_or(0, |log| log.len() as usize);
        for _ in 0..START_ATTEMPTS {
            leftovers::clear(cluster);
            let mut server = Self::spawn(cluster, bin_dir).context("cannot start Postgres")?;
            let pid = server.pid().as_raw();
            let came_up = poll(START_PATIENCE, || {
                let is_ready = cluster.recorded_pid() == Some(pid) && cluster.is_ready();
                (is_ready || server.has_ended()).then_some(is_ready)
            });
            match came_up {
                Some(true) => return Ok(server),
                Some(false) => thread::sleep(PAUSE),
                None => break,
            }
        }
        let log = std::fs::read(cluster.log()).unwrap_or_default();
        let log = String::from_utf8_lossy(log.get(earlier..).unwrap_or_default());
        let cause = log.lines().rfind(|line| line.contains("FATAL") || line.contains("PANIC"));
        Err(Error::new(format!(
            "Postgres did not start (see {}): {}",
            cluster.log().display(),
            cause.or(log.lines().last()).unwrap_or("it gave no reason")
        )))
    }

    fn spawn(cluster: &Cluster, bin_dir: &Path) -> std::io::Result<Self> {
        let mut server = Self { postgres: cluster.spawn(bin_dir)?, watchdog: None };
        let mut watchdog = cluster.owner.command("sh");
        watchdog.args(["-c", WATCHDOG]).arg(server.pid().to_string());
        watchdog.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        server.watchdog = Some(watchdog.spawn()?);
        Ok(server)
    }

    fn pid(&self) -> Pid {
        Pid::from_raw(self.postgres.id().cast_signed())
    }

    fn has_ended(&mut self) -> bool {
        !matches!(self.postgres.try_wait(), Ok(None))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // First, so that it never signals a pid that has passed to another process.
        if let Some(mut watchdog) = self.watchdog.take() {
            let _ = watchdog.kill();
            let _ = watchdog.wait();
        }
        if !self.has_ended() {
            // SIGINT is the "fast" shutdown: it ends connections and writes a checkpoint.
            let _ = kill(self.pid(), Signal::SIGINT);
            let _ = self.postgres.wait();
        }
    }
}
