//! `/account/delete`.

use askama::Template;

use crate::config::urls::paths;
use crate::flows::settings::delete_account;
use crate::web::http::Reply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::section::Section;
use crate::web::pages::sign_in::signout;

#[derive(Template)]
#[template(path = "settings/delete_account.html")]
struct Delete<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
}

fn view(page: &Page, section: Section) -> Reply {
    page.respond(&Delete { page, section })
}

pub async fn show(visit: Visit) -> Reply {
    let section = Section::of(&visit, visit.require_signed_in_to_leave()?, paths::DELETE);
    view(&visit.page(), section)
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    if visit.caller.signed_in.is_none() && form.is_done() {
        return Ok(signout::forget(&visit, "flash-deleted"));
    }
    let section = Section::of(&visit, visit.require_signed_in_to_leave()?, paths::DELETE);
    let deleted = form.accept(async |fields| {
        delete_account::in_browser(&visit.core, &visit.caller, fields.get("current_password")).await
    });
    match deleted.await {
        Ok(()) => Ok(signout::forget(&visit, "flash-deleted")),
        Err(failure) => view(&visit.refused(&form, failure)?, section),
    }
}
