//! Who a request is from: `/check`, `/api/me`, and a host app's guards.

use serde_json::{Value, json};

use crate::support::*;

const HEADERS: [&str; 5] =
    ["x-auth-id", "x-auth-realm", "x-auth-email", "x-auth-username", "x-auth-admin"];

#[actix_web::test]
async fn check_names_the_account_in_headers_that_are_never_empty() {
    let site = Site::start().await;
    let (ada, grace) = (site.member("ada").await, site.newcomer("grace").await);
    site.sql("UPDATE accounts SET admin = true WHERE username = 'ada'").await;
    for (browser, expected) in [
        (ada, ["1", "user", ADA, "ada", "true"]),
        (grace, ["2", "user", "grace@example.com", "-", "false"]),
    ] {
        let answer = browser.get("/check").await;
        assert_eq!(HEADERS.map(|name| answer.header(name)), expected);
        assert_eq!((answer.status, answer.header("set-cookie")), (200, ""));
    }
}

#[actix_web::test]
async fn me_describes_the_account_and_holds_no_secret() {
    let site = Site::start().await;
    let answer = site.member("ada").await.get("/api/me").await;
    let expected = json!({
        "id": 1, "realm": "user", "email": ADA, "username": "ada", "admin": false,
        "created_at": "2030-01-01T12:00:00Z", "picture_url": null,
    });
    assert_eq!(serde_json::from_str::<Value>(&answer.body).unwrap(), expected);
}

#[actix_web::test]
async fn both_answer_401_to_a_visitor_whatever_they_claim() {
    let site = Site::start().await;
    site.member("ada").await;
    for path in ["/check", "/api/me"] {
        let answer = site.browser().with_header("x-auth-id", "1").get_once(path).await;
        assert_eq!((answer.status, answer.body.as_str()), (401, r#"{"error":"not_signed_in"}"#));
        assert_eq!([answer.header("x-auth-id"), answer.header("set-cookie")], ["", ""]);
    }
}

#[actix_web::test]
async fn without_the_database_the_server_is_alive_but_not_ready_until_it_is_back() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    let name = &site.database.name;
    postgres::as_admin(&format!("ALTER DATABASE {name} ALLOW_CONNECTIONS false")).await;
    let backends = format!("FROM pg_stat_activity WHERE datname = '{name}'");
    postgres::as_admin(&format!("SELECT pg_terminate_backend(pid) {backends}")).await;
    let gone = async || postgres::as_admin(&format!("SELECT pid {backends}")).await.is_empty();
    eventually("the connections to close", async || gone().await.then_some(())).await;

    assert_eq!(ada.get("/healthz").await.status, 200);
    for path in ["/readyz", "/check", "/account"] {
        assert_eq!(ada.get(path).await.status, 503, "{path}");
    }
    postgres::as_admin(&format!("ALTER DATABASE {name} ALLOW_CONNECTIONS true")).await;
    assert!(ada.get("/readyz").await.status == 200 && ada.is(ADA).await);
}

#[actix_web::test]
async fn a_condition_that_is_unmet_or_unknown_gives_403() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    for (query, status) in [
        ("realm=user&admin=false&scope=write", 200),
        ("admin=true", 403),
        ("admin", 403),
        ("realm=user&realm=staff", 403),
        ("scope=wirte", 403),
        ("amdin=true", 403),
    ] {
        assert_eq!(ada.get(&format!("/check?{query}")).await.status, status, "{query}");
    }
    assert_eq!(site.browser().get("/check?admin=true").await.status, 401);
}

#[actix_web::test]
async fn no_kind_of_credential_is_found_by_reading_a_whole_table() {
    let site = Site::for_clients("orgs.create = 'anyone'").await;
    let ada = site.member("ada").await;
    ada.fill("/orgs", &[("name", "Acme")]).await;
    let script = ada.with_bearer(&ada.create_token("ci", "30d").await);
    let of_client = site
        .client()
        .send("POST /sign_in", serde_json::json!({ "email": ADA, "password": PASSWORD }))
        .await;
    let client =
        site.browser().with_bearer(of_client.header("authorization").trim_start_matches("Bearer "));
    // A connection hands its counts in when it ends.
    let scans = async || {
        let others =
            "FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()";
        site.sql(&format!("SELECT pg_terminate_backend(pid, 10000) {others}")).await;
        site.sql("SELECT sum(seq_scan) FROM pg_stat_user_tables").await
    };
    site.sql(&format!("ALTER DATABASE {} SET enable_seqscan = off", site.database.name)).await;
    let before = scans().await;
    for who in [ada, script, client] {
        for query in ["", "org=acme", "org=1"] {
            eventually("a new connection", async || {
                (who.get(&format!("/check?{query}")).await.status == 200).then_some(())
            })
            .await;
        }
    }
    assert_eq!(scans().await, before);
}
