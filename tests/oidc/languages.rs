//! `ui_locales`.

use crate::support::relying_party::APPS;
use crate::support::*;

const GERMAN: (&str, &str) = ("ui_locales", "xx de-AT es");

fn language(page: &Page) -> String {
    page.attributes("html", "lang").concat()
}

#[actix_web::test]
async fn the_apps_language_holds_through_the_mail_and_another_browser_until_the_app_is_reached() {
    let site = Site::with(APPS).await;
    let in_english = || site.browser().with_header("accept-language", "en");
    let (laptop, phone) = (in_english(), in_english());
    assert_eq!(language(&laptop.get(&site.wiki().url(&[GERMAN])).await), "de");
    assert_eq!(language(&laptop.fill("/signup", &[("email", ADA)]).await), "de");
    let mail = site.mail().await;
    assert_eq!(mail.subject, "Bestätigen Sie Ihre E-Mail-Adresse");

    let opened = phone.get(&mail.link()).await;
    let setup = phone.submit(&opened, &[("email", ADA)]).await;
    let told = phone.submit(&setup, &[("username", "ada"), ("password", PASSWORD)]).await;
    let consent = laptop.fill("/sent", &[("code", &mail.code())]).await;
    assert_eq!([&opened, &setup, &told, &consent].map(language), ["de"; 4]);
    assert_ne!(laptop.submit(&consent, &[("decision", "allow")]).await.parameter("code"), "");
    assert_eq!(language(&laptop.get("/account").await), "en");
}

#[actix_web::test]
async fn each_request_has_its_own_language() {
    let site = Site::with(APPS).await;
    let (wiki, browser) = (site.wiki(), site.browser());
    let german = browser.get(&wiki.url(&[GERMAN])).await;
    assert_eq!(language(&browser.get(&wiki.url(&[("ui_locales", "xx")])).await), "en");
    assert_eq!(language(&browser.get(&german.url).await), "de");
}

#[actix_web::test]
async fn an_accounts_own_choice_wins() {
    let site = Site::with(APPS).await;
    let (url, ada) = (site.wiki().url(&[GERMAN]), site.member("ada").await);
    ada.post("/account/language", &[("language", "es")]).await;
    assert_eq!(language(&ada.get(&url).await), "es");
    let phone = site.browser();
    phone.get(&url).await;
    phone.fill("/signin/link", &[("email", ADA)]).await;
    assert_eq!(site.mail().await.subject, "Tu enlace de inicio de sesión");
}
