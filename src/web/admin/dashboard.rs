//! `/admin`.

use askama::Template;

use super::chart::Chart;
use super::open;
use crate::config::urls::paths;
use crate::flows::admin::directory::{self, Window};
use crate::flows::admin::statistics::{self, Statistics};
use crate::store::events::Day;
use crate::web::http::Reply;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::history::{self, Activity, Reader};
use crate::web::pages::section::Section;

const DEEDS: usize = 10;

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
    let Statistics { days, mail_waiting, mail_retrying, mail_failed } =
        statistics::of_realm(core).await?;
    let deeds = directory::events(core, None, Window { before: None, limit: DEEDS }).await?.data;

    let queue = [
        ("queue-waiting", mail_waiting),
        ("queue-retrying", mail_retrying),
        ("queue-failed", mail_failed),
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
