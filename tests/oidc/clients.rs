//! Real client libraries, and a real browser.

use std::process::Command;

use crate::support::chromium::Chromium;
use crate::support::program::{self, Program, free_port, from_pypi, serve};
use crate::support::proxy::{Kind, Proxy};
use crate::support::relying_party::{APPS, SECRET, VERIFIER};
use crate::support::*;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[actix_web::test]
#[ignore = "needs the proxies, Node, and npm install --prefix tests/npm"]
async fn openid_client_works_behind_each_proxy() {
    for kind in [Kind::Nginx, Kind::Caddy, Kind::Traefik, Kind::Envoy] {
        let proxy = Proxy::start(
            kind,
            serve(|_| {}),
            &format!("{APPS}\naccounts.require = []\napps.wiki.trusted = true"),
        )
        .await;
        proxy.site.set_real_time();
        let ada = Browser::new(&proxy.url);
        ada.fill(&proxy.site.link(&ada, "/accounts/signup", ADA).await, &[]).await;
        let arrival =
            ada.get(&format!("/accounts{}", proxy.site.wiki().url(&[("nonce", "n")]))).await;
        let mut node = Command::new("timeout");
        node.args([
            "60",
            "node",
            &format!("{ROOT}/tests/npm/openid-client.mjs"),
            &format!("{}/accounts", proxy.url),
        ]);
        node.args([SECRET, arrival.header("location"), VERIFIER]);
        program::run(node).await;
    }
}

/// The example app, beside a site with the manual's settings for it.
pub struct AuthlibApp {
    pub site: Site,
    pub url: String,
    _program: (Program, Folder),
}

impl AuthlibApp {
    pub async fn start() -> Self {
        let (port, folder) = (free_port().to_string(), Folder::new());
        let recipe = include_str!("../../docs/openid-provider.md")
            .split("```toml\n[apps.demo]\n")
            .nth(1)
            .unwrap()
            .split("```")
            .next()
            .unwrap();
        let settings: String = recipe
            .lines()
            .map(|line| format!("apps.demo.{}\n", line.replace("5000", &port)))
            .collect();
        let site = Site::with(&settings).await;
        site.set_real_time();
        let mut flask = from_pypi("flask", &folder);
        flask
            .args([
                "--app",
                &format!("{ROOT}/examples/openid/app.py"),
                "run",
                "--host",
                "localhost",
                "--port",
                &port,
            ])
            .env("ISSUER", &site.url);
        let program = Program::start(
            flask.env("PYTHONDONTWRITEBYTECODE", "1"),
            &folder,
            port.parse().unwrap(),
        )
        .await;

        Self { site, url: format!("http://localhost:{port}"), _program: (program, folder) }
    }
}

#[actix_web::test]
#[ignore = "needs Chromium, chromedriver, Flask and Authlib"]
async fn the_manuals_recipe_signs_in_to_an_authlib_app_from_a_pop_up() {
    let app = AuthlibApp::start().await;
    app.site.member("ada").await;
    let chromium = Chromium::start(true).await;
    chromium.open(&format!("{}/nothing", app.url)).await;
    chromium.switch_to_a_pop_up("/").await;
    chromium.wait_for("Password").await;
    chromium.type_in("login", "ada").await;
    chromium.type_in("password", PASSWORD).await;
    chromium.click("Sign in", "Allow Demo?").await;
    chromium.click("Do not allow", "Access was denied").await;
    chromium.click("Sign in again", "Allow Demo?").await;
    chromium.click("Allow", "Hello, ada@example.com").await;
    chromium.client.refresh().await.unwrap();
    chromium.wait_for("This sign-in is over").await;
    assert_eq!(
        chromium.client.execute("return opener.location.pathname", Vec::new()).await.unwrap(),
        "/nothing"
    );
}
