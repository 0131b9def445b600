//! Doorstep's cookies, and reading them from among whatever else is on the domain.

use std::time::Duration;

use actix_web::cookie::{Cookie, SameSite};
use actix_web::http::header::{COOKIE, HeaderValue};
use actix_web::{HttpMessage, HttpRequest, HttpResponse};

use crate::config::DEFAULT_REALM;
use crate::crypto::opaque::SessionToken;
use crate::crypto::opaque::TokenDigest;
use crate::error::Error;

use crate::rules::Core;
use crate::rules::caller::{Key, SignedIn, Ticket};
use crate::rules::imported_sessions;
use crate::rules::rails_cookies::RailsCookies;
use crate::rules::sign_in::access::Grant;
use crate::rules::sign_in::attempt::Attempt;
use crate::store::sign_in::sessions::Session;

const SESSION: &str = "session";
const TICKET: &str = "halfway";
const DEVICE: &str = "device";
/// What browsers allow.
const LONGEST_COOKIE: Duration = Duration::from_secs(400 * 24 * 60 * 60);

/// A browser sends one cookie of a name for each path and domain that has it. A few are worth
/// trying; more are an attempt to make us work.
const MAX_NAMESAKES: usize = 4;

/// The `Cookie` lines as the browser sent them, where the request no longer has them.
pub struct Sent(pub Vec<HeaderValue>);

/// `__Host-` keeps a neighbouring host, or a page over plain HTTP, from planting one.
pub fn name(core: &Core, purpose: &str) -> String {
    name_with("__Host-", core, purpose)
}

/// That of the session cookie which `sessions.cookie_domain` shares with other hosts.
fn shared_name(core: &Core) -> Option<String> {
    core.settings.sessions.cookie_domain.as_ref().map(|_| name_with("__Secure-", core, SESSION))
}

fn name_with(prefix: &str, core: &Core, purpose: &str) -> String {
    let prefix = if core.urls.is_https() { prefix } else { "" };
    let stem = &core.settings.sessions.cookie_name;
    match core.realm.name.as_str() {
        DEFAULT_REALM => [prefix, stem, "_", purpose].concat(),
        realm => [prefix, stem, "_", realm, "_", purpose].concat(),
    }
}

/// Goes by the raw bytes: actix gives up on all cookies if one is odd, and decodes names.
pub fn values(request: &HttpRequest, name: &str) -> Vec<String> {
    let extensions = request.extensions();
    let lines =
        extensions.get::<Sent>().map_or(request.headers().get_all(COOKIE), |sent| sent.0.iter());
    lines
        .flat_map(|line| line.as_bytes().split(|&byte| byte == b';'))
        .filter_map(|pair| pair.trim_ascii().strip_prefix(name.as_bytes())?.strip_prefix(b"="))
        .filter_map(|value| String::from_utf8(value.into()).ok())
        .take(MAX_NAMESAKES)
        .collect()
}

/// One from before `sessions.cookie_domain` was set still counts.
fn session_tokens(core: &Core, request: &HttpRequest) -> Vec<SessionToken> {
    let own = name(core, SESSION);
    let shared = shared_name(core).filter(|shared| *shared != own);
    let values = [own].into_iter().chain(shared).flat_map(|name| values(request, &name));
    values.filter_map(|value| SessionToken::parse(&value)).collect()
}

/// Whether or not it is alive.
pub fn has_session(core: &Core, request: &HttpRequest) -> bool {
    !session_tokens(core, request).is_empty()
}

/// The sessions that the browser may have, in the order to try them.
pub fn session_digests(core: &Core, request: &HttpRequest) -> Vec<TokenDigest> {
    let imported = imported_sessions::named_by(core, |name| values(request, name));
    session_tokens(core, request).iter().map(SessionToken::digest).chain(imported).collect()
}

pub async fn signed_in(core: &Core, request: &HttpRequest) -> Result<Option<SignedIn>, Error> {
    for digest in session_digests(core, request) {
        if let Some(signed_in) = SignedIn::find(core, Key::Cookie(&digest)).await? {
            return Ok(Some(signed_in));
        }
    }
    Ok(None)
}

/// Whether the browser has this session by a cookie of ours, and not by one from another system.
pub fn is_ours(core: &Core, request: &HttpRequest, session: &Session) -> bool {
    session_tokens(core, request).iter().any(|token| token.digest().is(&session.token_digest))
}

pub fn ticket(core: &Core, request: &HttpRequest) -> Option<Ticket> {
    values(request, &name(core, TICKET)).into_iter().next().map(Ticket)
}

/// It ends with the browser, so that whoever opens that next finds no sign-in half done.
pub fn set_ticket(core: &Core, response: &mut HttpResponse, attempt: &Attempt) {
    if let Some(Ticket(ticket)) = &attempt.ticket {
        add(response, &build(core, name(core, TICKET), ticket, None));
    }
}

pub fn clear_ticket(core: &Core, response: &mut HttpResponse) {
    add(response, &build(core, name(core, TICKET), "", Some(Duration::ZERO)));
}

pub fn of_rails(core: &Core, request: &HttpRequest) -> RailsCookies {
    RailsCookies::read(core, |name| values(request, name), has_session(core, request))
}

pub fn device_marks(core: &Core, request: &HttpRequest) -> Vec<String> {
    values(request, &name(core, DEVICE))
}

pub fn set_session(core: &Core, response: &mut HttpResponse, grant: &Grant) {
    write_session(core, response, grant.token.expose(), grant.remember_for);
    add(response, &build(core, name(core, DEVICE), &grant.device_mark, Some(LONGEST_COOKIE)));
}

/// A session that a page's request was given on its way in.
pub struct Swapped(pub Grant);

/// Unless the page has signed the browser in or out since.
pub fn set_swapped(core: &Core, response: &mut HttpResponse, Swapped(grant): &Swapped) {
    let name = session_cookie(core, "", None).name().to_owned();
    if !response.cookies().any(|cookie| cookie.name() == name) {
        set_session(core, response, grant);
    }
}

pub fn clear_session(core: &Core, response: &mut HttpResponse) {
    write_session(core, response, "", Some(Duration::ZERO));
}

/// Hands a session from before `sessions.cookie_domain` was set to the other hosts too. Otherwise
/// they would send its browser to sign in, and the sign-in page would send it straight back.
pub fn share_session(
    core: &Core,
    request: &HttpRequest,
    session: &Session,
    response: &mut HttpResponse,
) {
    let mut tokens = session_tokens(core, request).into_iter();
    let token = tokens.find(|token| token.digest().is(&session.token_digest));
    if let Some(token) = token.filter(|_| shared_name(core).is_some()) {
        let time_left = (session.expires_at - core.now()).to_std().ok();
        write_session(core, response, token.expose(), time_left.filter(|_| session.remembered));
    }
}

fn write_session(core: &Core, response: &mut HttpResponse, value: &str, max_age: Option<Duration>) {
    if shared_name(core).is_some() {
        add(response, &build(core, name(core, SESSION), "", Some(Duration::ZERO)));
    }
    add(response, &session_cookie(core, value, max_age));
}

pub fn session_cookie(core: &Core, value: &str, max_age: Option<Duration>) -> Cookie<'static> {
    let mut cookie =
        build(core, shared_name(core).unwrap_or_else(|| name(core, SESSION)), value, max_age);
    if let Some(domain) = &core.settings.sessions.cookie_domain {
        cookie.set_domain(domain.clone());
    }
    cookie
}

fn build(core: &Core, name: String, value: &str, max_age: Option<Duration>) -> Cookie<'static> {
    let mut cookie = Cookie::build(name, value.to_owned())
        .path("/")
        .http_only(true)
        .secure(core.urls.is_https())
        // Not Strict: the click on an e-mailed link comes from another site.
        .same_site(SameSite::Lax)
        .finish();
    cookie.set_max_age(max_age.and_then(|age| age.try_into().ok()));
    cookie
}

fn add(response: &mut HttpResponse, cookie: &Cookie<'_>) {
    response.add_cookie(cookie).expect("the name and the value are letters and digits");
}
