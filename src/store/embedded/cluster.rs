//! Where the private Postgres keeps its files, and how they come to be.

use std::fs::{self, File};
use std::os::unix::fs::OpenOptionsExt;
use std::os::unix::net::UnixStream;
use std::path::{Path, PathBuf};
use std::process::Child;

use percent_encoding::{NON_ALPHANUMERIC, percent_encode};
use secrecy::SecretString;

use super::owner::Owner;
use crate::crypto::fingerprint;
use crate::error::{Context, Error};

const SOCKET: &str = ".s.PGSQL.5432";
/// macOS allows 103 bytes in a socket's path, and Linux 107.
const LONGEST_SOCKET_PATH: usize = 103;

pub struct Cluster {
    pub data_dir: PathBuf,
    pub owner: Owner,
    home: PathBuf,
    socket_dir: PathBuf,
}

impl Cluster {
    pub fn in_folder(data_dir: &Path) -> Result<Self, Error> {
        let home = data_dir.join("postgres");
        let name = home.to_string_lossy();
        // Postgres reads the socket folder as a list, with commas and quotes.
        let fits =
            name.len() + 1 + SOCKET.len() <= LONGEST_SOCKET_PATH && !name.contains([',', '"']);
        let socket_dir = match fits {
            true => home.clone(),
            false => format!("/tmp/doorstep-{}", fingerprint(&*name)).into(),
        };
        Ok(Self { data_dir: data_dir.into(), owner: Owner::choose(&home)?, home, socket_dir })
    }

    pub fn url(&self) -> SecretString {
        let folder = self.socket_dir.as_os_str().as_encoded_bytes();
        format!("postgres://doorstep@{}/postgres", percent_encode(folder, NON_ALPHANUMERIC)).into()
    }

    fn data(&self) -> PathBuf {
        self.home.join("data")
    }

    pub fn log(&self) -> PathBuf {
        self.data_dir.join("postgres.log")
    }

    /// The files in which a running server claims the data and the socket.
    pub fn claims(&self) -> [PathBuf; 2] {
        [self.data().join("postmaster.pid"), self.socket_dir.join(format!("{SOCKET}.lock"))]
    }

    /// The major version that wrote the data, if there is any.
    pub fn major_version(&self) -> Option<u32> {
        fs::read_to_string(self.data().join("PG_VERSION")).ok()?.trim().parse().ok()
    }

    /// A line of `postmaster.pid`, counted from one as the Postgres manual does.
    fn pid_file_line(&self, number: usize) -> Option<String> {
        let [pid_file, _] = self.claims();
        Some(fs::read_to_string(pid_file).ok()?.lines().nth(number - 1)?.trim().to_owned())
    }

    pub fn recorded_pid(&self) -> Option<i32> {
        self.pid_file_line(1)?.parse().ok().filter(|&pid| pid > 1)
    }

    pub fn is_listening(&self) -> bool {
        UnixStream::connect(self.socket_dir.join(SOCKET)).is_ok()
    }

    pub fn is_ready(&self) -> bool {
        self.pid_file_line(8).as_deref() == Some("ready") && self.is_listening()
    }

    pub fn prepare_folders(&self) -> Result<(), Error> {
        let doing = format!("cannot use `data_dir` {}", self.data_dir.display());
        self.owner.let_through(&self.data_dir).context(doing)?;
        // The folders' permissions are all that guards the database: it asks for no password.
        [&self.home, &self.socket_dir].into_iter().try_for_each(|folder| {
            self.owner.private_folder(folder).context(format!("cannot use {}", folder.display()))
        })
    }

    pub fn remove_outside_socket_dir(&self) {
        if self.socket_dir != self.home {
            let _ = fs::remove_dir(&self.socket_dir);
        }
    }

    /// Creates the database under another name first, so that a crash leaves no half of one.
    pub fn initialise(&self, bin_dir: &Path) -> Result<(), Error> {
        if self.data().exists() {
            return Ok(());
        }
        let doing = format!("cannot create the database in {}", self.home.display());
        let staging =
            tempfile::Builder::new().prefix("new").tempdir_in(&self.home).context(&doing)?;
        self.owner.private_folder(staging.path()).context(&doing)?;
        let output = self
            .owner
            .command(bin_dir.join("initdb"))
            .args(["--username=doorstep", "--auth=trust", "--encoding=UTF8", "--locale=C", "-D"])
            .arg(staging.path())
            .output()
            .context(&doing)?;
        if !output.status.success() {
            return Err(Error::new(format!(
                "{doing}: {}",
                String::from_utf8_lossy(&output.stderr)
            )));
        }
        fs::rename(staging.path(), self.data()).context(&doing)
    }

    pub fn spawn(&self, bin_dir: &Path) -> std::io::Result<Child> {
        let log = File::options().create(true).append(true).mode(0o600).open(self.log())?;
        self.owner
            .command(bin_dir.join("postgres"))
            .arg("-D")
            .arg(self.data())
            .arg("-k")
            .arg(&self.socket_dir)
            .args(["-p", "5432", "-c", "listen_addresses=", "-c", "log_checkpoints=off"])
            // Otherwise a failed statement is logged with its row, password hash included.
            .args(["-c", "log_error_verbosity=terse"])
            .args(["-c", &format!("shared_buffers={}MB", cache_megabytes())])
            .stdout(log.try_clone()?)
            .stderr(log)
            .spawn()
    }
}

/// An eighth of the machine's memory, within bounds. Postgres touches only what its data fills.
fn cache_megabytes() -> u64 {
    #[cfg(target_os = "linux")]
    if let Ok(system) = nix::sys::sysinfo::sysinfo() {
        return (system.ram_total() >> 23).clamp(128, 1024);
    }
    128
}
