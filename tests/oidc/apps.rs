//! Where apps come from.

use serde_json::{Value, json};

use crate::support::relying_party::APPS;
use crate::support::*;

#[actix_web::test]
async fn nothing_exists_until_a_command_the_api_or_a_page_registers_an_app() {
    let site = Site::start().await;
    let (ada, api) = (site.member("ada").await, site.admin_api().await);
    for path in [
        "/.well-known/openid-configuration",
        "/oauth/jwks",
        "/oauth/authorize",
        "/device",
        "/account/apps",
    ] {
        assert_eq!(ada.get(path).await.status, 404, "{path}");
    }
    assert!(!ada.get("/account").await.body.contains("/account/apps"));

    let uri = "https://shop.test/back";
    let ran =
        site.command(&["apps", "create", "shop", "--redirect-uri", uri, "--json"], &[], b"").await;
    let secret =
        serde_json::from_str::<Value>(&ran.out).unwrap()["secret"].as_str().unwrap().to_owned();
    let old = site.relying_party("shop", &secret, uri);
    let tokens = old.sign_in(&ada, &[]).await;
    assert!(
        !site.dump_holds(&secret).await && ada.get("/account").await.body.contains("/account/apps")
    );
    let shop = site.relying_party(
        "shop",
        api.ask("POST /apps/shop/secret").await["secret"].as_str().unwrap(),
        uri,
    );
    assert!(
        old.refresh(&tokens).await["error"] == "invalid_client"
            && shop.is_let_in(&shop.refresh(&tokens).await).await
    );
    api.ask("DELETE /apps/shop").await;
    api.ok("POST /apps", json!({ "id": "shop", "name": "Another", "redirect_uris": [uri] })).await;
    assert!(!shop.is_let_in(&tokens).await && ada.get(&shop.url(&[])).await.status == 200);

    site.sql("UPDATE accounts SET admin = true").await;
    ada.fill("/admin/apps", &[("name", "Blog"), ("redirect_uris", "javascript:alert(1)")])
        .await
        .assert_says(422, "redirect_uris");
    let page = ada.fill("/admin/apps", &[("name", "Blog"), ("redirect_uris", uri)]).await;
    let id = page.texts(".highlight h2")[0].rsplit(' ').next().unwrap().to_owned();
    site.relying_party(&id, &page.texts("#new-secret")[0], uri).sign_in(&ada, &[]).await;
}

#[actix_web::test]
async fn an_app_that_registers_itself_is_always_asked_about_and_forgotten_if_unused() {
    let site = Site::with(&format!("{APPS}\noidc.dynamic_registration = true")).await;
    let (ada, uri) = (site.member("ada").await, "https://mcp.test/back");
    let register =
        async |body: Value| site.browser().post_body("/oauth/register", body.to_string()).await;
    assert_eq!(
        register(json!({ "redirect_uris": ["http://mcp.test/"] })).await.json()["error"],
        "invalid_redirect_uri"
    );
    let wish = json!({ "redirect_uris": [uri], "client_name": "Wiki", "trusted": true, "logo_uri": null, "token_endpoint_auth_method": "none",
        "grant_types": ["authorization_code", "refresh_token", "client_credentials"] });
    let (used, unused) = (register(wish.clone()).await, register(wish).await.json());
    assert_eq!(
        (used.status, &used.json()["grant_types"]),
        (201, &json!(["authorization_code", "refresh_token"]))
    );
    assert!(used.json().as_object().unwrap().values().all(|value| !value.is_null() && value != ""));
    let [used, unused] = [used.json(), unused]
        .map(|app| site.relying_party(app["client_id"].as_str().unwrap(), "", uri));
    let tokens = used.sign_in(&ada, &[("scope", ""), ("resource", "https://wiki.test/api")]).await;
    ada.get(&used.url(&[("scope", "notes")]))
        .await
        .assert_says(200, "chose its own name")
        .assert_says(200, "mcp.test");
    for (failing, status) in
        [(("response_type", "token"), 400), (("prompt", "none"), 400), (("org", "no-such"), 403)]
    {
        let of_a_stranger = ada.get(&unused.url(&[failing])).await;
        assert_eq!(
            of_a_stranger.status, status,
            "{failing:?}, for an app that she has never allowed"
        );
        assert_ne!(ada.get(&used.url(&[failing])).await.parameter("error"), "");
    }
    assert_eq!(site.browser().get(&used.url(&[("prompt", "none")])).await.status, 400);
    assert_eq!(
        ada.fill(&unused.url(&[]), &[("decision", "deny")]).await.parameter("error"),
        "access_denied"
    );
    site.advance("2d");
    site.mails().await;
    assert!(
        used.refresh(&tokens).await["scope"] == "notes"
            && ada.get(&unused.url(&[])).await.status == 400
    );
}

#[actix_web::test]
async fn an_app_named_by_a_url_shows_its_host_while_its_document_is_fresh() {
    let site = Site::with("oidc.metadata_documents = true").await;
    let app = site.relying_party("https://app.invalid/client.json", "", "http://localhost:9/back");
    let details = json!({ "name": "Agent", "redirect_uris": ["http://localhost/back"] });
    site.sql(&format!(
        "INSERT INTO apps VALUES ('user', '{}', NULL, '{details}', '{}', '2031-01-01')",
        app.id,
        site.now()
    ))
    .await;
    let ada = site.member("ada").await;
    ada.get(&app.url(&[])).await.assert_says(200, "published by app.invalid");
    let tokens = app.sign_in(&ada, &[]).await;
    let mut without = app.clone();
    let node = site.another_node(APPS).await;
    without.server = node.browser();
    assert!(app.is_let_in(&tokens).await && !without.is_let_in(&tokens).await);
}

#[actix_web::test]
async fn each_realm_is_an_issuer_of_its_own() {
    let staff = "realms.staff.pages = '/staff'\napps.desk.realm = 'staff'\napps.desk.redirect_uris = ['https://desk.test/']";
    let site = Site::with(&format!("{APPS}\n{staff}")).await;
    let ada = site.member("ada").await;
    for path in
        ["/staff/.well-known/openid-configuration", "/.well-known/oauth-authorization-server/staff"]
    {
        assert_eq!(ada.get(path).await.json()["issuer"], format!("{}/staff", site.url));
    }
    let desk = site.relying_party("desk", "", "https://desk.test/").url(&[]);
    assert_eq!(ada.get(&desk).await.status, 400);
    ada.get(&format!("/staff{desk}")).await.assert_at("/staff/signin");
    assert_eq!(
        site.wiki()
            .get("/staff/oauth/userinfo", &site.wiki().sign_in(&ada, &[]).await)
            .await
            .status,
        401
    );
}
