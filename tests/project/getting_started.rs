//! `docs/getting-started.md`, command by command. With `SCREENSHOTS=folder`, it also takes its pictures.

use std::process::Command;

use serde_json::json;

use super::read;
use crate::support::chromium::Chromium;
use crate::support::program::{self, Program, free_port, with_ports};
use crate::support::*;

const CADDYFILE: &str = "examples/proxies/Caddyfile";

async fn take_picture(chromium: &Chromium, name: &str, [width, height]: [u32; 2]) {
    if let Ok(folder) = std::env::var("SCREENSHOTS") {
        let size =
            json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        chromium.devtools("Emulation.setDeviceMetricsOverride", size).await;
        std::fs::write(format!("{folder}/{name}.png"), chromium.client.screenshot().await.unwrap())
            .unwrap();
    }
}

#[actix_web::test]
#[ignore = "needs Caddy, Python, Chromium and chromedriver"]
async fn its_commands_lead_to_a_guarded_app() {
    let (folder, [own, app, proxy]) = (Folder::new(), [(); 3].map(|()| free_port()));
    let localised = |path| with_ports(&read(path), [proxy, app, own]);
    std::fs::create_dir_all(folder.join(CADDYFILE).parent().unwrap()).unwrap();
    std::fs::write(folder.join(CADDYFILE), localised(CADDYFILE)).unwrap();
    let guide = localised("docs/getting-started.md")
        .replace("cargo run --", "cargo run")
        .replace("cargo run", concat!("exec ", env!("CARGO_BIN_EXE_doorstep")));
    let mut blocks = guide.split("```sh\n").skip(1).map(|rest| {
        let mut shell = Command::new("bash");
        shell.args(["-ec", rest.split("```").next().unwrap()]).current_dir(folder.join(""));
        shell.envs([
            ("DOORSTEP_DATA_DIR", "data"),
            ("PORT", &own.to_string()),
            ("DOORSTEP_LIMITS__DATABASE_TIMEOUT", "30s"),
        ]);
        shell.envs(["XDG_CONFIG_HOME", "XDG_DATA_HOME"].map(|name| (name, folder.join(""))));
        shell
    });
    let mut next = || blocks.next().unwrap();

    let doorstep = Program::start(&mut next(), &folder, own).await;
    let chromium = Chromium::start(true).await;
    chromium.open(&format!("http://localhost:{own}/signup")).await;
    chromium.type_in("email", "you@example.com").await;
    chromium.click("Sign up", "Check your email").await;
    chromium.open(&folder.mail().await.link()).await;
    chromium.click("Confirm and continue", "Set up your account").await;
    chromium.type_in("username", "you").await;
    chromium.type_in("password", PASSWORD).await;
    chromium.click("Finish setup", "Hello, you").await;
    chromium.click("Account settings", "How you sign in").await;
    take_picture(&chromium, "account", [1000, 640]).await;

    let _app = Program::start(&mut next(), &folder, app).await;
    doorstep.interrupt();
    let doorstep = Program::start(&mut next(), &folder, own).await;
    let _proxy = Program::start(&mut next(), &folder, proxy).await;
    chromium.devtools("Network.clearBrowserCookies", json!({})).await;
    chromium.open(&format!("http://localhost:{proxy}")).await;
    take_picture(&chromium, "sign-in", [400, 620]).await;
    chromium.type_in("login", "you").await;
    chromium.type_in("password", PASSWORD).await;
    chromium.click("Sign in", "Hello, you@example.com").await;
    take_picture(&chromium, "hello", [400, 620]).await;

    chromium.open(&format!("http://localhost:{proxy}/admin")).await;
    assert!(!chromium.client.source().await.unwrap().contains("Hello, you@"));
    program::run(next()).await;
    chromium.client.refresh().await.unwrap();
    chromium.wait_for("Hello, you@example.com").await;
    program::run(next()).await;
    assert!(blocks.next().is_none());
    doorstep.interrupt();
}
