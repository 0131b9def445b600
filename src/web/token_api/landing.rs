//! The page behind a link that a client asked for: one button, whose post goes on to the client.

use askama::Template;

use super::redirect::{self, Pairs};
use crate::error::Outcome;
use crate::flows::links::{LiveLink, Purpose};
use crate::flows::reset::{self, Means};
use crate::flows::{registration, unlock};
use crate::web::Reply;
use crate::web::form::Form;
use crate::web::halt::Problem;
use crate::web::page::Page;
use crate::web::pages::done;
use crate::web::pages::link::OpenedLink;
use crate::web::visit::Visit;

#[derive(Template)]
#[template(path = "token_api_landing.html")]
struct Landing<'a> {
    page: &'a Page<'a>,
    here: &'a str,
    /// The stem of its wording.
    kind: &'static str,
}

pub fn view(page: &Page, OpenedLink { link, here, .. }: &OpenedLink) -> Reply {
    let kind = match link.purpose {
        Purpose::ClientConfirm if link.account.signup_password_hash.is_some() => "confirm",
        Purpose::ClientConfirm => "confirm-without-password",
        Purpose::Unlock => "unlock",
        Purpose::DeviseUnlock => "locked",
        _ => "reset",
    };
    page.respond(&Landing { page, here, kind })
}

async fn open(visit: &Visit) -> Result<OpenedLink, crate::web::halt::Halt> {
    let opened = OpenedLink::find(visit).await?;
    // With nowhere to send it, a reset would only be used up.
    if opened.link.purpose == Purpose::ClientReset && opened.link.return_to.is_none() {
        return Err(Problem::DEAD_LINK.into());
    }
    Ok(opened)
}

pub async fn show(visit: Visit) -> Reply {
    let visit = visit.for_a_client();
    let opened = open(&visit).await?;
    view(&visit.page(), &opened)
}

pub async fn finish(form: Form, visit: Visit) -> Reply {
    let visit = visit.for_a_client();
    let opened = open(&visit).await?;
    match form.accept(async |_| use_link(&visit, &opened.link).await).await {
        Ok((parameters, means)) => arrive(&visit, &opened.link, parameters, means),
        Err(failure) => view(&opened.refused(&visit, &form, failure)?, &opened),
    }
}

fn flag(name: &'static str) -> (&'static str, String) {
    (name, "true".into())
}

async fn use_link(
    Visit { core, caller, .. }: &Visit,
    link: &LiveLink,
) -> Outcome<(Pairs, Option<Means>)> {
    Ok(match link.purpose {
        Purpose::ClientConfirm => (
            vec![flag("account_confirmation_success")],
            registration::confirm(core, caller, link).await?,
        ),
        Purpose::Unlock => {
            (unlock::finish(core, caller, link).await.map(|()| vec![flag("unlock")])?, None)
        }
        _ => (Vec::new(), Some(reset::hand_to_client(core, caller, link).await?)),
    })
}

pub fn arrive(
    visit: &Visit,
    link: &LiveLink,
    mut parameters: Pairs,
    means: Option<Means>,
) -> Reply {
    match means {
        Some(Means::Token(token)) => parameters.push(("reset_password_token", token)),
        Some(Means::Credentials(grant)) => {
            parameters.extend(redirect::credentials(
                &grant,
                &["access-token", "token"],
                &["client", "client_id"],
            ));
            parameters.push(flag("reset_password"));
        }
        None => {}
    }
    parameters.extend(link.config.clone().map(|config| ("config", config)));
    match &link.return_to {
        Some(client) => Ok(redirect::to_client(client, &parameters)),
        None => done::show(visit, "done-back-to-app"),
    }
}
