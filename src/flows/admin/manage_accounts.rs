//! What an operator does, from the admin pages, a terminal, the admin API or a host app.

use crate::email_address::EmailAddress;
use crate::error::refusal::Refusal;
use crate::error::{Failure, Outcome};
use crate::flows::two_factor;
use crate::mail::FactorEvent;
use crate::rules::Core;
use crate::rules::accounts::admins::{Operator, Roster};
use crate::rules::accounts::{deletion, new_accounts};
use crate::rules::admin_actions::Action;
use crate::rules::caller::Caller;
use crate::rules::mail::links::Purpose;
use crate::rules::mail::links::{self, Destination};
use crate::rules::mail::outbox::{self, Intent, Request};
use crate::rules::passwords::lockout;
use crate::rules::return_to::ReturnTo;
use crate::rules::revocation::{Cause, revoke};
use crate::rules::sign_in::sign_in_methods;
use crate::rules::tokens::personal_tokens;
use crate::store::accounts::{self, Account, HeldAccount};
use crate::store::admin::search::{self, Search};
use crate::store::admin::site_invitations;
use crate::store::events::Event;
use crate::store::settings::{api_tokens, recovery_requests};
use crate::store::{self, Connection};

/// Returns the account as it is afterwards. Doing what is done already is no error.
pub async fn apply(
    core: &Core,
    operator: &Operator,
    account_id: i64,
    action: Action,
) -> Outcome<Account> {
    core.transact(async |conn| {
        let roster = operator.begin(core, conn).await?;
        let mut account = hold(core, conn, account_id).await?;
        match (action, action.applies_to(core, &account)) {
            (Action::Promote, false) if !account.is_confirmed() => {
                return Err(Refusal::Unconfirmed.into());
            }
            (Action::SendReset, false) => return Err(Refusal::CannotReset.into()),
            (_, false) => return Ok(Account::clone(&account)),
            (_, true) => {}
        }
        let event = Event::Operated { action: action.name(), id: account.public_id };
        if action == Action::Delete {
            deletion::remove(core, conn, operator.caller(), &roster, &mut account).await?;
            operator.caller().log(core, conn, None, event).await?;
        } else {
            change(core, conn, operator.caller(), &roster, &mut account, action).await?;
            operator.caller().record(core, conn, &account, event).await?;
        }
        Ok(Account::clone(&account))
    })
    .await
}

async fn change(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    roster: &Roster,
    account: &mut HeldAccount,
    action: Action,
) -> Outcome<()> {
    if matches!(action, Action::Lock | Action::Demote) {
        roster.can_spare(account)?;
    }

    match action {
        Action::Lock => account.locked_at = Some(core.now()),
        Action::Unlock => {
            account.locked_at = None;
            lockout::start_afresh(account);
            recovery_requests::delete_of(conn, account.id).await?;
        }
        Action::Promote | Action::Demote => account.admin = action == Action::Promote,
        Action::RemoveFactors => {
            two_factor::tell(core, conn, account, FactorEvent::Removed).await?
        }
        Action::SendReset => {
            let intent = Intent::Asked {
                request: Request::Reset,
                to: Destination::default(),
                registration: None,
            };
            outbox::queue(core, conn, &account.realm, &account.email, intent).await?;
        }
        Action::SignOut | Action::Delete => {}
    }
    let cause = match action {
        Action::Lock => Cause::Lock,
        Action::SignOut => Cause::OperatorSignOut,
        Action::Demote => Cause::LostRole,
        Action::RemoveFactors => Cause::FactorsRemoved,
        Action::Unlock | Action::Promote | Action::SendReset | Action::Delete => {
            return account.save(conn).await;
        }
    };
    revoke(core, conn, caller, account, cause).await
}

/// For a host app.
pub async fn revoke_sealed_tokens(core: &Core, account_id: i64) -> Outcome<()> {
    core.transact(async |conn| match accounts::hold(conn, account_id).await? {
        Some(mut account) => {
            revoke(core, conn, &Caller::local(), &mut account, Cause::HostRevocation).await
        }
        None => Ok(()),
    })
    .await
}

/// Returns how many accounts had any.
pub async fn revoke_all_api_tokens(core: &Core, operator: &Operator) -> Outcome<usize> {
    let (mut last, mut count) = (0, 0);
    loop {
        let owners =
            api_tokens::owners_after(&mut *core.db.connection().await?, &core.realm.name, last)
                .await?;
        if owners.is_empty() {
            return Ok(count);
        }
        for id in owners {
            core.transact(async |conn| match accounts::hold(conn, id).await? {
                Some(account) => {
                    personal_tokens::revoke_all(core, conn, operator.caller(), &account).await
                }
                None => Ok(()),
            })
            .await?;
            (last, count) = (id, count + 1);
        }
    }
}

/// Returns how many accounts there were.
pub async fn sign_everyone_out(core: &Core, operator: &Operator) -> Outcome<usize> {
    let (mut wanted, mut count) = (Search::default(), 0);
    loop {
        let page =
            search::run(&mut *core.db.connection().await?, &core.realm.name, &wanted, 500).await?;
        if page.is_empty() {
            return Ok(count);
        }
        for account in page {
            match apply(core, operator, account.id, Action::SignOut).await {
                Ok(_) => count += 1,
                // It was deleted meanwhile.
                Err(Failure::Refused(_)) => {}
                Err(fault) => return Err(fault),
            }
            wanted.before = Some(account.id);
        }
    }
}

/// An invitation lets its address in whatever the realm's `signup` says.
pub async fn invite(core: &Core, operator: &Operator, email: &str) -> Outcome<()> {
    let email = EmailAddress::parse(email)?;
    core.transact(async |conn| {
        accounts::hold_ids(conn, &core.realm.name).await?;
        operator.begin(core, conn).await?;
        let mut account =
            new_accounts::hold_or_create(core, conn, email.as_str(), None, None).await?;
        if is_free(&account) {
            (account.invited, account.signup_password_hash) = (true, None);
            // No later sign-up is this address's sole one, so none can bring a password.
            account.signup_id = Some("invitation".into());
            account.purge_at = Some(core.now() + links::KEEP_UNCONFIRMED);
            account.save(conn).await?;
            site_invitations::save(conn, account.id, &operator.issuer()).await?;
        } else if account.is_locked() || !sign_in_methods::is_stranded(core, conn, &account).await?
        {
            return Err(Refusal::HasAccount.into());
        }
        let intent = Intent::Asked {
            request: Request::Invite,
            to: Destination::default(),
            registration: None,
        };
        outbox::queue(core, conn, &account.realm, &account.email, intent).await?;
        let event = Event::Operated { action: "invite", id: account.public_id };
        operator.caller().record(core, conn, &account, event).await
    })
    .await
}

pub(super) fn is_free(account: &Account) -> bool {
    account.is_pending_sign_up() && !account.is_locked()
}

/// A magic link that is handed to the operator, and mailed to nobody.
pub async fn sign_in_link(
    core: &Core,
    operator: &Operator,
    account_id: i64,
    return_to: Option<ReturnTo>,
) -> Outcome<SignInLink> {
    if !core.urls.offers(Purpose::SignIn.path()) {
        return Err(Refusal::NoMagicLinks.into());
    }
    core.transact(async |conn| {
        operator.begin(core, conn).await?;
        let account = hold(core, conn, account_id).await?;
        if account.is_locked() {
            return Err(Refusal::Locked.into());
        }
        // Using the link confirms the address, and nobody has shown that they read it.
        if !account.is_confirmed() {
            return Err(Refusal::Unconfirmed.into());
        }
        let to = Destination::in_browser(return_to).handed_to(operator.issuer());
        let to = to.shortened(core, conn).await?;
        let expires_at = core.after(Purpose::SignIn.lifetime(core));
        let token =
            links::token_until(core, Purpose::SignIn, &account, &account.email, to, expires_at)?;
        let event = Event::Operated { action: "sign-in-link", id: account.public_id };
        operator.caller().record(core, conn, &account, event).await?;
        Ok(SignInLink { url: links::url(core, Purpose::SignIn, &token), expires_at })
    })
    .await
}

/// Signs its holder in to an account, once.
#[derive(Clone, serde::Serialize)]
#[non_exhaustive]
pub struct SignInLink {
    /// Treat it as a password.
    pub url: String,
    /// After `links.lifetime`.
    pub expires_at: chrono::DateTime<chrono::Utc>,
}

pub(super) async fn hold(
    core: &Core,
    conn: &mut Connection,
    account_id: i64,
) -> Outcome<HeldAccount> {
    let held = accounts::hold(conn, account_id).await?.filter(|account| core.owns(account));
    Ok(held.ok_or(Refusal::NoSuchAccount)?)
}

/// One mail or webhook, or else all that have had a failure.
pub async fn retry_mail(core: &Core, operator: &Operator, id: Option<i64>) -> Outcome<()> {
    core.transact(async |conn| {
        operator.begin(core, conn).await?;
        let event = match (store::outbox::retry(conn, &core.realm.name, id, core.now()).await?, id)
        {
            (0, _) => return Ok(()),
            (_, Some(id)) => Event::Operated { action: "retry-mail", id },
            (_, None) => Event::Operated { action: "retry-all-mail", id: 0 },
        };
        operator.caller().log(core, conn, None, event).await
    })
    .await
}
