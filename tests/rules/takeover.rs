//! Ada's account is taken over, and she gets it back.

use serde_json::{Value, json};

use crate::support::factors::App;
use crate::support::passkey::Passkey;
use crate::support::relying_party::APPS;
use crate::support::*;

const EVE: &str = "eve@example.com";
const MEMBERS: &str = "/orgs/acme/members";

/// Ada owns Acme and is an admin, as is Grace. The intruder has Ada's session and her password.
struct Scene {
    site: Site,
    provider: Provider,
    grace: Browser,
    intruder: Browser,
}

/// What the intruder has made for himself.
struct Loot {
    second_session: Browser,
    client: Client,
    grant: Value,
    api_token: String,
    service_key: String,
    invitations: [String; 2],
}

impl Scene {
    async fn new() -> Self {
        let provider = Provider::start();
        let site =
            Site::with(&format!("{APPS}\norgs.create = 'anyone'\n{}", provider.settings())).await;
        let (intruder, grace) = (site.member("ada").await, site.member("grace").await);
        intruder.fill("/orgs", &[("name", "Acme")]).await;
        site.sql("UPDATE accounts SET admin = true").await;
        Self { site, provider, grace, intruder }
    }

    /// Returns the undo link that the old address gets.
    async fn move_to(&self, email: &str) -> String {
        self.intruder.fill(&self.site.email_change_link(&self.intruder, email).await, &[]).await;
        self.site.mail().await.link()
    }

    async fn loot(&self, email: &str, app: Option<&App>) -> Loot {
        let Self { site, intruder, .. } = self;
        intruder.fill(MEMBERS, &[("email", "mallory@example.com"), ("role", "owner")]).await;
        let to_acme = site.mail().await.link();
        intruder.fill("/admin/invitations", &[("email", "trudy@example.com")]).await;
        let invitations = [to_acme, site.mail().await.link()];
        intruder
            .fill("/account/username", &[("username", "pwned"), ("current_password", PASSWORD)])
            .await;
        self.provider.knowing(666, &[]);
        intruder.connect("github").await;

        let (second_session, client) = (site.browser(), site.client());
        let prompt = second_session.sign_in(email, PASSWORD).await;
        if let Some(app) = app {
            second_session.submit(&prompt, &[("code", &app.next_code(site))]).await;
        }
        let code = app.map(|app| app.next_code(site));
        client
            .send(
                "POST /sign_in",
                json!({ "email": email, "password": PASSWORD, "otp_attempt": code }),
            )
            .await;
        let loot = Loot {
            grant: site.wiki().sign_in(intruder, &[]).await,
            api_token: intruder.create_token("loot", "365d").await,
            service_key: intruder
                .fill("/admin/service-keys", &[("name", "loot")])
                .await
                .texts("main code")
                .remove(0),
            second_session,
            client,
            invitations,
        };
        site.mails().await;
        assert_eq!(self.still_working(&loot).await.len(), 8, "all of it works at first");
        loot
    }

    async fn still_working(&self, loot: &Loot) -> Vec<&'static str> {
        let (site, stranger) = (&self.site, self.site.browser());
        let all = [
            ("session", self.intruder.who().await.is_some()),
            ("second session", loot.second_session.who().await.is_some()),
            ("client", loot.client.is_signed_in().await),
            ("grant", site.wiki().is_let_in(&loot.grant).await),
            ("API token", site.status_for(&loot.api_token).await == 200),
            (
                "service key",
                stranger.with_bearer(&loot.service_key).get("/api/admin/events").await.status
                    == 200,
            ),
            ("invitation to Acme", !stranger.finds_dead(&loot.invitations[0]).await),
            ("invitation to the site", !stranger.finds_dead(&loot.invitations[1]).await),
        ];
        all.into_iter().filter_map(|(name, works)| works.then_some(name)).collect()
    }

    async fn provider_lets_him_in(&self) -> bool {
        let browser = self.site.browser();
        browser.round_trip("/signin/with/github").await;
        browser.who().await.is_some()
    }

    /// With the reset link among the mails that Ada has got.
    async fn ada_chooses_a_password(&self) -> Browser {
        let (ada, mails) = (self.site.browser(), self.site.mails().await);
        let reset =
            mails.iter().find(|mail| mail.subject == "Reset your password").expect("a reset link");
        assert_eq!(reset.to, ADA);
        ada.fill(&reset.link(), &[("password", NEW_PASSWORD)]).await;
        assert!(ada.is(ADA).await);
        ada
    }
}

fn told(mails: &[Mail], subject: &str) -> Vec<String> {
    let mut to: Vec<_> = mails
        .iter()
        .filter(|mail| mail.subject.contains(subject))
        .map(|mail| mail.to.clone())
        .collect();
    to.sort();
    to
}

#[actix_web::test]
async fn a_reset_throws_him_out_and_shows_what_is_left_to_remove() {
    let scene = Scene::new().await;
    let (site, loot, ada) = (&scene.site, scene.loot(ADA, None).await, scene.site.browser());

    let form = ada.get(&site.link(&ada, "/password/forgot", ADA).await).await;
    assert_eq!(form.attributes("[checked]", "name"), ["revoke_tokens"]);
    let home = ada.submit(&form, &[("password", NEW_PASSWORD), ("revoke_tokens", "1")]).await;
    assert_eq!(scene.still_working(&loot).await, ["service key"]);
    let left = home.attributes(".remainders a", "href");
    assert_eq!(left, ["/account/connections", "/admin/service-keys", "/admin", "/orgs"]);
    let notice = site.mail().await;
    for path in &left {
        assert!(
            notice.text.lines().any(|line| line.trim() == format!("{}{path}", site.url)),
            "{path}"
        );
    }

    ada.follow(ada.post("/account/connections/remove", &[("provider", "github")]).await).await;
    let keys = ada.get(&left[1]).await;
    ada.submit(&keys, &[("revoke", &keys.value("revoke"))]).await;
    assert_eq!(scene.still_working(&loot).await, [""; 0]);
    assert!(!scene.provider_lets_him_in().await);
}

#[actix_web::test]
async fn an_undo_takes_back_what_he_added_if_she_has_a_factor_of_her_own() {
    let scene = Scene::new().await;
    let (site, intruder, ada) = (&scene.site, &scene.intruder, scene.site.browser());
    let (own_passkey, _) = Passkey::add(intruder, &site.url, "Ada's").await;
    site.mails().await;
    let (undo, his_undo) = (scene.move_to(EVE).await, scene.move_to("eve2@example.com").await);
    let app = site.enrol(intruder).await;
    let his_codes = intruder
        .follow(intruder.post("/account/recovery-codes", &[]).await)
        .await
        .texts(".codes li");
    Passkey::add(intruder, &site.url, "His").await;
    site.mails().await;
    let loot = scene.loot("eve2@example.com", Some(&app)).await;
    intruder
        .fill("/account/delete", &[("current_password", PASSWORD)])
        .await
        .assert_says(422, "can still undo");

    ada.fill(&undo, &[("password", NEW_PASSWORD)]).await.assert_at("/signin/factor");
    assert!(intruder.who().await.is_some(), "nothing happens before the factor");
    let account = own_passkey.answer(&ada, "/signin/factor").await;

    assert_eq!(
        account.attributes(".remainders a", "href"),
        ["/account/passkeys", "/admin", "/orgs"]
    );
    assert_eq!(scene.still_working(&loot).await, [""; 0]);
    assert!(site.browser().finds_dead(&his_undo).await);
    assert_eq!(ada.get("/api/me").await.json()["username"], "ada");
    assert_eq!(site.sql("SELECT name FROM passkeys").await, ["Ada's"]);
    for code in [&app.next_code(site), &his_codes[0]] {
        let browser = site.browser();
        browser.submit(&browser.sign_in(ADA, NEW_PASSWORD).await, &[("code", code)]).await;
        assert!(browser.is_signed_out().await, "{code}");
    }
}

#[actix_web::test]
async fn against_his_factor_she_locks_it_and_an_admin_gives_it_back() {
    let scene = Scene::new().await;
    let (site, grace, ada) = (&scene.site, &scene.grace, scene.site.browser());
    let undo = scene.move_to(EVE).await;
    let loot = scene.loot(EVE, Some(&site.enrol(&scene.intruder).await)).await;

    let prompt = ada.fill(&undo, &[("password", NEW_PASSWORD)]).await;
    ada.submit(prompt.assert_at("/signin/factor"), &[("lock", "1")])
        .await
        .assert_says(200, "is locked");
    assert_eq!(scene.still_working(&loot).await, [""; 0]);
    assert!(ada.is_signed_out().await);
    let mails = site.mails().await;
    assert_eq!(told(&mails, "Your account was locked"), [ADA, EVE]);
    assert_eq!(told(&mails, "needs your decision"), ["grace@example.com"]);

    // The address stays hers for as long as the operator takes.
    site.advance("8d");
    site.browser().fill("/signup", &[("email", ADA)]).await;
    assert_eq!(site.mail().await.subject, "This address cannot be used yet");
    grace.sign_in("grace", PASSWORD).await;
    let request = mails.iter().find(|mail| mail.to.starts_with("grace")).unwrap();
    let page = grace.get(request.text.lines().find(|line| line.starts_with("http")).unwrap()).await;
    assert_eq!(page.assert_says(200, "locked this account").value("owner"), ADA);
    grace
        .submit(&page, &[("action", "give-back"), ("owner", "ada")])
        .await
        .assert_says(422, "valid");
    grace
        .submit(&page, &[("action", "give-back"), ("owner", ADA)])
        .await
        .assert_says(200, "given back");

    assert!(!site.accepts(ADA, PASSWORD).await);
    let ada = scene.ada_chooses_a_password().await;
    assert_eq!(ada.get("/api/me").await.json()["username"], "ada");
    assert_eq!(ada.get("/check?org=acme").await.header("x-auth-org-roles"), "owner");
    assert!(!scene.provider_lets_him_in().await);
}

#[actix_web::test]
async fn a_reset_that_meets_his_factor_can_lock_too_but_never_the_last_admin() {
    let scene = Scene::new().await;
    let (site, ada) = (&scene.site, scene.site.browser());
    let loot = scene.loot(ADA, Some(&site.enrol(&scene.intruder).await)).await;
    let with_password = site.browser();
    let prompt = with_password.sign_in(ADA, PASSWORD).await;
    assert_eq!(prompt.value("lock"), "", "a password alone locks nothing");
    assert_eq!(with_password.post("/signin/factor", &[("lock", "1")]).await.status, 403);

    let prompt = ada
        .fill(&site.link(&ada, "/password/forgot", ADA).await, &[("password", NEW_PASSWORD)])
        .await;
    site.sql("UPDATE accounts SET admin = false WHERE username = 'grace'").await;
    ada.submit(&prompt, &[("lock", "1")]).await.assert_says(422, "only admin");
    site.sql("UPDATE accounts SET admin = true").await;
    ada.submit(&prompt, &[("lock", "1")]).await.assert_says(200, "is locked");
    assert_eq!(scene.still_working(&loot).await, ["service key"]);

    site.mails().await;
    let ran = site.command(&["accounts", "give-back", ADA], &[], b"").await;
    assert!(ran.succeeded, "{}", ran.err);
    scene.ada_chooses_a_password().await;
    site.browser().sign_in(ADA, NEW_PASSWORD).await.assert_at("/");
}

#[actix_web::test]
async fn an_operators_new_address_and_password_leave_him_no_undo_link() {
    let scene = Scene::new().await;
    let (site, api) = (&scene.site, scene.site.admin_api().await);
    let (_, his_undo) = (scene.move_to(EVE).await, scene.move_to("eve2@example.com").await);
    let loot = scene.loot("eve2@example.com", None).await;
    let unnamed = api.call("POST /accounts/1/give-back", json!({})).await;
    assert_eq!(unnamed.json()["errors"][0]["field"], "email", "two addresses have a claim");

    api.ok("PATCH /accounts/1", json!({ "email": ADA, "password": NEW_PASSWORD })).await;
    assert!(site.browser().finds_dead(&his_undo).await);
    assert_eq!(scene.still_working(&loot).await, ["service key"]);
    let notice = site.mails().await.into_iter().find(|mail| mail.to == ADA).unwrap();
    assert!(notice.text.contains("Service keys"), "{}", notice.text);
}

#[actix_web::test]
async fn a_thief_in_the_old_mailbox_can_lock_it_once_and_never_gets_in() {
    let scene = Scene::new().await;
    let (site, ada, thief) = (&scene.site, &scene.intruder, scene.site.browser());
    let undo = scene.move_to("new@example.com").await;
    let app = site.enrol(ada).await;

    let prompt = thief.fill(&undo, &[("password", NEW_PASSWORD)]).await;
    thief.submit(&prompt, &[("code", "000000")]).await.assert_error("code", "");
    assert!(ada.is("new@example.com").await);
    thief.fill(&undo, &[("lock", "1")]).await.assert_says(200, "is locked");
    assert_eq!(told(&site.mails().await, "Your account was locked"), [ADA, "new@example.com"]);

    scene.grace.post("/admin/accounts/1", &[("action", "unlock")]).await;
    assert!(site.browser().finds_dead(&undo).await);
    thief.fill("/password/forgot", &[("email", ADA)]).await;
    assert_eq!(site.mails().await.len(), 0);
    assert!(thief.is_signed_out().await);
    let prompt = ada.sign_in("new@example.com", PASSWORD).await;
    ada.submit(&prompt, &[("code", &app.next_code(site))]).await;
    assert!(ada.is("new@example.com").await);
}

#[actix_web::test]
async fn a_hook_that_refuses_the_sign_in_does_not_undo_the_reset() {
    use doorstep::hooks::{Flow, Step};
    let refuse = async |step: Step| match step.account {
        Some(account) if account.admin && step.flow == Flow::SignIn => Err("Not today.".into()),
        _ => Ok(()),
    };
    let site = Site::customised(|builder| builder.before(refuse)).await;
    let (intruder, ada) = (site.member("ada").await, site.browser());
    site.sql("UPDATE accounts SET admin = true").await;

    let page = ada
        .fill(&site.link(&ada, "/password/forgot", ADA).await, &[("password", NEW_PASSWORD)])
        .await;
    page.assert_says(200, "Your new password is saved").assert_says(200, "Not today.");
    assert!(intruder.is_signed_out().await);
    assert!(ada.is_signed_out().await);
    site.sql("UPDATE accounts SET admin = false").await;
    assert!(site.accepts(ADA, NEW_PASSWORD).await);
}
