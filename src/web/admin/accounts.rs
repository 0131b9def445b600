//! `/admin/accounts`.

use askama::Template;
use clap::ValueEnum;

use crate::store::accounts::Account;
use crate::store::search::{self, Filter, Search};
use crate::urls::paths;
use crate::web::page::Page;
use crate::web::pages::account::Section;
use crate::web::visit::Visit;
use crate::web::{Reply, history, query_value};

#[derive(Template)]
#[template(path = "admin_accounts.html")]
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
    let (section, core) = (super::open(&visit, paths::ADMIN_ACCOUNTS)?, &visit.core);
    let parameter = |name| query_value(visit.request.query_string(), name).unwrap_or_default();
    let (text, filter) = (&parameter("q"), &parameter("filter"));
    let wanted = Search {
        text,
        filter: Filter::from_str(filter, false).ok(),
        before: history::before(&visit.request),
    };
    let mut accounts =
        search::run(&mut *core.db.connection().await?, &core.realm.name, &wanted, history::FETCH)
            .await?;
    let older = history::cut_page(&mut accounts, |account| account.id).map(|before| {
        let pairs = [("q", text), ("filter", filter), ("before", &before.to_string())];
        url::form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish()
    });
    let page = &visit.page();
    page.respond(&Accounts { page, section, text, filter, accounts, older })
}
