//! Somebody else's server, run for one test.

use std::net::TcpListener;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU16, Ordering};

use nix::sys::signal::{Signal, killpg};
use nix::unistd::Pid;

use super::{Folder, eventually};

/// `.ci/install` puts programs that Debian lacks below this.
pub const TOOLS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target");

/// In a process group of its own, so that its children end with it even when a test panics.
pub struct Program(Child);

impl Program {
    /// Waits until it listens on the port.
    pub async fn start(command: &mut Command, folder: &Folder, port: u16) -> Self {
        let name = command.get_program().to_string_lossy().into_owned();
        let log = std::fs::File::create(folder.join("program.log")).unwrap();
        command.stdout(log.try_clone().unwrap()).stderr(log).process_group(0);
        // Debian keeps servers in /usr/sbin, which is not on every user's path.
        command.env("PATH", format!("{}:/usr/sbin", std::env::var("PATH").unwrap()));
        let child = command.spawn().unwrap_or_else(|error| panic!("cannot run {name}: {error}"));
        let mut program = Self(child);
        eventually(&name, async || {
            assert!(program.0.try_wait().unwrap().is_none(), "{}", folder.read("program.log"));
            tokio::net::TcpStream::connect(("127.0.0.1", port)).await.ok()
        })
        .await;
        program
    }

    /// As Ctrl-C does, and waits for its end.
    pub fn interrupt(mut self) {
        nix::sys::signal::kill(Pid::from_raw(self.0.id().cast_signed()), Signal::SIGINT).unwrap();
        assert!(self.0.wait().unwrap().success());
    }
}

/// Replaces the ports that the manual gives the proxy, the app and Doorstep.
pub fn with_ports(text: &str, free: [u16; 3]) -> String {
    let usual = ["8000", "3000", "8080"];
    // In two steps, since one port may have another's digits in it.
    let marked =
        usual.iter().fold(text.to_owned(), |text, port| text.replace(port, &format!("<{port}>")));
    usual
        .iter()
        .zip(free)
        .fold(marked, |text, (port, free)| text.replace(&format!("<{port}>"), &free.to_string()))
}

impl Drop for Program {
    fn drop(&mut self) {
        let _ = killpg(Pid::from_raw(self.0.id().cast_signed()), Signal::SIGKILL);
        let _ = self.0.wait();
    }
}

/// It lies below those that the system hands out, so no other test takes it before its program has started.
pub fn free_port() -> u16 {
    static NEXT: LazyLock<AtomicU16> =
        LazyLock::new(|| AtomicU16::new(20_000 + (std::process::id() % 100) as u16 * 100));
    let mut untried = std::iter::repeat_with(|| NEXT.fetch_add(1, Ordering::Relaxed)).take(1000);
    untried.find(|&port| TcpListener::bind(("127.0.0.1", port)).is_ok()).unwrap()
}

/// Serves a stand-in for somebody's app on a free port.
pub fn serve(routes: impl Fn(&mut actix_web::web::ServiceConfig) + Clone + Send + 'static) -> u16 {
    let server =
        actix_web::HttpServer::new(move || actix_web::App::new().configure(routes.clone()));
    let server = server.workers(1).disable_signals().bind("127.0.0.1:0").unwrap();
    let port = server.addrs()[0].port();
    tokio::spawn(server.run());
    port
}

/// Runs a program to its end, which has to be a good one, and returns what it printed.
pub async fn run(mut command: Command) -> String {
    let output = tokio::task::spawn_blocking(move || command.output()).await.unwrap().unwrap();
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{printed}");
    printed
}

/// One of the programs that `.ci/install` has from PyPI. It is ended after five minutes.
pub fn from_pypi(name: &str, folder: &Folder) -> Command {
    let mut command = Command::new("timeout");
    command.arg("300").arg(format!("{TOOLS}/python/bin/{name}")).current_dir(folder.join(""));
    command.env("PYTHONPATH", folder.join("")).env("NO_PROXY", "*");
    command
}
