//! Asks for an address when a provider gave no verified one, and takes the link that confirms it.

use askama::Template;

use super::mail_sent;
use super::providers::UNKNOWN_CALLBACK;

use crate::error::Failure;
use crate::error::refusal::Refusal;
use crate::rules::mail::outbox::Request;

use crate::config::urls::paths;
use crate::rules::sign_in::provider_identity::ProviderIdentity;
use crate::rules::sign_in::provider_request::{ProviderPurpose, UnconfirmedIdentity, Window};
use crate::web::http::Reply;
use crate::web::http::early_reply::{EarlyReply, Problem};
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::mailed_link::OpenedLink;
use crate::web::pages::steps;

async fn pending(
    visit: &Visit,
) -> Result<Option<(UnconfirmedIdentity, ProviderIdentity)>, EarlyReply> {
    let Some(pending) = visit.resume_attempt().await?.progress.unconfirmed else {
        return Ok(None);
    };
    Ok(pending.identity(&visit.core).await?.map(|identity| (pending, identity)))
}

async fn identity(visit: &Visit) -> Result<ProviderIdentity, EarlyReply> {
    let (_, identity) = pending(visit).await?.ok_or_else(|| visit.onward_or(UNKNOWN_CALLBACK))?;
    Ok(identity)
}

#[derive(Template)]
#[template(path = "sign_in/provider_email.html")]
struct Ask<'a> {
    page: &'a Page<'a>,
    provider: &'a str,
    suggestion: &'a str,
}

fn view(visit: &Visit, page: &Page, identity: &ProviderIdentity) -> Reply {
    let suggestion = identity.profile.email.as_deref().unwrap_or("");
    page.respond(&Ask { page, provider: visit.core.provider_label(&identity.provider), suggestion })
}

pub async fn show(visit: Visit) -> Reply {
    let identity = identity(&visit).await?;
    view(&visit, &visit.page(), &identity)
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    let identity = identity(&visit).await?;

    let view = |visit: &Visit, page: &Page| view(visit, page, &identity);
    mail_sent::after(&visit, &form, Request::Connect, view).await
}

#[derive(Template)]
#[template(path = "sign_in/provider_email_finish.html")]
struct Finish<'a> {
    page: &'a Page<'a>,
    opened: &'a OpenedLink,
    provider: &'a str,
}

/// The link works only in the browser that holds the profile and asked for this address.
async fn open(
    visit: Visit,
) -> Result<(Visit, OpenedLink, ProviderPurpose, ProviderIdentity), EarlyReply> {
    let Some((pending, identity)) = pending(&visit).await? else {
        OpenedLink::find(&visit).await?;
        return Err(Problem::OTHER_BROWSER.into());
    };
    let purpose = pending.purpose.clone().load(&visit.core).await?.ok_or(UNKNOWN_CALLBACK)?;
    let visit = purpose.prepare(visit);
    let opened = OpenedLink::find(&visit).await?;
    match pending.is_confirmed_by(&opened.link) {
        true => Ok((visit, opened, purpose, identity)),
        false => Err(Problem::OTHER_BROWSER.into()),
    }
}

fn view_link(page: &Page, opened: &OpenedLink, identity: &ProviderIdentity) -> Reply {
    page.respond(&Finish { page, opened, provider: page.core.provider_label(&identity.provider) })
}

pub async fn show_link(visit: Visit) -> Reply {
    let (visit, opened, _, identity) = open(visit).await?;
    view_link(&visit.page(), &opened, &identity)
}

pub async fn finish(form: Form, visit: Visit) -> Reply {
    let (visit, opened, mut purpose, identity) = open(visit).await?;
    // The link was opened from a mail, so no window is waiting for a message.
    if let ProviderPurpose::Client(recipient) = &mut purpose {
        recipient.window = Window::Same;
    }
    let prove = async |_| Ok(purpose.proof(identity.clone(), Some(opened.link.keep())));
    match steps::submit(&visit, &form, prove).await {
        Ok(reply) => reply,
        Err(Failure::Refused(why)) if why == [Refusal::StaleForm] => {
            view_link(&visit.refused(&form, Failure::Refused(why))?, &opened, &identity)
        }
        Err(failure) => purpose.refuse(&visit, failure),
    }
}
