//! Changing, resetting and deleting through the token API.

use serde_json::{Value, json};

use crate::support::*;

fn new_password(extra: &[(&str, &str)]) -> Value {
    [("password", NEW_PASSWORD), ("password_confirmation", NEW_PASSWORD)]
        .iter()
        .chain(extra)
        .copied()
        .collect()
}

async fn site_of_ada(settings: &str) -> (Site, Browser, Client) {
    let site = Site::for_clients(settings).await;
    let (browser, client) = (site.member("ada").await, site.client_of(ADA).await);
    (site, browser, client)
}

async fn reset_redirect(site: &Site) -> Page {
    site.client().send("POST /password", json!({ "email": ADA, "redirect_url": APP })).await;
    site.follow_mail().await
}

#[actix_web::test]
async fn only_the_configured_profile_fields_can_be_set() {
    let (_site, _, client) = site_of_ada("token_api.profile_fields = ['name', 'shoe_size']").await;
    let sent = json!({ "name": "Ada", "shoe_size": 38, "nickname": "x", "admin": true, "id": 9, "email": ADA, "password": "" });
    let user = &client.send("PUT", sent).await.json()["data"];
    assert_eq!(
        [&user["name"], &user["shoe_size"], &user["nickname"], &user["id"]],
        [&json!("Ada"), &json!(38), &Value::Null, &json!(1)]
    );
    assert!(client.send("PATCH", json!({ "name": {} })).await.json()["errors"]["name"].is_array());
    assert_eq!(client.send("PUT", json!({ "name": "a\0" })).await.status, 400);
    assert_eq!(
        client.send("PUT", json!({ "password": 7, "current_password": PASSWORD })).await.status,
        422
    );
    assert_eq!(client.send("PUT", json!({ "admin": true })).await.status, 422);
}

#[actix_web::test]
async fn the_setting_says_when_the_current_password_is_needed() {
    let (site, _, client) = site_of_ada("").await;
    let (name, email) = (json!({ "name": "Ada" }), json!({ "email": "new@example.com" }));
    let wrong = json!({ "name": "Ada", "current_password": "not it" });
    for (check, wait, statuses) in [
        ("'password'", "0s", [200, 422, 422]),
        ("'attributes'", "0s", [422, 422, 422]),
        ("false", "0s", [200, 200, 422]),
        ("false", "30m", [200, 422, 422]),
    ] {
        let node = site
            .another_node(&format!("token_api.check_current_password_before_update = {check}"))
            .await;
        site.advance(wait);
        let client = Client { http: node.browser(), ..client.clone() };
        for (body, status) in [&name, &email, &wrong].into_iter().zip(statuses) {
            assert_eq!(client.send("PUT", body.clone()).await.status, status, "{check} {body}");
        }
    }
    let refused = client.send("PUT /password", new_password(&[])).await;
    assert_eq!(
        refused.json()["errors"]["full_messages"],
        json!(["Current password can't be blank"])
    );
}

#[actix_web::test]
async fn a_new_password_keeps_the_acting_client_and_ends_the_others_unless_told_not_to() {
    for others_end in [true, false] {
        let (site, browser, client) =
            site_of_ada(&format!("token_api.remove_tokens_after_password_reset = {others_end}"))
                .await;
        let other = site.client_of(ADA).await;
        assert_eq!(
            client.send("PUT", new_password(&[("current_password", PASSWORD)])).await.status,
            200
        );
        assert!(client.is_signed_in().await && browser.is_signed_out().await);
        assert_eq!(other.is_signed_in().await, !others_end);
        assert_eq!(site.mail().await.subject, "Your password was changed");
    }
}

#[actix_web::test]
async fn a_new_address_waits_for_its_link_and_a_refused_update_changes_nothing() {
    let (site, browser, client) = site_of_ada("").await;
    let update = |password| json!({ "email": "new@example.com", "name": "Ada Lovelace", "password": password, "current_password": PASSWORD });
    assert_eq!(client.send("PUT", update("short")).await.status, 422);
    assert!(site.mails().await.is_empty() && !site.dump_holds("Ada Lovelace").await);

    assert_eq!(client.send("PUT", update("")).await.json()["data"]["uid"], ADA);
    browser.fill(&site.mail().await.link(), &[]).await;
    assert!(!client.is_signed_in().await);
    site.client_of("new@example.com").await;
}

#[actix_web::test]
async fn a_reset_link_gives_credentials_that_set_the_password_once() {
    let (site, _, old_client) = site_of_ada("").await;
    let redirect = reset_redirect(&site).await;
    let same = |names: [&str; 2]| redirect.parameter(names[0]) == redirect.parameter(names[1]);
    assert!(
        redirect.status == 302 && same(["token", "access-token"]) && same(["client", "client_id"])
    );
    assert_eq!(
        [redirect.parameter("reset_password"), redirect.parameter("config")],
        ["true", "default"]
    );

    let client = site.client();
    client.adopt(&redirect);
    assert_eq!(
        client.send("GET /validate_token", json!({})).await.json()["data"]["allow_password_change"],
        true
    );
    assert_ne!(client.header("access-token"), redirect.parameter("token"));
    assert_eq!(client.send("PUT", new_password(&[("email", "eve@example.com")])).await.status, 422);
    assert_eq!(client.send("PUT /password", json!({ "password": NEW_PASSWORD })).await.status, 422);
    assert_eq!(client.send("PUT /password", new_password(&[])).await.json()["success"], true);

    assert_eq!(client.send("PUT /password", new_password(&[])).await.status, 422);
    site.advance("13d");
    assert!(
        client.is_signed_in().await
            && !old_client.is_signed_in().await
            && site.accepts(ADA, NEW_PASSWORD).await
    );
}

#[actix_web::test]
async fn unused_reset_credentials_lapse_as_the_link_would() {
    let (site, _, client) = site_of_ada("").await;
    client.adopt(&reset_redirect(&site).await);
    site.advance("19m");
    assert!(client.is_signed_in().await);
    site.advance("1m");
    assert!(!client.is_signed_in().await);
}

#[actix_web::test]
async fn a_client_held_reset_token_works_once_and_survives_a_refused_password() {
    let (site, ..) = site_of_ada("token_api.require_client_password_reset_token = true").await;
    let redirect = reset_redirect(&site).await;
    assert_eq!(redirect.parameter("token"), "");
    let (client, token) = (site.client(), redirect.parameter("reset_password_token"));
    let weak = json!({ "password": "short", "password_confirmation": "short", "reset_password_token": token });
    assert_eq!(client.send("PUT /password", weak).await.status, 422);

    for status in [200, 401] {
        assert_eq!(
            client
                .send("PUT /password", new_password(&[("reset_password_token", &token)]))
                .await
                .status,
            status
        );
    }
    assert!(client.is_signed_in().await && site.accepts(ADA, NEW_PASSWORD).await);
}

#[actix_web::test]
async fn deleting_removes_everything_and_says_goodbye() {
    let (site, browser, client) = site_of_ada("").await;
    browser.create_token("ci", "30d").await;
    site.mails().await;
    assert_eq!(client.send("DELETE", json!({ "current_password": "not it" })).await.status, 422);

    let answer = client.send("DELETE", json!({})).await;
    assert_eq!((&answer.json()["status"], answer.header("access-token")), (&json!("success"), ""));
    assert_eq!(site.mail().await.subject, "Your account was deleted");
    assert!(!site.dump_holds(ADA).await && !site.dump_holds("127.0.0.1").await);
    // As a whole word, since a digest in hex can have these letters in it.
    assert!(site.dump().await.split(|c: char| !c.is_alphanumeric()).all(|word| word != "ada"));
    assert_eq!(site.sql("SELECT count(*) FROM tokens").await, ["0"]);
}

#[actix_web::test]
async fn a_first_password_ends_reset_credentials() {
    let site = Site::for_clients("").await;
    let (ada, client) = (site.newcomer("ada").await, site.client());
    client.adopt(&reset_redirect(&site).await);
    ada.fill("/account/setup", &[("username", "ada"), ("password", PASSWORD)]).await;
    assert!(!client.is_signed_in().await);
}
