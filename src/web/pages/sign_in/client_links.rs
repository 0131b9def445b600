//! The page behind a link that a client asked for: one button, whose post goes on to the client.

use askama::Template;

use crate::flows::token_api::client_links::{self, Challenge};
use crate::rules::mail::links::{PastLink, Purpose};
use crate::rules::sign_in::proof::Proof;
use crate::web::http::Reply;
use crate::web::http::early_reply::{EarlyReply, Problem};
use crate::web::http::form::{Fields, Form};
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::mailed_link::{self, KeptToken, OpenedLink};
use crate::web::pages::steps;
use crate::web::pages::token_api::link_result;

#[derive(Template)]
#[template(path = "token_api/landing.html")]
struct Landing<'a> {
    page: &'a Page<'a>,
    here: &'a str,
    /// The stem of its wording.
    kind: &'static str,
    challenge: Option<Challenge>,
}

pub fn view(page: &Page, OpenedLink { link, here, .. }: &OpenedLink) -> Reply {
    let kind = match link.purpose {
        Purpose::ClientConfirm if link.account.signup_password_hash.is_some() => "confirm",
        Purpose::ClientConfirm => "confirm-without-password",
        Purpose::Unlock => "unlock",
        Purpose::DeviseUnlock => "locked",
        _ => "reset",
    };
    page.respond(&Landing { page, here, kind, challenge: client_links::challenge(page.core, link) })
}

async fn open(visit: &Visit) -> Result<OpenedLink, EarlyReply> {
    let opened = OpenedLink::find(visit).await?;
    // With nowhere to send it, a reset would only be used up.
    if opened.link.purpose == Purpose::ClientReset && opened.link.return_to.is_none() {
        return Err(Problem::DEAD_LINK.into());
    }
    Ok(opened)
}

/// A link that this browser has used leads to the client again, but without credentials.
async fn or_again(visit: &Visit, early_reply: EarlyReply) -> Reply {
    let (purpose, Some(kept)) =
        (mailed_link::purpose_of(visit), KeptToken::find(visit).filter(|kept| kept.was_used))
    else {
        return Err(early_reply);
    };
    match PastLink::read(&visit.core, purpose, &kept.token).await? {
        Some(past) => link_result::deliver_again(visit, purpose, past),
        None => Err(early_reply),
    }
}

pub async fn show(visit: Visit) -> Reply {
    let visit = visit.for_a_client();
    match open(&visit).await {
        Ok(opened) => view(&visit.page(), &opened),
        Err(early_reply) => or_again(&visit, early_reply).await,
    }
}

pub async fn finish(form: Form, visit: Visit) -> Reply {
    let (form, visit) = (form.across_sign_ins(), visit.for_a_client());
    let opened = match open(&visit).await {
        Ok(opened) => opened,
        Err(early_reply) => return or_again(&visit, early_reply).await,
    };
    let (core, caller, link) = (&visit.core, &visit.caller, &opened.link);
    let check_holder = async |fields: &Fields| {
        client_links::check_holder(
            core,
            caller,
            link,
            [fields.get("email"), fields.get("password")],
        )
        .await
    };
    let reply = if link.purpose == Purpose::ClientReset {
        let prove =
            async |fields| check_holder(fields).await.map(|()| Proof::of_link(link.keep(), None));
        steps::submit(&visit, &form, prove).await
    } else {
        let finished = form.accept(async |fields| {
            check_holder(fields).await?;
            client_links::finish(core, caller, link).await
        });
        finished.await.map(|credential| link_result::deliver(&visit, link, credential))
    };
    reply.unwrap_or_else(|failure| view(&opened.refused(&visit, &form, failure)?, &opened))
}
