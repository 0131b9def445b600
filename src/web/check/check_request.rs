//! What a proxy asks of `/check`, and about which request. Each kind of proxy says it differently.

use actix_web::HttpRequest;
use url::Url;

use crate::rules::Core;
use crate::rules::check::conditions::Condition;

/// Envoy appends the client's path and query to ours. Nothing after this is a condition.
const ORIGINAL: &str = "original=";

pub struct CheckRequest<'a> {
    pub conditions: Vec<Condition>,
    /// The proxy hands a refusal to the browser as it is.
    pub redirects: bool,
    pub is_optional: bool,
    /// A browser counts only once its account is set up.
    pub insists_on_setup: bool,
    admits_preflights: bool,
    /// The client's path and query, from a proxy that also keeps the client's method and host.
    appended: Option<&'a str>,
    request: &'a HttpRequest,
}

impl<'a> CheckRequest<'a> {
    pub fn read(core: &Core, request: &'a HttpRequest) -> Self {
        let whole = request.uri().path_and_query().map_or("", |whole| whole.as_str());
        let below =
            whole.strip_prefix(&core.urls.site_path("/check")).filter(|rest| rest.starts_with('/'));
        let query = if below.is_some() { "" } else { request.query_string() };
        let mark = query
            .match_indices(ORIGINAL)
            .map(|(at, _)| at)
            .find(|&at| at == 0 || query[..at].ends_with('&'));
        let (query, appended) =
            mark.map_or((query, below), |at| (&query[..at], Some(&query[at + ORIGINAL.len()..])));
        let mut check = Self {
            conditions: Vec::new(),
            redirects: below.is_some(),
            is_optional: false,
            insists_on_setup: false,
            admits_preflights: below.is_some(),
            appended,
            request,
        };
        let mut orgs = Vec::new();
        for (name, value) in url::form_urlencoded::parse(query.as_bytes()) {
            match (&*name, &*value) {
                ("redirect", "true" | "false") => check.redirects = value == "true",
                ("optional", "true" | "false") => check.is_optional = value == "true",
                ("setup", "true" | "false") => check.insists_on_setup = value == "true",
                ("preflight", "true" | "false") => check.admits_preflights = value == "true",
                ("org", org) => orgs.push(org.to_owned()),
                ("org_after", prefix) => {
                    orgs.push(check.segment_after(prefix).unwrap_or_default().into())
                }
                ("org_before", suffix) => {
                    orgs.push(check.label_before(suffix).unwrap_or_default().into())
                }
                ("secret" | "secret_id", _) if core.settings.tokens.allow_parameters => {}
                (name, value) => check.conditions.push(Condition::parse(name, value)),
            }
        }
        if let Some(org) = orgs.pop() {
            check.conditions = Condition::within_org(core, &org, check.conditions);
        }
        if !orgs.is_empty() {
            check.conditions.push(Condition::Unknown);
        }
        check
    }

    /// Taken here and not by the proxy, so that no text from the URL ever stands in our query.
    fn segment_after(&self, prefix: &str) -> Option<&'a str> {
        self.appended
            .or(self.header("x-forwarded-uri"))?
            .strip_prefix(prefix)?
            .split(['/', '?'])
            .next()
    }

    fn label_before(&self, suffix: &str) -> Option<&'a str> {
        self.header("x-forwarded-host")
            .or(self.header("host"))?
            .split(':')
            .next()?
            .strip_suffix(suffix)
    }

    fn header(&self, name: &str) -> Option<&'a str> {
        str::from_utf8(self.request.headers().get(name)?.as_bytes()).ok()
    }

    /// A proxy overwrites the header that it uses and passes the other on, so all have to agree.
    fn methods(&self) -> Vec<&[u8]> {
        let named = ["x-forwarded-method", "x-original-method"]
            .map(|name| self.request.headers().get_all(name));
        let own = self.appended.map(|_| self.request.method().as_str().as_bytes());
        named.into_iter().flatten().map(|value| value.as_bytes()).chain(own).collect()
    }

    /// Only on request, since a proxy that names no method would leave that to the client.
    pub fn is_an_admitted_preflight(&self) -> bool {
        self.admits_preflights
            && ["origin", "access-control-request-method"]
                .iter()
                .all(|name| self.header(name).is_some())
            && self.methods().into_iter().map(|method| method == b"OPTIONS").min() == Some(true)
    }

    /// Such as `X.Auth.Id`, which PHP reads as ours. Every proxy's file removes those with `-` and `_`.
    pub fn has_a_disguised_header(&self) -> bool {
        self.request.headers().keys().any(|name| match *name.as_str().as_bytes() {
            [b'x', first, b'a', b'u', b't', b'h', second, ref rest @ ..] => {
                let is_odd = |byte: &u8| !byte.is_ascii_alphanumeric() && !b"-_".contains(byte);
                ![first, second].iter().any(u8::is_ascii_alphanumeric)
                    && [first, second].iter().chain(rest).any(is_odd)
            }
            _ => false,
        })
    }

    /// Any client can send these headers, so the result counts for no more than a `return_to` does.
    pub fn original_url(&self, core: &Core) -> Option<String> {
        // A form cannot be sent again by a redirect.
        if !self.methods().iter().all(|method| matches!(*method, b"GET" | b"HEAD")) {
            return None;
        }
        let (scheme, host) = (self.header("x-forwarded-proto"), self.header("x-forwarded-host"));
        let url = match (self.appended, self.header("x-forwarded-uri")) {
            (Some(path), _) => format!(
                "{}://{}{path}",
                scheme.unwrap_or(core.urls.base().scheme()),
                host.or(self.header("host"))?
            ),
            (None, Some(path)) => format!("{}://{}{path}", scheme?, host?),
            // ingress-nginx
            (None, None) => self.header("x-original-url")?.into(),
        };
        let url = Url::parse(&url).ok()?;
        // A host that gets no cookie would send the user round in a circle.
        core.settings.cookie_reaches(url.host_str()?).then(|| url.into())
    }
}
