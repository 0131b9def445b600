//! `/admin/mail`: mail that did not go out.

use askama::Template;

use super::open;
use crate::config::urls::paths;
use crate::flows::admin::{directory, manage_accounts};
use crate::rules::accounts::admins::Operator;
use crate::store::outbox::Trouble;
use crate::web::http::Reply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::history;
use crate::web::pages::section::Section;

#[derive(Template)]
#[template(path = "admin/mail.html")]
struct FailedMail<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    mails: Vec<Trouble>,
    older: Option<String>,
}

async fn view(visit: &Visit, page: &Page<'_>, section: Section<'_>) -> Reply {
    let mails = directory::failed_mail(&visit.core, history::window(&visit.request)).await?;
    page.respond(&FailedMail { page, section, mails: mails.data, older: mails.next })
}

pub async fn show(visit: Visit) -> Reply {
    let section = open(&visit, paths::ADMIN_MAIL)?;
    view(&visit, &visit.page(), section).await
}

pub async fn retry(form: Form, visit: Visit) -> Reply {
    let section = open(&visit, paths::ADMIN_MAIL)?;
    let retried = form.accept(async |fields| {
        let operator = Operator::admin(&visit.core, &visit.caller)?;
        let only =
            Some(fields.get("id")).filter(|&id| id != "all").map(|id| id.parse().unwrap_or(0));
        manage_accounts::retry_mail(&visit.core, &operator, only).await
    });
    match retried.await {
        Ok(()) => Ok(visit.redirect_saying(paths::ADMIN_MAIL, "flash-retried")),
        Err(failure) => view(&visit, &visit.refused(&form, failure)?, section).await,
    }
}
