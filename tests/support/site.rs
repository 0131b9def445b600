//! A running Doorstep with a database, a mail server and a clock of its own.

use std::collections::BTreeMap;
use std::net::TcpListener;
use std::sync::{Arc, Mutex};

use actix_web::dev::ServerHandle;
use actix_web::web::ServiceConfig;
use actix_web::{App, HttpServer};
use chrono::{DateTime, Utc};
use doorstep::{Builder, Clock, Config, Doorstep};

use super::postgres::{self, Database};
use super::smtp::{MailServer, Security};
use super::{Browser, KEY, Mail, PASSWORD};

pub struct TestClock(Mutex<DateTime<Utc>>);

impl Clock for TestClock {
    fn now(&self) -> DateTime<Utc> {
        *self.0.lock().unwrap()
    }
}

/// Registers the routes of the app that Doorstep is inside.
type Host = fn(&mut ServiceConfig, &Doorstep);

fn alone(config: &mut ServiceConfig, doorstep: &Doorstep) {
    config.service(doorstep.routes());
}

pub struct Site {
    /// Where the server listens, whatever `base_url` says.
    pub url: String,
    pub doorstep: Doorstep,
    pub smtp: MailServer,
    pub database: Arc<Database>,
    clock: Arc<TestClock>,
    server: ServerHandle,
}

impl Site {
    pub async fn start() -> Self {
        Self::with("").await
    }

    /// `settings` are lines of `dotted.key = value`. An empty value takes a default away.
    pub async fn with(settings: &str) -> Self {
        Self::inside(settings, |builder| builder, alone).await
    }

    pub async fn customised(customise: impl FnOnce(Builder) -> Builder) -> Self {
        Self::inside("", customise, alone).await
    }

    pub async fn inside(
        settings: &str,
        customise: impl FnOnce(Builder) -> Builder,
        host: Host,
    ) -> Self {
        Self::on(Database::migrated().await, settings, customise, host).await
    }

    /// Starts at the same moment as the site that was dumped.
    pub async fn restored(dump: &str, settings: &str) -> Self {
        let database = Database::create().await;
        postgres::sql(&database.url(), dump).await;
        Self::on(database, settings, |builder| builder, alone).await
    }

    async fn on(
        database: Database,
        settings: &str,
        customise: impl FnOnce(Builder) -> Builder,
        host: Host,
    ) -> Self {
        let clock = TestClock(Mutex::new("2030-01-01T12:00:00Z".parse().unwrap()));
        let smtp = MailServer::start(Security::Plain).await;
        Self::launch(settings, Arc::new(database), smtp, Arc::new(clock), customise, host).await
    }

    /// Another node on the same database, or this one after a restart.
    pub async fn another_node(&self, settings: &str) -> Self {
        let (database, smtp, clock) =
            (self.database.clone(), self.smtp.clone(), self.clock.clone());
        Self::launch(settings, database, smtp, clock, |builder| builder, alone).await
    }

    async fn launch(
        settings: &str,
        database: Arc<Database>,
        smtp: MailServer,
        clock: Arc<TestClock>,
        customise: impl FnOnce(Builder) -> Builder,
        host: Host,
    ) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://localhost:{}", listener.local_addr().unwrap().port());
        let all = format!(
            "base_url = {url:?}
             database_url = {:?}
             secret_keys = [{KEY:?}]
             passwords.cost = 4
             mail.smtp_url = 'smtp://127.0.0.1:{}'
             mail.min_interval = '0s'
             limits.per_client_per_minute = 0
             limits.database_timeout = '30s'
             {}",
            database.url(),
            smtp.port,
            settings.replace("$URL", &url),
        );
        let pairs = all.lines().filter_map(|line| line.trim().split_once(" ="));
        let mut latest: BTreeMap<_, _> = pairs.collect();
        latest.retain(|_, value| !value.is_empty());
        let toml: Vec<_> = latest.iter().map(|(key, value)| format!("{key} ={value}")).collect();

        let config = Config::from_toml(&toml.join("\n")).unwrap();
        let doorstep =
            customise(Doorstep::builder(config).clock(clock.clone())).start().await.unwrap();
        let served = doorstep.clone();
        let server = HttpServer::new(move || App::new().configure(|config| host(config, &served)));
        let server = server.workers(1).disable_signals().listen(listener).unwrap().run();
        let handle = server.handle();
        tokio::spawn(server);
        Self { url, doorstep, smtp, database, clock, server: handle }
    }

    pub fn port(&self) -> u16 {
        self.url.rsplit(':').next().unwrap().parse().unwrap()
    }

    pub fn browser(&self) -> Browser {
        Browser::new(&self.url)
    }

    pub fn now(&self) -> DateTime<Utc> {
        self.clock.now()
    }

    pub fn set_time(&self, time: &str) {
        *self.clock.0.lock().unwrap() = time.parse().unwrap();
    }

    #[expect(clippy::disallowed_methods, reason = "other programs go by it")]
    pub fn set_real_time(&self) {
        *self.clock.0.lock().unwrap() = Utc::now();
    }

    pub fn advance(&self, time: &str) {
        *self.clock.0.lock().unwrap() += humantime::parse_duration(time).unwrap();
    }

    /// Lets the outbox be worked through, and returns what arrived since the last look.
    pub async fn all_mails(&self) -> Vec<Mail> {
        self.doorstep.run_jobs_once().await.unwrap();
        self.smtp.take()
    }

    /// Without the notices that each new browser of a test causes.
    pub async fn mails(&self) -> Vec<Mail> {
        self.all_mails().await.into_iter().filter(|mail| !mail.is_about_a_device()).collect()
    }

    pub async fn mail(&self) -> Mail {
        let mut mails = self.mails().await;
        assert_eq!(mails.len(), 1, "{:?}", mails.iter().map(|m| &m.subject).collect::<Vec<_>>());
        mails.remove(0)
    }

    /// Has `browser` ask for a link with the form at `path`.
    pub async fn link(&self, browser: &Browser, path: &str, email: &str) -> String {
        browser.fill(path, &[("email", email)]).await.assert_says(200, "Check your email");
        self.mail().await.link()
    }

    /// Has `browser` ask to move its account to `email`.
    pub async fn email_change_link(&self, browser: &Browser, email: &str) -> String {
        browser.fill("/account/email", &[("email", email), ("current_password", PASSWORD)]).await;
        self.mail().await.link()
    }

    /// Signed in as `name@example.com`, which is confirmed and no more.
    pub async fn newcomer(&self, name: &str) -> Browser {
        let browser = self.browser();
        let link = self.link(&browser, "/signup", &format!("{name}@example.com")).await;
        browser.fill(&link, &[]).await;
        browser
    }

    /// Signed in as `name@example.com`, with the username `name` and the usual password.
    pub async fn member(&self, name: &str) -> Browser {
        let browser = self.newcomer(name).await;
        let fields = [("username", name), ("password", PASSWORD)];
        browser.fill("/account/setup", &fields).await.assert_at("/");
        browser
    }

    /// The account with the id 1, as a host app sees it.
    pub async fn first_account(&self) -> doorstep::Account {
        self.doorstep.account(1).await.unwrap().unwrap()
    }

    /// What `/api/me` answers to this bearer token.
    pub async fn status_for(&self, token: &str) -> u16 {
        self.browser().with_bearer(token).get("/api/me").await.status
    }

    pub async fn accepts(&self, login: &str, password: &str) -> bool {
        let browser = self.browser();
        browser.sign_in(login, password).await;
        browser.who().await.is_some()
    }

    pub async fn sql(&self, statement: &str) -> Vec<String> {
        let statement = format!("SET search_path TO doorstep; {statement}");
        postgres::sql(&self.database.url(), &statement).await
    }

    /// Every row of every table, as text.
    pub async fn dump(&self) -> String {
        // Most tables have never held a row, and planning a query for each is what takes the time.
        let each_table = "DO $$ DECLARE dump refcursor = 'dump'; BEGIN
                OPEN dump FOR EXECUTE (
                    SELECT string_agg(format('SELECT t::text FROM %I t', relname), ' UNION ALL ' ORDER BY relname)
                    FROM pg_class WHERE relnamespace = 'doorstep'::regnamespace AND relkind = 'r'
                        AND (pg_stat_file(pg_relation_filepath(oid))).size > 0);
            END $$;
            FETCH ALL FROM dump";
        self.sql(each_table).await.join("\n")
    }

    /// In a text column or a binary one.
    pub async fn dump_holds(&self, secret: &str) -> bool {
        assert!(secret.len() >= 8, "a hash or a time could spell {secret:?} by chance");
        let dump = self.dump().await;
        dump.contains(secret) || dump.contains(&data_encoding::HEXLOWER.encode(secret.as_bytes()))
    }
}

impl Drop for Site {
    fn drop(&mut self) {
        drop(self.server.stop(false));
    }
}
