//! One Postgres for the whole run, and a database in it for each test.

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{LazyLock, Mutex};

use doorstep::{Config, Doorstep};
use tempfile::TempDir;
use tokio_postgres::{NoTls, SimpleQueryMessage};

use super::process::SCRATCH;
use super::{Folder, KEY};

/// Doorstep's own embedded Postgres serves the tests.
static CLUSTER: Mutex<Option<(Doorstep, TempDir)>> = Mutex::new(None);

const SETTINGS: [&str; 4] =
    ["fsync = off", "full_page_writes = off", "autovacuum = off", "max_connections = 250"];

static ADMIN_URL: LazyLock<String> = LazyLock::new(|| {
    on_own_thread(async || {
        let folder = TempDir::with_prefix_in("doorstep-test-", *SCRATCH).unwrap();
        let start = async || {
            let config = Config::from_toml(&format!("data_dir = {:?}", folder.path())).unwrap();
            Doorstep::start(config).await.unwrap_or_else(|error| panic!("{error}"))
        };
        let untuned = start().await;
        let url = untuned.database_url().to_owned();
        for setting in SETTINGS {
            sql(&url, &format!("ALTER SYSTEM SET {setting}")).await;
        }
        // The number of connections changes only with a restart.
        drop(untuned);
        let doorstep = start().await;
        *CLUSTER.lock().unwrap() = Some((doorstep, folder));
        // SAFETY: `stop` is a plain function, which lives as long as the process.
        unsafe { nix::libc::atexit(stop) };
        url
    })
});

/// Migrated once, and copied for each site.
static TEMPLATE: LazyLock<String> = LazyLock::new(|| {
    on_own_thread(async || {
        let database = std::mem::ManuallyDrop::new(Database::create().await);
        let variables = [("DATABASE_URL", &*database.url()), ("DOORSTEP_SECRET_KEYS", KEY)];
        assert!(Folder::new().run(&["migrate"], &variables).await.status.success());
        sql(&database.url(), "DELETE FROM doorstep.realms").await;
        // A smaller catalogue is copied sooner. Vacuuming our own tables would change their plans.
        let catalogue = "SELECT schemaname || '.' || tablename FROM pg_tables
                         WHERE schemaname <> 'doorstep' AND tablespace IS NULL";
        let tables = sql(&database.url(), catalogue).await.join(", ");
        sql(&database.url(), &format!("VACUUM FULL {tables}")).await;
        database.name.clone()
    })
});

/// Since version 15, Postgres copies through its log unless it is told otherwise, which is slower.
static STRATEGY: LazyLock<&str> = LazyLock::new(|| {
    let version = on_own_thread(async || as_admin("SHOW server_version_num").await.concat());
    if version.parse::<u32>().unwrap() >= 150_000 { "STRATEGY file_copy" } else { "" }
});

/// Statics are never dropped, and the test harness has no hook for the end of the run.
extern "C" fn stop() {
    let _ = std::thread::spawn(|| drop(CLUSTER.lock().unwrap().take())).join();
}

fn on_own_thread<T: Send>(work: impl AsyncFnOnce() -> T + Send) -> T {
    let run = || actix_web::rt::System::new().block_on(work());
    std::thread::scope(|scope| scope.spawn(run).join().unwrap())
}

pub struct Database {
    pub name: String,
}

impl Database {
    pub async fn create() -> Self {
        Self::copy_of("template1").await
    }

    pub async fn migrated() -> Self {
        Self::copy_of(&TEMPLATE).await
    }

    async fn copy_of(template: &str) -> Self {
        static NEXT: AtomicU32 = AtomicU32::new(0);
        let name = format!("test_{}", NEXT.fetch_add(1, Ordering::Relaxed));
        as_admin(&format!("CREATE DATABASE {name} TEMPLATE {template} {}", *STRATEGY)).await;
        Self { name }
    }

    pub fn url(&self) -> String {
        format!("{}{}", ADMIN_URL.strip_suffix("postgres").unwrap(), self.name)
    }

    /// As plain SQL that any version of Postgres takes.
    pub async fn dump(&self) -> String {
        let folder = as_admin("SELECT setting FROM pg_config WHERE name = 'BINDIR'").await.concat();
        let mut command = std::process::Command::new(format!("{folder}/pg_dump"));
        command.args(["--schema=doorstep", "--no-owner", "--rows-per-insert=100", &self.url()]);
        let dump = String::from_utf8(command.output().unwrap().stdout).unwrap();
        let is_noise = |line: &str| {
            line.is_empty() || ["--", "SET ", "\\"].iter().any(|start| line.starts_with(start))
        };
        dump.lines().filter(|line| !is_noise(line)).flat_map(|line| [line, "\n"]).collect()
    }
}

impl Drop for Database {
    fn drop(&mut self) {
        let statement = format!("DROP DATABASE {} WITH (FORCE)", self.name);
        on_own_thread(async || as_admin(&statement).await);
    }
}

pub async fn as_admin(statement: &str) -> Vec<String> {
    sql(&ADMIN_URL, statement).await
}

pub async fn sql(url: &str, statement: &str) -> Vec<String> {
    try_sql(url, statement).await.unwrap_or_else(|error| panic!("{statement}: {error:?}"))
}

/// The first column of each row, as text.
pub async fn try_sql(url: &str, statement: &str) -> Result<Vec<String>, tokio_postgres::Error> {
    let (client, connection) = tokio_postgres::connect(url, NoTls).await?;
    tokio::spawn(connection);
    let first_column = |message| match message {
        SimpleQueryMessage::Row(row) => Some(row.get(0).unwrap_or("NULL").to_owned()),
        _ => None,
    };
    Ok(client.simple_query(statement).await?.into_iter().filter_map(first_column).collect())
}
