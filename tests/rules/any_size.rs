//! A database of 0.2.0 can hold any number of rows for one account. Its access ends at once all the
//! same, and a job deletes the rows later.

use serde_json::{Value, json};

use crate::support::relying_party::{APPS, RelyingParty};
use crate::support::*;

/// More than any cap, and than one batch of any sweep.
const MANY: usize = 3100;

async fn count(site: &Site, rows: &str) -> usize {
    site.sql(&format!("SELECT count(*) FROM {rows}")).await[0].parse().unwrap()
}

/// Copies each of the account's grants many times. One of them gets very many tokens.
async fn add_grants(site: &Site, account: i64) {
    site.sql(&format!(
        "WITH copies AS (
            INSERT INTO app_grants (realm, app_id, account_id, sealed_counter, session_id, sid, scopes, is_offline, auth_time, expires_at)
            SELECT realm, app_id, account_id, sealed_counter, session_id, sid, scopes, is_offline, auth_time, expires_at - interval '1s'
            FROM app_grants, generate_series(1, 1100) WHERE account_id = {account} RETURNING *)
         INSERT INTO app_tokens (digest, grant_id, kind, scopes, created_at, expires_at)
         SELECT sha256((id || ' ' || n)::bytea), id, 'access', scopes, auth_time, expires_at
         FROM (SELECT * FROM copies ORDER BY id LIMIT 1) one, generate_series(1, 5100) n"
    ))
    .await;
}

/// A user whose real credentials come after very many rows, where no first batch reaches them.
struct Hoarder {
    id: i64,
    first_browser: Browser,
    last_browser: Browser,
    online: Value,
    offline: Value,
}

impl Hoarder {
    async fn new(site: &Site, app: &RelyingParty, name: &str) -> Self {
        let (first_browser, last_browser) = (site.member(name).await, site.browser());
        let found = site.sql(&format!("SELECT id FROM accounts WHERE username = '{name}'")).await;
        let id = found[0].parse().unwrap();
        site.sql(&format!(
            "INSERT INTO sessions (account_id, token_digest, remembered, ip, user_agent, signed_in_at, last_seen_at, expires_at)
             SELECT {id}, sha256('{name}' || int4send(n)), false, '', '', '2030-01-01', '2030-01-01', '2030-01-03'
             FROM generate_series(1, {MANY}) n;
             INSERT INTO events (account_id, kind, detail, ip, user_agent, created_at)
             SELECT {id}, 'profile_changed', '{{}}', '', '', '2029-12-01' FROM generate_series(1, {MANY})"
        ))
        .await;
        last_browser.sign_in(name, PASSWORD).await;
        let both = async || {
            let online = app.sign_in(&last_browser, &[("scope", "openid")]).await;
            (online, app.sign_in(&last_browser, &[]).await)
        };
        both().await;
        add_grants(site, id).await;
        site.advance("1s");
        let (online, offline) = both().await;
        let hoarder = Self { id, first_browser, last_browser, online, offline };
        assert_eq!(hoarder.ways_in(app).await, ["browser", "online", "offline", "refresh"]);
        hoarder
    }

    async fn ways_in(&self, app: &RelyingParty) -> Vec<&'static str> {
        let ways = [
            ("browser", !self.last_browser.is_signed_out().await),
            ("online", app.is_let_in(&self.online).await),
            ("offline", app.is_let_in(&self.offline).await),
            ("refresh", app.refresh(&self.offline).await["access_token"].is_string()),
        ];
        ways.into_iter().filter_map(|(way, works)| works.then_some(way)).collect()
    }

    async fn rows(&self, site: &Site, table: &str) -> usize {
        count(site, &format!("{table} WHERE account_id = {}", self.id)).await
    }
}

#[actix_web::test]
async fn a_lock_a_reset_or_a_deletion_holds_before_the_sweep_which_spares_what_is_alive() {
    let site = Site::with(APPS).await;
    let (wiki, api, bob) = (site.wiki(), site.admin_api().await, site.member("bob").await);
    let bobs = wiki.sign_in(&bob, &[("scope", "openid")]).await;
    for name in ["lock", "reset", "delete"] {
        let user = Hoarder::new(&site, &wiki, name).await;
        let (account, again) = (format!("/accounts/{}", user.id), site.browser());
        match name {
            "lock" => {
                api.ask(&format!("POST {account}/lock")).await;
                assert_eq!(user.ways_in(&wiki).await, [""; 0], "while locked");
                api.ask(&format!("POST {account}/unlock")).await;
                again.sign_in(name, PASSWORD).await;
            }
            "reset" => {
                let link = site.link(&again, "/password/forgot", "reset@example.com").await;
                again.fill(&link, &[("password", NEW_PASSWORD)]).await;
            }
            _ => drop(api.ask(&format!("DELETE {account}")).await),
        }
        assert_eq!(user.ways_in(&wiki).await, [""; 0], "{name}");
        assert!(user.first_browser.is_signed_out().await, "{name}");
        assert!(user.rows(&site, "sessions").await > 1000, "{name} leaves them to the sweep");
        assert!(user.rows(&site, "app_grants").await > 2000, "{name} leaves them to the sweep");

        let mut new_grants = Vec::new();
        if name != "delete" {
            let listed = again.get("/account/sessions").await.texts("li h2");
            assert_eq!(listed.len(), 1, "{name}");
            new_grants.push(wiki.sign_in(&again, &[("scope", "openid")]).await);
            new_grants.push(wiki.sign_in(&again, &[]).await);
        }
        site.mails().await;
        for tokens in &new_grants {
            assert!(wiki.is_let_in(tokens).await, "{name}");
        }
        assert_eq!(user.rows(&site, "app_grants").await, new_grants.len(), "{name}");
        assert_eq!(user.rows(&site, "sessions").await, usize::from(name != "delete"), "{name}");
        match user.rows(&site, "events").await {
            events if name == "delete" => assert_eq!(events, 0),
            events => assert!(events > MANY, "{name}"),
        }
        assert_eq!(count(&site, "sweeps").await, 0, "{name}");
    }
    assert!(wiki.is_let_in(&bobs).await);
}

#[actix_web::test]
async fn signing_out_here_or_elsewhere_or_removing_an_app_holds_before_the_sweep() {
    let site = Site::with(APPS).await;
    let wiki = site.wiki();
    for (name, ways_left) in
        [("here", &["offline", "refresh"][..]), ("elsewhere", &[]), ("remove", &["browser"])]
    {
        let user = Hoarder::new(&site, &wiki, name).await;
        let spared = site.cli().sign_in(&user.first_browser, &[("scope", "openid")]).await;
        let offline = user.rows(&site, "(SELECT * FROM app_grants WHERE is_offline) g").await;
        match name {
            "here" => user.last_browser.sign_out().await,
            "elsewhere" => user.first_browser.post("/account/sessions", &[("id", "others")]).await,
            _ => user.first_browser.post("/account/apps", &[("app", "wiki")]).await,
        };
        assert_eq!(user.ways_in(&wiki).await, ways_left, "{name}");

        site.mails().await;
        assert_eq!(user.ways_in(&wiki).await, ways_left, "{name}, after the sweep");
        assert!(site.cli().is_let_in(&spared).await, "{name}");
        let grants_left = if name == "here" { offline + 1 } else { 1 };
        assert_eq!(user.rows(&site, "app_grants").await, grants_left, "{name}");
        if name == "elsewhere" {
            assert_eq!(user.rows(&site, "sessions").await, 1);
        }
    }
}

#[actix_web::test]
async fn a_deleted_app_loses_its_grants_at_once_and_one_with_its_id_inherits_nothing() {
    let site = Site::with(APPS).await;
    let (api, uri) = (site.admin_api().await, "https://shop.test/back");
    let create = async || {
        let app = json!({ "id": "shop", "name": "Shop", "redirect_uris": [uri] });
        site.relying_party("shop", api.ok("POST /apps", app).await["secret"].as_str().unwrap(), uri)
    };
    let mut shop = create().await;
    for (name, is_swept_first) in [("ada", true), ("bob", false)] {
        let user = Hoarder::new(&site, &shop, name).await;
        let of_another_app = site.wiki().sign_in(&user.last_browser, &[]).await;
        api.ask("DELETE /apps/shop").await;
        assert_eq!(user.ways_in(&shop).await, ["browser"]);
        if is_swept_first {
            site.mails().await;
            assert_eq!(user.rows(&site, "app_grants").await, 1);
        }

        shop = create().await;
        assert_eq!(user.ways_in(&shop).await, ["browser"], "{name}");
        for table in ["app_grants", "app_consents", "app_sessions"] {
            let rows = format!("{table} WHERE app_id = 'shop'");
            assert_eq!(count(&site, &rows).await, 0, "{name}: {table}");
        }
        let new = shop.sign_in(&user.last_browser, &[]).await;
        site.mails().await;
        assert!(shop.is_let_in(&new).await, "{name}");
        assert!(site.wiki().is_let_in(&of_another_app).await, "{name}");
    }
}

#[actix_web::test]
async fn deleting_a_member_of_very_many_organisations_records_and_announces_each() {
    let (_receiver, site) = receiver::Receiver::with_site("orgs.create = 'anyone'").await;
    let ada = site.member("ada").await;
    site.member("bob").await;
    // Bob owns the first 2,000, and she is alone in the rest.
    site.sql(
        "INSERT INTO orgs (realm, slug, name, created_at)
         SELECT 'user', 'org' || n, 'Org', '2030-01-01' FROM generate_series(1, 2500) n;
         INSERT INTO memberships (org_id, account_id, roles, created_at)
         SELECT id, account, '{owner}', created_at FROM orgs, generate_series(1, 2) account
         WHERE account = 1 OR id <= 2000;
         UPDATE memberships SET roles = '{member}' WHERE account_id = 2 AND org_id = 2000",
    )
    .await;
    let delete = async || ada.fill("/account/delete", &[("current_password", PASSWORD)]).await;
    delete().await.assert_says(422, "owner");
    assert_eq!(count(&site, "org_events").await, 0);

    site.sql("UPDATE memberships SET roles = '{owner}' WHERE org_id = 2000").await;
    delete().await.assert_says(200, "is deleted");
    assert_eq!(count(&site, "orgs").await, 2000);
    assert_eq!(count(&site, "memberships").await, 2000);
    let recorded = "SELECT kind, org_id::text FROM org_events";
    let queued = "SELECT body->>'type', body#>>'{data,org,id}'
        FROM outbox, CAST(intent->>'body' AS jsonb) body WHERE body->'data' ? 'org'";
    for news in [recorded, queued] {
        let tally = format!(
            "SELECT format('%s %s in %s', count(*), kind, count(DISTINCT org))
             FROM ({news}) news (kind, org) GROUP BY kind ORDER BY kind"
        );
        assert_eq!(
            site.sql(&tally).await,
            ["2000 member.removed in 2000", "500 org.deleted in 500"]
        );
    }
}
