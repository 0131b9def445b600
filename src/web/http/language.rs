//! Which language a request is answered in.

use actix_web::http::header::{AcceptLanguage, Preference, Quality};
use actix_web::{HttpMessage, HttpRequest};

use super::query_value;
use super::visit_cookie::VisitCookie;
use crate::config::urls::paths;
use crate::rules::Core;
use crate::rules::oidc::ui_locales;

/// Kept with the request, so that an error page is in the language of the page that failed.
#[derive(Clone)]
pub struct Chosen(pub Core);

/// `chosen`, which is the account's or an app's, or else the browser's, or else the site's.
pub fn choose(core: &Core, request: &HttpRequest, chosen: Option<&str>) -> Core {
    let mut accepted = request.get_header().unwrap_or(AcceptLanguage(Vec::new()));
    accepted.retain(|wish| wish.quality > Quality::ZERO);
    let ranked = accepted.ranked();
    let of_browser = ranked.iter().filter_map(Preference::item).map(|tag| tag.as_str());
    core.speaking(chosen.into_iter().chain(of_browser))
}

/// What an app has asked for. The cookie keeps it for the pages whose URL does not name it.
pub fn of_the_app(core: &Core, request: &HttpRequest) -> Option<String> {
    let query = request.query_string();
    let named = ui_locales::in_query(core, query)
        .or_else(|| ui_locales::in_url(core, &query_value(query, "return_to")?));
    let is_a_new_request = request.path() == core.urls.path(paths::AUTHORIZE);
    VisitCookie::of(request).update(|state| {
        if named.is_some() || is_a_new_request {
            state.language = named.map(Into::into);
        }
        state.language.clone()
    })
}

/// For a browser that goes back to the app.
pub fn forget_the_apps(request: &HttpRequest) {
    VisitCookie::of(request).update(|state| state.language = None);
}
