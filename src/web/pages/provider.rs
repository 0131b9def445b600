//! The trip to a provider and back, whoever it is made for.

use std::time::Duration;

use actix_web::HttpRequest;
use actix_web::web::{Data, Path};
use serde::{Deserialize, Serialize};

use super::provider_email::Pending;
use crate::clock::Time;
use crate::crypto::{mask_tokens, same_secret};
use crate::error::{Error, Failure, Outcome};
use crate::flows::Core;
use crate::flows::connections::{self, Arrival, Vouched};
use crate::flows::return_to::ReturnTo;
use crate::oauth::Secrets;
use crate::refusal::Refusal;
use crate::urls::paths;
use crate::web::halt::{Halt, Problem};
use crate::web::token_api::oauth::Recipient;
use crate::web::visit::Visit;
use crate::web::{Reply, query_value, see_other};

const TIME_AT_PROVIDER: Duration = Duration::from_secs(15 * 60);

/// What the trip is for.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Errand {
    SignIn {
        return_to: Option<String>,
    },
    /// Names the session, so that it cannot be finished for whoever signs in next.
    Connect {
        session: i64,
    },
    Client(Recipient),
}

/// Kept by the browser while it is away. Only that browser can finish the trip.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Trip {
    provider: String,
    secrets: Secrets,
    expires_at: Time,
    errand: Errand,
}

pub async fn sign_in(visit: Visit, name: Path<String>) -> Reply {
    // A provider may answer unasked, so another site could sign the user in without a click.
    if visit.request.headers().get("sec-fetch-site").is_some_and(|site| site == "cross-site") {
        return Ok(see_other(&visit.entrance(paths::SIGNIN)));
    }
    let return_to = visit.return_to().map(|target| target.as_str().into());
    leave(&visit, &name, Errand::SignIn { return_to }).await
}

pub async fn leave(visit: &Visit, name: &str, errand: Errand) -> Reply {
    let core = &visit.core;
    let provider = core.provider(name).ok_or(Problem::NOT_FOUND)?;
    if let Err(refusal) = connections::admit(core, &visit.caller) {
        return errand.refuse(visit, refusal.into());
    }
    let secrets = Secrets::new(&core.realm.name);
    match provider.authorize_url(&secrets).await {
        Ok(url) => {
            let trip = Trip {
                provider: name.into(),
                secrets,
                expires_at: core.now() + TIME_AT_PROVIDER,
                errand,
            };
            visit.passing.update(|state| state.trip = Some(trip));
            Ok(see_other(url.as_str()))
        }
        Err(fault) => errand.provider_failed(visit, name, &fault),
    }
}

/// The one URL that a provider knows. It hands over to the realm that the state names.
pub async fn callback(core: Data<Core>, request: HttpRequest) -> Reply {
    let state = query_value(request.query_string(), "state").unwrap_or_default();
    let realm = state.split_once('-').and_then(|(realm, _)| core.in_realm(realm).ok());
    let urls = &realm.ok_or(Problem::UNKNOWN_TRIP)?.urls;
    let name = request.path().rsplit('/').nth(1).unwrap_or_default();
    Ok(see_other(&format!(
        "{}/{name}?{}",
        urls.path(paths::CONNECT_CALLBACK),
        request.query_string()
    )))
}

pub async fn come_back(visit: Visit, name: Path<String>) -> Reply {
    let query = visit.request.query_string().to_owned();
    let parameter = |name| query_value(&query, name).unwrap_or_default();
    // The name guards against a mix-up: a code from one provider must never be sent to another.
    let is_this_one = |trip: &mut Trip| {
        trip.provider == *name && same_secret(&trip.secrets.state, &parameter("state"))
    };
    let trip = visit.passing.update(|state| state.trip.take_if(is_this_one));
    let trip = trip.filter(|trip| visit.core.now() < trip.expires_at);
    let Trip { secrets, errand, .. } =
        trip.ok_or(Problem::UNKNOWN_TRIP.offering("signin-title", paths::SIGNIN))?;
    let visit = errand.prepare(visit);

    let provider = visit.core.provider(&name).ok_or(Problem::NOT_FOUND)?;
    if let Err(refusal) = connections::admit(&visit.core, &visit.caller) {
        return errand.refuse(&visit, refusal.into());
    }
    let profile = match (parameter("code"), parameter("error").as_str()) {
        (_, "access_denied") => return errand.fail(&visit, Problem::PROVIDER_DECLINED),
        (code, "") if !code.is_empty() => provider.profile(&code, &secrets).await,
        (_, error) => Err(Error::new(format!("it sent no code, but the error {error:.60?}"))),
    };
    match profile {
        Ok(profile) => {
            errand.complete(&visit, Vouched { provider: name.into_inner(), profile }).await
        }
        Err(fault) => errand.provider_failed(&visit, &name, &fault),
    }
}

impl Errand {
    pub fn prepare(&self, visit: Visit) -> Visit {
        if matches!(self, Self::Client(_)) { visit.for_a_client() } else { visit }
    }

    async fn complete(self, visit: &Visit, vouched: Vouched) -> Reply {
        let (core, caller) = (&visit.core, &visit.caller);
        if let Self::Connect { session } = self {
            if caller.signed_in.as_ref().is_none_or(|signed_in| signed_in.session.id != session) {
                return Err(Problem::UNKNOWN_TRIP.into());
            }
            return match connections::connect(core, caller, &vouched).await {
                Ok(()) => Ok(visit.redirect_saying(paths::CONNECTIONS, "flash-connected")),
                Err(failure) => self.refuse(visit, failure),
            };
        }
        match connections::sign_in(core, caller, &vouched).await.transpose() {
            Some(arrival) => self.arrive(visit, arrival).await,
            None => {
                let pending = Pending { vouched: vouched.sign(core)?, errand: self, address: None };
                visit.passing.update(|state| state.pending = Some(pending));
                Ok(visit.redirect(paths::CONNECT_EMAIL))
            }
        }
    }

    pub async fn arrive(&self, visit: &Visit, arrival: Outcome<Arrival>) -> Reply {
        match (self, arrival) {
            (_, Err(failure)) => self.refuse(visit, failure),
            (Self::Client(recipient), Ok(arrival)) => recipient.deliver(visit, arrival).await,
            (_, Ok(Arrival { mut grant, .. })) => {
                if let Self::SignIn { return_to: Some(target) } = self {
                    grant.return_to = ReturnTo::parse(&visit.core, target);
                }
                Ok(visit.sign_in(&grant))
            }
        }
    }

    fn provider_failed(&self, visit: &Visit, name: &str, fault: &Error) -> Reply {
        tracing::warn!(provider = name, "{}", mask_tokens(&fault.to_string()));
        self.fail(visit, Problem::PROVIDER_FAILED)
    }

    fn refuse(&self, visit: &Visit, failure: Failure) -> Reply {
        if matches!(&failure, Failure::Refused(why) if matches!(why[0], Refusal::Halfway(_))) {
            visit.passing.update(|state| state.errand = Some(self.clone()));
        }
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
        Err(Halt::Problem(problem, Some(text)))
    }
}
