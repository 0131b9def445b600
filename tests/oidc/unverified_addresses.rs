//! Addresses that were registered while `confirmation` was off, after it has been turned on.

use serde_json::Value;

use crate::support::relying_party::{APPS, jwt_part};
use crate::support::*;

/// Registers the address with the usual password, and no mail.
async fn register_unconfirmed(site: &Site, email: &str) {
    let settings =
        format!("allowed_redirects = [{APP:?}]\nrealms.user.features = ['registration']");
    let lax = site.another_node(&settings).await;
    assert_eq!(lax.client().register(email, PASSWORD).await.status, 200);
}

async fn use_a_mail(site: &Site, email: &str) {
    let browser = site.browser();
    browser.fill(&site.link(&browser, "/signin/link", email).await, &[]).await;
    assert!(browser.is(email).await);
}

#[actix_web::test]
async fn apps_are_told_that_it_is_not_verified_until_a_mail_to_it_is_used() {
    let site = Site::with(&format!("{APPS}\naccounts.require = ['password']")).await;
    register_unconfirmed(&site, ADA).await;
    let (wiki, ada) = (site.wiki(), site.browser());
    ada.sign_in(ADA, PASSWORD).await;
    let tokens = wiki.sign_in(&ada, &[]).await;
    let told = async || -> [Value; 2] {
        let id_token = jwt_part(&wiki.refresh(&tokens).await["id_token"], 1);
        let userinfo = wiki.get("/oauth/userinfo", &tokens).await.json();
        [id_token, userinfo].map(|claims| claims["email_verified"].clone())
    };
    assert_eq!(told().await, [false; 2]);
    site.link(&site.browser(), "/signin/link", ADA).await;
    assert_eq!(told().await, [false; 2], "a mail that is only sent proves nothing");
    use_a_mail(&site, ADA).await;
    assert_eq!(told().await, [true; 2]);
}

#[actix_web::test]
async fn a_provider_does_not_join_such_an_account_by_its_address() {
    let provider = Provider::start();
    let site = Site::with(&provider.knowing(7, &[(ADA, true)]).settings()).await;
    register_unconfirmed(&site, ADA).await;
    let (ada, refusal) = (site.browser(), "Sign in to it with its password");

    let page = ada.round_trip("/signin/with/github").await;
    assert!(page.text().contains(refusal), "{}", page.text());
    let ask = ada.round_trip("/signin/with/facebook").await;
    ada.submit(&ask, &[("email", ADA)]).await;
    let page = ada.fill(&site.mail().await.link(), &[]).await;
    assert!(page.text().contains(refusal), "{}", page.text());

    assert!(ada.is_signed_out().await);
    assert_eq!(site.sql("SELECT count(*) FROM connections").await, ["0"]);
}

/// Release 0.2.0 kept no note of them, so the migration goes by each account's activity.
#[actix_web::test]
async fn the_migration_finds_such_accounts_and_no_others() {
    let site = Site::for_clients("").await;
    for email in ["unproved@example.com", "proved@example.com"] {
        register_unconfirmed(&site, email).await;
    }
    use_a_mail(&site, "proved@example.com").await;
    site.member("pages").await;
    site.client().register("client@example.com", PASSWORD).await;
    site.follow_mail().await;
    site.client_of("client@example.com").await;

    let migration = include_str!("../../migrations/2026-12-25-000000_revocation/up.sql");
    let start = migration.find("INSERT INTO doorstep.unverified_addresses").unwrap();
    let search = migration[start..].split(';').next().unwrap();
    site.sql(&format!("DELETE FROM unverified_addresses; {search}")).await;
    let found = "SELECT email FROM accounts JOIN unverified_addresses ON account_id = id";
    assert_eq!(site.sql(found).await, ["unproved@example.com"]);
}
