//! Profile fields and terms.

use serde_json::json;

use crate::support::*;

pub const PROFILE: &str = "profile.name.label = 'Your name'
    profile.name.required = true
    profile.name.translations.de.label = 'Ihr Name'
    profile.news.type = 'checkbox'
    profile.size.type = 'choice'
    profile.size.choices = ['small', 'large']
    profile.size.translations.de.choices = ['klein', 'groß']
    terms.url = 'https://example.com/terms'
    terms.version = '1'";

#[actix_web::test]
async fn setup_asks_for_required_fields_and_terms_and_a_new_version_at_the_next_sign_in() {
    let site = Site::with(PROFILE).await;
    let ada = site.newcomer("ada").await;
    assert_eq!(ada.get("/account").await.fields(), ["username", "password", "name", "terms"]);
    let refused = ada
        .fill("/account/setup", &[("username", "ada"), ("password", PASSWORD), ("name", " ")])
        .await;
    refused.assert_error("name", "Fill this in").assert_error("terms", "Accept");
    let fields = [("username", "ada"), ("password", PASSWORD), ("name", "Ada <L>"), ("terms", "1")];
    ada.submit(&refused, &fields).await.assert_at("/account");
    let me = ada.get("/api/me").await.json();
    assert_eq!(me["profile"], json!({ "name": "Ada <L>", "news": null, "size": null }));
    assert_eq!(me["terms"], json!({ "version": "1", "accepted_at": site.now() }));
    assert_eq!(ada.get("/account/export").await.json()["terms"], me["terms"]);

    let later = site.another_node(&format!("{PROFILE}\nterms.version = '2'")).await;
    let again = later.browser();
    let asked = again
        .fill("/signin?return_to=/account/sessions", &[("login", ADA), ("password", PASSWORD)])
        .await;
    asked.assert_at("/account/setup").assert_says(200, "accept the current terms");
    again
        .submit(&asked, &[("terms", "1"), ("offered", "1")])
        .await
        .assert_error("terms", "current terms");
    again.submit(&asked, &[("terms", "1"), ("offered", "2")]).await.assert_at("/account/sessions");
    again
        .get("/account/activity")
        .await
        .assert_says(200, "(version 1)")
        .assert_says(200, "(version 2)");
}

#[actix_web::test]
async fn the_profile_page_checks_each_field_and_speaks_the_readers_language() {
    let site = Site::with(PROFILE).await;
    let ada = site.newcomer("ada").await;
    let fields = [("username", "ada"), ("password", PASSWORD), ("name", "A"), ("terms", "1")];
    ada.fill("/account/setup", &fields).await;
    let refused = ada.fill("/account/profile", &[("name", "Ada"), ("size", "huge")]).await;
    assert_eq!(refused.assert_error("size", "Choose one").value("name"), "Ada");
    ada.fill("/account/profile", &[("name", "a\nb")]).await.assert_error("name", "one line");
    ada.fill("/account/profile", &[("name", "Ada"), ("news", "1"), ("size", "large")]).await;
    assert_eq!(
        site.first_account().await.profile,
        json!({ "name": "Ada", "news": true, "size": "large" })
    );
    let german = ada.with_header("accept-language", "de-AT").get("/account/profile").await;
    assert_eq!(german.assert_says(200, "Ihr Name").texts("option[selected]"), ["groß"]);
    ada.fill("/account/profile", &[("name", "Ada")]).await;
    assert_eq!(site.first_account().await.profile, json!({ "name": "Ada", "news": false }));

    let plain = site.another_node("").await;
    assert_eq!(ada.at(&plain.url).get("/account/profile").await.status, 404);
}
