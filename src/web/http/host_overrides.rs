//! Lets a host app replace the pages and the JSON that Doorstep answers with.

use std::collections::BTreeMap;

use actix_web::body::{BoxBody, MessageBody};
use actix_web::dev::{ServiceRequest, ServiceResponse};
use actix_web::http::StatusCode;
use actix_web::http::header::{CONTENT_TYPE, SET_COOKIE};
use actix_web::middleware::Next;
use actix_web::web::Data;
use actix_web::{HttpRequest, HttpResponse};
use serde_json::Value;

use super::{HTML, core_of};
use crate::account::Account;

pub type PageReplacer = Box<dyn Fn(&Page) -> Option<HttpResponse> + Send + Sync>;
pub type JsonEditor = Box<dyn Fn(&mut Json) + Send + Sync>;

#[derive(Default)]
pub struct HostOverrides {
    pub pages: Vec<PageReplacer>,
    pub json: Vec<JsonEditor>,
}

/// A page that Doorstep is about to show, with all that a replacement needs.
///
/// Only `html`, `assets` and `content` are HTML. Escape the rest: some of it is what users typed.
#[non_exhaustive]
pub struct Page {
    /// The request that it answers.
    pub request: HttpRequest,
    /// The request's path below the mount prefix, such as `/signin`.
    pub path: String,
    /// The replacement is sent with this status, whatever its own is.
    pub status: StatusCode,
    /// The language that it is in, such as `de`.
    pub language: String,
    /// Who is signed in. Error pages have nobody.
    pub account: Option<Account>,
    /// The value for the hidden field `csrf`, which every form needs.
    pub csrf: String,
    /// A sentence about what has just been done.
    pub flash: Option<String>,
    /// Why the form was refused, by field. The key `""` is for the form as a whole.
    pub errors: BTreeMap<String, String>,
    /// What was typed into the refused form, without passwords. Checkboxes can have several values.
    pub values: BTreeMap<String, Vec<String>>,
    /// Doorstep's whole document.
    pub html: String,
    /// What its `main` element holds, for a layout of your own.
    pub content: String,
    /// The `link` and `script` elements of its head. Passkeys and sign-in windows need the scripts.
    pub assets: String,
}

/// What only the handler of a page knows. It travels with the response.
#[derive(Default)]
pub struct Facts {
    pub language: String,
    pub account: Option<Account>,
    pub csrf: String,
    pub flash: Option<String>,
    pub errors: BTreeMap<String, String>,
    pub values: BTreeMap<String, Vec<String>>,
}

/// A JSON answer that Doorstep is about to send. Changes to `body` count.
#[non_exhaustive]
pub struct Json {
    /// The request that it answers.
    pub request: HttpRequest,
    /// The request's path below the mount prefix, such as `/auth/sign_in`.
    pub path: String,
    /// The answer's status.
    pub status: StatusCode,
    /// The answer's body.
    pub body: Value,
}

pub async fn bodies(
    overrides: Data<HostOverrides>,
    request: ServiceRequest,
    next: Next<impl MessageBody + 'static>,
) -> actix_web::Result<ServiceResponse> {
    let (request, mut response) = next.call(request).await?.map_into_boxed_body().into_parts();
    let facts = response.extensions_mut().remove::<Facts>();
    let is = |kind: &str| response.headers().get(CONTENT_TYPE).is_some_and(|value| value == kind);
    let response = match facts {
        Some(facts) if is(HTML) && !overrides.pages.is_empty() => {
            replace_page(&overrides.pages, &request, facts, response).await?
        }
        _ if is("application/json") && !overrides.json.is_empty() => {
            edit_json(&overrides.json, &request, response).await?
        }
        _ => response,
    };
    Ok(ServiceResponse::new(request, response))
}

async fn replace_page(
    overrides: &[PageReplacer],
    request: &HttpRequest,
    Facts { language, account, csrf, flash, errors, values }: Facts,
    response: HttpResponse,
) -> actix_web::Result<HttpResponse> {
    let (mut head, html) = take_text(response).await?;
    let main = html.split_once("<main").and_then(|(_, rest)| rest.split_once('>'));
    let content =
        main.and_then(|(_, rest)| rest.rsplit_once("</main>")).unwrap_or_default().0.into();
    let assets = html.split_once("</title>").and_then(|(_, rest)| rest.split_once("</head>"));
    let assets = assets.unwrap_or_default().0.into();
    let (request, path, status) = (request.clone(), path_below_prefix(request), head.status());
    let page = Page {
        request,
        path,
        status,
        language,
        account,
        csrf,
        flash,
        errors,
        values,
        html,
        content,
        assets,
    };
    let Some(own) = overrides.iter().find_map(|replace| replace(&page)) else {
        return Ok(head.set_body(BoxBody::new(page.html)));
    };
    for name in own.headers().keys().filter(|&name| name != SET_COOKIE) {
        head.headers_mut().remove(name);
    }
    for (name, value) in own.headers() {
        head.headers_mut().append(name.clone(), value.clone());
    }
    Ok(head.set_body(own.into_body()))
}

async fn edit_json(
    editors: &[JsonEditor],
    request: &HttpRequest,
    response: HttpResponse,
) -> actix_web::Result<HttpResponse> {
    let (head, text) = take_text(response).await?;
    let (request, path) = (request.clone(), path_below_prefix(request));
    let body = serde_json::from_str(&text).unwrap_or_default();
    let mut json = Json { request, path, status: head.status(), body };
    editors.iter().for_each(|edit| edit(&mut json));
    Ok(head.set_body(BoxBody::new(json.body.to_string())))
}

async fn take_text(response: HttpResponse) -> actix_web::Result<(HttpResponse<()>, String)> {
    let (head, body) = response.into_parts();
    Ok((head, String::from_utf8_lossy(&actix_web::body::to_bytes(body).await?).into_owned()))
}

fn path_below_prefix(request: &HttpRequest) -> String {
    let path = request.match_info().as_str().strip_prefix(core_of(request).urls.site_prefix());
    path.filter(|path| !path.is_empty()).unwrap_or("/").into()
}
