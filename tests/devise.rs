//! What Rails handed out goes on working: passwords, cookies, clients, tokens and links.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::import::{SECRET_KEY_BASE, fixture, fixture_list, hash_of};
use crate::support::program::{Program, free_port};
use crate::support::*;

#[actix_web::test]
async fn passwords_verify_as_in_devise_and_are_upgraded() {
    let site = Site::start().await;
    let vectors = fixture_list("devise_passwords.json");
    let row = |(id, vector): (u8, &Value)| json!({ "id": id, "email": format!("{id}@example.com"), "encrypted_password": vector["hash"] });
    site.import(Value::from_iter((1..).zip(&vectors).map(row)).to_string(), &["--skip-invalid"])
        .await;
    for (id, vector) in (1..).zip(&vectors) {
        let node = site
            .another_node(&format!("devise.pepper = {:?}", vector["pepper"].as_str().unwrap_or("")))
            .await;
        let (login, password) = (format!("{id}@example.com"), vector["password"].as_str().unwrap());
        assert_eq!(node.accepts(&login, password).await, vector["matches"] == true, "{vector}");
        if vector["matches"] == true {
            let hash = site
                .sql(&format!("SELECT password_hash FROM accounts WHERE public_id = {id}"))
                .await;
            assert!(
                !hash[0].contains("devise") && site.accepts(&login, password).await,
                "{vector}"
            );
        }
    }
}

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
            "devise.secret_key_base = {SECRET_KEY_BASE:?}\ndevise.session_cookie = '_lab_session'
             devise.remember_for = '{}s'\ndevise.timeout_in ={timeout}",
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

fn client(site: &Site, headers: &Value) -> Client {
    let client = site.client();
    let values = headers.as_array().unwrap().iter().map(|value| value.as_str().unwrap().into());
    client.headers.replace(["access-token", "client", "uid"].into_iter().zip(values).collect());
    client
}

#[actix_web::test]
async fn the_gems_clients_and_passwords_keep_working() {
    let site = Site::start().await;
    site.import(fixture("token_api_users.csv"), &[]).await;
    for user in fixture_list("token_api_users.json") {
        for (kind, works) in [("dead", false), ("previous", true), ("live", true)] {
            for headers in user[kind].as_array().unwrap() {
                let client = client(&site, headers);
                assert_eq!(
                    [client.is_signed_in().await, client.is_signed_in().await],
                    [works; 2],
                    "{kind} {headers}"
                );
            }
        }
        let answer = site
            .client()
            .sign_in(user["email"].as_str().unwrap(), user["password"].as_str().unwrap())
            .await;
        assert_eq!(answer.status == 200, user["signs_in"], "{user}");
    }
    assert_eq!(site.sql("SELECT provider || subject FROM connections").await, ["github583231"]);
}

#[actix_web::test]
async fn a_client_follows_rails_until_it_has_been_here_and_never_comes_back_from_a_sign_out() {
    let site = Site::start().await;
    let import = async |clients: &[(&str, &str)]| {
        let entry = |&(id, token): &(&str, &str)| {
            (id.to_owned(), json!({ "token": hash_of(token), "expiry": 4_000_000_000_u64 }))
        };
        let tokens: Value = clients.iter().map(entry).collect();
        site.import(
            json!({ "id": 1, "email": ADA, "encrypted_password": "", "tokens": tokens })
                .to_string(),
            &[],
        )
        .await;
    };
    let of = |id, token| client(&site, &json!([token, id, ADA]));
    import(&[("rotates", "a"), ("leaves", "b"), ("moves", "c"), ("signs-out", "d")]).await;
    let moved = of("moves", "c");
    assert!(moved.is_signed_in().await);
    assert_eq!(
        site.sql("SELECT imported_hash FROM sessions WHERE client_id = 'moves'").await,
        ["NULL"]
    );
    assert_eq!(of("signs-out", "d").send("DELETE /sign_out", json!({})).await.status, 200);

    import(&[("rotates", "e"), ("signs-out", "d"), ("new", "f")]).await;
    for (id, token, works) in [
        ("rotates", "a", false),
        ("rotates", "e", true),
        ("leaves", "b", false),
        ("signs-out", "d", false),
        ("new", "f", true),
    ] {
        assert_eq!(of(id, token).is_signed_in().await, works, "{id}");
    }
    assert!(moved.is_signed_in().await);
}

#[actix_web::test]
async fn a_table_of_hashed_secrets_becomes_api_tokens() {
    let site = Site::start().await;
    site.import(format!("id,email,encrypted_password\n7,{ADA},{}", hash_of(PASSWORD)), &[]).await;
    let secret = "s".repeat(80);
    let tokens = format!("id,user_id,secret_id,hashed_secret\n1,7,abc,{}", hash_of(&secret));
    assert_eq!(site.import(&tokens, &[]).await["added"]["api_tokens"], 1);
    let with =
        |secret: &str| site.browser().with_header("secret-id", "abc").with_header("secret", secret);
    for _ in 0..2 {
        assert!(with("wrong").is_signed_out().await && with(&secret).is(ADA).await);
        assert_eq!(site.sql("SELECT bcrypt_hash FROM tokens").await, ["NULL"]);
    }
    let ada = site.browser();
    ada.sign_in(ADA, PASSWORD).await;
    ada.get("/account/tokens").await.assert_says(200, "Imported token");
    let revoked =
        format!("user_id,secret_id,hashed_secret,revoked_at\n7,def,{},", hash_of("other"));
    for (time, count) in [("", "2"), ("2026-01-01", "1")] {
        site.import(format!("{revoked}{time}"), &[]).await;
        assert_eq!(site.sql("SELECT count(*) FROM tokens").await, [count]);
    }
    ada.post("/account/tokens/revoke", &[("id", "abc")]).await;
    site.import(&tokens, &[]).await;
    assert!(with(&secret).is_signed_out().await);
}

const RESET: &str = "/users/password/edit?reset_password_token=4DE6b3shoizssxnBg_Eo";
pub const UNLOCK: &str = "/users/unlock?unlock_token=ZxGvGjG1T249Szie8aEs";
pub const CONFIRM: &str = "/users/confirmation?confirmation_token=DDhF1w1pNQN57dJ8yyJu";

async fn with_links(settings: &str) -> Site {
    let site = Site::leaving_devise(settings).await;
    site.set_time("2025-06-02T12:00:00Z");
    site.import(fixture("devise_users.csv"), &[]).await;
    site
}

#[actix_web::test]
async fn each_link_that_devise_mailed_works_once_at_its_own_path() {
    let site = with_links("base_url = '$URL/accounts'").await;
    let change = "/users/confirmation?confirmation_token=M9dJpBoL9YVjkzqMs4AE";
    for (link, field, login, password) in [
        (RESET, &[("password", NEW_PASSWORD)][..], "olivia", NEW_PASSWORD),
        (CONFIRM, &[("email", "carol@example.com")], "carol", "carol-not-confirmed"),
        (change, &[("password", "dave-changing-email")], "dave.new", "dave-changing-email"),
        (UNLOCK, &[], "erin", "erin-is-locked-out"),
    ] {
        assert!(site.browser().finds_dead(&format!("{link}x")).await);
        assert_eq!(site.browser().fill(&format!("{link})."), field).await.status, 200, "{link}");
        let fields = [("login", &*format!("{login}@example.com")), ("password", password)];
        site.browser().fill("/accounts/signin", &fields).await.assert_at("/accounts/");
        site.import(fixture("devise_users.csv"), &[]).await;
        assert!(site.browser().finds_dead(link).await, "{link}");
    }
}

#[actix_web::test]
async fn devises_links_expire_when_they_would_have_and_the_gems_lead_to_its_client() {
    let site = with_links("devise.confirm_within = '3d'").await;
    assert!(site.browser().finds_dead(CONFIRM).await);
    let of_gem = format!("{}&config=default&redirect_url={APP}", RESET.replace("users", "auth"));
    site.set_time("2025-06-02T17:00:00Z");
    assert!(site.browser().finds_dead(RESET).await);
    site.set_time("2025-06-02T16:59:00Z");
    assert_eq!(site.browser().fill(&of_gem, &[]).await.parameter("reset_password"), "true");
}

#[actix_web::test]
async fn the_password_of_an_unconfirmed_row_counts_only_with_its_own_link() {
    let (site, carol) = (with_links("").await, "carol@example.com");
    let owner = site.browser();
    owner.fill(&site.link(&owner, "/signup", carol).await, &[]).await.assert_at("/account/setup");
    assert!(!site.accepts(carol, "carol-not-confirmed").await);

    let site = with_links("").await;
    site.client().register(carol, PASSWORD).await;
    site.follow_mail().await;
    assert!(!site.accepts(carol, "carol-not-confirmed").await);

    let site = with_links("").await;
    site.client().send("POST /confirmation", json!({ "email": carol, "redirect_url": APP })).await;
    site.follow_mail().await;
    assert!(!site.accepts(carol, "carol-not-confirmed").await);
}

#[actix_web::test]
async fn devises_unlock_link_lifts_no_ban() {
    let site = Site::leaving_devise("").await;
    let banned = fixture("devise_users.csv").replacen("locked_at", "banned_at", 1);
    site.import(banned, &["--map", "locked_at=banned_at"]).await;
    site.browser().fill(UNLOCK, &[]).await;
    let locked = site.sql("SELECT email FROM accounts WHERE locked_at IS NOT NULL").await;
    assert_eq!(locked, ["erin@example.com"]);
}

#[actix_web::test]
async fn an_imported_api_token_may_look_like_one_of_ours() {
    let site = Site::start().await;
    let secret = doorstep::tokens::Routing::default().with('c', 1).generate("glpat-").unwrap();
    site.import(format!("id,email,encrypted_password\n7,{ADA},"), &[]).await;
    site.import(format!("user_id,secret_id,hashed_secret\n7,abc,{}", hash_of(&secret)), &[]).await;
    let script = site.browser().with_header("secret-id", "abc").with_header("secret", &secret);
    assert!(script.is(ADA).await && script.is(ADA).await);
}

#[actix_web::test]
async fn a_lock_lapses_as_devises_would() {
    let site = Site::start().await;
    let table = "id,email,encrypted_password,locked_at\n1,a@example.com,,2020-01-01\n2,b@example.com,,2030-01-01 11:30";
    site.command(
        &["import", "devise", "-"],
        &[("DOORSTEP_DEVISE__UNLOCK_STRATEGY", "both")],
        table.as_bytes(),
    )
    .await;
    for (wait, locked) in [("29m", &["2"][..]), ("1m", &[])] {
        site.advance(wait);
        site.mails().await;
        assert_eq!(
            site.sql("SELECT public_id FROM accounts WHERE locked_at IS NOT NULL").await,
            locked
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
    site.set_time(&site.sql("SELECT to_json(now()) #>> '{}'").await[0]);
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
    let settings = format!(
        "devise.secret_key_base = {SECRET_KEY_BASE:?}\ndevise.session_cookie = '_lab_session'"
    );
    let refusing = |builder: doorstep::Builder| builder.before(async |_| Err("No.".into()));
    let site = Site::inside(&settings, refusing, |config, doorstep| {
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
