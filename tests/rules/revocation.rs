//! Plays the table of what ends what, as the manual prints it.

use std::collections::BTreeMap;
use std::sync::LazyLock;
use std::time::Duration;

use doorstep::tokens::{TokenField, TokenStore};
use doorstep::{Account, AccountId};
use serde_json::{Value, json};

use crate::support::admin_api::AdminApi;
use crate::support::factors::App;
use crate::support::import::hash_of;
use crate::support::passkey::Passkey;
use crate::support::relying_party::APPS;
use crate::support::*;

/// By cause and credential. A unit test compares the page with the code.
static TABLE: LazyLock<BTreeMap<(&str, &str), &str>> = LazyLock::new(|| {
    let (mut table, mut head) = (BTreeMap::new(), Vec::new());
    for line in include_str!("../../docs/revocation.md").lines() {
        let cells: Vec<_> = line.split_terminator('|').skip(1).map(str::trim).collect();
        match cells[..] {
            ["Cause", ..] => head = cells,
            [cause, ..] if cause != "---" && cells.len() == head.len() => {
                table.extend(
                    head.iter()
                        .zip(&cells)
                        .skip(1)
                        .map(|(&credential, &cell)| ((cause, credential), cell)),
                );
            }
            _ => {}
        }
    }
    table
});

pub fn effect(cause: &str, credential: &str) -> &'static str {
    TABLE.iter().find(|(key, _)| **key == (cause, credential)).expect("the table has this cell").1
}

/// One of everything. The factors are from before its change of address, and the rest from after.
struct Equipped<'a> {
    site: &'a Site,
    id: i64,
    email: String,
    own: Browser,
    app: Option<App>,
    other: Browser,
    client: Client,
    grant: Value,
    sealed: String,
    pending: Option<Browser>,
    api_token: String,
    token_field: String,
    sign_in_link: String,
    undo_link: String,
    invitation: String,
    service_key: String,
}

fn token_field(site: &Site) -> TokenStore<Account> {
    site.doorstep.tokens(TokenField::new("feed")).unwrap()
}

fn row(id: i64) -> Value {
    json!({ "id": id, "email": format!("old{id}@example.com"), "encrypted_password": hash_of(PASSWORD), "admin": true })
}

impl<'a> Equipped<'a> {
    async fn new(site: &'a Site, provider: &Provider, id: i64, with_factors: bool) -> Self {
        let (own, email, mut app) = (site.browser(), format!("user{id}@example.com"), None);
        own.sign_in(&format!("old{id}@example.com"), PASSWORD).await;
        site.mails().await;
        if with_factors {
            app = Some(site.enrol(&own).await);
            Passkey::add(&own, &site.url, "Key").await;
            site.mails().await;
        }
        own.fill(&site.email_change_link(&own, &email).await, &[]).await;
        let undo_link = site.mail().await.link();
        let members = format!("/orgs/org{id}/members");
        own.fill("/orgs", &[("name", &format!("org{id}"))]).await;
        own.fill(&members, &[("email", "guest@example.com"), ("role", "member")]).await;
        let invitation = site.mail().await.link();
        let sign_in_link = site.link(&site.browser(), "/signin/link", &email).await;
        provider.knowing(id.unsigned_abs(), &[]);
        own.connect("github").await;
        let keys = own.fill("/admin/service-keys", &[("name", "key")]).await;
        site.sql("UPDATE imports SET cookies_ended = false, all_ended = false").await;

        let (other, pending, client) = (site.browser(), site.browser(), site.client());
        pass_factor(site, &app, &other, other.sign_in(&email, PASSWORD).await).await;
        pending.sign_in(&email, PASSWORD).await;
        let code = app.as_ref().map(|app| app.next_code(site));
        client
            .send(
                "POST /sign_in",
                json!({ "email": email, "password": PASSWORD, "otp_attempt": code }),
            )
            .await;
        let account = site.doorstep.account(AccountId::from(id)).await.unwrap().unwrap();
        let hour = Duration::from_secs(3600);
        let equipped = Self {
            grant: site.wiki().sign_in(&other, &[]).await,
            sealed: site.doorstep.issue_bearer_token(&account, &["read"], hour).await.unwrap(),
            api_token: own.create_token("ci", "30d").await,
            token_field: token_field(site).reset(&account).await.unwrap().expose().into(),
            service_key: keys.texts("main code").remove(0),
            pending: with_factors.then_some(pending),
            site,
            id,
            email,
            own,
            app,
            other,
            client,
            sign_in_link,
            undo_link,
            invitation,
        };
        site.mails().await;
        equipped
    }

    async fn has_row(&self, table: &str, condition: &str) -> bool {
        let own = format!("account_id = (SELECT id FROM accounts WHERE public_id = {})", self.id);
        !self
            .site
            .sql(&format!("SELECT 1 FROM {table} WHERE {own} AND {condition}"))
            .await
            .is_empty()
    }

    /// `None` for one that it never had.
    async fn works(&self, credential: &str) -> Option<bool> {
        let (site, stranger) = (self.site, self.site.browser());
        Some(match credential {
            "Sessions" => self.other.who().await.is_some(),
            "Clients" => self.client.is_signed_in().await,
            "App grants" => site.wiki().is_let_in(&self.grant).await,
            "Sealed tokens" => site.status_for(&self.sealed).await == 200,
            "Pending sign-ins" => self.pending.as_ref()?.get("/signin/factor").await.status == 200,
            "Imported sign-ins" => {
                self.has_row("imports", "NOT cookies_ended AND NOT all_ended").await
            }
            "API tokens" => site.status_for(&self.api_token).await == 200,
            "Token fields" => {
                token_field(site).find_owner(&self.token_field).await.unwrap().is_some()
            }
            "Links" => !stranger.finds_dead(&self.sign_in_link).await,
            "Undo links" => !stranger.finds_dead(&self.undo_link).await,
            "Invitations" => !stranger.finds_dead(&self.invitation).await,
            "Connections" => self.has_row("connections", "true").await,
            "Passkeys" => self.app.as_ref().map(|_| self.has_row("passkeys", "true"))?.await,
            "Authenticator" => {
                self.app.as_ref().map(|_| self.has_row("authenticators", "true"))?.await
            }
            "Recovery codes" => {
                self.app.as_ref().map(|_| self.has_row("recovery_codes", "true"))?.await
            }
            "Service keys" => {
                stranger.with_bearer(&self.service_key).get("/api/admin/events").await.status == 200
            }
            other => panic!("no check for {other}"),
        })
    }

    async fn use_link(&self, link: &str) {
        let browser = self.site.browser();
        pass_factor(
            self.site,
            &self.app,
            &browser,
            browser.fill(link, &[("password", NEW_PASSWORD)]).await,
        )
        .await;
    }

    /// A comma and what follows tell two ways to the same cause apart.
    async fn suffer(&self, cause: &str, api: &AdminApi) {
        let (site, own, account) = (self.site, &self.own, format!("/accounts/{}", self.id));
        let operate = async |action: &str| api.ask(&format!("POST {account}/{action}")).await;
        let patch = async |body: Value| api.ok(&format!("PATCH {account}"), body).await;
        let import = async |more: Value, options: &[&str]| {
            let mut row = row(self.id);
            row.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
            site.import(row.to_string(), options).await
        };
        match cause {
            "First password" => {
                site.sql(&format!(
                    "UPDATE accounts SET password_hash = NULL WHERE public_id = {}",
                    self.id
                ))
                .await;
                own.fill("/account/setup", &[("password", NEW_PASSWORD)]).await;
            }
            "Password change" => drop(
                own.fill(
                    "/account/password",
                    &[("password", NEW_PASSWORD), ("current_password", PASSWORD)],
                )
                .await,
            ),
            "Reset" => {
                self.use_link(&site.link(&site.browser(), "/password/forgot", &self.email).await)
                    .await
            }
            "Address change" => {
                drop(own.fill(&site.email_change_link(own, "third@example.com").await, &[]).await)
            }
            "Undo" => self.use_link(&self.undo_link).await,
            "Factor change" => drop(Passkey::add(own, &site.url, "Another").await),
            "Sign out elsewhere" => drop(own.post("/account/sessions", &[("id", "others")]).await),
            "Lock by link" => drop(site.browser().fill(&self.undo_link, &[("lock", "1")]).await),
            "Operator: sign out" => drop(operate("sign-out").await),
            "Operator: lock" => drop(operate("lock").await),
            "Operator: password" => drop(patch(json!({ "password": NEW_PASSWORD })).await),
            "Operator: address" => drop(patch(json!({ "email": "fourth@example.com" })).await),
            "Operator: remove factors" => drop(operate("remove-factors").await),
            "Operator: give back" => {
                let owner = json!({ "email": format!("old{}@example.com", self.id) });
                api.ok(&format!("POST {account}/give-back"), owner).await;
            }
            "Lost role" => drop(patch(json!({ "admin": false })).await),
            "Revoked service key" => {
                let newest = &api.ask("GET /service-keys").await["data"];
                let own =
                    newest.as_array().unwrap().iter().find(|key| key["name"] == "key").unwrap();
                api.ask(&format!("DELETE /service-keys/{}", own["id"].as_str().unwrap())).await;
            }
            "Host app revokes" => {
                let account =
                    site.doorstep.account(AccountId::from(self.id)).await.unwrap().unwrap();
                site.doorstep.revoke_sealed_tokens(&account).await.unwrap();
            }
            "Import: change" => {
                drop(import(json!({ "locked_at": "2029-01-01T00:00:00Z" }), &[]).await)
            }
            "Import: change, in a row that cannot be read" => {
                drop(import(json!({ "locked_at": "yesterday-ish" }), &["--skip-invalid"]).await)
            }
            "Import: first factor" => {
                let factor = json!({ "otp_required_for_login": true, "plain_otp_secret": "JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP" });
                import(factor, &[]).await;
            }
            "Deletion" => drop(api.ask(&format!("DELETE {account}")).await),
            "Restore" => assert!(site.command(&["after-restore"], &[], b"").await.succeeded),
            other => panic!("no way to cause {other}"),
        }
    }
}

async fn pass_factor(site: &Site, app: &Option<App>, browser: &Browser, page: Page) {
    if let Some(app) = app {
        browser.submit(page.assert_at("/signin/factor"), &[("code", &app.next_code(site))]).await;
    }
}

#[actix_web::test]
async fn each_cause_ends_what_the_manual_says() {
    let mut causes = Vec::from_iter(TABLE.keys().map(|(cause, _)| *cause));
    causes.dedup();
    causes.push("Import: change, in a row that cannot be read");
    // It would end the operator's key for those after it.
    causes.sort_by_key(|&cause| cause == "Restore");

    let provider = Provider::start();
    let site =
        Site::with(&format!("{APPS}\norgs.create = 'anyone'\n{}", provider.settings())).await;
    // The last is an admin whom nothing happens to.
    let rows: Vec<_> = (1..=causes.len() as i64 + 1).map(|id| row(id).to_string()).collect();
    site.import(rows.join("\n"), &[]).await;
    let api = site.admin_api().await;

    for (id, way) in (1..).zip(causes) {
        let cause = way.split(',').next().unwrap();
        let equipped = Equipped::new(&site, &provider, id, cause != "Import: first factor").await;
        let cells = Vec::from_iter(TABLE.iter().filter(|((own, _), _)| *own == cause));
        if id == 1 {
            for ((_, credential), _) in &cells {
                assert_eq!(
                    equipped.works(credential).await,
                    Some(true),
                    "{credential} before anything"
                );
            }
        }
        equipped.suffer(way, &api).await;
        if effect(cause, "Connections") == "paused" {
            assert_eq!(equipped.works("API tokens").await, Some(false), "{way}, while locked");
        }
        site.sql("UPDATE accounts SET locked_at = NULL").await;
        for (&(_, credential), &cell) in cells {
            let should_work = match (cell, credential) {
                ("·" | "paused", _)
                | ("chosen", "API tokens")
                | ("newer", "Authenticator" | "Recovery codes") => true,
                ("ends" | "others" | "chosen" | "newer", _) => false,
                // The tests of each cause look at which are affected.
                _ => continue,
            };
            let works = equipped.works(credential).await.unwrap_or(should_work);
            assert_eq!(works, should_work, "{credential} after {way}");
        }
        site.mails().await;
    }
}

#[actix_web::test]
async fn a_revoked_key_takes_its_links_and_invitations_along_and_no_others() {
    let site = Site::with("orgs.create = 'anyone'").await;
    site.member("ada").await.fill("/orgs", &[("name", "Acme")]).await;
    let mut made = Vec::new();
    for name in ["stolen", "kept"] {
        let api = site.admin_api().await;
        let mut links = vec![
            api.ok("POST /accounts/1/sign-in-link", json!({})).await["url"]
                .as_str()
                .unwrap()
                .to_owned(),
        ];
        for (path, body) in [
            (
                "/orgs/acme/invitations",
                json!({ "email": format!("{name}@example.com"), "roles": ["owner"] }),
            ),
            ("/invitations", json!({ "email": format!("{name}@example.org") })),
        ] {
            api.ok(&format!("POST {path}"), body).await;
            links.push(site.mail().await.link());
        }
        made.push((api, links));
    }
    let [(_, stolen), (api, kept)] = &made[..] else { unreachable!() };
    let keys = api.ask("GET /service-keys").await;
    api.ask(&format!("DELETE /service-keys/{}", keys["data"][1]["id"].as_str().unwrap())).await;

    for (stolen, kept) in stolen.iter().zip(kept) {
        assert!(site.browser().finds_dead(stolen).await, "{stolen}");
        assert!(!site.browser().finds_dead(kept).await, "{kept}");
    }
    site.browser().fill("/signin/link", &[("email", "stolen@example.org")]).await;
    assert_eq!(site.mails().await.len(), 0, "the invited address cannot ask for another link");
    assert_eq!(api.ask("GET /orgs/acme/events").await["data"][0]["kind"], "invitation.ended");
}

#[actix_web::test]
async fn what_an_admin_sent_ends_with_the_flag_and_does_not_come_back_with_it() {
    let site = Site::with("orgs.create = 'anyone'").await;
    site.member("ada").await.fill("/orgs", &[("name", "Acme")]).await;
    let (eve, api) = (site.member("eve").await, site.admin_api().await);
    site.sql("UPDATE accounts SET admin = true").await;
    eve.fill("/admin/orgs/acme/members", &[("email", "eve@example.org"), ("role", "owner")]).await;
    let to_acme = site.mail().await.link();
    eve.fill("/admin/invitations", &[("email", "eve@example.net")]).await;
    let to_the_site = site.mail().await.link();

    for admin in [false, true] {
        api.ok("PATCH /accounts/2", json!({ "admin": admin })).await;
        assert!(site.browser().finds_dead(&to_acme).await);
        assert!(site.browser().finds_dead(&to_the_site).await);
    }
    api.ok("POST /invitations", json!({ "email": "eve@example.net" })).await;
    assert!(
        !site.browser().finds_dead(&site.mail().await.link()).await,
        "the address can be invited again"
    );
}
