//! The page behind a link that a client asked for: one button, whose post goes on to the client.

use askama::Template;

use super::redirect::{self, Pairs};
use crate::config::urls::paths;
use crate::flows::sign_in::password_reset::ResetCredential;
use crate::flows::token_api::client_links::{self, Challenge};
use crate::rules::mail::links::{LiveLink, PastLink, Purpose};
use crate::rules::return_to::ReturnTo;
use crate::web::http::Reply;
use crate::web::http::early_reply::{EarlyReply, Problem};
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::done;
use crate::web::pages::mailed_link::{self, KeptToken, OpenedLink};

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
        Some(past) => lead_on(visit, past.return_to.as_ref(), past.config, flags(purpose)),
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
    let finished = form.accept(async |fields| {
        let answers = [fields.get("email"), fields.get("password")];
        client_links::finish(&visit.core, &visit.caller, &opened.link, answers).await
    });
    match finished.await {
        Ok(means) => arrive(&visit, &opened.link, means),
        Err(failure) => view(&opened.refused(&visit, &form, failure)?, &opened),
    }
}

fn flag(name: &'static str) -> (&'static str, String) {
    (name, "true".into())
}

fn flags(purpose: Purpose) -> Pairs {
    match purpose {
        Purpose::ClientConfirm => vec![flag("account_confirmation_success")],
        Purpose::Unlock => vec![flag("unlock")],
        _ => Vec::new(),
    }
}

pub fn arrive(visit: &Visit, link: &LiveLink, means: Option<ResetCredential>) -> Reply {
    let mut parameters = flags(link.purpose);
    match means {
        Some(ResetCredential::Token(token)) => parameters.push(("reset_password_token", token)),
        Some(ResetCredential::Credentials(grant)) => {
            parameters.extend(redirect::credentials(
                &grant,
                &["access-token", "token"],
                &["client", "client_id"],
            ));
            parameters.push(flag("reset_password"));
        }
        Some(ResetCredential::OnThePages) => {
            return Err(Problem::FINISH_ON_THE_PAGES
                .offering("get-new-link", paths::CONFIRM_RESEND)
                .into());
        }
        None => {}
    }
    lead_on(visit, link.return_to.as_ref(), link.config.clone(), parameters)
}

fn lead_on(
    visit: &Visit,
    client: Option<&ReturnTo>,
    config: Option<String>,
    mut parameters: Pairs,
) -> Reply {
    parameters.extend(config.map(|config| ("config", config)));
    match client {
        Some(client) => Ok(redirect::to_client(client, &parameters)),
        None => done::show(visit, "done-back-to-app"),
    }
}
