//! The bodies that the gem's clients expect.

use std::time::Duration;

use actix_web::HttpResponse;
use actix_web::http::StatusCode;
use actix_web::http::header::RETRY_AFTER;
use actix_web::web::Data;
use serde_json::{Map, Value, json};

use super::operations::{Action, Operation};
use crate::error::Failure;
use crate::error::refusal::Refusal;
use crate::rules::Core;
use crate::rules::caller::SignedIn;
use crate::web::http::early_reply::{self, Problem};
use crate::words::whole_seconds;

pub struct Answer {
    status: u16,
    body: Value,
    wait: Option<Duration>,
}

impl Answer {
    pub fn ok(body: Value) -> Self {
        Self { status: 200, body, wait: None }
    }

    pub fn error(status: u16, message: String) -> Self {
        Self { status, body: json!({ "success": false, "errors": [message] }), wait: None }
    }

    pub fn with(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.body[name] = value.into();
        self
    }

    pub fn user(&mut self) -> Option<&mut Value> {
        self.body.get_mut("data")
    }

    /// The form of error that the operations on the account have.
    pub fn with_status(self) -> Self {
        self.with("status", "error")
    }

    pub fn into_response(self) -> HttpResponse {
        let mut response =
            HttpResponse::build(StatusCode::from_u16(self.status).expect("a constant"));
        if let Some(wait) = self.wait {
            response.insert_header((RETRY_AFTER, whole_seconds(wait).max(1)));
        }
        response.json(self.body)
    }
}

/// What is said of any user, the configured fields included.
pub fn user_fields(core: &Core, id: Option<i64>, email: &str, profile: &Value) -> Value {
    let own = core.settings.token_api.profile_fields.iter().map(String::as_str);
    let mut user: Value = own
        .chain(["name", "nickname", "image"])
        .map(|field| (field, profile[field].clone()))
        .collect();
    (user["id"], user["email"], user["uid"]) = (id.into(), email.into(), email.into());
    (user["provider"], user["allow_password_change"]) = ("email".into(), false.into());
    user
}

/// For a registration that signs nobody in.
pub fn new_user(core: &Core, id: i64, email: &str, profile: &Value) -> Value {
    let mut user = user_fields(core, Some(id), email, profile);
    (user["created_at"], user["updated_at"]) = (json!(core.now()), json!(core.now()));
    user
}

pub fn user(core: &Core, client: &SignedIn) -> Value {
    let SignedIn { account, session } = client;
    let mut user = user_fields(core, Some(account.public_id), &account.email, &account.profile);
    user["provider"] = session.provider.as_deref().unwrap_or("email").into();
    user["uid"] = client.uid().into();
    user["allow_password_change"] = session.may_reset.into();
    user["created_at"] = json!(account.created_at);
    user["updated_at"] = json!(account.updated_at.unwrap_or(account.created_at));
    user
}

pub fn problem(core: &Core, problem: Problem) -> Answer {
    Answer {
        wait: problem.wait,
        ..Answer::error(problem.status.as_u16(), problem.text(&core.words))
    }
}

pub async fn wrong_method(core: Data<Core>) -> HttpResponse {
    problem(&core, Problem::WRONG_METHOD).into_response()
}

pub fn failure(core: &Core, operation: &Operation, failure: Failure) -> Answer {
    let answer = match failure {
        Failure::Fault(fault) => problem(core, early_reply::report(&fault)),
        Failure::Refused(refusals) => refused(core, operation, &refusals),
    };
    if operation.reports_status() { answer.with_status() } else { answer }
}

fn refused(core: &Core, operation: &Operation, refusals: &[Refusal]) -> Answer {
    let words = &core.words;
    let mut by_field: Map<String, Value> = Map::new();
    let mut full_messages = Vec::new();
    for refusal in refusals {
        let (field, text) = match (refusal, beside_a_field(core, refusal)) {
            (&Refusal::TooManyRequests { wait }, _) => {
                return problem(core, Problem::TOO_MANY.retry_in(wait));
            }
            (Refusal::Busy, _) => return problem(core, Problem::UNAVAILABLE),
            (Refusal::SignedOut | Refusal::DeadLink, _) => {
                let (status, wording) = operation.signed_out;
                return Answer::error(status, words.get(wording));
            }
            (Refusal::ByHost(_) | Refusal::FactorOverdue, _) => {
                return Answer::error(403, words.refusal(refusal));
            }
            (Refusal::NeedsFactor { .. }, _) => {
                return Answer::error(401, words.get("api-needs-factor"))
                    .with("otp_required", true);
            }
            (
                Refusal::CodeMissing
                | Refusal::CodeWrong
                | Refusal::AppCodeWrong
                | Refusal::CodesPaused { .. },
                _,
            ) => {
                return Answer::error(401, words.refusal(refusal)).with("otp_required", true);
            }
            _ if operation.action == Action::SignIn => {
                return Answer::error(401, words.get("api-invalid-login"));
            }
            (_, Some(found)) => found,
            (_, None) => return Answer::error(422, words.refusal(refusal)),
        };
        let (first, rest) = field.split_at(1);
        full_messages.push(format!("{}{} {text}", first.to_uppercase(), rest.replace('_', " ")));
        by_field.insert(field.into(), json!([text]));
    }
    by_field.insert("full_messages".into(), full_messages.into());
    Answer::error(422, String::new()).with("errors", by_field)
}

/// Clients put the field's name in front of these texts, as Rails does.
fn beside_a_field<'a>(core: &'a Core, refusal: &Refusal) -> Option<(&'a str, String)> {
    use Refusal::*;
    let words = &core.words;
    let limit = |id, count: usize| words.with(id, [("count", count.into())]);
    Some(match *refusal {
        EmailMissing => ("email", words.get("api-blank")),
        EmailMalformed | EmailTooLong | EmailUnusualCharacter(_) => {
            ("email", words.get("api-not-an-email"))
        }
        SignUpDomain | EmailBlocked => ("email", words.get("api-wrong-domain")),
        EmailTaken => ("email", words.get("api-taken")),
        PasswordTooShort { min } => ("password", limit("api-too-short", min)),
        PasswordTooLong { max } => ("password", limit("api-too-long", max)),
        PasswordGuessable(_) => {
            ("password", words.with("api-weak", [("why", words.refusal(refusal).into())]))
        }
        PasswordUnconfirmed => ("password_confirmation", words.get("api-mismatch")),
        CurrentPasswordMissing => ("current_password", words.get("api-blank")),
        CurrentPasswordWrong => ("current_password", words.get("api-invalid")),
        ProfileField { index } => {
            (core.settings.token_api.profile_fields.get(index)?, words.get("api-bad-field"))
        }
        _ => return None,
    })
}
