//! The HTTP side of a host app signing someone in or out. Each error is the response to send.

use actix_web::http::header::HeaderMap;
use actix_web::{HttpRequest, HttpResponse, ResponseError};

use super::client_headers;
use super::identify::Identified;
use crate::error::refusal::Refusal;
use crate::error::{Failure, Outcome};
use crate::flows::sign_in::{host_sign_in, signout};
use crate::rules::Core;
use crate::rules::caller::{Caller, Channel, SignedIn};
use crate::rules::check::principal::Principal;
use crate::rules::return_to::ReturnTo;
use crate::rules::sign_in::access::Grant;
use crate::web::HostRequest;
use crate::web::http::early_reply::{self, EarlyReply};
use crate::web::http::{client, cookies, language, see_other};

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
        Err(Failure::Refused(ref why)) if let [Refusal::AwaitsFactor(ticket)] = &why[..] => {
            return Ok(EarlyReply::to_the_factor(core, ticket, ReturnTo::parse(core, return_to))
                .error_response());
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
        let signed_in = cookies::signed_in(core, request).await?;
        let caller = Caller { signed_in, ..client::caller(core, request, Channel::Client) };
        host_sign_in::sign_in(core, &caller, account_id).await
    };
    let granted = granted.await;
    let Grant { account, session, token, .. } =
        granted.map_err(|failure| explain(core, failure))?;
    let mut headers = HeaderMap::new();
    client_headers::add_headers(&mut headers, &SignedIn { account, session }, &token);
    Ok(headers)
}

pub async fn sign_out(
    core: &Core,
    request: &HttpRequest,
    host_request: &HostRequest,
    return_to: &str,
) -> Result<HttpResponse, HttpResponse> {
    let Identified { principals, has_token, .. } = host_request.identified(request).await?;
    let realm = principals.first().and_then(|who| core.in_realm(&who.account.realm).ok());
    let mut response = go_to(realm.as_ref().unwrap_or(core), return_to);
    for realm in core.all_realms() {
        let ended = match has_token {
            true => end_client(&realm, request, principals).await,
            false => end_browser(&realm, request, &mut response).await,
        };
        ended.map_err(|failure| explain(core, failure))?;
    }
    host_request.hand_over(None);
    Ok(response)
}

async fn end_client(core: &Core, request: &HttpRequest, principals: &[Principal]) -> Outcome<()> {
    let own = principals.iter().find(|who| core.owns_realm(&who.account.realm));
    let signed_in = own.and_then(|who| who.client.as_deref().cloned());
    let caller = Caller { signed_in, ..client::caller(core, request, Channel::Client) };
    signout::sign_out(core, &caller).await
}

/// Reads the cookie itself: the principals lack an account that has yet to set a required factor up.
async fn end_browser(
    core: &Core,
    request: &HttpRequest,
    response: &mut HttpResponse,
) -> Outcome<()> {
    let caller = client::browser(core, request).await?;
    signout::sign_out(core, &caller).await?;
    if caller.signed_in.is_some() {
        cookies::clear_session(core, response);
    }
    Ok(())
}

fn go_to(core: &Core, target: &str) -> HttpResponse {
    see_other(&ReturnTo::parse(core, target).map_or_else(|| core.home(), |to| to.as_str().into()))
}

fn explain(core: &Core, failure: Failure) -> HttpResponse {
    let early_reply = match failure {
        Failure::Refused(refusals) => EarlyReply::refused(core, &refusals[0]),
        Failure::Fault(fault) => fault.into(),
    };
    early_reply::page_for(core, &early_reply)
}
