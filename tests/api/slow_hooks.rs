//! Hooks that take their time, during the sign-ups that ask them more than one question.

use std::sync::{Arc, Mutex, OnceLock};

use actix_web::{HttpResponse, web};
use doorstep::hooks::Step;
use serde_json::Value;

use crate::support::program::serve;
use crate::support::receiver::SECRET;
use crate::support::*;

const ORGS: &str = "orgs.create = 'anyone'";
/// Leaves the pool one connection, which `/readyz` needs.
const SMALL_POOL: &str = "limits.database_connections = 2";

/// What a hook has been asked, and what it found held meanwhile.
#[derive(Default)]
struct Witness {
    site_and_database: OnceLock<[String; 2]>,
    questions: Mutex<Vec<String>>,
    open_transactions: Mutex<Vec<String>>,
}

impl Witness {
    fn note(&self, step: &str, id: Option<i64>) {
        let question = id.map_or(step.into(), |id| format!("{step} of {id}"));
        self.questions.lock().unwrap().push(question);
    }

    /// Never gets to count while the site holds its one connection.
    async fn look_around(&self) {
        let [site, database] = self.site_and_database.get().unwrap();
        let client = reqwest::Client::builder().no_proxy().tls_certs_only([]).build().unwrap();
        client.get(format!("{site}/readyz")).send().await.unwrap().error_for_status().unwrap();
        let count = "SELECT count(*) FROM pg_stat_activity
            WHERE datname = current_database() AND state = 'idle in transaction'";
        let count = postgres::sql(database, count).await;
        self.open_transactions.lock().unwrap().extend(count);
    }

    /// Bob signs up by invitation and Cat by provider. `$ID` is the id that each ends up with.
    async fn sees_two_sign_ups(&self, site: &Site, provider: &Provider, expected: [&[&str]; 2]) {
        self.site_and_database.set([site.url.clone(), site.database.url()]).unwrap();
        let without_hooks = site.another_node(ORGS).await;
        let ada = without_hooks.member("ada").await;
        ada.fill("/orgs", &[("name", "Acme")]).await;
        ada.fill("/orgs/acme/members", &[("email", "bob@example.com"), ("role", "member")]).await;
        let invitation = without_hooks.mail().await.link();
        provider.knowing(7, &[("cat@example.com", true)]);

        for (email, expected) in ["bob@example.com", "cat@example.com"].into_iter().zip(expected) {
            let user = site.browser();
            let arrival = match email {
                "bob@example.com" => user.fill(&invitation, &[("email", email)]).await,
                _ => user.round_trip("/signin/with/github").await,
            };
            arrival.assert_at("/account/setup");
            let id = user.get("/api/me").await.json()["id"].to_string();
            let expected = Vec::from_iter(expected.iter().map(|step| step.replace("$ID", &id)));
            let all_are_noted =
                async || (self.questions.lock().unwrap().len() >= expected.len()).then_some(());
            eventually("the questions", all_are_noted).await;
            assert_eq!(std::mem::take(&mut *self.questions.lock().unwrap()), expected, "{email}");
        }
    }
}

/// The hook either never answers, or looks around and then fails.
async fn with_http_hook(is_silent: bool) -> Arc<Witness> {
    let (witness, provider) = (Arc::new(Witness::default()), Provider::start());
    let shared = web::Data::from(witness.clone());
    let hook = move |witness: web::Data<Witness>, body: web::Json<Value>| async move {
        witness.note(body["type"].as_str().unwrap(), body["data"]["account"]["id"].as_i64());
        match is_silent {
            true => std::future::pending().await,
            false => witness.look_around().await,
        }
        HttpResponse::InternalServerError().finish()
    };
    let port = serve(move |config| {
        config.app_data(shared.clone()).default_service(web::to(hook));
    });
    let site = Site::with(&format!(
        "{ORGS}\n{SMALL_POOL}\n{}
         hook.url = 'http://127.0.0.1:{port}'
         hook.secret = {SECRET:?}
         hook.on_failure = 'allow'
         hook.timeout = '{}'",
        provider.settings(),
        if is_silent { "300ms" } else { "2s" },
    ))
    .await;
    witness.sees_two_sign_ups(&site, &provider, [&["sign_up", "sign_in of $ID"]; 2]).await;
    witness
}

#[actix_web::test]
async fn a_silent_hook_that_may_fail_is_asked_once_about_each_step_and_the_user_gets_in() {
    with_http_hook(true).await;
}

#[actix_web::test]
async fn nothing_is_held_while_the_hook_over_http_thinks() {
    assert_eq!(*with_http_hook(false).await.open_transactions.lock().unwrap(), ["0"; 4]);
}

#[actix_web::test]
async fn a_hosts_hook_is_asked_once_about_each_step_and_nothing_is_held_while_it_thinks() {
    let (witness, provider) = (Arc::new(Witness::default()), Provider::start());
    let shared = witness.clone();
    let hook = move |step: Step| {
        let witness = shared.clone();
        async move {
            witness.note(&format!("{:?}", step.flow), step.account.map(|it| it.id.number));
            witness.look_around().await;
            Ok(())
        }
    };
    let site = Site::inside(
        &format!("{ORGS}\n{SMALL_POOL}\n{}", provider.settings()),
        |builder| builder.before(hook),
        |config, doorstep| {
            config.service(doorstep.routes());
        },
    )
    .await;
    let by_invitation = ["SignUp", "Confirm of $ID", "SignIn of $ID"];
    let by_provider = ["SignUp", "Confirm of $ID", "Connect of $ID", "SignIn of $ID"];
    witness.sees_two_sign_ups(&site, &provider, [&by_invitation, &by_provider]).await;
    assert_eq!(*witness.open_transactions.lock().unwrap(), ["0"; 7]);
}
