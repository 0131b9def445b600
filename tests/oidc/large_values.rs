//! Long `state` values and large ID tokens.

use serde_json::json;

use crate::support::program::free_port;
use crate::support::proxy::{Kind, Proxy};
use crate::support::relying_party::{APPS, RelyingParty, VERIFIER, jwt_part};
use crate::support::*;

const WITH_ORGS: (&str, &str) = ("scope", "openid email profile orgs");

fn settings() -> String {
    format!("{APPS}\norgs.create = 'anyone'")
}

async fn join_organisations(site: &Site, count: usize) {
    site.sql(&format!(
        "INSERT INTO orgs (realm, slug, name, created_at)
             SELECT 'user', 'customer-number-' || n, 'Customer Number ' || n, now()
             FROM generate_series(1, {count}) n;
         INSERT INTO memberships (org_id, account_id, roles, created_at)
             SELECT orgs.id, accounts.id, '{{member}}', now() FROM orgs, accounts"
    ))
    .await;
}

#[actix_web::test]
async fn an_id_token_stays_under_8000_bytes_and_names_userinfo_for_what_does_not_fit() {
    let site = Site::with(&settings()).await;
    let (wiki, ada) = (site.wiki(), site.member("ada").await);
    join_organisations(&site, 200).await;
    for nonce in ["short".into(), "\"".repeat(2047)] {
        let tokens = wiki.sign_in(&ada, &[WITH_ORGS, ("nonce", &nonce)]).await;
        let length = tokens["id_token"].as_str().unwrap().len();
        assert!(length < 8000, "{length}");
        let claims = jwt_part(&tokens["id_token"], 1);
        assert_eq!(claims["email"], ADA);
        assert_eq!(claims.get("orgs"), None);
        assert_eq!(claims["_claim_names"], json!({ "orgs": "userinfo" }));
        let endpoint = claims["_claim_sources"]["userinfo"]["endpoint"].as_str().unwrap();
        assert_eq!(endpoint, format!("{}/oauth/userinfo", site.url));
        assert_eq!(wiki.get(endpoint, &tokens).await.json()["orgs"].as_array().unwrap().len(), 200);
    }
}

/// With Ada, who is signed in, and the wiki. Both go through the proxy.
async fn behind_nginx() -> (Proxy, Browser, RelyingParty) {
    let proxy = Proxy::start(Kind::Nginx, free_port(), &settings()).await;
    let ada = Browser::new(&proxy.url);
    let setup = ada.fill(&proxy.site.link(&ada, "/accounts/signup", ADA).await, &[]).await;
    ada.submit_once(&setup, &[("username", "ada"), ("password", PASSWORD)]).await;
    let server = Browser::new(&format!("{}/accounts", proxy.url));
    let wiki = RelyingParty { server, ..proxy.site.wiki() };
    (proxy, ada, wiki)
}

#[actix_web::test]
#[ignore = "needs what .ci/install installs"]
async fn a_long_json_state_comes_back_through_nginx() {
    let (proxy, _, wiki) = behind_nginx().await;
    for length in [1400, 2048] {
        // Nearly every byte of it takes three in a URL.
        let state =
            format!("{:<length$}", json!(vec![json!({ "": "/" }); length / 9 - 1]).to_string());
        let (ada, url) =
            (Browser::new(&proxy.url), wiki.url(&[("state", &state), ("prompt", "consent")]));
        let signin = ada.get(&format!("/accounts{url}")).await;
        signin.assert_at("/accounts/signin");
        let consent = ada.submit(&signin, &[("login", "ada"), ("password", PASSWORD)]).await;
        let arrival = ada.submit(&consent, &[("decision", "allow")]).await;
        assert_eq!(arrival.parameter("state"), state);
        assert!(wiki.redeem(&arrival, VERIFIER).await["id_token"].is_string());
    }
}

#[actix_web::test]
#[ignore = "needs what .ci/install installs"]
async fn a_member_of_forty_organisations_posts_a_logout_through_nginx() {
    let (proxy, ada, wiki) = behind_nginx().await;
    join_organisations(&proxy.site, 40).await;
    let url = format!("/accounts{}", wiki.url(&[WITH_ORGS]));
    let tokens = wiki.redeem(&ada.fill(&url, &[("decision", "allow")]).await, VERIFIER).await;
    let hint = tokens["id_token"].as_str().unwrap();
    assert!(hint.len() > 4096, "it would fit into nginx's usual buffer");

    // A post from another site comes without cookies.
    let form = format!("id_token_hint={hint}&post_logout_redirect_uri=https://wiki.test/bye");
    let left = ada.follow(wiki.server.post_body("/oauth/logout", form).await).await;
    assert_eq!((left.status, left.header("location")), (303, "https://wiki.test/bye"));
    assert_eq!(ada.get("/accounts/check").await.status, 401);
}
