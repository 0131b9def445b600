//! `/account/sessions`.

use askama::Template;

use crate::config::urls::paths;
use crate::flows::settings::sessions;
use crate::web::http::Reply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::history::{self, Devices};
use crate::web::pages::section::Section;

#[derive(Template)]
#[template(path = "settings/sessions.html")]
struct Sessions<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    devices: Devices,
    own: i64,
}

impl Sessions<'_> {
    fn shows_others(&self) -> bool {
        self.devices.shown.iter().any(|device| device.session.id != self.own)
    }
}

async fn view(visit: &Visit, page: &Page<'_>, section: Section<'_>) -> Reply {
    let own = visit.require_signed_in()?.session.id;
    let devices =
        history::devices_of(&visit.core, section.account, &visit.request, Some(own)).await?;
    page.respond(&Sessions { page, section, devices, own })
}

pub async fn show(visit: Visit) -> Reply {
    let section = Section::open(&visit, paths::SESSIONS)?;
    view(&visit, &visit.page(), section).await
}

pub async fn end(form: Form, visit: Visit) -> Reply {
    let section = Section::open(&visit, paths::SESSIONS)?;
    let ended = form.accept(async |fields| {
        // An id that is no number names no session, and must not come to mean all of them.
        let only =
            Some(fields.get("id")).filter(|&id| id != "others").map(|id| id.parse().unwrap_or(0));
        sessions::end_others(&visit.core, &visit.caller, only).await
    });
    match ended.await {
        Ok(()) => Ok(visit.redirect_saying(paths::SESSIONS, "flash-sessions-ended")),
        Err(failure) => view(&visit, &visit.refused(&form, failure)?, section).await,
    }
}
