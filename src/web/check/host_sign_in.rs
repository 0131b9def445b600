//! The HTTP side of a host app signing someone in or out. Each error is the response to send.

use actix_web::http::header::HeaderMap;
use actix_web::{HttpRequest, HttpResponse};

use super::client_headers;
use super::identify::Identified;
use crate::config::urls::paths;
use crate::error::refusal::Refusal;
use crate::error::{Failure, Outcome};
use crate::flows::sign_in::attempt::{Advance, advance};
use crate::flows::sign_in::{host_sign_in, signout};
use crate::rules::Core;
use crate::rules::caller::{Caller, Channel, SignedIn};
use crate::rules::check::principal::Principal;
use crate::rules::return_to::ReturnTo;
use crate::rules::sign_in::access::Grant;
use crate::rules::sign_in::attempt::Attempt;
use crate::rules::sign_in::proof::Proof;
use crate::web::HostRequest;
use crate::web::http::early_reply::EarlyReply;
use crate::web::http::problem_page;
use crate::web::http::{client, cookies, language, path_keeping, see_other};

pub async fn browser(
    core: &Core,
    request: &HttpRequest,
    account_id: i64,
    return_to: &str,
) -> Result<HttpResponse, HttpResponse> {
    let core = &language::choose(core, request, None);
    let advanced = async {
        let (caller, mut attempt) = (client::browser(core, request).await?, Attempt::default());
        attempt.progress.destination =
            ReturnTo::parse(core, return_to).map(|to| to.as_str().into());
        advance(core, &caller, attempt, Proof::Host { account_id }.into()).await
    };
    let mut response = go_to(core, return_to);
    match advanced.await.map_err(|failure| explain(core, failure))? {
        Advance::SignedIn(grant) => cookies::set_session(core, &mut response, &grant),
        Advance::Waits(attempt) => {
            response = see_other(&path_keeping(
                core,
                paths::FACTOR,
                ReturnTo::parse(core, return_to).as_ref(),
            ));
            cookies::set_ticket(core, &mut response, &attempt);
        }
        _ => return Err(explain(core, Refusal::SignInLapsed.into())),
    }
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
    problem_page::page_for(core, &early_reply)
}
