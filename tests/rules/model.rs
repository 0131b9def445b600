//! Random lives of an account, held against the table of what ends what.
//!
//! A stranger acts between the owner's steps. Nothing dead may work, the owner must always be able
//! to get back in, and each webhook must match the account as it is stored.

use chrono::{DateTime, Utc};
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use self::Kind::*;
use super::revocation::effect;
use crate::import::devise_cookies::{holding, with_cookie};
use crate::support::factors::App;
use crate::support::receiver::Receiver;
use crate::support::*;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Session,
    ApiClient,
    ApiToken,
    SignInLink,
    ResetLink,
    ChangeLink,
    UndoLink,
    RailsCookie,
    Connection,
    AppGrant,
    Invitation,
}

impl Kind {
    /// Its column in the table.
    fn column(self) -> &'static str {
        match self {
            Session => "Sessions",
            ApiClient => "Clients",
            ApiToken => "API tokens",
            SignInLink | ResetLink | ChangeLink => "Links",
            UndoLink => "Undo links",
            RailsCookie => "Imported sign-ins",
            Connection => "Connections",
            AppGrant => "App grants",
            Invitation => "Invitations",
        }
    }
}

/// The lives take turns at these.
const WORLDS: [&str; 4] = [
    "",
    "realms.user.require_factor = 'everyone'",
    "realms.user.features = ['registration', 'confirmation', 'recovery']",
    "links.end_at_sign_in = true",
];

#[derive(Clone)]
struct Credential {
    kind: Kind,
    holder: Browser,
    /// A link's URL and the address that it leads to, or an API token's id.
    details: [String; 2],
    expires_at: DateTime<Utc>,
    is_ended: bool,
}

struct Life {
    site: Site,
    world: &'static str,
    /// A node that throttles mail, where the stranger and the owner compete for it.
    contested: Site,
    _provider: Provider,
    receiver: Receiver,
    root: Option<App>,
    app: Option<App>,
    /// How many credentials there had been when it was set up.
    app_since: usize,
    mailbox: Vec<Mail>,
    random: StdRng,
    credentials: Vec<Credential>,
    email: String,
    password: String,
    is_locked: bool,
    history: Vec<String>,
}

async fn pass_factor(site: &Site, app: &Option<App>, browser: &Browser, page: Page) -> Page {
    match app {
        Some(app) => {
            browser
                .submit(page.assert_at("/signin/factor"), &[("code", &app.next_code(site))])
                .await
        }
        None => page,
    }
}

impl Life {
    fn signed_in(&mut self) {
        if self.world.contains("end_at_sign_in") {
            self.end(&[SignInLink]);
        }
    }

    async fn read_mail(&mut self) {
        self.mailbox.extend(self.site.mails().await);
    }

    async fn stranger_acts(&mut self) {
        let (stranger, email) = (self.contested.browser(), &*self.email);
        let deeds = [
            "/signup",
            "/confirm/resend",
            "/password/forgot",
            "/signin/link",
            "POST",
            "POST /password",
            "POST /confirmation",
        ];
        let deed = *deeds.choose(&mut self.random).unwrap();
        let body = json!({ "email": email, "password": NEW_PASSWORD, "confirm_success_url": APP, "redirect_url": APP });
        let answer = match deed.starts_with('/') {
            true => stranger.post(deed, &[("email", email)]).await,
            false => self.contested.client().send(deed, body).await,
        };
        assert!(
            answer.status < 500
                && answer.header("access-token").is_empty()
                && stranger.is_signed_out().await
        );
        self.mailbox.extend(self.contested.mails().await);
        // A link that replaces a used one waits for the gap, and would arrive during a later step.
        if !self.site.sql("SELECT id FROM outbox WHERE NOT is_webhook").await.is_empty() {
            self.site.advance("1m");
            self.mailbox.extend(self.contested.mails().await);
        }
    }

    /// With nothing but the mailbox and the factor, and a minute's patience.
    async fn get_back_in(&mut self) {
        self.site.advance("1m");
        self.contested.browser().fill("/password/forgot", &[("email", &self.email)]).await;
        self.mailbox.extend(self.contested.mails().await);
        let is_reset =
            |mail: &&Mail| mail.to == self.email && mail.text.contains("/password/reset?");
        let link = self.mailbox.iter().rfind(is_reset).unwrap().link();
        self.gain(ResetLink, self.site.browser(), "20m", [link, self.email.clone()]);
        self.use_link(0, self.credentials.last().unwrap().clone()).await;
    }

    async fn toggle_factor(&mut self) {
        let browser = match (self.world.contains("everyone"), &self.app) {
            (true, Some(_)) => {
                let refused = self.sign_in(false).await.post("/account/totp/remove", &[]).await;
                return assert_eq!(refused.status, 422);
            }
            _ => self.sign_in(false).await,
        };
        match self.app.take() {
            Some(_) => drop(browser.post("/account/totp/remove", &[]).await),
            None => {
                (self.app, self.app_since) =
                    (Some(self.site.enrol(&browser).await), self.credentials.len())
            }
        }
        self.revoke("Factor change");
        self.gain(Session, browser, "24h", Default::default());
    }

    /// Returns how many there were.
    async fn check_webhooks(&self) -> usize {
        let fields = "'email', email, 'username', username, 'has_factor', has_factor, 'admin', admin,
            'locked', locked_at IS NOT NULL, 'confirmed', confirmed_at IS NOT NULL, 'profile', profile";
        let row = self
            .site
            .sql(&format!("SELECT json_build_object({fields}) FROM accounts WHERE id = 1"))
            .await;
        let (stored, received): (Value, _) =
            (serde_json::from_str(&row[0]).unwrap(), self.receiver.take(&self.site).await);
        for webhook in &received {
            let told: Value = serde_json::from_str(&webhook.body).unwrap();
            if !told["type"].as_str().unwrap().starts_with("account.") {
                continue;
            }
            for (name, value) in stored.as_object().unwrap() {
                assert_eq!(&told["data"][name], value, "{name} after {:?}", self.history);
            }
        }
        received.len()
    }

    fn gain(&mut self, kind: Kind, holder: Browser, lifetime: &str, details: [String; 2]) {
        let expires_at = self.site.now() + humantime::parse_duration(lifetime).unwrap();
        self.credentials.push(Credential { kind, holder, details, expires_at, is_ended: false });
    }

    fn end(&mut self, kinds: &[Kind]) {
        for credential in &mut self.credentials {
            credential.is_ended |= kinds.contains(&credential.kind);
        }
    }

    /// No step ticks the box that revokes API tokens.
    fn revoke(&mut self, cause: &str) {
        for Credential { kind, is_ended, .. } in &mut self.credentials {
            *is_ended |= match effect(cause, kind.column()) {
                "ends" | "others" => true,
                "chosen" => *kind == ApiClient,
                _ => false,
            };
        }
    }

    fn is_live(&self, credential: &Credential) -> bool {
        !credential.is_ended && self.site.now() < credential.expires_at
    }

    fn pick(&mut self, kinds: &[Kind]) -> Option<(usize, Credential)> {
        let fits = |(_, one): &(usize, Credential)| kinds.contains(&one.kind) && self.is_live(one);
        let live: Vec<_> = self.credentials.iter().cloned().enumerate().filter(fits).collect();
        live.choose(&mut self.random).cloned()
    }

    async fn sign_in(&mut self, remember: bool) -> Browser {
        let browser = self.site.browser();
        let fields = [("login", "ada"), ("password", &*self.password), ("remember", "1")];
        let page = browser.fill("/signin", &fields[..2 + usize::from(remember)]).await;
        pass_factor(&self.site, &self.app, &browser, page).await.assert_at("/");
        self.signed_in();
        self.gain(
            Session,
            browser.clone(),
            if remember { "30d" } else { "24h" },
            Default::default(),
        );
        browser
    }

    /// With the link in the latest mail.
    async fn gain_link(&mut self, kind: Kind, lifetime: &str, leads_to: &str) {
        let link = self.site.mail().await.link();
        self.gain(kind, self.site.browser(), lifetime, [link, leads_to.into()]);
    }

    async fn use_link(
        &mut self,
        place: usize,
        Credential { kind, details: [link, address], .. }: Credential,
    ) {
        let (browser, new_password) = (self.site.browser(), self.new_password());
        let field = match kind {
            SignInLink => ("email", &*self.email),
            ChangeLink => ("password", &*self.password),
            _ => ("password", &*new_password),
        };
        let page = browser.fill(&link, &[field]).await;
        pass_factor(&self.site, &self.app, &browser, page).await;
        self.signed_in();
        assert!(browser.is(&address).await, "{:?}", self.history);
        match kind {
            SignInLink => self.end(&[SignInLink]),
            ResetLink => self.revoke("Reset"),
            ChangeLink => self.revoke("Address change"),
            _ => self.revoke("Undo"),
        }
        let left = std::mem::replace(&mut self.email, address);
        match kind {
            ResetLink => self.password = new_password,
            ChangeLink => self.gain_link(UndoLink, "7d", &left).await,
            UndoLink => {
                self.password = new_password;

                // From the first link to this address on, which may be an earlier one.
                let leads_here =
                    |one: &Credential| one.kind == UndoLink && one.details[1] == self.email;
                let first =
                    self.credentials.iter().position(|one| leads_here(one) && self.is_live(one));
                // An authenticator from after the change goes too.
                self.app.take_if(|_| self.app_since > first.unwrap_or(place));
                self.credentials[first.unwrap_or(place)..]
                    .iter_mut()
                    .for_each(|later| later.is_ended |= later.kind == UndoLink);
            }
            _ => {}
        }
        self.gain(Session, browser, "24h", Default::default());
    }

    fn new_password(&self) -> String {
        format!("{NEW_PASSWORD} {}", self.history.len())
    }

    async fn operate(&mut self, action: &str) {
        let root = self.site.browser();
        pass_factor(&self.site, &self.root, &root, root.sign_in("root", PASSWORD).await).await;
        let id = self.site.sql("SELECT public_id FROM accounts WHERE id = 1").await.concat();
        root.post(&format!("/admin/accounts/{id}"), &[("action", action)]).await;
        self.is_locked = action == "lock";
        match action {
            "lock" => self.revoke("Operator: lock"),
            "sign-out" => self.revoke("Operator: sign out"),
            _ => {}
        }
    }

    async fn take(&mut self, step: &str) {
        let (email, password) = (self.email.clone(), self.password.clone());
        match step {
            "1m" | "19m" | "23h" | "8d" => self.site.advance(step),
            "lock" | "unlock" | "sign-out" => self.operate(step).await,
            "sign in" | "remember" => drop(self.sign_in(step == "remember").await),
            "factor" => self.toggle_factor().await,
            "get back in" => self.get_back_in().await,
            "connect" | "/signin/link" if self.world.contains("features") => {}
            "connect" => {
                self.sign_in(false).await.connect("github").await.assert_at("/account/connections");
                // They are all the same user of the provider.
                self.credentials.iter_mut().for_each(|one| one.is_ended &= one.kind != Connection);
                self.gain(Connection, self.site.browser(), "100y", Default::default());
            }
            "client" => {
                let code = self.app.as_ref().map(|app| app.next_code(&self.site));
                let body = json!({ "email": email, "password": password, "otp_attempt": code });
                let answer = self.site.client().send("POST /sign_in", body).await;
                self.signed_in();
                let holder = self
                    .site
                    .browser()
                    .with_header("authorization", answer.header("authorization"));
                self.gain(ApiClient, holder, "14d", Default::default());
            }
            "token" => {
                let browser = self.sign_in(false).await;
                let holder =
                    self.site.browser().with_bearer(&browser.create_token("ci", "30d").await);
                let id =
                    browser.get("/account/tokens").await.attributes("[name=id]", "value").remove(0);
                self.gain(ApiToken, holder, "30d", [id, String::new()]);
                let tokens = self.site.wiki().sign_in(&browser, &[]).await;
                self.gain(
                    AppGrant,
                    self.site.browser(),
                    "30d",
                    [tokens["refresh_token"].as_str().unwrap().into(), String::new()],
                );
            }
            "invite" => {
                let guest = format!("guest{}@example.com", self.history.len());
                let fields = [("email", &*guest), ("role", "member")];
                self.sign_in(false).await.fill("/orgs/acme/members", &fields).await;
                self.gain_link(Invitation, "7d", &guest).await;
            }
            "/signin/link" | "/password/forgot" => {
                self.site.browser().fill(step, &[("email", &email)]).await;
                self.gain_link(
                    if step == "/signin/link" { SignInLink } else { ResetLink },
                    "20m",
                    &email,
                )
                .await;
            }
            "move" => {
                let new = format!("ada{}@example.com", self.history.len());
                let fields = [("email", &*new), ("current_password", &password)];
                self.sign_in(false).await.fill("/account/email", &fields).await;
                self.end(&[ChangeLink]);
                self.gain_link(ChangeLink, "20m", &new).await;
            }
            "password" => {
                let (browser, new) = (self.sign_in(false).await, self.new_password());
                browser
                    .fill(
                        "/account/password",
                        &[("password", &new), ("current_password", &password)],
                    )
                    .await;
                self.revoke("Password change");
                self.gain(Session, browser, "24h", Default::default());
                self.password = new;
            }
            "end others" => {
                self.revoke("Sign out elsewhere");
                self.sign_in(false).await.post("/account/sessions", &[("id", "others")]).await;
            }
            "end one" => {
                if let Some((place, Credential { kind, holder, details, .. })) =
                    self.pick(&[Session, ApiClient, ApiToken])
                {
                    match kind {
                        Session => holder.sign_out().await,
                        ApiClient => {
                            holder
                                .send(holder.request(reqwest::Method::DELETE, "/auth/sign_out"))
                                .await
                        }
                        _ => {
                            self.sign_in(false)
                                .await
                                .post("/account/tokens/revoke", &[("id", &details[0])])
                                .await
                        }
                    };
                    self.credentials[place].is_ended = true;
                    if kind == Session {
                        self.end(&[RailsCookie]);
                    }
                }
            }
            _ => {
                let kinds: &[Kind] = match step {
                    "confirm a move" => &[ChangeLink],
                    "undo a move" => &[UndoLink],
                    _ => &[SignInLink, ResetLink, ChangeLink, UndoLink],
                };
                if let Some((place, link)) = self.pick(kinds) {
                    self.use_link(place, link).await;
                }
            }
        }
        self.read_mail().await;
    }

    /// Returns the kind, and whether it worked.
    async fn check(&mut self, credential: &Credential) -> (Kind, bool) {
        let Credential { kind, holder, details: [link, _], .. } = credential;
        let (works, should) = match kind {
            Connection => {
                let browser = self.site.browser();
                let page = browser.round_trip("/signin/with/github").await;
                let is_in = browser.is(&self.email).await;
                if is_in {
                    self.signed_in();
                }
                assert!(!is_in || self.app.is_none(), "a provider skipped the factor");
                (
                    is_in || page.url.starts_with("/signin/factor"),
                    self.is_live(credential) && !self.is_locked,
                )
            }
            AppGrant => (
                self.site.wiki().post("introspect", &[("token", link)]).await.json()["active"]
                    == true,
                self.is_live(credential),
            ),
            Session | ApiClient | ApiToken | RailsCookie => {
                (holder.who().await.is_some(), self.is_live(credential) && !self.is_locked)
            }
            _ => (!holder.clone().finds_dead(link).await, self.is_live(credential)),
        };
        assert_eq!(works, should, "{kind:?} after {:?}", self.history);
        (*kind, works)
    }
}

const STEPS: [&str; 27] = [
    "invite",
    "factor",
    "factor",
    "connect",
    "get back in",
    "1m",
    "19m",
    "23h",
    "8d",
    "lock",
    "sign-out",
    "sign in",
    "remember",
    "client",
    "token",
    "/signin/link",
    "/password/forgot",
    "move",
    "move",
    "password",
    "end others",
    "end one",
    "end one",
    "use a link",
    "use a link",
    "use a link",
    "use a link",
];

/// Ada came over from Devise, and one of her browsers still has Rails' cookie.
async fn begin(seed: u64) -> Life {
    let (world, provider, (receiver, webhooks)) =
        (WORLDS[seed as usize % WORLDS.len()], Provider::start(), Receiver::start());
    provider.knowing(7, &[]);
    let settings = format!(
        "orgs.create = 'anyone'\ntoken_api.max_number_of_devices = 100\n{}\n{}\n{webhooks}\n{world}",
        provider.settings(),
        relying_party::APPS
    );
    let (site, cookie, _) = with_cookie(&settings).await;
    let contested = site
        .another_node(&format!(
            "{settings}\nbase_url = {:?}\nallowed_redirects = [{APP:?}]\nmail.min_interval = '1m'",
            site.url
        ))
        .await;
    let root = site.newcomer("root").await;
    root.fill("/account/setup", &[("username", "root"), ("password", PASSWORD)]).await;
    site.sql("UPDATE accounts SET admin = true WHERE username = 'root'; UPDATE accounts SET username = 'ada' WHERE id = 1").await;
    let (mut app, root) = (None, Some(site.enrol(&root).await));
    if world.contains("everyone") {
        let ada = site.browser();
        ada.sign_in("ada", PASSWORD).await;
        app = Some(site.enrol(&ada).await);
    }
    site.sql("INSERT INTO orgs (realm, slug, name, created_at) VALUES ('user', 'acme', 'Acme', now());
        INSERT INTO memberships (org_id, account_id, roles, created_at) VALUES (1, 1, '{owner}', now())").await;
    receiver.take(&site).await;
    let holder = holding(&site, &cookie);
    let (random, credentials, history, mailbox) =
        (StdRng::seed_from_u64(seed), Vec::new(), Vec::new(), Vec::new());
    let (email, password) = (ADA.into(), PASSWORD.into());
    let mut life = Life {
        site,
        world,
        contested,
        _provider: provider,
        receiver,
        root,
        app,
        app_since: 0,
        mailbox,
        random,
        credentials,
        email,
        password,
        is_locked: false,
        history,
    };
    life.gain(RailsCookie, holder, "100y", Default::default());
    life.credentials[0].is_ended = life.app.is_some();
    life
}

async fn live(seed: u64) -> Vec<(Kind, bool)> {
    let (mut life, mut seen, mut webhooks) = (begin(seed).await, Vec::new(), 0);
    // Chance seldom gets as far as an undo, and nothing else ends a connection.
    let mut opening = ["connect", "move", "confirm a move", "undo a move"].into_iter();
    for _ in 0..60 {
        let scripted =
            if life.is_locked { Some("unlock") } else { opening.next().filter(|_| seed % 2 == 1) };
        let step = scripted.unwrap_or_else(|| STEPS.choose(&mut life.random).unwrap());
        let was_live: Vec<_> = life.credentials.iter().map(|one| life.is_live(one)).collect();
        life.history.push(step.into());
        life.take(step).await;
        webhooks += life.check_webhooks().await;
        life.stranger_acts().await;
        // All that this step could have ended, and a sample of what must not come back.
        for place in 0..life.credentials.len() {
            if was_live.get(place) != Some(&false) || life.random.random_bool(0.1) {
                seen.push(life.check(&life.credentials[place].clone()).await);
            }
        }
    }
    for step in ["unlock", "get back in"] {
        life.take(step).await;
    }
    for credential in life.credentials.clone() {
        life.check(&credential).await;
    }
    assert!(webhooks > 0);
    seen
}

#[actix_web::test]
#[ignore = "slow"]
async fn no_dead_link_session_or_token_ever_works() {
    let seeds = std::env::var("LIVES").map_or(4, |count| count.parse().unwrap());
    let mut seen = Vec::new();
    for seed in 0..seeds {
        seen.extend(live(seed).await);
    }
    for kind in [
        Session,
        ApiClient,
        ApiToken,
        SignInLink,
        ResetLink,
        ChangeLink,
        UndoLink,
        RailsCookie,
        Connection,
        AppGrant,
        Invitation,
    ] {
        assert!(
            seen.contains(&(kind, true)) && seen.contains(&(kind, false)),
            "{kind:?} was not tried both ways"
        );
    }
}
