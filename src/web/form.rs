//! Reads a posted form. Its fields reach a flow only past the CSRF checks.

use std::collections::HashMap;
use std::pin::Pin;

use actix_web::http::header::{HOST, ORIGIN};
use actix_web::{FromRequest, HttpMessage, HttpRequest, dev, web};
use percent_encoding::percent_decode;

use super::core_of;
use super::halt::{Halt, Problem};
use super::passing::Passing;
use crate::crypto::same_secret;
use crate::error::Outcome;
use crate::refusal::Refusal;

const MAX_BODY: usize = 64 * 1024;
const CSRF_FIELD: &str = "csrf";
/// Groups of checkboxes. No other field may come twice, unless its name ends in `[]`.
const LISTS: [&str; 2] = ["scopes", "topics"];

/// Not `Debug`, because it may hold passwords.
#[derive(Clone, Default)]
pub struct Fields(HashMap<String, Vec<String>>);

impl Fields {
    /// Empty if the field was not sent.
    pub fn get(&self, name: &str) -> &str {
        self.all(name).first().map_or("", String::as_str)
    }

    pub fn all(&self, name: &str) -> &[String] {
        self.0.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn add(&mut self, name: String, value: String) -> Result<(), Problem> {
        // Whatever read the form before us may have taken the other value.
        if self.0.contains_key(&name) && !LISTS.contains(&name.as_str()) && !name.ends_with("[]") {
            return Err(Problem::REPEATED_FIELD);
        }
        self.0.entry(name).or_default().push(value);
        Ok(())
    }

    pub fn is_ticked(&self, name: &str) -> bool {
        !matches!(self.get(name), "" | "0" | "false" | "off")
    }

    pub fn into_pairs(self) -> impl Iterator<Item = (String, Vec<String>)> {
        self.0.into_iter()
    }

    pub fn parse(body: &[u8]) -> Result<Self, Problem> {
        let mut fields = Self::default();
        for pair in body.split(|&byte| byte == b'&').filter(|pair| !pair.is_empty()) {
            let mut parts = pair.splitn(2, |&byte| byte == b'=').map(decode);
            let (name, value) = (parts.next().transpose()?, parts.next().transpose()?);
            fields.add(name.unwrap_or_default(), value.unwrap_or_default())?;
        }
        Ok(fields)
    }
}

/// Strict, where the usual decoders turn bad bytes into U+FFFD and so two passwords into one.
fn decode(encoded: &[u8]) -> Result<String, Problem> {
    let spaced: Vec<u8> =
        encoded.iter().map(|&byte| if byte == b'+' { b' ' } else { byte }).collect();
    match percent_decode(&spaced).decode_utf8() {
        Ok(text) if !text.contains('\0') => Ok(text.into_owned()),
        _ => Err(Problem::NOT_TEXT),
    }
}

pub struct Form {
    fields: Fields,
    is_stale: bool,
}

impl Form {
    pub fn new(request: &HttpRequest, fields: Fields) -> Self {
        let expected = Passing::of(request).read().csrf;
        let is_stale = !expected.is_some_and(|csrf| same_secret(&csrf, fields.get(CSRF_FIELD)));
        Self { fields, is_stale }
    }

    /// Runs the flow, unless the form lacks this browser's CSRF value.
    pub async fn accept<T>(&self, flow: impl AsyncFnOnce(&Fields) -> Outcome<T>) -> Outcome<T> {
        if self.is_stale {
            return Err(Refusal::StaleForm.into());
        }
        flow(&self.fields).await
    }

    /// Only for showing the form again.
    pub fn unchecked(&self) -> &Fields {
        &self.fields
    }

    async fn read(request: HttpRequest, payload: web::Payload) -> Result<Self, Problem> {
        refuse_cross_site(&request)?;
        let body = read_body(&request, payload).await?;
        let is_form =
            request.content_type().eq_ignore_ascii_case("application/x-www-form-urlencoded");
        if !is_form && !body.is_empty() {
            return Err(Problem::NOT_A_FORM);
        }
        Ok(Self::new(&request, Fields::parse(&body)?))
    }
}

impl FromRequest for Form {
    type Error = actix_web::Error;
    type Future = Pin<Box<dyn Future<Output = Result<Self, Self::Error>>>>;

    fn from_request(request: &HttpRequest, payload: &mut dev::Payload) -> Self::Future {
        let (payload, request) = (web::Payload::from_request(request, payload), request.clone());
        Box::pin(async move { Ok(Self::read(request, payload.await?).await.map_err(Halt::from)?) })
    }
}

pub async fn read_body(
    request: &HttpRequest,
    payload: web::Payload,
) -> Result<web::Bytes, Problem> {
    let limit = core_of(request).settings.limits.request_timeout;
    tokio::time::timeout(limit, payload.to_bytes_limited(MAX_BODY))
        .await
        .map_err(|_| Problem::CUT_OFF)?
        .map_err(|_| Problem::TOO_LARGE)?
        .map_err(|_| Problem::CUT_OFF)
}

/// Browsers set these headers, and no page can change them. Without either, the CSRF value decides.
pub fn refuse_cross_site(request: &HttpRequest) -> Result<(), Problem> {
    let header = |name: &str| request.headers().get(name).map(|value| value.to_str().unwrap_or(""));
    let core = core_of(request);
    let is_ours = |origin: &str| {
        // The site may be open under another name than `base_url`'s, such as 127.0.0.1.
        let this_host =
            header(HOST.as_str()).map(|host| format!("{}://{host}", core.urls.base().scheme()));
        origin == core.urls.origin() || Some(origin) == this_host.as_deref()
    };
    let is_cross_site = header("sec-fetch-site")
        .is_some_and(|site| !matches!(site, "same-origin" | "none"))
        || header(ORIGIN.as_str()).is_some_and(|origin| !is_ours(origin));
    if is_cross_site { Err(Problem::CROSS_SITE) } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn what_a_browser_encodes_is_read_back(sent in prop::collection::hash_map("\\PC+", "[^\0]*", 0..4)) {
            let body = url::form_urlencoded::Serializer::new(String::new()).extend_pairs(&sent).finish();
            let read = Fields::parse(body.as_bytes()).unwrap();
            prop_assert!(sent.iter().all(|(name, value)| read.get(name) == value));
        }

        #[test]
        fn no_body_yields_a_zero_byte(body in "(%[0-9a-f]{0,2}|%00|[a=&+]){0,12}") {
            if let Ok(Fields(fields)) = Fields::parse(body.as_bytes()) {
                prop_assert!(fields.iter().all(|(name, value)| !(name.clone() + &value.concat()).contains('\0')));
            }
        }
    }
}
