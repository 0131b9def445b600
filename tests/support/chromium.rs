//! Real Chromium, driven through chromedriver.

use std::path::PathBuf;
use std::process::Command;

use fantoccini::{Client, ClientBuilder, Locator};
use hyper_util::client::legacy::connect::HttpConnector;
use serde_json::{Value, json};

use super::program::{Program, free_port};
use super::{Browser, Folder, eventually};

pub struct Chromium {
    pub client: Client,
    port: u16,
    _driver: (Program, Folder),
}

fn find(variable: &str, names: &[&str]) -> PathBuf {
    let path = std::env::var_os("PATH").unwrap();
    let mut on_path =
        names.iter().flat_map(|name| std::env::split_paths(&path).map(move |dir| dir.join(name)));
    let found =
        std::env::var_os(variable).map(PathBuf::from).or_else(|| on_path.find(|p| p.is_file()));
    found.unwrap_or_else(|| panic!("put {} on PATH, or name it in {variable}", names[0]))
}

impl Chromium {
    pub async fn start(javascript: bool) -> Self {
        let (port, folder) = (free_port(), Folder::new());
        let mut command = Command::new(find("CHROMEDRIVER", &["chromedriver"]));
        command.arg(format!("--port={port}")).env("TMPDIR", folder.join(""));
        let driver = Program::start(&mut command, &folder, port).await;

        let profile = format!("--user-data-dir={}", folder.join("profile").display());
        let mut arguments = vec![
            &profile,
            "--headless",
            "--disable-gpu",
            "--window-size=1200,1000",
            "--disable-dev-shm-usage",
            "--disable-background-networking",
            "--disable-component-update",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
        ];
        if nix::unistd::geteuid().is_root() {
            arguments.push("--no-sandbox");
        }
        let options = json!({
            "binary": find("CHROMIUM", &["chromium", "chromium-browser", "google-chrome"]),
            "args": arguments,
            "prefs": { "profile.managed_default_content_settings.javascript": if javascript { 1 } else { 2 } },
        });

        let mut builder = ClientBuilder::new(HttpConnector::new());
        builder.capabilities([("goog:chromeOptions".to_owned(), options)].into_iter().collect());
        Self {
            client: builder.connect(&format!("http://127.0.0.1:{port}")).await.unwrap(),
            port,
            _driver: (driver, folder),
        }
    }

    /// Sends a command of Chromium's own protocol.
    pub async fn devtools(&self, command: &str, parameters: Value) -> Value {
        let session = self.client.session_id().await.unwrap().unwrap();
        let driver = Browser::new(&format!("http://127.0.0.1:{}", self.port));
        let request =
            driver.request(reqwest::Method::POST, &format!("/session/{session}/goog/cdp/execute"));
        let answer = driver
            .send(request.body(json!({ "cmd": command, "params": parameters }).to_string()))
            .await;
        assert_eq!(answer.status, 200, "{}", answer.body);
        answer.json()["value"].take()
    }

    /// Returns its id.
    pub async fn add_authenticator(&self) -> String {
        let options = json!({
            "protocol": "ctap2", "transport": "internal",
            "hasResidentKey": true, "hasUserVerification": true, "isUserVerified": true,
        });
        self.devtools("WebAuthn.enable", json!({})).await;
        let added =
            self.devtools("WebAuthn.addVirtualAuthenticator", json!({ "options": options })).await;
        added["authenticatorId"].as_str().unwrap().into()
    }

    pub async fn open(&self, url: &str) {
        self.client.goto(url).await.unwrap();
    }

    pub async fn switch_to_a_pop_up(&self, url: &str) {
        let opener = self.client.window().await.unwrap();
        self.client
            .execute("window.open(arguments[0], 'sign-in', 'popup')", vec![url.into()])
            .await
            .unwrap();
        let pop_up =
            self.client.windows().await.unwrap().into_iter().find(|window| *window != opener);
        self.client.switch_to_window(pop_up.unwrap()).await.unwrap();
    }

    pub async fn element(&self, css: &str) -> fantoccini::elements::Element {
        self.client.find(Locator::Css(css)).await.unwrap()
    }

    pub async fn type_in(&self, field: &str, text: &str) {
        let input = self.element(&format!("[name={field}]")).await;
        input.clear().await.unwrap();
        input.send_keys(text).await.unwrap();
    }

    /// Clicks the link or button with this text, and waits for a page that says `expected`.
    pub async fn click(&self, text: &str, expected: &str) {
        let path = format!("//*[self::a or self::button][normalize-space() = '{text}']");
        self.client.find(Locator::XPath(&path)).await.unwrap().click().await.unwrap();
        self.wait_for(expected).await;
    }

    pub async fn wait_for(&self, expected: &str) {
        eventually(expected, async || {
            let body = self.client.find(Locator::Css("body")).await.ok()?;
            body.text().await.ok()?.contains(expected).then_some(())
        })
        .await;
    }
}
