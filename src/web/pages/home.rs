//! The home page, for visitors and for signed-in users.

use askama::Template;

use crate::config::urls::paths;
use crate::rules::sign_in::policy::Missing;
use crate::web::http::Reply;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;

#[derive(Template)]
#[template(path = "home.html")]
struct Home<'a> {
    page: &'a Page<'a>,
    needs_setup: bool,
}

pub async fn show(visit: Visit) -> Reply {
    let page = &visit.page();
    let needs_setup =
        page.account.is_some_and(|account| Missing::from(&visit.core, account).anything());
    page.respond(&Home { page, needs_setup })
}
