//! What a release stored and handed out has to work in every later one.
//!
//! Each folder in `tests/releases` was written by its release, and is never changed.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use doorstep::tokens::{Encryption, Storage};
use serde_json::{Value, json};

use crate::support::factors::App;
use crate::support::import::hash_of;
use crate::support::passkey::Passkey;
use crate::support::*;

const ORIGIN: &str = "http://localhost:8080";
const SETTINGS: &str = "base_url = 'http://localhost:8080'
    allowed_redirects = ['https://app.example.com/app']
    notifications.topics.news = 'News'
orgs.create = 'anyone'";
const STORAGES: [(&str, Storage); 3] = [
    ("digest", Storage::Digest),
    ("bcrypt", Storage::Bcrypt { cost: 4 }),
    ("encrypted", Storage::Encrypted(Encryption::Required)),
];

fn long_password() -> String {
    format!("{PASSWORD} {NEW_PASSWORD} ").repeat(2)
}

/// The database, and what users hold. Each thing has an account of its own, named after it.
async fn record() -> (String, Value) {
    let (site, mut held) =
        (Site::with(&format!("{SETTINGS}\n{}", relying_party::APPS)).await, json!({}));
    let ada = site.member("ada").await;
    let (account, sealer) = (site.first_account().await, site.doorstep.sealer("kept"));
    held["cookies"] = json!(ada.cookies);
    held["csrf"] = ada.get("/account").await.csrf().into();
    held["api token"] = ada.create_token("ci", "30d").await.into();
    let day = Duration::from_secs(86_400);
    held["bearer token"] =
        site.doorstep.issue_bearer_token(&account, &["read"], day).await.unwrap().into();
    held["sealed"] = json!([sealer.encrypt(&7).unwrap(), sealer.sign(&7).unwrap()]);
    held["unsubscribe link"] =
        json!(site.doorstep.unsubscribe_url(&account, "news").await.unwrap());
    held["picture link"] = ada.get("/account/picture").await.href("Open it as a link").into();
    let client = site.client_of(ADA).await;
    held["previous client headers"] = json!(client.headers);
    client.send("GET /validate_token?unbatch=1", json!({})).await;
    held["client headers"] = json!(client.headers);
    for (number, (name, storage)) in (0..).zip(STORAGES) {
        let token = site.runner_tokens(|field| field.storage(storage)).reset(&Runner(number)).await;
        held["token fields"][name] = token.unwrap().expose().into();
    }
    site.mails().await;

    let asker = site.browser();
    held["confirmation link"] = site.link(&asker, "/signup", "confirm@example.com").await.into();
    for (name, path) in [("magic", "/signin/link"), ("reset", "/password/forgot")] {
        site.member(name).await;
        held[format!("{name} link")] =
            site.link(&asker, path, &format!("{name}@example.com")).await.into();
    }
    held["change link"] =
        site.email_change_link(&site.member("change").await, "changed@example.com").await.into();
    let moved = site.member("undo").await;
    moved.fill(&site.email_change_link(&moved, "moved@example.com").await, &[]).await;
    held["undo link"] = site.mail().await.link().into();
    site.client().register("client@example.com", PASSWORD).await;
    held["client's link"] = site.mail().await.link().into();
    site.member("code").await;
    asker.fill("/signin/link", &[("email", "code@example.com")]).await;
    (held["mailed code"], held["asker's cookies"]) =
        (site.mail().await.code().into(), json!(asker.cookies));

    let (app, halfway) = (site.enrol(&site.member("factor").await).await, site.browser());
    halfway.sign_in("factor", PASSWORD).await;
    (held["app secret"], held["recovery codes"]) = (app.secret.into(), app.recovery_codes.into());
    held["halfway cookies"] = json!(halfway.cookies);
    held["passkey"] = json!(Passkey::add(&site.member("passkey").await, ORIGIN, "Key").await.0);
    site.mails().await;
    site.newcomer("long")
        .await
        .fill("/account/setup", &[("username", "long"), ("password", &long_password())])
        .await;
    site.import(
        format!("id,email,encrypted_password\n900,rails@example.com,{}", hash_of("short")),
        &[],
    )
    .await;
    held["export"] = site.export("csv").await.into();
    site.mails().await;
    held["by apps"] = super::held_by_apps::record(&site).await;
    site.mails().await;
    site.browser().fill("/signup", &[("email", "queued@example.com")]).await;
    (site.database.dump().await, held)
}

async fn use_everything(dump: &str, held: &Value) {
    let site = Site::restored(dump, &format!("{SETTINGS}\n{}", relying_party::APPS)).await;
    let text = |name: &str| held[name].as_str().unwrap();
    let with_cookies = |name: &str| {
        let cookies: BTreeMap<String, String> = serde_json::from_value(held[name].clone()).unwrap();
        let browser = site.browser();
        browser.cookies.replace(cookies);
        browser
    };
    assert_eq!(site.mail().await.to, "queued@example.com");

    let ada = with_cookies("cookies");
    assert!(ada.is(ADA).await && ada.get("/account").await.csrf() == text("csrf"));
    ada.sign_out().await;
    ada.sign_in("ada", PASSWORD).await;
    assert!(site.all_mails().await.is_empty(), "the device is still known");
    for name in ["api token", "bearer token"] {
        assert_eq!(site.status_for(text(name)).await, 200, "{name}");
    }
    for name in ["previous client headers", "client headers"] {
        let (client, kept) = (site.client(), held[name].as_array().unwrap());
        let values = kept.iter().map(|pair| pair[1].as_str().unwrap().to_owned());
        client.headers.replace(AUTH_HEADERS.into_iter().zip(values).collect());
        assert!(client.is_signed_in().await, "{name}");
    }
    for token in held["sealed"].as_array().unwrap() {
        assert_eq!(site.doorstep.sealer("kept").open(token.as_str().unwrap()), Ok(7));
    }
    for (number, (name, storage)) in (0..).zip(STORAGES) {
        let (tokens, token) =
            (site.runner_tokens(|field| field.storage(storage)), &held["token fields"][name]);
        assert_eq!(tokens.find_owner(token.as_str().unwrap()).await.unwrap(), Some(number));
    }
    let unsubscribed =
        site.browser().post_body(text("unsubscribe link"), "List-Unsubscribe=One-Click").await;
    assert!(unsubscribed.status == 200 && !site.browser().finds_dead(text("picture link")).await);

    for (name, field, owner) in [
        ("confirmation link", ("email", "confirm@example.com"), "confirm"),
        ("magic link", ("email", "magic@example.com"), "magic"),
        ("reset link", ("password", NEW_PASSWORD), "reset"),
        ("change link", ("password", PASSWORD), "changed"),
        ("undo link", ("password", NEW_PASSWORD), "undo"),
    ] {
        let browser = site.browser();
        browser.fill(text(name), &[field]).await;
        assert!(browser.is(&format!("{owner}@example.com")).await, "{name}");
    }
    site.browser().fill(text("client's link"), &[]).await;
    let asker = with_cookies("asker's cookies");
    asker.fill("/sent", &[("code", text("mailed code"))]).await;
    assert!(asker.is("code@example.com").await);

    if let Some(newer) = held.get("by apps") {
        super::held_by_apps::use_all(&site, newer).await;
    }
    let app = App { secret: text("app secret").into(), recovery_codes: Vec::new() };
    let (halfway, other) = (with_cookies("halfway cookies"), site.browser());
    other.sign_in("factor", PASSWORD).await;
    for (browser, code) in
        [(halfway, &*app.next_code(&site)), (other, held["recovery codes"][0].as_str().unwrap())]
    {
        browser.fill("/signin/factor", &[("code", code)]).await;
        assert!(browser.is("factor@example.com").await);
    }
    let (passkey, browser): (Passkey, _) =
        (serde_json::from_value(held["passkey"].clone()).unwrap(), site.browser());
    passkey.answer(&browser, "/signin/passkey").await;
    assert!(browser.is("passkey@example.com").await);

    assert!(site.accepts("client@example.com", PASSWORD).await);
    let elsewhere = Site::start().await;
    elsewhere
        .import(
            text("export"),
            if text("export").contains("has_factor") { &["--lost-factors", "drop"] } else { &[] },
        )
        .await;
    for site in [site, elsewhere] {
        assert!(
            site.accepts("long", &long_password()).await
                && site.accepts("rails@example.com", "short").await
        );
    }
}

fn releases() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/releases")
}

#[actix_web::test]
async fn what_each_release_stored_and_handed_out_still_works() {
    let folders: Vec<_> =
        releases().read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!folders.is_empty());
    for folder in folders {
        let read = |name| std::fs::read_to_string(folder.join(name)).unwrap();
        use_everything(&read("database.sql"), &serde_json::from_str(&read("held.json")).unwrap())
            .await;
    }
}

/// With `RECORD_RELEASE` set, it also writes this version's folder.
#[actix_web::test]
async fn this_version_survives_a_dump_and_a_restore() {
    let (dump, held) = record().await;
    use_everything(&dump, &held).await;
    if std::env::var_os("RECORD_RELEASE").is_some() {
        let folder = releases().join(env!("CARGO_PKG_VERSION"));
        std::fs::create_dir(&folder).expect("a release is recorded once");
        std::fs::write(folder.join("database.sql"), dump).unwrap();
        std::fs::write(folder.join("held.json"), format!("{held:#}\n")).unwrap();
    }
}
