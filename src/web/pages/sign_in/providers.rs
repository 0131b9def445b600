//! Sending a browser to a provider and taking it back, for the pages and for token clients.

use actix_web::HttpRequest;
use actix_web::http::Method;
use actix_web::web::Payload;
use actix_web::web::{Data, Path};
use url::form_urlencoded::Serializer;

use crate::config::urls::paths;
use crate::crypto::mask_tokens;

use crate::error::{Error, Failure};
use crate::flows::sign_in::providers;
use crate::outbound::oauth::Secrets;
use crate::rules::Core;
use crate::rules::mail::links::KeptLink;
use crate::rules::sign_in::proof::Proof;
use crate::rules::sign_in::provider_identity::ProviderIdentity;
use crate::rules::sign_in::provider_request::{
    Callback, KeptPurpose, ProviderPurpose, ProviderRequest, Recipient, Window,
};
use crate::web::http::early_reply::{Details, Problem};
use crate::web::http::form;
use crate::web::http::visit::Visit;
use crate::web::http::visit_cookie::State;
use crate::web::http::{Reply, query_value, see_other};
use crate::web::pages::steps;
use crate::web::token_api::config_name;

pub const UNKNOWN_CALLBACK: Problem =
    Problem::UNKNOWN_CALLBACK.offering("signin-title", paths::SIGNIN);

pub async fn sign_in(visit: Visit, name: Path<String>) -> Reply {
    // A provider may answer unasked, so another site could sign the user in without a click.
    if visit.request.headers().get("sec-fetch-site").is_some_and(|site| site == "cross-site") {
        return Ok(see_other(&visit.entrance(paths::SIGNIN)));
    }
    let return_to = visit.return_to().map(|target| target.as_str().into());
    leave(&visit, &name, ProviderPurpose::SignIn { return_to }).await
}

pub struct ProviderName(pub String);

pub async fn sign_in_client(visit: Visit) -> Reply {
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
    leave(&visit, name, ProviderPurpose::Client(recipient)).await
}

pub async fn leave(visit: &Visit, name: &str, purpose: ProviderPurpose) -> Reply {
    let core = &visit.core;
    let provider = core.provider(name).ok_or(Problem::NOT_FOUND)?;
    if let Err(refusal) = providers::admit(core, &visit.caller) {
        return purpose.refuse(visit, refusal.into());
    }
    let secrets = Secrets::new(&core.realm.name);
    match provider.authorize_url(&secrets).await {
        Ok(url) => {
            let authorization = ProviderRequest::new(core, name, secrets, &purpose).await?;
            visit.cookie.update(|state| state.add_authorization(authorization));
            Ok(see_other(url.as_str()))
        }
        Err(fault) => purpose.provider_failed(visit, name, &fault),
    }
}

/// The one URL that a provider knows. It hands over to the realm that the state names. That also
/// turns another site's POST, which comes without our cookies, into a GET that has them.
pub async fn callback(core: Data<Core>, request: HttpRequest, payload: Payload) -> Reply {
    let answer = match *request.method() {
        Method::POST => form::read_body(&request, payload).await?,
        _ => request.query_string().to_owned().into(),
    };
    let answer = String::from_utf8_lossy(&answer);
    let state = query_value(&answer, "state").unwrap_or_default();
    let realm = state.split_once('-').and_then(|(realm, _)| core.in_realm(realm).ok());
    let urls = &realm.ok_or(Problem::UNKNOWN_CALLBACK)?.urls;
    let name = request.path().rsplit('/').nth(1).unwrap_or_default();
    let needed = ["code", "state", "error", "error_description"]
        .map(|name| Some((name, query_value(&answer, name)?)));
    let query = Serializer::new(String::new()).extend_pairs(needed.into_iter().flatten()).finish();
    Ok(see_other(&format!("{}/{name}?{query}", urls.path(paths::CONNECT_CALLBACK))))
}

pub async fn come_back(visit: Visit, name: Path<String>) -> Reply {
    let query = visit.request.query_string().to_owned();
    let parameter = |name| query_value(&query, name).unwrap_or_default();
    let claim = |state: &mut State| {
        ProviderRequest::claim(&mut state.authorizations, &name, &parameter("state"))
    };
    let authorization = visit.cookie.update(claim).ok_or(UNKNOWN_CALLBACK)?;
    let (purpose, secrets) = match authorization.judge(&visit.core, &visit.caller).await? {
        Callback::Expected(purpose, secrets) => (purpose, secrets),
        Callback::Repeated(purpose) => return purpose.come_back_again(&visit).await,
        Callback::Late(purpose) => {
            let return_to = purpose.return_to(&visit.core);
            return Err(UNKNOWN_CALLBACK.with(Details { text: None, return_to }));
        }
        Callback::Unknown => return Err(UNKNOWN_CALLBACK.into()),
    };
    let visit = purpose.prepare(visit);

    let provider = visit.core.provider(&name).ok_or(Problem::NOT_FOUND)?;
    if let Err(refusal) = providers::admit(&visit.core, &visit.caller) {
        return purpose.refuse(&visit, refusal.into());
    }
    let profile = match (parameter("code"), parameter("error").as_str()) {
        // The second is Apple's word for it.
        (_, "access_denied" | "user_cancelled_authorize") => {
            return purpose.fail(&visit, Problem::PROVIDER_DECLINED);
        }
        (code, "") if !code.is_empty() => provider.profile(&code, &secrets).await,
        (_, error) => Err(Error::new(format!(
            "it sent no code, but the error {error:.60?} {:.300?}",
            parameter("error_description")
        ))),
    };
    match profile {
        Ok(profile) => {
            purpose
                .complete(&visit, ProviderIdentity { provider: name.into_inner(), profile })
                .await
        }
        Err(fault) => purpose.provider_failed(&visit, &name, &fault),
    }
}

impl ProviderPurpose {
    /// After Back or a reload: on to wherever the first return has led by now.
    async fn come_back_again(&self, visit: &Visit) -> Reply {
        let (attempt, return_to) = (visit.attempt().await?, self.return_to(&visit.core));
        match (self, &visit.caller.signed_in) {
            (Self::Connect { .. }, _) => Ok(visit.redirect(paths::CONNECTIONS)),
            _ if attempt.first_factor.is_some() => Ok(visit.redirect(paths::FACTOR)),
            _ if attempt.progress.unconfirmed.is_some() => Ok(visit.redirect(paths::CONNECT_EMAIL)),
            (Self::SignIn { .. }, Some(signed_in)) => {
                Ok(visit.onward(&signed_in.account, return_to))
            }
            _ => Err(UNKNOWN_CALLBACK.with(Details { text: None, return_to })),
        }
    }

    pub fn prepare(&self, visit: Visit) -> Visit {
        if matches!(self, Self::Client(_)) { visit.for_a_client() } else { visit }
    }

    async fn complete(self, visit: &Visit, identity: ProviderIdentity) -> Reply {
        let (core, caller) = (&visit.core, &visit.caller);
        if let Self::Connect { .. } = self {
            return match providers::connect(core, caller, &identity).await {
                Ok(()) => Ok(visit.redirect_saying(paths::CONNECTIONS, "flash-connected")),
                Err(failure) => self.refuse(visit, failure),
            };
        }
        visit.keep_return_to(self.return_to(core).as_ref());
        match steps::advance(visit, self.proof(identity, None).into()).await {
            Ok(advanced) => steps::show(visit, advanced).await,
            Err(failure) => self.refuse(visit, failure),
        }
    }

    pub fn proof(&self, identity: ProviderIdentity, link: Option<KeptLink>) -> Proof {
        Proof::Provider { identity, link, purpose: Some(KeptPurpose::Whole(self.clone())) }
    }

    fn provider_failed(&self, visit: &Visit, name: &str, fault: &Error) -> Reply {
        tracing::warn!(provider = name, "{}", mask_tokens(&fault.to_string()));
        self.fail(visit, Problem::PROVIDER_FAILED)
    }

    pub fn refuse(&self, visit: &Visit, failure: Failure) -> Reply {
        let refusal = visit.refusals_in(failure)?.remove(0);
        self.fail_saying(visit, Problem::REFUSED, visit.core.words.refusal(&refusal))
    }

    fn fail(&self, visit: &Visit, problem: Problem) -> Reply {
        self.fail_saying(visit, problem, problem.text(&visit.core.words))
    }

    fn fail_saying(&self, visit: &Visit, problem: Problem, text: String) -> Reply {
        let problem = match self {
            Self::Client(recipient) => return recipient.fail(visit, text),
            Self::Connect { .. } => problem.offering("connections-title", paths::CONNECTIONS),
            Self::SignIn { .. } => problem.offering("back-to-signin", paths::SIGNIN),
        };
        Err(problem.with(Details { text: Some(text), return_to: self.return_to(&visit.core) }))
    }
}
