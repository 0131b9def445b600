//! The detours that need a closer look than whether they arrive.

use crate::support::relying_party::APPS;
use crate::support::*;

/// Ada has set out for the wiki on her laptop, and asked for mail with the form at `path`.
async fn waiting_for_mail(site: &Site, path: &str) -> (Browser, Page, Mail) {
    let laptop = site.browser();
    laptop.get(&site.wiki().url(&[])).await;
    let sent = laptop.fill(path, &[("email", ADA)]).await;
    (laptop, sent, site.mail().await)
}

#[actix_web::test]
async fn signing_out_at_the_consent_the_device_or_the_factor_keeps_the_destination() {
    let site = Site::with(APPS).await;
    site.member("ada").await;
    site.enrol(&site.member("bob").await).await;
    let device = site.cli().post("device", &[]).await.json();
    for url in [&site.wiki().url(&[]), device["verification_uri_complete"].as_str().unwrap()] {
        let browser = site.browser();
        let mut page = browser.get(url).await;
        for name in ["bob", "ada", "ada"] {
            let step = browser.submit(&page, &[("login", name), ("password", PASSWORD)]).await;
            step.assert_says(200, if name == "bob" { "One more step" } else { "Allow" });
            page = browser.press(&step, "Sign out").await;
            assert!(browser.is_signed_out().await);
        }
    }
}

#[actix_web::test]
async fn a_code_outlives_its_link_and_a_first_setup_on_the_phone_and_works_once() {
    let site = Site::with(APPS).await;
    let ((laptop, sent, mail), phone) = (waiting_for_mail(&site, "/signup").await, site.browser());
    let setup = phone.fill(&mail.link(), &[("email", ADA)]).await;
    let told = phone.submit(&setup, &[("username", "ada"), ("password", PASSWORD)]).await;
    told.assert_says(200, "the browser where you began");
    phone.get(&mail.link()).await.assert_at("/signin/elsewhere");
    laptop.get("/sent").await.assert_at("/sent");

    let copy = laptop.clone();
    laptop.submit(&sent, &[("code", &mail.code())]).await.assert_says(200, "Allow Wiki?");
    copy.submit(&sent, &[("code", &mail.code())]).await;
    assert!(copy.is_signed_out().await);
}

#[actix_web::test]
async fn a_code_that_outlives_its_link_keeps_its_tries_its_factor_and_its_other_endings() {
    for case in ["factor", "tries", "password change"] {
        let site = Site::with(APPS).await;
        let phone = site.member("ada").await;
        let app = site.enrol(&phone).await;
        let (laptop, sent, mail) = waiting_for_mail(&site, "/signin/link").await;
        let guess = async |times| {
            for _ in 0..times {
                laptop.submit(&sent, &[("code", "0000 0000")]).await.assert_error("code", "");
            }
        };
        guess(3).await;
        phone.fill(&mail.link(), &[]).await.assert_at("/signin/elsewhere");
        match case {
            "tries" => guess(2).await,
            "password change" => {
                let fields = [("password", NEW_PASSWORD), ("current_password", PASSWORD)];
                phone.fill("/account/password", &fields).await.assert_at("/account");
            }
            _ => {}
        }
        let page = laptop.submit(&sent, &[("code", &mail.code())]).await;
        assert!(laptop.is_signed_out().await, "{case}");
        if case == "factor" {
            laptop
                .submit(&page, &[("code", &app.next_code(&site))])
                .await
                .assert_says(200, "Allow Wiki?");
        } else {
            page.assert_error("code", "");
        }
    }
}

#[actix_web::test]
async fn a_reset_leads_to_the_app_only_in_the_browser_that_came_from_it() {
    for (is_the_same, words) in [(true, "Allow Wiki?"), (false, "the browser where you began")] {
        let site = Site::with(APPS).await;
        site.member("ada").await;
        let (laptop, _, mail) = waiting_for_mail(&site, "/password/forgot").await;
        laptop.get("/signin").await;
        let browser = if is_the_same { laptop } else { site.browser() };
        browser.fill(&mail.link(), &[("password", NEW_PASSWORD)]).await.assert_says(200, words);
    }
}

#[actix_web::test]
async fn the_tab_that_waits_for_mail_leads_to_the_app_once_another_has_used_it() {
    let site = Site::with(APPS).await;
    site.member("ada").await;
    let (laptop, sent, mail) = waiting_for_mail(&site, "/signin/link").await;
    laptop.fill(&mail.link(), &[]).await;
    laptop.get(&sent.url).await.assert_says(200, "Allow Wiki?");
}

#[actix_web::test]
async fn signing_in_again_keeps_the_place_and_what_was_typed() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    site.sql("UPDATE accounts SET admin = true").await;
    let confirm = async |page: &Page| {
        ada.fill(&page.href("Confirm that it is you"), &[("password", PASSWORD)]).await
    };

    let form = ada.get("/admin/invitations").await;
    site.advance("31m");
    let back = confirm(&ada.submit(&form, &[("email", "guest@example.com")]).await).await;
    assert_eq!(back.assert_at("/admin/invitations").value("email"), "guest@example.com");
    assert_eq!(ada.get(&back.url).await.value("email"), "");

    for place in ["/admin/accounts/1?before=9", "/admin/mail?before=9"] {
        site.advance("31m");
        assert_eq!(confirm(&ada.get(place).await).await.url, place);
    }
}

#[actix_web::test]
async fn a_second_tab_never_says_that_another_password_was_saved() {
    let site = Site::start().await;
    let ada = site.newcomer("ada").await;
    let setup = ada.get("/account/setup").await;
    let set_up = async |name, password| {
        ada.submit(&setup, &[("username", name), ("password", password)]).await
    };
    set_up("ada", PASSWORD).await;
    set_up("ada", PASSWORD).await.assert_at("/account");
    set_up("ada", NEW_PASSWORD).await.assert_says(409, "not saved");
    set_up("grace", PASSWORD).await.assert_says(409, "not saved");

    let form = ada.get("/account/password").await;
    let change =
        async |to| ada.submit(&form, &[("password", to), ("current_password", PASSWORD)]).await;
    change(NEW_PASSWORD).await.assert_at("/account");
    change(NEW_PASSWORD).await.assert_says(200, "it worked");
    change("yet another long phrase").await.assert_says(403, "nothing was done");

    site.mails().await;
    let browser = site.browser();
    let reset = browser.get(&site.link(&browser, "/password/forgot", ADA).await).await;
    browser.submit(&reset, &[("password", PASSWORD)]).await.assert_at("/");
    browser.submit(&reset, &[("password", PASSWORD)]).await.assert_at("/");
    browser.submit(&reset, &[("password", NEW_PASSWORD)]).await.assert_says(409, "not saved");
    assert!(site.accepts(ADA, PASSWORD).await);
}

#[actix_web::test]
async fn every_page_insists_on_new_terms_but_those_for_leaving() {
    let site = Site::with("orgs.create = 'anyone'").await;
    let ada = site.member("ada").await;
    let token = ada.create_token("ci", "30d").await;
    let site = site
        .another_node("orgs.create = 'anyone'\nterms.url = '/terms'\nterms.version = '2'")
        .await;
    let ada = ada.at(&site.url);

    assert_eq!(ada.get("/account/export").await.json()["email"], ADA);
    ada.get("/account/delete").await.assert_at("/account/delete");
    ada.follow(ada.post("/orgs", &[("name", "Acme")]).await).await.assert_at("/account/setup");
    assert_eq!(site.sql("SELECT count(*) FROM orgs").await, ["0"]);

    assert_eq!(ada.get("/check").await.status, 200);
    assert_eq!(ada.get("/check?setup=true").await.status, 401);
    let client = site.client_of(ADA).await;
    let with_its_headers = AUTH_HEADERS
        .iter()
        .fold(site.browser(), |http, name| http.with_header(name, &client.header(name)));
    assert_eq!(with_its_headers.get("/check?setup=true").await.status, 200);
    assert_eq!(site.browser().with_bearer(&token).get("/check?setup=true").await.status, 200);
    let proxy = ada.browsing().with_header("x-original-url", &format!("{}/orgs", site.url));
    let terms = proxy.get("/check?setup=true&redirect=true").await;
    ada.submit(terms.assert_at("/account/setup"), &[("terms", "1")]).await.assert_at("/orgs");
    assert_eq!(ada.get("/check?setup=true").await.status, 200);
}

#[actix_web::test]
async fn a_code_that_has_outlived_its_link_ends_with_the_next_link_or_an_ending_sign_in() {
    for by_link in [true, false] {
        let site = Site::with(&format!("{APPS}\nlinks.end_at_sign_in = {}", !by_link)).await;
        let phone = site.member("ada").await;
        let (laptop, sent, mail) = waiting_for_mail(&site, "/signin/link").await;
        phone.fill(&mail.link(), &[]).await;
        if by_link {
            phone.fill(&site.link(&phone, "/signin/link", ADA).await, &[]).await;
        } else {
            assert!(site.accepts(ADA, PASSWORD).await);
        }
        laptop.submit(&sent, &[("code", &mail.code())]).await.assert_error("code", "");
    }
}

#[actix_web::test]
async fn a_code_that_waits_for_the_factor_outlives_its_link_too() {
    let site = Site::with(APPS).await;
    let phone = site.member("ada").await;
    let app = site.enrol(&phone).await;
    let (laptop, sent, mail) = waiting_for_mail(&site, "/signin/link").await;
    let prompt = laptop.submit(&sent, &[("code", &mail.code())]).await;
    phone.fill(&mail.link(), &[]).await.assert_at("/signin/elsewhere");
    laptop
        .submit(&prompt, &[("code", &app.next_code(&site))])
        .await
        .assert_says(200, "Allow Wiki?");
}

#[actix_web::test]
async fn the_factor_in_one_tab_never_saves_the_password_of_another() {
    let site = Site::start().await;
    let (app, ada) = (site.enrol(&site.member("ada").await).await, site.browser());
    let reset = ada.get(&site.link(&ada, "/password/forgot", ADA).await).await;
    let first = ada.submit(&reset, &[("password", "the one of the first tab")]).await;
    let second = ada.submit(&reset, &[("password", NEW_PASSWORD)]).await;

    let code = app.next_code(&site);
    ada.submit(&first, &[("code", &code)]).await.assert_says(410, "lapsed");
    ada.submit(&second, &[("code", &code)]).await.assert_says(200, "Your new password is saved");
}
