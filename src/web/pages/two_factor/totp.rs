//! `/account/totp`.

use askama::Template;

use super::recovery_codes;
use crate::config::urls::paths;
use crate::flows::two_factor::totp::{self, Enrolment};
use crate::rules::{required_factor, typed_codes};
use crate::system::clock::Time;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::http::{Reply, qr_code};
use crate::web::pages::section::Section;

#[derive(Template)]
#[template(path = "two_factor/totp.html")]
struct Totp<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    is_overdue: bool,
    on_since: Option<Time>,
    offer: Option<Offer>,
}

struct Offer {
    secret: String,
    url: String,
    qr_code: String,
}

async fn view(visit: &Visit, page: &Page<'_>, section: Section<'_>) -> Reply {
    let (core, account) = (&visit.core, section.account);
    let app = totp::find(core, account).await?;
    let mut offer = None;
    if app.is_none() && !section.needs_new_sign_in {
        let session = visit.require_session()?.session.id;
        let enrolment = visit.cookie.update(|state| {
            let enrolment = Enrolment::resume_or_begin(state.enrolment.take(), session);
            state.enrolment.insert(enrolment).clone()
        });
        let url = enrolment.url(core, account);
        offer = Some(Offer {
            secret: typed_codes::grouped(&enrolment.secret, " "),
            qr_code: qr_code::svg(&url)?,
            url,
        });
    }
    let (is_overdue, on_since) =
        (required_factor::is_overdue(core, account), app.map(|app| app.created_at));
    page.respond(&Totp { page, section, is_overdue, on_since, offer })
}

pub async fn show(visit: Visit) -> Reply {
    let section = Section::for_factors(&visit, paths::TOTP)?;
    view(&visit, &visit.page(), section).await
}

pub async fn turn_on(form: Form, visit: Visit) -> Reply {
    let section = Section::for_factors(&visit, paths::TOTP)?;
    let turned_on = form.accept(async |fields| {
        totp::turn_on(&visit.core, &visit.caller, visit.cookie.read().enrolment, fields.get("code"))
            .await
    });
    match turned_on.await {
        Ok(change) => {
            Ok(recovery_codes::after_change(&visit, change, paths::TOTP, "flash-totp-on"))
        }
        Err(failure) => view(&visit, &visit.refused(&form, failure)?, section).await,
    }
}

pub async fn turn_off(form: Form, visit: Visit) -> Reply {
    let section = Section::for_factors(&visit, paths::TOTP)?;
    match form.accept(async |_| totp::turn_off(&visit.core, &visit.caller).await).await {
        Ok(change) => {
            Ok(recovery_codes::after_change(&visit, change, paths::TOTP, "flash-totp-off"))
        }
        Err(failure) => view(&visit, &visit.refused(&form, failure)?, section).await,
    }
}
