//! devise_token_auth's protocol, as a thin layer over the flows that the pages use.

mod account;
mod answers;
pub mod credentials;
pub mod landing;
mod mail_requests;
pub mod oauth;
mod openapi;
mod operations;
mod params;
mod redirect;

use actix_cors::Cors;
use actix_web::guard::{self, GuardContext};
use actix_web::http::Method;
use actix_web::web::{self, Data, Payload, ServiceConfig};
use actix_web::{HttpRequest, HttpResponse};

use self::answers::Answer;
use self::operations::{Action, OPERATIONS, Operation};
use self::params::Params;
pub use self::params::config_name;
use super::pages::link;
use super::routes::{get, post, with_cookies};
use super::{client, language};
use crate::config::Feature;
use crate::crypto::opaque::SessionToken;
use crate::error::Outcome;
use crate::flows::caller::{Caller, Channel};
use crate::flows::clients::{self, Rotation};
use crate::flows::links::Purpose;
use crate::flows::{Core, hooks};

/// The paths are whole, and not in a scope, so that `/auth.json` can be one of them.
pub fn routes(config: &mut ServiceConfig, core: &Data<Core>) {
    let Some(mount) = &core.realm.mount else {
        return;
    };
    let at = |path: &str| web::resource(format!("{mount}{path}"));

    for (purpose, feature) in [
        (Purpose::ClientConfirm, Feature::Confirmation),
        (Purpose::ClientReset, Feature::Recovery),
        (Purpose::Unlock, Feature::Recovery),
    ] {
        if core.realm.has(feature) {
            let page = link::route(at(purpose.path()))
                .route(get(landing::show))
                .route(post(landing::finish));
            config.service(with_cookies(
                page.guard(guard::fn_guard(is_for_a_page)).app_data(purpose),
                core,
            ));
        }
    }
    for provider in core.providers() {
        let start =
            at(&format!("/{}", provider.name)).app_data(oauth::ProviderName(provider.name.clone()));
        config.service(with_cookies(start.route(get(oauth::start)), core));
    }

    let offered: Vec<_> =
        OPERATIONS.iter().filter(|operation| operation.is_offered(core)).collect();
    for same_path in offered.chunk_by(|one, next| one.path == next.path) {
        let spellings = ["", "/", ".json"].map(|end| format!("{mount}{}{end}", same_path[0].path));
        let mut resource = web::resource(spellings).app_data(core.clone());
        for &operation in same_path {
            for method in operation.methods() {
                let handler =
                    move |core, request, payload| handle(operation, core, request, payload);
                resource = resource.route(web::method(method).to(handler));
            }
        }
        config.service(resource.default_service(web::to(answers::wrong_method)).wrap(cors(core)));
    }
    config.service(
        at("/openapi.json").app_data(core.clone()).route(get(openapi::document)).wrap(cors(core)),
    );
}

/// A link's page shares its path with the request for that link.
fn is_for_a_page(context: &GuardContext<'_>) -> bool {
    let query = context.head().uri.query().unwrap_or("");
    matches!(context.head().method, Method::GET | Method::HEAD)
        || link::is_named_in(query)
        || link::has_token(context)
}

/// Cookies play no part here, so no origin is given credentials.
fn cors(core: &Core) -> Cors {
    let origins = core.settings.token_api.cors_origins.clone();
    Cors::default()
        .allowed_origin_fn(move |origin, _| {
            origins.iter().any(|allowed| allowed == "*" || origin == allowed)
        })
        .block_on_origin_mismatch(false)
        .allow_any_method()
        .allow_any_header()
        .expose_headers(credentials::HEADERS.into_iter().chain(["authorization", "retry-after"]))
        .max_age(7200)
}

/// One request, and the token that its answer is to carry.
struct Call<'a> {
    core: &'a Core,
    params: &'a Params,
    caller: Caller,
    token: Option<SessionToken>,
}

async fn handle(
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
        hooks::add_fields(&core, &client.account, user).await;
    }

    let mut response = answer.into_response();
    // Refusals carry them too: the token has rotated all the same.
    if let (Some(client), Some(token)) = (&call.caller.signed_in, &call.token) {
        credentials::add_headers(response.headers_mut(), client, token);
    }
    response
}

impl Call<'_> {
    async fn run(&mut self, operation: &Operation, request: &HttpRequest) -> Outcome<Answer> {
        if let Some(presented) =
            credentials::presented(request, self.params).filter(|_| operation.takes_credentials)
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
