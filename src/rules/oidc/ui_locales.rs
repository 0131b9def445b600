//! The language that an app asks for. It travels as `ui_locales` in the URL that leads back to the
//! app's request, so that it reaches every tab and browser that the sign-in goes on in.

use url::form_urlencoded;

use crate::rules::Core;

const PARAMETER: &str = "ui_locales";

/// The first of the languages named that the site has.
pub fn in_query<'a>(core: &'a Core, query: &str) -> Option<&'a str> {
    let (_, tags) = form_urlencoded::parse(query.as_bytes()).find(|(name, _)| name == PARAMETER)?;
    let words = tags.split_whitespace().find_map(|tag| core.languages.closest_to(tag))?;
    Some(words.language())
}

pub fn in_url<'a>(core: &'a Core, url: &str) -> Option<&'a str> {
    in_query(core, url.split_once('?')?.1)
}

/// `url` has a query already.
pub fn add(url: String, language: Option<&str>) -> String {
    match language {
        Some(language) => format!("{url}&{PARAMETER}={language}"),
        None => url,
    }
}
