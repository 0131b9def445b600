//! A logout request with something wrong in it is explained, and never leads to the app.

use crate::support::relying_party::APPS;
use crate::support::*;

#[actix_web::test]
async fn the_user_is_told_and_asked_and_stays_on_our_pages() {
    let site = Site::with(APPS).await;
    let ada = site.member("ada").await;
    let (bad_hint, bad_uri) = ("does not recognise", "has not registered");
    for (query, uri, why) in [
        ("id_token_hint=$HINT", "other", bad_uri),
        ("client_id=wiki", "other", bad_uri),
        ("client_id=nobody", "bye", bad_uri),
        ("client_id=wiki&id_token_hint=nonsense", "bye", bad_hint),
        ("client_id=wiki&id_token_hint=$HINT&id_token_hint=$HINT", "bye", bad_hint),
        ("client_id=cli&id_token_hint=$HINT", "bye", bad_hint),
    ] {
        let tokens = site.wiki().sign_in(&ada, &[]).await;
        let url = format!("/oauth/logout?{query}&post_logout_redirect_uri=https://wiki.test/{uri}")
            .replace("$HINT", tokens["id_token"].as_str().unwrap());
        let question = ada.get_once(&url).await;
        question.assert_says(200, why);
        assert!(ada.is(ADA).await, "{query}");

        ada.press(&question, "Sign out").await.assert_at("/");
        assert!(ada.is_signed_out().await, "{query}");
        ada.get_once(&url).await.assert_says(200, why).assert_says(200, "You are signed out");
        ada.sign_in("ada", PASSWORD).await;
    }
}
