//! What a user can grow has a cap. SQL fills a table to just below it, and requests do the rest.

use serde_json::json;

use crate::support::relying_party::APPS;
use crate::support::*;

async fn count(site: &Site, rows: &str) -> usize {
    site.sql(&format!("SELECT count(*) FROM {rows}")).await[0].parse().unwrap()
}

#[actix_web::test]
async fn a_sign_in_beyond_the_cap_ends_the_idlest_session_or_the_oldest_prompt() {
    let site = Site::start().await;
    let (busy, idle) = (site.member("ada").await, site.browser());
    idle.sign_in("ada", PASSWORD).await;
    site.advance("10m");
    busy.who().await;
    site.sql(
        "INSERT INTO sessions (account_id, token_digest, remembered, ip, user_agent, signed_in_at, last_seen_at, expires_at)
         SELECT 1, sha256(int4send(n)), false, '', '', '2030-01-01 12:05Z', '2030-01-01 12:05Z', '2030-01-03'
         FROM generate_series(1, 997) n",
    )
    .await;
    for _ in 0..2 {
        assert!(site.accepts("ada", PASSWORD).await);
        assert_eq!(count(&site, "sessions").await, 1000);
    }
    assert!(idle.is_signed_out().await);
    assert!(busy.is(ADA).await);

    let bob = site.member("bob").await;
    let app = site.enrol(&bob).await;
    let [oldest, second, third] = [(); 3].map(|()| site.browser());
    oldest.sign_in("bob", PASSWORD).await.assert_at("/signin/factor");
    site.sql(
        "INSERT INTO halfway_sign_ins
         SELECT n, account_id, sealed_counter, is_client, resume, expires_at + '1s'
         FROM halfway_sign_ins, generate_series(1, 18) n",
    )
    .await;
    for browser in [&second, &third] {
        site.advance("2s");
        browser.sign_in("bob", PASSWORD).await.assert_at("/signin/factor");
        assert_eq!(count(&site, "halfway_sign_ins").await, 20);
    }
    oldest.get("/signin/factor").await.assert_says(410, "has lapsed");
    second.fill("/signin/factor", &[("code", &app.next_code(&site))]).await;
    assert!(second.is("bob@example.com").await);
}

#[actix_web::test]
async fn a_grant_beyond_the_cap_ends_that_apps_first_to_expire_and_an_app_beyond_it_is_refused() {
    let site = Site::with(&format!("{APPS}\noidc.dynamic_registration = true")).await;
    let (ada, wiki, cli) = (site.member("ada").await, site.wiki(), site.cli());
    let of_another_app = cli.sign_in(&ada, &[]).await;
    site.advance("1s");
    let oldest = wiki.sign_in(&ada, &[]).await;
    site.sql(
        "INSERT INTO app_grants (realm, app_id, account_id, sealed_counter, sid, scopes, is_offline, auth_time, expires_at)
         SELECT realm, app_id, account_id, sealed_counter, n, scopes, true, auth_time, expires_at + '1s'
         FROM app_grants, generate_series(1, 198) n WHERE app_id = 'wiki'",
    )
    .await;
    site.advance("2s");
    let last_to_fit = wiki.sign_in(&ada, &[]).await;
    assert!(wiki.is_let_in(&oldest).await);
    wiki.sign_in(&ada, &[]).await;
    assert!(!wiki.is_let_in(&oldest).await);
    assert!(wiki.is_let_in(&last_to_fit).await);
    assert!(cli.is_let_in(&of_another_app).await);
    assert_eq!(count(&site, "app_grants WHERE app_id = 'wiki'").await, 200);

    let register = async || {
        let uri = "https://mcp.test/back";
        let wish = json!({ "redirect_uris": [uri], "token_endpoint_auth_method": "none" });
        let app = site.browser().post_body("/oauth/register", wish.to_string()).await.json();
        site.relying_party(app["client_id"].as_str().unwrap(), "", uri)
    };
    let (fits, one_more) = (register().await, register().await);
    site.sql(
        "INSERT INTO apps SELECT realm, 'app' || n, NULL, details, created_at, expires_at
         FROM (SELECT * FROM apps LIMIT 1) one, generate_series(1, 197) n;
         INSERT INTO app_consents SELECT 1, 'app' || n, '{}', '{}', '2030-01-01' FROM generate_series(1, 197) n",
    )
    .await;
    fits.sign_in(&ada, &[]).await;
    one_more.authorize(&ada, &[]).await.assert_says(403, "as many apps as an account can");
    wiki.sign_in(&ada, &[("scope", "openid notes")]).await;

    // She cannot remove an app that is gone, so it gives up its place.
    site.sql("DELETE FROM apps WHERE id = 'app7'").await;
    one_more.sign_in(&ada, &[]).await;
    assert_eq!(count(&site, "app_consents").await, 200);
}

#[actix_web::test]
async fn reusing_a_refresh_token_that_was_trimmed_away_ends_the_grant_and_a_made_up_one_does_not() {
    let site = Site::with(APPS).await;
    let cli = site.cli();
    let first = cli.sign_in(&site.member("ada").await, &[]).await;
    let mut latest = cli.refresh(&first).await;
    site.sql(
        "INSERT INTO app_tokens (digest, grant_id, kind, scopes, used_at, created_at, expires_at)
         SELECT sha256((kind || n)::bytea), id, kind, scopes, CASE kind WHEN 'refresh' THEN auth_time END,
            auth_time + '1s', expires_at
         FROM app_grants, unnest('{access,refresh}'::text[]) kind, generate_series(1, 100) n",
    )
    .await;

    // One refresh in sixteen trims, by chance. That 500 do not is less likely than 1 in 10^14.
    let token = first["refresh_token"].as_str().unwrap();
    let its_row = format!("app_tokens WHERE digest = sha256('{token}')");
    assert_eq!(count(&site, &its_row).await, 1);
    let mut tries = 0..500;
    while count(&site, &its_row).await == 1 {
        tries.next().expect("no refresh trims the tokens");
        site.advance("2s");
        latest = cli.refresh(&latest).await;
    }
    assert_eq!(count(&site, "app_tokens WHERE kind = 'access'").await, 100 + 1);
    assert_eq!(
        count(&site, "app_tokens WHERE kind = 'refresh' AND used_at IS NOT NULL").await,
        100
    );

    let (naming_the_grant, rest) = token.split_at("dsr_2".len() + 16);
    let made_up = json!({ "refresh_token": naming_the_grant.to_owned() + &"0".repeat(rest.len()) });
    assert_eq!(cli.refresh(&made_up).await["error"], "invalid_grant");
    assert!(cli.is_let_in(&latest).await, "after a made-up token");
    assert_eq!(site.wiki().refresh(&first).await["error"], "invalid_grant");
    assert!(cli.is_let_in(&latest).await, "after another app has sent it");

    assert_eq!(cli.refresh(&first).await["error"], "invalid_grant");
    assert!(!cli.is_let_in(&latest).await);
    assert_eq!(cli.refresh(&latest).await["error"], "invalid_grant");
}

#[actix_web::test]
async fn a_username_an_address_or_a_membership_beyond_the_cap_is_refused() {
    let site = Site::with("orgs.create = 'anyone'").await;
    let ada = site.member("ada").await;
    site.sql(
        "INSERT INTO held_usernames SELECT 'user', n, 1, '', '2030-01-03' FROM generate_series(1, 19) n;
         INSERT INTO former_addresses (account_id, realm, email, changed_at, expires_at)
         SELECT 1, 'user', n || '@example.com', '2030-01-01', '2030-01-03' FROM generate_series(1, 19) n;
         INSERT INTO orgs (realm, slug, name, created_at)
         SELECT 'user', 'org' || n, 'Org', '2030-01-01' FROM generate_series(1, 999) n;
         INSERT INTO memberships (org_id, account_id, roles, created_at)
         SELECT id, 1, '{member}', created_at FROM orgs",
    )
    .await;

    ada.fill("/orgs", &[("name", "Fits")]).await.assert_at("/orgs/fits/members");
    ada.fill("/orgs", &[("name", "More")]).await.assert_says(422, "Leave one first");
    assert_eq!(count(&site, "orgs").await, 1000);

    let rename = async |to| {
        ada.fill("/account/username", &[("username", to), ("current_password", PASSWORD)]).await
    };
    rename("fits").await.assert_at("/account");
    rename("more").await.assert_says(422, "changed your username too often");

    ada.fill(&site.email_change_link(&ada, "fits@example.com").await, &[]).await;
    assert!(ada.is("fits@example.com").await);
    ada.fill("/account/email", &[("email", "more@example.com"), ("current_password", PASSWORD)])
        .await
        .assert_says(422, "address has been changed too often");

    site.sql("UPDATE held_usernames SET expires_at = '2030-01-01' WHERE name_digest = '1'").await;
    rename("more").await.assert_at("/account");
}

#[actix_web::test]
async fn past_the_days_cap_changes_wait_but_what_protects_the_account_does_not() {
    let site = Site::with("orgs.create = 'anyone'").await;
    let ada = site.member("ada").await;
    ada.fill("/orgs", &[("name", "Acme")]).await;
    site.sql(
        "INSERT INTO events (account_id, kind, detail, ip, user_agent, created_at)
         SELECT 1, 'profile_changed', '{}', '', '', '2030-01-01 12:00Z'
         FROM generate_series(1, 999 - (SELECT count(*) FROM events));
         INSERT INTO org_events (org_id, kind, actor_id, actor, subject, roles, created_at)
         SELECT 1, 'org.changed', 1, '', '', '{}', '2030-01-01 12:00Z'
         FROM generate_series(1, 999 - (SELECT count(*) FROM org_events))",
    )
    .await;
    let rename = async |to, password| {
        ada.fill("/account/username", &[("username", to), ("current_password", password)]).await
    };
    let create = async |name| ada.fill("/orgs", &[("name", name)]).await;
    rename("fits", PASSWORD).await.assert_at("/account");
    rename("more", PASSWORD).await.assert_says(422, "as many changes today");
    create("Fits").await.assert_at("/orgs/fits/members");
    create("More").await.assert_says(422, "as many changes today");

    ada.fill("/account/password", &[("current_password", PASSWORD), ("password", NEW_PASSWORD)])
        .await;
    let mut entries = Vec::new();
    for _ in 0..2 {
        ada.sign_out().await;
        assert!(ada.is_signed_out().await);
        ada.sign_in(ADA, NEW_PASSWORD).await;
        assert!(ada.is(ADA).await);
        entries.push(count(&site, "events").await);
    }
    assert_eq!(entries[0], entries[1], "a repeat takes the place of the last of its kind");

    ada.sign_out().await;
    site.advance("1d");
    ada.sign_in(ADA, NEW_PASSWORD).await;
    rename("more", NEW_PASSWORD).await.assert_at("/account");
    create("More").await.assert_at("/orgs/more/members");
}
