//! Where invitations meet closed realms, strangers and operators.

use super::*;

#[actix_web::test]
async fn inviting_outsiders_makes_no_account_in_a_realm_without_registration() {
    let site = Site::with(ORGS).await;
    let link = invite(&site, &acme(&site).await, "bob", "member").await;
    let settings = "orgs.invite_outsiders = true\nrealms.user.features = ['confirmation']";
    let closed = site.another_node(&format!("{ORGS}\n{settings}")).await;
    assert_eq!(closed.browser().fill(&link, &[("email", "bob@example.com")]).await.status, 422);
    assert_eq!(site.sql("SELECT email FROM accounts").await, [ADA]);
}

#[actix_web::test]
async fn a_strangers_five_invitations_do_not_block_the_employers() {
    let site = Site::with(ORGS).await;
    let (ada, eve) = (acme(&site).await, site.member("eve").await);
    let fields = [("email", "bob@example.com"), ("role", "member")];
    for name in ["one", "two"] {
        eve.fill("/orgs", &[("name", name)]).await;
    }
    for _ in 0..5 {
        assert_eq!(eve.post("/orgs/one/members", &fields).await.status, 303);
    }
    eve.post("/orgs/two/members", &fields).await.assert_says(422, "Too many invitations");
    site.mails().await;

    let bob = site.browser();
    bob.fill(&invite(&site, &ada, "bob", "member").await, &fields[..1]).await;
    assert_eq!(roles(&bob).await, "member");
}

#[actix_web::test]
async fn accepting_while_an_operator_adds_that_member_deadlocks_in_neither_order() {
    let site = Site::with(ORGS).await;
    let (ada, api) = (acme(&site).await, site.admin_api().await);
    for (name, is_operator_first) in [("bob", true), ("cat", false)] {
        let user = site.member(name).await;
        let link = invite(&site, &ada, name, "member").await;
        let line = format!("PUT /orgs/acme/members/{}", user.get("/api/me").await.json()["id"]);

        // Each takes the locks that come before the organisation's, and then both are let go.
        let gate = site.begin("SELECT FROM orgs FOR UPDATE").await;
        let add = async {
            site.until_waiting(usize::from(!is_operator_first)).await;
            api.call(&line, json!({ "roles": ["billing"] })).await.status
        };
        let accept = async {
            site.until_waiting(usize::from(is_operator_first)).await;
            user.post(&link, &[]).await.status
        };
        let (added, accepted, ()) = tokio::join!(add, accept, async {
            site.until_waiting(2).await;
            gate.commit().await;
        });
        // Being added ends the invitation.
        assert_eq!([added, accepted], [204, if is_operator_first { 422 } else { 303 }]);
        assert_eq!(roles(&user).await, "billing");
    }
}
