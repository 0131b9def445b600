//! Invitations.

use super::*;

#[actix_web::test]
async fn a_stranger_goes_from_the_mail_into_the_organisation_where_the_site_lets_them() {
    let site = Site::with(ORGS).await;
    let ada = acme(&site).await;
    ada.fill(MEMBERS, &[("email", "Bob@Example.com"), ("role", "billing")]).await;
    let (mail, bob, typed) = (site.mail().await, site.browser(), [("email", "bob@example.com")]);
    assert!(mail.html.contains("Acme") && !mail.html.contains("<Acme>"));
    let closed = site.another_node(&format!("{ORGS}\naccounts.signup = 'closed'")).await;
    assert_eq!(closed.browser().fill(&mail.link(), &typed).await.status, 403);
    bob.fill(&mail.link(), &[("email", "scanner@example.com")]).await.assert_error("email", "");
    let setup = bob.fill(&mail.link(), &typed).await;
    bob.submit(&setup, &[("username", "bob"), ("password", PASSWORD)]).await.assert_at(MEMBERS);
    assert!(roles(&bob).await == "billing" && site.browser().finds_dead(&mail.link()).await);
    ada.fill(MEMBERS, &typed).await.assert_error("email", "member already");
}

#[actix_web::test]
async fn only_the_invited_account_accepts_after_its_second_factor_and_only_once() {
    let site = Site::with(ORGS).await;
    let (ada, bob, eve) = (acme(&site).await, site.member("bob").await, site.member("eve").await);
    let app = site.enrol(&bob).await;
    let link = invite(&site, &ada, "bob", "member").await;
    eve.post(&link, &[]).await.assert_says(403, "another address");
    let phone = site.browser();
    let prompt = phone.fill(&link, &[("login", "bob"), ("password", PASSWORD)]).await;
    let page = phone.submit(&prompt, &[("code", &app.next_code(&site))]).await;
    assert_eq!((page.texts("button"), roles(&bob).await), (vec!["Join".into()], String::new()));
    tokio::join!(phone.submit(&page, &[]), bob.post(&link, &[]));
    assert_eq!(
        site.sql("SELECT count(*) FROM org_events WHERE kind = 'member.added'").await,
        ["2"]
    );
    bob.post("/orgs/acme", &[("action", "leave")]).await;
    phone.submit(&page, &[]).await;
    assert_eq!(roles(&bob).await, "");
}

#[actix_web::test]
async fn it_dies_when_replaced_declined_withdrawn_or_lapsed_and_with_its_senders_right() {
    let site = Site::with(ORGS).await;
    let (ada, cat) = (acme(&site).await, site.member("cat").await);
    let (bob, id) = join(&site, &ada, "bob", "admin").await;
    let (replaced, declined) =
        (invite(&site, &ada, "cat", "member").await, invite(&site, &ada, "cat", "admin").await);
    assert!(cat.finds_dead(&replaced).await);
    cat.post(&declined, &[("decline", "1")]).await;
    let (withdrawn, bobs) =
        (invite(&site, &ada, "dan", "member").await, invite(&site, &bob, "eve", "member").await);
    let open = site.sql("SELECT id FROM org_invitations WHERE email LIKE 'dan%'").await.concat();
    ada.post(MEMBERS, &[("action", "withdraw"), ("id", &open)]).await;
    for role in ["member", "admin"] {
        ada.post(MEMBERS, &[("action", "roles"), ("id", &id), ("roles", role)]).await;
    }
    for link in [declined, withdrawn, bobs] {
        assert!(site.browser().finds_dead(&link).await);
    }
    let late = invite(&site, &ada, "fay", "member").await;
    site.advance("7d");
    assert!(site.browser().finds_dead(&late).await);
}

#[actix_web::test]
async fn limits_hold_for_a_recipient_and_for_members_who_accept_at_once() {
    let settings = format!("{ORGS}\norgs.max_members = 2");
    let site = Site::with(&settings).await;
    let (ada, other) = (acme(&site).await, site.another_node(&settings).await);
    let (bob, cat) = (site.member("bob").await, site.member("cat").await.at(&other.url));
    let links =
        [invite(&site, &ada, "bob", "member").await, invite(&site, &ada, "cat", "member").await];
    let (one, two) = tokio::join!(bob.post(&links[0], &[]), cat.post(&links[1], &[]));
    assert_eq!([one.status.min(two.status), one.status.max(two.status)], [303, 422]);
    for _ in 0..5 {
        invite(&site, &ada, "dan", "member").await;
    }
    ada.fill(MEMBERS, &[("email", "dan@example.com")])
        .await
        .assert_says(422, "Too many invitations");
}

#[actix_web::test]
async fn a_setting_lets_an_invitation_open_a_closed_site() {
    let site = Site::with(ORGS).await;
    let link = invite(&site, &acme(&site).await, "bob", "member").await;
    let lenient = site
        .another_node(&format!("{ORGS}\naccounts.signup = 'closed'\norgs.invite_outsiders = true"))
        .await;
    let bob = lenient.browser();
    bob.fill(&link, &[("email", "bob@example.com")]).await;
    assert_eq!(roles(&bob).await, "member");
}

#[actix_web::test]
async fn a_sender_and_an_organisation_each_have_a_limit_for_the_day() {
    let site = Site::with(ORGS).await;
    let ada = acme(&site).await;
    let status = async |name: &str| {
        ada.post(MEMBERS, &[("email", &format!("{name}@example.com")), ("role", "member")])
            .await
            .status
    };
    // Ada in another organisation, and then someone else in this one.
    for (org, actor, most) in [(9, 1, 50), (1, 9, 200)] {
        site.sql(&format!(
            "DELETE FROM org_events; INSERT INTO org_events (org_id, kind, actor_id, actor, subject, roles, created_at)
             SELECT {org}, 'invitation.created', {actor}, '', n, '{{}}', '{}' FROM generate_series(2, {most}) n",
            site.now()
        )).await;
        assert_eq!([status("bob").await, status("cat").await], [303, 422]);
    }
    site.advance("25h");
    ada.sign_in("ada", PASSWORD).await;
    assert_eq!(status("cat").await, 303);
}

#[actix_web::test]
async fn it_does_not_work_for_a_blocked_domain_or_while_its_sender_is_locked() {
    let site = Site::with(&format!("{ORGS}\norgs.invite_outsiders = true")).await;
    let link = invite(&site, &acme(&site).await, "bob", "owner").await;
    let settings = "orgs.invite_outsiders = true\naccounts.blocked_domains = ['example.com']";
    let strict = site.another_node(&format!("{ORGS}\n{settings}")).await;
    let bob = strict.browser();
    let refused =
        bob.fill(&link.replace(&site.url, &strict.url), &[("email", "bob@example.com")]).await;
    assert!(refused.status == 422 && bob.is_signed_out().await);

    site.admin_api().await.ask("POST /accounts/1/lock").await;
    assert!(site.browser().finds_dead(&link).await);
}
