//! `/signout`. The page is for apps that can only link here, and for a form gone stale.

use actix_web::HttpResponse;
use askama::Template;

use crate::config::urls::paths;
use crate::flows::sign_in::signout;
use crate::rules::return_to::ReturnTo;
use crate::rules::sign_in::policy::Step;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::http::{Reply, cookies, query_value, see_other};

#[derive(Template)]
#[template(path = "sign_in/signout.html")]
struct SignOut<'a> {
    page: &'a Page<'a>,
    action: String,
}

fn view(visit: &Visit, page: &Page) -> Reply {
    match target(visit).filter(|_| is_a_switch(visit)) {
        Some(target) => ask(page, page.switch_path(target.as_str())),
        None => ask(page, visit.path_keeping(paths::SIGNOUT, target(visit))),
    }
}

pub fn ask(page: &Page, action: String) -> Reply {
    page.respond(&SignOut { page, action })
}

/// Only one that is named now: a kept one is for after signing in.
fn target(visit: &Visit) -> Option<ReturnTo> {
    visit.named_return_to().flatten()
}

/// From the middle of a journey, which someone else is to go on with.
fn is_a_switch(visit: &Visit) -> bool {
    query_value(visit.request.query_string(), "switch").is_some()
}

fn leave(visit: &Visit) -> HttpResponse {
    see_other(&match is_a_switch(visit) {
        true => visit.path_of(Step::Identify, target(visit)),
        false => visit.last_stop(target(visit)),
    })
}

pub async fn show(visit: Visit) -> Reply {
    match signout::has_anything_to_end(&visit.core, &visit.caller).await? {
        true => view(&visit, &visit.page()),
        false => Ok(leave(&visit)),
    }
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    let form = form.across_sign_ins();
    if !signout::has_anything_to_end(&visit.core, &visit.caller).await? {
        // The cookie may still hold a visit to a provider, or an attempt of an earlier release.
        if form.accept_unnoted(async |_| Ok(())).await.is_ok() {
            visit.cookie.update(|state| state.start_afresh());
        }
        return Ok(leave(&visit));
    }
    if let Err(failure) =
        form.accept(async |_| signout::sign_out(&visit.core, &visit.caller).await).await
    {
        return view(&visit, &visit.refused(&form, failure)?);
    }
    Ok(forget(&visit, "flash-signed-out"))
}

/// For a browser whose session has just ended.
pub fn forget(visit: &Visit, flash: &str) -> HttpResponse {
    visit.cookie.update(|state| state.start_afresh());
    visit.flash(flash);
    let mut response = leave(visit);
    cookies::clear_session(&visit.core, &mut response);
    if visit.caller.ticket.is_some() {
        cookies::clear_ticket(&visit.core, &mut response);
    }
    response
}
