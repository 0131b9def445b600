//! The page that says what is wrong, for a request that has ended early.

use actix_web::body::{BoxBody, MessageBody};
use actix_web::dev::{ServiceRequest, ServiceResponse};
use actix_web::http::StatusCode;
use actix_web::http::header::{CONTENT_TYPE, HeaderValue};
use actix_web::middleware::Next;
use actix_web::{HttpMessage, HttpResponse, ResponseError};
use askama::Template;

use super::early_reply::{EarlyReply, Problem};
use super::language::{self, Chosen};
use super::page::Page;
use super::{HTML, core_of, path_keeping, request_log};
use crate::rules::Core;

#[derive(Template)]
#[template(path = "layout/problem.html")]
struct ProblemPage<'a> {
    page: &'a Page<'a>,
    title: String,
    text: String,
    remedy: Option<(&'static str, String)>,
    request_id: Option<String>,
}

pub async fn show_problems(
    request: ServiceRequest,
    next: Next<impl MessageBody + 'static>,
) -> actix_web::Result<ServiceResponse> {
    let response = next.call(request).await?.map_into_boxed_body();
    let early_reply = match response.response().error().and_then(|error| error.as_error()) {
        Some(early_reply @ EarlyReply::Problem(..)) => early_reply,
        // actix answers so by itself, with no body.
        _ if response.status() == StatusCode::METHOD_NOT_ALLOWED
            && !response.headers().contains_key(CONTENT_TYPE) =>
        {
            &Problem::WRONG_METHOD.into()
        }
        _ => return Ok(response),
    };
    let request = response.request();
    let chosen = request.extensions().get().map(|Chosen(core)| core.clone());
    let core = chosen.unwrap_or_else(|| language::choose(&core_of(request), request, None));
    let html = render(&core, early_reply, request_log::id(request));
    let mut response = response.map_body(|head, _| {
        head.headers.insert(CONTENT_TYPE, HeaderValue::from_static(HTML));
        BoxBody::new(html)
    });
    response.response_mut().extensions_mut().insert(Page::bare(&core).facts());
    Ok(response)
}

/// For where no handler of ours has failed, so that [`show_problems`] will not step in.
pub fn page_for(core: &Core, early_reply: &EarlyReply) -> HttpResponse {
    let mut response =
        early_reply.error_response().set_body(BoxBody::new(render(core, early_reply, None)));
    response.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static(HTML));
    response
}

fn render(core: &Core, early_reply: &EarlyReply, request_id: Option<String>) -> String {
    let EarlyReply::Problem(problem, details) = early_reply else {
        return String::new();
    };
    let remedy = problem.remedy.filter(|(_, path)| core.urls.offers(path));
    let page = ProblemPage {
        page: &Page::bare(core),
        title: core.words.get(&format!("{}-title", problem.wording)),
        text: details.text.clone().unwrap_or_else(|| problem.text(&core.words)),
        remedy: remedy
            .map(|(button, path)| (button, path_keeping(core, path, details.return_to.as_ref()))),
        request_id: request_id.filter(|_| problem.status.is_server_error()),
    };
    page.render().unwrap_or_default()
}
