//! The HTTP side of a host app signing someone in or out. Each error is the response to send.

use actix_web::http::header::HeaderMap;
use actix_web::{HttpRequest, HttpResponse, ResponseError};

use super::halt::{self, Halt};
use super::token_api::credentials;
use super::{client, cookies, language, see_other};
use crate::error::Failure;
use crate::flows::access::Grant;
use crate::flows::caller::{Caller, Channel, SignedIn};
use crate::flows::return_to::ReturnTo;
use crate::flows::{Core, host_sign_in, signout};
use crate::refusal::Refusal;

pub async fn browser(
    core: &Core,
    request: &HttpRequest,
    account_id: i64,
    return_to: &str,
) -> Result<HttpResponse, HttpResponse> {
    let core = &language::choose(core, request, None);
    let granted = async {
        host_sign_in::sign_in(core, &client::browser(core, request).await?, account_id).await
    };
    let grant = match granted.await {
        Err(Failure::Refused(ref why)) if let [Refusal::Halfway(ticket)] = &why[..] => {
            return Ok(
                Halt::halfway(core, ticket, ReturnTo::parse(core, return_to)).error_response()
            );
        }
        other => other.map_err(|failure| explain(core, failure))?,
    };
    let mut response = go_to(core, return_to);
    cookies::set_session(core, &mut response, &grant);
    Ok(response)
}

pub async fn client(
    core: &Core,
    request: &HttpRequest,
    account_id: i64,
) -> Result<HeaderMap, HttpResponse> {
    let granted = async {
        // The browser's session stays, and stands for the factor that it has passed.
        let own = cookies::signed_in(core, request).await?.filter(|own| own.account.has_factor);
        let gave_factor_of = own.map(|own| own.account.id);
        let caller = Caller { gave_factor_of, ..client::caller(core, request, Channel::Client) };
        host_sign_in::sign_in(core, &caller, account_id).await
    };
    let granted = granted.await;
    let Grant { account, session, token, .. } =
        granted.map_err(|failure| explain(core, failure))?;
    let mut headers = HeaderMap::new();
    credentials::add_headers(&mut headers, &SignedIn { account, session }, &token);
    Ok(headers)
}

pub async fn sign_out(
    core: &Core,
    request: &HttpRequest,
    signed_in: Option<SignedIn>,
    return_to: &str,
) -> Result<HttpResponse, HttpResponse> {
    let rails_cookies = cookies::of_rails(core, request);
    let caller =
        Caller { signed_in, rails_cookies, ..client::caller(core, request, Channel::Browser) };
    signout::sign_out(core, &caller).await.map_err(|failure| explain(core, failure))?;
    let mut response = go_to(core, return_to);
    // Only a cookie whose session has ended is taken away.
    if caller.signed_in.is_some_and(|ended| ended.session.client_id.is_none()) {
        cookies::clear_session(core, &mut response);
    }
    Ok(response)
}

fn go_to(core: &Core, target: &str) -> HttpResponse {
    see_other(&ReturnTo::parse(core, target).map_or_else(|| core.home(), |to| to.as_str().into()))
}

fn explain(core: &Core, failure: Failure) -> HttpResponse {
    let halt = match failure {
        Failure::Refused(refusals) => Halt::refused(core, &refusals[0]),
        Failure::Fault(fault) => fault.into(),
    };
    halt::page_for(core, &halt)
}
