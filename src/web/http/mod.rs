//! Cookies, forms, headers and the frame of a page. Nothing here knows a page or a route.

pub mod backoff;
pub mod client;
pub mod cookies;
pub mod early_reply;
pub mod field_errors;
pub mod form;
pub mod headers;
pub mod host_isolation;
pub mod host_overrides;
pub mod language;
pub mod page;
pub mod problem_page;
pub mod qr_code;
pub mod request_log;
pub mod routing;
pub mod upload;
pub mod visit;
pub mod visit_cookie;

use actix_web::http::header::LOCATION;
use actix_web::web::Data;
use actix_web::{HttpRequest, HttpResponse};

use self::early_reply::EarlyReply;
use crate::rules::Core;
use crate::rules::return_to::ReturnTo;

pub const HTML: &str = "text/html; charset=utf-8";

pub type Reply = Result<HttpResponse, EarlyReply>;

pub fn core_of(request: &HttpRequest) -> Data<Core> {
    request.app_data::<Data<Core>>().expect("`routes` registers the core").clone()
}

pub fn see_other(location: &str) -> HttpResponse {
    HttpResponse::SeeOther().insert_header((LOCATION, location)).finish()
}

/// One of the realm's pages, from where the user is to go on to `target`.
pub fn path_keeping(core: &Core, path: &str, target: Option<&ReturnTo>) -> String {
    match target {
        Some(target) => core.urls.path_with(path, "return_to", target.as_str()),
        None => core.urls.path(path),
    }
}

/// The value of a query parameter. One that is given twice is as good as empty.
pub fn query_value(query: &str, name: &str) -> Option<String> {
    let mut values = url::form_urlencoded::parse(query.as_bytes()).filter(|(key, _)| key == name);
    let (_, value) = values.next()?;
    Some(if values.next().is_none() { value.into_owned() } else { String::new() })
}
