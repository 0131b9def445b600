//! Codes, tokens and the keys that sign them.

use serde_json::{Value, json};

use crate::support::relying_party::{APPS, VERIFIER, jwt_part};
use crate::support::*;

#[actix_web::test]
async fn a_code_works_once_for_a_minute_and_only_a_sound_replay_ends_its_tokens() {
    let site = Site::with(APPS).await;
    let (wiki, ada, other) = (site.wiki(), site.member("ada").await, site.another_node(APPS).await);
    let arrival = wiki.authorize(&ada, &[]).await;
    assert_eq!(site.cli().redeem(&arrival, VERIFIER).await["error"], "invalid_grant");
    let tokens = wiki.redeem(&arrival, VERIFIER).await;
    for secret in [
        &*arrival.parameter("code"),
        tokens["access_token"].as_str().unwrap(),
        tokens["refresh_token"].as_str().unwrap(),
    ] {
        assert!(!site.dump_holds(secret).await);
    }
    for (verifier, stays) in [(&*"x".repeat(43), true), ("", true), (VERIFIER, false)] {
        assert_eq!(wiki.redeem(&arrival, verifier).await["error"], "invalid_grant");
        assert_eq!(wiki.is_let_in(&tokens).await, stays);
    }

    let (arrival, there) = (wiki.authorize(&ada, &[]).await, other.wiki());
    let (one, two) =
        tokio::join!(wiki.redeem(&arrival, VERIFIER), there.redeem(&arrival, VERIFIER));
    assert!(one["error"].is_null() != two["error"].is_null());
    let arrival = wiki.authorize(&ada, &[]).await;
    site.advance("1m");
    assert_eq!(wiki.redeem(&arrival, VERIFIER).await["error"], "invalid_grant");
}

#[actix_web::test]
async fn racing_refreshes_get_one_successor_and_a_late_one_ends_the_grant() {
    let site = Site::with(APPS).await;
    let (cli, other) = (site.cli(), site.another_node(APPS).await);
    let (first, there) =
        (cli.sign_in(&site.member("ada").await, &[("scope", "notes")]).await, other.cli());
    assert!(first["id_token"].is_null());
    let (second, twin) = tokio::join!(cli.refresh(&first), there.refresh(&first));
    assert!(
        second["refresh_token"] == twin["refresh_token"]
            && second["refresh_token"] != first["refresh_token"]
    );
    site.advance("10s");
    let third = cli.refresh(&second).await;
    assert_eq!(third["scope"], "notes");
    assert_eq!(
        [&cli.refresh(&first).await["error"], &cli.refresh(&third).await["error"]],
        ["invalid_grant"; 2]
    );
}

#[actix_web::test]
async fn an_access_token_opens_only_its_own_resource_and_is_no_admin() {
    let site = Site::with(APPS).await;
    let (cli, wiki, ada) = (site.cli(), site.wiki(), site.member("ada").await);
    site.sql("UPDATE accounts SET admin = true").await;
    let tokens = cli
        .refresh(
            &cli.sign_in(
                &ada,
                &[("resource", "https://wiki.test/api"), ("scope", "openid offline_access notes")],
            )
            .await,
        )
        .await;
    assert_eq!(
        [
            &jwt_part(&tokens["access_token"], 0)["typ"],
            &jwt_part(&tokens["access_token"], 1)["aud"]
        ],
        ["at+jwt", "https://wiki.test/api"]
    );
    assert_eq!(
        cli.get("/check?resource=wiki&scope=notes", &tokens).await.header("x-auth-admin"),
        "false"
    );
    for (path, status) in [
        ("/check", 401),
        ("/check?optional=true", 401),
        ("/check?resource=other", 401),
        ("/api/me", 401),
        ("/oauth/userinfo", 401),
        ("/check?resource=wiki&admin=true", 403),
        ("/check?resource=wiki&scope=write", 403),
    ] {
        assert_eq!(cli.get(path, &tokens).await.status, status, "{path}");
    }
    let plain = cli.sign_in(&ada, &[]).await;
    let own = wiki
        .post(
            "token",
            &[("grant_type", "client_credentials"), ("resource", "https://wiki.test/api")],
        )
        .await
        .json();
    for stray in [&plain, &own, &json!({ "access_token": tokens["id_token"] })] {
        assert_eq!(cli.get("/check?resource=wiki", stray).await.status, 401);
    }
    let is_active = async |token: &Value| {
        wiki.post("introspect", &[("token", token.as_str().unwrap())]).await.json()["active"]
            == true
    };
    assert!(is_active(&tokens["access_token"]).await && is_active(&own["access_token"]).await);
    assert!(!is_active(&plain["access_token"]).await && !is_active(&tokens["refresh_token"]).await);
    cli.post("revoke", &[("token", tokens["refresh_token"].as_str().unwrap())]).await;
    assert_eq!(cli.get("/check?resource=wiki", &tokens).await.status, 401);
}

#[actix_web::test]
async fn a_key_is_published_before_it_signs_and_after_and_survives_new_secret_keys() {
    let site = Site::with(&format!("{APPS}\noidc.refresh_lifetime = '1y'")).await;
    let published = async |site: &Site| {
        let keys = site.browser().get("/oauth/jwks").await.json();
        Vec::from_iter(keys["keys"].as_array().unwrap().iter().map(|key| key["kid"].clone()))
    };
    let twin = site.another_node(APPS).await;
    let (first, there) = tokio::join!(published(&site), published(&twin));
    assert!(first.len() == 1 && first == there);
    let tokens = site.wiki().sign_in(&site.member("ada").await, &[]).await;
    let signer =
        async || jwt_part(&site.wiki().refresh(&tokens).await["id_token"], 0)["kid"].clone();
    site.advance("88d");
    let both = published(&site).await;
    assert_eq!((both.len(), &signer().await), (2, &first[0]));
    site.advance("2d");
    assert_eq!((signer().await, published(&site).await), (both[0].clone(), both.clone()));

    let new = "a new key, of more than thirty-two letters";
    for keys in [format!("{new:?}, {KEY:?}"), format!("{new:?}")] {
        let node = site.another_node(&format!("{APPS}\nsecret_keys = [{keys}]")).await;
        node.doorstep.run_jobs_once().await.unwrap();
        assert_eq!(published(&node).await, both);
    }
    site.advance("90d");
    assert!(!published(&site).await.contains(&first[0]));
}

#[actix_web::test]
async fn a_refresh_may_repeat_a_standard_scope_that_was_dropped_and_ask_for_no_more() {
    let site = Site::with(APPS).await;
    let (wiki, asked) = (site.wiki(), "offline_access openid phone");
    let tokens = wiki.sign_in(&site.member("ada").await, &[("scope", asked)]).await;
    let refresh = async |scope| {
        let token = ("refresh_token", tokens["refresh_token"].as_str().unwrap());
        wiki.post("token", &[("grant_type", "refresh_token"), token, ("scope", scope)]).await.json()
    };
    assert_eq!(refresh(asked).await["scope"], "offline_access openid");
    assert_eq!(refresh("openid email").await["error"], "invalid_scope");
}
