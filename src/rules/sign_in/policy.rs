//! The order of the steps of a sign-in. Pages, apps and `/check` all go by it.

use super::attempt::Attempt;
use crate::config::{Requirement, Terms};
use crate::rules::accounts::profile::{self, Declared};
use crate::rules::accounts::terms;
use crate::rules::{Core, required_factor};
use crate::store::accounts::Account;

#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    Identify,
    /// A provider has vouched for someone, but not for an address.
    AskAddress,
    /// Or the link beside the code.
    AwaitCode,
    SecondFactor,
    Setup,
    EnrolFactor,
    Done,
}

/// `account` is who the caller is signed in as. An attempt that is under way comes before that.
pub fn next_step(core: &Core, attempt: &Attempt, account: Option<&Account>) -> Step {
    match account {
        _ if attempt.first_factor.is_some() => Step::SecondFactor,
        _ if attempt.progress.mail.is_some() => Step::AwaitCode,
        _ if attempt.progress.unconfirmed.is_some() => Step::AskAddress,
        None => Step::Identify,
        Some(account) => next_step_of(core, account),
    }
}

/// For an account that is signed in.
pub fn next_step_of(core: &Core, account: &Account) -> Step {
    if Missing::from(core, account).anything() {
        Step::Setup
    } else if required_factor::is_overdue(core, account) {
        Step::EnrolFactor
    } else {
        Step::Done
    }
}

/// What the site insists on, and the account lacks.
pub struct Missing<'a> {
    pub username: bool,
    pub password: bool,
    pub fields: Vec<&'a Declared>,
    pub terms: Option<&'a Terms>,
}

impl<'a> Missing<'a> {
    pub fn from(core: &'a Core, account: &Account) -> Self {
        let requires = |what| core.settings.accounts.require.contains(&what);
        Self {
            username: requires(Requirement::Username)
                && account.username.is_none()
                && !account.imported,
            password: requires(Requirement::Password)
                && core.realm.has_password_pages
                && !account.has_password()
                && !account.password_waived,
            fields: profile::missing(core, account),
            terms: terms::unaccepted(core, account),
        }
    }

    pub fn anything(&self) -> bool {
        !self.is_only_terms() || self.terms.is_some()
    }

    pub fn is_only_terms(&self) -> bool {
        !self.username && !self.password && self.fields.is_empty()
    }
}
