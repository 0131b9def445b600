//! One request to the admin API: whose key it has, and what it says.

use std::str::FromStr;

use actix_web::web::Payload;
use actix_web::{HttpMessage, HttpRequest};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::problem::{Answer, ApiProblem};
use super::schemas;
use crate::error::refusal::Refusal;
use crate::flows::admin::directory::{self, Window};
use crate::rules::Core;
use crate::rules::accounts::admins::Operator;
use crate::rules::caller::Channel;
use crate::rules::tokens::service_keys;
use crate::store::accounts::Account;
use crate::store::admin::service_keys::ServiceKey;
use crate::web::check::identify::bearer_token;
use crate::web::http::client;
use crate::web::http::early_reply::Problem;
use crate::web::http::form::{self, Fields};

/// What an operation takes.
pub struct Expected {
    /// If so, a read-only key is refused.
    pub writes: bool,
    pub parameters: &'static [&'static str],
    /// The name of the body's schema.
    pub schema: &'static str,
}

pub struct Call {
    /// Seen from the key's realm.
    pub core: Core,
    pub request: HttpRequest,
    key: ServiceKey,
    query: Fields,
    body: Map<String, Value>,
}

impl Call {
    /// Whatever the operation does not take is refused, so that a misspelt name is noticed.
    pub async fn read(
        expected: Expected,
        core: &Core,
        request: HttpRequest,
        payload: Payload,
    ) -> Answer<Self> {
        let presented = bearer_token(&request).ok_or(ApiProblem::NO_KEY)?;
        let (core, key) =
            service_keys::authenticate(core, &presented).await?.ok_or(ApiProblem::NO_KEY)?;
        let query = Fields::parse(request.query_string().as_bytes())?;
        let mut call = Self { core, request, key, query, body: Map::new() };
        if expected.writes {
            call.operator()?;
        }
        if let Some((name, _)) = call
            .query
            .clone()
            .into_pairs()
            .find(|(name, _)| !expected.parameters.contains(&name.as_str()))
        {
            return Err(ApiProblem::field(&name, "there is no such parameter"));
        }

        let body = form::read_body(&call.request, payload).await?;
        if !body.is_empty() {
            if !call.request.content_type().to_ascii_lowercase().ends_with("json") {
                return Err(ApiProblem::Plain(
                    actix_web::http::StatusCode::UNSUPPORTED_MEDIA_TYPE,
                    "Send `Content-Type: application/json`.",
                ));
            }
            call.body = serde_json::from_slice(&body).map_err(|_| Problem::BROKEN_JSON)?;
        }
        for (name, value) in &call.body {
            if !schemas::has_property(expected.schema, name) {
                return Err(ApiProblem::field(name, "there is no such field"));
            }
            if holds_a_zero_byte(value) {
                return Err(ApiProblem::field(name, "it cannot hold a zero byte"));
            }
        }
        Ok(call)
    }

    pub fn operator(&self) -> Answer<Operator> {
        let caller = client::caller(&self.core, &self.request, Channel::Client);
        Operator::with_key(&self.key, caller).map_err(|_| ApiProblem::READ_ONLY)
    }

    pub fn in_path(&self, name: &str) -> &str {
        Some(self.request.match_info().query(name))
            .filter(|part| !part.contains('\0'))
            .unwrap_or("")
    }

    pub async fn account(&self) -> Answer<Account> {
        let id = self.in_path("id").parse().map_err(|_| Refusal::NoSuchAccount)?;
        Ok(directory::find(&self.core, id).await?)
    }

    pub fn optional<T: DeserializeOwned>(&self, name: &str) -> Answer<Option<T>> {
        // Only the second half of serde's message, since the first quotes the value.
        let wrong = |cause: serde_json::Error| {
            ApiProblem::field(name, cause.to_string().rsplit(", ").next().unwrap_or_default())
        };
        self.body.get(name).map(|value| T::deserialize(value).map_err(wrong)).transpose()
    }

    pub fn required<T: DeserializeOwned>(&self, name: &str) -> Answer<T> {
        self.optional(name)?.ok_or_else(|| ApiProblem::field(name, "it is required"))
    }

    /// An empty one is as good as absent.
    pub fn parameter(&self, name: &str) -> Option<&str> {
        Some(self.query.get(name)).filter(|value| !value.is_empty())
    }

    /// For one that narrows a list, where an empty value must not mean "all".
    pub fn exact_parameter(&self, name: &str) -> Option<&str> {
        self.query.all(name).first().map(String::as_str)
    }

    fn parsed<T: FromStr>(&self, name: &str, why: &str) -> Answer<Option<T>> {
        self.parameter(name)
            .map(|text| text.parse().map_err(|_| ApiProblem::field(name, why)))
            .transpose()
    }

    pub fn window(&self, usual: usize) -> Answer<Window> {
        let range = format!("it must be from 1 to {}", Window::LARGEST);
        let limit = self.parsed("limit", &range)?.unwrap_or(usual);
        if !(1..=Window::LARGEST).contains(&limit) {
            return Err(ApiProblem::field("limit", range));
        }
        Ok(Window {
            before: self.parsed("after", "it must be the `next` of an earlier answer")?,
            limit,
        })
    }
}

/// Postgres cannot store one.
fn holds_a_zero_byte(value: &Value) -> bool {
    match value {
        Value::String(text) => text.contains('\0'),
        Value::Array(items) => items.iter().any(holds_a_zero_byte),
        Value::Object(fields) => {
            fields.iter().any(|(name, value)| name.contains('\0') || holds_a_zero_byte(value))
        }
        _ => false,
    }
}
