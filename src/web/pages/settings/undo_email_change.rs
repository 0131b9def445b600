//! The page behind the link that undoes a change of address.

use askama::Template;

use crate::flows::settings::lock_by_link::{self, Mailbox};
use crate::flows::settings::undo_email_change::{self, UndoLink};

use crate::web::http::Reply;
use crate::web::http::early_reply::{EarlyReply, Problem};
use crate::web::http::form::{Fields, Form};
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::mailed_link::{self, KeptToken};
use crate::web::pages::{done, steps};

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
    let opened = &match open(&visit).await {
        Ok(opened) => opened,
        Err(early_reply) => return Err(steps::unless_unsaved(&visit, &form, early_reply).await),
    };
    let (core, caller, link) = (&visit.core, &visit.caller, &opened.link);
    let reply = if form.unchecked().is_ticked("lock") {
        let locked =
            form.accept(async |_| lock_by_link::lock(core, caller, Mailbox::Former(link)).await);
        locked.await.map(|()| done::show(&visit, "locked-by-link"))
    } else {
        let prove = async |fields: &Fields| {
            undo_email_change::prove(core, caller, link, fields.get("password")).await
        };
        steps::submit(&visit, &form, prove).await
    };
    match reply {
        Ok(reply) => reply,
        Err(failure) => {
            let page = &mailed_link::refused(&visit, &form, failure, Problem::DEAD_UNDO)?;
            page.respond(&Undo { page, opened })
        }
    }
}
