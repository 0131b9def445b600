//! `/password/forgot`, and the page behind a reset link.

use actix_web::HttpResponse;
use askama::Template;

use super::link::OpenedLink;
use super::mail_sent;
use crate::flows::access::Grant;
use crate::flows::{api_tokens, reset};
use crate::urls::paths;
use crate::web::Reply;
use crate::web::form::Form;
use crate::web::page::Page;
use crate::web::visit::Visit;

#[derive(Template)]
#[template(path = "reset_signed_in.html")]
struct SignOutFirst<'a> {
    page: &'a Page<'a>,
    here: &'a str,
}

/// Shows `template`, or offers to sign out and come back to `here`.
pub fn unless_signed_in(visit: &Visit, page: &Page, here: &str, template: &impl Template) -> Reply {
    match reset::require_signed_out(&visit.caller) {
        Ok(()) => page.respond(template),
        Err(_) => page.respond(&SignOutFirst { page, here }),
    }
}

#[derive(Template)]
#[template(path = "reset.html")]
struct Forgot<'a> {
    page: &'a Page<'a>,
    action: &'a str,
}

fn view(visit: &Visit, page: &Page) -> Reply {
    let action = &visit.entrance(paths::PASSWORD_FORGOT);
    unless_signed_in(visit, page, action, &Forgot { page, action })
}

pub async fn show(visit: Visit) -> Reply {
    view(&visit, &visit.page())
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    mail_sent::after(&visit, &form, paths::PASSWORD_FORGOT, reset::request, view).await
}

#[derive(Template)]
#[template(path = "reset_finish.html")]
struct Finish<'a> {
    page: &'a Page<'a>,
    opened: &'a OpenedLink,
    has_tokens: bool,
}

async fn view_link(visit: &Visit, page: &Page<'_>, opened: &OpenedLink) -> Reply {
    let mut conn = visit.core.db.connection().await?;
    let has_tokens = api_tokens::any_live(&visit.core, &mut conn, &opened.link.account).await?;
    unless_signed_in(visit, page, &opened.here, &Finish { page, opened, has_tokens })
}

pub async fn show_link(visit: Visit) -> Reply {
    let opened = OpenedLink::find(&visit).await?;
    view_link(&visit, &visit.page(), &opened).await
}

pub async fn finish(form: Form, visit: Visit) -> Reply {
    let opened = OpenedLink::find(&visit).await?;
    let finished = form.accept(async |fields| {
        reset::finish(
            &visit.core,
            &visit.caller,
            &opened.link,
            fields.get("password"),
            fields.is_ticked("revoke_tokens"),
        )
        .await
    });
    match finished.await {
        Ok(grant) => Ok(arrive(&visit, &grant)),
        Err(failure) => view_link(&visit, &opened.refused(&visit, &form, failure)?, &opened).await,
    }
}

pub fn arrive(visit: &Visit, grant: &Grant) -> HttpResponse {
    let response = visit.sign_in(grant);
    visit.flash("flash-password-changed");
    response
}
