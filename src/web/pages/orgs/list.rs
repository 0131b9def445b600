//! `/orgs`.

use askama::Template;

use super::arrival;
use super::viewer::{self};
use crate::account::Org;
use crate::flows::admin::directory;
use crate::flows::orgs::lifecycle;
use crate::flows::sign_in::signin;
use crate::rules::orgs::memberships_of;
use crate::web::http::Reply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::query_value;
use crate::web::http::visit::Visit;
use crate::web::pages::history;
use crate::web::pages::section::Section;

#[derive(Template)]
#[template(path = "orgs/list.html")]
struct List<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    /// Each with the viewer's roles.
    orgs: Vec<(Org, Vec<String>)>,
    /// What an operator has searched for.
    search: Option<String>,
    older: Option<String>,
    may_create: bool,
    action: String,
}

async fn view(visit: &Visit, page: &Page<'_>, section: Section<'_>) -> Reply {
    let core = &visit.core;
    let typed =
        query_value(visit.request.query_string(), "q").unwrap_or_default().replace('\0', "");
    let search = viewer::is_an_operators(visit).then_some(typed);
    let (orgs, older) = match &search {
        Some(start) => {
            let found = directory::orgs(core, start, history::window(&visit.request)).await?;
            (found.data.into_iter().map(|org| (org, Vec::new())).collect(), found.next)
        }
        None => (
            memberships_of(core, section.account)
                .await?
                .into_iter()
                .map(|own| (own.org, own.roles))
                .collect(),
            None,
        ),
    };
    page.respond(&List {
        page,
        may_create: lifecycle::may_create(core, section.account),
        action: visit.path_keeping(section.path, visit.named_return_to().flatten()),
        section,
        orgs,
        search,
        older,
    })
}

pub async fn show(visit: Visit) -> Reply {
    let section = viewer::section(&visit)?;
    view(&visit, &visit.page(), section).await
}

pub async fn create(form: Form, visit: Visit) -> Reply {
    let (section, core) = (viewer::section(&visit)?, &visit.core);
    let created = viewer::act(&visit, &form, async |actor, fields| {
        let owner = signin::find(core, fields.get("owner")).await?.map_or(0, |owner| owner.id);
        lifecycle::create(core, actor, owner, fields.get("name"), fields.get("slug")).await
    });
    // An operator goes on managing the organisation, and has no business at `home_url`.
    let target = match viewer::is_an_operators(&visit) {
        true => visit.named_return_to().flatten(),
        false => arrival::target(&visit),
    };
    match created.await {
        Ok(org) => {
            let members = format!("{}/{}/members", section.path, org.slug);
            Ok(arrival::go(&visit, target, &members, "flash-org-created"))
        }
        Err(_) if form.is_done() => {
            Ok(arrival::go(&visit, target, section.path, "done-already-text"))
        }
        Err(failure) => view(&visit, &visit.refused(&form, failure)?, section).await,
    }
}
