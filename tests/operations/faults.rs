//! Processes that die or hang: Doorstep's, Postgres and the mail server.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use futures_util::future::join_all;
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use rand::{RngExt, SeedableRng};
use reqwest::Method;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::support::*;

/// Whether the node acknowledged the form. It may die at any point.
async fn try_post(browser: &Browser, path: &str, csrf: &str, fields: &str) -> bool {
    let request = browser.request(Method::POST, path).body(format!("csrf={csrf}&{fields}"));
    let sent = request.header("content-type", "application/x-www-form-urlencoded").send().await;
    sent.inspect(|answer| assert_eq!(answer.status(), 303)).is_ok()
}

#[actix_web::test]
async fn whatever_was_acknowledged_before_a_kill_9_is_there_and_is_mailed() {
    let (fleet, mut random) = (Fleet::new().await, rand::rngs::StdRng::seed_from_u64(9));
    let mut node = fleet.node(&[]).await;
    let (ada, stranger) = (fleet.member(&node, "ada").await, node.browser());
    let csrf = [ada.get("/account").await.csrf(), stranger.get("/signup").await.csrf()];
    let (sign_ups, tokens) = (RefCell::new(Vec::new()), RefCell::new(Vec::new()));

    for round in 0..5 {
        let (ada, stranger) = (&ada.at(&node.url), &stranger.at(&node.url));
        let keep_signing_up = async |worker| {
            for n in 0.. {
                let email = format!("user-{round}-{worker}-{n}@example.com");
                if !try_post(stranger, "/signup", &csrf[1], &format!("email={email}")).await {
                    return;
                }
                sign_ups.borrow_mut().push(email);
            }
        };
        let make_tokens = async {
            for name in (0..8).map(|n| format!("token-{round}-{n}")) {
                let fields = format!("name={name}&scopes=read&expires_in=30d");
                if try_post(ada, "/account/tokens", &csrf[0], &fields).await {
                    tokens.borrow_mut().push(name);
                }
            }
        };
        let moment = sign_ups.borrow().len() + random.random_range(5..30);
        let kill = async {
            eventually("load", async || (sign_ups.borrow().len() >= moment).then_some(())).await;
            node.stop(Signal::SIGKILL);
        };
        tokio::join!(join_all((0..4).map(keep_signing_up)), make_tokens, kill);
        node = fleet.node(&[]).await;
    }

    fleet.make_all_mail_due().await;
    let mut ids = BTreeMap::<_, BTreeSet<_>>::new();
    for mail in fleet.mails().await {
        ids.entry(mail.to.clone()).or_default().insert(mail.header("Message-ID").to_owned());
    }
    let accounts = fleet.sql("SELECT email FROM accounts").await;
    for email in sign_ups.take() {
        assert!(accounts.contains(&email) && ids[&email].len() == 1, "{email}");
    }
    let (stored, tokens) = (fleet.sql("SELECT name FROM api_tokens").await, tokens.take());
    assert!(!tokens.is_empty() && tokens.iter().all(|name| stored.contains(name)));
    assert_eq!(ids[ADA].len(), stored.len(), "each token has its notice");
}

async fn wait_for_a_mail_in_flight(fleet: &Fleet, node: &Node) -> Mail {
    fleet.smtp.with(|state| state.withholds_reply = true);
    node.browser().fill("/signup", &[("email", ADA)]).await;
    eventually("a mail", async || fleet.smtp.take().pop()).await
}

#[actix_web::test]
async fn a_mail_that_was_cut_off_by_a_crash_is_sent_again_under_its_message_id() {
    let fleet = Fleet::new().await;
    let first = wait_for_a_mail_in_flight(&fleet, &fleet.node(&[]).await).await;
    fleet.smtp.with(|state| state.withholds_reply = false);
    let _next = fleet.node(&[]).await;
    fleet.make_all_mail_due().await;
    assert_eq!(fleet.mail().await.header("Message-ID"), first.header("Message-ID"));
}

#[actix_web::test]
async fn sigterm_lets_requests_and_mail_finish() {
    let fleet = Fleet::new().await;
    let mut node = fleet.node(&[]).await;
    wait_for_a_mail_in_flight(&fleet, &node).await;
    let browser = node.browser();
    let body = format!("csrf={}&email=late@example.com", browser.get("/signup").await.csrf());
    let head = format!(
        "POST /signup HTTP/1.1\r\nHost: localhost\r\nCookie: {}\r\nExpect: 100-continue\r\n\
         Content-Type: application/x-www-form-urlencoded\r\nContent-Length: {}\r\n\r\n",
        browser.cookie_header(),
        body.len()
    );
    let mut request = node.connect().await.unwrap();
    request.write_all(head.as_bytes()).await.unwrap();
    request.read_exact(&mut [0; b"HTTP/1.1 100 Continue\r\n\r\n".len()]).await.unwrap();

    node.signal(Signal::SIGTERM);
    eventually("the port to close", async || node.connect().await.err()).await;
    request.write_all(body.as_bytes()).await.unwrap();
    assert!(rest_of(request).await.starts_with("HTTP/1.1 303"));
    fleet.smtp.with(|state| state.withholds_reply = false);
    assert!(node.exit().await.success());
    assert_eq!(fleet.mail().await.to, "late@example.com");
}

#[actix_web::test]
async fn mail_that_cannot_be_delivered_holds_up_no_page_and_no_other_mail() {
    let fleet = Fleet::new().await;
    // Longer than the test may take, so nothing here can have waited for it.
    let node = fleet.node(&[("DOORSTEP_MAIL__TIMEOUT", "1h")]).await;
    let sign_up = async |email: &str| {
        node.browser().fill("/signup", &[("email", email)]).await.assert_at("/sent");
    };
    let failures = "SELECT recipient || ' ' || (failed_at IS NULL) FROM outbox WHERE last_error IS NOT NULL ORDER BY id";

    fleet.smtp.with(|state| state.is_down = true);
    sign_up(ADA).await;
    eventually("a failure", async || fleet.sql(failures).await.pop()).await;
    fleet.smtp.with(|state| state.is_down = false);
    fleet.make_all_mail_due().await;
    assert_eq!(fleet.mail().await.to, ADA);

    for trouble in ["silent", "dropped", "later", "never"] {
        sign_up(&format!("{trouble}@trouble.example")).await;
    }
    sign_up("grace@example.com").await;
    assert_eq!(
        eventually("a mail", async || fleet.smtp.take().pop()).await.to,
        "grace@example.com"
    );
    let expected = [
        "dropped@trouble.example true",
        "later@trouble.example true",
        "never@trouble.example false",
    ];
    eventually("failures", async || (fleet.sql(failures).await == expected).then_some(())).await;
}

/// Stops all of a Postgres, until it is dropped.
struct Stall(Vec<Pid>);

impl Stall {
    async fn of(folder: &Folder, url: &str) -> Self {
        let backends = postgres::sql(url, "SELECT pid FROM pg_stat_activity").await;
        let backends = backends.iter().map(|pid| Pid::from_raw(pid.parse().unwrap()));
        let all = folder.postgres_pid().into_iter().chain(backends);
        Self(all.filter(|&pid| kill(pid, Signal::SIGSTOP).is_ok()).collect())
    }
}

impl Drop for Stall {
    fn drop(&mut self) {
        for &pid in &self.0 {
            let _ = kill(pid, Signal::SIGCONT);
        }
    }
}

#[actix_web::test]
async fn while_postgres_is_down_or_stalled_nobody_is_let_in_or_turned_away() {
    let (fleet, home) = (Fleet::new().await, Folder::new());
    let mut postgres = home.serve(&[]).await;
    let (ada, url) =
        (crate::operations::embedded::sign_up(&home, &postgres).await, home.database_url());
    let token = ada.create_token("ci", "30d").await;
    let node =
        fleet.node(&[("DATABASE_URL", &url), ("DOORSTEP_LIMITS__DATABASE_TIMEOUT", "3s")]).await;
    let (ada, program) = (ada.at(&node.url), node.browser().with_bearer(&token));
    let statuses = async || {
        let asked = [
            (&ada, "/check"),
            (&program, "/check"),
            (&ada, "/account"),
            (&ada, "/readyz"),
            (&ada, "/healthz"),
        ];
        let answers = join_all(asked.map(|(who, path)| who.get_once(path))).await;
        answers.iter().map(|answer| answer.status).collect::<Vec<_>>()
    };
    let recovery = async || {
        let statuses = statuses().await;
        assert!(statuses.iter().all(|status| [200, 503].contains(status)), "{statuses:?}");
        (statuses == [200; 5]).then_some(())
    };
    eventually("the node to serve", recovery).await;

    let stall = Stall::of(&home, &url).await;
    for _ in 0..2 {
        assert_eq!(statuses().await, [503, 503, 503, 503, 200]);
    }
    drop(stall);
    eventually("recovery from the stall", recovery).await;

    postgres.stop(Signal::SIGTERM);
    assert_eq!(statuses().await, [503, 503, 503, 503, 200]);
    let _restarted = home.serve(&[]).await;
    eventually("recovery from the restart", recovery).await;
}

/// All that the server says until it hangs up.
async fn rest_of(mut stream: TcpStream) -> String {
    let mut answer = Vec::new();
    let limit = std::time::Duration::from_secs(60);
    let read = tokio::time::timeout(limit, stream.read_to_end(&mut answer)).await;
    assert!(read.is_ok(), "the connection was left open");
    String::from_utf8_lossy(&answer).into()
}

#[actix_web::test]
async fn slow_and_oversized_requests_are_cut_off() {
    let fleet = Fleet::new().await;
    let node = fleet.node(&[("DOORSTEP_LIMITS__REQUEST_TIMEOUT", "1s")]).await;
    let post = |path, kind: &str, length: usize, sent: usize| {
        let head =
            format!("POST {path} HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/{kind}");
        format!("{head}\r\nContent-Length: {length}\r\n\r\n{}", "a".repeat(sent))
    };
    let get = |rest: &str| format!("GET /healthz HTTP/1.1\r\nHost: localhost\r\n{rest}");
    let cases = [
        ("nothing", String::new(), "408"),
        ("half a head", get("Accept"), "408"),
        ("half of a second head", get("\r\n") + &get("Accept"), "200"),
        ("half a form", post("/signin", "x-www-form-urlencoded", 100, 50), "400"),
        ("half a JSON body", post("/auth/sign_in", "json", 100, 50), "400"),
        ("a body that nobody reads", post("/nowhere", "json", 100, 50), "404"),
        ("a huge form", post("/signin", "x-www-form-urlencoded", 1 << 30, 66_000), "413"),
        ("a huge JSON body", post("/auth/sign_in", "json", 1 << 30, 66_000), "413"),
        ("a huge header", get(&format!("Accept: {}", "a".repeat(132_000))), "431"),
        ("too many headers", get(&("A: b\r\n".repeat(100) + "\r\n")), "431"),
    ];
    let try_one = async |(name, request, status): (&str, String, &str)| {
        let mut stream = node.connect().await.unwrap();
        stream.write_all(request.as_bytes()).await.unwrap();
        let answer = rest_of(stream).await;
        assert!(answer.starts_with(&format!("HTTP/1.1 {status}")), "{name}: {answer:.200}");
    };
    join_all(cases.map(try_one)).await;
}
