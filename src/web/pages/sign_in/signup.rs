//! `/signup` and `/confirm/resend`.

use askama::Template;

use super::{mail_sent, password_reset};
use crate::config::SignUp as Policy;
use crate::config::urls::paths;
use crate::flows::oidc::authorize;
use crate::rules::mail::outbox::Request;
use crate::web::http::Reply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;

#[derive(Template)]
#[template(path = "sign_in/signup.html")]
struct SignUp<'a> {
    page: &'a Page<'a>,
    action: String,
}

fn view(visit: &Visit, page: &Page) -> Reply {
    page.respond(&SignUp { page, action: visit.entrance(paths::SIGNUP) })
}

pub async fn show(visit: Visit) -> Reply {
    let app = authorize::expectation(&visit.core, &visit.caller, visit.return_to()).await?;
    if let (Some(own), Some(false)) = (&visit.caller.signed_in, app.needs_sign_in) {
        return Ok(visit.onward(&own.account, visit.return_to()));
    }
    view(&visit, &Page { login_hint: app.login_hint, ..visit.page() })
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    mail_sent::after(&visit, &form, Request::SignUp, view).await
}

#[derive(Template)]
#[template(path = "sign_in/signup_resend.html")]
struct Resend<'a> {
    page: &'a Page<'a>,
    action: String,
}

fn view_resend(visit: &Visit, page: &Page) -> Reply {
    let action = visit.entrance(paths::CONFIRM_RESEND);
    password_reset::unless_signed_in(visit, page, &action, &Resend { page, action: action.clone() })
}

pub async fn show_resend(visit: Visit) -> Reply {
    view_resend(&visit, &visit.page())
}

pub async fn resend(form: Form, visit: Visit) -> Reply {
    mail_sent::after(&visit, &form, Request::Resend, view_resend).await
}
