//! Roles, owners, and what operators do.

use super::*;
use crate::support::receiver::Receiver;

#[actix_web::test]
async fn nobody_gives_or_takes_more_than_they_have() {
    let site = Site::with(ORGS).await;
    let ada = acme(&site).await;
    let ((bob, bobs), (cat, cats)) =
        (join(&site, &ada, "bob", "admin").await, join(&site, &ada, "cat", "member").await);
    let give = async |by: &Browser, id: &str, role| {
        by.post(MEMBERS, &[("action", "roles"), ("id", id), ("roles", role)]).await.status
    };
    for (by, id, role) in [
        (&bob, &*bobs, "owner"),
        (&bob, &cats, "billing"),
        (&bob, "1", "member"),
        (&cat, &cats, "admin"),
    ] {
        assert_eq!(give(by, id, role).await, 403, "{id} {role}");
    }
    for (path, fields) in [
        (MEMBERS, [("email", "x@example.com"), ("role", "billing")]),
        (MEMBERS, [("action", "remove"), ("id", "1")]),
        ("/orgs/acme", [("action", "delete"), ("", "")]),
    ] {
        assert_eq!(bob.post(path, &fields).await.status, 403, "{fields:?}");
    }
    cat.fill("/orgs", &[("name", "Own")]).await;
    cat.post("/orgs/own/members", &[("action", "roles"), ("id", &bobs), ("roles", "member")])
        .await
        .assert_says(422, "no such member");
    assert_eq!((give(&bob, &cats, "admin").await, roles(&cat).await), (303, "admin".into()));

    ada.post(MEMBERS, &[("action", "hand-over"), ("id", &bobs)]).await;
    assert_eq!([roles(&ada).await, roles(&bob).await], ["admin", "owner"]);
    site.advance("31m");
    bob.post("/orgs/acme", &[("action", "delete")]).await.assert_says(403, "sign");
    bob.fill("/account/verify", &[("password", PASSWORD)]).await;
    bob.post("/orgs/acme", &[("action", "delete")]).await;
    assert!(roles(&ada).await.is_empty() && ada.is(ADA).await);
}

#[actix_web::test]
async fn of_two_owners_who_leave_at_once_one_stays_and_cannot_be_deleted() {
    let site = Site::with(ORGS).await;
    let (ada, other, api) =
        (acme(&site).await, site.another_node(ORGS).await, site.admin_api().await);
    let (bob, id) = join(&site, &ada, "bob", "owner").await;
    let (there, leave) = (bob.at(&other.url), [("action", "leave")]);
    for _ in 0..3 {
        let (one, two) =
            tokio::join!(ada.post("/orgs/acme", &leave), there.post("/orgs/acme", &leave));
        assert!(one.status.min(two.status) == 303 && one.status.max(two.status) == 422);
        for member in ["1", &id] {
            api.ok(&format!("PUT /orgs/acme/members/{member}"), json!({ "roles": ["owner"] }))
                .await;
        }
    }
    api.ok(&format!("PUT /orgs/acme/members/{id}"), json!({ "roles": ["member"] })).await;
    ada.fill("/account/delete", &[("current_password", PASSWORD)])
        .await
        .assert_says(422, "without an owner");
    assert_eq!(
        [api.status("DELETE /accounts/1").await, api.status("POST /accounts/1/lock").await],
        [409, 200]
    );
    api.ask(&format!("DELETE /orgs/1/members/{id}")).await;
    assert_eq!(
        [api.status("DELETE /accounts/1").await, api.status("GET /orgs/acme").await],
        [204, 404]
    );
}

#[actix_web::test]
async fn operators_leave_the_same_record_and_an_import_keeps_an_owner() {
    let (receiver, site) = Receiver::with_site(&format!(
        "{ORGS}\nwebhooks.app.events = ['org.created', 'member.added', 'org.changed']"
    ))
    .await;
    let row = |id: u8| format!("{id},u{id}@example.com,{}\n", import::hash_of(PASSWORD));
    let table = |first: u8| {
        format!("id,email,encrypted_password\n{}", String::from_iter((first..=40).map(row)))
    };
    site.import(table(1), &[]).await;
    let manager = site.doorstep.manager("test");
    let org = manager.create_org(&1.into(), "Acme", "").await.unwrap();
    let on = [("DOORSTEP_ORGS__CREATE", "anyone")];
    assert!(
        site.command(&["orgs", "set-member", "acme", "u2@example.com"], &on, b"").await.succeeded
    );
    assert_eq!(manager.members(&org, None).await.unwrap().data[0].1, ["member"]);
    assert!(
        site.try_import(table(2), &["--delete-missing"])
            .await
            .err
            .contains("acme without an owner")
    );

    let admin = site.member("ada").await;
    assert_eq!(admin.get("/admin/orgs/acme").await.status, 403);
    site.sql("UPDATE accounts SET admin = true WHERE username = 'ada'").await;
    admin
        .post(
            "/admin/orgs/acme/members",
            &[("action", "add"), ("email", "u3@example.com"), ("role", "owner")],
        )
        .await;
    admin
        .fill("/admin/orgs/acme", &[("name", "Apex"), ("slug", "apex")])
        .await
        .assert_says(200, "u3@example.com joined as owner");
    site.import(table(2), &["--delete-missing"]).await;
    let told = receiver.take(&site).await;
    assert!(
        told.len() == 4
            && told.iter().any(|news| news.body.contains("org.changed") && news.body.contains(ADA))
    );
}

#[actix_web::test]
async fn making_or_removing_an_owner_takes_a_recent_sign_in() {
    let site = Site::with(ORGS).await;
    let ada = acme(&site).await;
    let ((bob, bobs), (_, cats)) =
        (join(&site, &ada, "bob", "member").await, join(&site, &ada, "cat", "owner").await);
    site.advance("31m");
    for fields in [
        &[("action", "roles"), ("id", &bobs), ("roles", "owner")][..],
        &[("action", "roles"), ("id", &cats), ("roles", "member")],
        &[("action", "remove"), ("id", &cats)],
        &[("email", "dan@example.com"), ("role", "owner")],
    ] {
        let refused = ada.post(MEMBERS, fields).await;
        assert!(refused.status == 403 && refused.body.contains("/account/verify"), "{fields:?}");
    }
    ada.post(MEMBERS, &[("action", "roles"), ("id", &bobs), ("roles", "admin")]).await;
    assert_eq!(roles(&bob).await, "admin");
}
