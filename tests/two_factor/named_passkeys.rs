//! Once the account is known, a challenge names its passkeys, so that a shared device offers no other.

use serde_json::{Value, json};

use crate::support::passkey::Passkey;
use crate::support::*;

async fn options(browser: &Browser, page: &Page) -> Value {
    let url = page.attributes("form[data-challenge]", "data-challenge").remove(0);
    browser.post(&url, &[]).await.json()["options"].clone()
}

#[actix_web::test]
async fn after_a_password_and_for_a_signed_in_user_but_not_before() {
    let site = Site::start().await;
    let (ada, bob) = (site.member("ada").await, site.member("bob").await);
    let (passkey, _) = Passkey::add(&ada, &site.url, "Laptop").await;
    Passkey::add(&bob, &site.url, "Laptop").await;
    let own = json!([{ "type": "public-key", "id": json!(passkey)["id"] }]);

    let laptop = site.browser();
    let after_the_password = options(&laptop, &laptop.sign_in("ada", PASSWORD).await).await;
    assert_eq!(after_the_password["allowCredentials"], own);
    assert_eq!(after_the_password["userVerification"], "required");
    passkey.answer(&laptop, "/signin/factor").await;
    assert!(laptop.is(ADA).await);

    assert_eq!(options(&ada, &ada.get("/account/verify").await).await["allowCredentials"], own);
    assert_eq!(
        options(&ada, &ada.get("/signin?again=1").await).await["allowCredentials"],
        json!([])
    );
}
