//! A sample of the journeys, from an app that uses Authlib.

use crate::oidc::clients::AuthlibApp;
use crate::support::chromium::Chromium;
use crate::support::*;

async fn sign_in(chromium: &Chromium, login: &str, password: &str, next: &str) {
    chromium.type_in("login", login).await;
    chromium.type_in("password", password).await;
    chromium.click("Sign in", next).await;
}

#[actix_web::test]
#[ignore = "needs Chromium, chromedriver, Flask and Authlib"]
async fn a_wrong_password_back_and_the_wrong_account_still_lead_to_the_app() {
    let (app, chromium) = (AuthlibApp::start().await, Chromium::start(true).await);
    app.site.member("ada").await;
    app.site.member("bob").await;
    chromium.open(&app.url).await;
    sign_in(&chromium, "bob", "not his password", "do not match").await;
    sign_in(&chromium, "bob", PASSWORD, "Allow Demo?").await;

    chromium.client.back().await.unwrap();
    chromium.wait_for("Allow Demo?").await;
    chromium.click("Sign out", "Forgot password?").await;
    sign_in(&chromium, "ada", PASSWORD, "Allow Demo?").await;
    chromium.click("Allow", "Hello, ada@example.com").await;
}

#[actix_web::test]
#[ignore = "needs Chromium, chromedriver, Flask and Authlib"]
async fn a_newcomer_who_opens_the_link_on_a_phone_arrives_by_the_code_without_javascript() {
    let app = AuthlibApp::start().await;
    let (laptop, phone) = (Chromium::start(false).await, Chromium::start(false).await);
    laptop.open(&app.url).await;
    laptop.click("Create an account", "Already have").await;
    laptop.type_in("email", ADA).await;
    laptop.element("main form button").await.click().await.unwrap();
    laptop.wait_for("Check your email").await;
    let mail = app.site.mail().await;

    phone.open(&mail.link()).await;
    phone.type_in("email", ADA).await;
    phone.element("main form button").await.click().await.unwrap();
    phone.wait_for("Username").await;
    phone.type_in("username", "ada").await;
    phone.type_in("password", PASSWORD).await;
    phone.element("main form > button").await.click().await.unwrap();
    phone.wait_for("the browser where you began").await;

    laptop.type_in("code", &mail.code()).await;
    laptop.click("Continue", "Allow Demo?").await;
    laptop.click("Allow", "Hello, ada@example.com").await;
}
