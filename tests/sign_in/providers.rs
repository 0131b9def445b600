//! Signing in through providers.

use serde_json::{Value, json};

use crate::support::*;

const GITHUB: &str = "/signin/with/github";
const CONNECTIONS: &str = "/account/connections";

async fn start(settings: &str) -> (Site, Provider) {
    let provider = Provider::start();
    provider.knowing(7, &[(ADA, true)]);
    (Site::for_clients(&format!("{}\n{settings}", provider.settings())).await, provider)
}

#[actix_web::test]
async fn a_verified_address_makes_an_account_that_is_found_by_its_id_from_then_on() {
    let (site, provider) = start("token_api.omniauth_prefix = '/sso'").await;
    provider.knowing(
        7,
        &[
            ("unverified@example.com", false),
            ("7@users.noreply.github.com", true),
            ("Ada@example.com", true),
        ],
    );
    let ada = site.browser();
    let button = ada.get("/signin?return_to=/healthz").await.href("Continue with GitHub");
    assert_eq!(
        ada.get(&button).await.parameter("redirect_uri"),
        format!("{}/sso/github/callback", site.url)
    );
    let setup = ada.round_trip(&button).await;
    assert_eq!(setup.fields(), ["username"]);
    ada.submit(&setup, &[("username", "ada")]).await.assert_at("/healthz");

    provider.knowing(7, &[]);
    let again = site.browser();
    again.round_trip(GITHUB).await;
    assert!(
        again.is(ADA).await && site.mails().await.is_empty() && !site.dump_holds("the-token").await
    );
    site.sql("UPDATE accounts SET locked_at = now()").await;
    site.browser().round_trip(GITHUB).await.assert_says(403, "locked");
}

#[actix_web::test]
async fn a_verified_address_joins_its_account_and_drops_a_planted_password() {
    let (site, provider) = start("").await;
    site.member("ada").await;
    site.browser().round_trip(GITHUB).await.assert_says(200, "Hello, ada");
    assert!(site.mail().await.text.contains("through GitHub"));
    let ada = site.browser();
    ada.fill(&site.link(&ada, "/password/forgot", ADA).await, &[("password", NEW_PASSWORD)]).await;
    assert!(site.mail().await.text.contains("sites connected to it"));

    site.client().register("grace@example.com", NEW_PASSWORD).await;
    let strangers_link = site.mail().await.link();
    provider.knowing(8, &[("grace@example.com", true)]);
    site.browser().round_trip(GITHUB).await.assert_at("/account/setup");
    assert!(
        site.browser().finds_dead(&strangers_link).await
            && !site.accepts("grace@example.com", NEW_PASSWORD).await
    );
}

#[actix_web::test]
async fn an_unverified_address_joins_nothing_even_if_its_owner_opens_the_link() {
    let (site, provider) = start("").await;
    let (ada, eve) = (site.member("ada").await, site.browser());
    provider.knowing(666, &[(ADA, false)]);
    let ask = eve.round_trip(GITHUB).await;
    eve.submit(ask.assert_at("/connect/email"), &[("email", ADA)]).await;

    let page = ada.get(&site.mail().await.link()).await;
    page.assert_says(403, "Use the browser you began in");
    assert_eq!(ada.post(&page.url, &[]).await.status, 403);
    assert!(
        eve.is_signed_out().await && site.sql("SELECT provider FROM connections").await.is_empty()
    );
}

#[actix_web::test]
async fn facebooks_address_is_confirmed_by_mail_in_the_same_browser() {
    let (site, _provider) = start("").await;
    let ada = site.browser();
    let ask = ada.round_trip("/signin/with/facebook").await;
    assert_eq!(ask.value("email"), ADA);
    ada.submit(&ask, &[("email", "typo@example.com")]).await;
    let other_address = site.mail().await.link();
    ada.fill("/connect/email", &[("email", ADA)]).await;
    assert_eq!(ada.get(&other_address).await.status, 403);

    ada.fill(&site.mail().await.link(), &[]).await.assert_at("/account/setup");
    let later = site.browser();
    later.round_trip("/signin/with/facebook").await;
    assert!(ada.is(ADA).await && later.is(ADA).await);
}

#[actix_web::test]
async fn only_the_browser_that_left_can_come_back_once_in_time_and_from_that_provider() {
    let (site, _provider) = start("").await;
    let (ada, victim) = (site.browser(), site.browser());
    victim.get(GITHUB).await;
    let back = ada.consent(&ada.get(GITHUB).await).await;
    victim.get(&back).await.assert_says(400, "Start signing in again");
    assert_eq!(ada.get(&back.replace("github", "facebook")).await.status, 400);
    assert_eq!(ada.get(&format!("{back}x")).await.status, 400);

    let late = ada.clone();
    assert_eq!(ada.get(&back).await.status, 200);
    ada.cookies.borrow_mut().remove("doorstep_session");
    assert!(ada.get(&back).await.status == 400 && ada.is_signed_out().await);
    site.advance("15m");
    assert_eq!(late.get(&back).await.status, 400);
}

#[actix_web::test]
async fn a_provider_that_declines_fails_or_is_silent_gives_a_clear_page() {
    let (site, provider) = start("limits.provider_timeout = '3s'").await;
    provider.with(|state| state.is_broken = true);
    site.browser().round_trip(GITHUB).await.assert_says(502, "did not sign you in");
    provider.with(|state| state.is_silent = true);
    site.browser().round_trip(GITHUB).await.assert_says(502, "could not be reached in time");
    provider.with(|state| state.declines = true);
    let page = site.browser().round_trip(GITHUB).await;
    assert_eq!(page.assert_says(403, "cancelled").href("Back to sign in"), "/signin");

    let no_discovery =
        format!("oauth.sso = {{ client_id = 'a', client_secret = 'b', issuer = {:?} }}", site.url);
    site.another_node(&no_discovery)
        .await
        .browser()
        .get("/signin/with/sso")
        .await
        .assert_says(502, "Try again later");
}

#[actix_web::test]
async fn connecting_needs_a_recent_sign_in_and_a_login_that_is_free() {
    let (site, provider) = start("").await;
    provider.knowing(7, &[("elsewhere@example.com", false)]);
    let (ada, eve) = (site.member("ada").await, site.member("eve").await);
    ada.connect("github").await.assert_says(200, "Connected as octo");
    assert_eq!(site.mail().await.to, ADA);
    eve.connect("github").await.assert_says(403, "connected to another account");
    let phone = site.browser();
    phone.round_trip(GITHUB).await.assert_says(200, "Hello, ada");

    ada.post("/account/connections/remove", &[("provider", "github")]).await;
    assert!(phone.is_signed_out().await && ada.is(ADA).await);
    site.advance("30m");
    ada.post(CONNECTIONS, &[("provider", "github")]).await.assert_says(403, "Sign in again");
}

#[actix_web::test]
async fn the_last_way_in_cannot_be_removed() {
    let (site, _provider) =
        start("realms.user.features = ['registration', 'confirmation', 'oauth']").await;
    let ada = site.browser();
    ada.submit(&ada.round_trip(GITHUB).await, &[("username", "ada")]).await;
    ada.connect("facebook").await;
    let remove =
        async |provider| ada.post("/account/connections/remove", &[("provider", provider)]).await;
    assert_eq!(remove("github").await.status, 303);
    remove("facebook").await.assert_says(422, "only way to sign in");
}

#[actix_web::test]
async fn without_registration_a_provider_makes_no_account() {
    let (site, _provider) = start("realms.user.features = ['oauth']").await;
    site.browser().round_trip(GITHUB).await.assert_says(403, "no account for you");
    assert_eq!(site.sql("SELECT count(*) FROM accounts").await, ["0"]);
}

#[actix_web::test]
async fn a_client_in_the_same_window_is_redirected_with_credentials_or_the_error() {
    let (site, provider) = start("realms.shop.mount = '/shop'").await;
    let (browser, client) = (site.browser(), Client { mount: "/shop", ..site.client() });
    let start = format!("/shop/github?auth_origin_url={APP}&config_name=shop");
    let redirect = browser.round_trip(&start).await;
    let said =
        ["uid", "config", "blank", "oauth_registration"].map(|name| redirect.parameter(name));
    assert_eq!(said, ["7", "shop", "true", "true"]);
    client.adopt(&redirect);
    let user = &client.send("GET /validate_token", json!({})).await.json()["data"];
    assert_eq!(
        [&user["provider"], &user["uid"], &user["email"], &user["nickname"]],
        ["github", "7", ADA, "octo"]
    );
    assert!(
        client
            .send("PUT", json!({ "email": "new@example.com" }))
            .await
            .body
            .contains("password first")
    );
    assert!(browser.is_signed_out().await);
    assert_eq!(browser.round_trip(&start).await.parameter("oauth_registration"), "");

    provider.with(|state| state.declines = true);
    assert!(browser.round_trip(&start).await.parameter("error").contains("not allowed to tell us"));
    for query in ["", "?auth_origin_url=https://evil.test&omniauth_window_type=newWindow"] {
        browser.get(&format!("/shop/github{query}")).await.assert_says(400, "auth_origin_url");
    }
}

#[actix_web::test]
async fn a_new_window_holds_the_result_for_one_origin_and_an_in_app_browser_for_none() {
    let (site, provider) = start("").await;
    for (window, origin, declines) in [
        ("newWindow", "https://app.example.com", false),
        ("inAppBrowser", "", false),
        ("newWindow", "https://app.example.com", true),
    ] {
        provider.with(|state| state.declines = declines);
        let page = site
            .browser()
            .round_trip(&format!(
                "/auth/github?auth_origin_url={APP}&omniauth_window_type={window}"
            ))
            .await;
        let result: Value =
            serde_json::from_str(&page.attributes("#sign-in-result", "data-result")[0]).unwrap();
        assert_eq!(page.attributes("#sign-in-result", "data-origin"), [origin]);
        assert_eq!(result["message"], if declines { "authFailure" } else { "deliverCredentials" });
        assert_eq!(result["expiry"].is_number() && result["name"] == "</p>Ada", !declines);
    }
}

#[actix_web::test]
async fn a_client_whose_user_has_to_confirm_an_address_gets_its_credentials_after_the_link() {
    let (site, _provider) = start("").await;
    let (browser, client) = (site.browser(), site.client());
    let ask = browser
        .round_trip(&format!("/auth/facebook?auth_origin_url={APP}&omniauth_window_type=newWindow"))
        .await;
    browser.submit(&ask, &[("email", ADA)]).await;
    client.adopt(&browser.fill(&site.mail().await.link(), &[]).await);
    assert!(client.is_signed_in().await && browser.is_signed_out().await);
}

#[actix_web::test]
async fn another_site_cannot_start_a_trip_to_a_provider() {
    let site = Site::with(&Provider::start().settings()).await;
    let lured = site.browser().with_header("sec-fetch-site", "cross-site");
    let answer = lured.get_once("/signin/with/github?return_to=/shop").await;
    assert_eq!(answer.header("location"), "/signin?return_to=%2Fshop");
}
