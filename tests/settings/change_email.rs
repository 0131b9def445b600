use crate::support::*;

const EMAIL: &str = "/account/email";
const NEW: &str = "new@example.com";

#[actix_web::test]
async fn the_old_address_stays_in_force_until_the_link_is_used() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    ada.fill(EMAIL, &[("email", NEW), ("current_password", PASSWORD)]).await;
    let mail = site.mail().await;
    assert_eq!(mail.to, NEW);
    assert!(site.accepts(ADA, PASSWORD).await && !site.accepts(NEW, PASSWORD).await);

    let page = ada.get(&mail.link()).await;
    assert!(page.fields().is_empty());
    ada.submit(&page, &[]).await.assert_at("/account").assert_says(200, NEW);
    assert!(site.accepts(NEW, PASSWORD).await && !site.accepts(ADA, PASSWORD).await);
}

#[actix_web::test]
async fn a_new_address_ends_other_sessions_and_all_links_and_the_old_one_is_told() {
    let site = Site::start().await;
    let (ada, elsewhere, visitor) = (site.member("ada").await, site.browser(), site.browser());
    elsewhere.sign_in("ada", PASSWORD).await;
    let magic = site.link(&visitor, "/signin/link", ADA).await;
    let reset = site.link(&visitor, "/password/forgot", ADA).await;
    let stolen = ada.clone();

    ada.fill(&site.email_change_link(&ada, NEW).await, &[]).await;

    assert!(ada.is(NEW).await && stolen.is_signed_out().await && elsewhere.is_signed_out().await);
    let notice = site.mail().await;
    assert!(notice.to == ADA && notice.text.contains(NEW));

    ada.fill(&site.email_change_link(&ada, ADA).await, &[]).await;
    assert!(ada.is(ADA).await);
    assert!(visitor.finds_dead(&magic).await && visitor.finds_dead(&reset).await, "revived");
}

#[actix_web::test]
async fn a_link_confirms_its_own_address_and_never_comes_back() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    let first = site.email_change_link(&ada, NEW).await;
    let open_page = ada.get(&first).await;

    site.email_change_link(&ada, "later@example.com").await;
    assert_eq!(ada.submit(&open_page, &[]).await.status, 410);
    site.email_change_link(&ada, NEW).await;
    assert!(ada.finds_dead(&first).await && ada.is(ADA).await);
}

#[actix_web::test]
async fn without_the_accounts_session_the_link_asks_for_its_password() {
    let site = Site::start().await;
    let link = site.email_change_link(&site.member("ada").await, NEW).await;

    let stranger = site.member("eve").await;
    let page = stranger.get(&link).await;
    assert!(page.fields() == ["password"] && !page.body.contains(ADA));
    stranger.submit(&page, &[]).await.assert_error("password", "Enter");
    stranger.submit(&page, &[("password", NEW_PASSWORD)]).await.assert_error("password", "not");
    assert!(site.accepts(ADA, PASSWORD).await);

    let phone = site.browser();
    phone.fill(&link, &[("password", PASSWORD)]).await;
    assert!(phone.is(NEW).await);
}

#[actix_web::test]
async fn without_a_password_the_link_takes_a_sign_in_through_the_old_address() {
    let site = Site::with("accounts.require = []").await;
    site.newcomer("ada").await.fill(EMAIL, &[("email", NEW)]).await;
    let phone = site.browser();
    let page = phone.get(&site.mail().await.link()).await;
    assert_eq!(phone.submit(&page, &[("password", "anything")]).await.status, 422);

    let magic = site.link(&phone, &page.href("Sign in through the old address"), ADA).await;
    let back = phone.fill(&magic, &[]).await;
    phone.submit(back.assert_at("/email/confirm"), &[]).await;
    assert!(phone.is(NEW).await);
}

#[actix_web::test]
async fn a_taken_address_is_told_and_the_requester_sees_nothing_of_it() {
    let site = Site::start().await;
    site.member("old").await;
    let ada = site.member("ada").await;
    let ask =
        async |email| ada.fill(EMAIL, &[("email", email), ("current_password", PASSWORD)]).await;

    let free = ask(NEW).await;
    site.mail().await;
    let taken = ask("old@example.com").await;

    assert_eq!(taken.body.replace("old@", "new@"), free.body);
    let mail = site.mail().await;
    assert_eq!([mail.to, mail.subject], ["old@example.com", "You already have an account"]);
}

#[actix_web::test]
async fn the_first_to_confirm_a_shared_pending_address_wins() {
    let site = Site::start().await;
    let (ada, grace) = (site.member("ada").await, site.member("grace").await);
    let hers = ada.get(&site.email_change_link(&ada, NEW).await).await;
    let link = site.email_change_link(&grace, NEW).await;
    let theirs = grace.get(&link).await;

    let (first, second) = tokio::join!(ada.submit(&hers, &[]), grace.submit(&theirs, &[]));

    let (winner, loser, refusal) =
        if first.status == 200 { (ada, grace, second) } else { (grace, ada, first) };
    refusal.assert_says(409, "Another account has confirmed this address");
    loser.get(&refusal.url).await.assert_says(409, "That address is taken");
    assert!(winner.is(NEW).await && loser.who().await.is_some_and(|email| email != NEW));
}

#[actix_web::test]
async fn an_unconfirmed_sign_up_loses_the_address() {
    let site = Site::start().await;
    let (ada, squatter) = (site.member("ada").await, site.browser());
    let confirmation = site.link(&squatter, "/signup", NEW).await;
    ada.fill(&site.email_change_link(&ada, NEW).await, &[]).await;
    assert!(ada.is(NEW).await && squatter.finds_dead(&confirmation).await);
}

#[actix_web::test]
async fn only_the_signed_in_owner_can_resend_or_cancel() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    let link = site.email_change_link(&ada, NEW).await;
    for other in [site.browser(), site.member("eve").await] {
        other.post("/account/email/resend", &[("email", NEW)]).await;
        other.post("/account/email/cancel", &[("email", NEW)]).await;
    }
    site.browser().fill("/confirm/resend", &[("email", NEW)]).await;
    assert!(site.mails().await.is_empty());

    let page = ada.press(&ada.get(EMAIL).await, "Resend the link").await;
    let resent = site.mail().await.link();
    assert!(!ada.finds_dead(&link).await && !ada.finds_dead(&resent).await);
    ada.press(&page, "Cancel the change").await.assert_says(200, "cancelled");
    assert!(ada.finds_dead(&link).await && ada.finds_dead(&resent).await);
}

#[actix_web::test]
async fn the_current_address_is_not_a_new_one() {
    let site = Site::start().await;
    let fields = [("email", "ADA@example.com"), ("current_password", PASSWORD)];
    site.member("ada").await.fill(EMAIL, &fields).await.assert_error("email", "already");
}
