//! Scopes and signing keys that an operator takes away.

use crate::support::relying_party::{APPS, jwt_part};
use crate::support::*;

#[actix_web::test]
async fn a_scope_that_is_taken_away_is_gone_at_the_next_check_introspection_and_refresh() {
    let keys = ["apps.wiki.scopes", "oidc.resources.wiki.scopes"];
    let wide = keys.map(|key| format!("{key} = ['notes', 'files']")).join("\n");
    let site = Site::with(&format!("{APPS}\n{wide}")).await;
    let asked = [("resource", "https://wiki.test/api"), ("scope", "notes files")];
    let tokens = site.wiki().sign_in(&site.member("ada").await, &asked).await;
    let check = |scope| format!("/check?resource=wiki&scope={scope}");
    assert_eq!(site.wiki().get(&check("files"), &tokens).await.status, 200);

    let wide = format!("{wide}\nbase_url = {:?}", site.url);
    for key in keys {
        let narrow = site.another_node(&format!("{APPS}\n{wide}\n{key} = ['notes']")).await;
        let wiki = narrow.wiki();
        assert_eq!(wiki.get(&check("files"), &tokens).await.status, 403, "{key}");
        assert_eq!(wiki.get(&check("notes"), &tokens).await.status, 200, "{key}");
        let token = [("token", tokens["access_token"].as_str().unwrap())];
        assert_eq!(wiki.post("introspect", &token).await.json()["scope"], "notes", "{key}");
        let refreshed = wiki.refresh(&tokens).await;
        assert_eq!(refreshed["scope"], "notes", "{key}");
        assert_eq!(jwt_part(&refreshed["access_token"], 1)["scope"], "notes", "{key}");
    }

    let closed = site.another_node(&format!("{APPS}\n{wide}\napps.wiki.scopes = []")).await;
    assert_eq!(closed.wiki().get("/check?resource=wiki", &tokens).await.status, 401);
    assert_eq!(closed.wiki().refresh(&tokens).await["error"], "invalid_grant");
}

#[actix_web::test]
async fn a_running_node_neither_signs_with_a_withdrawn_key_nor_publishes_it() {
    let site = Site::with(APPS).await;
    let tokens = site.wiki().sign_in(&site.member("ada").await, &[]).await;
    let old = jwt_part(&tokens["id_token"], 0)["kid"].clone();

    let ran = site.command(&["keys", "rotate-signing", "--now"], &[], b"").await;
    assert!(ran.succeeded, "{}", ran.err);

    let new = jwt_part(&site.wiki().refresh(&tokens).await["id_token"], 0)["kid"].clone();
    assert_ne!(new, old);
    let published = site.browser().get("/oauth/jwks").await.body;
    assert!(published.contains(new.as_str().unwrap()));
    assert!(!published.contains(old.as_str().unwrap()));
}
