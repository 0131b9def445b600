//! `/signin/factor`, where every way in leads when the account has a second factor.

use askama::Template;

use super::done;
use super::settings::{change_email, undo_email_change};
use super::sign_in::{password_reset, providers};
use super::token_api::landing;
use super::two_factor::passkeys;
use crate::config::urls::paths;
use crate::error::Failure;
use crate::error::refusal::Refusal;
use crate::flows::two_factor_prompt::{Finished, PendingSignIn, Proof};
use crate::store::two_factor::authenticators;
use crate::store::two_factor::passkeys::of_account;
use crate::web::http::early_reply::{Details, EarlyReply, Problem};
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::http::{Reply, cookies};

fn lapsed(visit: &Visit) -> EarlyReply {
    let problem = Problem::SIGN_IN_LAPSED.offering("back-to-signin", paths::SIGNIN);
    problem.with(Details { text: None, return_to: visit.return_to() })
}

#[derive(Template)]
#[template(path = "two_factor/prompt.html")]
struct AwaitsFactor<'a> {
    page: &'a Page<'a>,
    action: String,
    has_app: bool,
    has_passkey: bool,
    may_lock: bool,
}

async fn view(
    visit: &Visit,
    page: &Page<'_>,
    waiting @ PendingSignIn { account, .. }: &PendingSignIn,
) -> Reply {
    let mut conn = visit.core.db.connection().await?;
    let has_app = authenticators::find(&mut conn, account.id).await?.is_some();
    let has_passkey = !of_account(&mut conn, account.id).await?.is_empty();
    page.respond(&AwaitsFactor {
        page,
        action: visit.entrance(paths::FACTOR),
        has_app,
        has_passkey,
        may_lock: waiting.may_lock(&visit.core),
    })
}

async fn open(visit: Visit) -> Result<(Visit, PendingSignIn), EarlyReply> {
    let found = match cookies::ticket(&visit.core, &visit.request) {
        Some(ticket) => PendingSignIn::find(&visit.core, &ticket).await,
        None => Err(Refusal::SignInLapsed.into()),
    };
    let waiting = found.map_err(|failure| match failure {
        Failure::Fault(fault) => fault.into(),
        _ if visit.cookie.read().waiting.is_some() => lapsed(&visit),
        _ => visit.onward_or(lapsed(&visit)),
    })?;
    Ok((if waiting.is_for_a_client() { visit.for_a_client() } else { visit }, waiting))
}

pub async fn show(visit: Visit) -> Reply {
    let (visit, waiting) = open(visit).await?;
    view(&visit, &visit.page(), &waiting).await
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    let (visit, waiting) = open(visit).await?;
    let finished = form.accept(async |fields| {
        if fields.is_ticked("lock") {
            return waiting.lock(&visit.core, &visit.caller).await.map(|()| None);
        }
        let proof = match fields.get("credential") {
            "" => Proof::Code(fields.get("code")),
            _ => Proof::Passkey(passkeys::answer(fields)),
        };
        waiting.finish(&visit.core, &visit.caller, proof).await.map(Some)
    });
    match finished.await {
        Ok(Some(finished)) => arrive(&visit, finished).await,
        Ok(None) => done::show(&visit, "locked-by-link"),
        Err(Failure::Refused(why))
            if matches!(why[0], Refusal::SignInLapsed | Refusal::DeadLink) =>
        {
            Err(lapsed(&visit))
        }
        Err(failure) => view(&visit, &visit.refused(&form, failure)?, &waiting).await,
    }
}

async fn arrive(visit: &Visit, finished: Finished) -> Reply {
    visit.cookie.update(|state| state.waiting.take().map(|mark| state.note_done(mark)));
    match finished {
        Finished::SignedIn(grant) => Ok(visit.sign_in(&grant)),
        Finished::Reset(recovered) => password_reset::arrive(visit, recovered),
        Finished::EmailChanged(grant) => change_email::arrive(visit, &grant),
        Finished::Undone(recovered) => undo_email_change::arrive(visit, recovered),
        Finished::ClientReset(link, means) => landing::arrive(visit, &link, Some(means)),
        Finished::ThroughProvider(arrival) => {
            let purpose =
                visit.cookie.update(|state| state.purpose.take()).ok_or_else(|| lapsed(visit))?;
            providers::load_purpose(visit, purpose).await?.arrive(visit, Ok(arrival)).await
        }
    }
}
