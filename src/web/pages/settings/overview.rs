//! `/account`.

use askama::Template;

use crate::config::urls::paths;

use crate::web::http::Reply;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::section::Section;

#[derive(Template)]
#[template(path = "settings/overview.html")]
struct Overview<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
}

pub async fn show(visit: Visit) -> Reply {
    let section = Section::open(&visit, paths::ACCOUNT)?;

    let page = &visit.page();
    page.respond(&Overview { page, section })
}
