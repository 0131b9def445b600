//! The two ends of signing in through a provider, for a client. The middle is the pages'.

use actix_web::HttpResponse;
use askama::Template;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use url::{Position, Url};

use super::params::config_name;
use super::{answers, redirect};
use crate::flows::caller::SignedIn;
use crate::flows::connections::Arrival;
use crate::flows::hooks;
use crate::flows::return_to::ReturnTo;
use crate::web::halt::{Halt, Problem};
use crate::web::page::Page;
use crate::web::pages::provider::{self, Errand};
use crate::web::visit::Visit;
use crate::web::{Reply, query_value};

pub struct ProviderName(pub String);

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Window {
    Same,
    New,
    InApp,
}

/// How a client wants to hear of the outcome.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Recipient {
    url: String,
    pub window: Window,
    config: String,
}

pub async fn start(visit: Visit) -> Reply {
    let visit = visit.for_a_client();
    let parameter = |name| query_value(visit.request.query_string(), name).unwrap_or_default();
    let window = match parameter("omniauth_window_type").as_str() {
        "newWindow" => Window::New,
        "inAppBrowser" => Window::InApp,
        _ => Window::Same,
    };
    let config = config_name(&parameter("config_name")).into();
    let recipient = Recipient { url: parameter("auth_origin_url"), window, config };
    recipient.target(&visit)?;
    let ProviderName(name) = visit.request.app_data().expect("the route registers its provider");
    provider::leave(&visit, name, Errand::Client(recipient)).await
}

#[derive(Template)]
#[template(path = "token_api_window.html")]
struct ResultWindow<'a> {
    page: &'a Page<'a>,
    text: String,
    result: String,
    /// The one origin that the result is posted to. Empty for an in-app browser, which calls in.
    origin: &'a str,
}

impl Recipient {
    fn target(&self, visit: &Visit) -> Result<ReturnTo, Halt> {
        Ok(ReturnTo::of_client(&visit.core, &self.url).ok_or(Problem::UNKNOWN_APP)?)
    }

    pub async fn deliver(
        &self,
        visit: &Visit,
        Arrival { grant, is_new_account }: Arrival,
    ) -> Reply {
        let mut parameters = redirect::credentials(&grant, &["auth_token"], &["client_id"]);
        parameters.push(("config", self.config.clone()));
        let expiry = grant.session.expires_at.timestamp();
        let client = SignedIn { account: grant.account, session: grant.session };
        let mut result = answers::user(&visit.core, &client);
        hooks::add_fields(&visit.core, &client.account, &mut result).await;
        for (name, value) in &parameters {
            result[name] = value.as_str().into();
        }
        (result["message"], result["expiry"]) = ("deliverCredentials".into(), expiry.into());
        if is_new_account {
            parameters.push(("oauth_registration", "true".into()));
            result["oauth_registration"] = true.into();
        }
        self.tell(visit, parameters, &result, visit.core.words.get("window-signed-in"))
    }

    pub fn fail(&self, visit: &Visit, error: String) -> Reply {
        let result = json!({ "message": "authFailure", "error": error });
        self.tell(visit, vec![("error", error.clone())], &result, error)
    }

    fn tell(
        &self,
        visit: &Visit,
        mut parameters: redirect::Pairs,
        result: &Value,
        text: String,
    ) -> Result<HttpResponse, Halt> {
        let target = self.target(visit)?;
        let url = Url::parse(target.as_str()).map_err(|_| Problem::UNKNOWN_APP)?;
        let origin = match self.window {
            Window::New => &url[..Position::BeforePath],
            Window::InApp => "",
            Window::Same => {
                parameters.push(("blank", "true".into()));
                return Ok(redirect::to_client(&target, &parameters));
            }
        };
        let page = &Page::bare(&visit.core);
        page.respond(&ResultWindow { page, text, result: result.to_string(), origin })
    }
}
