use doorstep::tokens::Routing;

use crate::support::*;

const TOKENS: &str = "/account/tokens";

fn public_id(page: &Page) -> String {
    page.attributes("[name=id]", "value").remove(0)
}

#[actix_web::test]
async fn a_token_is_shown_once_with_a_curl_line_that_works_and_its_owner_is_told() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    let form = ada.get(TOKENS).await;
    assert_eq!(form.attributes("[checked], [selected]", "value"), ["read", "30d"]);

    let fields =
        [("name", "<b>CI</b>"), ("scopes", "write"), ("scopes", "read"), ("expires_in", "30d")];
    let page = ada.submit(&form, &fields).await;
    let (token, curl) =
        (page.texts("#new-token").remove(0), page.texts("#new-token-curl").remove(0));
    assert!(token.starts_with("dsp_"));
    assert_eq!(Routing::decode(&token), Ok(Routing::default().with('c', 1).with('u', 1)));
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", &curl]).env("no_proxy", "*");
    let output = tokio::task::spawn_blocking(move || shell.output()).await.unwrap().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains(ADA), "{output:?}");

    let list = ada.get(TOKENS).await;
    assert!(!list.body.contains(&token) && !site.dump_holds(&token[4..26]).await);
    let facts = "Created 1 Jan 2030 Last used 1 Jan 2030, 12:00 UTC Expires 31 Jan 2030";
    list.assert_says(200, &format!("<b>CI</b> read write ID {} {facts}", public_id(&list)));
    let mail = site.mail().await;
    assert!(
        mail.text.contains("“<b>CI</b>”")
            && !mail.html.contains("<b>")
            && !mail.text.contains(&token)
    );
}

#[actix_web::test]
async fn a_bad_form_comes_back_with_every_error_and_the_scopes_of_the_settings() {
    let site = Site::with("tokens.scopes = ['orders:read', 'orders:write']").await;
    let ada = site.member("ada").await;
    let page =
        ada.fill(TOKENS, &[("name", " "), ("scopes", "read"), ("expires_in", "9999d")]).await;
    page.assert_error("name", "name")
        .assert_error("scopes", "scopes")
        .assert_error("expires_in", "times");

    let fields = [("name", "two\nlines"), ("scopes", "orders:write"), ("expires_in", "90d")];
    let page = ada.fill(TOKENS, &fields).await;
    assert_eq!(page.attributes("[checked], [selected]", "value"), ["orders:write", "90d"]);
    assert_eq!(site.sql("SELECT count(*) FROM tokens").await, ["0"]);
}

#[actix_web::test]
async fn creating_and_replacing_need_a_recent_sign_in_and_revoking_does_not() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    let token = ada.create_token("ci", "30d").await;
    let id = public_id(&ada.get(TOKENS).await);
    site.advance("30m");

    let refused =
        ada.fill(TOKENS, &[("name", "x"), ("scopes", "read"), ("expires_in", "7d")]).await;
    refused.assert_says(403, "Sign in again first");
    assert_eq!(ada.post("/account/tokens/replace", &[("id", &id)]).await.status, 403);
    ada.post("/account/tokens/revoke", &[("id", &id)]).await;
    assert_eq!(site.status_for(&token).await, 401);

    let again = refused.href("Confirm that it is you");
    ada.fill(&again, &[("password", PASSWORD)]).await.assert_at(TOKENS);
    assert_eq!(site.status_for(&ada.create_token("ci", "7d").await).await, 200);
}

#[actix_web::test]
async fn replacing_ends_the_old_token_and_nobody_else_can_do_it() {
    let site = Site::start().await;
    let (ada, eve) = (site.member("ada").await, site.member("eve").await);
    let old = ada.create_token("ci", "90d").await;
    let id = public_id(&ada.get(TOKENS).await);
    for path in ["/account/tokens/replace", "/account/tokens/revoke"] {
        eve.post(path, &[("id", &id)]).await.assert_says(422, "no longer exists");
    }
    assert_eq!(site.status_for(&old).await, 200);

    site.advance("1d");
    ada.sign_in("ada", PASSWORD).await;
    let page = ada.follow(ada.post("/account/tokens/replace", &[("id", &id)]).await).await;
    page.assert_says(200, "ci read").assert_says(200, "Expires 2 Apr 2030");
    assert_eq!(site.status_for(&old).await, 401);
    assert_eq!(site.status_for(&page.texts("#new-token")[0]).await, 200);
}

#[actix_web::test]
async fn a_token_comes_as_bearer_or_as_a_pair_and_in_parameters_only_if_allowed() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    let token = ada.create_token("ci", "30d").await;
    let id = public_id(&ada.get(TOKENS).await);
    let with_secret = site.browser().with_header("secret", &token);
    for script in [
        site.browser().with_header("authorization", &format!("bearer  {token}")),
        with_secret.with_header("secret-id", &id),
        with_secret.with_header("secret_id", &id),
    ] {
        let answer = script.get("/check").await;
        assert_eq!([answer.header("x-auth-email"), answer.header("x-auth-scopes")], [ADA, "read"]);
        assert!(
            script.get("/api/me").await.body.contains(ADA) && script.cookie_header().is_empty()
        );
    }
    assert!(with_secret.with_header("secret-id", "another").is_signed_out().await);

    let allowing = site.another_node("tokens.allow_parameters = true").await;
    for path in ["/check", "/api/me"] {
        let url = format!("{path}?secret_id={id}&secret={token}");
        assert_eq!(site.browser().get(&url).await.status, 401);
        assert_eq!(allowing.browser().get(&url).await.status, 200);
    }
    assert_eq!(site.sql("SELECT count(*) FROM sessions").await, ["1"]);
}

#[actix_web::test]
async fn refusals_follow_rfc_6750() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    let script = site.browser().with_bearer(&ada.create_token("ci", "30d").await);
    for (browser, path, status, details) in [
        (site.browser(), "/api/me", 401, ""),
        (site.browser().with_header("authorization", "Basic YTpi"), "/api/me", 401, ""),
        (ada.with_bearer("dsp_wrong"), "/api/me", 401, ", error=\"invalid_token\""),
        (site.browser().with_bearer(""), "/api/me", 400, ", error=\"invalid_request\""),
        (script.with_header("secret", "x"), "/api/me", 400, ", error=\"invalid_request\""),
        (script.with_bearer("second"), "/check", 401, ", error=\"invalid_request\""),
        (
            script.clone(),
            "/check?scope=write",
            403,
            ", error=\"insufficient_scope\", scope=\"write\"",
        ),
    ] {
        let answer = browser.get(path).await;
        let challenge = format!("Bearer realm=\"doorstep\"{details}");
        assert_eq!((answer.status, answer.header("www-authenticate")), (status, &*challenge));
    }
    assert_eq!(script.get("/check?scope=read").await.status, 200);
}

#[actix_web::test]
async fn a_wrong_checksum_costs_no_query() {
    let site = Site::start().await;
    let token = site.member("ada").await.create_token("ci", "30d").await;
    site.sql("ALTER TABLE tokens RENAME TO out_of_reach").await;
    assert_eq!(site.status_for(&token.replacen("dsp_", "dsp_x", 1)).await, 401);
    assert_eq!(site.status_for(&token).await, 503);
}

#[actix_web::test]
async fn a_token_opens_no_page_and_changes_nothing() {
    let site = Site::start().await;
    let token = site.member("ada").await.create_token("ci", "30d").await;
    let (script, before) = (site.browser().with_bearer(&token), site.dump().await);
    let fields = [
        ("name", "more"),
        ("scopes", "write"),
        ("expires_in", "365d"),
        ("email", "eve@example.com"),
        ("password", NEW_PASSWORD),
        ("current_password", PASSWORD),
    ];
    for path in [TOKENS, "/account/email", "/account/password", "/account/notifications"] {
        script.get(path).await.assert_at("/signin");
        assert!(script.post(path, &fields).await.header("location").starts_with("/signin"));
    }
    assert_eq!(site.dump().await, before);
}

#[actix_web::test]
async fn last_used_is_written_once_in_ten_minutes() {
    let site = Site::start().await;
    let token = site.member("ada").await.create_token("ci", "30d").await;
    let mut versions = Vec::new();
    for wait in ["0s", "1s", "9m 58s", "1s"] {
        site.advance(wait);
        site.status_for(&token).await;
        versions.extend(site.sql("SELECT xmin FROM api_tokens").await);
    }
    assert!(versions[0] == versions[2] && versions[2] != versions[3], "{versions:?}");
}

#[actix_web::test]
async fn the_owner_is_reminded_once_a_week_before_a_token_expires() {
    let site = Site::start().await;
    let other = site.another_node("").await;
    let ada = site.member("ada").await;
    let token = ada.create_token("nightly", "30d").await;
    ada.create_token("brief", "7d").await;
    assert_eq!(site.mails().await.len(), 2);

    site.advance("22d 23h 59m");
    assert!(site.mails().await.is_empty());
    site.advance("1m");
    let reminders = tokio::join!(site.mails(), other.mails());
    let reminders = [reminders.0, reminders.1, site.mails().await].concat();
    assert!(reminders.len() == 1 && reminders[0].text.contains("“nightly”"));

    site.advance("6d 23h 59m 59s");
    assert_eq!(site.status_for(&token).await, 200);
    site.advance("1s");
    assert_eq!(site.status_for(&token).await, 401);
}

#[actix_web::test]
async fn a_lock_stops_tokens_and_a_password_change_does_so_on_request() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    assert!(!ada.get("/account/password").await.body.contains("revoke_tokens"));
    let token = ada.create_token("ci", "30d").await;
    site.sql("UPDATE accounts SET locked_at = now()").await;
    assert_eq!(site.status_for(&token).await, 401);
    site.sql("UPDATE accounts SET locked_at = NULL").await;
    site.mails().await;

    ada.fill("/account/password", &[("password", NEW_PASSWORD), ("current_password", PASSWORD)])
        .await;
    assert_eq!(site.status_for(&token).await, 200);
    assert!(site.mail().await.text.contains("API tokens still work"));
    let fields =
        [("password", PASSWORD), ("current_password", NEW_PASSWORD), ("revoke_tokens", "1")];
    ada.fill("/account/password", &fields).await;
    assert_eq!(site.status_for(&token).await, 401);
    assert!(!site.mail().await.text.contains("API tokens"));
}

#[actix_web::test]
async fn a_reset_offers_to_revoke_them_too() {
    let site = Site::start().await;
    let (token, ada) = (site.member("ada").await.create_token("ci", "30d").await, site.browser());
    site.mails().await;
    let link = site.link(&ada, "/password/forgot", ADA).await;
    ada.fill(&link, &[("password", NEW_PASSWORD), ("revoke_tokens", "1")]).await;
    assert_eq!(site.status_for(&token).await, 401);
}

#[actix_web::test]
async fn a_command_revokes_those_of_all_accounts() {
    let (site, mut tokens) = (Site::start().await, Vec::new());
    for name in ["ada", "bob"] {
        tokens.push(site.member(name).await.create_token("ci", "30d").await);
        site.mails().await;
    }
    assert!(!site.command(&["tokens", "revoke"], &[], b"").await.succeeded);
    assert_eq!(site.status_for(&tokens[0]).await, 200);
    assert!(
        site.command(&["tokens", "revoke", "--all"], &[], b"").await.out.contains("2 accounts")
    );
    assert_eq!([site.status_for(&tokens[0]).await, site.status_for(&tokens[1]).await], [401, 401]);
}
