//! `/oauth/logout`.

use actix_web::HttpResponse;
use askama::Template;

use crate::config::urls::paths;
use crate::flows::oidc::logout::{self, Flaw, Logout};
use crate::flows::oidc::parameters::Parameters;
use crate::flows::sign_in::signout::{has_anything_to_end, sign_out};
use crate::web::http::early_reply::EarlyReply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::http::{Reply, cookies, language, see_other};
use crate::web::pages::sign_in::signout;

#[derive(Template)]
#[template(path = "oidc/flawed_logout.html")]
struct Flawed<'a> {
    page: &'a Page<'a>,
    wording: &'static str,
    /// `None` if there is nothing to sign out of.
    action: Option<String>,
}

fn explain(page: &Page, flaw: Flaw, action: Option<String>) -> Reply {
    let wording = match flaw {
        Flaw::BadHint => "logout-bad-hint",
        Flaw::UnregisteredUri => "logout-unregistered-uri",
    };
    page.respond(&Flawed { page, wording, action })
}

fn sent(visit: &Visit) -> Parameters {
    Parameters::parse(visit.request.query_string().as_bytes())
}

async fn read(visit: &Visit) -> Result<(Logout, bool), EarlyReply> {
    let (core, caller) = (&visit.core, &visit.caller);
    Ok((logout::read(core, caller, &sent(visit)).await?, has_anything_to_end(core, caller).await?))
}

fn ask(visit: &Visit, page: &Page, logout: &Logout) -> Reply {
    let action =
        format!("{}?{}", visit.core.urls.path(paths::LOGOUT_CONFIRM), sent(visit).to_query());
    match logout.flaw {
        Some(flaw) => explain(page, flaw, Some(action)),
        None => signout::ask(page, action),
    }
}

fn leave(visit: &Visit, Logout { target, .. }: Logout) -> HttpResponse {
    let Some(target) = target else {
        return signout::forget(visit, "flash-signed-out");
    };
    visit.cookie.update(|state| state.start_afresh());
    language::forget_the_apps(&visit.request);
    let mut response = see_other(&target);
    cookies::clear_session(&visit.core, &mut response);
    response
}

pub async fn begin(visit: Visit) -> Reply {
    let (logout, is_signed_in) = read(&visit).await?;
    // A request from a frame or a picture brings no cookie, and must not clear one.
    if !is_signed_in {
        return match logout.flaw {
            Some(flaw) => explain(&Page::bare(&visit.core), flaw, None),
            None => Ok(see_other(&logout.target.unwrap_or_else(|| visit.core.home()))),
        };
    }
    if !logout.needs_no_question {
        return ask(&visit, &visit.page(), &logout);
    }
    sign_out(&visit.core, &visit.caller).await.map_err(|failure| visit.early_reply_for(failure))?;
    Ok(leave(&visit, logout))
}

pub async fn confirm(form: Form, visit: Visit) -> Reply {
    let ((logout, is_signed_in), form) = (read(&visit).await?, form.across_sign_ins());
    match form.accept(async |_| sign_out(&visit.core, &visit.caller).await).await {
        Err(failure) if is_signed_in => ask(&visit, &visit.refused(&form, failure)?, &logout),
        _ => Ok(leave(&visit, logout)),
    }
}
