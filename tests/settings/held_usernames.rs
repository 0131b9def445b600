//! A username that is given up is held for its last owner.

use crate::support::*;

async fn rename(user: &Browser, username: &str) -> Page {
    user.fill("/account/username", &[("username", username), ("current_password", PASSWORD)]).await
}

async fn delete(user: &Browser) {
    user.fill("/account/delete", &[("current_password", PASSWORD)]).await;
    assert!(user.is_signed_out().await);
}

#[actix_web::test]
async fn after_a_rename_only_the_last_owner_can_take_it_until_the_time_is_over() {
    let site = Site::with("accounts.hold_usernames = '1h'").await;
    let (bob, eve) = (site.member("bob").await, site.member("eve").await);
    rename(&bob, "robert").await.assert_at("/account");
    rename(&eve, "BOB").await.assert_error("username", "taken");
    rename(&bob, "bob").await.assert_at("/account");

    site.advance("59m");
    rename(&eve, "robert").await.assert_error("username", "taken");
    site.advance("1m");
    rename(&eve, "robert").await.assert_at("/account");
}

#[actix_web::test]
async fn after_a_deletion_only_a_new_account_with_the_same_address_can_take_it() {
    let site = Site::start().await;
    delete(&site.member("bob").await).await;
    site.mails().await;
    let (eve, fields) = (site.newcomer("eve").await, [("username", "bob"), ("password", PASSWORD)]);
    eve.fill("/account/setup", &fields).await.assert_error("username", "taken");
    site.newcomer("bob").await.fill("/account/setup", &fields).await.assert_at("/");
}

#[actix_web::test]
async fn a_time_of_zero_holds_nothing() {
    let site = Site::with("accounts.hold_usernames = '0s'").await;
    let (bob, eve) = (site.member("bob").await, site.member("eve").await);
    rename(&bob, "robert").await.assert_at("/account");
    rename(&eve, "bob").await.assert_at("/account");
    delete(&bob).await;
    rename(&eve, "robert").await.assert_at("/account");
}
