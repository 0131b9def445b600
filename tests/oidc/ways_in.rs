//! Every way in, in the middle of an authorization, in a pop-up of real Chromium.

use actix_web::{HttpRequest, web};
use serde_json::json;

use crate::support::chromium::Chromium;
use crate::support::program::serve;
use crate::support::relying_party::{RelyingParty, VERIFIER, jwt_part};
use crate::support::*;

const ARRIVED: &str = "Back at the app";

/// Signed out, at the app's request.
async fn begin(chromium: &Chromium, site: &Site, app: &RelyingParty, prompt: &str, expected: &str) {
    chromium.devtools("Network.clearBrowserCookies", json!({})).await;
    chromium.open(&format!("{}{}", site.url, app.url(&[("prompt", prompt)]))).await;
    chromium.wait_for(expected).await;
}

async fn assert_arrived_as(chromium: &Chromium, app: &RelyingParty, email: &str) {
    let url = chromium.client.current_url().await.unwrap();
    let (_, code) = url.query_pairs().find(|(name, _)| name == "code").unwrap();
    let tokens = app
        .post(
            "token",
            &[("grant_type", "authorization_code"), ("code", &code), ("code_verifier", VERIFIER)],
        )
        .await;
    assert_eq!(jwt_part(&tokens.json()["id_token"], 1)["email"], email);
}

#[actix_web::test]
#[ignore = "needs Chromium and chromedriver"]
async fn each_ends_at_the_app() {
    let port = serve(|config| {
        config.default_service(web::to(async |_: HttpRequest| web::Html::new(ARRIVED)));
    });
    let (provider, back) = (Provider::start(), format!("http://127.0.0.1:{port}/back"));
    let site = Site::with(&format!(
        "apps.wiki.redirect_uris = ['{back}']\napps.wiki.trusted = true\nterms.url = '/t'\nterms.version = '1'\n{}",
        provider.settings()
    ))
    .await;
    let (app, chromium) = (site.relying_party("wiki", "", &back), Chromium::start(true).await);
    chromium.open(&back).await;
    chromium.switch_to_a_pop_up("/back").await;

    begin(&chromium, &site, &app, "create", "Create your account").await;
    chromium.type_in("email", ADA).await;
    chromium.click("Sign up", "Check your email").await;
    chromium.open(&site.mail().await.link()).await;
    chromium.click("Confirm and continue", "Set up your account").await;
    chromium.type_in("username", "ada").await;
    chromium.type_in("password", PASSWORD).await;
    chromium.element("[name=terms]").await.click().await.unwrap();
    chromium.click("Finish setup", ARRIVED).await;
    assert_arrived_as(&chromium, &app, ADA).await;

    begin(&chromium, &site, &app, "", "Remember me").await;
    chromium.click("Email me a sign-in link", "with no password").await;
    chromium.type_in("email", ADA).await;
    chromium.click("Email me a sign-in link", "Check your email").await;
    let phone = Chromium::start(false).await;
    let mail = site.mail().await;
    phone.open(&mail.link()).await;
    phone.type_in("email", ADA).await;
    phone.click("Sign in", "the browser where you began").await;
    chromium.type_in("code", &mail.code()).await;
    chromium.click("Continue", ARRIVED).await;
    assert_arrived_as(&chromium, &app, ADA).await;

    begin(&chromium, &site, &app, "", "Remember me").await;
    chromium.click("Forgot password?", "Reset your password").await;
    chromium.type_in("email", ADA).await;
    chromium.click("Send a reset link", "Check your email").await;
    chromium.open(&site.mail().await.link()).await;
    chromium.type_in("password", NEW_PASSWORD).await;
    chromium.click("Save and sign in", ARRIVED).await;
    assert_arrived_as(&chromium, &app, ADA).await;

    let ada = site.browser();
    ada.sign_in("ada", NEW_PASSWORD).await;
    provider.knowing(7, &[]);
    ada.connect("github").await;
    begin(&chromium, &site, &app, "", "Remember me").await;
    chromium.click("Continue with GitHub", ARRIVED).await;
    assert_arrived_as(&chromium, &app, ADA).await;

    site.mails().await;
    let authenticator = site.enrol(&ada).await;
    begin(&chromium, &site, &app, "", "Remember me").await;
    chromium.type_in("login", "ada").await;
    chromium.type_in("password", NEW_PASSWORD).await;
    chromium.click("Sign in", "authenticator app").await;
    chromium.type_in("code", &format!("{}\n", authenticator.next_code(&site))).await;
    chromium.wait_for(ARRIVED).await;
    assert_arrived_as(&chromium, &app, ADA).await;

    chromium.add_authenticator().await;
    chromium.open(&format!("{}/account/passkeys", site.url)).await;
    chromium.type_in("name", "Laptop").await;
    chromium.click("Add a passkey", "is added").await;
    // The browser offers the passkey by itself, and the virtual authenticator takes every offer.
    begin(&chromium, &site, &app, "", ARRIVED).await;
    assert_arrived_as(&chromium, &app, ADA).await;
    assert_eq!(chromium.client.execute("return opener !== null", Vec::new()).await.unwrap(), true);
}
