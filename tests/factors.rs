//! Authenticator apps, recovery codes, and that no way in gets round them.

use serde_json::json;

use crate::support::factors::App;
use crate::support::*;

async fn with_app(settings: &str) -> (Site, Browser, App) {
    let site = Site::with(settings).await;
    let ada = site.member("ada").await;
    let app = site.enrol(&ada).await;
    (site, ada, app)
}

/// A new browser that has given the password.
async fn halfway(site: &Site) -> Browser {
    let browser = site.browser();
    browser.sign_in("ada", PASSWORD).await.assert_at("/signin/factor");
    browser
}

async fn gets_in_with(site: &Site, code: &str) -> bool {
    let browser = halfway(site).await;
    browser.fill("/signin/factor", &[("code", code)]).await;
    browser.is(ADA).await
}

#[actix_web::test]
async fn the_app_is_turned_on_only_by_its_code_and_its_secrets_are_not_stored_in_the_clear() {
    let site = Site::with("site_name = 'A: B'").await;
    let (ada, other) = (site.member("ada").await, site.client_of(ADA).await);
    let page = ada.get("/account/totp").await;
    let secret = page.texts("#totp-secret").concat().replace(' ', "");
    let expected =
        format!("otpauth://totp/A%20%20B:ada%40example%2Ecom?secret={secret}&issuer=A%20%20B");
    assert_eq!(page.href("Open in an app on this device"), expected);
    ada.submit(&page, &[("code", "000000")]).await.assert_error("code", "wrong");
    assert!(site.accepts("ada", PASSWORD).await);

    let (stolen, app) = (ada.clone(), site.enrol(&ada).await);
    assert!(stolen.is_signed_out().await);
    assert!(app.secret == secret && ada.is(ADA).await && !other.is_signed_in().await);
    assert_eq!(app.recovery_codes.len(), 10);
    assert!(
        ada.get("/account/recovery-codes")
            .await
            .assert_says(200, "Unused codes: 10")
            .texts(".codes")
            .is_empty()
    );
    assert!(
        !site.dump_holds(&secret).await
            && !site.dump_holds(&app.recovery_codes[0].replace('-', "")).await
    );
    assert!(!ada.get("/account/export").await.body.contains(&secret));
}

#[actix_web::test]
async fn a_code_may_drift_one_step_and_works_once_across_nodes() {
    let (site, _, app) = with_app("").await;
    assert!(!gets_in_with(&site, &app.code_at(&site, 0)).await, "it turned the app on");
    site.advance("5m");
    for (drift, works) in [(-2, false), (2, false), (-1, true), (1, true), (0, false)] {
        assert_eq!(gets_in_with(&site, &app.code_at(&site, drift)).await, works, "{drift}");
    }
    site.advance("5m");
    let (node, code) = (site.another_node("").await, app.code_at(&site, 0));
    let spaced = format!(" {} {}", &code[..3], &code[3..]);
    let (here, there) = tokio::join!(gets_in_with(&site, &spaced), gets_in_with(&node, &spaced));
    assert!(here != there);
}

#[actix_web::test]
async fn wrong_codes_pause_the_app_for_the_account_but_not_its_recovery_codes() {
    let (site, _, app) = with_app("").await;
    for _ in 0..4 {
        assert!(!gets_in_with(&site, "000000").await);
    }
    site.client()
        .send(
            "POST /sign_in",
            json!({ "email": ADA, "password": PASSWORD, "otp_attempt": "000000" }),
        )
        .await;
    assert_eq!(site.mail().await.subject, "Someone is guessing your codes");
    let code = app.next_code(&site);
    halfway(&site)
        .await
        .fill("/signin/factor", &[("code", &code)])
        .await
        .assert_error("code", "Wait 30 seconds");
    assert!(gets_in_with(&site, &app.recovery_codes[0]).await);
    assert!(gets_in_with(&site, &app.next_code(&site)).await);
}

#[actix_web::test]
async fn a_recovery_code_works_once_is_told_of_and_can_be_replaced() {
    let (site, ada, app) = with_app("").await;
    let typed = app.recovery_codes[0].to_uppercase().replace('-', " ");
    assert!(gets_in_with(&site, &typed).await && !gets_in_with(&site, &typed).await);
    assert!(site.mail().await.text.contains("Codes left: 9"));

    let page = ada.press(&ada.get("/account/recovery-codes").await, "Replace them all").await;
    let (new, download) = (page.texts(".codes li"), page.href("Download"));
    let file =
        data_encoding::BASE64.decode(download.split_once(',').unwrap().1.as_bytes()).unwrap();
    assert!(String::from_utf8(file).unwrap().contains(&new.join("\n")));
    assert_eq!(site.mail().await.subject, "Your recovery codes were replaced");
    assert!(
        !gets_in_with(&site, &app.recovery_codes[1]).await && gets_in_with(&site, &new[9]).await
    );
}

/// Signs ada in through this entrance, as far as that goes without the factor.
async fn enter(
    entrance: &str,
    site: &Site,
    ada: &Browser,
    browser: &Browser,
    provider: &Provider,
) -> Page {
    let new_password = [("password", NEW_PASSWORD)];
    match entrance {
        "password" => browser.sign_in("ada", PASSWORD).await,
        "host app" => browser.get("/vouch").await,
        "magic link" => browser.fill(&site.link(browser, "/signin/link", ADA).await, &[]).await,
        "mailed code" => {
            let sent = browser.fill("/signin/link", &[("email", ADA)]).await;
            browser.submit(&sent, &[("code", &site.mail().await.code())]).await
        }
        "confirmation" => {
            browser.fill(&site.link(browser, "/confirm/resend", ADA).await, &new_password).await
        }
        "reset" => {
            browser.fill(&site.link(browser, "/password/forgot", ADA).await, &new_password).await
        }
        "address change" => {
            browser
                .fill(
                    &site.email_change_link(ada, "new@example.com").await,
                    &[("password", PASSWORD)],
                )
                .await
        }
        "undo" => {
            ada.fill(&site.email_change_link(ada, "new@example.com").await, &[]).await;
            browser.fill(&site.mail().await.link(), &new_password).await
        }
        "provider" => browser.round_trip("/signin/with/github").await,
        "provider with a link" => {
            provider.knowing(7, &[]);
            browser.round_trip("/signin/with/github").await;
            browser.fill(&site.link(browser, "/connect/email", ADA).await, &[]).await
        }
        "client's provider" => {
            browser.round_trip(&format!("/auth/github?auth_origin_url={APP}")).await
        }
        "client's reset" => {
            site.client()
                .send("POST /password", json!({ "email": ADA, "redirect_url": APP }))
                .await;
            browser.fill(&site.mail().await.link(), &[]).await
        }
        _ => unreachable!(),
    }
}

#[actix_web::test]
async fn no_entrance_gets_round_the_factor_or_changes_anything_before_it() {
    let provider = Provider::start();
    for entrance in [
        "password",
        "host app",
        "magic link",
        "mailed code",
        "confirmation",
        "reset",
        "address change",
        "undo",
        "provider",
        "provider with a link",
        "client's provider",
        "client's reset",
        "token API",
        "client's reset token",
        "Rails cookie",
    ] {
        provider.knowing(7, &[(ADA, true)]);
        if entrance == "Rails cookie" {
            let (site, cookie, _) = crate::devise::with_cookie("").await;
            site.sql("UPDATE accounts SET has_factor = true").await;
            let browser = crate::devise::holding(&site, &cookie);
            assert!(
                browser.get("/account").await.url.starts_with("/signin")
                    && browser.is_signed_out().await
            );
            continue;
        }
        let holds_token = entrance == "client's reset token";
        let settings = format!(
            "{}\nallowed_redirects = [{APP:?}]\ntoken_api.require_client_password_reset_token = {holds_token}",
            provider.settings()
        );
        let site =
            Site::inside(
                &settings,
                |builder| builder,
                |config, doorstep| {
                    let host = doorstep.clone();
                    let vouch = move |request| {
                        let host = host.clone();
                        async move {
                            host.sign_in(&request, &host.account(1).await?.unwrap(), "/").await
                        }
                    };
                    config.route("/vouch", actix_web::web::to(vouch)).service(doorstep.routes());
                },
            )
            .await;
        let (ada, browser) = (site.member("ada").await, site.browser());
        let app = site.enrol(&ada).await;

        if entrance == "token API" || holds_token {
            let (client, mut body) = (site.client(), json!({ "email": ADA, "password": PASSWORD }));
            let mut request = "POST /sign_in";
            if holds_token {
                let token = enter("client's reset", &site, &ada, &browser, &provider)
                    .await
                    .parameter("reset_password_token");
                request = "PUT /password";
                body = json!({ "reset_password_token": token, "password": NEW_PASSWORD, "password_confirmation": NEW_PASSWORD });
            }
            assert!(client.sign_in(ADA, "a wrong guess").await.json()["otp_required"].is_null());
            for code in ["", "000000"] {
                body["otp_attempt"] = code.into();
                let refused = client.send(request, body.clone()).await;
                assert_eq!(
                    (
                        refused.status,
                        &refused.json()["otp_required"],
                        refused.header("access-token")
                    ),
                    (401, &json!(true), "")
                );
            }
            body["otp_attempt"] = app.next_code(&site).into();
            client.send(request, body).await;
            assert!(client.is_signed_in().await, "{entrance}");
            continue;
        }

        let page = enter(entrance, &site, &ada, &browser, &provider).await;
        assert!(page.url.starts_with("/signin/factor"), "{entrance}: {}", page.text());
        browser.submit(&page, &[("code", "000000")]).await.assert_error("code", "wrong");
        let email = if entrance == "undo" { "new@example.com" } else { ADA };
        assert!(
            browser.is_signed_out().await && ada.is(email).await && site.mails().await.is_empty(),
            "{entrance}"
        );
        assert_eq!(
            site.sql("SELECT count(*) FROM sessions UNION ALL SELECT count(*) FROM connections")
                .await,
            ["1", "0"]
        );
        halfway(&site).await;

        let arrived = browser.submit(&page, &[("code", &app.next_code(&site))]).await;
        let is_in = match entrance.starts_with("client") {
            true => !arrived.parameter("client_id").is_empty() && browser.is_signed_out().await,
            false => browser.who().await.is_some(),
        };
        assert!(is_in, "{entrance}: {}", arrived.text());
        assert_eq!(browser.get("/signin/factor").await.status, 410);
        assert_eq!(site.sql("SELECT count(*) FROM tokens").await, ["1"], "the app stays on");
    }
}

#[actix_web::test]
async fn a_half_finished_sign_in_keeps_its_target_and_lapses() {
    let (site, ada, app) = with_app("").await;
    let browser = site.browser();
    let fields = [("login", "ada"), ("password", PASSWORD), ("remember", "1")];
    let page = browser.fill("/signin?return_to=/healthz", &fields).await;
    assert_eq!(
        browser.clone().get("/account/recovery-codes").await.assert_at("/signin").status,
        200
    );
    site.advance("9m");
    let answer = browser.submit_once(&page, &[("code", &app.next_code(&site))]).await;
    assert!(
        answer.header("location") == "/healthz"
            && answer.cookie("doorstep_session").contains("Max-Age")
    );

    let slow = halfway(&site).await;
    site.advance("10m");
    slow.get("/signin/factor").await.assert_says(410, "lapsed");
    let overtaken = halfway(&site).await;
    ada.fill("/account/password", &[("password", NEW_PASSWORD), ("current_password", PASSWORD)])
        .await;
    overtaken
        .post("/signin/factor", &[("code", &app.next_code(&site))])
        .await
        .assert_says(410, "lapsed");
}

#[actix_web::test]
async fn changing_a_factor_takes_a_recent_sign_in_which_one_page_renews() {
    let (site, ada, app) = with_app("").await;
    let other = halfway(&site).await;
    other.fill("/signin/factor", &[("code", &app.next_code(&site))]).await;
    site.advance("30m");
    for path in [
        "/account/totp/remove",
        "/account/recovery-codes",
        "/account/passkeys",
        "/account/passkeys/remove",
    ] {
        ada.post(path, &[]).await.assert_says(403, "Sign in again");
    }
    let renew = ada.get("/account/totp").await.href("Confirm that it is you");
    ada.fill(&renew, &[("password", "a wrong guess")]).await.assert_error("password", "");
    let page = ada.fill(&renew, &[("password", PASSWORD)]).await;
    ada.press(page.assert_at("/account/totp"), "Turn off").await.assert_says(200, "is off");
    assert_eq!(site.mail().await.subject, "A second factor was removed");
    assert!(other.is_signed_out().await && site.accepts("ada", PASSWORD).await);
    assert!(site.sql("SELECT digest FROM recovery_codes").await.is_empty());
}

#[actix_web::test]
async fn a_provider_renews_no_sign_in_without_the_factor() {
    let provider = Provider::start();
    let (site, ada, app) = with_app(&provider.settings()).await;
    provider.knowing(7, &[(ADA, true)]);
    site.advance("30m");
    let page = ada.round_trip("/signin/with/github").await;
    ada.clone().post("/account/totp/remove", &[]).await.assert_says(403, "Sign in again");
    ada.submit(page.assert_at("/signin/factor"), &[("code", &app.next_code(&site))]).await;
    ada.post("/account/totp/remove", &[]).await;
    assert!(site.accepts("ada", PASSWORD).await);
}

#[actix_web::test]
async fn an_account_that_must_have_a_factor_can_do_nothing_else_first() {
    let site = Site::with("realms.user.require_factor = 'admins'").await;
    let (ada, client) = (site.member("ada").await, site.client_of(ADA).await);
    site.sql("UPDATE accounts SET admin = true").await;
    assert!(ada.is_signed_out().await && !client.is_signed_in().await);
    assert_eq!(client.sign_in(ADA, PASSWORD).await.status, 403);
    for path in ["/admin", "/account/tokens", "/account/export"] {
        ada.get(path).await.assert_at("/account/totp").assert_says(200, "needs a second step");
    }
    assert_eq!(
        ada.post("/admin/invitations", &[("email", "a@example.com")]).await.header("location"),
        "/account/totp"
    );

    let page = ada.get("/signin?return_to=/healthz").await;
    let app = App {
        secret: page.texts("#totp-secret").concat().replace(' ', ""),
        recovery_codes: Vec::new(),
    };
    assert_eq!(
        ada.submit(&page, &[("code", &app.code_at(&site, 0))]).await.href("I have saved them"),
        "/healthz"
    );
    assert!(ada.is(ADA).await);
    ada.post("/account/totp/remove", &[]).await.assert_says(422, "has to have a second step");
}

#[actix_web::test]
async fn an_operator_removes_lost_factors_on_record() {
    let (site, ada, _) = with_app("").await;
    // The command goes by the real clock.
    site.set_time(&site.sql("SELECT to_json(now() + '1 hour') #>> '{}'").await[0]);
    assert!(site.command(&["accounts", "remove-factors", "ada"], &[], b"").await.succeeded);
    assert!(
        ada.is_signed_out().await && site.mail().await.subject == "A second factor was removed"
    );
    ada.sign_in("ada", PASSWORD).await;
    ada.get("/account/activity").await.assert_says(200, "The second factors were removed");
}

#[actix_web::test]
async fn a_session_that_ends_during_a_request_stands_in_for_no_factor_or_password() {
    for changes_address in [false, true] {
        let site = Site::start().await;
        let thief = site.member("ada").await;
        site.enrol(&thief).await;
        let (path, fields) = match changes_address {
            true => (site.email_change_link(&thief, "eve@example.com").await, &[][..]),
            false => ("/account/verify".into(), &[("password", PASSWORD)][..]),
        };
        let page = thief.get(&path).await;
        // "Last seen" is written just after a request has found its session.
        site.sql(
            "CREATE FUNCTION end_it() RETURNS trigger LANGUAGE plpgsql
                 AS 'BEGIN DELETE FROM doorstep.sessions; RETURN NULL; END';
             CREATE TRIGGER end_it AFTER UPDATE ON sessions EXECUTE FUNCTION end_it()",
        )
        .await;
        site.advance("5m");
        thief.submit_once(&page, fields).await;
        assert_eq!(
            site.sql("SELECT email || (SELECT count(*) FROM sessions) FROM accounts").await,
            [format!("{ADA}0")]
        );
    }
}
