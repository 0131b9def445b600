//! A second press, Back, a reload and a second tab each lead somewhere sensible.

use reqwest::Method;

use super::routes::{RULES, at_the_form};
use crate::support::import::fixture;
use crate::support::passkey::Passkey;
use crate::support::*;

type Fields = Vec<(&'static str, String)>;

/// Their answers are made by script or lead elsewhere, and have tests of their own below.
const APART: [&str; 13] = [
    "/signin/passkey",
    "/signin/passkey/challenge",
    "/account/passkeys",
    "/account/passkeys/challenge",
    "/account/connections",
    "/omniauth/github/callback",
    "/oauth/authorize",
    "/oauth/logout",
    "/oauth/userinfo",
    "/oauth/consent",
    "/device",
    "/account/apps",
    "/join",
];

/// A browser at the form of `path`, where that form goes, and what makes it succeed.
async fn ready(site: &Site, provider: &Provider, path: &str) -> (Browser, String, Fields) {
    let ada = site.member("ada").await;
    site.member("eve").await;
    site.sql("UPDATE accounts SET admin = true WHERE username = 'ada'").await;
    let first_id = async |page| ada.get(page).await.attributes("[name=id]", "value").remove(0);
    let one = |name, value: &str| vec![(name, value.to_owned())];
    let two = |first: (&'static str, &str), second: (&'static str, &str)| {
        [one(first.0, first.1), one(second.0, second.1)].concat()
    };
    let current = ("current_password", PASSWORD);
    let fields = match path {
        "/signin/factor" => {
            let (app, browser) = (site.enrol(&ada).await, site.browser());
            let url = browser.sign_in("ada", PASSWORD).await.url;
            return (browser, url, one("code", &app.next_code(site)));
        }
        "/sent" => {
            let browser = site.browser();
            browser.fill("/signin/link", &[("email", ADA)]).await;
            return (browser, path.into(), one("code", &site.mail().await.code()));
        }
        "/signup" | "/connect/email" | "/admin/invitations" => one("email", "new@example.com"),
        "/confirm/resend" | "/signin/link" | "/password/forgot" => one("email", ADA),
        "/confirm/earlier" => one("email", "carol@example.com"),
        "/invitation" => one("email", "uinvitation@example.com"),
        "/signin" | "/account/verify" => two(("login", "ada"), ("password", PASSWORD)),
        "/email/confirm" => one("password", PASSWORD),
        "/password/reset" | "/email/undo" => one("password", NEW_PASSWORD),
        "/account/setup" => two(("username", "grace"), ("password", PASSWORD)),
        "/account/username" => two(("username", "grace"), current),
        "/account/password" => two(("password", NEW_PASSWORD), current),
        "/account/email" => two(("email", "new@example.com"), current),
        "/account/email/resend" | "/account/email/cancel" => {
            site.email_change_link(&ada, "new@example.com").await;
            Vec::new()
        }
        "/account/totp" => {
            let secret = ada.get(path).await.texts("#totp-secret").concat().replace(' ', "");
            one("code", &factors::App { secret, recovery_codes: Vec::new() }.next_code(site))
        }
        "/account/totp/remove" => {
            site.enrol(&ada).await;
            Vec::new()
        }
        "/account/passkeys/rename" | "/account/passkeys/remove" => {
            Passkey::add(&ada, &site.url, "Laptop").await;
            two(("id", &first_id("/account/passkeys").await), ("name", "Phone"))
        }
        "/account/tokens" => {
            [two(("name", "ci"), ("scopes", "read")), one("expires_in", "7d")].concat()
        }
        "/account/tokens/replace" | "/account/tokens/revoke" => {
            ada.create_token("ci", "7d").await;
            one("id", &first_id("/account/tokens").await)
        }
        "/account/connections/remove" => {
            provider.knowing(7, &[]);
            ada.connect("github").await;
            one("provider", "github")
        }
        "/admin/service-keys" | "/account/profile" | "/orgs" => one("name", "Shop"),
        "/admin/orgs" => two(("name", "Shop"), ("owner", "ada")),
        "/admin/apps" => two(("name", "Shop"), ("redirect_uris", "https://shop.test/")),
        "/account/language" => one("language", "en"),
        "/account/sessions" => {
            site.client_of(ADA).await;
            one("id", &first_id(path).await)
        }
        "/account/delete" => {
            site.sql("UPDATE accounts SET admin = false").await;
            one(current.0, current.1)
        }
        "/admin/accounts/1" => {
            let eve =
                site.sql("SELECT public_id FROM accounts WHERE username = 'eve'").await.concat();
            return (ada, format!("/admin/accounts/{eve}"), one("action", "delete"));
        }
        "/admin/mail" => {
            ada.fill("/admin/invitations", &[("email", "never@trouble.example")]).await;
            site.mails().await;
            one("id", &first_id(path).await)
        }
        _ => Vec::new(),
    };
    let (browser, target) = at_the_form(site, provider, &ada, path).await;
    (browser, target, fields)
}

async fn send(browser: &Browser, target: &str, csrf: &str, fields: &Fields) -> Page {
    let answer = match target.split('?').next().unwrap() {
        "/picture" | "/account/picture" => {
            let mut png = std::io::Cursor::new(Vec::new());
            image::RgbImage::new(8, 8).write_to(&mut png, image::ImageFormat::Png).unwrap();
            browser.upload_with(target, csrf, png.get_ref()).await
        }
        _ => {
            let mut body = url::form_urlencoded::Serializer::new(String::new());
            browser
                .post_body(target, body.append_pair("csrf", csrf).extend_pairs(fields).finish())
                .await
        }
    };
    browser.follow(answer).await
}

#[actix_web::test]
#[ignore = "slow"]
async fn every_form_can_be_sent_and_opened_again_after_it_has_done_its_work() {
    let (provider, mut faults) = (Provider::start(), Vec::new());
    let probe =
        Site::leaving_devise(&format!("{}\n{}", provider.settings(), super::routes::EVERY_PAGE))
            .await;
    for path in RULES
        .iter()
        .flat_map(|(_, paths)| paths.split_whitespace())
        .filter(|path| !APART.contains(path))
    {
        let visitor = probe.browser();
        let allowed = visitor.send(visitor.request(Method::TRACE, path)).await;
        if !allowed.header("allow").contains("POST") {
            continue;
        }
        let site = Site::leaving_devise(&format!(
            "{}\n{}",
            provider.settings(),
            super::routes::EVERY_PAGE
        ))
        .await;
        site.set_time("2025-06-02T12:00:00Z");
        if path.ends_with("/earlier") {
            site.import(fixture("devise_users.csv"), &[]).await;
        }
        let (browser, target, fields) = ready(&site, &provider, path).await;
        let csrf = browser.get("/signin?again=1").await.csrf();
        let mut answers = vec![("first", send(&browser, &target, &csrf, &fields).await)];
        let who = browser.who().await;
        answers.push(("second", send(&browser, &target, &csrf, &fields).await));
        if allowed.header("allow").contains("GET") && !target.starts_with("/admin/accounts") {
            answers.push(("back", browser.get(&target).await));
        }
        for (step, page) in answers {
            let is_at_the_app = page.header("location").starts_with(APP);
            if !is_at_the_app
                && (page.status != 200 || !page.texts("[role=alert]").concat().is_empty())
            {
                faults.push(format!(
                    "{path}, {step}: {} {:.200}",
                    page.status,
                    page.texts("main").concat()
                ));
            }
        }
        assert_eq!(browser.who().await, who, "{path}");
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[actix_web::test]
async fn a_used_link_leads_on_only_in_a_browser_that_is_signed_in_to_its_account() {
    let site = Site::start().await;
    let (ada, eve) = (site.browser(), site.member("eve").await);
    let link = site.link(&ada, "/signup?return_to=/healthz", ADA).await;
    let page = ada.get(&link).await;
    ada.submit(&page, &[]).await;
    let setup = ada.submit(&page, &[]).await;
    for _ in 0..2 {
        ada.submit(&setup, &[("username", "ada"), ("password", PASSWORD)])
            .await
            .assert_at("/healthz");
    }
    ada.get(&link).await.assert_at("/healthz");
    assert!(eve.finds_dead(&link).await && site.browser().finds_dead(&link).await);
    ada.sign_out().await;
    assert!(ada.finds_dead(&link).await && ada.is_signed_out().await);
}

#[actix_web::test]
async fn a_second_tab_goes_on_to_its_own_destination() {
    let provider = Provider::start();
    provider.knowing(7, &[(ADA, true)]);
    let site = Site::with(&provider.settings()).await;
    let (passkey, _) = Passkey::add(&site.member("eve").await, &site.url, "Laptop").await;
    site.mails().await;
    site.member("ada").await;
    let (ada, password) = (site.browser(), [("login", "ada"), ("password", PASSWORD)]);
    let mut tabs = Vec::new();
    for path in ["/signin", "/signin", "/signin/link", "/signup", "/password/forgot"] {
        tabs.push((ada.get(&format!("{path}?return_to=/healthz?{}", tabs.len())).await, path));
    }
    let leaving = ada.get("/signin/with/github?return_to=/readyz").await;
    ada.get("/signin/with/github?return_to=/account").await;
    for (number, (tab, path)) in tabs.iter().enumerate() {
        let fields = if *path == "/signin" { &password[..] } else { &[("email", ADA)] };
        assert_eq!(ada.submit(tab, fields).await.url, format!("/healthz?{number}"));
    }
    let callback = ada.consent(&leaving).await;
    for _ in 0..2 {
        ada.get(&callback).await.assert_at("/readyz");
    }
    assert_eq!(site.browser().get(&callback).await.status, 400);

    let eve = site.browser();
    for _ in 0..2 {
        passkey.answer(&eve, "/signin/passkey").await;
        assert!(eve.is("eve@example.com").await);
    }
}

#[actix_web::test]
async fn a_form_from_before_another_tab_signed_in_changes_nothing_and_keeps_what_was_typed() {
    let site = Site::start().await;
    site.member("eve").await;
    let browser = site.member("ada").await;
    let tab = browser.get("/account/username").await;
    browser.fill("/signin?again=1", &[("login", "eve"), ("password", PASSWORD)]).await;
    let page = browser.submit(&tab, &[("username", "lovelace")]).await;
    assert_eq!((page.status, &*page.value("username")), (403, "lovelace"));
    assert!(site.accepts("eve", PASSWORD).await);
}

#[actix_web::test]
async fn who_cancels_at_a_provider_keeps_the_destination() {
    let provider = Provider::start();
    provider.with(|state| state.declines = true);
    let site = Site::with(&provider.settings()).await;
    site.member("ada").await;
    let ada = site.browser();
    let page = ada.round_trip("/signin/with/github?return_to=/healthz").await;
    let back = page.attributes("main a.button", "href").remove(0);
    ada.fill(&back, &[("login", "ada"), ("password", PASSWORD)]).await.assert_at("/healthz");
}
