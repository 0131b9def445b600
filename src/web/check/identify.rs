//! Who a program's request is from: an API token if it has one, and otherwise the session cookie.

use actix_web::http::StatusCode;
use actix_web::http::header::{ACCEPT, AUTHORIZATION, HeaderName, WWW_AUTHENTICATE};
use actix_web::{HttpRequest, HttpResponse};
use serde_json::json;

use super::client_headers;
use crate::crypto::opaque::SessionToken;
use crate::error::{Error, Failure};
use crate::rules::Core;
use crate::rules::caller::SignedIn;
use crate::rules::check::bearer;
use crate::rules::check::clients::{self, Rotation};
use crate::rules::check::principal::Principal;
use crate::rules::oidc::tokens::is_an_access_token;
use crate::store::orgs::OrgName;
use crate::web::http::{cookies, early_reply};

pub struct Identified {
    /// One for a token; one for each realm that a browser is signed in to.
    pub principals: Vec<Principal>,
    pub has_token: bool,
    /// Why the request's token was left to the app, if it has one in none of our formats.
    foreign_token: Option<Denial>,
    /// A client of the token API, and the token that it should hold from now on.
    pub client: Option<Box<(SignedIn, SessionToken)>>,
}

impl Identified {
    /// Whether a refusal is for a person to see, as opposed to a program that wants a status.
    pub fn is_browsing(&self, request: &HttpRequest) -> bool {
        !self.has_token && self.foreign_token.is_none() && is_browsing(request)
    }

    /// Whoever has nothing but a token that we do not know is told that this is the trouble.
    pub fn explain(&self, denial: Denial) -> Denial {
        match (denial, &self.foreign_token) {
            (Denial::NoCredentials, Some(trouble)) => trouble.clone(),
            (denial, _) => denial,
        }
    }
}

/// Whether someone is looking at a page, as opposed to a script or a program that wants a status.
pub fn is_browsing(request: &HttpRequest) -> bool {
    let accepted = request.headers().get(ACCEPT).and_then(|value| value.to_str().ok());
    let is_navigation =
        request.headers().get("sec-fetch-mode").is_none_or(|mode| mode == "navigate");
    is_navigation && accepted.is_some_and(|accepted| accepted.contains("text/html"))
}

/// The refusals of RFC 6750, section 3, and two of our own.
#[derive(Clone)]
pub enum Denial {
    NoCredentials,
    InvalidRequest,
    InvalidToken,
    InsufficientScope(String),
    Forbidden,
    Fault(StatusCode),
}

impl From<Error> for Denial {
    fn from(fault: Error) -> Self {
        Self::Fault(early_reply::report(&fault).status)
    }
}

impl Denial {
    pub fn respond(&self) -> HttpResponse {
        let challenge = |error| Some(format!(", error=\"{error}\""));
        let (status, error, challenge) = match self {
            Self::NoCredentials => (StatusCode::UNAUTHORIZED, "not_signed_in", Some(String::new())),
            Self::InvalidRequest => {
                (StatusCode::BAD_REQUEST, "invalid_request", challenge("invalid_request"))
            }
            Self::InvalidToken => {
                (StatusCode::UNAUTHORIZED, "invalid_token", challenge("invalid_token"))
            }
            Self::InsufficientScope(scope) => {
                let details = format!(", error=\"insufficient_scope\", scope=\"{scope}\"");
                (StatusCode::FORBIDDEN, "insufficient_scope", Some(details))
            }
            Self::Forbidden => (StatusCode::FORBIDDEN, "forbidden", None),
            Self::Fault(status) => (*status, "unavailable", None),
        };
        let mut response = HttpResponse::build(status);
        if let Some(details) = challenge {
            response
                .insert_header((WWW_AUTHENTICATE, format!("Bearer realm=\"doorstep\"{details}")));
        }
        response.json(json!({ "error": error }))
    }
}

/// A token of ours that fails does not fall back on the cookie: its sender would not learn that it is dead.
/// Where it can, the same query finds the membership of `org`.
pub async fn identify(
    core: &Core,
    request: &HttpRequest,
    rotation: Rotation,
    org: Option<&OrgName>,
) -> Result<Identified, Denial> {
    let may_have_a_token = may_have_a_token(core, request);
    if let Some(credentials) =
        may_have_a_token.then(|| client_headers::in_headers(request)).flatten()
    {
        let client = Box::pin(clients::authenticate(core, &credentials, rotation)).await;
        let client = client.map_err(Failure::into_fault)?;
        let (client, token) = client.ok_or(Denial::InvalidToken)?;
        let principals = vec![Principal::of_client(client.clone())];
        return Ok(Identified {
            principals,
            has_token: true,
            foreign_token: None,
            client: Some((client, token).into()),
        });
    }
    let (presented, foreign_token) =
        if may_have_a_token { presented(core, request)? } else { (None, None) };
    if let Some(Presented { token, public_id }) = presented {
        let found = match is_an_access_token(core, &token) {
            true => Box::pin(bearer::authenticate_app(core, &token)).await?,
            false => bearer::authenticate(core, &token, public_id.as_deref(), org)
                .await
                .map_err(Failure::into_fault)?,
        };
        let found = found.ok_or(Denial::InvalidToken)?;
        return Ok(Identified {
            principals: vec![found],
            has_token: true,
            foreign_token: None,
            client: None,
        });
    }
    let mut principals = Vec::new();
    for realm in core.all_realms().filter(|one| core.owns_realm(&one.realm.name)) {
        let sessions = cookies::session_digests(&realm, request);
        let of_rails = || cookies::of_rails(&realm, request);
        principals.extend(Principal::of_browser(&realm, sessions, of_rails, org).await?);
    }
    Ok(Identified { principals, has_token: false, foreign_token, client: None })
}

/// For an endpoint of one realm.
pub async fn principal(core: &Core, request: &HttpRequest) -> Result<Principal, Denial> {
    let mut found = identify(core, request, Rotation::Never, None).await?;
    let principal = found.principals.pop().ok_or_else(|| found.explain(Denial::NoCredentials))?;
    principal.is_expected_by(&[]).then_some(principal).ok_or(Denial::InvalidToken)
}

/// One pass over the names is cheaper than looking for each way to send one.
fn may_have_a_token(core: &Core, request: &HttpRequest) -> bool {
    let carries_one = |name: &HeaderName| {
        matches!(
            name.as_str(),
            "authorization" | "access-token" | "secret" | "secret-id" | "secret_id"
        )
    };
    core.settings.tokens.allow_parameters || request.headers().keys().any(carries_one)
}

struct Presented {
    token: String,
    public_id: Option<String>,
}

/// A token of ours, or else what would be wrong with the one that is there.
fn presented(
    core: &Core,
    request: &HttpRequest,
) -> Result<(Option<Presented>, Option<Denial>), Denial> {
    let headers = |name: &str| {
        let values = request.headers().get_all(name);
        values
            .map(|value| String::from_utf8_lossy(value.as_bytes()).into_owned())
            .collect::<Vec<_>>()
    };
    let query = if core.settings.tokens.allow_parameters { request.query_string() } else { "" };
    let parameters = |name: &str| {
        let pairs = url::form_urlencoded::parse(query.as_bytes());
        pairs.filter(|(key, _)| key == name).map(|(_, value)| value.into_owned()).collect()
    };
    let ids = [headers("secret-id"), headers("secret_id"), parameters("secret_id")].concat();
    let secrets = [headers("secret"), parameters("secret")].concat();
    let bearers: Vec<_> =
        headers(AUTHORIZATION.as_str()).iter().filter_map(|line| after_bearer(line)).collect();

    let presented = match (&bearers[..], &ids[..], &secrets[..]) {
        ([], [], []) => return Ok((None, None)),
        ([token], [], []) if !token.is_empty() && !token.contains(' ') => {
            Ok(Presented { token: token.clone(), public_id: None })
        }
        ([], [id], [token]) if !id.is_empty() && !token.is_empty() => {
            Ok(Presented { token: token.clone(), public_id: Some(id.clone()) })
        }
        _ => Err(Denial::InvalidRequest),
    };
    let is_a_pair = !ids.is_empty() && !secrets.is_empty();
    match is_a_pair
        || bearers
            .iter()
            .chain(&secrets)
            .any(|token| bearer::has_our_format(token) || is_an_access_token(core, token))
    {
        true => Ok((Some(presented?), None)),
        false => Ok((None, Some(presented.err().unwrap_or(Denial::InvalidToken)))),
    }
}

/// For an endpoint that takes nothing else.
pub fn bearer_token(request: &HttpRequest) -> Option<String> {
    after_bearer(request.headers().get(AUTHORIZATION)?.to_str().ok()?)
}

/// Other schemes are someone else's business, such as a proxy's Basic.
fn after_bearer(line: &str) -> Option<String> {
    let (scheme, token) = line.split_once(' ').unwrap_or((line, ""));
    scheme.eq_ignore_ascii_case("bearer").then(|| token.trim().to_owned())
}
