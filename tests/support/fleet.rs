//! Real Doorstep processes that share a database and a mail server.

use std::ops::{Deref, DerefMut};
use std::process::Output;

use nix::sys::signal::Signal;

use super::postgres::{self, Database};
use super::smtp::{MailServer, Security};
use super::{Browser, Folder, KEY, Mail, PASSWORD, Server, eventually};

pub struct Fleet {
    pub smtp: MailServer,
    pub database: Database,
}

pub struct Node {
    server: Server,
    pub folder: Folder,
}

impl Fleet {
    pub async fn new() -> Self {
        Self { smtp: MailServer::start(Security::Plain).await, database: Database::create().await }
    }

    pub async fn node(&self, variables: &[(&str, &str)]) -> Node {
        let (folder, all) = (Folder::new(), self.variables(variables));
        let all: Vec<_> = all.iter().map(|(name, value)| (*name, value.as_str())).collect();
        Node { server: folder.serve(&all).await, folder }
    }

    /// Runs a command with the settings of a node.
    pub async fn run(&self, arguments: &[&str], variables: &[(&str, &str)]) -> Output {
        let folder = Folder::new();
        let mut command = folder.command(&[]);
        command.args(arguments).envs(self.variables(variables));
        tokio::task::spawn_blocking(move || command.output().unwrap()).await.unwrap()
    }

    fn variables<'a>(&self, own: &[(&'a str, &str)]) -> Vec<(&'a str, String)> {
        let shared = [
            ("DATABASE_URL", &*self.database.url()),
            ("DOORSTEP_SECRET_KEYS", KEY),
            ("DOORSTEP_MAIL__SMTP_URL", &format!("smtp://127.0.0.1:{}", self.smtp.port)),
            ("DOORSTEP_MAIL__MIN_INTERVAL", "0s"),
            ("DOORSTEP_LIMITS__PER_CLIENT_PER_MINUTE", "0"),
        ];
        shared.iter().chain(own).map(|&(name, value)| (name, value.into())).collect()
    }

    pub async fn sql(&self, statement: &str) -> Vec<String> {
        let statement = format!("SET search_path TO doorstep; {statement}");
        postgres::sql(&self.database.url(), &statement).await
    }

    /// Waits until the outbox is empty, and returns what arrived since the last look.
    pub async fn mails(&self) -> Vec<Mail> {
        let is_done = async || self.sql("SELECT id FROM outbox").await.is_empty().then_some(());
        eventually("the outbox to empty", is_done).await;
        self.smtp.take().into_iter().filter(|mail| !mail.is_about_a_device()).collect()
    }

    pub async fn mail(&self) -> Mail {
        let [mail] = self.mails().await.try_into().expect("there should be one mail");
        mail
    }

    /// Stands in for the time that a retry, or the mail of a dead node, has to wait.
    pub async fn make_all_mail_due(&self) {
        self.sql("UPDATE outbox SET next_attempt_at = created_at WHERE failed_at IS NULL").await;
    }

    /// Signed in as `name@example.com`, with the username `name` and the usual password.
    pub async fn member(&self, node: &Node, name: &str) -> Browser {
        let browser = node.browser();
        browser.fill("/signup", &[("email", &format!("{name}@example.com"))]).await;
        let setup = browser.fill(&self.mail().await.link(), &[]).await;
        browser.submit(&setup, &[("username", name), ("password", PASSWORD)]).await.assert_at("/");
        browser
    }
}

impl Deref for Node {
    type Target = Server;

    fn deref(&self) -> &Server {
        &self.server
    }
}

impl DerefMut for Node {
    fn deref_mut(&mut self) -> &mut Server {
        &mut self.server
    }
}

impl Drop for Node {
    /// A gentle stop would wait for the mail server, which runs on this thread.
    fn drop(&mut self) {
        self.server.stop(Signal::SIGKILL);
    }
}
