//! When a second factor is asked for, and that no way in gets round it.

use serde_json::json;

use crate::support::factors::App;
use crate::support::*;

pub async fn with_app(settings: &str) -> (Site, Browser, App) {
    let site = Site::with(settings).await;
    let ada = site.member("ada").await;
    let app = site.enrol(&ada).await;
    (site, ada, app)
}

/// A new browser that has given the password.
pub async fn at_the_prompt(site: &Site) -> Browser {
    let browser = site.browser();
    browser.sign_in("ada", PASSWORD).await.assert_at("/signin/factor");
    browser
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
            let (site, cookie, _) = crate::import::devise_cookies::with_cookie("").await;
            site.sql("UPDATE accounts SET has_factor = true").await;
            let browser = crate::import::devise_cookies::holding(&site, &cookie);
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
        at_the_prompt(&site).await;

        let arrived = browser.submit(&page, &[("code", &app.next_code(&site))]).await;
        let is_in = match entrance.starts_with("client") {
            true => !arrived.parameter("client_id").is_empty() && browser.is_signed_out().await,
            false => browser.who().await.is_some(),
        };
        assert!(is_in, "{entrance}: {}", arrived.text());
        browser.cookies.borrow_mut().remove("doorstep_session");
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

    let slow = at_the_prompt(&site).await;
    site.advance("10m");
    slow.get("/signin/factor").await.assert_says(410, "lapsed");
    let overtaken = at_the_prompt(&site).await;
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
    let other = at_the_prompt(&site).await;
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
        ada.get(path)
            .await
            .assert_at("/account/totp")
            .assert_says(200, "needs two-factor authentication");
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
    ada.post("/account/totp/remove", &[])
        .await
        .assert_says(422, "has to keep two-factor authentication");
}

#[actix_web::test]
async fn an_operator_removes_lost_factors_on_record() {
    let (site, ada, _) = with_app("").await;
    // The command goes by the real clock.
    site.set_real_time();
    site.advance("1h");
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
