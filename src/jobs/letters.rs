//! Decides which mail answers a queued intent, from the account as it is now.

use super::mail_throttle::Topic;
use crate::config::Feature;
use crate::config::urls::paths;
use crate::error::{Error, Failure};
use crate::flows::orgs::invitations;
use crate::flows::settings::undo_email_change;
use crate::flows::sign_in::mail_code;
use crate::mail::Letter;
use crate::rules::Core;
use crate::rules::accounts::{imported, new_accounts, recovery, reserved_addresses};
use crate::rules::mail::links::{self, Destination, Purpose};
use crate::rules::mail::notifications;
use crate::rules::mail::outbox::{Intent, Request};
use crate::rules::oidc::ui_locales;
use crate::rules::sign_in::sign_in_methods;
use crate::store::Connection;
use crate::store::accounts::{self, Account};
use crate::store::outbox::Entry;

pub enum Decision {
    Nothing,
    /// Anyone can cause these, so they are throttled.
    Answer {
        letter: Letter,
        /// Mails share a turn only if each serves whoever asked for any of them. Otherwise a
        /// stranger could use up the owner's.
        turn: String,
        topic: Topic,
    },
    /// Tells of something that happened, and is never throttled.
    Notice(Letter),
}

pub async fn decide(
    core: &Core,
    conn: &mut Connection,
    entry: &Entry,
    intent: Intent,
) -> Result<Decision, Error> {
    let Entry { realm, recipient, .. } = entry;
    match intent {
        Intent::PasswordChanged | Intent::Undone => {
            let remainders = match accounts::find_by_email(conn, realm, recipient).await? {
                Some(account) => recovery::remainders(core, conn, &account).await?,
                None => Vec::new(),
            };
            Ok(Decision::Notice(match intent {
                Intent::Undone => Letter::Undone { remainders },
                _ => Letter::PasswordChanged { remainders },
            }))
        }
        Intent::LockedByLink { by } => Ok(Decision::Notice(Letter::LockedByLink { by })),
        Intent::RecoveryRequest { account, by } => {
            Ok(Decision::Notice(Letter::RecoveryRequest { account, by }))
        }
        Intent::GivenBack => Ok(Decision::Notice(Letter::GivenBack)),
        Intent::TokenCreated { name, expires_at } => {
            Ok(Decision::Notice(Letter::TokenCreated { name, expires_at }))
        }
        Intent::Notify { account_id, notification } => {
            let letter = notifications::letter(core, conn, account_id, recipient, notification);
            Ok(letter.await?.map_or(Decision::Nothing, Decision::Notice))
        }
        Intent::EmailChanged { to, undo } => {
            let link = match undo {
                Some(id) => undo_email_change::link(core, conn, id).await?,
                None => None,
            };
            let undo = link.map(|link| (link, core.settings.links.undo_lifetime));
            Ok(Decision::Notice(Letter::EmailChanged { to, undo }))
        }
        Intent::Connected { provider } => Ok(Decision::Notice(Letter::Connected { provider })),
        Intent::Factor { event } => Ok(Decision::Notice(Letter::Factor(event))),
        Intent::OrgInvitation { id } => Ok(invitations::letter(core, conn, id)
            .await?
            .map_or(Decision::Nothing, Decision::Notice)),
        Intent::Deleted => Ok(Decision::Notice(Letter::Deleted)),
        Intent::Asked { request, to, registration } => {
            if matches!(request, Request::SignUp | Request::Connect) {
                let holder = accounts::find_by_email(conn, realm, recipient).await?;
                if reserved_addresses::is_reserved(
                    core,
                    conn,
                    recipient,
                    holder.map(|holder| holder.id),
                )
                .await?
                {
                    return Ok(address_reserved());
                }
                let stored = new_accounts::store_account(
                    core,
                    conn,
                    recipient,
                    &entry.message_id,
                    registration,
                );
                stored.await.map_err(Failure::into_fault)?;
            }
            // A client's link brings the password of the sign-up along, and anyone can ask for it.
            if matches!(request, Request::Resend) && to.is_a_client() {
                imported::contest(core, conn, recipient).await.map_err(Failure::into_fault)?;
            }
            match accounts::find_by_email(conn, realm, recipient).await? {
                Some(account) => answer(core, conn, request, &account, to).await,
                None => Ok(Decision::Nothing),
            }
        }
        Intent::ConfirmEmailChange { account_id } => {
            if reserved_addresses::is_reserved(core, conn, recipient, Some(account_id)).await? {
                return Ok(address_reserved());
            }
            let holder = accounts::find_by_email(conn, realm, recipient).await?;
            match (accounts::find(conn, account_id).await?, holder) {
                (Some(_), Some(holder))
                    if !holder.is_pending_sign_up() && holder.id != account_id =>
                {
                    Ok(account_exists(Destination::default()))
                }
                (Some(account), _) => {
                    link(
                        core,
                        conn,
                        Purpose::EmailChange,
                        &account,
                        recipient,
                        Destination::default(),
                    )
                    .await
                }
                (None, _) => Ok(Decision::Nothing),
            }
        }
    }
}

async fn answer(
    core: &Core,
    conn: &mut Connection,
    request: Request,
    account: &Account,
    to: Destination,
) -> Result<Decision, Error> {
    let confirm = if to.is_a_client() { Purpose::ClientConfirm } else { Purpose::Confirm };
    // A client's reset link is no use without a URL to lead to.
    let reset = match to.is_a_client() && to.has_url() {
        true => Some(Purpose::ClientReset).filter(|_| core.realm.has(Feature::Recovery)),
        false => Some(Purpose::Reset).filter(|_| core.urls.offers(paths::PASSWORD_RESET)),
    };
    let may_confirm =
        !account.is_confirmed() || sign_in_methods::is_stranded(core, conn, account).await?;
    let purpose = match (request, may_confirm) {
        (Request::SignUp | Request::Resend, true) => confirm,
        (Request::SignUp, false) => return Ok(account_exists(to)),
        (Request::Resend, false) | (Request::Reset, _) => match reset {
            Some(reset) => reset,
            None => return Ok(account_exists(to)),
        },
        (Request::SignIn, _) => Purpose::SignIn,
        (Request::Invite, true) => Purpose::Invite,
        (Request::Invite, false) => return Ok(Decision::Nothing),
        (Request::Connect, _) => Purpose::Connect,
        (Request::Unlock, _) if account.next_guess_at.is_none() => return Ok(Decision::Nothing),
        (Request::Unlock, _) => Purpose::Unlock,
    };
    link(core, conn, purpose, account, &account.email, to).await
}

fn address_reserved() -> Decision {
    Decision::Answer {
        letter: Letter::AddressReserved,
        turn: "address-reserved".into(),
        topic: Topic::default(),
    }
}

fn account_exists(to: Destination) -> Decision {
    // The mail leads to the pages, and a client's URL expects credentials that they do not add.
    let return_to = if to.is_a_client() { None } else { to.return_to };
    Decision::Answer {
        letter: Letter::AccountExists { return_to },
        turn: "account-exists".into(),
        topic: Topic::default(),
    }
}

async fn link(
    core: &Core,
    conn: &mut Connection,
    purpose: Purpose,
    account: &Account,
    recipient: &str,
    to: Destination,
) -> Result<Decision, Error> {
    if account.is_locked() || purpose.address(account) != Some(recipient) {
        return Ok(Decision::Nothing);
    }
    let code = mail_code::issue(core, conn, purpose, account, &to).await?;
    let audience = to.audience(core);
    let target = to.return_to.as_deref().filter(|_| !to.is_a_client());
    let language = target.and_then(|target| ui_locales::in_url(core, target));
    let to = to.shortened(core, conn).await?;
    let link = links::url(core, purpose, &links::token(core, purpose, account, recipient, to)?);
    let link = ui_locales::add(link, language);
    let letter = match purpose {
        Purpose::Invite => Letter::Invite { link, lifetime: purpose.lifetime(core) },
        Purpose::Connect => Letter::Connect { link },
        Purpose::Unlock | Purpose::DeviseUnlock => Letter::Unlock { link },
        Purpose::Confirm | Purpose::ClientConfirm | Purpose::DeviseConfirm => {
            Letter::Confirm { link, code }
        }
        Purpose::SignIn => Letter::SignIn { link, code },
        Purpose::Reset | Purpose::ClientReset => Letter::Reset { link },
        Purpose::EmailChange => Letter::ConfirmEmailChange { link },
    };
    let (audience, keeps_streak) = match purpose {
        // Only an operator can cause one.
        Purpose::Invite => return Ok(Decision::Notice(letter)),
        // It serves one account, which can raise the counter at will, by cancelling.
        Purpose::EmailChange => (account.id.to_string(), true),
        _ => (audience, false),
    };
    let topic =
        Topic { name: format!("{}/{}", account.id, purpose.counter(account)), keeps_streak };
    Ok(Decision::Answer { letter, turn: format!("{} for {audience}", purpose.name()), topic })
}
