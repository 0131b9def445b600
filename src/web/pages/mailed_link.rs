//! What every link with a token goes through before its own page is shown.

use actix_web::guard::{self, GuardContext};
use actix_web::{HttpRequest, HttpResponse, Resource, web};

use crate::config::urls::paths;
use crate::error::Failure;
use crate::error::refusal::Refusal;
use crate::flows::sign_in::magic_link::asking_mark;
use crate::rules::mail::links::{LiveLink, PastLink, Purpose};
use crate::rules::return_to::ReturnTo;
use crate::web::http::early_reply::{Details, EarlyReply, Problem};
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::http::visit_cookie::{TAB, VisitCookie};
use crate::web::http::{Reply, core_of, language, query_value, see_other};

/// Longer than any token of ours, and short enough for the cookie.
const MAX_TOKEN: usize = 2300;

/// Lets this page be opened with a token. Add its own routes afterwards.
pub fn route(page: Resource) -> Resource {
    page.route(web::route().guard(guard::fn_guard(has_token)).to(open))
}

pub fn has_token(context: &GuardContext<'_>) -> bool {
    token_in(context.head().uri.query().unwrap_or("")).is_some()
}

/// Looks past what mail programs do to a link: parameters added with `&`, `&amp;` or a second `?`,
/// an escaped `=`, line breaks, punctuation at the end, and upper case.
pub fn token_in(query: &str) -> Option<String> {
    let query = query.to_ascii_lowercase().replace("&amp;", "&").replace('?', "&");
    let value = query_value(&query.replace("token%3d", "token="), "token")?;
    let characters = value.chars().filter(|c| !c.is_whitespace());
    Some(characters.take_while(char::is_ascii_alphanumeric).take(MAX_TOKEN).collect())
}

/// Moves the token from the URL into the cookie. It does nothing else, so it cannot fail into an
/// error page at a URL that holds a token.
pub async fn open(request: HttpRequest) -> HttpResponse {
    let token = token_in(request.query_string()).unwrap_or_default();
    let tab = VisitCookie::of(&request).update(|state| state.keep_link(token));
    // Keeps the language that the link names, which the next URL does not.
    language::of_the_app(&core_of(&request), &request);
    see_other(&url_of_tab(&request, &tab))
}

/// The path is one that matched a route, so it cannot name another site.
fn url_of_tab(request: &HttpRequest, tab: &str) -> String {
    format!("{}?{TAB}={tab}", request.path())
}

/// Even the 404 page is not shown at a URL that holds a token. An escaped `?`, or a slash at the
/// end of the path, is mended.
pub async fn not_found(request: HttpRequest) -> Reply {
    let (path, query) = match request.path().to_ascii_lowercase().find("%3f") {
        Some(at) => (&request.path()[..at], &request.path()[at + 3..]),
        None => (request.path(), request.query_string()),
    };
    let (core, mended) = (core_of(&request), path.trim_end_matches('/'));
    let query = match (token_in(query), mended != request.path()) {
        (Some(token), true) => format!("?token={token}"),
        (Some(_), false) => String::new(),
        // A browser would put the slash of the root back, again and again.
        (None, true) if query.is_empty() && !mended.is_empty() => String::new(),
        (None, _) => return Err(Problem::NOT_FOUND.into()),
    };
    Ok(see_other(&format!("{}{mended}{query}", core.urls.origin())))
}

/// Whether the query is one that [`open`] redirects to.
pub fn is_named_in(query: &str) -> bool {
    query_value(query, TAB).is_some()
}

pub struct KeptToken {
    pub token: String,
    /// The URL of this page, for its form and for coming back to.
    pub here: String,
    /// By this browser.
    pub was_used: bool,
}

impl KeptToken {
    pub fn find(visit: &Visit) -> Option<Self> {
        let tab = query_value(visit.request.query_string(), TAB)?;
        let state = visit.cookie.read();
        let (token, was_used) = (state.link(&tab)?.to_owned(), state.is_done(&tab));
        Some(Self { token, here: url_of_tab(&visit.request, &tab), was_used })
    }

    /// What to say if it no longer works.
    pub fn problem(&self, dead: Problem) -> Problem {
        if self.was_used { Problem::DONE_ALREADY } else { dead }
    }
}

/// For the failure of looking at a link.
pub fn dead(problem: Problem) -> impl FnOnce(Failure) -> EarlyReply {
    move |failure| match failure {
        Failure::Refused(_) => problem.into(),
        Failure::Fault(fault) => fault.into(),
    }
}

/// Like [`Visit::refused`], for a link that may have died since it was looked at.
pub fn refused<'a>(
    visit: &'a Visit,
    form: &Form,
    failure: Failure,
    dead: Problem,
) -> Result<Page<'a>, EarlyReply> {
    match failure {
        Failure::Refused(why) if why.contains(&Refusal::DeadLink) => Err(dead.into()),
        failure => visit.refused(form, failure),
    }
}

/// A mailed link about an account.
pub struct OpenedLink {
    pub link: LiveLink,
    pub here: String,
    /// Using the link would sign this browser out of another account.
    pub switches_account: bool,
}

impl OpenedLink {
    pub async fn find(visit: &Visit) -> Result<Self, EarlyReply> {
        let purpose = purpose_of(visit);
        let kept = KeptToken::find(visit).ok_or(offer_new(Problem::LOST_LINK, purpose))?;
        let mut link = match LiveLink::inspect(&visit.core, purpose, &kept.token).await {
            Ok(link) => link,
            Err(Failure::Refused(_)) => return Err(after_its_life(visit, purpose, &kept).await?),
            Err(Failure::Fault(fault)) => return Err(fault.into()),
        };
        link.return_to = within_reach(visit, link.return_to);
        let switches_account = visit.caller.is_someone_else(&link.account);
        Ok(Self { link, here: kept.here, switches_account })
    }

    pub fn refused<'a>(
        &self,
        visit: &'a Visit,
        form: &Form,
        failure: Failure,
    ) -> Result<Page<'a>, EarlyReply> {
        refused(visit, form, failure, offer_new(Problem::DEAD_LINK, self.link.purpose))
    }
}

/// An app keeps the state of its request in the browser that it sent here, and would answer any
/// other with an error.
fn within_reach(visit: &Visit, target: Option<ReturnTo>) -> Option<ReturnTo> {
    let (urls, state, target) = (&visit.core.urls, visit.cookie.read(), target?);
    let began_here = state.marks.contains(&asking_mark(target.as_str()))
        || state.return_to.as_deref() == Some(target.as_str());
    match began_here || !target.as_str().starts_with(&urls.path_with(paths::CONSENT, "request", ""))
    {
        true => Some(target),
        false => ReturnTo::parse(&visit.core, &urls.path(paths::BEGUN_ELSEWHERE)),
    }
}

pub fn purpose_of(visit: &Visit) -> Purpose {
    *visit.request.app_data().expect("the route of a link registers its purpose")
}

/// A link that has nothing left to do for this browser leads on, though it opens nothing.
async fn after_its_life(
    visit: &Visit,
    purpose: Purpose,
    kept: &KeptToken,
) -> Result<EarlyReply, EarlyReply> {
    let dead = offer_new(Problem::DEAD_LINK, purpose);
    let Some(PastLink { account_id, return_to, .. }) =
        PastLink::read(&visit.core, purpose, &kept.token).await?
    else {
        return Ok(dead.into());
    };
    let return_to = within_reach(visit, return_to);
    let own =
        visit.caller.signed_in.as_ref().filter(|signed_in| signed_in.account.id == account_id);
    Ok(match own {
        Some(own) if kept.was_used || purpose.only_signs_in() => {
            EarlyReply::Redirect(visit.next_stop(&own.account, return_to))
        }
        _ if kept.was_used && !purpose.only_signs_in() => Problem::DONE_ALREADY.into(),
        _ => dead.with(Details { text: None, return_to }),
    })
}

fn offer_new(problem: Problem, purpose: Purpose) -> Problem {
    let form = match purpose {
        Purpose::Confirm | Purpose::DeviseConfirm | Purpose::Invite => paths::CONFIRM_RESEND,
        Purpose::SignIn => paths::SIGNIN_LINK,
        Purpose::Reset => paths::PASSWORD_FORGOT,
        Purpose::EmailChange => paths::EMAIL,
        Purpose::Connect | Purpose::DeviseUnlock => paths::SIGNIN,
        // Only the app can ask for another.
        Purpose::ClientConfirm | Purpose::ClientReset | Purpose::Unlock => return problem,
    };
    problem.offering("get-new-link", form)
}
