//! Ending a request early, with a redirect or a problem.

use std::time::Duration;

use actix_web::http::StatusCode;
use actix_web::http::header::RETRY_AFTER;
use actix_web::{HttpResponse, ResponseError};

use super::see_other;
use crate::error::Error;
use crate::error::refusal::Refusal;
use crate::rules::Core;
use crate::rules::return_to::ReturnTo;
use crate::words::{Words, whole_seconds};

#[derive(Debug, thiserror::Error)]
pub enum EarlyReply {
    #[error("redirected")]
    Redirect(String),

    #[error("{}", .0.wording)]
    Problem(Problem, Box<Details>),
}

#[derive(Debug, Default)]
pub struct Details {
    /// Stands in place of the problem's own.
    pub text: Option<String>,
    /// Where the way forward is to lead in the end.
    pub return_to: Option<ReturnTo>,
}

impl EarlyReply {
    /// Whether a user who has just sent a form would take it that the form has worked.
    pub fn means_success(&self) -> bool {
        match self {
            Self::Redirect(_) => true,
            Self::Problem(problem, _) => problem.status.is_success(),
        }
    }

    /// For a refusal that has no form to stand in.
    pub fn refused(core: &Core, refusal: &Refusal) -> Self {
        Problem::REFUSED.with(Details { text: Some(core.words.refusal(refusal)), return_to: None })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Problem {
    pub status: StatusCode,
    /// The stem of its title and text in `locales/`.
    pub wording: &'static str,
    /// A way forward: the wording of a button, and its path.
    pub remedy: Option<(&'static str, &'static str)>,
    pub wait: Option<Duration>,
}

impl Problem {
    pub const NOT_FOUND: Self = Self::new(StatusCode::NOT_FOUND, "not-found");
    pub const CROSS_SITE: Self = Self::new(StatusCode::FORBIDDEN, "cross-site");
    pub const TOO_LARGE: Self = Self::new(StatusCode::PAYLOAD_TOO_LARGE, "too-large");
    pub const CUT_OFF: Self = Self::new(StatusCode::BAD_REQUEST, "cut-off");
    pub const NOT_A_FORM: Self = Self::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, "not-a-form");
    pub const NOT_TEXT: Self = Self::new(StatusCode::BAD_REQUEST, "not-text");
    pub const REPEATED_FIELD: Self = Self::new(StatusCode::BAD_REQUEST, "repeated-field");
    pub const DONE_ALREADY: Self = Self::new(StatusCode::OK, "done-already");
    pub const NOT_SAVED: Self = Self::new(StatusCode::CONFLICT, "not-saved");
    pub const FINISH_ON_THE_PAGES: Self = Self::new(StatusCode::OK, "finish-on-the-pages");
    pub const DEAD_LINK: Self = Self::new(StatusCode::GONE, "dead-link");
    pub const SIGN_IN_LAPSED: Self = Self::new(StatusCode::GONE, "halfway-lapsed");
    pub const DEAD_UNDO: Self = Self::new(StatusCode::GONE, "dead-undo");
    pub const DEAD_QR_CODE: Self = Self::new(StatusCode::GONE, "dead-qr-code");
    pub const DEAD_UNSUBSCRIBE: Self = Self::new(StatusCode::GONE, "dead-unsubscribe");
    pub const FILE_TOO_LARGE: Self = Self::new(StatusCode::PAYLOAD_TOO_LARGE, "file-too-large");
    pub const NOT_AN_UPLOAD: Self = Self::new(StatusCode::BAD_REQUEST, "not-an-upload");
    pub const LOST_LINK: Self = Self::new(StatusCode::BAD_REQUEST, "lost-link");
    pub const ADDRESS_TAKEN: Self = Self::new(StatusCode::CONFLICT, "address-taken");
    pub const TOO_MANY: Self = Self::new(StatusCode::TOO_MANY_REQUESTS, "too-many");
    pub const UNAVAILABLE: Self =
        Self::new(StatusCode::SERVICE_UNAVAILABLE, "unavailable").retry_in(Duration::from_secs(5));
    pub const NOT_JSON_OR_FORM: Self =
        Self::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, "not-json-or-form");
    pub const BROKEN_JSON: Self = Self::new(StatusCode::BAD_REQUEST, "broken-json");
    pub const PROVIDER_FAILED: Self = Self::new(StatusCode::BAD_GATEWAY, "provider-failed");
    pub const PROVIDER_DECLINED: Self = Self::new(StatusCode::FORBIDDEN, "provider-declined");
    pub const UNKNOWN_CALLBACK: Self = Self::new(StatusCode::BAD_REQUEST, "unknown-trip");
    pub const UNKNOWN_APP: Self = Self::new(StatusCode::BAD_REQUEST, "unknown-app");
    pub const BAD_APP_REQUEST: Self = Self::new(StatusCode::BAD_REQUEST, "bad-app-request");
    pub const APP_REQUEST_LAPSED: Self = Self::new(StatusCode::GONE, "app-request-lapsed");
    pub const DEAD_INVITATION: Self = Self::new(StatusCode::GONE, "dead-invitation");
    pub const OTHER_BROWSER: Self = Self::new(StatusCode::FORBIDDEN, "other-browser");
    pub const WRONG_METHOD: Self = Self::new(StatusCode::METHOD_NOT_ALLOWED, "wrong-method");
    pub const REFUSED: Self = Self::new(StatusCode::FORBIDDEN, "refused");
    const FAULT: Self = Self::new(StatusCode::INTERNAL_SERVER_ERROR, "fault");

    const fn new(status: StatusCode, wording: &'static str) -> Self {
        Self { status, wording, remedy: None, wait: None }
    }

    pub fn text(&self, words: &Words) -> String {
        let wait = [("wait", words.duration(self.wait.unwrap_or_default()).into())];
        words.with(&format!("{}-text", self.wording), wait)
    }

    pub fn with(self, details: Details) -> EarlyReply {
        EarlyReply::Problem(self, details.into())
    }

    pub const fn retry_in(self, wait: Duration) -> Self {
        Self { wait: Some(wait), ..self }
    }

    pub const fn offering(self, button: &'static str, path: &'static str) -> Self {
        Self { remedy: Some((button, path)), ..self }
    }
}

/// Logs the fault. The user is told only that there was one.
pub fn report(fault: &Error) -> Problem {
    tracing::error!("{fault}");
    if fault.is_temporary() { Problem::UNAVAILABLE } else { Problem::FAULT }
}

impl From<Problem> for EarlyReply {
    fn from(problem: Problem) -> Self {
        problem.with(Details::default())
    }
}

impl From<Error> for EarlyReply {
    fn from(fault: Error) -> Self {
        report(&fault).into()
    }
}

impl From<diesel::result::Error> for EarlyReply {
    fn from(cause: diesel::result::Error) -> Self {
        Error::from(cause).into()
    }
}

/// So that a host app's handler can use `?`. The cause goes to the log, and not to the client.
impl ResponseError for Error {
    fn error_response(&self) -> HttpResponse {
        EarlyReply::from(report(self)).error_response()
    }
}

impl ResponseError for EarlyReply {
    /// Has no body yet: `problem_page` adds it, having the wording at hand.
    fn error_response(&self) -> HttpResponse {
        let problem = match self {
            Self::Redirect(location) => return see_other(location),

            Self::Problem(problem, _) => problem,
        };
        let mut response = HttpResponse::build(problem.status);
        if let Some(wait) = problem.wait {
            response.insert_header((RETRY_AFTER, whole_seconds(wait).max(1)));
        }
        response.finish()
    }
}
