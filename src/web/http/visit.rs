//! One request for a page: who makes it, and the usual ways to answer.

use std::pin::Pin;
use std::time::Duration;

use actix_web::http::Method;
use actix_web::{FromRequest, HttpMessage, HttpRequest, HttpResponse, dev};

use super::early_reply::{EarlyReply, Problem};
use super::form::Form;
use super::language::{self, Chosen};
use super::page::Page;
use super::visit_cookie::{Draft, VisitCookie};
use super::{client, cookies, core_of, path_keeping, query_value, see_other};
use crate::config::urls::paths;
use crate::error::refusal::Refusal;
use crate::error::{Error, Failure};
use crate::flows::sign_in::devise_cookies;
use crate::rules::caller::{Caller, Channel, SignedIn};
use crate::rules::passwords::reauthentication;
use crate::rules::return_to::ReturnTo;
use crate::rules::sign_in::access::Grant;
use crate::rules::sign_in::attempt::Attempt;
use crate::rules::sign_in::policy::{self, Step};
use crate::rules::{Core, long_values};
use crate::store::accounts::Account;

/// For a browser to be sent to the app, and from there back to sign in.
const ROUND_TRIP: Duration = Duration::from_secs(15);

/// Stands for a long `return_to`, which does not fit into the headers beside the cookie's copy.
pub const SHORTENED_RETURN_TO: &str = "to";

pub struct Visit {
    pub core: Core,
    pub caller: Caller,
    pub cookie: VisitCookie,
    pub request: HttpRequest,
}

impl FromRequest for Visit {
    type Error = EarlyReply;
    type Future = Pin<Box<dyn Future<Output = Result<Self, EarlyReply>>>>;

    fn from_request(request: &HttpRequest, _: &mut dev::Payload) -> Self::Future {
        let request = request.clone();
        Box::pin(async move {
            let core = core_of(&request);
            let mut caller = client::browser(&core, &request).await?;
            let has_our_cookie = caller
                .signed_in
                .as_ref()
                .is_some_and(|own| cookies::is_ours(&core, &request, &own.session));
            if !has_our_cookie && let Some(grant) = devise_cookies::swap(&core, &caller).await? {
                caller.signed_in = Some(grant.signed_in());
                request.extensions_mut().insert(cookies::Swapped(grant));
            }
            let account = caller.signed_in.as_ref().map(|signed_in| &signed_in.account);
            let of_the_app = language::of_the_app(&core, &request);
            let chosen = account.and_then(|own| own.language.as_deref()).or(of_the_app.as_deref());
            let core = language::choose(&core, &request, chosen);
            request.extensions_mut().insert(Chosen(core.clone()));
            Ok(Self { core, caller, cookie: VisitCookie::of(&request), request })
        })
    }
}

impl Visit {
    /// For a page that signs in a client of the token API. Who the browser is signed in as has no
    /// bearing on that, and stays as it is.
    pub fn for_a_client(self) -> Self {
        Self { caller: Caller { channel: Channel::Client, signed_in: None, ..self.caller }, ..self }
    }

    pub fn account(&self) -> Option<&Account> {
        self.caller.signed_in.as_ref().map(|signed_in| &signed_in.account)
    }

    pub async fn attempt(&self) -> Result<Attempt, Error> {
        Attempt::of(&self.core, &self.caller, &self.cookie.read().earlier_attempt).await
    }

    /// For the page of a step. It leads where the attempt does, unless its URL says otherwise.
    pub async fn resume_attempt(&self) -> Result<Attempt, Error> {
        let attempt = self.attempt().await?;
        let named = match query_value(self.request.query_string(), SHORTENED_RETURN_TO) {
            Some(short) => long_values::expand(&self.core, short).await?,
            None => None,
        };
        let destination = named.or(attempt.progress.destination.clone());
        if let Some(target) = destination.and_then(|target| ReturnTo::parse(&self.core, &target)) {
            self.keep_return_to(Some(&target));
        }
        Ok(attempt)
    }

    /// The path of the page that this request belongs to.
    fn page_path(&self) -> &str {
        let path = self.request.path();
        let is_an_action = paths::ACTIONS.iter().any(|action| self.core.urls.path(action) == path);
        path.rsplit_once('/').filter(|_| is_an_action).map_or(path, |(page, _)| page)
    }

    fn here(&self) -> String {
        match self.request.query_string() {
            "" => self.page_path().into(),
            query => format!("{}?{query}", self.page_path()),
        }
    }

    /// Without its query, if that is too long.
    fn way_back(&self) -> Option<ReturnTo> {
        ReturnTo::parse(&self.core, &self.here())
            .or_else(|| ReturnTo::parse(&self.core, self.page_path()))
    }

    /// It waits until its user is back, and has signed in again.
    fn take_draft(&self) -> Option<Draft> {
        let own = self.caller.signed_in.as_ref()?;
        reauthentication::require_recent(&self.core, own).ok()?;
        let is_for_here = |draft: &mut Draft| {
            draft.account_id == own.account.id && draft.path == self.page_path()
        };
        self.cookie.update(|state| state.draft.take_if(is_for_here))
    }

    pub fn page(&self) -> Page<'_> {
        let (csrf, flash, signed_in_at) = self
            .cookie
            .update(|state| (state.csrf(), state.flash.take(), state.signed_in_at.take()));
        let remainders = self.cookie.update(|state| std::mem::take(&mut state.remainders));
        let has_lost_its_cookie = signed_in_at
            .is_some_and(|time| self.core.now() < time + ROUND_TRIP)
            && !cookies::has_session(&self.core, &self.request);
        Page {
            account: self.account(),
            csrf,
            destination: self.peek_return_to(),
            here: self.here(),
            answers_a_form: self.request.method() == Method::POST,
            fields: self.take_draft().into_iter().flat_map(|draft| draft.fields).collect(),
            flash: flash.map(|id| self.core.words.get(&id)),
            remainders,
            has_lost_its_cookie,
            ..Page::bare(&self.core)
        }
    }

    /// The page with the form as it was sent and the reasons why it was refused.
    pub fn refused(&self, form: &Form, failure: Failure) -> Result<Page<'_>, EarlyReply> {
        let refusals = self.refusals_in(failure)?;
        if refusals == [Refusal::DoneAlready] {
            return Ok(Page { flash: Some(self.core.words.refusal(&refusals[0])), ..self.page() });
        }
        if let Some(account) = self.account().filter(|_| refusals.contains(&Refusal::NotRecent)) {
            let (path, fields) = (self.page_path().into(), form.unchecked().harmless().collect());
            self.cookie
                .update(|state| state.draft = Some(Draft { account_id: account.id, path, fields }));
        }
        Ok(Page { fields: form.unchecked().clone(), refusals, ..self.page() })
    }

    /// Ends the request on whatever no form can show.
    pub fn refusals_in(&self, failure: Failure) -> Result<Vec<Refusal>, EarlyReply> {
        let refusals = match failure {
            Failure::Fault(fault) => return Err(fault.into()),
            Failure::Refused(refusals) => refusals,
        };
        let early_reply = refusals.iter().find_map(|refusal| match *refusal {
            Refusal::TooManyRequests { wait } => Some(Problem::TOO_MANY.retry_in(wait).into()),

            Refusal::Busy => Some(Problem::UNAVAILABLE.into()),
            Refusal::SignedOut => Some(EarlyReply::Redirect(self.core.urls.path(paths::SIGNIN))),
            _ => None,
        });
        early_reply.map_or(Ok(refusals), Err)
    }

    /// For a refusal that comes before there is a form to show it in.
    pub fn early_reply_for(&self, failure: impl Into<Failure>) -> EarlyReply {
        match self.refusals_in(failure.into()) {
            Ok(refusals) => EarlyReply::refused(&self.core, &refusals[0]),
            Err(early_reply) => early_reply,
        }
    }

    /// Sends a visitor through whichever steps of a sign-in are left, and then back here.
    pub fn require_signed_in(&self) -> Result<&SignedIn, EarlyReply> {
        let signed_in = self.require_session()?;
        match policy::next_step_of(&self.core, &signed_in.account) {
            Step::Done => Ok(signed_in),
            step => Err(EarlyReply::Redirect(self.path_of(step, self.way_back()))),
        }
    }

    /// For a user who would rather take their data and leave than accept terms.
    pub fn require_signed_in_to_leave(&self) -> Result<&SignedIn, EarlyReply> {
        self.caller.require_signed_in(&self.core).or_else(|_| self.require_signed_in())
    }

    /// For the pages of those steps.
    pub fn require_session(&self) -> Result<&SignedIn, EarlyReply> {
        let to_sign_in = |_| EarlyReply::Redirect(self.path_of(Step::Identify, self.way_back()));
        self.caller.require_session().map_err(to_sign_in)
    }

    pub fn redirect(&self, path: &str) -> HttpResponse {
        see_other(&self.core.urls.path(path))
    }

    pub fn redirect_saying(&self, path: &str, flash: &str) -> HttpResponse {
        self.flash(flash);
        self.redirect(path)
    }

    pub fn flash(&self, id: &str) {
        self.cookie.update(|state| state.flash = Some(id.into()));
    }

    /// Where to go in the end. One named in the query replaces the one that was kept, and is kept
    /// while the user moves between the ways of signing in.
    pub fn return_to(&self) -> Option<ReturnTo> {
        let target = self.peek_return_to();
        self.keep_return_to(target.as_ref());
        target
    }

    fn peek_return_to(&self) -> Option<ReturnTo> {
        let kept = || ReturnTo::parse(&self.core, &self.cookie.read().return_to?);
        self.named_return_to().unwrap_or_else(kept)
    }

    /// `Some(None)` if the query names a target that does not count.
    pub fn named_return_to(&self) -> Option<Option<ReturnTo>> {
        let named = query_value(self.request.query_string(), "return_to")?;
        Some(ReturnTo::parse(&self.core, &named))
    }

    /// The action of a form that leads in. It names the target, so each tab keeps its own.
    pub fn entrance(&self, path: &str) -> String {
        self.path_keeping(path, self.return_to())
    }

    pub fn path_keeping(&self, path: &str, target: Option<ReturnTo>) -> String {
        path_keeping(&self.core, path, target.as_ref())
    }

    pub fn keep_return_to(&self, target: Option<&ReturnTo>) {
        self.cookie.update(|state| state.return_to = target.map(|target| target.as_str().into()));
    }

    /// Where a step is shown. `target` comes after the last one.
    pub fn path_of(&self, step: Step, target: Option<ReturnTo>) -> String {
        let path = match step {
            Step::Identify => return self.path_keeping(paths::SIGNIN, target),
            Step::AskAddress => paths::CONNECT_EMAIL,
            Step::AwaitCode => paths::MAIL_SENT,
            Step::SecondFactor => paths::FACTOR,
            Step::Setup => paths::SETUP,
            Step::EnrolFactor => paths::TOTP,
            Step::Done => return self.last_stop(target),
        };
        self.keep_return_to(target.as_ref());
        self.core.urls.path(path)
    }

    pub fn next_stop(&self, account: &Account, target: Option<ReturnTo>) -> String {
        self.path_of(policy::next_step_of(&self.core, account), target)
    }

    pub fn last_stop(&self, target: Option<ReturnTo>) -> String {
        self.keep_return_to(None);
        target.map_or_else(|| self.core.home(), |target| target.as_str().into())
    }

    pub fn onward(&self, account: &Account, target: Option<ReturnTo>) -> HttpResponse {
        see_other(&self.next_stop(account, target))
    }

    /// For a step of signing in that has nothing left to do. A browser that is signed in goes on.
    pub fn onward_or(&self, otherwise: impl Into<EarlyReply>) -> EarlyReply {
        match &self.caller.signed_in {
            Some(SignedIn { account, .. }) => {
                EarlyReply::Redirect(self.next_stop(account, self.return_to()))
            }
            None => otherwise.into(),
        }
    }

    /// Hands the browser its new session, and sends it onward.
    pub fn sign_in(&self, grant: &Grant) -> HttpResponse {
        let target = grant.return_to.clone().or_else(|| self.return_to());
        self.with_session(grant, || self.onward(&grant.account, target))
    }

    pub fn with_session(
        &self,
        grant: &Grant,
        respond: impl FnOnce() -> HttpResponse,
    ) -> HttpResponse {
        self.cookie.update(|state| {
            state.start_signed_in();
            state.signed_in_at = Some(self.core.now());
        });
        let mut response = respond();
        cookies::set_session(&self.core, &mut response, grant);
        if self.caller.ticket.is_some() {
            cookies::clear_ticket(&self.core, &mut response);
        }
        response
    }
}
