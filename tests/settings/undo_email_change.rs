use crate::support::*;

/// Moves the account, and returns the undo link that the old address gets.
async fn move_to(site: &Site, browser: &Browser, email: &str) -> String {
    browser.fill(&site.email_change_link(browser, email).await, &[]).await;
    site.mail().await.link()
}

#[actix_web::test]
async fn the_owner_takes_the_account_back_whatever_the_intruder_changed() {
    let provider = Provider::start();
    let site = Site::with(&provider.settings()).await;
    let (thief, ada) = (site.member("ada").await, site.browser());
    provider.knowing(1, &[(ADA, true)]);
    site.browser().round_trip("/signin/with/github").await;
    site.mails().await;
    site.advance("1s");
    let link = move_to(&site, &thief, "eve@example.com").await;
    let later_link = move_to(&site, &thief, "eve2@example.com").await;
    thief
        .get(
            &thief
                .consent(&thief.post("/account/connections", &[("provider", "facebook")]).await)
                .await,
        )
        .await;
    let (token, client) =
        (thief.create_token("loot", "30d").await, site.client_of("eve2@example.com").await);
    site.advance("6d 23h");

    let refused = ada.fill(&link, &[("password", "short")]).await;
    ada.submit(refused.assert_error("password", "too short"), &[("password", NEW_PASSWORD)])
        .await
        .assert_at("/account");

    assert!(
        ada.is(ADA).await && !client.is_signed_in().await && site.status_for(&token).await == 401
    );
    assert!(site.accepts(ADA, NEW_PASSWORD).await && !site.accepts("ada", PASSWORD).await);
    assert!(site.sql("SELECT provider FROM connections").await.is_empty());
    assert!(site.browser().finds_dead(&link).await && ada.finds_dead(&later_link).await);
}

#[actix_web::test]
async fn undoing_a_later_change_or_a_new_password_leaves_the_earlier_link_good() {
    let site = Site::start().await;
    let thief = site.member("ada").await;
    let link = move_to(&site, &thief, "eve@example.com").await;
    thief
        .fill(&move_to(&site, &thief, "eve2@example.com").await, &[("password", NEW_PASSWORD)])
        .await;
    assert!(thief.is("eve@example.com").await);
    assert!(site.mails().await.iter().any(|mail| mail.to == "eve2@example.com"));

    site.browser().fill(&link, &[("password", PASSWORD)]).await;
    assert!(thief.is_signed_out().await && site.accepts(ADA, PASSWORD).await);
}

#[actix_web::test]
async fn nobody_else_can_take_the_old_address_until_the_link_lapses() {
    let provider = Provider::start();
    let site = Site::with(&format!("links.undo_lifetime = '1h'\n{}", provider.settings())).await;
    let eve = site.member("eve").await;
    let link = move_to(&site, &site.member("ada").await, "new@example.com").await;

    site.advance("59m");
    site.browser().fill("/signup", &[("email", ADA)]).await;
    assert_eq!(site.mail().await.subject, "This address cannot be used yet");
    eve.fill("/account/email", &[("email", ADA), ("current_password", PASSWORD)]).await;
    assert_eq!(site.mail().await.subject, "This address cannot be used yet");
    provider.knowing(7, &[(ADA, true)]);
    site.browser().round_trip("/signin/with/github").await.assert_says(403, "taken");

    site.advance("1m");
    assert!(site.browser().finds_dead(&link).await && site.newcomer("ada").await.is(ADA).await);
}

#[actix_web::test]
async fn an_admin_finds_the_account_by_its_old_address_which_also_hears_of_a_deletion() {
    let site = Site::start().await;
    let (thief, admin) = (site.member("ada").await, site.member("grace").await);
    site.sql("UPDATE accounts SET admin = true WHERE username = 'grace'").await;
    move_to(&site, &thief, "eve@example.com").await;
    assert_eq!(
        admin.get(&format!("/admin/accounts?q={ADA}")).await.texts("ol a"),
        ["eve@example.com"]
    );

    site.admin_api().await.ok("DELETE /accounts/1", serde_json::Value::Null).await;
    assert!(
        site.mails().await.iter().any(|mail| mail.to == ADA && mail.subject.contains("deleted"))
    );
}

#[actix_web::test]
async fn a_hook_that_refuses_the_sign_in_does_not_keep_the_intruder_in() {
    use doorstep::hooks::{Flow, Step};
    let refuse = async |step: Step| match step.account {
        Some(account) if account.admin && step.flow == Flow::SignIn => Err("No.".into()),
        _ => Ok(()),
    };
    let site = Site::customised(|builder| builder.before(refuse)).await;
    let (thief, ada) = (site.member("ada").await, site.browser());
    let link = move_to(&site, &thief, "eve@example.com").await;
    site.sql("UPDATE accounts SET admin = true").await;

    ada.fill(&link, &[("password", NEW_PASSWORD)]).await.assert_says(200, "its earlier address");
    assert!(thief.is_signed_out().await && ada.is_signed_out().await);
    assert_eq!(site.sql("SELECT email FROM accounts").await, [ADA]);
}
