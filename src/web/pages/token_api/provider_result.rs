//! Tells a client what came of signing in through a provider.

use actix_web::HttpResponse;
use askama::Template;
use serde_json::{Value, json};
use url::{Position, Url};

use super::redirect;
use crate::flows::sign_in::providers::Arrival;
use crate::rules::caller::SignedIn;
use crate::rules::hooks;
use crate::rules::return_to::ReturnTo;
use crate::rules::sign_in::provider_request::{Recipient, Window};
use crate::web::http::Reply;
use crate::web::http::early_reply::{EarlyReply, Problem};
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::token_api::answers;

#[derive(Template)]
#[template(path = "token_api/window.html")]
struct ResultWindow<'a> {
    page: &'a Page<'a>,
    text: String,
    result: String,
    /// The one origin that the result is posted to. Empty for an in-app browser, which calls in.
    origin: &'a str,
}

impl Recipient {
    pub fn target(&self, visit: &Visit) -> Result<ReturnTo, EarlyReply> {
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
        hooks::add_fields(
            &visit.core,
            || client.account.for_host(&visit.core.settings),
            &mut result,
        )
        .await;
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
    ) -> Result<HttpResponse, EarlyReply> {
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
