//! `/account/notifications`, for a signed-in user or the holder of an unsubscribe link.

use actix_web::web::{Data, Payload};
use actix_web::{HttpRequest, HttpResponse};
use askama::Template;

use crate::config::urls::paths;
use crate::error::Failure;
use crate::rules::Core;
use crate::rules::mail::notifications::{self, Topic};
use crate::store::accounts::Account;
use crate::web::http::early_reply::{self, EarlyReply, Problem};
use crate::web::http::form::{self, Form};
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::http::{Reply, see_other};
use crate::web::pages::mailed_link::{self, KeptToken};
use crate::web::pages::section::Section;

const DEAD: Problem = Problem::DEAD_UNSUBSCRIBE.offering("signin-title", paths::NOTIFICATIONS);

#[derive(Template)]
#[template(path = "settings/notifications_form.html")]
struct TopicsForm<'a> {
    page: &'a Page<'a>,
    action: &'a str,
    topics: Vec<Topic>,
    wanted: Vec<String>,
}

#[derive(Template)]
#[template(path = "settings/notifications.html")]
struct InSettings<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    form: TopicsForm<'a>,
}

/// Shows nothing of the account: the mail may have been forwarded.
#[derive(Template)]
#[template(path = "settings/notifications_link.html")]
struct ByLink<'a> {
    page: &'a Page<'a>,
    form: TopicsForm<'a>,
}

/// Whose topics the page is about. A link wins over the session, which may be someone else's.
struct Subject {
    account: Account,
    here: String,
    by_link: bool,
}

impl Subject {
    async fn of(visit: &Visit) -> Result<Self, EarlyReply> {
        if !mailed_link::is_named_in(visit.request.query_string()) {
            let account = visit.require_signed_in()?.account.clone();
            return Ok(Self {
                account,
                here: visit.core.urls.path(paths::NOTIFICATIONS),
                by_link: false,
            });
        }
        let KeptToken { token, here, .. } = KeptToken::find(visit).ok_or(Problem::LOST_LINK)?;
        let opened = notifications::open_link(&visit.core, &token).await;
        Ok(Self { account: opened.map_err(mailed_link::dead(DEAD))?.0, here, by_link: true })
    }

    async fn view(&self, visit: &Visit, page: &Page<'_>) -> Reply {
        let core = &visit.core;
        let wanted = match page.refusals.is_empty() {
            true => notifications::load_wanted(core, &self.account).await?,
            false => page.fields.all("topics").to_vec(),
        };
        let form =
            TopicsForm { page, action: &self.here, topics: notifications::topics(core), wanted };
        if self.by_link {
            return page.respond(&ByLink { page, form });
        }
        page.respond(&InSettings {
            page,
            section: Section::open(visit, paths::NOTIFICATIONS)?,
            form,
        })
    }
}

pub async fn show(visit: Visit) -> Reply {
    Subject::of(&visit).await?.view(&visit, &visit.page()).await
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    let subject = Subject::of(&visit).await?;
    let chosen = form.accept(async |fields| {
        notifications::choose(&visit.core, &subject.account, fields.all("topics")).await
    });
    match chosen.await {
        Ok(()) => {
            visit.flash("flash-notifications-saved");
            Ok(see_other(&subject.here))
        }
        Err(failure) => subject.view(&visit, &visit.refused(&form, failure)?).await,
    }
}

/// RFC 8058. The post comes from a mail provider, with no cookie, and must not be redirected. The
/// token is its only credential, so there is nothing for a forged request to ride on.
pub async fn one_click(core: Data<Core>, request: HttpRequest, payload: Payload) -> HttpResponse {
    let body = form::read_body(&request, payload).await.unwrap_or_default();
    // The body may be a plain form or a multipart one.
    let body = String::from_utf8_lossy(&body);
    if !body.contains("List-Unsubscribe") || !body.contains("One-Click") {
        return mailed_link::open(request).await;
    }
    let token = mailed_link::token_in(request.query_string()).unwrap_or_default();
    match notifications::unsubscribe(&core, &token).await {
        Ok(()) => HttpResponse::Ok().finish(),
        Err(Failure::Refused(_)) => HttpResponse::Gone().finish(),
        Err(Failure::Fault(fault)) => HttpResponse::new(early_reply::report(&fault).status),
    }
}
