//! `/admin/accounts`.

use askama::Template;

use super::open;
use crate::config::urls::paths;
use crate::flows::admin::directory;
use crate::store::accounts::Account;
use crate::store::admin::search::{Filter, Search};
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::http::{Reply, query_value};
use crate::web::pages::history;
use crate::web::pages::section::Section;

#[derive(Template)]
#[template(path = "admin/accounts.html")]
struct Accounts<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    text: &'a str,
    filter: &'a str,
    accounts: Vec<Account>,
    older: Option<String>,
}

impl Accounts<'_> {
    fn is_chosen(&self, filter: &str) -> bool {
        self.filter == filter
    }
}

pub async fn show(visit: Visit) -> Reply {
    let (section, core) = (open(&visit, paths::ADMIN_ACCOUNTS)?, &visit.core);
    let parameter = |name| query_value(visit.request.query_string(), name).unwrap_or_default();
    let (text, filter) = (&parameter("q"), &parameter("filter"));
    let wanted = Search { text, filter: Filter::named(filter), ..Search::default() };
    let found = directory::search(core, wanted, history::window(&visit.request)).await?;
    let older = found.next.map(|before| {
        let pairs = [("q", text), ("filter", filter), ("before", &before)];
        url::form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish()
    });
    let page = &visit.page();
    page.respond(&Accounts { page, section, text, filter, accounts: found.data, older })
}
