use serde_json::{Value, json};

use crate::support::receiver::{Received, Receiver, SECRET};
use crate::support::*;

#[actix_web::test]
async fn the_app_hears_of_an_account_from_its_creation_to_its_deletion() {
    let (app, site) = Receiver::with_site("").await;
    let ada = site.newcomer("ada").await;
    assert_eq!(
        app.news(&site).await,
        ["account.confirmed ada@example.com", "account.created ada@example.com"]
    );
    ada.fill("/account/setup", &[("username", "ada"), ("password", PASSWORD)]).await;
    assert_eq!(app.news(&site).await, ["account.changed ada@example.com"; 2]);
    site.link(&site.browser(), "/password/forgot", ADA).await;
    site.browser().fill("/signup", &[("email", ADA)]).await;
    assert!(site.accepts("ada", PASSWORD).await && app.news(&site).await.is_empty());

    site.mails().await;
    ada.fill(&site.email_change_link(&ada, "new@example.com").await, &[]).await;
    assert_eq!(app.news(&site).await, ["account.changed new@example.com"]);
    site.mails().await;

    let admin = site.member("root").await;
    site.sql("UPDATE accounts SET admin = true WHERE email LIKE 'root@%'").await;
    app.take(&site).await;
    for (action, news) in [("lock", "locked"), ("unlock", "changed"), ("delete", "deleted")] {
        admin.post("/admin/accounts/1", &[("action", action)]).await;
        assert_eq!(app.news(&site).await, [format!("account.{news} new@example.com")]);
    }

    site.browser().fill("/signup", &[("email", "stale@example.com")]).await;
    app.take(&site).await;
    site.advance("8d");
    assert_eq!(app.news(&site).await, ["account.deleted stale@example.com"]);
}

#[actix_web::test]
async fn a_failed_delivery_is_retried_under_its_id_and_no_redirect_is_followed() {
    let (app, site) = Receiver::with_site("webhooks.app.events = ['account.confirmed']").await;
    site.newcomer("ada").await;
    let mut attempts = Vec::new();
    for status in [500, 307, 404, 200] {
        app.answer(status);
        attempts.extend(app.take(&site).await);
        assert!(app.take(&site).await.is_empty(), "it waits before the next attempt");
        site.advance("1m");
    }
    assert!(attempts.len() == 4 && app.take(&site).await.is_empty());
    let (first, last) = (&attempts[0], &attempts[3]);
    assert_eq!(
        (&first.headers["webhook-id"], &first.body),
        (&last.headers["webhook-id"], &last.body)
    );
    assert_eq!(last.headers["webhook-timestamp"], "1893499380");
    let body: Value = serde_json::from_str(&last.body).unwrap();
    assert_eq!(body["timestamp"], "2030-01-01T12:00:00Z");
    assert_eq!([&body["data"]["id"], &body["data"]["confirmed"]], [&json!(1), &json!(true)]);
}

#[actix_web::test]
async fn a_silent_app_times_out_and_one_that_is_gone_is_given_up() {
    let (app, site) = Receiver::with_site("limits.webhook_timeout = '3s'").await;
    app.answer(0);
    site.link(&site.browser(), "/signup", ADA).await;
    let reason = site.sql("SELECT last_error FROM outbox WHERE failed_at IS NULL").await.concat();
    assert!(reason.contains("timed out") && !reason.contains("hush"), "{reason}");
    app.answer(410);
    site.advance("1m");
    app.take(&site).await;
    assert_eq!(
        site.sql("SELECT recipient FROM outbox WHERE failed_at IS NOT NULL").await,
        ["webhook app"]
    );
}

#[actix_web::test]
#[ignore = "needs node, and npm install --prefix tests/npm"]
async fn the_reference_library_accepts_the_signature() {
    let (app, site) = Receiver::with_site("").await;
    site.link(&site.browser(), "/signup", ADA).await;
    let Received { headers, body } = app.take(&site).await.remove(0);
    let verifies = |body: &str| {
        let script = "const [secret, body, headers] = process.argv.slice(1);
            Date.now = () => Date.parse('2030-01-01T12:00:00Z');
            new (require('standardwebhooks').Webhook)(secret).verify(body, JSON.parse(headers));";
        let mut node = std::process::Command::new("node");
        node.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/npm"));
        node.args(["-e", script, SECRET, body, &headers.to_string()])
            .output()
            .unwrap()
            .status
            .success()
    };
    assert!(verifies(&body) && !verifies(&body.replace("ada", "eve")));
}

#[actix_web::test]
async fn the_app_hears_when_an_imported_lock_lapses() {
    let (receiver, site) = Receiver::with_site("").await;
    let table = b"id,email,encrypted_password,locked_at\n1,a@example.com,,2030-01-01 11:30";
    let lapsing = [("DOORSTEP_DEVISE__UNLOCK_STRATEGY", "time")];
    site.command(&["import", "devise", "-"], &lapsing, table).await;
    site.advance("30m");
    site.mails().await;
    assert!(receiver.take(&site).await[0].body.contains("account.changed"));
}

#[actix_web::test]
async fn a_webhook_tells_of_the_state_after_the_change() {
    let (receiver, site) = Receiver::with_site("").await;
    let ada = site.member("ada").await;
    let has_factor = async || {
        let body = receiver.take(&site).await.pop().unwrap().body;
        serde_json::from_str::<serde_json::Value>(&body).unwrap()["data"]["has_factor"].clone()
    };
    assert_eq!(has_factor().await, false);
    site.enrol(&ada).await;
    assert_eq!(has_factor().await, true);
    ada.post("/account/totp/remove", &[]).await;
    assert_eq!(has_factor().await, false);
}
