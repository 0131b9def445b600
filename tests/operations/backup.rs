//! `doorstep backup` and `doorstep restore`: that they work, and what they refuse.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use nix::sys::signal::Signal;

use super::embedded::sign_up;
use crate::support::postgres::Database;
use crate::support::*;

pub const OTHER_KEY: &str = "another key that is long enough as well";

/// An operator's folder, and the settings of a Postgres of their own.
pub struct Outside {
    pub folder: Folder,
    pub database: Database,
}

impl Outside {
    pub async fn new() -> Self {
        Self { folder: Folder::new(), database: Database::create().await }
    }

    pub fn file(&self, name: &str) -> String {
        self.folder.join(name).display().to_string()
    }

    pub async fn run(&self, arguments: &[&str]) -> String {
        let variables = [("DATABASE_URL", &*self.database.url()), ("DOORSTEP_SECRET_KEYS", KEY)];
        run(&self.folder, arguments, &variables).await
    }

    pub async fn complaint(&self, arguments: &[&str], key: &str) -> String {
        let variables = [("DATABASE_URL", &*self.database.url()), ("DOORSTEP_SECRET_KEYS", key)];
        self.folder.complaint(arguments, &variables).await
    }

    pub async fn sql(&self, statement: &str) -> Vec<String> {
        postgres::sql(&self.database.url(), statement).await
    }

    /// As an operator does who restores by other means.
    pub async fn pg_restore(&self, file: &str) {
        self.sql("DROP SCHEMA IF EXISTS doorstep CASCADE").await;
        let url = self.database.url();
        tool("pg_restore", &["--no-owner", "--single-transaction", "--dbname", &url, file]).await;
    }
}

/// Runs a command that must succeed, and returns what it printed.
async fn run(folder: &Folder, arguments: &[&str], variables: &[(&str, &str)]) -> String {
    let output = folder.run(arguments, variables).await;
    assert!(output.status.success(), "{arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

async fn tool(name: &str, arguments: &[&str]) {
    let folder = postgres::as_admin("SELECT setting FROM pg_config WHERE name = 'BINDIR'").await;
    let mut command = Command::new(format!("{}/{name}", folder.concat()));
    command.args(arguments);
    program::run(command).await;
}

async fn pg_dump(database: &Database, schema: &str, file: &str) {
    tool("pg_dump", &["--schema", schema, "--format=custom", "--file", file, &database.url()])
        .await;
}

pub fn of_release(version: &str, name: &str) -> String {
    let releases = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/releases");
    fs::read_to_string(releases.join(version).join(name)).unwrap()
}

fn mode(file: impl AsRef<Path>) -> u32 {
    file.as_ref().metadata().unwrap().permissions().mode() & 0o777
}

#[track_caller]
pub fn assert_has(text: &str, words: &str) {
    assert!(text.contains(words), "no {words:?} in: {text}");
}

#[actix_web::test]
async fn the_embedded_postgres_is_backed_up_while_it_serves_and_restored_once_it_has_stopped() {
    let folder = Folder::new();
    let mut server = folder.serve(&[]).await;
    let ada = sign_up(&folder, &server).await;
    assert_has(&run(&folder, &["backup", "site.dump"], &[]).await, "Wrote 1 account");
    assert_eq!(mode(folder.join("site.dump")), 0o600);
    assert_has(&folder.complaint(&["backup", "site.dump"], &[]).await, "--yes replaces it");
    assert_has(&folder.complaint(&["backup", "data", "--yes"], &[]).await, "not a file");

    let restore = ["restore", "site.dump", "--yes"];
    assert_has(&folder.complaint(&restore, &[]).await, "another Doorstep is running");
    assert!(ada.is(ADA).await);
    server.stop(Signal::SIGTERM);

    // It holds nothing encrypted, and still knows its key.
    fs::rename(folder.join("data/secret_key"), folder.join("secret_key")).unwrap();
    assert_has(&folder.complaint(&restore, &[]).await, "Copy the old site's file `secret_key`");
    assert!(!folder.join("data/secret_key").exists());
    fs::rename(folder.join("secret_key"), folder.join("data/secret_key")).unwrap();

    assert_has(&run(&folder, &restore, &[]).await, "Restored 1 account");
    let server = folder.serve(&[]).await;
    assert!(ada.at(&server.url).is_signed_out().await);
    server.browser().sign_in("ada", PASSWORD).await.assert_says(200, "Hello, ada");
}

#[actix_web::test]
async fn backups_of_earlier_releases_go_into_either_postgres() {
    let (embedded, key) = (Folder::new(), [("DOORSTEP_SECRET_KEYS", KEY)]);
    // The older one goes over the tables of this release.
    for version in ["0.2.0", "0.1.0"] {
        let outside = Outside::new().await;
        let file = outside.file("old.dump");
        outside.sql(&of_release(version, "database.sql")).await;
        pg_dump(&outside.database, "doorstep", &file).await;
        let restore = ["restore", &file, "--yes"];
        assert_has(&outside.complaint(&restore, OTHER_KEY).await, "another secret key");

        outside.run(&restore).await;
        run(&embedded, &restore, &key).await;
        for url in [&[("DATABASE_URL", &*outside.database.url())][..], &[]] {
            let server = embedded.serve(&[&key, url].concat()).await;
            server.browser().sign_in("ada", PASSWORD).await.assert_says(200, "Hello, ada");
        }
    }
}

#[actix_web::test]
async fn a_refused_restore_says_why_in_one_line_and_leaves_the_data_whole() {
    let outside = Outside::new().await;
    let variables = [("DATABASE_URL", &*outside.database.url()), ("DOORSTEP_SECRET_KEYS", KEY)];
    let mut server = outside.folder.serve(&variables).await;
    outside.run(&["backup", "good"]).await;
    assert_eq!(mode(outside.file("good")), 0o600);
    let ada = sign_up(&outside.folder, &server).await;
    let restore = ["restore", "good", "--yes"];
    assert_has(&outside.complaint(&restore, KEY).await, "another Doorstep is running");
    assert!(ada.is(ADA).await);
    server.stop(Signal::SIGTERM);

    let good = fs::read(outside.file("good")).unwrap();
    for (name, content) in [
        ("empty", &[][..]),
        ("text", b"id,email\n1,ada@example.com\n"),
        ("head", &good[..2000]),
        ("most", &good[..good.len() - 20]),
    ] {
        fs::write(outside.file(name), content).unwrap();
    }
    outside.sql("CREATE SCHEMA shop; CREATE TABLE shop.accounts (id bigint)").await;
    pg_dump(&outside.database, "shop", &outside.file("shop")).await;

    let before = outside.database.dump().await;
    for (arguments, key, words) in [
        (&["absent", "--yes"][..], KEY, "cannot read absent"),
        (&["empty", "--yes"], KEY, "not a backup of Doorstep"),
        (&["text", "--yes"], KEY, "not a backup of Doorstep"),
        (&["shop", "--yes"], KEY, "not a backup of Doorstep"),
        (&["head", "--yes"], KEY, "cut off"),
        (&["most", "--yes"], KEY, "cut off"),
        (&["good", "--yes"], OTHER_KEY, "another secret key"),
        (&["good"], KEY, "add --yes"),
    ] {
        assert_has(&outside.complaint(&[&["restore"], arguments].concat(), key).await, words);
    }
    outside
        .sql("ALTER TABLE shop.accounts ADD FOREIGN KEY (id) REFERENCES doorstep.accounts")
        .await;
    let complaint = outside.complaint(&restore, KEY).await;
    assert_has(&complaint, "shop.accounts");
    assert_has(&complaint, "after-restore");
    assert_eq!(outside.database.dump().await, before);

    outside.sql("DROP SCHEMA shop CASCADE").await;
    let other_key = [variables[0], ("DOORSTEP_SECRET_KEYS", OTHER_KEY)];
    let lost_key = ["restore", "good", "--yes", "--lost-key"];
    assert_has(&run(&outside.folder, &lost_key, &other_key).await, "Restored 0 accounts");
}

#[actix_web::test]
async fn doctor_fails_under_a_wrong_key_when_a_signing_key_is_the_only_secret() {
    let fleet = Fleet::new().await;
    postgres::sql(&fleet.database.url(), &of_release("0.2.0", "database.sql")).await;
    fleet.sql("DELETE FROM tokens").await;
    let port = program::free_port().to_string();
    let doctor =
        async |key| fleet.run(&["doctor"], &[("PORT", &port), ("DOORSTEP_SECRET_KEYS", key)]).await;
    for state in ["as restored", "migrated"] {
        let output = doctor(OTHER_KEY).await;
        assert!(!output.status.success(), "{state}");
        assert_has(&String::from_utf8_lossy(&output.stdout), "no key opens: 1");
        assert!(fleet.run(&["migrate"], &[]).await.status.success());
    }
    assert!(doctor(KEY).await.status.success());
}
