//! The password that comes with a registration through the token API.

use serde_json::json;

use crate::support::*;

#[actix_web::test]
async fn a_stranger_cannot_plant_a_password() {
    let site = Site::for_clients("").await;
    let plant = async |email| {
        let body = json!({ "email": email, "password": NEW_PASSWORD, "confirm_success_url": APP, "name": "Eve Stranger" });
        site.client().send("POST", body).await;
        site.mail().await.link()
    };
    for (email, form) in [
        ("a@example.com", "/signup"),
        ("b@example.com", "/signin/link"),
        ("c@example.com", "/confirm/resend"),
    ] {
        plant(email).await;
        let owner = site.browser();
        owner.fill(&site.link(&owner, form, email).await, &[]).await.assert_at("/account/setup");
        assert!(!site.accepts(email, NEW_PASSWORD).await);
    }

    let (strangers_link, ada) = (plant(ADA).await, site.client());
    ada.register(ADA, PASSWORD).await;
    site.mail().await;
    let browser = site.browser();
    let redirect = browser
        .submit(browser.get(&strangers_link).await.assert_says(200, "no password was kept"), &[])
        .await;
    assert!(!site.accepts(ADA, NEW_PASSWORD).await && !site.accepts(ADA, PASSWORD).await);
    assert!(!site.dump_holds("Eve Stranger").await);

    assert_eq!(redirect.parameter("reset_password"), "true");
    ada.adopt(&redirect);
    ada.send("PUT /password", json!({ "password": PASSWORD, "password_confirmation": PASSWORD }))
        .await;
    assert!(site.accepts(ADA, PASSWORD).await);
}

#[actix_web::test]
async fn a_sole_password_survives_a_retried_and_a_resent_mail() {
    let site = Site::for_clients("").await;
    site.smtp.with(|state| state.refusal = Some("451 later".into()));
    site.client().register(ADA, PASSWORD).await;
    site.mails().await;
    site.smtp.with(|state| state.refusal = None);
    site.advance("1m");
    site.mail().await;
    site.client().send("POST /confirmation", json!({ "email": ADA })).await;
    site.follow_mail().await.assert_says(200, "go back to the app");
    assert!(site.accepts(ADA, PASSWORD).await);
}

#[actix_web::test]
async fn a_second_sign_up_counts_while_it_is_still_queued_and_without_recovery() {
    let site = Site::for_clients("realms.user.features = ['registration', 'confirmation']").await;
    site.client().register(ADA, NEW_PASSWORD).await;
    let (strangers_link, ada) = (site.mail().await.link(), site.client());
    ada.register(ADA, PASSWORD).await;

    ada.adopt(&site.browser().fill(&strangers_link, &[]).await);

    assert!(!site.accepts(ADA, NEW_PASSWORD).await);
    ada.send("PUT /password", json!({ "password": PASSWORD, "password_confirmation": PASSWORD }))
        .await;
    assert!(site.accepts(ADA, PASSWORD).await);
}

#[actix_web::test]
async fn resending_to_a_confirmed_account_mails_a_reset_link_that_works_with_or_without_a_url() {
    let site = Site::for_clients("").await;
    site.member("ada").await;
    for (url, path) in [(APP, "/auth/password/edit?"), ("", "/password/reset?")] {
        site.client()
            .send("POST /confirmation", json!({ "email": ADA, "redirect_url": url }))
            .await;
        let link = site.mail().await.link();
        assert!(link.contains(path) && !site.browser().finds_dead(&link).await);
    }
}
