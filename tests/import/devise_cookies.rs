//! The cookies that Rails handed out go on working.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::import::{SECRET_KEY_BASE, cookie_settings, fixture_list};
use crate::support::program::{Program, free_port};
use crate::support::*;

pub fn holding(site: &Site, cookie: &str) -> Browser {
    let (browser, (name, value)) = (site.browser(), cookie.split_once('=').unwrap());
    browser.cookies.borrow_mut().insert(name.into(), value.into());
    browser
}

#[actix_web::test]
async fn a_rails_cookie_counts_just_when_devise_would_take_it() {
    let site = Site::leaving_devise("").await;
    for vector in fixture_list("rails_sign_ins.json") {
        site.sql("TRUNCATE accounts CASCADE").await;
        if vector["user"].is_object() {
            site.import(vector["user"].to_string(), &[]).await;
        }
        site.set_time(vector["now"].as_str().unwrap());
        let timeout = vector["timeout_in"]
            .as_u64()
            .map(|seconds| format!(" '{seconds}s'"))
            .unwrap_or_default();
        let settings = format!(
            "{}\ndevise.remember_for = '{}s'\ndevise.timeout_in ={timeout}",
            cookie_settings(),
            vector["remember_for"]
        );
        let node = site.another_node(&settings).await;
        let browser = holding(&node, vector["cookie"].as_str().unwrap());
        let answer = browser.get("/check").await;
        let id = answer.header("x-auth-id").parse::<i64>().ok();
        assert_eq!(
            (json!(id), answer.header("set-cookie")),
            (vector["signs_in"].clone(), ""),
            "{}",
            vector["name"]
        );
        assert_eq!(
            browser.get_once("/account").await.status == 200,
            id.is_some(),
            "{}",
            vector["name"]
        );
    }
}

/// A site with a user whose password is the usual one, and a Rails session cookie of theirs.
pub async fn with_cookie(settings: &str) -> (Site, String, String) {
    let has_password = |vector: &&Value| {
        vector["user"]["encrypted_password"].as_str().is_some_and(|hash| !hash.is_empty())
    };
    let vectors = fixture_list("rails_sign_ins.json");
    let mut good = vectors.iter().filter(has_password).filter(|vector| vector["signs_in"].is_i64());
    let vector =
        good.find(|vector| vector["cookie"].as_str().unwrap().starts_with("_lab")).unwrap();
    let mut user = vector["user"].clone();
    // Under the salt that the cookie holds.
    let parts: bcrypt::HashParts = user["encrypted_password"].as_str().unwrap().parse().unwrap();
    let hash = bcrypt::hash_with_salt(PASSWORD, parts.get_cost(), parts.get_salt_raw()).unwrap();
    user["encrypted_password"] = hash.format_for_version(bcrypt::Version::TwoA).into();
    user["email"] = ADA.into();
    let site = Site::leaving_devise(settings).await;
    site.set_time(vector["now"].as_str().unwrap());
    site.import(user.to_string(), &[]).await;
    (site, vector["cookie"].as_str().unwrap().into(), user.to_string())
}

#[actix_web::test]
async fn a_page_swaps_the_cookie_for_a_session_that_is_not_recent_and_leaves_rails_own_alone() {
    let (site, cookie, _) = with_cookie("devise.cookies_until = '2025-07-01'").await;
    assert!(site.accepts(ADA, PASSWORD).await, "which upgrades the hash");
    let browser = holding(&site, &cookie);
    let page = browser.get("/account/tokens").await;
    assert!(browser.cookie_header().contains(&cookie) && site.all_mails().await.is_empty());
    let fields = [("name", "x"), ("scopes", "read"), ("expires_in", "7d")];
    assert_eq!(browser.submit(&page, &fields).await.status, 403);
    browser.cookies.borrow_mut().remove("_lab_session");
    assert!(browser.is(ADA).await);

    site.set_time("2025-07-01T00:00:00Z");
    assert!(holding(&site, &cookie).is_signed_out().await);
}

#[actix_web::test]
async fn a_sign_out_a_lock_or_a_change_ends_rails_cookies_for_good() {
    for deed in ["sign out", "end others", "lock", "password", "address"] {
        let (site, cookie, row) = with_cookie("").await;
        let (ada, current) = (holding(&site, &cookie), ("current_password", PASSWORD));
        match deed {
            "sign out" => drop(ada.sign_out().await),
            "end others" => drop(ada.post("/account/sessions", &[("id", "others")]).await),
            "password" => {
                drop(ada.fill("/account/password", &[("password", NEW_PASSWORD), current]).await)
            }
            "address" => {
                drop(ada.fill(&site.email_change_link(&ada, "new@example.com").await, &[]).await)
            }
            _ => {
                site.command(&["accounts", "lock", ADA], &[], b"").await;
                site.command(&["accounts", "unlock", ADA], &[], b"").await;
            }
        }
        assert_eq!(site.import(row.replacen('{', r#"{"name":"Ada","#, 1), &[]).await["updated"], 1);
        let copy = holding(&site, &cookie);
        assert!(
            copy.is_signed_out().await && copy.get_once("/account").await.status == 303,
            "{deed}"
        );
    }
}

#[actix_web::test]
#[ignore = "needs puma, Rails and Devise"]
async fn the_cookies_of_a_running_devise_app_open_the_account_page() {
    let site =
        Site::leaving_devise("devise.session_cookie = '_shop_session'\ndevise.pepper = 'hot'")
            .await;
    let (folder, port, url) = (Folder::new(), free_port(), site.database.url());
    let mut puma = Command::new("puma");
    puma.args(["-e", "production", "-b", &format!("tcp://127.0.0.1:{port}")])
        .current_dir(folder.join(""));
    puma.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/rails/config.ru"));
    puma.envs([("DATABASE_URL", &*url), ("SECRET_KEY_BASE", SECRET_KEY_BASE), ("PEPPER", "hot")]);
    let _rails = Program::start(&mut puma, &folder, port).await;
    let browser = Browser::new(&format!("http://127.0.0.1:{port}"));
    let form = format!("user[email]={ADA}&user[password]=analytical+engine&user[remember_me]=1");
    assert_eq!(browser.post_body("/users/sign_in", form).await.status, 302);

    assert!(site.command(&["import", "devise", &url], &[], b"").await.succeeded);
    site.set_real_time();
    let cookies = browser.cookies.take();
    assert_eq!(cookies.len(), 2);
    for (name, value) in cookies {
        holding(&site, &format!("{name}={value}"))
            .get("/account")
            .await
            .assert_at("/account")
            .assert_says(200, ADA);
    }
    assert!(site.accepts(ADA, "analytical engine").await);
}

#[actix_web::test]
async fn a_cookie_that_a_hook_refuses_to_swap_can_still_be_signed_out() {
    let (plain, cookie, user) = with_cookie("").await;
    let refusing = |builder: doorstep::Builder| builder.before(async |_| Err("No.".into()));
    let site = Site::inside(&cookie_settings(), refusing, |config, doorstep| {
        config.service(doorstep.routes());
    })
    .await;
    site.set_time(&plain.now().to_rfc3339());
    site.import(user, &[]).await;
    let browser = holding(&site, &cookie);
    assert!(browser.is(ADA).await);
    browser.fill("/signout", &[]).await;
    assert!(browser.is_signed_out().await);
}

#[actix_web::test]
async fn a_cookie_opens_no_account_that_another_source_has_brought() {
    let (site, cookie, _) = with_cookie("").await;
    assert!(holding(&site, &cookie).is(ADA).await);
    site.sql("UPDATE imports SET source = 'django'").await;
    assert!(holding(&site, &cookie).is_signed_out().await);
}
