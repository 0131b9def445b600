//! `/password/forgot`, and the page behind a reset link.

use askama::Template;

use super::mail_sent;
use crate::config::urls::paths;
use crate::flows::settings::change_password;
use crate::flows::sign_in::password_reset;
use crate::rules::mail::outbox::Request;
use crate::web::http::Reply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::mailed_link::OpenedLink;
use crate::web::pages::steps;

#[derive(Template)]
#[template(path = "sign_in/password_reset_signed_in.html")]
struct SignOutFirst<'a> {
    page: &'a Page<'a>,
    here: &'a str,
}

/// Shows `template`, or offers to sign out and come back to `here`.
pub fn unless_signed_in(visit: &Visit, page: &Page, here: &str, template: &impl Template) -> Reply {
    match password_reset::require_signed_out(&visit.caller) {
        Ok(()) => page.respond(template),
        Err(_) => page.respond(&SignOutFirst { page, here }),
    }
}

#[derive(Template)]
#[template(path = "sign_in/password_reset.html")]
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
    mail_sent::after(&visit, &form, Request::Reset, view).await
}

#[derive(Template)]
#[template(path = "sign_in/password_reset_finish.html")]
struct Finish<'a> {
    page: &'a Page<'a>,
    opened: &'a OpenedLink,
    has_tokens: bool,
}

async fn view_link(visit: &Visit, page: &Page<'_>, opened: &OpenedLink) -> Reply {
    let has_tokens = change_password::has_live_tokens(&visit.core, &opened.link.account).await?;
    unless_signed_in(visit, page, &opened.here, &Finish { page, opened, has_tokens })
}

pub async fn show_link(visit: Visit) -> Reply {
    let opened = OpenedLink::find(&visit).await?;
    view_link(&visit, &visit.page(), &opened).await
}

pub async fn finish(form: Form, visit: Visit) -> Reply {
    let opened = match OpenedLink::find(&visit).await {
        Ok(opened) => opened,
        Err(early_reply) => return Err(steps::unless_unsaved(&visit, &form, early_reply).await),
    };
    let finished = steps::submit(&visit, &form, async |fields| {
        let (password, revoke_tokens) = (fields.get("password"), fields.is_ticked("revoke_tokens"));
        password_reset::prove(&visit.core, &visit.caller, &opened.link, password, revoke_tokens)
            .await
    });
    match finished.await {
        Ok(reply) => reply,
        Err(failure) => view_link(&visit, &opened.refused(&visit, &form, failure)?, &opened).await,
    }
}
