//! The frame that the settings and admin pages share.

use super::menu;
use crate::rules::caller::SignedIn;
use crate::rules::passwords::reauthentication;
use crate::rules::required_factor;
use crate::store::accounts::Account;
use crate::web::http::early_reply::EarlyReply;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;

/// What `settings.html` needs from a page inside it.
pub struct Section<'a> {
    pub path: &'static str,
    pub account: &'a Account,
    pub needs_new_sign_in: bool,
}

impl<'a> Section<'a> {
    pub fn open(visit: &'a Visit, path: &'static str) -> Result<Self, EarlyReply> {
        Ok(Self::of(visit, visit.require_signed_in()?, path))
    }

    pub fn of(visit: &Visit, signed_in: &'a SignedIn, path: &'static str) -> Self {
        let needs_new_sign_in = reauthentication::needs_new_sign_in(&visit.core, signed_in);
        Self { path, account: &signed_in.account, needs_new_sign_in }
    }

    /// For a page on which no password stands in for a recent sign-in.
    pub fn for_the_recent(visit: &'a Visit, path: &'static str) -> Result<Self, EarlyReply> {
        visit.require_signed_in()?;
        Self::for_factors(visit, path)
    }

    /// The same for a page on which a required factor can be set up.
    pub fn for_factors(visit: &'a Visit, path: &'static str) -> Result<Self, EarlyReply> {
        let signed_in = visit.require_session()?;
        let needs_new_sign_in = reauthentication::require_recent(&visit.core, signed_in).is_err();
        Ok(Self { path, account: &signed_in.account, needs_new_sign_in })
    }

    /// Where a new sign-in leads. One who owes a factor comes back here anyway, and keeps the target that they had.
    pub fn way_back<'p>(&self, page: &'p Page) -> &'p str {
        if self.owes_a_factor(page) { "" } else { &page.here }
    }

    pub fn owes_a_factor(&self, page: &Page) -> bool {
        required_factor::is_overdue(page.core, self.account)
    }

    pub fn menu(&self, page: &Page) -> Vec<menu::Group> {
        menu::groups(page, self.account, self.path)
    }
}
