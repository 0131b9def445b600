//! Who a request to a host app's own route is from. It is looked up once, when first asked.

use std::cell::RefCell;

use actix_web::http::Method;
use actix_web::{HttpRequest, HttpResponse};
use tokio::sync::OnceCell;

use super::identify::{Denial, Identified, identify, is_browsing};
use super::{admission, client_headers};
use crate::crypto::opaque::SessionToken;
use crate::error::refusal::Refusal;
use crate::rules::Core;
use crate::rules::caller::SignedIn;
use crate::rules::check::clients::Rotation;
use crate::rules::check::conditions::Condition;
use crate::rules::check::conditions::orgs_in;
use crate::rules::check::principal::Principal;
use crate::web::http::early_reply::EarlyReply;
use crate::web::http::problem_page;
use crate::web::http::{language, see_other};

pub struct HostRequest {
    core: Core,
    answer: OnceCell<Result<Identified, Denial>>,
    /// What the guards so far have asked for, which picks among several realms' accounts.
    met: RefCell<Vec<Condition>>,
    /// What the response is to hand a client of the token API.
    client: RefCell<Option<(SignedIn, SessionToken)>>,
}

impl HostRequest {
    pub fn new(core: &Core) -> Self {
        let (answer, met, client) = Default::default();
        Self { core: core.across_realms(), answer, met, client }
    }

    pub async fn identified(&self, request: &HttpRequest) -> Result<&Identified, HttpResponse> {
        self.identified_for(request, &[]).await
    }

    async fn identified_for(
        &self,
        request: &HttpRequest,
        conditions: &[Condition],
    ) -> Result<&Identified, HttpResponse> {
        let org = orgs_in(conditions).next();
        let look_up = async || {
            let mut identified =
                identify(&self.core, request, Rotation::OutsideWindow, org).await?;
            self.client.replace(identified.client.take().map(|client| *client));
            Ok(identified)
        };
        self.answer.get_or_init(look_up).await.as_ref().map_err(Denial::respond)
    }

    /// A token that is refused, or a database that is down, is an error and not "nobody".
    pub async fn anyone(&self, request: &HttpRequest) -> Result<Option<&Principal>, HttpResponse> {
        let principals = &self.identified(request).await?.principals;
        Ok(admission::admit(&self.core, principals, &self.met.borrow()).ok())
    }

    pub async fn admit(
        &self,
        request: &HttpRequest,
        conditions: &[Condition],
    ) -> Result<&Principal, HttpResponse> {
        let identified @ Identified { principals, .. } =
            self.identified_for(request, conditions).await?;
        admission::prepare(&self.core, principals, conditions)
            .await
            .map_err(|denial| denial.respond())?;
        // One account has to satisfy all of a route's guards.
        let conditions = [&self.met.borrow(), conditions].concat();
        match admission::admit(&self.core, principals, &conditions) {
            Ok(principal) => {
                self.met.replace(conditions);
                Ok(principal)
            }
            Err(denial) if !identified.is_browsing(request) => {
                Err(identified.explain(denial).respond())
            }
            Err(_) => Err(self.refuse_browser(request, principals, &conditions)),
        }
    }

    fn refuse_browser(
        &self,
        request: &HttpRequest,
        principals: &[Principal],
        conditions: &[Condition],
    ) -> HttpResponse {
        let is_repeatable = matches!(*request.method(), Method::GET | Method::HEAD);
        let here = request.uri().path_and_query().filter(|_| is_repeatable);
        match admission::way_in(&self.core, principals, conditions, here.map(|here| here.as_str()))
        {
            Some(url) => see_other(&url),
            None => self.forbidden_page(request, principals.first()),
        }
    }

    fn forbidden_page(&self, request: &HttpRequest, who: Option<&Principal>) -> HttpResponse {
        let core = language::choose(
            &self.core,
            request,
            who.and_then(|who| who.account.language.as_deref()),
        );
        problem_page::page_for(&core, &EarlyReply::refused(&core, &Refusal::NotAllowed))
    }

    pub fn forbid(&self, request: &HttpRequest, who: Option<&Principal>) -> HttpResponse {
        match is_browsing(request) {
            true => self.forbidden_page(request, who),
            false => Denial::Forbidden.respond(),
        }
    }

    /// Who meets the conditions, if anyone does.
    pub async fn meeting(
        &self,
        request: &HttpRequest,
        conditions: &[Condition],
    ) -> Result<Option<&Principal>, HttpResponse> {
        let principals = &self.identified_for(request, conditions).await?.principals;
        admission::prepare(&self.core, principals, conditions)
            .await
            .map_err(|denial| denial.respond())?;
        Ok(admission::admit(&self.core, principals, conditions).ok())
    }

    /// For someone who is signed in, at a place for visitors.
    pub fn send_home(&self, request: &HttpRequest) -> HttpResponse {
        match is_browsing(request) {
            true => see_other(&self.core.home()),
            false => Denial::Forbidden.respond(),
        }
    }

    /// Makes the response carry this client's headers, or none.
    pub fn hand_over(&self, client: Option<(SignedIn, SessionToken)>) {
        self.client.replace(client);
    }

    pub fn finish<B>(&self, response: &mut HttpResponse<B>) {
        if let Some((client, token)) = self.client.take() {
            client_headers::add_headers(response.headers_mut(), &client, &token);
        }
    }
}
