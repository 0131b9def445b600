//! Signing in to the real Django and Better Auth, and importing from their databases.

use std::process::Command;

use super::*;
use crate::support::postgres::Database;
use crate::support::program::{Program, free_port, from_pypi};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const SECRET: &str = "the old site's secret, which is long enough";

/// Ada is signed in to the old site in both browsers, and signs out of one there after the first run.
async fn assert_nobody_is_signed_out(
    source: &str,
    database: &Database,
    [laptop, phone]: [Browser; 2],
    sign_out: impl AsyncFnOnce(&Browser),
) -> Site {
    let site = Site::with(SETTINGS).await;
    site.set_time("2020-01-01T00:00:00Z");
    let (url, secrets) = (database.url(), json!({ "secret": SECRET, "SECRET_KEY": SECRET }));
    let (here, kept) = (laptop.at(&site.url), phone.at(&site.url));
    assert!(here.is_signed_out().await);
    import(&site, source, &[], &secrets, &[&url, "--admit-unverified"]).await;
    assert!(here.is(ADA).await && kept.is(ADA).await);
    sign_out(&phone).await;
    import(&site, source, &[], &secrets, &[&url, "--admit-unverified"]).await;
    assert!(kept.is_signed_out().await && site.accepts(ADA, PASSWORD).await);
    assert!(here.is(ADA).await, "the new hash signs out of nothing");
    site
}

#[actix_web::test]
#[ignore = "needs Django, allauth and psycopg"]
async fn django_with_allauth() {
    let (database, folder, port) = (Database::create().await, Folder::new(), free_port());
    let mut django = from_pypi("python", &folder);
    django.arg(format!("{ROOT}/tests/python/django_site.py")).args([
        &database.url(),
        SECRET,
        &port.to_string(),
    ]);
    let _running = Program::start(&mut django, &folder, port).await;
    let browsers = [(); 2].map(|()| Browser::new(&format!("http://127.0.0.1:{port}")));
    let send = async |browser: &Browser, path: &str, fields: &str| {
        let token =
            browser.get(path).await.attributes("[name=csrfmiddlewaretoken]", "value").remove(0);
        let answer = browser.post_body(path, format!("csrfmiddlewaretoken={token}&{fields}")).await;
        assert_eq!(answer.status, 302, "{}", answer.body);
    };
    send(
        &browsers[0],
        "/signup/",
        &format!("email={ADA}&username=ada&password1={PASSWORD}&password2={PASSWORD}"),
    )
    .await;
    send(&browsers[1], "/login/", &format!("login=ada&password={PASSWORD}")).await;
    assert_nobody_is_signed_out("django", &database, browsers, async |phone| {
        send(phone, "/logout/", "").await
    })
    .await;
}

#[actix_web::test]
#[ignore = "needs Node, and npm install --prefix tests/npm"]
async fn better_auth_with_an_organisation() {
    let (database, folder, port) = (Database::create().await, Folder::new(), free_port());
    let mut node = Command::new("node");
    node.arg(format!("{ROOT}/tests/npm/better-auth.mjs")).args([
        &database.url(),
        SECRET,
        &port.to_string(),
    ]);
    let _running = Program::start(&mut node, &folder, port).await;
    let url = format!("http://127.0.0.1:{port}");
    let browsers = [(); 2].map(|()| Browser::new(&url));
    let send = async |browser: &Browser, path: &str, body: Value| {
        let request = browser
            .request(reqwest::Method::POST, &format!("/api/auth/{path}"))
            .body(body.to_string());
        let answer = browser
            .send(request.header("content-type", "application/json").header("origin", &url))
            .await;
        assert_eq!(answer.status, 200, "{}", answer.body);
    };
    let ada = json!({ "name": "Ada", "email": ADA, "password": PASSWORD });
    send(&browsers[0], "sign-up/email", ada.clone()).await;
    send(&browsers[0], "organization/create", json!({ "name": "Acme", "slug": "Acme_Inc" })).await;
    send(&browsers[1], "sign-in/email", ada).await;
    let laptop = browsers[0].clone();
    let site = assert_nobody_is_signed_out("better-auth", &database, browsers, async |phone| {
        send(phone, "sign-out", json!({})).await
    })
    .await;
    assert_eq!(laptop.at(&site.url).get("/check?org=acme-inc&role=owner").await.status, 200);
}
