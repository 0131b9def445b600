//! Refusals as RFC 9457 describes them.

use actix_web::HttpResponse;
use actix_web::http::StatusCode;
use actix_web::http::header::{RETRY_AFTER, WWW_AUTHENTICATE};
use serde_json::{Value, json};

use crate::error::refusal::Refusal;
use crate::error::{Error, Failure};
use crate::rules::Core;
use crate::web::http::early_reply::{self, Problem};
use crate::web::http::field_errors;

pub enum ApiProblem {
    Plain(StatusCode, &'static str),
    /// A field or parameter, and what is wrong with it.
    Field(String, String),
    Refused(Vec<Refusal>),
    Http(Problem),
}

pub type Answer<T = Value> = Result<T, ApiProblem>;

impl ApiProblem {
    pub const NO_KEY: Self = Self::Plain(
        StatusCode::UNAUTHORIZED,
        "Send a service key as `Authorization: Bearer dsk_…`.",
    );
    pub const READ_ONLY: Self =
        Self::Plain(StatusCode::FORBIDDEN, "This service key is read-only.");
    pub const NO_PATH: Self = Self::Plain(StatusCode::NOT_FOUND, "The admin API has no such path.");
    pub const NO_METHOD: Self =
        Self::Plain(StatusCode::METHOD_NOT_ALLOWED, "This path takes other methods.");

    pub fn field(name: &str, why: impl ToString) -> Self {
        Self::Field(name.into(), why.to_string())
    }

    pub fn respond(&self, core: &Core) -> HttpResponse {
        let of_field = |field: &str, detail: &str| json!({ "field": field, "detail": detail });
        let (status, detail, errors) = match self {
            Self::Plain(status, detail) => (*status, detail.to_string(), Vec::new()),
            Self::Field(name, why) => (
                StatusCode::UNPROCESSABLE_ENTITY,
                format!("{name}: {why}"),
                vec![of_field(name, why)],
            ),
            Self::Refused(refusals) => {
                let named =
                    |refusal| Some(of_field(&field_of(refusal)?, &core.words.refusal(refusal)));
                let detail = field_errors::sentences(&core.words, refusals);
                (status_of(&refusals[0]), detail, refusals.iter().filter_map(named).collect())
            }
            Self::Http(problem) => (problem.status, problem.text(&core.words), Vec::new()),
        };
        let mut response = HttpResponse::build(status);
        match status {
            StatusCode::UNAUTHORIZED => {
                response.insert_header((WWW_AUTHENTICATE, "Bearer realm=\"doorstep\""))
            }
            StatusCode::SERVICE_UNAVAILABLE => response.insert_header((RETRY_AFTER, 5)),
            _ => &mut response,
        };
        response.content_type("application/problem+json").json(json!({
            "type": "about:blank", "title": status.canonical_reason(), "status": status.as_u16(),
            "detail": detail, "errors": errors,
        }))
    }
}

pub fn field_of(refusal: &Refusal) -> Option<String> {
    match refusal {
        Refusal::Profile { field, .. } => Some(format!("profile.{field}")),
        Refusal::AppDetail(key, _) => Some((*key).into()),
        Refusal::EmailTaken | Refusal::WhichAddress => Some("email".into()),
        other => field_errors::field(other).map(Into::into),
    }
}

pub fn status_of(refusal: &Refusal) -> StatusCode {
    use Refusal::*;
    match refusal {
        NoSuchAccount | NoSuchOrg | NoSuchMember | NoSuchApp | NoSuchKey => StatusCode::NOT_FOUND,
        NotAdmin | NotAllowed | ByHost(_) => StatusCode::FORBIDDEN,
        Busy | TooManyRequests { .. } => StatusCode::SERVICE_UNAVAILABLE,
        HasAccount | SlugTaken | MemberAlready | EmailTaken | UsernameTaken => StatusCode::CONFLICT,
        _ if field_of(refusal).is_some() => StatusCode::UNPROCESSABLE_ENTITY,
        _ => StatusCode::CONFLICT,
    }
}

impl From<Problem> for ApiProblem {
    fn from(problem: Problem) -> Self {
        Self::Http(problem)
    }
}

impl From<Failure> for ApiProblem {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Refused(refusals) => Self::Refused(refusals),
            Failure::Fault(fault) => fault.into(),
        }
    }
}

impl From<Refusal> for ApiProblem {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(vec![refusal])
    }
}

impl From<Error> for ApiProblem {
    fn from(fault: Error) -> Self {
        Self::Http(early_reply::report(&fault))
    }
}

impl From<diesel::result::Error> for ApiProblem {
    fn from(cause: diesel::result::Error) -> Self {
        Error::from(cause).into()
    }
}
