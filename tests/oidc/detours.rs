//! Second tabs, Back, and other detours between an app's request and its code.

use crate::support::admin_api::ROLES;
use crate::support::relying_party::APPS;
use crate::support::*;

const AS_ADA: [(&str, &str); 2] = [("login", "ada"), ("password", PASSWORD)];

async fn with_trusted_apps() -> Site {
    Site::with(&format!("{APPS}\napps.wiki.trusted = true\napps.cli.trusted = true")).await
}

fn link_to(mail: &Mail, path: &str) -> String {
    mail.text.lines().find(|line| line.contains(path)).unwrap().into()
}

#[actix_web::test]
async fn signing_up_with_a_known_address_mails_links_that_lead_to_the_app() {
    let site = with_trusted_apps().await;
    site.member("ada").await;
    site.browser().fill(&site.wiki().url(&[("prompt", "create")]), &[("email", ADA)]).await;
    let mail = site.mail().await;
    assert_eq!(mail.subject, "You already have an account");

    let arrival = site.browser().fill(&link_to(&mail, "/signin"), &AS_ADA).await;
    assert_ne!(arrival.parameter("code"), "");

    let phone = site.browser();
    let reset = site.link(&phone, &link_to(&mail, "/password/forgot"), ADA).await;
    assert_ne!(phone.fill(&reset, &[("password", NEW_PASSWORD)]).await.parameter("code"), "");
}

#[actix_web::test]
async fn a_second_tab_and_back_are_led_on_once_the_user_has_signed_in() {
    let site = with_trusted_apps().await;
    site.member("ada").await;
    let browser = site.browser();
    let first = browser.get(&site.wiki().url(&[("state", "first")])).await;
    let second = browser.get(&site.cli().url(&[("state", "second")])).await;
    let third = browser.get(&site.wiki().url(&[("state", "third"), ("prompt", "create")])).await;
    browser.submit(&first, &AS_ADA).await;
    for (tab, state) in [(first, "first"), (second, "second"), (third, "third")] {
        let arrival = browser.get(&tab.url).await;
        assert_eq!(arrival.parameter("state"), state);
        assert_ne!(arrival.parameter("code"), "", "{state}");
    }
}

#[actix_web::test]
async fn a_sign_in_that_must_be_recent_is_asked_for_until_it_has_happened() {
    let site = with_trusted_apps().await;
    let ada = site.member("ada").await;
    for demand in [("prompt", "login"), ("max_age", "60")] {
        site.advance("5m");
        let form = ada.get(&site.wiki().url(&[demand])).await;
        let reloaded = ada.get(&form.url).await;
        assert_eq!(reloaded.assert_at("/signin").value("login"), "ada");
        assert_ne!(ada.submit(&reloaded, &AS_ADA).await.parameter("code"), "");
        assert_ne!(ada.get(&form.url).await.parameter("code"), "", "{demand:?}");
    }
}

#[actix_web::test]
async fn a_device_is_denied_when_its_user_lacks_the_role() {
    let site = Site::with(&format!("{APPS}\n{ROLES}\napps.cli.role = 'editor'")).await;
    let (cli, ada) = (site.cli(), site.member("ada").await);
    for is_typed in [true, false] {
        let started = cli.post("device", &[("scope", "openid")]).await.json();
        let value = |name: &str| started[name].as_str().unwrap();
        let page = match is_typed {
            true => ada.fill("/device", &[("user_code", value("user_code"))]).await,
            false => ada.get(value("verification_uri_complete")).await,
        };
        page.assert_says(422, "lacks the role");
        let grant = ("grant_type", "urn:ietf:params:oauth:grant-type:device_code");
        let answer = cli.post("token", &[grant, ("device_code", value("device_code"))]).await;
        assert_eq!(answer.json()["error"], "access_denied");
    }
}
