//! `/signin/link`, and the page behind a magic or confirmation link.

use askama::Template;

use super::mail_sent;
use crate::config::urls::paths;
use crate::flows::oidc::authorize;
use crate::flows::sign_in::magic_link;
use crate::rules::mail::links::Purpose;
use crate::rules::mail::outbox::Request;
use crate::web::http::Reply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::mailed_link::OpenedLink;
use crate::web::pages::steps;

#[derive(Template)]
#[template(path = "sign_in/magic_link.html")]
struct Ask<'a> {
    page: &'a Page<'a>,
    action: String,
    /// For a user who is signed in, and has to be so more recently.
    own_address: String,
}

fn view(visit: &Visit, page: &Page) -> Reply {
    let own_address = match page.account.filter(|_| page.login_hint.is_none()) {
        Some(account) => page.address(&account.email),
        None => page.email_hint().into(),
    };
    page.respond(&Ask { page, action: visit.entrance(paths::SIGNIN_LINK), own_address })
}

pub async fn show(visit: Visit) -> Reply {
    let app = authorize::expectation(&visit.core, &visit.caller, visit.return_to()).await?;
    view(&visit, &Page { login_hint: app.login_hint, ..visit.page() })
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    mail_sent::after(&visit, &form, Request::SignIn, view).await
}

#[derive(Template)]
#[template(path = "sign_in/magic_link_finish.html")]
struct Finish<'a> {
    page: &'a Page<'a>,
    opened: &'a OpenedLink,
    title: &'a str,
    asks_for_address: &'a str,
    button: &'a str,
    needs_address: bool,
}

fn view_link(visit: &Visit, page: &Page, opened: &OpenedLink) -> Reply {
    let (title, asks_for_address, button) = match opened.link.purpose {
        Purpose::SignIn => ("continue-title", "continue-elsewhere", "signin-title"),
        Purpose::Invite => ("invitation-title", "invitation-lead", "confirm-button"),
        _ => ("confirm-title", "continue-elsewhere", "confirm-button"),
    };
    let needs_address = magic_link::needs_address(&opened.link, &visit.cookie.read().marks);
    page.respond(&Finish { page, opened, title, asks_for_address, button, needs_address })
}

pub async fn show_link(visit: Visit) -> Reply {
    let opened = OpenedLink::find(&visit).await?;
    view_link(&visit, &visit.page(), &opened)
}

pub async fn finish(form: Form, visit: Visit) -> Reply {
    let opened = OpenedLink::find(&visit).await?;
    // Its page has not warned of signing someone out who has signed in since.
    let form = if opened.switches_account { form } else { form.across_sign_ins() };
    let reply = steps::submit(&visit, &form, async |fields| {
        let (marks, browser) = visit.cookie.update(|state| (state.marks.clone(), state.browser()));
        magic_link::prove(
            &visit.core,
            &visit.caller,
            &opened.link,
            &marks,
            fields.get("email"),
            browser,
        )
    });
    reply.await.unwrap_or_else(|failure| {
        view_link(&visit, &opened.refused(&visit, &form, failure)?, &opened)
    })
}
