//! `/signin/factor`, where every way in leads when the account has a second factor.

use askama::Template;

use crate::config::urls::paths;
use crate::error::Failure;
use crate::error::refusal::Refusal;
use crate::flows::sign_in::attempt::Input;
use crate::flows::sign_in::second_factor::{self, Answer};
use crate::rules::sign_in::attempt::FirstFactor;

use crate::flows::two_factor::{passkeys, totp};
use crate::web::http::early_reply::{Details, EarlyReply, Problem};
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::http::{Reply, query_value};
use crate::web::pages::{done, steps};

fn lapsed(visit: &Visit) -> EarlyReply {
    let problem = Problem::SIGN_IN_LAPSED.offering("back-to-signin", paths::SIGNIN);
    problem.with(Details { text: None, return_to: visit.return_to() })
}

#[derive(Template)]
#[template(path = "two_factor/prompt.html")]
struct Prompt<'a> {
    page: &'a Page<'a>,
    action: &'a str,
    has_app: bool,
    has_passkey: bool,
    may_lock: bool,
}

struct Waiting {
    first: FirstFactor,
    /// It names the attempt. Another tab may begin a new one, which this tab must not finish.
    action: String,
}

async fn view(
    visit: &Visit,
    page: &Page<'_>,
    Waiting { first: FirstFactor { account, proof, .. }, action }: &Waiting,
) -> Reply {
    let has_app = totp::find(&visit.core, account).await?.is_some();
    let has_passkey = !passkeys::list(&visit.core, account).await?.is_empty();
    page.respond(&Prompt {
        page,
        action,
        has_app,
        has_passkey,
        may_lock: second_factor::may_lock(&visit.core, proof),
    })
}

async fn open(visit: Visit) -> Result<(Visit, Waiting), EarlyReply> {
    let attempt = visit.resume_attempt().await?;
    let name = attempt.fingerprint();
    let is_meant =
        query_value(visit.request.query_string(), "attempt").is_none_or(|named| named == name);
    let first = attempt.first_factor.filter(|_| is_meant).ok_or_else(|| {
        // To lead on as whoever is signed in would hide that the form has not done its work.
        if visit.cookie.read().waiting.is_some() {
            lapsed(&visit)
        } else {
            visit.onward_or(lapsed(&visit))
        }
    })?;
    let page = visit.entrance(paths::FACTOR);
    let action = format!("{page}{}attempt={name}", if page.contains('?') { '&' } else { '?' });
    Ok((
        if first.is_for_a_client { visit.for_a_client() } else { visit },
        Waiting { first, action },
    ))
}

pub async fn show(visit: Visit) -> Reply {
    let (visit, waiting) = open(visit).await?;
    view(&visit, &visit.page(), &waiting).await
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    let (visit, waiting) = open(visit).await?;
    let reply = if form.unchecked().is_ticked("lock") {
        let locked = form.accept(async |_| {
            second_factor::lock(&visit.core, &visit.caller, &waiting.first.proof).await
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
