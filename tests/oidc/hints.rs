//! `prompt=select_account`, `login_hint` and `id_token_hint`.

use serde_json::Value;

use crate::support::relying_party::{APPS, VERIFIER, jwt_part};
use crate::support::*;

const SELECT: (&str, &str) = ("prompt", "select_account");

async fn arrived_as(site: &Site, arrival: &Page) -> Value {
    jwt_part(&site.wiki().redeem(arrival, VERIFIER).await["id_token"], 1)["email"].clone()
}

async fn with_a_trusted_wiki() -> Site {
    Site::with(&format!("{APPS}\napps.wiki.trusted = true")).await
}

#[actix_web::test]
async fn continuing_as_the_same_user_needs_no_password_and_is_no_consent() {
    let site = Site::with(APPS).await;
    let ada = site.member("ada").await;
    let choice = ada.get(&site.wiki().url(&[SELECT])).await;
    assert_eq!(choice.texts("button"), ["Continue as ada", "Use another account"]);
    let consent = ada.submit(&choice, &[("decision", "continue")]).await;
    consent.assert_says(200, "Allow Wiki?");
    let reloaded = ada.get(&consent.url).await;
    let arrival =
        ada.submit(reloaded.assert_says(200, "Allow Wiki?"), &[("decision", "allow")]).await;
    assert_eq!(arrived_as(&site, &arrival).await, ADA);
}

#[actix_web::test]
async fn whoever_signs_in_on_the_way_has_selected_an_account() {
    let site = with_a_trusted_wiki().await;
    let (ada, url) = (site.member("ada").await, site.wiki().url(&[SELECT]));
    site.member("bob").await;
    let as_bob = [("login", "bob"), ("password", PASSWORD)];
    let form = ada.fill(&url, &[("decision", "switch")]).await;
    assert_eq!(form.assert_at("/signin").value("login"), "");
    assert_eq!(arrived_as(&site, &ada.submit(&form, &as_bob).await).await, "bob@example.com");
    assert_eq!(
        arrived_as(&site, &site.browser().fill(&url, &as_bob).await).await,
        "bob@example.com"
    );
}

#[actix_web::test]
async fn a_login_hint_fills_in_each_form_on_the_way_in() {
    let site = Site::with(APPS).await;
    let (wiki, browser) = (site.wiki(), site.browser());
    let signin = browser.get(&wiki.url(&[("login_hint", ADA)])).await;
    assert_eq!(signin.value("login"), ADA);
    for path in ["/signin/link", "/signup"] {
        assert_eq!(browser.get(path).await.value("email"), ADA, "{path}");
    }
    let markup = "\"><b>ada";
    assert_eq!(browser.get(&wiki.url(&[("login_hint", markup)])).await.value("login"), markup);
    assert_eq!(browser.get("/signup").await.value("email"), "", "it is no address");
    let too_long = browser.get(&wiki.url(&[("login_hint", &"a".repeat(3000))])).await;
    assert_eq!(too_long.assert_at("/signin").value("login"), "");
}

#[actix_web::test]
async fn another_users_id_token_fills_in_no_more_than_it_says() {
    let site = with_a_trusted_wiki().await;
    let (wiki, ada, bob) = (site.wiki(), site.member("ada").await, site.member("bob").await);
    for (scope, login) in [("openid email", ADA), ("openid profile", "ada"), ("openid", "")] {
        let tokens = wiki.sign_in(&ada, &[("scope", scope)]).await;
        let form =
            bob.get(&wiki.url(&[("id_token_hint", tokens["id_token"].as_str().unwrap())])).await;
        assert_eq!(form.assert_at("/signin").value("login"), login);
    }
}
