//! The page behind the link that undoes a change of address.

use askama::Template;

use crate::flows::settings::lock_by_link::{self, Mailbox};
use crate::flows::settings::undo_email_change::{self, UndoLink};
use crate::flows::sign_in::recovered::Recovered;
use crate::web::http::Reply;
use crate::web::http::early_reply::{EarlyReply, Problem};
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::done;
use crate::web::pages::mailed_link::{self, KeptToken};

struct Opened {
    link: UndoLink,
    here: String,
    switches_account: bool,
}

#[derive(Template)]
#[template(path = "settings/undo_email_change.html")]
struct Undo<'a> {
    page: &'a Page<'a>,
    opened: &'a Opened,
}

async fn open(visit: &Visit) -> Result<Opened, EarlyReply> {
    let kept = KeptToken::find(visit).ok_or(Problem::LOST_LINK)?;
    let link = UndoLink::inspect(&visit.core, &kept.token).await;
    let (link, here) =
        (link.map_err(mailed_link::dead(kept.problem(Problem::DEAD_UNDO)))?, kept.here);
    Ok(Opened { switches_account: visit.caller.is_someone_else(&link.account), link, here })
}

pub async fn show(visit: Visit) -> Reply {
    let (opened, page) = (&open(&visit).await?, &visit.page());
    page.respond(&Undo { page, opened })
}

pub async fn finish(form: Form, visit: Visit) -> Reply {
    let opened = &open(&visit).await?;
    let (core, caller, link) = (&visit.core, &visit.caller, &opened.link);
    let undone = form.accept(async |fields| match fields.is_ticked("lock") {
        true => lock_by_link::lock(core, caller, Mailbox::Former(link)).await.map(|()| None),
        false => {
            undo_email_change::finish(core, caller, link, fields.get("password")).await.map(Some)
        }
    });
    match undone.await {
        Ok(Some(recovered)) => arrive(&visit, recovered),
        Ok(None) => done::show(&visit, "locked-by-link"),
        Err(failure) => {
            let page = &mailed_link::refused(&visit, &form, failure, Problem::DEAD_UNDO)?;
            page.respond(&Undo { page, opened })
        }
    }
}

pub fn arrive(visit: &Visit, recovered: Recovered) -> Reply {
    const WORDING: &str = "flash-undone";
    done::recovered(visit, recovered, WORDING, |grant| done::or_account(visit, grant, WORDING))
}
