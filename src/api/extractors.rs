//! The current account, as an argument of a handler.

use std::marker::PhantomData;
use std::ops::Deref;

use actix_web::dev::Payload;
use actix_web::error::{ErrorInternalServerError, InternalError};
use actix_web::{Error, FromRequest, HttpRequest, HttpResponse};
use futures_util::future::LocalBoxFuture;

use super::middleware::Context;
use crate::rules::check::principal::Principal;
use crate::{Account, Guard};

/// The account that makes the request. Without one that meets the rule `R`, the handler does not
/// run, and the client is refused as by a [`Guard`].
///
/// ```
/// use doorstep::{Admin, CurrentAccount};
///
/// async fn greet(me: CurrentAccount) -> String {
///     format!("Hello, {}", me.email)
/// }
///
/// async fn audit(admin: CurrentAccount<Admin>) -> String {
///     format!("Audited by {}", admin.id)
/// }
/// ```
pub struct CurrentAccount<R = ()> {
    account: Account,
    scopes: Vec<String>,
    membership: Option<crate::Membership>,
    rule: PhantomData<R>,
}

/// Makes a [`Guard`] a type, for [`CurrentAccount`]. The rule `()` admits any account.
///
/// ```
/// use doorstep::{CurrentAccount, Guard, Rule};
///
/// struct StaffWriter;
///
/// impl Rule for StaffWriter {
///     fn guard() -> Guard {
///         Guard::signed_in().realm("staff").scope("write")
///     }
/// }
///
/// async fn publish(editor: CurrentAccount<StaffWriter>) -> String {
///     format!("Published by {}", editor.email)
/// }
/// ```
pub trait Rule: 'static {
    /// What the request must get past.
    fn guard() -> Guard;
}

impl Rule for () {
    fn guard() -> Guard {
        Guard::signed_in()
    }
}

/// The [`Rule`] of [`Guard::admin`].
pub struct Admin;

impl Rule for Admin {
    fn guard() -> Guard {
        Guard::admin()
    }
}

impl<R> CurrentAccount<R> {
    fn new(context: &Context, principal: &Principal) -> Self {
        let scopes = principal.usable_scopes(&context.doorstep.core);
        Self {
            account: principal.account.for_host(&context.doorstep.core.settings),
            scopes,
            membership: principal.membership(&context.doorstep.core),
            rule: PhantomData,
        }
    }

    /// Its place in the organisation that the route's guard names.
    pub fn membership(&self) -> Option<&crate::Membership> {
        self.membership.as_ref()
    }

    /// Whether the request's API token has this scope. A browser or a client of the token API has all
    /// of `tokens.scopes`, and nobody has any other.
    pub fn has_scope(&self, scope: &str) -> bool {
        self.scopes.iter().any(|own| own == scope)
    }
}

impl<R> std::fmt::Debug for CurrentAccount<R> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.account.fmt(f)
    }
}

impl<R> serde::Serialize for CurrentAccount<R> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.account.serialize(serializer)
    }
}

impl<R> Deref for CurrentAccount<R> {
    type Target = Account;

    fn deref(&self) -> &Account {
        &self.account
    }
}

impl<R: Rule> FromRequest for CurrentAccount<R> {
    type Error = Error;
    type Future = LocalBoxFuture<'static, Result<Self, Error>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        let request = request.clone();
        Box::pin(async move {
            let context = Context::of(&request)?;
            let admitted = R::guard().admit(&context, &request).await.map_err(refused)?;
            admitted.map(|who| Self::new(&context, who)).ok_or_else(|| {
                ErrorInternalServerError("`Guard::signed_out` leaves no `CurrentAccount`")
            })
        })
    }
}

/// The account that makes the request, if there is one.
///
/// `Option<CurrentAccount>` would also be `None` for a dead token or while the database is down.
/// This answers those with 401 and 503.
///
/// ```
/// use doorstep::OptionalAccount;
///
/// async fn home(OptionalAccount(me): OptionalAccount) -> String {
///     me.map_or("Welcome".into(), |me| format!("Welcome back, {}", me.email))
/// }
/// ```
#[derive(Debug)]
pub struct OptionalAccount(pub Option<CurrentAccount>);

impl FromRequest for OptionalAccount {
    type Error = Error;
    type Future = LocalBoxFuture<'static, Result<Self, Error>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        let request = request.clone();
        Box::pin(async move {
            let context = Context::of(&request)?;
            let anyone = context.host_request.anyone(&request).await.map_err(refused)?;
            Ok(Self(anyone.map(|who| CurrentAccount::new(&context, who))))
        })
    }
}

pub(super) fn refused(response: HttpResponse) -> Error {
    InternalError::from_response("refused by Doorstep", response).into()
}
