//! Organisations.

mod arrival;
mod checks;
mod edges;
mod invitations;
mod members;
mod model;

use serde_json::json;

use crate::support::*;

const ORGS: &str = "orgs.create = 'anyone'\norgs.roles.billing.permissions = ['invoices:read']";
const MEMBERS: &str = "/orgs/acme/members";

/// Ada owns Acme, which has the id 1.
async fn acme(site: &Site) -> Browser {
    let ada = site.member("ada").await;
    ada.fill("/orgs", &[("name", "<Acme>"), ("slug", "ACME")]).await.assert_at(MEMBERS);
    ada
}

async fn invite(site: &Site, sender: &Browser, name: &str, role: &str) -> String {
    sender
        .fill(MEMBERS, &[("email", &format!("{name}@example.com")), ("role", role)])
        .await
        .assert_at(MEMBERS);
    site.mail().await.link()
}

/// Returns the new member, and its id.
async fn join(site: &Site, sender: &Browser, name: &str, role: &str) -> (Browser, String) {
    let member = site.member(name).await;
    member.fill(&invite(site, sender, name, role).await, &[]).await.assert_at(MEMBERS);
    let id = member.get("/api/me").await.json()["id"].to_string();
    (member, id)
}

async fn roles(member: &Browser) -> String {
    member.get("/check?org=acme").await.header("x-auth-org-roles").into()
}

#[actix_web::test]
async fn they_are_off_until_the_settings_say_who_creates_them_and_how_many() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    assert_eq!(
        [ada.get("/orgs").await.status, ada.get("/check?org=acme").await.status],
        [404, 403]
    );
    let strict = site.another_node("orgs.create = 'admins'").await;
    assert_eq!(ada.at(&strict.url).post("/orgs", &[("name", "Acme")]).await.status, 403);
    let open = site.another_node("orgs.create = 'anyone'\norgs.max_owned = 2").await;
    let create =
        async |name, slug| ada.at(&open.url).fill("/orgs", &[("name", name), ("slug", slug)]).await;
    create("Acme & Co", "").await.assert_at("/orgs/acme-co/members");
    create("Other", "Acme-Co").await.assert_error("slug", "Another");
    create("Other", "123").await.assert_error("slug", "one letter");
    create("Other", "").await.assert_at("/orgs/other/members");
    create("Third", "").await.assert_says(422, "as many");
    assert_eq!(
        ada.at(&open.url).get("/account/export").await.json()["orgs"][0]["roles"],
        json!(["owner"])
    );
}
