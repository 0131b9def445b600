//! Where a user goes after creating or joining an organisation.

use super::*;

const HOME: &str = "home_url = '/account'";

#[actix_web::test]
async fn creating_one_leads_to_return_to_or_else_home_or_else_its_members() {
    for (settings, query, end) in [
        (HOME, "?return_to=/account/sessions", "/account/sessions"),
        (HOME, "?return_to=https://elsewhere.test/", "/account"),
        ("", "?return_to=https://elsewhere.test/", MEMBERS),
    ] {
        let site = Site::with(ORGS).await;
        let node = site.another_node(&format!("{ORGS}\n{settings}")).await;
        let ada = site.member("ada").await.at(&node.url);
        let refused = ada.fill(&format!("/orgs{query}"), &[("name", "Acme"), ("slug", "1")]).await;
        refused.assert_error("slug", "one letter");
        ada.submit(&refused, &[("name", "Acme"), ("slug", "acme")]).await.assert_at(end);
    }
}

#[actix_web::test]
async fn joining_leads_to_return_to_or_else_home_whether_the_user_signs_in_or_up() {
    let site = Site::with(ORGS).await;
    let (ada, node) = (acme(&site).await, site.another_node(&format!("{ORGS}\n{HOME}")).await);
    for ([known, new], query, end) in [
        (["bob", "cat"], "&return_to=/account/sessions", "/account/sessions"),
        (["dan", "eve"], "", "/account"),
    ] {
        site.member(known).await;
        let (link, browser) = (invite(&site, &ada, known, "member").await + query, node.browser());
        let question = browser.fill(&link, &[("login", known), ("password", PASSWORD)]).await;
        for _click in 0..2 {
            browser.submit(&question, &[]).await.assert_at(end);
        }
        assert_eq!(roles(&browser).await, "member");

        let (link, browser) = (invite(&site, &ada, new, "member").await + query, node.browser());
        let setup = browser.fill(&link, &[("email", &format!("{new}@example.com"))]).await;
        browser.submit(&setup, &[("username", new), ("password", PASSWORD)]).await.assert_at(end);
    }
}
