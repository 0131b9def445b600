//! Random lives of an account, held against a model of what each step ends.

use chrono::{DateTime, Utc};
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use self::Kind::*;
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
}

const SIGN_INS: [Kind; 2] = [Session, ApiClient];
const LINKS: [Kind; 3] = [SignInLink, ResetLink, ChangeLink];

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
    random: StdRng,
    credentials: Vec<Credential>,
    email: String,
    password: String,
    is_locked: bool,
    history: Vec<String>,
}

impl Life {
    fn gain(&mut self, kind: Kind, holder: Browser, lifetime: &str, details: [String; 2]) {
        let expires_at = self.site.now() + humantime::parse_duration(lifetime).unwrap();
        self.credentials.push(Credential { kind, holder, details, expires_at, is_ended: false });
    }

    fn end(&mut self, kinds: &[Kind]) {
        for credential in &mut self.credentials {
            credential.is_ended |= kinds.contains(&credential.kind);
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
        browser.fill("/signin", &fields[..2 + usize::from(remember)]).await.assert_at("/");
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
        browser.fill(&link, &[field]).await;
        assert!(browser.is(&address).await, "{:?}", self.history);
        if kind == SignInLink {
            self.end(&[SignInLink]);
        } else {
            self.end(&[&SIGN_INS[..], &LINKS].concat());
        }
        let left = std::mem::replace(&mut self.email, address);
        match kind {
            ResetLink => self.password = new_password,
            ChangeLink => self.gain_link(UndoLink, "7d", &left).await,
            UndoLink => {
                self.password = new_password;
                self.end(&[ApiToken]);
                self.credentials[place..]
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
        root.sign_in("root", PASSWORD).await;
        root.post("/admin/accounts/1", &[("action", action)]).await;
        self.is_locked = action == "lock";
        if action != "unlock" {
            self.end(&SIGN_INS);
        }
    }

    async fn take(&mut self, step: &str) {
        let (email, password) = (self.email.clone(), self.password.clone());
        match step {
            "1m" | "19m" | "23h" | "8d" => self.site.advance(step),
            "lock" | "unlock" | "sign-out" => self.operate(step).await,
            "sign in" | "remember" => drop(self.sign_in(step == "remember").await),
            "client" => {
                let answer = self.site.client().sign_in(&email, &password).await;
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
                self.end(&[&SIGN_INS[..], &LINKS].concat());
                self.gain(Session, browser, "24h", Default::default());
                self.password = new;
            }
            "end others" => {
                self.end(&SIGN_INS);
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
                }
            }
            _ => {
                if let Some((place, link)) =
                    self.pick(&[SignInLink, ResetLink, ChangeLink, UndoLink])
                {
                    self.use_link(place, link).await;
                }
            }
        }
        self.site.mails().await;
    }

    /// Returns the kind, and whether it worked.
    async fn check(&self, credential: &Credential) -> (Kind, bool) {
        let Credential { kind, holder, details: [link, _], .. } = credential;
        let (works, should) = match kind {
            Session | ApiClient | ApiToken => {
                (holder.who().await.is_some(), self.is_live(credential) && !self.is_locked)
            }
            _ => (!holder.clone().finds_dead(link).await, self.is_live(credential)),
        };
        assert_eq!(works, should, "{kind:?} after {:?}", self.history);
        (*kind, works)
    }
}

const STEPS: [&str; 22] = [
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

async fn live(seed: u64) -> Vec<(Kind, bool)> {
    let site = Site::with("token_api.max_number_of_devices = 100").await;
    site.member("ada").await;
    site.member("root").await;
    site.sql("UPDATE accounts SET admin = true WHERE username = 'root'").await;
    let (random, credentials, history) = (StdRng::seed_from_u64(seed), Vec::new(), Vec::new());
    let (email, password) = (ADA.into(), PASSWORD.into());
    let (mut life, mut seen) = (
        Life { site, random, credentials, email, password, is_locked: false, history },
        Vec::new(),
    );

    for _ in 0..60 {
        let step = if life.is_locked { "unlock" } else { STEPS.choose(&mut life.random).unwrap() };
        let was_live: Vec<_> = life.credentials.iter().map(|one| life.is_live(one)).collect();
        life.history.push(step.into());
        life.take(step).await;
        // All that this step could have ended, and a sample of what must not come back.
        for (place, credential) in life.credentials.clone().iter().enumerate() {
            if was_live.get(place) != Some(&false) || life.random.random_bool(0.1) {
                seen.push(life.check(credential).await);
            }
        }
    }
    for credential in &life.credentials {
        life.check(credential).await;
    }
    seen
}

#[actix_web::test]
async fn no_dead_link_session_or_token_ever_works() {
    let seeds = std::env::var("LIVES").map_or(3, |count| count.parse().unwrap());
    let mut seen = Vec::new();
    for seed in 0..seeds {
        seen.extend(live(seed).await);
    }
    for kind in [Session, ApiClient, ApiToken, SignInLink, ResetLink, ChangeLink, UndoLink] {
        assert!(
            seen.contains(&(kind, true)) && seen.contains(&(kind, false)),
            "{kind:?} was not tried both ways"
        );
    }
}
