//! `/account/passkeys`, signing in with one, and the challenges that the pages' script asks for.

use actix_web::HttpResponse;
use askama::Template;
use serde_json::json;

use super::recovery_codes;
use crate::config::urls::paths;
use crate::error::Outcome;
use crate::flows::two_factor::Change;
use crate::flows::two_factor::passkeys::{self, Answer, Challenge};
use crate::flows::two_factor_prompt::PendingSignIn;
use crate::store::two_factor::passkeys::StoredPasskey;
use crate::web::http::Reply;
use crate::web::http::form::{Fields, Form};
use crate::web::http::page::Page;
use crate::web::http::query_value;
use crate::web::http::visit::Visit;
use crate::web::pages::section::Section;
use crate::web::pages::sign_in::{reauthenticate, signin};

#[derive(Template)]
#[template(path = "two_factor/passkeys.html")]
struct Passkeys<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    passkeys: Vec<StoredPasskey>,
}

/// The CSRF value has been checked by now, and so is this browser's.
pub fn answer(fields: &Fields) -> Answer<'_> {
    Answer {
        browser: fields.get("csrf"),
        state: fields.get("state"),
        credential: fields.get("credential"),
    }
}

async fn view(page: &Page<'_>, section: Section<'_>) -> Reply {
    let passkeys = passkeys::list(page.core, section.account).await?;
    page.respond(&Passkeys { page, section, passkeys })
}

pub async fn show(visit: Visit) -> Reply {
    let section = Section::for_factors(&visit, paths::PASSKEYS)?;
    view(&visit.page(), section).await
}

pub async fn add(form: Form, visit: Visit) -> Reply {
    act(&visit, &form, "flash-passkey-added", async |fields| {
        passkeys::add(&visit.core, &visit.caller, fields.get("name"), answer(fields))
            .await
            .map(Some)
    })
    .await
}

pub async fn rename(form: Form, visit: Visit) -> Reply {
    act(&visit, &form, "flash-passkey-renamed", async |fields| {
        passkeys::rename(&visit.core, &visit.caller, fields.get("id"), fields.get("name"))
            .await
            .map(|()| None)
    })
    .await
}

pub async fn remove(form: Form, visit: Visit) -> Reply {
    act(&visit, &form, "flash-passkey-removed", async |fields| {
        passkeys::remove(&visit.core, &visit.caller, fields.get("id")).await.map(Some)
    })
    .await
}

async fn act(
    visit: &Visit,
    form: &Form,
    flash: &str,
    flow: impl AsyncFnOnce(&Fields) -> Outcome<Option<Change>>,
) -> Reply {
    let section = Section::for_factors(visit, paths::PASSKEYS)?;
    match form.accept(flow).await {
        Ok(Some(change)) => Ok(recovery_codes::after_change(visit, change, paths::PASSKEYS, flash)),
        Ok(None) => Ok(visit.redirect_saying(paths::PASSKEYS, flash)),
        Err(failure) => view(&visit.refused(form, failure)?, section).await,
    }
}

pub async fn challenge_to_add(form: Form, visit: Visit) -> Reply {
    let made = form.accept_unnoted(async |fields| {
        passkeys::challenge_to_add(&visit.core, &visit.caller, fields.get("csrf")).await
    });
    hand_over(&visit, made.await)
}

pub async fn challenge_to_sign_in(form: Form, visit: Visit) -> Reply {
    let form = form.across_sign_ins();
    let made = form.accept_unnoted(async |fields| {
        let (core, browser) = (&visit.core, fields.get("csrf"));
        match visit
            .caller
            .ticket
            .as_ref()
            .filter(|_| query_value(visit.request.query_string(), "second").is_some())
        {
            Some(ticket) => {
                passkeys::challenge_as_second_factor(
                    core,
                    &PendingSignIn::find(core, ticket).await?.account,
                    browser,
                )
                .await
            }
            None if query_value(visit.request.query_string(), "own").is_some() => {
                passkeys::challenge_to_reauthenticate(core, &visit.caller, browser).await
            }
            None => passkeys::challenge_to_sign_in(core, browser),
        }
    });
    hand_over(&visit, made.await)
}

fn hand_over(visit: &Visit, challenge: Outcome<Challenge>) -> Reply {
    Ok(match challenge {
        Ok(challenge) => HttpResponse::Ok().json(challenge),
        Err(failure) => {
            let error = visit.core.words.refusal(&visit.refusals_in(failure)?[0]);
            HttpResponse::Forbidden().json(json!({ "error": error }))
        }
    })
}

pub async fn sign_in(form: Form, visit: Visit) -> Reply {
    let form = form.across_sign_ins();
    let signed_in = form.accept(async |fields| {
        passkeys::sign_in(&visit.core, &visit.caller, answer(fields), fields.is_ticked("stay"))
            .await
    });
    match (signed_in.await, &visit.caller.signed_in) {
        (Ok(grant), _) => Ok(visit.sign_in(&grant)),
        (Err(failure), Some(_)) => {
            reauthenticate::view(&visit, &visit.refused(&form, failure)?).await
        }
        (Err(failure), None) => signin::view(&visit, &visit.refused(&form, failure)?),
    }
}
