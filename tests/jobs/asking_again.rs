//! A link that is asked for again within `mail.min_interval`.

use crate::support::*;

const THROTTLED: &str = "mail.min_interval = '1m'";

#[actix_web::test]
async fn after_the_first_was_used_one_more_goes_when_the_gap_is_over() {
    let site = Site::with(THROTTLED).await;
    site.member("ada").await;
    let (laptop, phone) = (site.browser(), site.browser());
    laptop.fill(&site.link(&laptop, "/signin/link", ADA).await, &[]).await;
    for _ in 0..3 {
        phone.fill("/signin/link", &[("email", ADA)]).await;
    }
    site.advance("59s");
    assert_eq!(site.mails().await.len(), 0);
    assert_eq!(site.sql("SELECT attempts FROM outbox").await, ["0"]);
    site.advance("1s");
    phone.fill(&site.mail().await.link(), &[]).await;
    assert!(phone.is(ADA).await);
}

#[actix_web::test]
async fn after_a_change_of_address_was_cancelled_the_new_link_goes_when_the_gap_is_over() {
    let site = Site::with(THROTTLED).await;
    let (ada, new) = (site.member("ada").await, "new@example.com");
    site.email_change_link(&ada, new).await;
    ada.post("/account/email/cancel", &[]).await;
    let page = ada.fill("/account/email", &[("email", new), ("current_password", PASSWORD)]).await;
    page.assert_says(200, "allow 1 minute");
    assert_eq!(site.mails().await.len(), 0);
    site.advance("1m");
    ada.fill(&site.mail().await.link(), &[]).await;
    assert!(ada.is(new).await);
}

#[actix_web::test]
async fn while_the_first_still_works_no_second_goes_and_every_address_reads_the_same() {
    let site = Site::with(THROTTLED).await;
    site.member("ada").await;
    for email in [ADA, ADA, "nobody@example.com"] {
        let page = site.browser().fill("/password/forgot", &[("email", email)]).await;
        page.assert_says(200, "allow 1 minute");
    }
    site.mail().await;
    site.advance("1m");
    assert_eq!(site.mails().await.len(), 0);
}
