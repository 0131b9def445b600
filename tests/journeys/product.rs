//! Each start, by each way in, with each detour.

use serde_json::Value;

use crate::support::factors::App;
use crate::support::passkey::Passkey;
use crate::support::relying_party::APPS;
use crate::support::*;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Start {
    App,
    Device,
    Invitation,
    Page,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Way {
    Password,
    Link,
    Code,
    Provider,
    Passkey,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Detour {
    Straight,
    /// With the setup that follows it.
    SignUp,
    Terms,
    SecondFactor,
    Reset,
    WrongPassword,
    Switch,
    SecondTab,
    OtherBrowser,
    Back,
    Expired,
}

const WAYS: [Way; 5] = [Way::Password, Way::Link, Way::Code, Way::Provider, Way::Passkey];
const DETOURS: [Detour; 11] = {
    use Detour::*;
    [
        Straight,
        SignUp,
        Terms,
        SecondFactor,
        Reset,
        WrongPassword,
        Switch,
        SecondTab,
        OtherBrowser,
        Back,
        Expired,
    ]
};
const PAGE: &str = "/account/activity?before=5";

fn can_happen(start: Start, way: Way, detour: Detour) -> bool {
    let is_mailed = matches!(way, Way::Link | Way::Code);
    match detour {
        // An invitation signs a newcomer up by itself.
        Detour::SignUp if start == Start::Invitation => way == Way::Link,
        Detour::SignUp => is_mailed || way == Way::Provider,
        Detour::Reset => way == Way::Password,
        Detour::OtherBrowser => is_mailed,
        // A passkey is both factors, and leaves no step to expire.
        Detour::SecondFactor | Detour::Expired => way != Way::Passkey,
        _ => true,
    }
}

struct World {
    site: Site,
    provider: Provider,
}

struct Journey<'a> {
    world: &'a World,
    site: &'a Site,
    number: u64,
    name: String,
    email: String,
    browser: Browser,
    authenticator: Option<App>,
    passkey: Option<Passkey>,
    device: Value,
}

async fn set_up(browser: &Browser, page: &Page, name: &str) -> Page {
    let wanted = page.fields();
    let all = [("username", name), ("password", PASSWORD), ("terms", "1")];
    let fields: Vec<_> =
        all.into_iter().filter(|(field, _)| wanted.iter().any(|one| one == field)).collect();
    browser.submit(page, &fields).await
}

async fn member(site: &Site, name: &str) -> Browser {
    let browser = site.newcomer(name).await;
    set_up(&browser, &browser.get("/account/setup").await, name).await.assert_at("/");
    browser
}

impl Journey<'_> {
    fn be_known_to_the_provider(&self) {
        self.world.provider.knowing(self.number, &[(self.email.clone().leak(), true)]);
    }

    async fn have_an_account(&mut self, way: Way, detour: Detour) {
        let at_home = member(self.site, &self.name).await;
        if way == Way::Provider {
            at_home.connect("github").await;
        }
        self.site.mails().await;
        if matches!(detour, Detour::SecondFactor | Detour::Expired) {
            self.authenticator = Some(self.site.enrol(&at_home).await);
        }
        if way == Way::Passkey {
            self.passkey = Some(Passkey::add(&at_home, &self.site.url, "Phone").await.0);
        }
        if detour == Detour::Terms {
            self.forget_terms(&self.name).await;
        }
        self.site.mails().await;
    }

    async fn forget_terms(&self, name: &str) {
        self.site
            .sql(&format!(
                "UPDATE accounts SET attributes = attributes - 'terms' WHERE username = '{name}'"
            ))
            .await;
    }

    async fn first_url(&mut self, start: Start) -> String {
        match start {
            Start::App => self.site.wiki().url(&[("state", &self.name)]),
            Start::Device => {
                self.device = self.site.cli().post("device", &[]).await.json();
                self.device["verification_uri_complete"].as_str().unwrap().into()
            }
            Start::Invitation => {
                let owner = member(self.site, &format!("owner{}", self.number)).await;
                owner.fill("/orgs", &[("name", &self.name)]).await;
                owner
                    .fill(&format!("/orgs/{}/members", self.name), &[("email", &self.email)])
                    .await;
                self.site.mail().await.link()
            }
            Start::Page => PAGE.into(),
        }
    }

    async fn ask_for_mail(&self, page: &Page, link: &str) -> (Page, Mail) {
        let sent = self.browser.fill(&page.href(link), &[("email", &self.email)]).await;
        (sent, self.site.mail().await)
    }

    /// From the sign-in page, up to whatever follows the first factor.
    async fn enter(&self, page: &Page, way: Way, detour: Detour) -> Page {
        let browser = &self.browser;
        page.assert_at("/signin");
        match way {
            Way::Password if detour == Detour::Reset => {
                let (_, mail) = self.ask_for_mail(page, "Forgot password?").await;
                browser.fill(&mail.link(), &[("password", NEW_PASSWORD)]).await
            }
            Way::Password => {
                browser.submit(page, &[("login", &self.name), ("password", PASSWORD)]).await
            }
            Way::Link | Way::Code => {
                let form = if detour == Detour::SignUp {
                    "Create an account"
                } else {
                    "Email me a sign-in link"
                };
                let (sent, mail) = self.ask_for_mail(page, form).await;
                self.read_mail(&sent, &mail, way, detour).await
            }
            Way::Provider => {
                browser
                    .round_trip(&page.attributes("a[href*='with/github']", "href").concat())
                    .await
            }
            Way::Passkey => {
                let action = page.action_for(&[("credential", "")]);
                self.passkey.as_ref().unwrap().answer(browser, &action).await
            }
        }
    }

    async fn read_mail(&self, sent: &Page, mail: &Mail, way: Way, detour: Detour) -> Page {
        if detour == Detour::OtherBrowser {
            let phone = self.site.browser();
            let opened = phone.get(&mail.link()).await;
            if way == Way::Link {
                let page = phone.submit(&opened, &[("email", &self.email)]).await;
                assert_eq!(page.status, 200, "the phone is never sent to an app");
                assert!(phone.is(&self.email).await);
            }
            self.browser.get(&sent.url).await.assert_at("/sent");
            assert!(self.browser.is_signed_out().await);
        } else if way == Way::Link {
            return self.browser.fill(&mail.link(), &[]).await;
        }
        self.browser.submit(sent, &[("code", &mail.code())]).await
    }

    async fn go_in(&self, url: &str, way: Way, detour: Detour) -> Page {
        let (site, browser) = (self.site, &self.browser);
        let mut page = browser.get(url).await;
        match detour {
            Detour::SignUp if page.url.starts_with("/join") => {
                return browser.submit(&page, &[("email", &self.email)]).await;
            }
            Detour::WrongPassword => {
                let refused =
                    browser.submit(&page, &[("login", &self.name), ("password", "wrong")]).await;
                assert_eq!(refused.status, 422);
                page = Page { status: 200, ..refused };
            }
            Detour::Switch => {
                let other = format!("other{}", self.number);
                member(site, &other).await;
                self.forget_terms(&other).await;
                let terms =
                    browser.submit(&page, &[("login", &other), ("password", PASSWORD)]).await;
                page = browser.press(terms.assert_at("/account/setup"), "Sign out").await;
            }
            Detour::SecondTab => {
                browser.get(&site.cli().url(&[])).await.assert_at("/signin");
            }
            Detour::Expired => {
                let prompt = self.enter(&page, way, detour).await;
                site.advance("11m");
                let code = self.authenticator.as_ref().unwrap().next_code(site);
                let lapsed = browser.submit(&prompt, &[("code", &code)]).await;
                page = browser
                    .get(&lapsed.assert_says(410, "begin again").href("Back to sign in"))
                    .await;
            }
            _ => {}
        }
        let next = self.enter(&page, way, detour).await;
        if detour == Detour::Back { browser.get(&page.url).await } else { next }
    }

    /// Answers whatever is asked after the first factor.
    async fn go_on(&self, mut page: Page) -> Page {
        for _ in 0..5 {
            let path = page.url.split('?').next().unwrap();
            page = match path {
                _ if page.status != 200 => break,
                "/signin/factor" => {
                    let code = self.authenticator.as_ref().unwrap().next_code(self.site);
                    self.browser.submit(&page, &[("code", &code)]).await
                }
                "/account/setup" => set_up(&self.browser, &page, &self.name).await,
                "/join" => self.browser.submit(&page, &[]).await,
                _ if !page.value("decision").is_empty() => {
                    let code = page.value("user_code");
                    let fields = [("decision", "allow"), ("user_code", &code)];
                    self.browser.submit(&page, &fields[..if code.is_empty() { 1 } else { 2 }]).await
                }
                _ => break,
            };
        }
        page
    }

    async fn assert_arrival(&self, start: Start, page: &Page) {
        assert!(self.browser.is(&self.email).await, "{}", page.text());
        match start {
            Start::App => {
                assert_eq!(page.parameter("state"), self.name);
                assert_ne!(page.parameter("code"), "");
            }

            Start::Device => {
                let grant = "urn:ietf:params:oauth:grant-type:device_code";
                let fields = [
                    ("grant_type", grant),
                    ("device_code", self.device["device_code"].as_str().unwrap()),
                ];
                let tokens = self.site.cli().post("token", &fields).await.json();
                assert!(tokens["access_token"].is_string(), "{tokens}: {}", page.text());
            }
            Start::Invitation => {
                page.assert_at(&format!("/orgs/{}/members", self.name));
            }
            Start::Page => assert_eq!((page.status, &*page.url), (200, PAGE)),
        }
    }
}

async fn every_journey_from(start: Start) {
    let provider = Provider::start();
    let settings = "orgs.create = 'anyone'\nterms.url = '/terms'\nterms.version = '1'";
    let site = Site::with(&format!("{APPS}\n{settings}\n{}", provider.settings())).await;
    let world = &World { site, provider };
    let cases = WAYS.into_iter().flat_map(|way| DETOURS.map(|detour| (way, detour)));
    for (number, (way, detour)) in
        (1..).zip(cases.filter(|&(way, detour)| can_happen(start, way, detour)))
    {
        println!("{start:?}, {way:?}, {detour:?}");
        let (site, name) = (&world.site, format!("user{number}"));
        let mut journey = Journey {
            world,
            site,
            number,
            email: format!("{name}@example.com"),
            name,
            browser: site.browser().behind_a_small_buffer(),
            authenticator: None,
            passkey: None,
            device: Value::Null,
        };
        journey.be_known_to_the_provider();
        if detour != Detour::SignUp {
            journey.have_an_account(way, detour).await;
        }
        let url = journey.first_url(start).await;
        let last = journey.go_on(journey.go_in(&url, way, detour).await).await;
        journey.assert_arrival(start, &last).await;
        site.mails().await;
    }
}

#[actix_web::test]
#[ignore = "slow"]
async fn every_journey_from_an_app_arrives() {
    every_journey_from(Start::App).await;
}

#[actix_web::test]
#[ignore = "slow"]
async fn every_journey_from_a_device_arrives() {
    every_journey_from(Start::Device).await;
}

#[actix_web::test]
#[ignore = "slow"]
async fn every_journey_from_an_invitation_arrives() {
    every_journey_from(Start::Invitation).await;
}

#[actix_web::test]
#[ignore = "slow"]
async fn every_journey_to_a_page_arrives() {
    every_journey_from(Start::Page).await;
}
