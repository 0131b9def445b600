//! What every template can ask for.

use actix_web::HttpResponse;
use actix_web::http::StatusCode;
use askama::Template;
use fluent_bundle::FluentValue;

use super::form::{Fields, is_secret};
use super::host_overrides::Facts;
use super::{HTML, Reply, field_errors, path_keeping};
use crate::config::urls::paths;
use crate::config::{Feature, SignUp};
use crate::email_address;
use crate::error::Context;
use crate::error::refusal::Refusal;
use crate::flows::two_factor::passkeys;
use crate::mail::Remainder;
use crate::rules::Core;
use crate::rules::passwords::reauthentication;
use crate::rules::return_to::ReturnTo;
use crate::store::accounts::Account;
use crate::system::clock::Time;

pub struct Page<'a> {
    pub core: &'a Core,
    /// Who is signed in.
    pub account: Option<&'a Account>,
    pub csrf: String,
    pub flash: Option<String>,
    pub remainders: Vec<Remainder>,
    pub has_lost_its_cookie: bool,
    /// The `return_to` that is under way.
    pub destination: Option<ReturnTo>,
    /// Whom the app expects that the user is on the way to.
    pub login_hint: Option<String>,
    /// Where a browser can open this page again.
    pub here: String,
    pub answers_a_form: bool,
    /// What was sent, if this page answers a form or has a draft.
    pub fields: Fields,
    pub refusals: Vec<Refusal>,
}

/// A `time` element, which the pages' script rewrites for the reader's zone.
#[derive(Template)]
#[template(path = "layout/time.html")]
pub struct Moment {
    time: Time,
    in_utc: String,
    shows: &'static str,
}

impl askama::filters::HtmlSafe for Moment {}

impl<'a> Page<'a> {
    /// For a page without a form, which needs neither the database nor a cookie.
    pub fn bare(core: &'a Core) -> Self {
        Self {
            core,
            account: None,
            csrf: String::new(),
            flash: None,
            remainders: Vec::new(),
            has_lost_its_cookie: false,
            destination: None,
            login_hint: None,
            here: String::new(),
            answers_a_form: false,
            fields: Fields::default(),
            refusals: Vec::new(),
        }
    }

    pub fn respond(&self, template: &impl Template) -> Reply {
        let status = match self.refusals.first() {
            None => StatusCode::OK,
            Some(
                Refusal::StaleForm
                | Refusal::NotAdmin
                | Refusal::BeyondOwnRights
                | Refusal::InvitedSomeoneElse
                | Refusal::SignUpClosed
                | Refusal::SignedIn
                | Refusal::NotRecent
                | Refusal::ByHost(_)
                | Refusal::Locked,
            ) => StatusCode::FORBIDDEN,
            Some(Refusal::PictureTooLarge) => StatusCode::PAYLOAD_TOO_LARGE,
            Some(_) => StatusCode::UNPROCESSABLE_ENTITY,
        };
        let html = template.render().context("cannot render a page")?;
        let mut response = HttpResponse::build(status).content_type(HTML).body(html);
        response.extensions_mut().insert(self.facts());
        Ok(response)
    }

    pub fn facts(&self) -> Facts {
        let error = |refusal| {
            let field = field_errors::field(refusal).unwrap_or("");
            (field.into(), self.core.words.refusal(refusal))
        };
        let values = self.fields.clone().into_pairs();
        Facts {
            language: self.core.words.language().into(),
            account: self.account.map(|account| account.for_host(&self.core.settings)),
            csrf: self.csrf.clone(),
            flash: self.flash.clone(),
            errors: self.refusals.iter().map(error).collect(),
            values: values.filter(|(name, _)| !is_secret(name)).collect(),
        }
    }

    pub fn t(&self, id: &str) -> String {
        self.core.words.get(id)
    }

    pub fn t_with(&self, id: &str, name: &str, value: impl ToString) -> String {
        self.core.words.with(id, [(name, FluentValue::from(value.to_string()))])
    }

    /// The text before and after a value that is markup.
    pub fn t_around(&self, id: &str, name: &str) -> (String, String) {
        let text = self.t_with(id, name, '\0');
        let (before, after) = text.split_once('\0').unwrap_or((&text, ""));
        (before.into(), after.into())
    }

    pub fn time(&self, time: Time) -> Moment {
        Moment { time, in_utc: self.core.words.time(time), shows: "time" }
    }

    pub fn date(&self, time: Time) -> Moment {
        Moment { time, in_utc: self.core.words.date(time), shows: "date" }
    }

    /// An email address, as people write it.
    pub fn address(&self, stored: &str) -> String {
        email_address::readable(stored)
    }

    /// For a field that takes no username.
    pub fn email_hint(&self) -> &str {
        self.login_hint.as_deref().filter(|hint| hint.contains('@')).unwrap_or_default()
    }

    pub fn has_passwords(&self) -> bool {
        self.core.realm.has_password_pages
    }

    pub fn asks_password_of(&self, account: &Account) -> bool {
        reauthentication::pages_ask_password(self.core, account)
    }

    /// Who may have a new account, unless anyone may.
    pub fn sign_up_rule(&self) -> Option<String> {
        let realm = &self.core.realm;
        match realm.signup {
            _ if !realm.has(Feature::Registration) => Some(self.t("signup-only-invited")),
            SignUp::Open => None,
            SignUp::Domains => {
                Some(self.t_with("signup-only-domains", "domains", realm.domains.join(", ")))
            }
            SignUp::Invitation | SignUp::Closed => Some(self.t("signup-only-invited")),
        }
    }

    pub fn path(&self, path: &str) -> String {
        self.core.urls.path(path)
    }

    pub fn site_path(&self, path: &str) -> String {
        self.core.urls.site_path(path)
    }

    pub fn offers(&self, path: &str) -> bool {
        self.core.urls.offers(path)
    }

    pub fn home(&self) -> String {
        self.core.home()
    }

    /// A link to `path`, from where the user is to come back to `target`.
    pub fn path_returning(&self, path: &str, target: &str) -> String {
        self.core.urls.path_with(path, "return_to", target)
    }

    /// A link to another step of the sign-in, which keeps the destination.
    pub fn path_keeping(&self, path: &str) -> String {
        path_keeping(self.core, path, self.destination.as_ref())
    }

    pub fn provider_path(&self, name: &str) -> String {
        self.path_keeping(&format!("{}/{name}", paths::SIGNIN_WITH))
    }

    pub fn signout_path_or(&self, other: &str) -> String {
        if other.is_empty() { self.path(paths::SIGNOUT) } else { other.into() }
    }

    /// Signs out, and then asks who is to go on to `target`. An empty one stands for the destination.
    pub fn switch_path(&self, target: &str) -> String {
        match Some(target)
            .filter(|target| !target.is_empty())
            .or(self.destination.as_ref().map(ReturnTo::as_str))
        {
            Some(target) => format!("{}&switch=1", self.path_returning(paths::SIGNOUT, target)),
            None => self.path(paths::SIGNOUT),
        }
    }

    pub fn asset(&self, name: &str) -> String {
        self.core.assets.path(&self.core.urls, name)
    }

    pub fn has_passkeys(&self) -> bool {
        passkeys::are_possible(self.core)
    }

    /// The same for every address, since only one with an account can have had a mail.
    pub fn mail_delay_hint(&self) -> Option<String> {
        let gap = Some(self.core.settings.mail.min_interval).filter(|gap| !gap.is_zero())?;
        Some(self.t_with("sent-allow-time", "wait", self.core.words.duration(gap)))
    }

    pub fn password_hint(&self) -> String {
        self.t_with("password-hint", "min", self.core.settings.passwords.min_length)
    }

    /// What was typed into a field, or `initial` before the form has been sent.
    pub fn value_or<'b>(&'b self, name: &str, initial: &'b str) -> &'b str {
        if self.refusals.is_empty() && !self.fields.has(name) {
            initial
        } else {
            self.fields.get(name)
        }
    }

    pub fn field_error(&self, name: &str) -> Option<String> {
        self.error_for(Some(name))
    }

    pub fn form_error(&self) -> Option<String> {
        self.error_for(None)
    }

    /// Focus goes there, which makes a screen reader announce it without any script.
    pub fn has_first_error(&self, name: &str) -> bool {
        self.refusals.iter().find_map(field_errors::field) == Some(name)
    }

    fn error_for(&self, field: Option<&str>) -> Option<String> {
        let refusal = self.refusals.iter().find(|refusal| field_errors::field(refusal) == field)?;
        Some(self.core.words.refusal(refusal))
    }
}
