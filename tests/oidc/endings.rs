//! What ends an app's access, and how the app hears of it.

use crate::support::admin_api::ROLES;
use crate::support::receiver::Receiver;
use crate::support::relying_party::{APPS, VERIFIER, jwt_part};
use crate::support::*;

#[actix_web::test]
async fn whatever_shuts_an_account_ends_its_grants_at_once() {
    let site = Site::with(&format!("{APPS}\n{ROLES}\napps.wiki.role = 'editor'")).await;
    let (wiki, api) = (site.wiki(), site.admin_api().await);
    for name in ["lock", "sign-out", "delete", "role", "password", "sessions", "remove", "undo"] {
        let user = site.member(name).await;
        let account = format!("/accounts/{}", user.get("/api/me").await.json()["id"]);
        api.ask(&format!("PUT {account}/roles/editor")).await;
        let mut undo = String::new();
        if name == "undo" {
            user.fill(&site.email_change_link(&user, "thief@example.com").await, &[]).await;
            undo = site.mail().await.link();
        }
        let (tokens, waiting) = (wiki.sign_in(&user, &[]).await, wiki.authorize(&user, &[]).await);
        match name {
            "lock" => drop([
                api.ask(&format!("POST {account}/lock")).await,
                api.ask(&format!("POST {account}/unlock")).await,
            ]),
            "sign-out" => drop(api.ask(&format!("POST {account}/sign-out")).await),
            "delete" => drop(api.ask(&format!("DELETE {account}")).await),
            "role" => drop(api.ask(&format!("DELETE {account}/roles/editor")).await),
            "password" => drop(
                user.fill(
                    "/account/password",
                    &[("current_password", PASSWORD), ("password", "another fine passphrase")],
                )
                .await,
            ),
            "sessions" => drop(user.post("/account/sessions", &[("id", "others")]).await),
            "remove" => drop(
                user.fill("/account/apps", &[("app", "wiki")]).await.assert_says(200, "no access"),
            ),
            _ => drop(site.browser().fill(&undo, &[("password", "another fine passphrase")]).await),
        }
        assert!(!wiki.is_let_in(&tokens).await, "{name}");
        assert_eq!(
            [
                &wiki.refresh(&tokens).await["error"],
                &wiki.redeem(&waiting, VERIFIER).await["error"]
            ],
            ["invalid_grant"; 2],
            "{name}"
        );
        site.mails().await;
    }
}

#[actix_web::test]
async fn a_sign_out_is_told_to_the_app_and_leaves_only_offline_grants() {
    let (receiver, target) = Receiver::start();
    let target = target
        .lines()
        .next()
        .unwrap()
        .replace("webhooks.app.url", "apps.wiki.backchannel_logout_uri");
    let site = Site::with(&format!("{APPS}\n{target}")).await;
    let (wiki, ada) = (site.wiki(), site.member("ada").await);
    let old = wiki.sign_in(&ada, &[]).await;
    site.advance("2h");
    let (offline, online) =
        (wiki.refresh(&old).await, wiki.sign_in(&ada, &[("scope", "openid")]).await);
    let query = format!(
        "id_token_hint={}&post_logout_redirect_uri=https://wiki.test/bye&state=s",
        old["id_token"].as_str().unwrap()
    );

    let bob = site.member("bob").await;
    bob.get(&format!("/oauth/logout?{query}")).await.assert_says(200, "Sign out");
    assert!(bob.is("bob@example.com").await);
    let left = ada.follow(site.browser().post_body("/oauth/logout", query).await).await;
    assert!(
        left.header("location") == "https://wiki.test/bye?state=s" && ada.is_signed_out().await
    );
    assert!(wiki.is_let_in(&offline).await && !wiki.is_let_in(&online).await);
    let notices = receiver.take(&site).await;
    let claims = jwt_part(&notices[0].body.strip_prefix("logout_token=").into(), 1);
    assert_eq!((notices.len(), &claims["sid"]), (1, &jwt_part(&old["id_token"], 1)["sid"]));
}

#[actix_web::test]
async fn a_session_that_has_been_idle_for_too_long_takes_its_tokens_along() {
    let site = Site::with(&format!("{APPS}\nsessions.idle_timeout = '15m'")).await;
    let wiki = site.wiki();
    let tokens = wiki.sign_in(&site.member("ada").await, &[("scope", "openid")]).await;
    for (wait, is_let_in) in [("14m", true), ("1m", false)] {
        site.advance(wait);
        site.mails().await;
        assert_eq!(wiki.is_let_in(&tokens).await, is_let_in);
    }
}

#[actix_web::test]
async fn a_token_that_is_revoked_while_its_user_lacks_the_role_stays_revoked() {
    let site = Site::with(APPS).await;
    let tokens = site.wiki().sign_in(&site.member("ada").await, &[]).await;
    let strict = site.another_node(&format!("{APPS}\n{ROLES}\napps.wiki.role = 'editor'")).await;
    assert!(!strict.wiki().is_let_in(&tokens).await);
    strict.wiki().post("revoke", &[("token", tokens["refresh_token"].as_str().unwrap())]).await;
    assert_eq!(site.wiki().refresh(&tokens).await["error"], "invalid_grant");
}
