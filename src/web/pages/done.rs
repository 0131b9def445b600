//! The last page of a link that has nowhere to lead on to.

use askama::Template;

use crate::config::urls::paths;
use crate::error::Failure;
use crate::flows::sign_in::recovered::Recovered;
use crate::rules::sign_in::access::Grant;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::http::{Reply, early_reply};

#[derive(Template)]
#[template(path = "done.html")]
struct Done<'a> {
    page: &'a Page<'a>,
    text: String,
}

pub fn show(visit: &Visit, wording: &str) -> Reply {
    let page = &Page::bare(&visit.core);
    page.respond(&Done { page, text: page.t(wording) })
}

/// Signs in and goes to the account's page, if the realm has one.
pub fn or_account(visit: &Visit, grant: &Grant, wording: &str) -> Reply {
    match visit.core.urls.offers(paths::ACCOUNT) {
        true => Ok(visit.with_session(grant, || visit.redirect_saying(paths::ACCOUNT, wording))),
        false => show(visit, wording),
    }
}

/// After a reset or an undo, which stands even if the sign-in after it was refused.
pub fn recovered(
    visit: &Visit,
    recovered: Recovered,
    wording: &str,
    sign_in: impl FnOnce(&Grant) -> Reply,
) -> Reply {
    let Recovered { grant, remainders } = recovered;
    let why_not = match grant {
        Ok(grant) => {
            let reply = sign_in(&grant);
            visit.cookie.update(|state| state.remainders = remainders);
            return reply;
        }
        Err(Failure::Refused(why)) => visit.core.words.refusal(&why[0]),
        Err(Failure::Fault(fault)) => early_reply::report(&fault).text(&visit.core.words),
    };
    let page = &Page { remainders, ..Page::bare(&visit.core) };
    let not_signed_in = page.t_with("recovered-not-signed-in", "reason", why_not);
    page.respond(&Done { page, text: format!("{} {not_signed_in}", page.t(wording)) })
}

/// An app's request can be finished only in the browser that the app sent here.
pub async fn begun_elsewhere(visit: Visit) -> Reply {
    visit.require_signed_in()?;
    let page = &visit.page();
    page.respond(&Done { page, text: page.t("begun-elsewhere") })
}
