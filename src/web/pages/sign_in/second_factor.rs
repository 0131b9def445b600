//! `/signin/factor`, where every way in leads when the account has a second factor.

use askama::Template;

use crate::config::urls::paths;
use crate::error::Failure;
use crate::error::refusal::Refusal;
use crate::flows::sign_in::attempt::Input;
use crate::flows::sign_in::second_factor::{self, Answer};
use crate::rules::sign_in::attempt::FirstFactor;

use crate::flows::two_factor::{passkeys, totp};
use crate::web::http::Reply;
use crate::web::http::early_reply::{Details, EarlyReply, Problem};
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::{done, steps};

fn lapsed(visit: &Visit) -> EarlyReply {
    let problem = Problem::SIGN_IN_LAPSED.offering("back-to-signin", paths::SIGNIN);
    problem.with(Details { text: None, return_to: visit.return_to() })
}

#[derive(Template)]
#[template(path = "two_factor/prompt.html")]
struct Prompt<'a> {
    page: &'a Page<'a>,
    action: String,
    has_app: bool,
    has_passkey: bool,
    may_lock: bool,
}

async fn view(
    visit: &Visit,
    page: &Page<'_>,
    FirstFactor { account, proof, .. }: &FirstFactor,
) -> Reply {
    let has_app = totp::find(&visit.core, account).await?.is_some();
    let has_passkey = !passkeys::list(&visit.core, account).await?.is_empty();
    page.respond(&Prompt {
        page,
        action: visit.entrance(paths::FACTOR),
        has_app,
        has_passkey,
        may_lock: second_factor::may_lock(&visit.core, proof),
    })
}

async fn open(visit: Visit) -> Result<(Visit, FirstFactor), EarlyReply> {
    let waiting = visit.resume_attempt().await?.first_factor.ok_or_else(|| {
        // To lead on as whoever is signed in would hide that the form has not done its work.
        if visit.cookie.read().waiting.is_some() {
            lapsed(&visit)
        } else {
            visit.onward_or(lapsed(&visit))
        }
    })?;
    Ok((if waiting.is_for_a_client { visit.for_a_client() } else { visit }, waiting))
}

pub async fn show(visit: Visit) -> Reply {
    let (visit, waiting) = open(visit).await?;
    view(&visit, &visit.page(), &waiting).await
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    let (visit, waiting) = open(visit).await?;
    let reply = if form.unchecked().is_ticked("lock") {
        let locked = form.accept(async |_| {
            second_factor::lock(&visit.core, &visit.caller, &waiting.proof).await
        });
        locked.await.map(|()| done::show(&visit, "locked-by-link"))
    } else {
        let answered = steps::submit(&visit, &form, async |fields| {
            Ok(Input::SecondFactor(match fields.get("credential") {
                "" => Answer::Code(fields.get("code")),
                _ => Answer::Passkey(fields.passkey_answer()),
            }))
        });
        answered.await
    };
    match reply {
        Ok(reply) => reply,
        Err(Failure::Refused(why))
            if matches!(why[0], Refusal::SignInLapsed | Refusal::DeadLink) =>
        {
            Err(lapsed(&visit))
        }
        Err(failure) => view(&visit, &visit.refused(&form, failure)?, &waiting).await,
    }
}
