//! `/account/email`, and the page behind the link to a new address.

use askama::Template;

use crate::config::urls::paths;
use crate::error::refusal::Refusal;
use crate::error::{Failure, Outcome};
use crate::flows::settings::change_email;

use crate::web::http::Reply;
use crate::web::http::early_reply::{EarlyReply, Problem};
use crate::web::http::form::{Fields, Form};
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::mailed_link::OpenedLink;
use crate::web::pages::section::Section;
use crate::web::pages::{dev_mail, steps};

const TOO_LATE: Problem = Problem::ADDRESS_TAKEN.offering("choose-another-address", paths::EMAIL);

#[derive(Template)]
#[template(path = "settings/change_email.html")]
struct ChangeEmail<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    has_inbox: bool,
}

fn view(visit: &Visit, page: &Page, section: Section) -> Reply {
    let has_inbox = dev_mail::is_open_to(&visit.core, &visit.request);
    page.respond(&ChangeEmail { page, section, has_inbox })
}

pub async fn show(visit: Visit) -> Reply {
    let section = Section::open(&visit, paths::EMAIL)?;
    view(&visit, &visit.page(), section)
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    act(&visit, &form, "flash-email-link-sent", async |fields| {
        let (email, current) = (fields.get("email"), fields.get("current_password"));
        change_email::request(&visit.core, &visit.caller, email, current).await
    })
    .await
}

pub async fn resend(form: Form, visit: Visit) -> Reply {
    let resend = async |_: &Fields| change_email::resend(&visit.core, &visit.caller).await;
    act(&visit, &form, "flash-email-link-sent", resend).await
}

pub async fn cancel(form: Form, visit: Visit) -> Reply {
    let cancel = async |_: &Fields| change_email::cancel(&visit.core, &visit.caller).await;
    act(&visit, &form, "flash-email-cancelled", cancel).await
}

async fn act(
    visit: &Visit,
    form: &Form,
    flash: &str,
    flow: impl AsyncFnOnce(&Fields) -> Outcome<()>,
) -> Reply {
    let section = Section::open(visit, paths::EMAIL)?;
    match form.accept(flow).await {
        Ok(()) => Ok(visit.redirect_saying(paths::EMAIL, flash)),
        Err(failure) => view(visit, &visit.refused(form, failure)?, section),
    }
}

#[derive(Template)]
#[template(path = "settings/change_email_finish.html")]
struct Finish<'a> {
    page: &'a Page<'a>,
    opened: &'a OpenedLink,
    needs_password: bool,
}

fn view_link(visit: &Visit, page: &Page, opened: &OpenedLink) -> Reply {
    let needs_password = change_email::needs_password(&visit.caller, &opened.link);
    page.respond(&Finish { page, opened, needs_password })
}

async fn open_in_time(visit: &Visit) -> Result<OpenedLink, EarlyReply> {
    let opened = OpenedLink::find(visit).await?;
    if change_email::is_too_late(&visit.core, &opened.link).await? {
        return Err(TOO_LATE.into());
    }
    Ok(opened)
}

pub async fn show_link(visit: Visit) -> Reply {
    let opened = open_in_time(&visit).await?;
    view_link(&visit, &visit.page(), &opened)
}

pub async fn finish(form: Form, visit: Visit) -> Reply {
    let opened = open_in_time(&visit).await?;
    let finished = steps::submit(&visit, &form, async |fields| {
        change_email::prove(&visit.core, &visit.caller, &opened.link, fields.get("password")).await
    });
    match finished.await {
        Ok(reply) => reply,
        Err(Failure::Refused(why)) if why == [Refusal::EmailTaken] => Err(TOO_LATE.into()),
        Err(failure) => view_link(&visit, &opened.refused(&visit, &form, failure)?, &opened),
    }
}
