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
use super::pages::provider::{Errand, Trip};
use super::pages::provider_email::Pending;
use crate::crypto::{fingerprint, random_text};
use crate::flows::Core;
use crate::flows::factors::totp::Enrolment;

pub const COOKIE: &str = "visit";
/// The key in the session, which is also the version of [`State`].
const FORMAT: &str = "v1";
/// Encrypted and encoded, this much JSON stays below the 4096 bytes that browsers keep.
const MAX_JSON: usize = 2550;
const MAX_MARKS: usize = 5;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct State {
    pub csrf: Option<String>,
    /// The id of a sentence to show once.
    pub flash: Option<String>,
    pub return_to: Option<String>,
    pub last_asked: Option<Asked>,
    /// Here for one redirect, until it is shown.
    pub new_token: Option<NewToken>,
    pub new_codes: Option<Vec<String>>,
    pub enrolment: Option<Enrolment>,
    /// Ties the codes in mails to this browser.
    pub secret: Option<String>,
    /// Of a sign-in through a provider that waits for a second factor.
    pub errand: Option<Errand>,
    pub trip: Option<Trip>,
    pub pending: Option<Pending>,
    /// Of the addresses that this browser has asked links for, newest last.
    pub marks: Vec<String>,
    /// Tokens taken out of URLs, newest last.
    links: Vec<String>,
}

/// A request for mail: the address, and the path of the form that took it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Asked {
    pub email: String,
    pub form: String,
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

    pub fn secret(&mut self) -> String {
        self.secret.get_or_insert_with(random_text::<20>).clone()
    }

    pub fn add_mark(&mut self, mark: String) {
        self.marks.retain(|known| *known != mark);
        self.marks.push(mark);
        self.marks.drain(..self.marks.len().saturating_sub(MAX_MARKS));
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
        let (links, marks) = (std::mem::take(&mut self.links), std::mem::take(&mut self.marks));
        *self = Self { links, marks, ..Self::default() };
    }

    fn to_json(&self) -> Value {
        let mut json = json!(self);
        if let Some(fields) = json.as_object_mut() {
            fields.retain(|_, value| !value.is_null());
        }
        json
    }

    /// Drops what is easiest to do without, until the cookie fits.
    fn shrink(&mut self) {
        while self.to_json().to_string().len() > MAX_JSON {
            if self.links.len() > 1 {
                self.links.remove(0);
            } else if self.return_to.take().is_none() && self.last_asked.take().is_none() {
                self.links.clear();
                return;
            }
        }
    }
}

pub struct Passing(Session);

impl Passing {
    pub fn of(request: &HttpRequest) -> Self {
        Self(request.get_session())
    }

    pub fn read(&self) -> State {
        self.0.get(FORMAT).ok().flatten().unwrap_or_default()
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
