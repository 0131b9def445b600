//! The code beside a sign-in or confirmation link.

use crate::support::*;

async fn ask(site: &Site, browser: &Browser, path: &str) -> Mail {
    browser.fill(path, &[("email", ADA)]).await;
    site.mail().await
}

async fn takes(browser: &Browser, code: &str) -> bool {
    browser.fill("/sent", &[("code", code)]).await.status == 200
}

#[actix_web::test]
async fn it_confirms_and_signs_in_only_in_the_browser_that_asked() {
    let site = Site::start().await;
    let (ada, stranger) = (site.browser(), site.browser());
    let code = ask(&site, &ada, "/signup").await.code();
    assert_ne!(ask(&site, &stranger, "/signup").await.code(), code);
    assert!(!takes(&stranger, &code).await && !site.dump_holds(&code.replace(' ', "")).await);
    let page = ada.get("/sent").await;
    assert_eq!(page.attributes("[name=code]", "autocomplete"), ["one-time-code"]);
    ada.submit(&page, &[("code", &format!(" {code} "))]).await.assert_at("/account/setup");

    let again = site.browser();
    let code = ask(&site, &again, "/signin/link").await.code();
    assert!(takes(&again, &code.replace(' ', "")).await && again.is(ADA).await);
    assert!(site.browser().fill("/password/forgot", &[("email", ADA)]).await.fields().is_empty());
    assert!(!site.mail().await.text.contains("this code"));
}

#[actix_web::test]
async fn it_lapses_with_its_link_and_ends_it() {
    let site = Site::start().await;
    site.member("ada").await;
    let ada = site.browser();
    let mail = ask(&site, &ada, "/signin/link").await;
    ada.fill(&mail.link(), &[]).await;
    ada.sign_out().await;
    ask(&site, &ada, "/signin/link").await;
    assert!(!takes(&ada, &mail.code()).await);

    let late = ask(&site, &ada, "/signin/link").await.code();
    site.advance("20m");
    assert!(!takes(&ada, &late).await);

    let (first, second) =
        (ask(&site, &ada, "/signin/link").await, ask(&site, &ada, "/signin/link").await);
    assert!(!takes(&ada, &mail.code()).await && !takes(&ada, &late).await, "neither revives");
    assert!(takes(&ada, &first.code()).await && site.browser().finds_dead(&second.link()).await);
}

#[actix_web::test]
async fn five_tries_are_all_that_any_number_of_requests_and_browsers_get() {
    let site = Site::start().await;
    site.member("ada").await;
    for _ in 0..5 {
        let guesser = site.browser();
        ask(&site, &guesser, "/signin/link").await;
        assert!(!takes(&guesser, "0000 0000").await);
    }
    let (ada, nobody) = (site.browser(), site.browser());
    let mail = ask(&site, &ada, "/signin/link").await;
    nobody.fill("/signin/link", &[("email", "nobody@example.com")]).await;
    let code = [("code", &*mail.code())];
    assert_eq!(
        ada.fill("/sent", &code).await.assert_error("code", "five").error("code"),
        nobody.fill("/sent", &code).await.error("code")
    );

    ada.fill(&mail.link(), &[]).await.assert_at("/");
    assert!(
        takes(&nobody, &ask(&site, &nobody, "/signin/link").await.code()).await,
        "the link cleared the count"
    );
}
