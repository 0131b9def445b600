//! `docs/leaving-devise.md`, step by step, with a real Rails app behind nginx.

use std::process::Command;

use reqwest::Method;

use crate::support::import::SECRET_KEY_BASE;
use crate::support::program::{Program, free_port};
use crate::support::proxy::{Kind, Proxy};
use crate::support::*;

const GUIDE: &str = include_str!("../../docs/leaving-devise.md");
const OLD_PASSWORD: &str = "analytical engine";

struct Shop {
    proxy: Proxy,
    port: u16,
    rails: Option<Program>,
    folder: Folder,
}

fn named_in_the_guide(file: &str) -> String {
    let path = format!("examples/rails/{file}");
    assert!(GUIDE.contains(&format!("(../{path})")), "{path}");
    path
}

impl Shop {
    async fn restart_rails(&mut self, variables: &[(&str, &str)]) {
        self.rails = None;
        let mut puma = Command::new("puma");
        puma.args(["-e", "production", "-b", &format!("tcp://127.0.0.1:{}", self.port)])
            .current_dir(self.folder.join(""));
        puma.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/rails/config.ru"))
            .envs(variables.iter().copied());
        puma.envs([
            ("DATABASE_URL", &*self.proxy.site.database.url()),
            ("SECRET_KEY_BASE", SECRET_KEY_BASE),
            ("PEPPER", "hot"),
        ]);
        self.rails = Some(Program::start(&mut puma, &self.folder, self.port).await);
    }

    /// Runs the guide's command that has these words in it.
    async fn run(&self, words: &str, pepper: &str) -> import::Ran {
        let line = GUIDE
            .lines()
            .map(str::trim)
            .find(|line| line.starts_with("doorstep ") && line.ends_with(words))
            .unwrap();
        let line = line
            .replace("postgres://rails@db/shop", &self.proxy.site.database.url())
            .replace("you@example.com", ADA);
        let line =
            line.replace("accounts.jsonl", self.folder.join("accounts.jsonl").to_str().unwrap());
        let arguments: Vec<_> = line.split(' ').skip(1).collect();
        self.proxy
            .site
            .command(&arguments, &[("DOORSTEP_DEVISE__PEPPER", pepper)], OLD_PASSWORD.as_bytes())
            .await
    }

    fn browser(&self) -> Browser {
        Browser::new(&self.proxy.url).browsing()
    }

    async fn sign_in_to_rails(&self, name: &str) -> Browser {
        let browser = self.browser();
        browser
            .post_body(
                "/users/sign_in",
                format!("user[email]={name}@example.com&user[password]=analytical+engine"),
            )
            .await;
        browser
    }
}

/// Rails redirects with a 302.
async fn open(browser: &Browser, path: &str) -> Page {
    let page = browser.get(path).await;
    if page.status == 302 { browser.get(page.header("location")).await } else { page }
}

#[actix_web::test]
#[ignore = "needs nginx, puma, Rails and Devise"]
async fn a_shop_switches_without_signing_anyone_out_and_goes_back() {
    let settings = GUIDE.split("```toml\n").nth(1).unwrap().split("```").next().unwrap();
    let settings = settings
        .replace("the secret", SECRET_KEY_BASE)
        .replace("the pepper", "hot")
        .replace("https://shop.example.com", "$PROXY");
    let (port, before) = (free_port(), named_in_the_guide("nginx-before.conf"));
    let proxy = Proxy::with_file(Kind::Nginx, port, &settings, Some(&before)).await;
    let mut shop = Shop { proxy, port, rails: None, folder: Folder::new() };
    // Rails and the import go by the real clock.
    shop.proxy.site.set_real_time();
    shop.proxy.site.advance("1h");
    shop.restart_rails(&[]).await;

    let ada = shop.sign_in_to_rails("ada").await;
    ada.post_body("/cart", "_method=put&item=teapot").await;
    assert!(
        shop.browser().get("/accounts/signup").await.text().contains("not taking new accounts")
    );
    assert!(shop.run("you@example.com", "mild").await.out.contains("Check `devise.pepper`"));
    assert!(shop.run("you@example.com", "hot").await.succeeded);
    assert!(shop.run("/shop", "hot").await.succeeded);

    let copy = "SELECT 'bob@example.com', encrypted_password, now(), now(), now() FROM users";
    let insert =
        "INSERT INTO users (email, encrypted_password, confirmed_at, created_at, updated_at)";
    shop.proxy.site.sql(&format!("{insert} {copy}; SELECT setval('users_id_seq', 40)")).await;
    assert!(shop.run("--delete-missing", "hot").await.succeeded);
    named_in_the_guide("doorstep.rb");
    shop.restart_rails(&[("SWITCHED", "1")]).await;
    shop.proxy.restart_with(Some(&named_in_the_guide("nginx-after.conf"))).await;

    after_the_switch(&shop, &ada).await;
    a_deleted_user_signs_up_again(&shop, &settings).await;

    assert!(shop.run("accounts.jsonl", "hot").await.succeeded);
    named_in_the_guide("go_back.rb");
    let export = shop.folder.join("accounts.jsonl");
    shop.restart_rails(&[("EXPORT", export.to_str().unwrap())]).await;
    shop.proxy.restart_with(Some(&before)).await;
    assert_eq!(open(&shop.sign_in_to_rails("ada").await, "/").await.body, "1 ada@example.com: ");
    assert_eq!(open(&shop.sign_in_to_rails("bob").await, "/").await.body, "Guest: ");
    assert_eq!(shop.proxy.site.sql("SELECT nextval('users_id_seq')").await, ["42"]);
}

async fn after_the_switch(shop: &Shop, ada: &Browser) {
    assert_eq!(open(ada, "/orders").await.body, "1 ada@example.com: teapot");
    assert!(ada.cookie_header().contains("doorstep_session"), "she saw only Rails pages");
    let stranger = shop.browser().with_header("x-auth-id", "1").with_header("x_auth_id", "1");
    assert_eq!(open(&stranger, "/").await.body, "Guest: ");
    assert_eq!(stranger.get("/me").await.status, 401);
    stranger.get("/users/sign_in").await.assert_at("/accounts/signin");

    ada.with_header("origin", "https://evil.test")
        .post_body("/users/sign_out", "_method=delete")
        .await;
    assert_eq!(open(ada, "/").await.body, "1 ada@example.com: teapot");
    let button = ada.send(ada.request(Method::DELETE, "/cart")).await;
    assert_eq!(button.status, 307);
    ada.send(
        ada.request(Method::DELETE, button.header("location"))
            .header("sec-fetch-site", "same-origin"),
    )
    .await;

    let signin = open(ada, "/orders").await;
    let arrived =
        ada.submit(&signin, &[("login", "bob@example.com"), ("password", OLD_PASSWORD)]).await;
    assert_eq!((&*arrived.url, &*arrived.body), ("/orders", "2 bob@example.com: "));
}

async fn a_deleted_user_signs_up_again(shop: &Shop, settings: &str) {
    let site = &shop.proxy.site;
    assert!(site.command(&["accounts", "delete", "bob@example.com"], &[], b"").await.succeeded);
    site.mails().await;
    let settings = settings.replace("\"closed\"", "\"open\"").replace("$PROXY", &shop.proxy.url);
    let opened = site.another_node(&settings).await;
    let bob = opened.browser();
    bob.fill(&opened.link(&bob, "/accounts/signup", "bob@example.com").await, &[]).await;
    assert_eq!(open(&bob.at(&shop.proxy.url), "/orders").await.body, "41 bob@example.com: ");
    site.sql("UPDATE accounts SET email = 'robert@example.com' WHERE public_id = 41").await;
    assert_eq!(open(&bob.at(&shop.proxy.url), "/").await.body, "41 robert@example.com: ");
}
