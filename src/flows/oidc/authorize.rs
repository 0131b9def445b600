//! Takes a browser from an app's request to its code.

use std::time::Duration;

use super::authorization_request::{Request, WayBack};
use super::parameters::{Parameters, invalid_request};
use super::register;
use crate::config::urls::paths;
use crate::error::refusal::Refusal;
use crate::error::{Error, Failure, Outcome};
use crate::rules::Core;
use crate::rules::caller::{Caller, SignedIn};
use crate::rules::oidc::access::{self, Recipient};
use crate::rules::oidc::apps::{self, App, Source};
use crate::rules::oidc::tokens::Kind;
use crate::rules::oidc::{claims, redirect_uri};
use crate::rules::orgs;
use crate::rules::return_to::ReturnTo;
use crate::rules::sign_in::policy;
use crate::store::oidc::consents;
use crate::store::oidc::grants::{self, AppToken};

const CODE_LIFETIME: Duration = Duration::from_secs(60);
const LOGIN_REQUIRED: Refusal = Refusal::OAuth("login_required", "The user has to sign in.");
const UNKNOWN_APP: Refusal = invalid_request("client_id is not registered.");
const UNKNOWN_URI: Refusal = invalid_request("redirect_uri is not registered for this client.");

pub enum Step {
    SignIn,
    SignUp,
    /// Whether to continue with the account that is signed in.
    SelectAccount,
    /// Setup, the terms or a required factor.
    Finish,
    /// With the name of the organisation that the app asks for.
    Consent(Option<String>),
}

/// The button that the user has pressed, on the consent page or when asked to select an account.
#[derive(Clone, Copy)]
pub enum Answer {
    Allow,
    Deny,
    ThisAccount,
    AnotherAccount,
}

/// What an app's request means for the pages that sign in.
#[derive(Default)]
pub struct Expectation {
    /// `None` if the user is not on the way to an app.
    pub needs_sign_in: Option<bool>,
    pub login_hint: Option<String>,
}

pub enum Next {
    /// With a code or an error.
    BackToApp(String),
    Ask(Step, Box<(App, Request)>),
}

/// A refusal is for a page: the request names no place that the browser may be sent to.
pub async fn begin(core: &Core, caller: &Caller, sent: &Parameters) -> Outcome<Next> {
    let id = sent.get("client_id").ok_or(UNKNOWN_APP)?;
    register::fetch_if_named_by_url(core, caller, id).await?;
    let app = apps::look_up(core, id).await?.ok_or(UNKNOWN_APP)?;
    let uri =
        sent.get("redirect_uri").filter(|uri| redirect_uri::is_among(&app.redirect_uris, uri));
    let back =
        WayBack { uri: uri.ok_or(UNKNOWN_URI)?.into(), state: sent.get("state").map(Into::into) };
    match Request::read(core, caller, &app, back.clone(), sent).await {
        Ok(request) => proceed(core, caller, app, request, None).await,
        Err(failure) => send_back(core, caller, &app, &back, failure, None).await,
    }
}

/// Reads the request that `target` leads back to. It is asked at each visit, so a page that is
/// opened again after the sign-in does not ask for a second one.
pub async fn expectation(
    core: &Core,
    caller: &Caller,
    target: Option<ReturnTo>,
) -> Result<Expectation, Error> {
    let start = format!("{}?", core.urls.path(paths::CONSENT));
    let Some(query) = target.as_ref().and_then(|target| target.as_str().strip_prefix(&start))
    else {
        return Ok(Expectation::default());
    };
    let sent = Parameters::parse(query.as_bytes());
    match Request::revive(core, sent.get("request").unwrap_or_default()).await {
        Ok(request) => Ok(Expectation {
            needs_sign_in: Some(request.accepted_session(caller).is_none()),
            login_hint: request.login_hint,
        }),
        // The consent page says that it has lapsed.
        Err(Failure::Refused(_)) => Ok(Expectation::default()),
        Err(Failure::Fault(fault)) => Err(fault),
    }
}

pub async fn resume(
    core: &Core,
    caller: &Caller,
    kept: &str,
    answer: Option<Answer>,
) -> Outcome<Next> {
    let mut request = Request::revive(core, kept).await?;
    let app = apps::look_up(core, &request.app).await?.ok_or(UNKNOWN_APP)?;
    if !redirect_uri::is_among(&app.redirect_uris, &request.back.uri) {
        return Err(UNKNOWN_URI.into());
    }
    let mut allows = None;
    match answer {
        Some(Answer::Allow) => allows = Some(true),
        Some(Answer::Deny) => allows = Some(false),
        Some(Answer::ThisAccount) => request.offered_session = None,
        Some(Answer::AnotherAccount) => request.ask_for_another_account(core, caller),
        None => {}
    }
    proceed(core, caller, app, request, allows).await
}

async fn proceed(
    core: &Core,
    caller: &Caller,
    app: App,
    request: Request,
    allows: Option<bool>,
) -> Outcome<Next> {
    let refusal = match step_before_the_code(core, caller, &app, &request, allows).await {
        Ok(None) => match issue_code(core, caller, &app, &request).await {
            Ok(code) => return Ok(Next::BackToApp(request.back.with(core, &[("code", &code)]))),
            Err(failure) => failure,
        },
        Ok(Some(step)) if !request.prompt.none => {
            return Ok(Next::Ask(step, (app, request).into()));
        }
        Ok(Some(Step::SignIn | Step::SignUp | Step::SelectAccount)) => LOGIN_REQUIRED.into(),
        Ok(Some(Step::Finish)) => {
            Refusal::OAuth("interaction_required", "The user has to finish setting up.").into()
        }
        Ok(Some(Step::Consent(_))) => {
            Refusal::OAuth("consent_required", "The user has to allow this.").into()
        }
        Err(failure) => failure,
    };
    send_back(core, caller, &app, &request.back, refusal, allows).await
}

async fn step_before_the_code(
    core: &Core,
    caller: &Caller,
    app: &App,
    request: &Request,
    allows: Option<bool>,
) -> Outcome<Option<Step>> {
    if allows == Some(false) {
        return Err(Refusal::OAuth("access_denied", "The user has said no.").into());
    }
    let Some(SignedIn { account, session }) = request.accepted_session(caller) else {
        return Ok(Some(if request.prompt.create { Step::SignUp } else { Step::SignIn }));
    };
    if request.subject.iter().any(|wanted| *wanted != claims::subject(account)) {
        return Err(LOGIN_REQUIRED.into());
    }
    if request.offered_session == Some(session.id) {
        return Ok(Some(Step::SelectAccount));
    }
    if policy::next_step_of(core, account) != policy::Step::Done {
        return Ok(Some(Step::Finish));
    }
    if !app.is_for(core, account) {
        return Err(Refusal::AppNotForYou.into());
    }
    if allows == Some(true) || (app.trusted && !request.prompt.consent) {
        return Ok(None);
    }
    if let Some(org) = &request.access.org {
        let membership = orgs::require_membership(core, account.id, org).await?;
        return Ok(Some(Step::Consent(Some(membership.org.name))));
    }
    // An earlier yes says nothing if another program could be asking under the same name.
    let is_the_same_app = app.source != Source::Itself
        && !(app.is_public() && redirect_uri::is_claimable(&request.back.uri));
    let consent = consents::find(&mut *core.db.connection().await?, account.id, &app.id).await?;
    let is_allowed = consent.is_some_and(|consent| request.access.is_within(app, &consent));
    Ok((request.prompt.consent || !is_the_same_app || !is_allowed).then_some(Step::Consent(None)))
}

async fn issue_code(core: &Core, caller: &Caller, app: &App, request: &Request) -> Outcome<String> {
    core.transact(async |conn| {
        let grant =
            access::grant(core, conn, caller, app, &request.access, Recipient::ThisBrowser).await?;
        let code = Kind::Code.generate();
        let row = AppToken {
            redirect_uri: Some(request.back.uri.clone()),
            challenge: request.challenge.clone(),
            nonce: request.nonce.clone(),
            ..Kind::Code.row(core, &code, &grant, core.after(CODE_LIFETIME))
        };
        grants::add_tokens(conn, &[row]).await?;
        Ok(code)
    })
    .await
}

/// Anyone can register an app, and could use a request that fails as a link through us to their site.
async fn is_safe_to_go_to(core: &Core, caller: &Caller, app: &App) -> Outcome<bool> {
    if app.source != Source::Itself {
        return Ok(true);
    }
    let Some(SignedIn { account, .. }) = &caller.signed_in else {
        return Ok(false);
    };
    Ok(consents::find(&mut *core.db.connection().await?, account.id, &app.id).await?.is_some())
}

async fn send_back(
    core: &Core,
    caller: &Caller,
    app: &App,
    back: &WayBack,
    failure: Failure,
    allows: Option<bool>,
) -> Outcome<Next> {
    if allows.is_none() && !is_safe_to_go_to(core, caller, app).await? {
        return Err(failure);
    }
    let (error, description) = match &failure {
        Failure::Refused(why) => match why[0] {
            Refusal::OAuth(error, description) => (error, description),
            Refusal::AppNotForYou => {
                ("access_denied", "The user lacks the role that this app needs.")
            }
            Refusal::NoSuchOrg => ("access_denied", "The user is not in that organisation."),
            Refusal::SignedOut => ("login_required", "The user has signed out."),
            _ => return Err(failure),
        },
        Failure::Fault(_) => return Err(failure),
    };
    Ok(Next::BackToApp(back.with(core, &[("error", error), ("error_description", description)])))
}
