//! Guards for a host app's routes.

use std::future::{Ready, ready};
use std::rc::Rc;
use std::sync::Arc;

use actix_service::{Service, Transform, boxed, fn_service};
use actix_web::ResponseError;
use actix_web::body::MessageBody;
use actix_web::dev::{ServiceRequest, ServiceResponse};
use actix_web::{Error, HttpRequest, HttpResponse};
use futures_util::future::LocalBoxFuture;

use super::middleware::{Context, Wrapped};
use crate::Account;
use crate::rules::check::conditions::Condition;
use crate::rules::check::principal::Principal;

/// Middleware that lets only some requests through to a scope, a resource or a route.
///
/// A browser is sent to sign in and then back. Any other client gets 401. An account that does not
/// meet the conditions gets 403. A name that the settings lack is a 500, with the cause in the log.
///
/// ```
/// use actix_web::web;
/// use doorstep::Guard;
///
/// let reports = web::scope("/reports").wrap(Guard::admin().scope("read"));
/// let is_ours = |account: &doorstep::Account| account.email.ends_with("@example.com");
/// let beta = web::scope("/beta").wrap(Guard::signed_in().when(is_ours));
/// ```
#[derive(Clone)]
#[must_use]
pub struct Guard {
    conditions: Vec<Condition>,
    awaited: Vec<AsyncCondition>,
    org: Option<OrgOf>,
    wants_a_visitor: bool,
}

type OrgOf = Arc<dyn Fn(&HttpRequest) -> Option<String> + Send + Sync>;
type AsyncCondition =
    Arc<dyn Fn(Account) -> LocalBoxFuture<'static, Result<bool, Error>> + Send + Sync>;

impl Guard {
    /// Any account of any realm, by its cookie, an API token or the headers of the token API.
    pub fn signed_in() -> Self {
        Self { conditions: Vec::new(), awaited: Vec::new(), org: None, wants_a_visitor: false }
    }

    /// An account with the admin flag. With several realms, name one too.
    pub fn admin() -> Self {
        Self::signed_in().and(Condition::Admin(true))
    }

    /// The opposite of [`signed_in`](Self::signed_in) with the same conditions. A signed-in
    /// browser is sent to `home_url`.
    pub fn signed_out() -> Self {
        Self { wants_a_visitor: true, ..Self::signed_in() }
    }

    /// The account must be of this realm.
    pub fn realm(self, name: &str) -> Self {
        self.and(Condition::Realm(name.into()))
    }

    /// The account must be of a realm in this group.
    pub fn group(self, name: &str) -> Self {
        self.and(Condition::Group(name.into()))
    }

    /// An API token must have this scope. Without this condition, a token of any scope passes.
    pub fn scope(self, name: &str) -> Self {
        self.and(Condition::Scope(name.into()))
    }

    /// Also takes the access tokens that apps have been given for this entry of `oidc.resources`.
    /// Put it on the outermost guard, since every other refuses them.
    pub fn resource(self, name: &str) -> Self {
        self.and(Condition::Resource(name.into()))
    }

    /// The account must be in the organisation whose id or slug this part of the path holds, as
    /// `team` in `/teams/{team}`. This guard's roles and permissions are then asked of that membership.
    pub fn org_in_path(self, parameter: &str) -> Self {
        let parameter = parameter.to_owned();
        self.org_from(move |request| request.match_info().get(&parameter).map(Into::into))
    }

    /// The same for an organisation that the request names in another way, such as by its host.
    pub fn org_from(
        self,
        name: impl Fn(&HttpRequest) -> Option<String> + Send + Sync + 'static,
    ) -> Self {
        Self { org: Some(Arc::new(name)), ..self }
    }

    /// The account must have this role.
    pub fn role(self, name: &str) -> Self {
        self.and(Condition::Role(name.into()))
    }

    /// One of the account's roles must have this permission.
    pub fn permission(self, name: &str) -> Self {
        self.and(Condition::Permission(name.into()))
    }

    /// This must hold for the account.
    pub fn when(self, holds: impl Fn(&Account) -> bool + Send + Sync + 'static) -> Self {
        self.and(Condition::Custom(Arc::new(holds)))
    }

    /// The same for a condition that has to wait, as for your database. It is asked last, and is
    /// cloned for each request, so an `async move` closure can own a pool. Its error is the answer.
    pub fn when_async<F>(
        mut self,
        holds: impl FnOnce(Account) -> F + Clone + Send + Sync + 'static,
    ) -> Self
    where
        F: Future<Output = Result<bool, Error>> + 'static,
    {
        self.awaited.push(Arc::new(move |account| Box::pin(holds.clone()(account))));
        self
    }

    fn and(mut self, condition: Condition) -> Self {
        self.conditions.push(condition);
        self
    }

    /// `None` for the visitor whom `signed_out` lets in.
    pub(super) async fn admit<'a>(
        &self,
        Context { doorstep, host_request }: &'a Context,
        request: &HttpRequest,
    ) -> Result<Option<&'a Principal>, HttpResponse> {
        let core = &doorstep.core;
        let conditions = &match &self.org {
            Some(name) => Condition::within_org(
                core,
                &name(request).unwrap_or_default(),
                self.conditions.clone(),
            ),
            None => self.conditions.clone(),
        };
        if let Some(name) = conditions.iter().find_map(|condition| condition.misspelling(core)) {
            return Err(crate::Error::new(format!("a guard names {name}")).error_response());
        }
        let candidate = match self.wants_a_visitor {
            true => host_request.meeting(request, conditions).await?,
            false => Some(host_request.admit(request, conditions).await?),
        };
        let mut admitted = candidate;
        for holds in &self.awaited {
            if let Some(who) = admitted
                && !holds(who.account.for_host(&core.settings))
                    .await
                    .map_err(HttpResponse::from_error)?
            {
                admitted = None;
            }
        }
        match (self.wants_a_visitor, admitted) {
            (true, Some(_)) => Err(host_request.send_home(request)),
            (false, None) => Err(host_request.forbid(request, candidate)),
            _ => Ok(admitted),
        }
    }
}

impl<S, B> Transform<S, ServiceRequest> for Guard
where
    S: Service<ServiceRequest, Response = ServiceResponse<B>, Error = Error> + 'static,
    B: MessageBody + 'static,
{
    type Response = ServiceResponse;
    type Error = Error;
    type Transform = Wrapped;
    type InitError = ();
    type Future = Ready<Result<Wrapped, ()>>;

    fn new_transform(&self, service: S) -> Self::Future {
        let guarded = Rc::new((self.clone(), service));
        ready(Ok(boxed::service(fn_service(move |request: ServiceRequest| {
            let guarded = guarded.clone();
            async move {
                let ((guard, service), context) = (&*guarded, Context::of(request.request())?);
                match guard.admit(&context, request.request()).await {
                    Ok(_) => Ok(service.call(request).await?.map_into_boxed_body()),
                    Err(refusal) => Ok(request.into_response(refusal)),
                }
            }
        }))))
    }
}
