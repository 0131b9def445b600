//! `sessions.cookie_name`.

use doorstep::Config;

use crate::support::*;

#[actix_web::test]
async fn two_installations_on_one_host_share_no_cookie() {
    let (forum, shop) = (Site::start().await, Site::with("sessions.cookie_name = 'shop'").await);
    let app = shop.enrol(&shop.member("bob").await).await;
    let browser = forum.member("ada").await.at(&shop.url);
    let prompt = browser.sign_in("bob", PASSWORD).await;
    browser.submit(&prompt, &[("code", &app.next_code(&shop))]).await;

    let mut names = Vec::from_iter(browser.cookies.borrow().keys().cloned());
    names.retain(|name| !name.starts_with("shop_"));
    assert_eq!(names, ["doorstep_device", "doorstep_session", "doorstep_visit"]);
    assert!(browser.is("bob@example.com").await);
    browser.sign_out().await;
    assert!(browser.at(&forum.url).is(ADA).await);
}

#[test]
fn a_name_that_would_not_work_in_a_browser_is_refused() {
    for name in ["", "my shop", "a=b", "__Host-shop", &"a".repeat(33)] {
        let error = Config::from_toml(&format!("sessions.cookie_name = {name:?}")).unwrap_err();
        assert!(error.to_string().contains("sessions.cookie_name"), "{error}");
    }
}
