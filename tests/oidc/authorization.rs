//! From an app's request to its code.

use serde_json::{Value, json};

use crate::support::admin_api::ROLES;
use crate::support::factors::App;
use crate::support::relying_party::{APPS, VERIFIER, jwt_part};
use crate::support::*;

#[actix_web::test]
async fn a_stranger_signs_up_in_another_browser_and_the_first_ends_at_the_app() {
    let site = Site::with(&format!(
        "{APPS}\nprofile.name.required = true\nterms.url = '/t'\nterms.version = '1'"
    ))
    .await;
    let (wiki, laptop, phone, state) =
        (site.wiki(), site.browser().behind_a_small_buffer(), site.browser(), "s /+".repeat(300));
    let signup =
        laptop.get(&wiki.url(&[("prompt", "create"), ("state", &state), ("nonce", "n")])).await;
    let sent = laptop.submit(signup.assert_at("/signup"), &[("email", ADA)]).await;
    let mail = site.mail().await;
    let setup = phone.fill(&mail.link(), &[("email", ADA)]).await;
    phone
        .submit(
            &setup,
            &[("username", "ada"), ("password", PASSWORD), ("name", "Ada"), ("terms", "1")],
        )
        .await;
    let consent = laptop.submit(&sent, &[("code", &mail.code())]).await;
    let arrival =
        laptop.submit(consent.assert_says(200, "Allow Wiki?"), &[("decision", "allow")]).await;
    assert_eq!([arrival.parameter("state"), arrival.parameter("iss")], [state, site.url.clone()]);
    let claims = jwt_part(&wiki.redeem(&arrival, VERIFIER).await["id_token"], 1);
    for (name, value) in [
        ("sub", "user.1"),
        ("name", "Ada"),
        ("nonce", "n"),
        ("email", ADA),
        ("preferred_username", "ada"),
    ] {
        assert_eq!(claims[name], value);
    }
}

#[actix_web::test]
async fn a_reset_a_provider_and_a_second_factor_all_end_at_the_app() {
    let provider = Provider::start();
    let site = Site::with(&format!(
        "{APPS}\napps.wiki.trusted = true\naccounts.require = ['password']\n{}",
        provider.settings()
    ))
    .await;
    let (wiki, ada) = (site.wiki(), site.newcomer("ada").await);
    ada.fill("/account/setup", &[("password", PASSWORD)]).await;
    let begin = async || {
        let browser = site.browser();
        (browser.get(&wiki.url(&[])).await, browser)
    };
    let (signin, browser) = begin().await;
    let forgot = signin.attributes("a[href*=forgot]", "href").remove(0);
    let link = site.link(&browser, &forgot, ADA).await;
    let after_reset = browser;
    assert_ne!(
        after_reset.fill(&link, &[("password", "another fine passphrase")]).await.parameter("code"),
        ""
    );

    provider.knowing(7, &[("octo@example.com", true)]);
    assert_ne!(begin().await.1.round_trip("/signin/with/github").await.parameter("code"), "");

    site.mails().await;
    let app = site.enrol(&after_reset).await;
    let (signin, browser) = begin().await;
    let prompt =
        browser.submit(&signin, &[("login", ADA), ("password", "another fine passphrase")]).await;
    assert_eq!(
        browser.get(&wiki.url(&[("prompt", "none")])).await.parameter("error"),
        "login_required"
    );
    assert_ne!(
        browser.submit(&prompt, &[("code", &app.next_code(&site))]).await.parameter("code"),
        ""
    );
}

#[actix_web::test]
async fn consent_is_remembered_unless_any_program_could_be_asking() {
    let site = Site::with(APPS).await;
    let (wiki, cli, ada) = (site.wiki(), site.cli(), site.member("ada").await);
    let silently =
        async |url: String| ada.get(&format!("{url}&prompt=none")).await.parameter("error");
    assert_eq!(silently(wiki.url(&[])).await, "consent_required");
    assert_eq!(
        ada.fill(&wiki.url(&[]), &[("decision", "deny")]).await.parameter("error"),
        "access_denied"
    );
    for app in [&wiki, &cli] {
        app.sign_in(&ada, &[]).await;
    }
    assert_eq!(silently(wiki.url(&[("scope", "email openid")])).await, "");
    for more in [
        wiki.url(&[("scope", "openid notes")]),
        wiki.url(&[("resource", "https://other.test")]),
        cli.url(&[]),
    ] {
        assert_eq!(silently(more).await, "consent_required");
    }
    assert_eq!(
        site.newcomer("bob").await.get(&wiki.url(&[("prompt", "none")])).await.parameter("error"),
        "interaction_required"
    );

    let asked_of_ada = ada.get(&cli.url(&[])).await;
    site.member("eve").await;
    ada.fill("/signin?again=1", &[("login", "eve"), ("password", PASSWORD)]).await;
    ada.submit(&asked_of_ada, &[("decision", "allow")]).await.assert_says(403, "Signed in as eve");
    site.advance("2h");
    ada.get(&asked_of_ada.action_of("Allow")).await.assert_says(410, "too long");
}

#[actix_web::test]
async fn a_bad_request_goes_back_only_to_a_registered_place() {
    let site = Site::with(&format!("{APPS}\napps.wiki.require_pkce = true")).await;
    let (wiki, ada) = (site.wiki(), site.member("ada").await);
    for own in [
        ("client_id", "nobody"),
        ("redirect_uri", "https://wiki.test/back/"),
        ("redirect_uri", ""),
        ("client_id", "\0"),
    ] {
        ada.get(&wiki.url(&[own])).await.assert_says(400, "not set up correctly");
    }
    for (own, error) in [
        (&[("response_type", "token")][..], "unsupported_response_type"),
        (&[("code_challenge_method", "plain")], "invalid_request"),
        (&[("code_challenge", ""), ("code_challenge_method", "")], "invalid_request"),
        (&[("nonce", "a"), ("nonce", "b")], "invalid_request"),
        (&[("request_uri", "https://wiki.test/r")], "request_uri_not_supported"),
        (&[("resource", "https://unknown.test")], "invalid_target"),
    ] {
        assert_eq!(ada.get(&wiki.url(own)).await.parameter("error"), error, "{own:?}");
    }
    let url = wiki.url(&[]);
    let (path, query) = url.split_once('?').unwrap();
    let posted = site
        .browser()
        .with_header("sec-fetch-site", "cross-site")
        .post_body(path, query.to_owned())
        .await;
    assert_eq!(
        (posted.status, posted.header("location"), posted.header("set-cookie")),
        (303, &*url, "")
    );
}

#[actix_web::test]
async fn a_hint_an_age_and_a_role_say_who_will_do() {
    let site = Site::with(&format!("{APPS}\n{ROLES}\napps.cli.role = 'editor'")).await;
    let (wiki, ada, bob) = (site.wiki(), site.member("ada").await, site.member("bob").await);
    let first = wiki.sign_in(&ada, &[("scope", "openid")]).await;
    let hint = [
        ("id_token_hint", first["id_token"].as_str().unwrap()),
        ("prompt", "none"),
        ("scope", "openid"),
    ];
    for own in [("prompt", "login"), ("max_age", "0")] {
        let signin = ada.get(&wiki.url(&[own, ("scope", "openid")])).await;
        let arrival = ada
            .submit(signin.assert_at("/signin"), &[("login", "ada"), ("password", PASSWORD)])
            .await;
        assert_eq!(
            jwt_part(&wiki.redeem(&arrival, VERIFIER).await["id_token"], 1)["sid"],
            jwt_part(&first["id_token"], 1)["sid"]
        );
    }
    assert!(wiki.is_let_in(&first).await, "signing in again signs out of no app");
    site.advance("2h");
    assert_eq!(ada.get(&wiki.url(&hint)).await.parameter("error"), "");
    assert_eq!(bob.get(&wiki.url(&hint)).await.parameter("error"), "login_required");

    assert_eq!(site.cli().authorize(&ada, &[]).await.parameter("error"), "access_denied");
    site.admin_api().await.ask("PUT /accounts/1/roles/editor").await;
    assert_eq!(
        jwt_part(&site.cli().sign_in(&ada, &[]).await["id_token"], 1)["groups"],
        json!(["editor"])
    );
}

#[actix_web::test]
async fn a_device_waits_keeps_its_interval_and_gets_its_tokens_once() {
    let site = Site::with(APPS).await;
    let (cli, ada) = (site.cli(), site.member("ada").await);
    let begin = async || cli.post("device", &[("scope", "openid")]).await.json();
    let poll = async |started: &Value| {
        let grant = ("grant_type", "urn:ietf:params:oauth:grant-type:device_code");
        cli.post("token", &[grant, ("device_code", started["device_code"].as_str().unwrap())])
            .await
            .json()
    };
    let (started, late) = (begin().await, begin().await);
    assert_eq!(
        [&poll(&started).await["error"], &poll(&started).await["error"]],
        ["authorization_pending", "slow_down"]
    );
    let typed = started["user_code"].as_str().unwrap().to_lowercase().replace('-', " ");
    let question = ada.fill("/device", &[("user_code", &typed)]).await;
    for _ in 0..2 {
        ada.submit(&question, &[("user_code", &typed), ("decision", "allow")])
            .await
            .assert_says(200, "is connected");
    }
    assert!(cli.is_let_in(&poll(&started).await).await);
    assert_eq!(poll(&started).await["error"], "invalid_grant");
    site.advance("15m");
    assert_eq!(poll(&late).await["error"], "expired_token");
    for _ in 0..20 {
        assert_eq!(ada.get(late["verification_uri_complete"].as_str().unwrap()).await.status, 422);
    }
    assert_eq!(ada.get("/device?user_code=BBBBBBBB").await.status, 429);
}

#[actix_web::test]
async fn a_new_factor_is_no_new_sign_in() {
    let site = Site::with(APPS).await;
    let (wiki, ada, signed_in_at) = (site.wiki(), site.member("ada").await, site.now());
    site.advance("20m");
    site.enrol(&ada).await;
    ada.get(&wiki.url(&[("max_age", "600")])).await.assert_at("/signin");
    let tokens = wiki.sign_in(&ada, &[]).await;
    assert_eq!(jwt_part(&tokens["id_token"], 1)["auth_time"], signed_in_at.timestamp());
}

#[actix_web::test]
async fn an_old_session_that_owes_a_factor_signs_in_again_sets_it_up_and_ends_at_the_app() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    let settings =
        format!("{APPS}\napps.wiki.trusted = true\nrealms.user.require_factor = 'everyone'");
    let strict = site.another_node(&settings).await;
    let ada = ada.at(&strict.url);
    site.advance("1h");
    let stale = ada.get(&strict.wiki().url(&[])).await;
    let again = stale.assert_at("/account/totp").attributes(".note .actions a", "href").concat();
    let page = ada.fill(&again, &[("password", PASSWORD)]).await;
    let app = App::offered_on(&page);
    let codes = ada.submit(&page, &[("code", &app.code_at(&site, 0))]).await;
    let onward = codes.attributes("main a[href*='/oauth/']", "href").concat();
    assert_ne!(ada.get(&onward).await.parameter("code"), "");
}
