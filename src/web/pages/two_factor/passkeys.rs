//! `/account/passkeys`, signing in with one, and the challenges that the pages' script asks for.

use actix_web::HttpResponse;
use askama::Template;
use serde_json::json;

use super::recovery_codes;
use crate::config::urls::paths;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::flows::two_factor::Change;
use crate::flows::two_factor::passkeys::{self, Challenge};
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
        passkeys::add(&visit.core, &visit.caller, fields.get("name"), fields.passkey_answer())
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
        let asks = |name| query_value(visit.request.query_string(), name).is_some();
        if asks("own") {
            return passkeys::challenge_to_reauthenticate(core, &visit.caller, browser).await;
        }
        if !asks("second") {
            return passkeys::challenge_to_sign_in(core, browser);
        }
        let first_factor = visit.attempt().await?.first_factor.ok_or(Refusal::SignInLapsed)?;
        passkeys::challenge_as_second_factor(core, &first_factor.account, browser).await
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
        passkeys::sign_in(
            &visit.core,
            &visit.caller,
            fields.passkey_answer(),
            fields.is_ticked("stay"),
        )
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
