//! Importing into a test site with the real command.

use std::io::Write;
use std::process::Stdio;

use serde_json::Value;

use super::{Folder, KEY, Site};

pub const SECRET_KEY_BASE: &str = "0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef\
                                   0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef";

pub fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

pub fn fixture_list(name: &str) -> Vec<Value> {
    serde_json::from_str(&fixture(name)).unwrap()
}

/// As Devise would store it, without a pepper.
pub fn hash_of(password: &str) -> String {
    bcrypt::hash_with_result(password, 4).unwrap().format_for_version(bcrypt::Version::TwoA)
}

pub fn cookie_settings() -> String {
    format!("devise.secret_key_base = {SECRET_KEY_BASE:?}\ndevise.session_cookie = '_lab_session'")
}

pub struct Ran {
    pub succeeded: bool,
    pub out: String,
    pub err: String,
}

impl Site {
    pub async fn leaving_devise(settings: &str) -> Self {
        Self::for_clients(&format!("{}\n{settings}", cookie_settings())).await
    }

    /// Runs `doorstep` on this site's database. Locks do not lapse unless `variables` say so.
    pub async fn command(
        &self,
        arguments: &[&str],
        variables: &[(&str, &str)],
        input: &[u8],
    ) -> Ran {
        let (folder, url, input) = (Folder::new(), self.database.url(), input.to_vec());
        let own = [
            ("DATABASE_URL", &*url),
            ("DOORSTEP_SECRET_KEYS", KEY),
            ("DOORSTEP_DEVISE__UNLOCK_STRATEGY", "email"),
        ];
        let mut command = folder.command(&[&own, variables].concat());
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        std::thread::spawn(move || stdin.write_all(&input));
        let output =
            tokio::task::spawn_blocking(|| child.wait_with_output()).await.unwrap().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran { succeeded: output.status.success(), out, err }
    }

    pub async fn try_import(&self, table: impl AsRef<[u8]>, options: &[&str]) -> Ran {
        self.command(&[&["import", "devise", "-"], options].concat(), &[], table.as_ref()).await
    }

    /// Returns the report.
    pub async fn import(&self, table: impl AsRef<[u8]>, options: &[&str]) -> Value {
        let ran = self.try_import(table, &[options, &["--json"]].concat()).await;
        assert!(ran.succeeded, "{}{}", ran.out, ran.err);
        serde_json::from_str(&ran.out).unwrap()
    }

    pub async fn export(&self, format: &str) -> String {
        self.command(&["export", "--format", format], &[], b"").await.out
    }
}
