//! devise_token_auth's protocol, as a thin layer over the flows that the pages use.

pub mod account;
pub mod answers;
pub mod mail_requests;
pub mod openapi;
pub mod operations;
pub mod params;

use actix_web::web::{Data, Payload};
use actix_web::{HttpRequest, HttpResponse};

use self::answers::Answer;
use self::operations::{Action, Operation};
use self::params::Params;
pub use self::params::config_name;
use super::check::client_headers;
use super::http::{client, language};
use crate::crypto::opaque::SessionToken;
use crate::error::Outcome;
use crate::rules::caller::{Caller, Channel};
use crate::rules::check::clients::{self, Rotation};
use crate::rules::{Core, hooks};

/// One request, and the token that its answer is to carry.
struct Call<'a> {
    core: &'a Core,
    params: &'a Params,
    caller: Caller,
    token: Option<SessionToken>,
}

pub async fn handle(
    operation: &Operation,
    core: Data<Core>,
    request: HttpRequest,
    payload: Payload,
) -> HttpResponse {
    let core = language::choose(&core, &request, None);
    let params = match Params::read(&request, payload).await {
        Ok(params) => params,
        Err(problem) => return answers::problem(&core, problem).into_response(),
    };
    let caller = client::caller(&core, &request, Channel::Client);
    let mut call = Call { core: &core, params: &params, caller, token: None };
    let mut answer = call
        .run(operation, &request)
        .await
        .unwrap_or_else(|failure| answers::failure(&core, operation, failure));
    if let (Some(client), Some(user)) = (&call.caller.signed_in, answer.user()) {
        hooks::add_fields(&core, || client.account.for_host(&core.settings), user).await;
    }

    let mut response = answer.into_response();
    // Refusals carry them too: the token has rotated all the same.
    if let (Some(client), Some(token)) = (&call.caller.signed_in, &call.token) {
        client_headers::add_headers(response.headers_mut(), client, token);
    }
    response
}

impl Call<'_> {
    async fn run(&mut self, operation: &Operation, request: &HttpRequest) -> Outcome<Answer> {
        if let Some(presented) = client_headers::presented(request, |name| self.params.get(name))
            .filter(|_| operation.takes_credentials)
        {
            let rotation = match (operation.action, self.params.has("unbatch")) {
                (Action::SignOut, _) => Rotation::Never,
                (_, true) => Rotation::Now,
                (_, false) => Rotation::OutsideWindow,
            };
            (self.caller.signed_in, self.token) =
                clients::authenticate(self.core, &presented, rotation).await?.unzip();
        }
        match operation.action {
            Action::Register => self.register().await,
            Action::Update => self.update().await,
            Action::Delete => self.delete().await,
            Action::SignIn => self.sign_in().await,
            Action::SignOut => self.sign_out().await,
            Action::Validate => self.validate(),
            Action::SetPassword => self.set_password().await,
            Action::RequestReset | Action::Resend | Action::RequestUnlock => {
                self.request_mail(operation.action).await
            }
        }
    }
}
