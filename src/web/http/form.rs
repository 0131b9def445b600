//! Reads a posted form. Its fields reach a flow only past the CSRF checks.

use std::collections::{BTreeMap, HashMap};
use std::pin::Pin;

use actix_web::http::header::{HOST, ORIGIN};
use actix_web::{FromRequest, HttpMessage, HttpRequest, dev, web};
use percent_encoding::percent_decode;
use serde_json::json;

use super::early_reply::{EarlyReply, Problem};
use super::visit_cookie::{TAB, VisitCookie};
use super::{core_of, query_value};
use crate::crypto::{fingerprint, same_secret};
use crate::error::refusal::Refusal;
use crate::error::{Failure, Outcome};
use crate::flows::two_factor::passkeys::Answer;
use crate::rules::hooks;

const MAX_BODY: usize = 64 * 1024;
const CSRF_FIELD: &str = "csrf";
/// Groups of checkboxes. No other field may come twice, unless its name ends in `[]`.
const LISTS: [&str; 3] = ["scopes", "topics", "roles"];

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

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// Without passwords, codes and the CSRF value.
    pub fn harmless(&self) -> impl Iterator<Item = (String, Vec<String>)> + use<> {
        self.clone().into_pairs().filter(|(name, _)| !is_secret(name) && name != CSRF_FIELD)
    }

    /// The CSRF value has been checked by now, and so is this browser's.
    pub fn passkey_answer(&self) -> Answer<'_> {
        Answer {
            browser: self.get(CSRF_FIELD),
            state: self.get("state"),
            credential: self.get("credential"),
        }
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

impl FromIterator<(String, Vec<String>)> for Fields {
    fn from_iter<I: IntoIterator<Item = (String, Vec<String>)>>(pairs: I) -> Self {
        Self(pairs.into_iter().collect())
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

/// Such a value is neither shown again nor handed to a host app.
pub fn is_secret(name: &str) -> bool {
    name.contains("password") || name == "code"
}

pub struct Form {
    fields: Fields,
    age: Age,
    /// The same each time this form is sent from this page.
    mark: String,
    cookie: VisitCookie,
}

/// What the CSRF value says about the page that the form came from.
#[derive(Clone, Copy, PartialEq)]
enum Age {
    Current,
    /// This browser loaded it before it last signed in or out.
    Former,
    Unknown,
}

impl Form {
    pub fn new(request: &HttpRequest, fields: Fields) -> Self {
        let cookie = VisitCookie::of(request);
        let (state, is_sent) =
            (cookie.read(), |csrf: &String| same_secret(csrf, fields.get(CSRF_FIELD)));
        let age = match () {
            () if state.csrf.iter().any(is_sent) => Age::Current,
            () if state.former_csrf.iter().any(is_sent) => Age::Former,
            () => Age::Unknown,
        };
        Self { mark: mark(request, &fields), fields, age, cookie }
    }

    pub fn is_from_this_browser(&self) -> bool {
        self.age != Age::Unknown
    }

    pub fn is_from_before_a_sign_in(&self) -> bool {
        self.age == Age::Former
    }

    /// For a form that means the same whoever is signed in, so that a second tab can still send it.
    pub fn across_sign_ins(self) -> Self {
        Self { age: if self.age == Age::Former { Age::Current } else { self.age }, ..self }
    }

    /// Whether this browser has sent it before, and it did its work then. Passwords are not compared.
    pub fn is_done(&self) -> bool {
        self.cookie.read().is_done(&self.mark)
    }

    /// Runs the flow, unless the form lacks this browser's CSRF value, and notes what came of it.
    pub async fn accept<T>(&self, flow: impl AsyncFnOnce(&Fields) -> Outcome<T>) -> Outcome<T> {
        use Refusal::*;
        let outcome = self.accept_unnoted(flow).await;
        match &outcome {
            Ok(_) => self.note_done(),
            Err(Failure::Refused(why))
                if self.is_done()
                    && let [
                        StaleForm | NoSuchToken | NoSuchMember | NoSuchApp | NoSuchKey
                        | NoPendingEmail | NoSuchAccount,
                    ] = why[..] =>
            {
                return Err(DoneAlready.into());
            }
            Err(_) => {}
        }
        outcome
    }

    pub fn note_done(&self) {
        self.cookie.update(|state| state.note_done(self.mark.clone()));
    }

    /// It will have done its work once the second factor is given.
    pub fn note_waiting(&self) {
        self.cookie.update(|state| state.waiting = Some(self.mark.clone()));
    }

    /// Leaves the cookie alone. A script's answer in the background must not overwrite a newer one.
    pub async fn accept_unnoted<T>(
        &self,
        flow: impl AsyncFnOnce(&Fields) -> Outcome<T>,
    ) -> Outcome<T> {
        if self.age != Age::Current {
            return Err(Refusal::StaleForm.into());
        }
        hooks::with_form(self.fields.harmless().collect(), flow(&self.fields)).await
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

/// A link's page has one form, so the name of its token will do.
fn mark(request: &HttpRequest, Fields(fields): &Fields) -> String {
    let tab = query_value(request.query_string(), TAB);
    tab.filter(|tab| VisitCookie::of(request).read().link(tab).is_some()).unwrap_or_else(|| {
        let plain: BTreeMap<_, _> = fields.iter().filter(|(name, _)| !is_secret(name)).collect();
        fingerprint(&json!([request.path(), plain]).to_string())
    })
}

impl FromRequest for Form {
    type Error = actix_web::Error;
    type Future = Pin<Box<dyn Future<Output = Result<Self, Self::Error>>>>;

    fn from_request(request: &HttpRequest, payload: &mut dev::Payload) -> Self::Future {
        let (payload, request) = (web::Payload::from_request(request, payload), request.clone());
        Box::pin(
            async move { Ok(Self::read(request, payload.await?).await.map_err(EarlyReply::from)?) },
        )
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
    let is_cross_site = match (header("sec-fetch-site"), header(ORIGIN.as_str())) {
        // What a page sends under `Referrer-Policy: no-referrer`, which a proxy may add.
        (Some("same-origin"), Some("null")) => false,
        (None | Some("same-origin" | "none"), origin) => {
            origin.is_some_and(|origin| !is_ours(origin))
        }
        (Some(_), _) => true,
    };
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
