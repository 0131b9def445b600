//! What a browser carries from one page to the next, in actix-session's encrypted cookie.
//!
//! The cookie cannot be revoked, so it is no session. Links that it holds live and die as mailed.

use actix_session::storage::CookieSessionStore;
use actix_session::{Session, SessionExt, SessionMiddleware};
use actix_web::HttpRequest;
use actix_web::cookie::{Cookie, CookieJar, Key, SameSite};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::cookies;
use crate::crypto::{fingerprint, hex_digest, random_text};
use crate::flows::two_factor::totp::Enrolment;
use crate::mail::Remainder;
use crate::rules::Core;
use crate::rules::sign_in::earlier_attempts::InCookie;
use crate::rules::sign_in::provider_request::ProviderRequest;
use crate::system::clock::Time;

pub const COOKIE: &str = "visit";
/// The parameter that names a token in the cookie, so that two tabs keep their links apart.
pub const TAB: &str = "tab";
/// The key in the session, which is also the version of [`State`].
const FORMAT: &str = "v1";
/// Encrypted and encoded, this much JSON leaves room for our other headers in nginx's 4 KB.
const USUAL_SIZE: usize = 1700;
/// And this much stays below the 4096 bytes that browsers keep.
const MAX_SIZE: usize = 2700;
const MAX_MARKS: usize = 8;
const MAX_AUTHORIZATIONS: usize = 3;
const MAX_FORMER_CSRF: usize = 3;
const MAX_DONE: usize = 6;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct State {
    pub csrf: Option<String>,
    /// The id of a sentence to show once.
    pub flash: Option<String>,
    /// Shown once, below that sentence.
    pub remainders: Vec<Remainder>,
    pub return_to: Option<String>,
    /// What an app has asked for with `ui_locales`, until the browser goes back to it.
    pub language: Option<String>,
    /// When the browser was handed a session cookie, until it has been seen with one.
    pub signed_in_at: Option<Time>,
    pub draft: Option<Draft>,
    /// Here for one redirect, until it is shown.
    pub new_token: Option<NewToken>,
    pub new_codes: Option<Vec<String>>,
    pub enrolment: Option<Enrolment>,
    #[serde(flatten)]
    pub earlier_attempt: InCookie,
    /// Newest last.
    #[serde(rename = "trips")]
    pub authorizations: Vec<ProviderRequest>,
    /// Where 0.1.0 kept its only one.
    #[serde(rename = "trip", skip_serializing)]
    authorization: Option<ProviderRequest>,
    /// The mark of the form that waits for a second factor.
    pub waiting: Option<String>,

    /// Of the addresses that this browser has asked links for, and of where those lead. Newest last.
    pub marks: Vec<String>,
    /// Tokens taken out of URLs, newest last.
    links: Vec<String>,
    /// From before the last sign-ins and sign-outs, for tabs that were open then.
    pub former_csrf: Vec<String>,
    /// The marks of forms and links that have done their work, newest last.
    done: Vec<String>,
}

/// What a form held when its user had to sign in again, without passwords.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub account_id: i64,
    pub path: String,
    pub fields: Vec<(String, Vec<String>)>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct NewToken {
    pub public_id: String,
    pub token: String,
}

impl State {
    pub fn csrf(&mut self) -> String {
        self.csrf.get_or_insert_with(random_text::<20>).clone()
    }

    /// Names this browser to the codes in mails, until it signs in or out.
    pub fn browser(&mut self) -> String {
        hex_digest(&self.csrf())
    }

    pub fn add_mark(&mut self, mark: String) {
        push(&mut self.marks, mark, MAX_MARKS);
    }

    pub fn add_authorization(&mut self, authorization: ProviderRequest) {
        push(&mut self.authorizations, authorization, MAX_AUTHORIZATIONS);
    }

    pub fn note_done(&mut self, mark: String) {
        push(&mut self.done, mark, MAX_DONE);
    }

    pub fn is_done(&self, mark: &str) -> bool {
        self.done.iter().any(|done| done == mark)
    }

    /// Returns a name for the token, by which each tab finds its own.
    pub fn keep_link(&mut self, token: String) -> String {
        let name = fingerprint(&token);
        self.links.retain(|known| *known != token);
        self.links.push(token);
        name
    }

    pub fn link(&self, name: &str) -> Option<&str> {
        self.links.iter().map(String::as_str).find(|token| fingerprint(token) == name)
    }

    /// For a change of user: forms that are open go stale, and nothing typed is left behind.
    /// Links stay, since signing in or out may be what their page asked for.
    pub fn start_afresh(&mut self) {
        let Self { csrf, links, marks, mut former_csrf, done, language, .. } = std::mem::take(self);
        if let Some(csrf) = csrf {
            push(&mut former_csrf, csrf, MAX_FORMER_CSRF);
        }
        *self = Self { links, marks, former_csrf, done, language, ..Self::default() };
    }

    /// Like [`Self::start_afresh`], but other tabs may still come back from a provider, and a draft waits.
    pub fn start_signed_in(&mut self) {
        let kept = (std::mem::take(&mut self.authorizations), self.draft.take());
        self.start_afresh();
        (self.authorizations, self.draft) = kept;
        self.csrf();
    }

    fn to_json(&self) -> Value {
        let mut json = json!(self);
        if let Some(fields) = json.as_object_mut() {
            fields.retain(|_, value| !value.is_null() && *value != json!([]));
        }
        json
    }

    /// actix-session writes the JSON as a string inside its own.
    fn size(&self) -> usize {
        Value::from(self.to_json().to_string()).to_string().len()
    }

    fn shrink(&mut self) {
        while self.size() > USUAL_SIZE && self.drop_something_old() {}
        while self.size() > MAX_SIZE {
            self.drop_something_in_use();
        }
    }

    fn drop_something_old(&mut self) -> bool {
        if let Some(at) = self.authorizations.iter().position(ProviderRequest::is_over) {
            self.authorizations.remove(at);
        } else if self.links.len() > 1 {
            self.links.remove(0);
        } else if self.links.first().is_some_and(|token| self.is_done(&fingerprint(token))) {
            self.links.clear();
        } else if self.authorizations.len() > 1 {
            self.authorizations.remove(0);
        } else {
            return false;
        }
        true
    }

    fn drop_something_in_use(&mut self) {
        let has_dropped = self.draft.take().is_some()
            || self.former_csrf.pop().is_some()
            || self.done.pop().is_some()
            || self.return_to.take().is_some()
            || self.authorizations.pop().is_some();
        if !has_dropped {
            *self = Self { csrf: self.csrf.take(), ..Self::default() };
        }
    }
}

/// Puts `item` last, and forgets the oldest beyond `max`.
fn push<T: PartialEq>(list: &mut Vec<T>, item: T, max: usize) {
    list.retain(|known| *known != item);
    list.push(item);
    list.drain(..list.len().saturating_sub(max));
}

pub struct VisitCookie(Session);

impl VisitCookie {
    pub fn of(request: &HttpRequest) -> Self {
        Self(request.get_session())
    }

    pub fn read(&self) -> State {
        let mut state: State = self.0.get(FORMAT).ok().flatten().unwrap_or_default();
        state.authorizations.extend(state.authorization.take());
        state
    }

    /// Sends a new cookie only if something changed.
    pub fn update<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        let before = self.read();
        let mut state = before.clone();
        let result = change(&mut state);
        if state != before {
            state.shrink();
            self.0.insert(FORMAT, state.to_json()).expect("it is JSON already");
        }
        result
    }
}

pub fn middleware(core: &Core) -> SessionMiddleware<CookieSessionStore> {
    SessionMiddleware::builder(CookieSessionStore::default(), key(core))
        .cookie_name(cookies::name(core, COOKIE))
        .cookie_secure(core.urls.is_https())
        .cookie_same_site(SameSite::Lax)
        .build()
}

/// Whether this `name=value` pair is one that we encrypted.
pub fn is_genuine(core: &Core, pair: &str) -> bool {
    Cookie::parse_encoded(pair.to_owned())
        .is_ok_and(|cookie| CookieJar::new().private(&key(core)).decrypt(cookie).is_some())
}

/// actix-session takes one key. After a rotation an open form is stale once, and no more is lost.
fn key(core: &Core) -> Key {
    Key::from(&core.keys.newest().derive::<64>("actix-session v1", &core.realm.name))
}
