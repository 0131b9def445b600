use crate::support::*;

#[actix_web::test]
async fn an_address_is_enough_to_sign_up_confirm_and_reach_setup() {
    let site = Site::start().await;
    let ada = site.browser();
    let form = ada.get("/signup").await;
    assert_eq!(form.fields(), ["email"]);

    ada.submit(&form, &[("email", " Ada@Example.com ")]).await.assert_says(200, ADA);
    let mail = site.mail().await;
    assert_eq!((mail.to.as_str(), mail.subject.as_str()), (ADA, "Confirm your email address"));
    let bare = "SELECT email FROM accounts WHERE confirmed_at IS NULL AND password_hash IS NULL";
    assert_eq!(site.sql(bare).await, [ADA]);

    ada.fill(&mail.link(), &[]).await.assert_at("/account/setup");
    assert!(ada.is(ADA).await);
    assert_eq!(site.sql("SELECT kind FROM events ORDER BY id").await, ["confirmed", "signed_in"]);
}

#[actix_web::test]
async fn signing_up_again_mails_a_new_link_while_unconfirmed() {
    let site = Site::start().await;
    let ada = site.browser();
    let first = site.link(&ada, "/signup", ADA).await;
    let second = site.link(&ada, "/signup", ADA).await;

    assert_ne!(first, second);
    ada.fill(&second, &[]).await.assert_at("/account/setup");
    assert_eq!(site.sql("SELECT email FROM accounts").await, [ADA]);
}

#[actix_web::test]
async fn signing_up_with_a_confirmed_address_points_to_sign_in_and_reset() {
    let site = Site::start().await;
    site.member("ada").await;
    site.browser().fill("/signup", &[("email", ADA)]).await;

    let mail = site.mail().await;
    assert_eq!(mail.subject, "You already have an account");
    assert!(mail.text.contains("/signin") && mail.text.contains("/password/forgot"));
    assert!(!mail.text.contains("token="));
    assert!(site.accepts("ada", PASSWORD).await);
}

#[actix_web::test]
async fn an_unconfirmed_account_gets_no_session_and_no_username() {
    let site = Site::start().await;
    let ada = site.browser();
    site.link(&ada, "/signup", ADA).await;

    let answer = ada.post("/account/setup", &[("username", "ada"), ("password", PASSWORD)]).await;
    assert!(answer.header("location").starts_with("/signin"));
    assert_eq!(site.sql("SELECT username FROM accounts").await, ["NULL"]);

    let hash = bcrypt::hash(PASSWORD, 4).unwrap();
    site.sql(&format!("UPDATE accounts SET password_hash = '{hash}'")).await;
    assert!(!site.accepts(ADA, PASSWORD).await);
}

#[actix_web::test]
async fn sign_ups_left_unconfirmed_for_seven_days_are_purged() {
    let site = Site::start().await;
    site.newcomer("grace").await;
    site.link(&site.browser(), "/signup", ADA).await;
    site.link(&site.browser(), "/signup", "late@example.com").await;

    site.advance("6d 23h 59m");
    site.link(&site.browser(), "/signup", "late@example.com").await;
    assert_eq!(site.sql("SELECT count(*) FROM accounts").await, ["3"]);
    site.advance("1m");
    site.mails().await;
    let left = site.sql("SELECT email FROM accounts ORDER BY email").await;
    assert_eq!(left, ["grace@example.com", "late@example.com"]);
}

#[actix_web::test]
async fn a_link_of_a_purged_sign_up_does_not_fit_the_next_one() {
    let site = Site::with("links.lifetime = '30d'").await;
    let ada = site.browser();
    let old = site.link(&ada, "/signup", ADA).await;
    site.advance("7d");
    site.mails().await;
    site.link(&ada, "/signup", ADA).await;
    assert!(ada.finds_dead(&old).await);
}

#[actix_web::test]
async fn resending_mails_a_confirmation_or_else_a_reset_link() {
    let site = Site::start().await;
    site.member("grace").await;
    let browser = site.browser();
    site.link(&browser, "/signup", ADA).await;

    assert!(site.link(&browser, "/confirm/resend", ADA).await.contains("/confirm?"));
    let for_confirmed = site.link(&browser, "/confirm/resend", "grace@example.com").await;
    assert!(for_confirmed.contains("/password/reset?"));
    browser.fill("/confirm/resend", &[("email", "nobody@example.com")]).await;
    assert!(site.mails().await.is_empty());
}

#[actix_web::test]
async fn a_blocked_domain_gets_no_account_by_sign_up_or_by_a_change_of_address() {
    let site =
        Site::for_clients("accounts.blocked_domains = ['Trash.example', 'müll.example']").await;
    let ada = site.member("ada").await;
    for email in ["eve@trash.example", "eve@in.TRASH.example", "eve@müll.example"] {
        site.browser()
            .fill("/signup", &[("email", email)])
            .await
            .assert_error("email", "does not take");
        ada.fill("/account/email", &[("email", email), ("current_password", PASSWORD)])
            .await
            .assert_error("email", "does not take");
        assert_eq!(site.client().register(email, PASSWORD).await.status, 422);
    }
    site.link(&site.browser(), "/signup", "eve@not-trash.example").await;
}
