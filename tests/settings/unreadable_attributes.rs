//! Stored attributes that this release cannot read.

use serde_json::{Value, json};

use crate::support::admin_api::ROLES;
use crate::support::*;

async fn store(site: &Site, attributes: &Value) {
    site.sql(&format!("UPDATE accounts SET attributes = '{attributes}'")).await;
}

async fn stored(site: &Site) -> Value {
    serde_json::from_str(&site.sql("SELECT attributes FROM accounts").await[0]).unwrap()
}

#[actix_web::test]
async fn an_unreadable_key_erases_no_other_and_is_never_overwritten() {
    let site = Site::with(ROLES).await;
    let (ada, api) = (site.member("ada").await, site.admin_api().await);
    let attributes = json!({ "roles": ["editor"], "terms": 7, "of_a_later_release": [1] });
    store(&site, &attributes).await;
    assert_eq!(ada.get("/check").await.header("x-auth-roles"), "editor");
    let fields = [("username", "lovelace"), ("current_password", PASSWORD)];
    ada.fill("/account/username", &fields).await.assert_at("/account");
    assert_eq!(stored(&site).await, attributes);

    store(&site, &json!({ "roles": { "editor": true } })).await;
    assert_eq!(ada.get("/check?role=editor").await.status, 403);
    api.ask("PUT /accounts/1/roles/reader").await;
    let set_aside = json!({ "roles": ["reader"], "unreadable roles": { "editor": true } });
    assert_eq!(stored(&site).await, set_aside);
}
