//! `/admin`.

use askama::Template;

use super::chart::Chart;
use super::open;
use crate::config::urls::paths;
use crate::store::events::{self, Day};
use crate::store::outbox;
use crate::web::http::Reply;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::history::{self, Activity, Reader};
use crate::web::pages::section::Section;

const DAYS: i32 = 30;
const DEEDS: i64 = 10;

#[derive(Template)]
#[template(path = "admin/dashboard.html")]
struct Dashboard<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    chart: Chart,
    days: Vec<Day>,
    queue: [(&'static str, i64); 3],
    activity: Activity,
}

pub async fn show(visit: Visit) -> Reply {
    let (section, core) = (open(&visit, paths::ADMIN)?, &visit.core);
    let (mut conn, realm) = (core.db.connection().await?, &core.realm.name);
    let days = events::per_day(&mut conn, realm, core.now(), DAYS).await?;
    let (all, troubled, failed) = outbox::counts(&mut conn, realm).await?;
    let deeds = events::of_operators(&mut conn, realm, None, DEEDS).await?;

    let queue = [
        ("queue-waiting", all - troubled),
        ("queue-retrying", troubled - failed),
        ("queue-failed", failed),
    ];
    let entries = deeds.iter().map(|deed| history::entry(core, deed, Reader::Admin)).collect();
    let page = &visit.page();
    page.respond(&Dashboard {
        page,
        section,
        chart: Chart::of(&days),
        days,
        queue,
        activity: Activity { entries, older: None },
    })
}
