//! What a restore ends and what it keeps, and that nothing from the lost time fits someone else.

use std::collections::BTreeSet;
use std::time::Duration;

use serde_json::Value;

use super::backup::{OTHER_KEY, Outside, assert_has, of_release};
use crate::support::*;

const DAY: Duration = Duration::from_secs(86_400);

fn settings() -> String {
    format!("orgs.create = 'anyone'\nallowed_redirects = [{APP:?}]\n{}", relying_party::APPS)
}

/// On the real time, which the commands go by.
async fn start() -> Site {
    let site = Site::with(&settings()).await;
    site.set_real_time();
    site
}

async fn back_up(site: &Site, folder: &Folder) -> String {
    let file = folder.join("site.dump").display().to_string();
    let ran = site.command(&["backup", &file], &[], b"").await;
    assert!(ran.succeeded, "{}", ran.err);
    file
}

async fn site_on(outside: &Outside, old: &Site) -> Site {
    old.another_node(&format!("{}\ndatabase_url = {:?}", settings(), outside.database.url())).await
}

/// Returns the undo link.
async fn change_address(site: &Site, browser: &Browser, email: &str) -> String {
    browser.fill(&site.email_change_link(browser, email).await, &[]).await;
    site.mail().await.link()
}

/// Makes an organisation, and returns the link of an invitation to it.
async fn invite_to(site: &Site, owner: &Browser, org: &str) -> String {
    owner.fill("/orgs", &[("name", org)]).await;
    owner.fill(&format!("/orgs/{org}/members"), &[("email", "guest@example.com")]).await;
    site.mail().await.link()
}

async fn signing_keys(site: &Site) -> Vec<Value> {
    let discovery = site.browser().get("/.well-known/openid-configuration").await.json();
    let published = site.browser().get(discovery["jwks_uri"].as_str().unwrap()).await.json();
    published["keys"].as_array().unwrap().iter().map(|key| key["kid"].clone()).collect()
}

#[actix_web::test]
async fn a_move_keeps_every_credential_and_any_other_restore_ends_them() {
    let (old, folder) = (start().await, Folder::new());
    let ada = old.member("ada").await;
    let (account, api_token) = (old.first_account().await, ada.create_token("ci", "30d").await);
    let bearer = old.doorstep.issue_bearer_token(&account, &["read"], DAY).await.unwrap();
    let (client, grant) = (old.client_of(ADA).await, old.wiki().sign_in(&ada, &[]).await);
    let (service_key, signing_key) =
        (old.admin_api().await.key, signing_keys(&old).await.remove(0));
    old.mails().await;
    let invitation = invite_to(&old, &ada, "acme").await;
    let reset = old.link(&old.browser(), "/password/forgot", ADA).await;
    let magic = old.link(&old.browser(), "/signin/link", ADA).await;
    let confirmation = old.link(&old.browser(), "/signup", "bob@example.com").await;
    let file = back_up(&old, &folder).await;

    for way in ["--move", "restore", "after-restore"] {
        let outside = Outside::new().await;
        match way {
            "--move" => outside.run(&["restore", &file, "--move"]).await,
            "restore" => outside.run(&["restore", &file]).await,
            _ => {
                outside.pg_restore(&file).await;
                assert_has(&outside.complaint(&[way], OTHER_KEY).await, "another secret key");
                outside.run(&[way]).await
            }
        };
        let site = site_on(&outside, &old).await;
        let (browser, client) = (site.browser(), Client { http: site.browser(), ..client.clone() });
        let admin_api = browser.with_bearer(&service_key).get("/api/admin/accounts").await;
        for (name, works) in [
            ("session", ada.at(&site.url).is(ADA).await),
            ("client", client.is_signed_in().await),
            ("API token", site.status_for(&api_token).await == 200),
            ("bearer token", site.status_for(&bearer).await == 200),
            ("access token", site.wiki().is_let_in(&grant).await),
            ("refresh token", site.wiki().refresh(&grant).await["access_token"].is_string()),
            ("service key", admin_api.status == 200),
            ("signing key", signing_keys(&site).await.contains(&signing_key)),
            ("invitation", !browser.finds_dead(&invitation).await),
            ("reset link", !browser.finds_dead(&reset).await),
            ("magic link", !browser.finds_dead(&magic).await),
            ("confirmation link", !browser.finds_dead(&confirmation).await),
        ] {
            assert_eq!(works, way == "--move", "the {name} after {way}");
        }
        browser.sign_in("ada", PASSWORD).await.assert_says(200, "Hello, ada");
        site.wiki().sign_in(&browser, &[]).await;
    }
}

#[actix_web::test]
async fn no_id_is_given_twice_however_often_one_backup_is_restored() {
    let (old, folder) = (start().await, Folder::new());
    old.member("ada").await;
    let file = back_up(&old, &folder).await;
    let (mut accounts, mut orgs) = (BTreeSet::new(), BTreeSet::new());
    let mut sign_up = async |site: &Site, url: &str| {
        let bob = site.member("bob").await;
        bob.fill("/orgs", &[("name", "Acme")]).await.assert_at("/orgs/acme/members");
        let account = bob.get("/api/me").await.json()["id"].as_i64().unwrap();
        let org = postgres::sql(url, "SELECT id FROM doorstep.orgs").await.concat();
        assert!(accounts.insert(account), "account {account}");
        assert!(orgs.insert(org.clone()), "organisation {org}");
    };
    sign_up(&old, &old.database.url()).await;

    // Each is a new machine, which knows nothing of the one before.
    for by_other_means in [false, true] {
        let outside = Outside::new().await;
        if by_other_means {
            outside.pg_restore(&file).await;
            outside.run(&["after-restore"]).await;
        } else {
            outside.run(&["restore", &file]).await;
        }
        sign_up(&site_on(&outside, &old).await, &outside.database.url()).await;
    }

    // Where the database is still there, its counters are known, also of a realm that the backup lacks.
    let (outside, far) = (Outside::new().await, 5_000_000_000_i64);
    outside.run(&["restore", &file]).await;
    let orgs = "pg_get_serial_sequence('doorstep.orgs', 'id')";
    outside
        .sql(&format!(
            "UPDATE doorstep.realms SET last_public_id = {far};
             INSERT INTO doorstep.realms VALUES ('staff', {far});
             SELECT setval({orgs}, {far})"
        ))
        .await;
    outside.run(&["restore", &file, "--yes"]).await;
    let ahead = format!("SELECT name FROM doorstep.realms WHERE last_public_id > {far} ORDER BY 1");
    assert_eq!(outside.sql(&ahead).await, ["staff", "user"]);
    assert_eq!(outside.sql(&format!("SELECT nextval({orgs}) > {far}")).await, ["t"]);
}

#[actix_web::test]
async fn without_after_restore_nothing_from_the_lost_time_opens_what_has_its_id_now() {
    let (old, outside) = (start().await, Outside::new().await);
    let (ada, bob) = (old.member("ada").await, old.member("bob").await);
    let file = back_up(&old, &outside.folder).await;
    let undo = change_address(&old, &ada, "ada2@example.com").await;
    let invitation = invite_to(&old, &ada, "acme").await;
    old.member("cat").await;
    let cat = old.doorstep.account(3).await.unwrap().unwrap();
    let bearer = old.doorstep.issue_bearer_token(&cat, &["read"], DAY).await.unwrap();
    let reset = old.link(&old.browser(), "/password/forgot", "cat@example.com").await;

    // The clock stands still, so not even the times tell the new rows from the lost ones.
    outside.pg_restore(&file).await;
    let site = site_on(&outside, &old).await;
    let bob = bob.at(&site.url);
    let own_undo = change_address(&site, &bob, "bob2@example.com").await;
    let own_invitation = invite_to(&site, &bob, "other").await;
    site.member("dan").await;
    site.link(&site.browser(), "/password/forgot", "dan@example.com").await;
    for table in ["former_addresses", "org_invitations", "accounts"] {
        let ids = format!("SELECT id FROM doorstep.{table} ORDER BY id");
        assert_eq!(outside.sql(&ids).await, old.sql(&ids).await, "{table}");
    }

    assert_eq!(site.status_for(&bearer).await, 401);
    for (name, link, is_dead) in [
        ("lost undo link", undo, true),
        ("lost invitation", invitation, true),
        ("lost reset link", reset, true),
        ("new undo link", own_undo, false),
        ("new invitation", own_invitation, false),
    ] {
        assert_eq!(site.browser().finds_dead(&link).await, is_dead, "{name}");
    }
}

#[actix_web::test]
async fn a_link_of_0_2_0_opens_its_own_row_and_no_other_with_that_id() {
    let site = Site::restored(&of_release("0.2.0", "database.sql"), &settings()).await;
    let held: Value = serde_json::from_str(&of_release("0.2.0", "held.json")).unwrap();
    let are_dead = async || {
        let is_dead = async |link: &Value| site.browser().finds_dead(link.as_str().unwrap()).await;
        [is_dead(&held["undo link"]).await, is_dead(&held["by apps"]["invitation"]).await]
    };
    assert_eq!(are_dead().await, [false, false]);
    site.mails().await;

    // As a backup from before the two links has it.
    site.sql("TRUNCATE former_addresses, org_invitations RESTART IDENTITY").await;
    site.advance("1ms");
    let bob = site.member("bob").await;
    change_address(&site, &bob, "bob2@example.com").await;
    invite_to(&site, &bob, "other").await;
    let ids = "SELECT id FROM former_addresses UNION ALL SELECT id FROM org_invitations";
    assert_eq!(site.sql(ids).await, ["1", "1"]);
    assert_eq!(are_dead().await, [true, true]);

    // As if 0.2.0 had written the new rows too.
    site.sql("UPDATE former_addresses SET secret = NULL; UPDATE org_invitations SET secret = NULL")
        .await;
    assert_eq!(are_dead().await, [true, true]);
}
