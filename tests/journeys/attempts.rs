//! What is stored while a sign-in is under way, and what the session knows of it afterwards.

use serde_json::{Value, json};

use crate::support::relying_party::APPS;
use crate::support::*;

async fn stored(site: &Site) -> Vec<String> {
    site.sql("SELECT resume::text FROM halfway_sign_ins ORDER BY number").await
}

#[actix_web::test]
async fn opening_pages_and_a_password_alone_store_nothing() {
    let provider = Provider::start();
    let site = Site::with(&format!("{APPS}\n{}", provider.settings())).await;
    site.member("ada").await;

    let browser = site.browser();
    for path in [&site.wiki().url(&[]), "/signup", "/sent", "/signin/factor", "/signin/with/github"]
    {
        browser.get(path).await;
    }
    browser.sign_in("nobody", PASSWORD).await;
    browser.sign_in("ada", PASSWORD).await;
    assert_eq!(stored(&site).await, [""; 0]);
}

#[actix_web::test]
async fn a_known_and_an_unknown_address_store_the_same() {
    let site = Site::start().await;
    site.member("ada").await;

    let fresh = site.browser();
    let form = fresh.get("/signin/link").await;
    for email in [ADA, "eve@example.com"] {
        fresh.clone().submit(&form, &[("email", email)]).await.assert_at("/sent");
    }
    let rows = stored(&site).await;
    site.mails().await;
    assert_eq!(rows[0].len(), rows[1].len());
    assert!(!site.dump_holds("eve@example.com").await);
    assert_eq!(site.sql("SELECT count(account_id) FROM halfway_sign_ins").await, ["0"]);
}

#[actix_web::test]
async fn visitors_push_out_only_the_oldest_of_their_kind_whose_link_still_works() {
    let site = Site::start().await;
    let app = site.enrol(&site.member("ada").await).await;
    site.member("bob").await;
    let (ada, bob) = (site.browser(), site.browser());
    let prompt = ada.sign_in("ada", PASSWORD).await;
    let link = site.link(&bob, "/signin/link", "bob@example.com").await;

    let skip = |count| {
        format!(
            "SELECT setval('halfway_sign_ins_number_seq', max(number) + {count}) FROM halfway_sign_ins"
        )
    };
    site.sql(&skip(99_998)).await;
    site.browser().fill("/signin/link", &[("email", "one@example.com")]).await;
    bob.get("/sent").await.assert_at("/sent");
    site.browser().fill("/signin/link", &[("email", "two@example.com")]).await;
    assert_eq!(stored(&site).await.len(), 3);

    bob.fill(&link, &[]).await.assert_at("/");
    ada.submit(&prompt, &[("code", &app.next_code(&site))]).await.assert_at("/");
}

#[actix_web::test]
async fn a_ticket_from_before_the_password_is_worth_nothing_after_it() {
    let site = Site::start().await;
    site.enrol(&site.member("ada").await).await;
    let ada = site.browser();
    ada.fill("/signin/link", &[("email", "eve@example.com")]).await;
    let planter = ada.clone();
    ada.sign_in("ada", PASSWORD).await.assert_at("/signin/factor");
    planter.get("/signin/factor").await.assert_says(410, "lapsed");
}

async fn newest_session(browser: &Browser) -> Value {
    let session = &browser.get("/account/export").await.json()["sessions"][0];
    json!([session["methods"], session["actor"]])
}

#[actix_web::test]
async fn a_session_records_how_it_was_proved_and_by_whom() {
    let site = Site::start().await;
    let first = site.member("ada").await;
    assert_eq!(newest_session(&first).await, json!([["email"], null]));

    let link = site.admin_api().await.ok("POST /accounts/1/sign-in-link", json!({})).await;
    let handed = site.browser();
    handed.fill(link["url"].as_str().unwrap(), &[("email", ADA)]).await;
    let session = newest_session(&handed).await;
    assert_eq!(session[0], json!(["operator_link"]));
    assert!(session[1].as_str().unwrap().starts_with("service key "), "{session}");

    site.mails().await;
    let (app, ada) = (site.enrol(&first).await, site.browser());
    ada.submit(&ada.sign_in("ada", PASSWORD).await, &[("code", &app.next_code(&site))]).await;
    assert_eq!(newest_session(&ada).await, json!([["password", "authenticator"], null]));
}

#[actix_web::test]
async fn an_attempt_ends_with_the_browser_and_with_a_sign_out() {
    let site = Site::start().await;
    let browser = site.browser();
    let asked = browser.submit_once(&browser.get("/signin/link").await, &[("email", ADA)]).await;
    assert!(!asked.cookie("doorstep_halfway").contains("Max-Age"));

    let copy = browser.clone();
    browser.press(&browser.get("/signout").await, "Sign out").await;
    copy.get("/sent").await.assert_at("/");
}
