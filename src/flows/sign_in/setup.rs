//! Setting up a new account with what the site insists on.

use crate::error::refusal::Refusal;
use crate::error::{Outcome, both};
use crate::rules::Core;
use crate::rules::accounts::profile::{self, ProfileChange};
use crate::rules::accounts::terms;
use crate::rules::accounts::{credentials, username};
use crate::rules::caller::Caller;
use crate::rules::passwords::{new_password, reauthentication};
use crate::rules::sign_in::policy::Missing;
use crate::store::accounts::Account;
use crate::store::events::Event;

/// What the form says.
pub struct Answers<'a> {
    pub typed: &'a dyn Fn(&str) -> &'a str,
    /// The version that was shown, if the box is ticked.
    pub accepted_terms: Option<&'a str>,
}

/// Sets what is missing and ignores the rest. Changing either takes the current password.
pub async fn finish(core: &Core, caller: &Caller, answers: Answers<'_>) -> Outcome<Account> {
    let (username, password) = ((answers.typed)("username"), (answers.typed)("password"));
    let signed_in = caller.require_session()?;
    core.limits.admit(caller)?;
    let mut account = signed_in.account.clone();
    let missing = Missing::from(core, &account);

    let username = match missing.username {
        true => username::choose(core, &account, username).await.map(Some),
        false => Ok(None),
    };
    if let Ok(Some(chosen)) = &username {
        account.username = Some(chosen.clone());
    }
    let hash = match missing.password {
        true => {
            reauthentication::require_recent(core, signed_in)?;
            new_password::choose(core, &account, password).await.map(Some)
        }
        false => Ok(None),
    };
    let change = ProfileChange::of_form(&missing.fields, answers.typed);
    let accepted = match missing.terms {
        Some(terms) if answers.accepted_terms != Some(&terms.version) => {
            Err(Refusal::TermsUnaccepted)
        }
        _ => Ok(()),
    };
    let ((username, hash), (change, ())) = both(both(username, hash), both(change, accepted))?;

    core.transact(async |conn| {
        let mut account = reauthentication::hold_own_account_for_setup(conn, caller).await?;
        // Another request may have got here first.
        let missing = Missing::from(core, &account);
        if let Some(username) = username.filter(|_| missing.username) {
            username::change(core, conn, caller, &mut account, &username).await?;
        }
        if let Some(hash) = hash.filter(|_| missing.password) {
            credentials::set_password(core, conn, caller, &mut account, hash).await?;
            caller.record(core, conn, &account, Event::PasswordSet).await?;
        }
        if let Some(terms) = missing.terms {
            terms::accept(core, conn, caller, &mut account, terms).await?;
        }
        change.store(core, conn, caller, &mut account).await?;
        Ok(Account::clone(&account))
    })
    .await
}

/// Whether an account that is set up has the username and the profile of a form that came late.
pub fn has_the_same(core: &Core, account: &Account, sent: impl Fn(&str) -> Option<String>) -> bool {
    let own_name = account.username.as_deref().unwrap_or("");
    let has_field = |(name, field): &(String, _)| {
        sent(name)
            .is_none_or(|typed| profile::from_text(Some(field), &typed) == account.profile[name])
    };
    sent("username").is_none_or(|typed| typed.trim().eq_ignore_ascii_case(own_name))
        && core.settings.profile.iter().all(has_field)
}
