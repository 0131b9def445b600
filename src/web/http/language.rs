//! Which language a request is answered in.

use actix_web::http::header::{AcceptLanguage, Preference, Quality};
use actix_web::{HttpMessage, HttpRequest};

use crate::rules::Core;

/// Kept with the request, so that an error page is in the language of the page that failed.
#[derive(Clone)]
pub struct Chosen(pub Core);

/// The account's choice, or else the browser's, or else the site's.
pub fn choose(core: &Core, request: &HttpRequest, chosen: Option<&str>) -> Core {
    let mut accepted = request.get_header().unwrap_or(AcceptLanguage(Vec::new()));
    accepted.retain(|wish| wish.quality > Quality::ZERO);
    let ranked = accepted.ranked();
    let of_browser = ranked.iter().filter_map(Preference::item).map(|tag| tag.as_str());
    core.speaking(chosen.into_iter().chain(of_browser))
}
