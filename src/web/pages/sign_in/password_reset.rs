//! `/password/forgot`, and the page behind a reset link.

use askama::Template;

use super::mail_sent;
use crate::config::urls::paths;
use crate::flows::sign_in::password_reset;
use crate::flows::sign_in::recovered::Recovered;
use crate::rules::tokens::personal_tokens;
use crate::web::http::Reply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::done;
use crate::web::pages::mailed_link::OpenedLink;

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
    mail_sent::after(&visit, &form, paths::PASSWORD_FORGOT, password_reset::request, view).await
}

#[derive(Template)]
#[template(path = "sign_in/password_reset_finish.html")]
struct Finish<'a> {
    page: &'a Page<'a>,
    opened: &'a OpenedLink,
    has_tokens: bool,
}

async fn view_link(visit: &Visit, page: &Page<'_>, opened: &OpenedLink) -> Reply {
    let mut conn = visit.core.db.connection().await?;
    let has_tokens =
        personal_tokens::any_live(&visit.core, &mut conn, &opened.link.account).await?;
    unless_signed_in(visit, page, &opened.here, &Finish { page, opened, has_tokens })
}

pub async fn show_link(visit: Visit) -> Reply {
    let opened = OpenedLink::find(&visit).await?;
    view_link(&visit, &visit.page(), &opened).await
}

pub async fn finish(form: Form, visit: Visit) -> Reply {
    let opened = OpenedLink::find(&visit).await?;
    let finished = form.accept(async |fields| {
        password_reset::finish(
            &visit.core,
            &visit.caller,
            &opened.link,
            fields.get("password"),
            fields.is_ticked("revoke_tokens"),
        )
        .await
    });
    match finished.await {
        Ok(recovered) => arrive(&visit, recovered),
        Err(failure) => view_link(&visit, &opened.refused(&visit, &form, failure)?, &opened).await,
    }
}

pub fn arrive(visit: &Visit, recovered: Recovered) -> Reply {
    const WORDING: &str = "flash-password-changed";
    // An app's home page would not show what is left to look at.
    let stays_here = !recovered.remainders.is_empty() && visit.core.settings.home_url.is_some();
    done::recovered(visit, recovered, WORDING, |grant| {
        if stays_here && grant.return_to.is_none() && visit.return_to().is_none() {
            return done::or_account(visit, grant, WORDING);
        }
        let response = visit.sign_in(grant);
        visit.flash(WORDING);
        Ok(response)
    })
}
