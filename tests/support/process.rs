//! The real binary, run in a folder of its own.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Output};
use std::sync::LazyLock;

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use tempfile::TempDir;

use super::{Browser, Mail, eventually};

/// In memory if possible, since each database is hundreds of files. Not `TMPDIR`: when the tests
/// run as root, Postgres's user has to get in.
pub static SCRATCH: LazyLock<&str> = LazyLock::new(|| {
    // A container's is often tiny, or may not hold programs.
    #[cfg(target_os = "linux")]
    if let Ok(memory) = nix::sys::statvfs::statvfs("/dev/shm")
        && memory.blocks_available() * memory.fragment_size() >= 2 << 30
        && !memory.flags().contains(nix::sys::statvfs::FsFlags::ST_NOEXEC)
    {
        return "/dev/shm";
    }
    "/tmp"
});

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        let folder = TempDir::with_prefix_in("doorstep-test-", *SCRATCH).unwrap();
        fs::set_permissions(&folder, std::os::unix::fs::PermissionsExt::from_mode(0o755)).unwrap();
        Self(folder)
    }

    pub fn join(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.join(name)).unwrap_or_default()
    }

    pub fn command(&self, variables: &[(&str, &str)]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_doorstep"));
        command.current_dir(&self.0).env_clear().env("PATH", std::env::var_os("PATH").unwrap());
        command.env("DOORSTEP_DATA_DIR", "data").env("PORT", "0").env("RUST_BACKTRACE", "1");
        // Other tests may be keeping every core busy.
        command.env("DOORSTEP_LIMITS__DATABASE_TIMEOUT", "30s");
        command.envs(variables.iter().copied());
        command
    }

    pub async fn run(&self, arguments: &[&str], variables: &[(&str, &str)]) -> Output {
        let mut command = self.command(variables);
        command.args(arguments);
        tokio::task::spawn_blocking(move || command.output().unwrap()).await.unwrap()
    }

    /// Runs a command that must fail with one line, and returns the line.
    pub async fn complaint(&self, arguments: &[&str], variables: &[(&str, &str)]) -> String {
        let output = self.run(arguments, &[variables, &[("RUST_LOG", "error")]].concat()).await;
        let complaint = String::from_utf8(output.stderr).unwrap();
        assert_eq!((output.status.code(), complaint.lines().count()), (Some(1), 1), "{complaint}");
        complaint
    }

    pub async fn serve(&self, variables: &[(&str, &str)]) -> Server {
        let mut command = self.command(&[&[("DOORSTEP_PASSWORDS__COST", "4")], variables].concat());
        command.stdout(File::create(self.join("stdout")).unwrap());
        command.stderr(File::create(self.join("stderr")).unwrap());
        let mut server = Server { child: command.spawn().unwrap(), url: String::new() };
        server.url = eventually("the server to start", async || {
            assert!(server.child.try_wait().unwrap().is_none(), "{}", self.read("stderr"));
            let banner = self.read("stdout");
            let url = banner.lines().find_map(|line| line.trim().strip_prefix("Site"))?;
            Some(url.trim().trim_end_matches('/').to_owned())
        })
        .await;
        server
    }

    /// Takes the oldest mail out of the mail folder, waiting for one if need be.
    pub async fn mail(&self) -> Mail {
        eventually("a mail", async || {
            let files = fs::read_dir(self.join("data/mail")).ok()?.map(|file| file.unwrap().path());
            let file = files.filter(|file| file.extension().is_some_and(|e| e == "eml")).min()?;
            let mail = Mail::parse(fs::read_to_string(&file).unwrap());
            fs::remove_file(file).unwrap();
            Some(mail).filter(|mail| !mail.is_about_a_device())
        })
        .await
    }

    /// Of the embedded Postgres, while it runs.
    pub fn database_url(&self) -> String {
        let lock_file = self.read("data/postgres/data/postmaster.pid");
        format!("postgres://doorstep@/postgres?host={}", lock_file.lines().nth(4).unwrap())
    }

    /// The embedded Postgres, while it runs.
    pub fn postgres_pid(&self) -> Option<Pid> {
        let pid = self.read("data/postgres/data/postmaster.pid").lines().next()?.parse().ok()?;
        Some(Pid::from_raw(pid))
    }
}

pub struct Server {
    child: Child,
    pub url: String,
}

impl Server {
    pub fn browser(&self) -> Browser {
        Browser::new(&self.url)
    }

    pub async fn connect(&self) -> std::io::Result<tokio::net::TcpStream> {
        let port = self.url.rsplit(':').next().unwrap();
        tokio::net::TcpStream::connect(format!("127.0.0.1:{port}")).await
    }

    pub fn signal(&mut self, signal: Signal) {
        if self.child.try_wait().unwrap().is_none() {
            kill(Pid::from_raw(self.child.id().cast_signed()), signal).unwrap();
        }
    }

    pub async fn exit(&mut self) -> ExitStatus {
        eventually("the server to end", async || self.child.try_wait().unwrap()).await
    }

    pub fn stop(&mut self, signal: Signal) -> ExitStatus {
        self.signal(signal);
        self.child.wait().unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.stop(Signal::SIGTERM);
    }
}
