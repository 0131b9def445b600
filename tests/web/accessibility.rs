//! Every page and mail under axe-core, wide in light colours and phone-sized in dark ones.
//!
//! With `SCREENSHOTS=folder`, it also saves pictures of all four combinations.

use serde_json::json;

use crate::support::chromium::Chromium;
use crate::support::import::{SECRET_KEY_BASE, fixture};
use crate::support::*;

/// The HTML of each page and mail, as the HTTP client is shown it.
#[derive(Default)]
struct Tour(Vec<(String, String)>);

impl Tour {
    fn see(&mut self, name: &str, page: Page) -> Page {
        assert!(page.header("content-type").starts_with("text/html"), "{name}: {}", page.status);
        self.0.push((name.trim_matches('/').replace(['/', '?', '='], "-"), page.body.clone()));
        page
    }

    async fn visit(&mut self, browser: &Browser, paths: &[&str]) {
        for path in paths {
            let page = browser.get(path).await;
            assert_eq!(page.url, *path);
            self.see(path, page);
        }
    }

    async fn read_mail(&mut self, site: &Site) -> Mail {
        let mails = site.all_mails().await;
        for mail in &mails {
            self.0.push((format!("mail-{}", mail.subject.replace(' ', "-")), mail.html.clone()));
        }
        mails.into_iter().rfind(|mail| !mail.is_about_a_device()).unwrap()
    }

    async fn ways_in(&mut self, site: &Site, provider: &Provider) -> Browser {
        let ada = site.browser();
        self.visit(
            &ada,
            &[
                "/signin",
                "/signin/link",
                "/signup",
                "/confirm/resend",
                "/password/forgot",
                "/nowhere",
            ],
        )
        .await;
        self.see("home", ada.get("/").await);
        self.see("signin-refused", ada.sign_in("", "").await);
        self.see("sent", ada.fill("/signup", &[("email", ADA)]).await);
        let link = self.read_mail(site).await.link();
        self.see("confirm-elsewhere", site.browser().get(&link).await);
        let setup = ada.submit(&self.see("confirm", ada.get(&link).await), &[]).await;
        self.see(
            "setup-refused",
            ada.submit(&setup, &[("username", "a"), ("password", "password1234")]).await,
        );
        self.see(
            "home-signed-in",
            ada.submit(&setup, &[("username", "ada"), ("password", PASSWORD)]).await,
        );
        self.see("dead-link", site.browser().get(&link).await);

        let other = site.browser();
        other.fill("/password/forgot", &[("email", ADA)]).await;
        let link = self.read_mail(site).await.link();
        self.see("reset", other.get(&link).await);
        self.see("reset-signed-in", ada.get(&link).await);

        provider.knowing(7, &[]);
        let asked = self.see("provider-email", other.round_trip("/signin/with/github").await);
        other.submit(&asked, &[("email", "octo@example.com")]).await;
        let link = self.read_mail(site).await.link();
        self.see("provider-link", other.get(&link).await);
        provider.knowing(8, &[("cat@example.com", true)]);
        let popup = format!("/auth/github?auth_origin_url={APP}&omniauth_window_type=newWindow");
        self.see("client-window", other.round_trip(&popup).await);
        site.client().send("POST /password", json!({ "email": ADA, "redirect_url": APP })).await;
        let link = self.read_mail(site).await.link();
        self.see("client-reset", other.get(&link).await);
        ada
    }

    async fn settings(&mut self, site: &Site, ada: &Browser) {
        let fields = [("name", "Backups"), ("scopes", "read"), ("expires_in", "30d")];
        self.see("new-token", ada.fill("/account/tokens", &fields).await);
        site.client_of(ADA).await;
        self.read_mail(site).await;
        let link = site.email_change_link(ada, "new@example.com").await;
        for page in [
            "",
            "/email",
            "/username",
            "/password",
            "/connections",
            "/picture",
            "/notifications",
            "/language",
            "/sessions",
            "/activity",
            "/delete",
        ] {
            self.visit(ada, &[&format!("/account{page}")]).await;
        }
        self.visit(ada, &["/signout", "/picture/done"]).await;
        let phone =
            ada.get("/account/picture").await.attributes("a[href*='token=']", "href").remove(0);
        self.see("picture-link", site.browser().get(&phone).await);
        let unsubscribe = site.doorstep.unsubscribe_url(&site.first_account().await, "news").await;
        self.see("unsubscribe", site.browser().get(&unsubscribe.unwrap().unwrap()).await);
        self.see("email-link", site.browser().get(&link).await);
        ada.fill(&link, &[]).await;
        let link = self.read_mail(site).await.link();
        self.see("undo", site.browser().get(&link).await);
    }

    async fn factors(&mut self, site: &Site, ada: &Browser) {
        let page = self.see("totp", ada.get("/account/totp").await);
        let app = factors::App {
            secret: page.texts("#totp-secret").concat().replace(' ', ""),
            recovery_codes: Vec::new(),
        };
        self.see("new-codes", ada.submit(&page, &[("code", &app.next_code(site))]).await);
        self.read_mail(site).await;
        site.sql("INSERT INTO passkeys VALUES (DEFAULT, 1, 'id', 'handle', 'Work laptop', '{}', now(), NULL)").await;
        self.see("totp-on", ada.get("/account/totp").await);
        self.visit(ada, &["/account/recovery-codes", "/account/passkeys", "/account/verify"]).await;
        self.see("factor", site.browser().sign_in("ada", PASSWORD).await);
    }

    async fn options(&mut self, site: &Site) {
        let options = "passwords.on_pages = false\ntoken_api.verify_link_holder = true";
        let site = site.another_node(&format!("{options}\nallowed_redirects = [{APP:?}]")).await;
        let browser = site.browser();
        self.see("signin-passwordless", browser.get("/signin").await);
        site.client().register("pat@example.com", PASSWORD).await;
        let link = self.read_mail(&site).await.link();
        self.see("client-confirm-asking", browser.get(&link).await);
        let site = site.another_node("accounts.signup = 'invitation'").await;
        self.see(
            "sent-by-invitation",
            site.browser().fill("/signup", &[("email", "out@example.com")]).await,
        );
    }

    async fn for_apps(&mut self) {
        let profile = "orgs.create = 'anyone'\nprofile.name.label = 'Your name'\nprofile.name.required = true\nprofile.news.type = 'checkbox'
    profile.plan.type = 'choice'\nprofile.plan.choices = ['free', 'team']\nterms.url = '/terms'\nterms.version = '1'";
        let site =
            Site::with(&format!("{}\n{}\n{profile}", relying_party::APPS, admin_api::ROLES)).await;
        let ada = site.newcomer("ada").await;
        let setup =
            self.see("setup-with-terms", ada.fill("/account/setup", &[("username", "ada")]).await);
        ada.submit(
            &setup,
            &[("username", "ada"), ("password", PASSWORD), ("name", "Ada"), ("terms", "1")],
        )
        .await;
        site.sql("UPDATE accounts SET admin = true").await;
        self.see("consent", ada.get(&site.wiki().url(&[])).await);
        self.visit(&ada, &["/signin/elsewhere"]).await;
        self.see("not-saved", ada.post("/account/setup", &[("username", "grace")]).await);
        self.see(
            "select-account",
            ada.get(&site.wiki().url(&[("prompt", "select_account")])).await,
        );
        self.see("flawed-logout", ada.get("/oauth/logout?id_token_hint=nonsense").await);
        self.see("bad-app", ada.get("/oauth/authorize").await);
        site.wiki().sign_in(&ada, &[]).await;
        let device =
            site.cli().post("device", &[("resource", "https://wiki.test/api")]).await.json();
        self.see(
            "device-consent",
            ada.get(device["verification_uri_complete"].as_str().unwrap()).await,
        );
        self.see("admin-keys", ada.fill("/admin/service-keys", &[("name", "Shop")]).await);
        self.see(
            "admin-apps",
            ada.fill(
                "/admin/apps",
                &[("name", "Shop"), ("redirect_uris", "https://shop.test/back")],
            )
            .await,
        );
        self.see("admin-edit", ada.get("/admin/accounts/1").await);
        ada.fill("/orgs", &[("name", "Acme")]).await;
        ada.fill("/orgs/acme/members", &[("email", "bob@example.com")]).await;
        let link = self.read_mail(&site).await.link();
        self.see(
            "tokens-with-orgs",
            ada.fill(
                "/account/tokens",
                &[("name", "CI"), ("scopes", "read"), ("expires_in", "30d"), ("org", "1")],
            )
            .await,
        );
        self.see("consent-for-an-org", ada.get(&site.wiki().url(&[("org", "acme")])).await);
        self.see("join", site.browser().get(&link).await);
        self.see("join-as-another", ada.get(&link).await);
        self.visit(
            &ada,
            &[
                "/account/profile",
                "/account/apps",
                "/device",
                "/orgs",
                "/orgs/acme",
                "/orgs/acme/members",
                "/admin/orgs",
            ],
        )
        .await;
    }

    /// Ada undoes an intruder's change of address twice. The second time he has added a factor.
    async fn recovery(&mut self) {
        let site = Site::with("orgs.create = 'anyone'").await;
        let (intruder, grace) = (site.member("ada").await, site.member("grace").await);
        site.sql("UPDATE accounts SET admin = true").await;
        intruder.fill("/orgs", &[("name", "Acme")]).await;
        let take_over = async |intruder: &Browser| {
            intruder.fill(&site.email_change_link(intruder, "eve@example.com").await, &[]).await;
            site.mail().await.link()
        };
        let (undo, ada) = (take_over(&intruder).await, site.browser());
        self.see("recovery-remainders", ada.fill(&undo, &[("password", PASSWORD)]).await);
        self.read_mail(&site).await;

        site.advance("2m");
        let (undo, intruder, ada) = (take_over(&ada).await, ada, site.browser());
        site.enrol(&intruder).await;
        let form = self.see("recovery-undo", ada.get(&undo).await);
        let prompt =
            self.see("recovery-factor", ada.submit(&form, &[("password", NEW_PASSWORD)]).await);
        self.see("recovery-locked", ada.submit(&prompt, &[("lock", "1")]).await);
        self.read_mail(&site).await;
        self.see("recovery-request", grace.get("/admin/accounts/1").await);
    }

    async fn administration(&mut self, site: &Site, ada: &Browser) {
        site.sql("UPDATE accounts SET admin = true; UPDATE realms SET last_public_id = 100").await;
        site.import(fixture("devise_users.csv"), &["--skip-invalid"]).await;
        self.see(
            "devise-unlock",
            site.browser().get("/users/unlock?unlock_token=ZxGvGjG1T249Szie8aEs").await,
        );
        site.mails().await;
        ada.fill("/admin/invitations", &[("email", "guest@example.com")]).await;
        let link = self.read_mail(site).await.link();
        self.see("invitation", site.browser().get(&link).await);
        site.smtp.with(|state| state.refusal = Some("550 no such mailbox".into()));
        ada.fill("/admin/invitations", &[("email", "grace@example.com")]).await;
        site.mails().await;
        site.advance("30m");
        self.visit(
            ada,
            &[
                "/admin",
                "/admin/accounts",
                "/admin/accounts/1",
                "/admin/invitations",
                "/admin/mail",
            ],
        )
        .await;
    }
}

#[actix_web::test]
#[ignore = "needs Chromium, chromedriver, and npm install --prefix tests/npm"]
async fn no_page_or_mail_has_a_violation_or_is_wider_than_a_phone() {
    let provider = Provider::start();
    let settings = format!(
        "{}\nnotifications.topics.news = 'Product news'\ndevise.secret_key_base = {SECRET_KEY_BASE:?}",
        provider.settings()
    );
    let (site, mut tour) = (Site::for_clients(&settings).await, Tour::default());
    let ada = tour.ways_in(&site, &provider).await;
    tour.settings(&site, &ada).await;
    tour.factors(&site, &ada).await;
    tour.options(&site).await;
    tour.for_apps().await;
    tour.recovery().await;
    tour.administration(&site, &ada).await;
    let folder = Folder::new();
    let with_inbox =
        site.another_node(&format!("mail.smtp_url =\nmail.dir = {:?}", folder.join("mail"))).await;
    with_inbox.browser().fill("/signup", &[("email", "eve@example.com")]).await;
    with_inbox.mails().await;
    tour.visit(&with_inbox.browser(), &["/dev/mail"]).await;

    let axe = std::fs::read_to_string(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/npm/node_modules/axe-core/axe.min.js"
    ));
    let (browser, screenshots, mut faults) =
        (Chromium::start(true).await, std::env::var("SCREENSHOTS").ok(), Vec::new());
    // Mail is styled inline, and is shown here on the site's origin.
    browser.devtools("Page.setBypassCSP", json!({ "enabled": true })).await;
    browser
        .devtools("Page.addScriptToEvaluateOnNewDocument", json!({ "source": axe.unwrap() }))
        .await;
    let looks = [(1100, "light"), (360, "dark"), (1100, "dark"), (360, "light")];
    for (name, html) in tour.0 {
        browser.open(&format!("{}/healthz", site.url)).await;
        let write = "const [html, done] = arguments;
            document.open(); addEventListener('load', () => done()); document.write(html); document.close();";
        browser.client.execute_async(write, vec![html.into()]).await.unwrap();
        for &(width, scheme) in &looks[..if screenshots.is_some() { 4 } else { 2 }] {
            let metrics =
                json!({ "width": width, "height": 900, "deviceScaleFactor": 1, "mobile": false });
            browser.devtools("Emulation.setDeviceMetricsOverride", metrics).await;
            browser
                .devtools(
                    "Emulation.setEmulatedMedia",
                    json!({ "features": [{ "name": "prefers-color-scheme", "value": scheme }] }),
                )
                .await;
            let audit = "const [done] = arguments;
                const tooWide = document.documentElement.scrollWidth > innerWidth ? ['too wide'] : [];
                axe.run().then(({ violations }) => done([...tooWide, ...violations.map((v) => `${v.id}: ${v.nodes[0].html}`)]));";
            let found = browser.client.execute_async(audit, Vec::new()).await.unwrap();
            faults.extend(
                found
                    .as_array()
                    .unwrap()
                    .iter()
                    .map(|fault| format!("{name}, {width} {scheme}: {fault:.150}")),
            );
            if let Some(folder) = &screenshots {
                std::fs::write(
                    format!("{folder}/{name}.{width}.{scheme}.png"),
                    browser.client.screenshot().await.unwrap(),
                )
                .unwrap();
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
