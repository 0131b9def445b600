//! `/join`, where an invitation's link leads.

use askama::Template;
use url::form_urlencoded::byte_serialize;

use super::arrival;
use crate::config::urls::paths;
use crate::error::Failure;
use crate::flows::orgs::invitations::{self, Open};
use crate::rules::return_to::ReturnTo;
use crate::web::http::early_reply::{EarlyReply, Problem};
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::http::{Reply, query_value, see_other};

#[derive(Template)]
#[template(path = "orgs/join.html")]
struct Join<'a> {
    page: &'a Page<'a>,
    open: &'a Open,
    here: String,
    is_invited: bool,
    asks_to_decline: bool,
}

fn token(visit: &Visit) -> String {
    query_value(visit.request.query_string(), "token").unwrap_or_default()
}

fn here(visit: &Visit) -> String {
    let plain = visit.core.urls.path_with(paths::JOIN, "token", &token(visit));
    let with_target = visit.named_return_to().flatten().and_then(|target| {
        let target: String = byte_serialize(target.as_str().as_bytes()).collect();
        // This URL is the `return_to` of the sign-in, so a target that makes it too long is left out.
        ReturnTo::parse(&visit.core, &format!("{plain}&return_to={target}"))
    });
    with_target.map_or(plain, |url| url.as_str().into())
}

/// Whoever has to sign in or finish setting up is sent there, and then back.
async fn open(visit: &Visit) -> Result<Open, EarlyReply> {
    let open =
        invitations::inspect(&visit.core, &token(visit)).await.map_err(
            |failure| match failure {
                Failure::Refused(_) => {
                    Problem::DEAD_INVITATION.offering("orgs-title", paths::ORGS).into()
                }
                fault => visit.early_reply_for(fault),
            },
        )?;
    let (here, target) = (here(visit), ReturnTo::parse(&visit.core, &here(visit)));
    let next = match &visit.caller.signed_in {
        Some(own) if own.account.email == open.invitation.email => {
            visit.next_stop(&own.account, target)
        }
        None if open.has_an_account(&visit.core).await? => {
            visit.path_keeping(paths::SIGNIN, target)
        }
        _ => here.clone(),
    };
    if next == here { Ok(open) } else { Err(EarlyReply::Redirect(next)) }
}

fn view(visit: &Visit, page: &Page, open: &Open) -> Reply {
    let is_invited = page.account.is_some_and(|own| own.email == open.invitation.email);
    let asks_to_decline = query_value(visit.request.query_string(), "decline").is_some();
    page.respond(&Join { page, open, here: here(visit), is_invited, asks_to_decline })
}

pub async fn show(visit: Visit) -> Reply {
    let open = open(&visit).await?;
    view(&visit, &visit.page(), &open)
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    let (accepts, target) = (!form.unchecked().is_ticked("decline"), arrival::target(&visit));
    let (open, core, caller) = match open(&visit).await {
        Err(EarlyReply::Problem(..)) if caller_has_answered(&visit, &form) => {
            return Ok(match target.filter(|_| accepts) {
                Some(target) => see_other(target.as_str()),
                None => visit.redirect(paths::ORGS),
            });
        }
        open => (open?, &visit.core, &visit.caller),
    };
    let answered = form.accept(async |fields| match caller.signed_in {
        Some(_) => open.answer_signed_in(core, caller, accepts).await.map(|()| None),
        None => open.sign_up(core, caller, fields.get("email")).await.map(Some),
    });
    let members = format!("{}/{}/members", paths::ORGS, open.org.slug);
    match answered.await {
        Ok(Some(mut grant)) => {
            grant.return_to = target.or_else(|| ReturnTo::parse(core, &core.urls.path(&members)));
            Ok(visit.sign_in(&grant))
        }
        Ok(None) if accepts => Ok(arrival::go(&visit, target, &members, "flash-org-joined")),
        Ok(None) => Ok(visit.redirect_saying(paths::ORGS, "flash-org-declined")),
        Err(failure) => view(&visit, &visit.refused(&form, failure)?, &open),
    }
}

fn caller_has_answered(visit: &Visit, form: &Form) -> bool {
    visit.caller.signed_in.is_some() && (form.is_done() || form.is_from_before_a_sign_in())
}
