//! Hands a form to the browser's sign-in attempt, and shows where that has got to.

use futures_util::future::OptionFuture;
use url::form_urlencoded::byte_serialize;

use super::done;
use super::token_api::link_result;
use crate::config::urls::paths;
use crate::error::Outcome;
use crate::flows::sign_in::attempt::{self, Advance, Input};
use crate::flows::sign_in::reauthenticate::is_present_password;
use crate::flows::sign_in::recovered::Recovered;
use crate::rules::long_values;
use crate::rules::return_to::ReturnTo;
use crate::rules::sign_in::attempt::Attempt;
use crate::rules::sign_in::policy;
use crate::rules::sign_in::provider_request::ProviderPurpose;
use crate::web::http::early_reply::{Details, EarlyReply, Problem};
use crate::web::http::form::{Fields, Form};
use crate::web::http::visit::{SHORTENED_RETURN_TO, Visit};
use crate::web::http::{Reply, cookies, see_other};

/// The error is a refusal for the form to show.
pub async fn submit<'f, I: Into<Input<'f>>>(
    visit: &Visit,
    form: &'f Form,
    read: impl AsyncFnOnce(&'f Fields) -> Outcome<I>,
) -> Outcome<Reply> {
    let advanced =
        form.accept_unnoted(async |_| advance(visit, read(form.unchecked()).await?.into()).await);
    let advanced = advanced.await?;
    match &advanced {
        Advance::Waits(attempt) if attempt.first_factor.is_some() => form.note_waiting(),
        _ => form.note_done(),
    }
    Ok(show(visit, advanced).await)
}

pub async fn advance(visit: &Visit, input: Input<'_>) -> Outcome<Advance> {
    let mut attempt = visit.attempt().await?;
    attempt.progress.destination = visit.return_to().map(|target| target.as_str().into());
    let is_the_factor = matches!(input, Input::SecondFactor(_));
    let advanced = attempt::advance(&visit.core, &visit.caller, attempt, input).await?;
    visit.cookie.update(|state| {
        state.earlier_attempt = Default::default();
        if let Some(mark) = state.waiting.take().filter(|_| is_the_factor) {
            state.note_done(mark);
        }
    });
    Ok(advanced)
}

pub async fn show(visit: &Visit, advanced: Advance) -> Reply {
    match advanced {
        Advance::Waits(attempt) => wait(visit, &attempt).await,
        Advance::SignedIn(grant) => Ok(visit.sign_in(&grant)),
        Advance::Reset(recovered) => after_a_reset(visit, recovered),
        Advance::EmailChanged(grant) => done::or_account(visit, &grant, "flash-email-changed"),
        Advance::Undone(recovered) => done::recovered(visit, recovered, "flash-undone", |grant| {
            done::or_account(visit, grant, "flash-undone")
        }),
        Advance::ThroughProvider(arrival, ProviderPurpose::Client(recipient)) => {
            recipient.deliver(visit, arrival).await
        }
        Advance::ThroughProvider(mut arrival, purpose) => {
            arrival.grant.return_to = purpose.return_to(&visit.core);
            Ok(visit.sign_in(&arrival.grant))
        }
        Advance::ClientReset(link, credential) => {
            link_result::deliver(visit, &link, Some(credential))
        }
    }
}

async fn wait(visit: &Visit, attempt: &Attempt) -> Reply {
    let target =
        attempt.progress.destination.as_ref().and_then(|to| ReturnTo::parse(&visit.core, to));
    let mut url = visit.path_of(policy::next_step(&visit.core, attempt, None), target.clone());
    // So that this tab still leads on once another has finished the attempt.
    if let Some(target) = target {
        let short = long_values::keep(&visit.core, target.as_str().into()).await?;
        let name = if short == target.as_str() { "return_to" } else { SHORTENED_RETURN_TO };
        url = format!("{url}?{name}={}", byte_serialize(short.as_bytes()).collect::<String>());
    }
    let mut response = see_other(&url);
    cookies::set_ticket(&visit.core, &mut response, attempt);
    Ok(response)
}

fn after_a_reset(visit: &Visit, recovered: Recovered) -> Reply {
    const WORDING: &str = "flash-password-changed";
    // An app's home page would not show what is left to look at.
    let stays_here = !recovered.remainders.is_empty() && visit.core.settings.home_url.is_some();
    done::recovered(visit, recovered, WORDING, |grant| {
        if stays_here && grant.return_to.is_none() && visit.return_to().is_none() {
            return done::or_account(visit, grant, WORDING);
        }
        let response = visit.sign_in(grant);
        visit.flash(WORDING);
        Ok(response)
    })
}

/// For a form that chooses a password, and comes after another has. Leading on would claim that
/// this one was saved.
pub async fn unless_unsaved(visit: &Visit, form: &Form, early_reply: EarlyReply) -> EarlyReply {
    let password = form.unchecked().get("password");
    if password.is_empty() || !early_reply.means_success() {
        return early_reply;
    }
    let compared = form
        .is_from_this_browser()
        .then(|| is_present_password(&visit.core, &visit.caller, password));
    match OptionFuture::from(compared).await {
        Some(Ok(true)) => early_reply,
        Some(Err(fault)) => fault.into(),
        _ => not_saved(visit),
    }
}

pub fn not_saved(visit: &Visit) -> EarlyReply {
    let details = Details { text: None, return_to: visit.return_to() };
    Problem::NOT_SAVED.offering("landing-button", paths::SIGNIN).with(details)
}
