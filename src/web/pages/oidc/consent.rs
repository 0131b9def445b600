//! The page that asks a user whether to allow an app.

use askama::Template;
use url::Url;

use crate::config::urls::paths;
use crate::rules::Core;
use crate::rules::oidc::access::Access;
use crate::rules::oidc::apps::{self, App, Source};
use crate::web::http::Reply;
use crate::web::http::page::Page;

pub enum Asker<'a> {
    /// With its redirect URI, and the name of the organisation that it asks for.
    Browser { uri: &'a str, org: Option<String> },
    /// With its user code.
    Device(&'a str),
}

#[derive(Template)]
#[template(path = "oidc/consent.html")]
struct Consent<'a> {
    page: &'a Page<'a>,
    action: &'a str,
    name: &'a str,
    wishes: Vec<String>,
    is_unvetted: bool,
    publisher: Option<String>,
    destination: Option<String>,
    user_code: Option<&'a str>,
}

impl Consent<'_> {
    fn here(&self) -> String {
        match self.user_code {
            Some(code) => self.page.core.urls.path_with(paths::DEVICE, "user_code", code),
            None => self.action.into(),
        }
    }
}

pub fn show(page: &Page, action: &str, app: &App, access: &Access, asker: Asker) -> Reply {
    let mut wishes = in_words(page.core, access.to_allow(app), access.resource.as_slice());
    let (destination, user_code) = match asker {
        Asker::Browser { uri, org } => {
            wishes.extend(
                org.map(|name| page.core.words.with("consent-org", [("name", name.into())])),
            );
            (place_of(uri), None)
        }
        Asker::Device(code) => (None, Some(code)),
    };
    page.respond(&Consent {
        page,
        action,
        name: app.label(),
        wishes,
        is_unvetted: app.source == Source::Itself,
        publisher: place_of(&app.id).filter(|_| apps::is_named_by_url(&app.id)),
        destination,
        user_code,
    })
}

/// The host, or a private scheme, whose "host" its app may choose freely.
fn place_of(uri: &str) -> Option<String> {
    let url = Url::parse(uri).ok()?;
    Some(
        url.host_str()
            .filter(|_| matches!(url.scheme(), "http" | "https"))
            .map_or(format!("{}:", url.scheme()), Into::into),
    )
}

pub fn in_words<'a>(
    core: &Core,
    scopes: impl IntoIterator<Item = &'a str>,
    resources: &[String],
) -> Vec<String> {
    let words = &core.words;
    let of_scope = |scope: &str| match format!("scope-{scope}") {
        id if words.has(&id) => words.get(&id),
        _ => words.with("consent-scope", [("name", scope.into())]),
    };
    let apis = resources.iter().filter_map(|name| core.settings.oidc.resources.get(name));
    let apis = apis.map(|api| words.with("consent-resource", [("url", api.url.as_str().into())]));
    let others = scopes.into_iter().filter(|&scope| scope != "openid").map(of_scope);
    [of_scope("openid")].into_iter().chain(apis).chain(others).collect()
}
