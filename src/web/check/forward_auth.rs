//! `/check`: tells an app or a proxy who is signed in. It never sets a cookie or rotates a token.

use actix_web::http::StatusCode;
use actix_web::http::header::{HeaderName, HeaderValue, LOCATION};
use actix_web::web::Data;
use actix_web::{HttpRequest, HttpResponse};

use super::admission;
use super::check_request::CheckRequest;
use super::identify::{Denial, identify};
use crate::error::refusal::Refusal;
use crate::rules::Core;
use crate::rules::check::clients::Rotation;
use crate::rules::check::conditions::orgs_in;
use crate::rules::check::principal::Principal;
use crate::web::http::early_reply::EarlyReply;
use crate::web::http::problem_page;
use crate::web::http::{language, see_other};

/// Stands for a value that is missing. Every header is always
/// sent, since some proxies otherwise pass on the one that the client made up.
const NONE: &str = "-";
const ALL_SCOPES: &str = "*";

static HEADERS: [HeaderName; 11] = [
    HeaderName::from_static("x-auth-id"),
    HeaderName::from_static("x-auth-external-id"),
    HeaderName::from_static("x-auth-realm"),
    HeaderName::from_static("x-auth-email"),
    HeaderName::from_static("x-auth-username"),
    HeaderName::from_static("x-auth-admin"),
    HeaderName::from_static("x-auth-scopes"),
    HeaderName::from_static("x-auth-roles"),
    HeaderName::from_static("x-auth-org"),
    HeaderName::from_static("x-auth-org-id"),
    HeaderName::from_static("x-auth-org-roles"),
];

pub async fn check(core: Data<Core>, request: HttpRequest) -> HttpResponse {
    let core = &core.across_realms();
    let check = CheckRequest::read(core, &request);
    for name in check.conditions.iter().filter_map(|condition| condition.misspelling(core)) {
        tracing::warn!("`/check` is asked for {name}");
    }
    if check.has_a_disguised_header() {
        return Denial::Forbidden.respond();
    }
    if check.is_an_admitted_preflight() {
        return admit([NONE; _]);
    }
    let org = orgs_in(&check.conditions).next();
    let mut identified = match identify(core, &request, Rotation::Never, org).await {
        Ok(identified) => identified,
        Err(denial) => return refuse(&denial),
    };
    if check.insists_on_setup {
        match Box::pin(Principal::only_those_set_up(core, identified.principals)).await {
            Ok(principals) => identified.principals = principals,
            Err(fault) => return refuse(&fault.into()),
        }
    }
    let (principals, conditions) = (&identified.principals, &check.conditions);
    if let Err(denial) = admission::prepare(core, principals, conditions).await {
        return refuse(&denial);
    }
    match admission::admit(core, principals, conditions) {
        Ok(principal) => describe(core, principal),
        Err(_) if check.is_optional && admission::is_nobody(core, principals, conditions) => {
            admit([NONE; _])
        }
        Err(denial) if identified.is_browsing(&request) => {
            refuse_browser(core, &request, principals, &check, &denial)
        }
        Err(denial) => refuse(&identified.explain(denial)),
    }
}

fn list(names: &[String]) -> String {
    if names.is_empty() { NONE.into() } else { names.join(" ") }
}

fn describe(core: &Core, principal: &Principal) -> HttpResponse {
    let (Principal { account, scopes, .. }, member) = (principal, principal.org_membership());
    admit([
        &account.public_id.to_string(),
        account.external_id.as_deref().unwrap_or(NONE),
        &account.realm,
        &account.email,
        account.username.as_deref().unwrap_or(NONE),
        if account.admin { "true" } else { "false" },
        &scopes.as_ref().map_or(ALL_SCOPES.into(), |scopes| scopes.join(" ")),
        &list(&core.settings.roles.among(&account.attributes.roles)),
        member.as_ref().map_or(NONE, |member| &member.org.slug),
        &member.as_ref().map_or(NONE.into(), |member| member.org.id.to_string()),
        &list(&core.settings.orgs.roles.among(member.as_ref().map_or(&[], |member| &member.roles))),
    ])
}

fn admit(values: [&str; 11]) -> HttpResponse {
    let mut response = HttpResponse::Ok();
    for (name, value) in HEADERS.iter().cloned().zip(values) {
        match value {
            NONE => response.insert_header((name, HeaderValue::from_static(NONE))),
            _ => response.insert_header((name, value)),
        };
    }
    response.finish()
}

/// nginx turns a 400 from here into a 500.
fn refuse(denial: &Denial) -> HttpResponse {
    let mut response = denial.respond();
    if response.status() == StatusCode::BAD_REQUEST {
        *response.status_mut() = StatusCode::UNAUTHORIZED;
    }
    response
}

fn refuse_browser(
    core: &Core,
    request: &HttpRequest,
    principals: &[Principal],
    check: &CheckRequest,
    denial: &Denial,
) -> HttpResponse {
    let wanted = check.original_url(core);
    let way_in = admission::way_in(core, principals, &check.conditions, wanted.as_deref());
    match way_in {
        Some(url) if check.redirects => see_other(&url),
        None if check.redirects => {
            let core = language::choose(
                core,
                request,
                principals.first().and_then(|who| who.account.language.as_deref()),
            );
            problem_page::page_for(&core, &EarlyReply::refused(&core, &Refusal::NotAllowed))
        }
        _ => {
            // nginx cannot build this URL by itself, having no way to escape one.
            let mut response = refuse(denial);
            if let Some(url) = way_in.and_then(|url| HeaderValue::try_from(url).ok()) {
                response.headers_mut().insert(LOCATION, url);
            }
            response
        }
    }
}
