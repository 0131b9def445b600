//! Asks for an address when a provider gave no verified one, and takes the link that confirms it.

use askama::Template;
use serde::{Deserialize, Serialize};

use super::link::OpenedLink;
use super::mail_sent;
use super::provider::Errand;
use crate::flows::connections::{self, Vouched};
use crate::urls::paths;
use crate::web::Reply;
use crate::web::form::Form;
use crate::web::halt::{Halt, Problem};
use crate::web::page::Page;
use crate::web::token_api::oauth::Window;
use crate::web::visit::Visit;

/// A sign-in through a provider that waits for an address.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Pending {
    /// The profile, as a signed token.
    pub vouched: String,
    pub errand: Errand,
    /// The one that a link was last asked for.
    pub address: Option<String>,
}

fn pending(visit: &Visit) -> Option<(Pending, Vouched)> {
    let pending = visit.passing.read().pending?;
    let vouched = Vouched::open(&visit.core, &pending.vouched)?;
    Some((pending, vouched))
}

#[derive(Template)]
#[template(path = "provider_email.html")]
struct Ask<'a> {
    page: &'a Page<'a>,
    provider: &'a str,
    suggestion: &'a str,
}

fn view(visit: &Visit, page: &Page) -> Reply {
    let (_, vouched) = pending(visit).ok_or(Problem::UNKNOWN_TRIP)?;
    let suggestion = vouched.profile.email.as_deref().unwrap_or("");
    page.respond(&Ask { page, provider: visit.core.provider_label(&vouched.provider), suggestion })
}

pub async fn show(visit: Visit) -> Reply {
    view(&visit, &visit.page())
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    pending(&visit).ok_or(Problem::UNKNOWN_TRIP)?;
    let request = async |core: &_, caller: &_, email: &str, _| {
        let address = connections::request_link(core, caller, email, Default::default()).await?;
        visit.passing.update(|state| {
            if let Some(pending) = &mut state.pending {
                pending.address = Some(address.to_string());
            }
        });
        Ok(address)
    };
    mail_sent::after(&visit, &form, paths::CONNECT_EMAIL, request, view).await
}

#[derive(Template)]
#[template(path = "provider_email_finish.html")]
struct Finish<'a> {
    page: &'a Page<'a>,
    opened: &'a OpenedLink,
    provider: &'a str,
}

/// The link works only in the browser that holds the profile and asked for this address.
async fn open(visit: Visit) -> Result<(Visit, OpenedLink, Errand, Vouched), Halt> {
    let found = pending(&visit);
    let visit = match &found {
        Some((pending, _)) => pending.errand.prepare(visit),
        None => visit,
    };
    let opened = OpenedLink::find(&visit).await?;
    let found = found.filter(|(pending, _)| pending.address.as_ref() == Some(&opened.link.address));
    let (pending, vouched) = found.ok_or(Problem::OTHER_BROWSER)?;
    Ok((visit, opened, pending.errand, vouched))
}

pub async fn show_link(visit: Visit) -> Reply {
    let (visit, opened, _, vouched) = open(visit).await?;
    let page = &visit.page();
    page.respond(&Finish {
        page,
        opened: &opened,
        provider: visit.core.provider_label(&vouched.provider),
    })
}

pub async fn finish(form: Form, visit: Visit) -> Reply {
    let (visit, opened, mut errand, vouched) = open(visit).await?;
    let finished = form.accept(async |_| {
        Ok(connections::finish_with_link(&visit.core, &visit.caller, &opened.link, &vouched).await)
    });
    match finished.await {
        Ok(arrival) => {
            visit.passing.update(|state| state.pending = None);
            // The link was opened from a mail, so no window is waiting for a message.
            if let Errand::Client(recipient) = &mut errand {
                recipient.window = Window::Same;
            }
            errand.arrive(&visit, arrival).await
        }
        Err(stale) => {
            let page = &visit.refused(&form, stale)?;
            page.respond(&Finish {
                page,
                opened: &opened,
                provider: visit.core.provider_label(&vouched.provider),
            })
        }
    }
}
