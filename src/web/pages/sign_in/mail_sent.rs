//! The forms that take an address and mail a link, and the page that follows them all.

use askama::Template;

use crate::config::SignUp;
use crate::config::urls::paths;
use crate::email_address::EmailAddress;
use crate::flows::sign_in::attempt::Input;
use crate::flows::sign_in::magic_link::asking_mark;
use crate::flows::sign_in::mail_code;
use crate::rules::mail::outbox::Request;
use crate::rules::sign_in::attempt::AskedMail;
use crate::web::http::Reply;
use crate::web::http::early_reply::EarlyReply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::http::visit_cookie::State;
use crate::web::pages::{dev_mail, steps};

/// Handles a form that asks for mail, and on a refusal shows it again with `view`.
pub async fn after(
    visit: &Visit,
    form: &Form,
    request: Request,
    view: impl FnOnce(&Visit, &Page) -> Reply,
) -> Reply {
    // The user has signed in by other means since this tab was opened.
    if let Some(account) = visit.account().filter(|_| form.is_from_before_a_sign_in()) {
        return Ok(visit.onward(account, visit.return_to()));
    }
    let typed = form.unchecked().get("email");
    let asked = steps::submit(visit, form, async |fields| {
        let mail = AskedMail {
            request,
            address: typed.into(),
            browser: visit.cookie.update(State::browser),
        };
        Ok(Input::Address { mail, remember: fields.is_ticked("remember") })
    });
    let reply = match asked.await {
        Ok(reply) => reply,
        Err(failure) => return view(visit, &visit.refused(form, failure)?),
    };
    let address = EmailAddress::parse(typed)
        .ok()
        .filter(|_| signs_in(request))
        .map(|address| address.to_string());
    for asked in address.into_iter().chain(visit.return_to().map(|target| target.as_str().into())) {
        visit.cookie.update(|state| state.add_mark(asking_mark(&asked)));
    }
    reply
}

#[derive(Template)]
#[template(path = "sign_in/mail_sent.html")]
struct MailSent<'a> {
    page: &'a Page<'a>,
    asked: &'a AskedMail,
    lifetime: String,
    action: String,
    lead: &'static str,
    form: &'static str,
    takes_code: bool,
    has_inbox: bool,
}

async fn asked(visit: &Visit) -> Result<AskedMail, EarlyReply> {
    let mail = visit.resume_attempt().await?.progress.mail;
    mail.ok_or_else(|| {
        let start = visit.return_to().filter(|_| visit.core.urls.offers(paths::SIGNIN));
        let page = if start.is_some() { paths::SIGNIN } else { paths::HOME };
        visit.onward_or(EarlyReply::Redirect(visit.path_keeping(page, start)))
    })
}

pub async fn show(visit: Visit) -> Reply {
    let asked = asked(&visit).await?;
    view(&visit, &visit.page(), &asked)
}

pub async fn submit_code(form: Form, visit: Visit) -> Reply {
    let asked = &asked(&visit).await?;
    let reply = steps::submit(&visit, &form, async |fields| {
        mail_code::prove(&visit.core, &visit.caller, asked, fields.get("code")).await
    });
    reply.await.unwrap_or_else(|failure| view(&visit, &visit.refused(&form, failure)?, asked))
}

/// Whether the link signs in by itself.
fn signs_in(request: Request) -> bool {
    !matches!(request, Request::Reset | Request::Connect)
}

fn view(visit: &Visit, page: &Page, asked: &AskedMail) -> Reply {
    let core = &visit.core;
    // A mail is promised only if every address gets one from that form.
    let promise = |is_for_all| if is_for_all { "sent-surely" } else { "sent-if-admitted" };
    let (form, lead) = match asked.request {
        Request::SignUp => (paths::SIGNUP, promise(core.realm.signup != SignUp::Invitation)),
        Request::Connect => (paths::CONNECT_EMAIL, promise(page.sign_up_rule().is_none())),
        Request::Resend => (paths::CONFIRM_RESEND, "sent-if-known"),
        Request::Reset => (paths::PASSWORD_FORGOT, "sent-if-known"),
        Request::SignIn | Request::Unlock | Request::Invite => {
            (paths::SIGNIN_LINK, "sent-if-known")
        }
    };
    page.respond(&MailSent {
        page,
        asked,
        action: visit.entrance(paths::MAIL_SENT),
        lead,
        form,
        takes_code: signs_in(asked.request),
        lifetime: core.words.duration(core.settings.links.lifetime),
        has_inbox: dev_mail::is_open_to(core, &visit.request),
    })
}
