//! What the holder of an attempt can do at the second factor: give it, or lock the account.

use crate::config::urls::paths;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::flows::settings::lock_by_link::{self, Mailbox};
use crate::flows::settings::undo_email_change::UndoLink;
use crate::flows::two_factor::{passkeys, recovery_codes, totp};
use crate::rules::caller::{Caller, SecondFactor};
use crate::rules::mail::links::Purpose;
use crate::rules::sign_in::attempt;
use crate::rules::sign_in::proof::Proof;
use crate::rules::{Core, typed_codes};
use crate::store::accounts::{self, Account};
use crate::store::events::Event;

#[derive(Clone, Copy)]
pub enum Answer<'a> {
    /// Of the authenticator, or a recovery code.
    Code(&'a str),
    Passkey(passkeys::Answer<'a>),
}

/// Uses up the answer and ends the attempt together. A wrong code is committed, so that it counts.
pub async fn spend(
    core: &Core,
    caller: &Caller,
    account: &Account,
    answer: Answer<'_>,
) -> Outcome<SecondFactor> {
    core.limits.admit(caller)?;
    let code = match answer {
        Answer::Code(typed) => typed_codes::normalise(typed),
        Answer::Passkey(_) => String::new(),
    };
    let recovery_code = match code.len() {
        0 | totp::DIGITS => None,
        _ => Some(recovery_codes::stored_form(core, account, &code).await?),
    };
    let verdict = core.transact(async |conn| {
        let account = accounts::hold(conn, account.id).await?.ok_or(Refusal::SignInLapsed)?;
        if !attempt::still_waits(core, conn, caller, &account).await? {
            return Err(Refusal::SignInLapsed.into());
        }
        let verdict = match (answer, &recovery_code) {
            (Answer::Passkey(answer), _) => Ok(SecondFactor::Passkey {
                id: passkeys::check(core, conn, &account, &answer).await?,
            }),
            _ if code.is_empty() => return Err(Refusal::CodeMissing.into()),
            (_, Some(stored)) => {
                let spent = recovery_codes::spend(core, conn, caller, &account, stored, code.len());
                spent.await?.map(|()| SecondFactor::RecoveryCode)
            }
            (_, None) => totp::check(core, conn, &account, &code)
                .await?
                .map(|()| SecondFactor::Authenticator),
        };
        match verdict {
            Ok(_) => attempt::end(conn, caller).await?,
            Err(_) => caller.record(core, conn, &account, Event::WrongCode).await?,
        }
        Ok(verdict)
    });
    Ok(verdict.await??)
}

/// Whether its holder came to get the account back. Where there is no reset, a sign-in link stands for one.
pub fn may_lock(core: &Core, proof: &Proof) -> bool {
    match proof {
        Proof::UndoLink { .. } => true,
        Proof::Link { link, .. } | Proof::Code { link, .. } => match link.purpose() {
            Purpose::Reset | Purpose::ClientReset => true,
            other => {
                other.only_signs_in()
                    && link.was_mailed()
                    && !core.urls.offers(paths::PASSWORD_RESET)
            }
        },
        Proof::Password { .. } | Proof::Provider { .. } | Proof::Host { .. } => false,
    }
}

/// For want of the factor.
pub async fn lock(core: &Core, caller: &Caller, proof: &Proof) -> Outcome<()> {
    match proof {
        Proof::UndoLink { former_address, .. } => {
            let link = UndoLink::load(core, *former_address).await?;
            lock_by_link::lock(core, caller, Mailbox::Former(&link)).await
        }
        Proof::Link { link, .. } | Proof::Code { link, .. } if may_lock(core, proof) => {
            lock_by_link::lock(core, caller, Mailbox::Present(&link.revive(core).await?)).await
        }
        _ => Err(Refusal::StaleForm.into()),
    }
}
