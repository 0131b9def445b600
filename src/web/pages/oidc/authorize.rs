//! `/oauth/authorize`, and `/oauth/consent`, where its request goes on after each detour.

use actix_web::HttpRequest;
use actix_web::http::Method;
use actix_web::web::Payload;
use askama::Template;

use super::consent::{self, Asker};
use crate::config::urls::paths;
use crate::error::refusal::Refusal;
use crate::error::{Failure, Outcome};
use crate::flows::oidc::authorize::{self, Answer, Next, Step};
use crate::flows::oidc::parameters::Parameters;
use crate::rules::oidc::ui_locales;
use crate::rules::return_to::ReturnTo;
use crate::web::http::early_reply::{Details, EarlyReply, Problem};
use crate::web::http::form::{self, Form};
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::http::{Reply, language, see_other};

#[derive(Template)]
#[template(path = "oidc/select_account.html")]
struct SelectAccount<'a> {
    page: &'a Page<'a>,
    action: &'a str,
    app: &'a str,
    name: String,
}

/// A POST from an app's site brings none of our cookies, and the GET after it does.
pub async fn turn_into_get(request: HttpRequest, payload: Payload) -> Reply {
    let sent = Parameters::parse(&form::read_body(&request, payload).await?);
    Ok(see_other(&format!("{}?{}", request.path(), sent.to_query())))
}

pub async fn begin(visit: Visit) -> Reply {
    let sent = Parameters::parse(visit.request.query_string().as_bytes());
    go(&visit, authorize::begin(&visit.core, &visit.caller, &sent).await, None).await
}

fn kept(visit: &Visit) -> String {
    Parameters::parse(visit.request.query_string().as_bytes())
        .get("request")
        .unwrap_or_default()
        .into()
}

pub async fn resume(visit: Visit) -> Reply {
    go(&visit, authorize::resume(&visit.core, &visit.caller, &kept(&visit), None).await, None).await
}

pub async fn decide(form: Form, visit: Visit) -> Reply {
    let (core, caller, kept) = (&visit.core, &visit.caller, &kept(&visit));
    let decided = form.accept(async |fields| {
        let answer = match fields.get("decision") {
            "allow" => Answer::Allow,
            "continue" => Answer::ThisAccount,
            "switch" => Answer::AnotherAccount,
            _ => Answer::Deny,
        };
        authorize::resume(core, caller, kept, Some(answer)).await
    });
    match decided.await {
        // Someone else may be signed in by now, so the question is put again.
        Err(Failure::Refused(why))
            if matches!(why[..], [Refusal::StaleForm | Refusal::DoneAlready]) =>
        {
            go(&visit, authorize::resume(core, caller, kept, None).await, Some(Refusal::StaleForm))
                .await
        }
        next => go(&visit, next, None).await,
    }
}

async fn go(visit: &Visit, next: Outcome<Next>, refusal: Option<Refusal>) -> Reply {
    let (step, (app, request)) = match next.map_err(|failure| explain(visit, failure))? {
        Next::BackToApp(url) => {
            language::forget_the_apps(&visit.request);
            return Ok(see_other(&url));
        }
        Next::Ask(step, asked) => (step, *asked),
    };
    let (core, urls) = (&visit.core, &visit.core.urls);
    let kept = request
        .keep(core, &visit.caller)
        .await
        .map_err(|failure| visit.early_reply_for(failure))?;
    let language = ui_locales::in_query(core, visit.request.query_string());
    let here = ui_locales::add(urls.path_with(paths::CONSENT, "request", &kept), language);
    let follows_an_answer = visit.request.method() == Method::POST && refusal.is_none();
    let page = || Page { refusals: refusal.into_iter().collect(), ..visit.page() };
    match (step, &visit.caller.signed_in) {
        // Otherwise Back would offer to send the form again.
        (Step::Consent(_), _) if follows_an_answer => Ok(see_other(&here)),
        (Step::SelectAccount, Some(own)) => {
            let (page, name) = (&page(), own.account.display_name());
            page.respond(&SelectAccount { page, action: &here, app: app.label(), name })
        }
        (Step::Consent(org), _) => consent::show(
            &page(),
            &here,
            &app,
            &request.access,
            Asker::Browser { uri: &request.back.uri, org },
        ),
        (Step::Finish, Some(own)) => Ok(visit.onward(&own.account, ReturnTo::parse(core, &here))),
        (Step::SignUp, _) if urls.offers(paths::SIGNUP) => {
            Ok(see_other(&urls.path_with(paths::SIGNUP, "return_to", &here)))
        }
        _ => Ok(see_other(&urls.path_with(paths::SIGNIN, "return_to", &here))),
    }
}

fn explain(visit: &Visit, failure: Failure) -> EarlyReply {
    match visit.refusals_in(failure).map(|mut refusals| refusals.remove(0)) {
        Ok(Refusal::OAuth(_, why)) => {
            let text = format!("{} ({why})", Problem::BAD_APP_REQUEST.text(&visit.core.words));
            Problem::BAD_APP_REQUEST.with(Details { text: Some(text), return_to: None })
        }
        Ok(Refusal::SignInLapsed) => Problem::APP_REQUEST_LAPSED.into(),
        Ok(other) => EarlyReply::refused(&visit.core, &other),
        Err(early_reply) => early_reply,
    }
}
