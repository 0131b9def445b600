//! A receiver, a database or an import that is slow or broken harms nobody else.

use actix_web::{HttpResponse, web};
use futures_util::future::join_all;
use serde_json::json;

use crate::support::program::serve;
use crate::support::receiver::Receiver;
use crate::support::relying_party::APPS;
use crate::support::*;

/// Longer than a test may take, so nothing can have waited for a send to time out.
const PATIENT: &str = "limits.webhook_timeout = '1h'";

/// The wiki's back channel, with the settings that name it.
fn back_channel() -> (Receiver, String) {
    let (receiver, settings) = Receiver::start();
    let url = settings.lines().next().unwrap();
    let uri = url.replace("webhooks.app.url", "apps.wiki.backchannel_logout_uri");
    (receiver, format!("{APPS}\n{uri}"))
}

async fn until_received(receiver: &Receiver, count: usize, words: &str) {
    let have_come = async || {
        let received = &receiver.0.lock().unwrap().1;
        (received.iter().filter(|one| one.body.contains(words)).count() >= count).then_some(())
    };
    eventually(&format!("{count} messages with {words}"), have_come).await;
}

async fn while_deliveries_hang(site: &Site, work: impl Future<Output = ()>) {
    tokio::select! {
        ended = site.doorstep.run_jobs_once() => panic!("no delivery hung: {ended:?}"),
        () = work => {}
    }
}

#[actix_web::test]
async fn a_back_channel_that_hangs_holds_up_no_webhook() {
    let (wiki, settings) = back_channel();
    let (app, site) = Receiver::with_site(&format!("{settings}\n{PATIENT}")).await;
    let ada = site.member("ada").await;
    wiki.answer(0);
    let forty_users_signed_out = "INSERT INTO app_sessions (realm, app_id, subject, sid)
        SELECT 'user', 'wiki', 'user.' || n, n FROM generate_series(101, 140) n";
    site.sql(forty_users_signed_out).await;

    while_deliveries_hang(&site, async {
        until_received(&wiki, 32, "logout_token").await;
        let fields = [("username", "lovelace"), ("current_password", PASSWORD)];
        ada.fill("/account/username", &fields).await.assert_at("/account");
        until_received(&app, 1, "lovelace").await;
    })
    .await;
}

#[actix_web::test]
async fn a_webhook_receiver_that_hangs_holds_up_no_other() {
    let (hanging, settings) = Receiver::start();
    hanging.answer(0);
    let settings = settings.replace("webhooks.app", "webhooks.hanging");
    let (app, site) = Receiver::with_site(&format!("{settings}\n{PATIENT}")).await;
    let api = site.admin_api().await;
    for n in 0..40 {
        api.ok("POST /accounts", json!({ "email": format!("user{n}@example.com") })).await;
    }
    while_deliveries_hang(&site, until_received(&app, 40, "account.created")).await;
}

#[actix_web::test]
async fn one_users_renames_of_many_organisations_hold_up_no_other_users_webhook() {
    let settings = "orgs.create = 'anyone'\nwebhooks.app.events = ['org.changed']";
    let (app, site) = Receiver::with_site(&format!("{settings}\n{PATIENT}")).await;
    let (eve, bob) = (site.member("eve").await, site.member("bob").await);
    app.answer(0);
    for (user, slugs, renames) in [(&eve, 0..9, 4), (&bob, 9..10, 1)] {
        for slug in slugs.map(|n| format!("team-{n}")) {
            user.post("/orgs", &[("name", &slug)]).await;
            for name in (0..renames).map(|n| format!("Name {n}")) {
                let fields = [("action", "rename"), ("name", &name), ("slug", &slug)];
                assert_eq!(user.post(&format!("/orgs/{slug}"), &fields).await.status, 303);
            }
        }
    }
    assert_eq!(site.sql("SELECT count(*) FROM outbox WHERE is_webhook").await, ["37"]);
    while_deliveries_hang(&site, until_received(&app, 1, "bob@example.com")).await;
}

#[actix_web::test]
async fn a_logout_notice_is_sent_again_after_a_500_but_not_after_a_400() {
    let (wiki, settings) = back_channel();
    let site = Site::with(&settings).await;
    let ada = site.member("ada").await;
    site.wiki().sign_in(&ada, &[]).await;
    ada.sign_out().await;
    for (status, notices) in [(500, 1), (400, 1), (200, 0)] {
        wiki.answer(status);
        assert_eq!(wiki.take(&site).await.len(), notices, "while it answers {status}");
        site.advance("1h");
    }
}

#[actix_web::test]
async fn a_breach_list_that_has_moved_is_logged_as_a_fault() {
    let port = serve(|config| {
        let moved =
            async || HttpResponse::MovedPermanently().insert_header(("location", "/new")).finish();
        config.default_service(web::to(moved));
    });
    let (fleet, list) = (Fleet::new().await, format!("http://127.0.0.1:{port}/range"));
    let node = fleet.node(&[("DOORSTEP_PASSWORDS__BREACH_LIST", &list)]).await;
    fleet.member(&node, "ada").await;
    let log = node.folder.read("stderr");
    let line = log.lines().find(|line| line.contains("breach list: it answered with 301"));
    assert!(line.expect(&log).contains("ERROR"), "{log}");
}

/// Requests that stood in line would reach Postgres, and time out, one after the other.
#[actix_web::test]
async fn while_postgres_stalls_ten_requests_for_the_keys_wait_side_by_side() {
    let site = Site::with(APPS).await;
    let (app, stall) = (site.browser(), site.begin("LOCK TABLE signing_keys").await);
    let requests = join_all((0..10).map(async |_| app.get("/oauth/jwks").await.json()));
    let (answers, ()) = tokio::join!(requests, async {
        site.until_waiting(10).await;
        stall.commit().await;
    });
    assert_eq!(answers[0]["keys"].as_array().unwrap().len(), 1);
    assert_eq!(answers, vec![answers[0].clone(); 10]);
}

#[actix_web::test]
async fn while_an_import_holds_the_realm_a_node_starts_and_an_account_can_be_locked() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    let import = site.begin("UPDATE realms SET last_public_id = last_public_id + 1000").await;

    let node = site.another_node("").await;
    assert!(ada.at(&node.url).is(ADA).await);
    let ran = site.command(&["accounts", "lock", ADA], &[], b"").await;
    assert!(ran.succeeded, "{}", ran.err);
    assert!(ada.is_signed_out().await);
    import.commit().await;
}
