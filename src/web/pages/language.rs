//! `/account/language`.

use askama::Template;

use super::account::Section;
use crate::flows::language;
use crate::urls::paths;
use crate::web::Reply;
use crate::web::form::Form;
use crate::web::page::Page;
use crate::web::visit::Visit;

#[derive(Template)]
#[template(path = "language.html")]
struct Language<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
}

fn view(page: &Page, section: Section) -> Reply {
    page.respond(&Language { page, section })
}

pub async fn show(visit: Visit) -> Reply {
    let section = Section::open(&visit, paths::LANGUAGE)?;
    view(&visit.page(), section)
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    let section = Section::open(&visit, paths::LANGUAGE)?;
    let chosen = form.accept(async |fields| {
        language::choose(&visit.core, &visit.caller, fields.get("language")).await
    });
    match chosen.await {
        Ok(()) => Ok(visit.redirect_saying(paths::LANGUAGE, "flash-language-saved")),
        Err(failure) => view(&visit.refused(&form, failure)?, section),
    }
}
