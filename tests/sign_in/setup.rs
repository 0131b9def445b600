use crate::support::*;

const SETUP: &str = "/account/setup";

#[actix_web::test]
async fn setup_sets_nothing_that_is_set_already() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    let fields = [("username", "eve"), ("password", NEW_PASSWORD)];

    ada.post(SETUP, &fields).await.assert_says(409, "not saved");
    assert!(site.accepts("ada", PASSWORD).await);

    site.sql("UPDATE accounts SET username = NULL").await;
    assert_eq!(ada.get(SETUP).await.fields(), ["username"]);
    ada.post(SETUP, &fields).await;
    assert!(site.accepts("eve", PASSWORD).await);
}

#[actix_web::test]
async fn of_racing_setups_one_sets_both_values() {
    let site = Site::start().await;
    let ada = site.newcomer("ada").await;
    let form = ada.get(SETUP).await;
    let first = [("username", "first"), ("password", PASSWORD)];
    let second = [("username", "second"), ("password", NEW_PASSWORD)];

    tokio::join!(ada.submit(&form, &first), ada.submit(&form, &second));

    let accepted =
        [site.accepts("first", PASSWORD).await, site.accepts("second", NEW_PASSWORD).await];
    assert_ne!(accepted[0], accepted[1]);
    assert_eq!(site.sql("SELECT count(*) FROM events WHERE kind = 'password_set'").await, ["1"]);
}

#[actix_web::test]
async fn account_and_setup_send_users_to_each_other() {
    let site = Site::start().await;
    site.newcomer("ada").await.get("/account").await.assert_at(SETUP);
    site.member("grace").await.get(SETUP).await.assert_at("/account");
    assert_eq!(site.browser().get("/account").await.url, "/signin?return_to=%2Faccount");
}

#[actix_web::test]
async fn reset_and_sign_in_lead_through_setup_and_then_to_return_to() {
    let site = Site::start().await;
    let ada = site.browser();
    site.link(&ada, "/signup", ADA).await;
    let link = site.link(&ada, "/password/forgot", ADA).await;
    ada.fill(&link, &[("password", PASSWORD)]).await.assert_at(SETUP);

    let ada = site.browser();
    let setup =
        ada.fill("/signin?return_to=/healthz", &[("login", ADA), ("password", PASSWORD)]).await;
    setup.assert_at(SETUP);
    ada.submit(&setup, &[("username", "ada")]).await.assert_at("/healthz");
}

#[actix_web::test]
async fn setup_asks_only_for_what_is_required() {
    let site = Site::with("accounts.require = ['username']").await;
    let ada = site.newcomer("ada").await;
    assert_eq!(ada.get(SETUP).await.fields(), ["username"]);
    ada.fill(SETUP, &[("username", "ada")]).await;
    ada.get("/account").await.assert_at("/account");
}

#[actix_web::test]
async fn requiring_nothing_gives_a_passwordless_site() {
    let site = Site::with("accounts.require = []").await;
    let ada = site.browser();
    ada.fill(&site.link(&ada, "/signup", ADA).await, &[]).await.assert_at("/");
    ada.get(SETUP).await.assert_at("/account").assert_says(200, "Add a password");
}

#[actix_web::test]
async fn a_first_password_needs_a_sign_in_within_thirty_minutes() {
    let site = Site::start().await;
    let (ada, grace) = (site.newcomer("ada").await, site.newcomer("grace").await);
    site.advance("29m 59s");
    grace.fill(SETUP, &[("username", "grace"), ("password", PASSWORD)]).await.assert_at("/");

    site.advance("1s");
    let fields = [("username", "ada"), ("password", PASSWORD)];
    let refused = ada.fill(SETUP, &fields).await;
    refused.assert_says(403, "Sign in again");
    assert!(!site.accepts(ADA, PASSWORD).await);

    let link = site.link(&ada, &refused.href("Confirm that it is you"), ADA).await;
    ada.submit(&ada.fill(&link, &[]).await, &fields).await.assert_at("/");
}

#[actix_web::test]
async fn a_first_password_ends_reset_links() {
    let site = Site::start().await;
    let (ada, other) = (site.newcomer("ada").await, site.browser());
    let reset = site.link(&other, "/password/forgot", ADA).await;
    ada.fill(SETUP, &[("username", "ada"), ("password", PASSWORD)]).await;
    assert!(other.finds_dead(&reset).await);
}

#[actix_web::test]
async fn usernames_are_short_plain_and_unique_in_any_case() {
    let site = Site::with("accounts.require = ['username']").await;
    let longest = format!("Grace_H-0.{}", "x".repeat(29));
    site.newcomer("grace").await.fill(SETUP, &[("username", &longest)]).await.assert_at("/");

    let ada = site.newcomer("ada").await;
    for (username, why) in [
        ("ab", "3 to 39"),
        (&"a".repeat(40), "3 to 39"),
        ("a b c", "only the letters"),
        ("ada@example.com", "only the letters"),
        ("аda", "only the letters"),
        (&longest.to_uppercase(), "taken"),
    ] {
        ada.fill(SETUP, &[("username", username)]).await.assert_error("username", why);
    }
}

#[actix_web::test]
async fn of_two_accounts_racing_for_a_username_one_gets_it() {
    let site = Site::start().await;
    let (ada, grace) = (site.newcomer("ada").await, site.newcomer("grace").await);
    let fields = [("username", "admiral"), ("password", PASSWORD)];
    let (first, second) = tokio::join!(ada.fill(SETUP, &fields), grace.fill(SETUP, &fields));
    let (winner, loser) = if first.status == 200 { (first, second) } else { (second, first) };
    winner.assert_at("/");
    loser.assert_error("username", "taken");
}
