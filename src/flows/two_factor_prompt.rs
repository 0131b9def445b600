//! Takes the second factor of a pending sign-in, and runs the flow that was waiting for it again.

use serde::Deserialize;

use super::settings::lock_by_link::{self, Mailbox};
use super::settings::{change_email, undo_email_change};
use super::sign_in::providers::{self, Arrival};
use super::sign_in::recovered::Recovered;
use super::sign_in::{host_sign_in, magic_link, password_reset, signin};
use super::two_factor::{passkeys, recovery_codes, totp};
use crate::config::urls::paths;
use crate::crypto::hex_digest;
use crate::error::Outcome;
use crate::error::refusal::{Refusal, Ticket};
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::mail::links::LiveLink;
use crate::rules::sign_in::access::Grant;
use crate::rules::sign_in::pending_sign_in::Resume;
use crate::rules::typed_codes;
use crate::store::accounts::{self, Account};
use crate::store::events::Event;
use crate::store::sign_in::pending_sign_ins::{self, PendingRow};

pub enum Finished {
    SignedIn(Grant),
    Reset(Recovered),
    EmailChanged(Grant),
    Undone(Recovered),
    ThroughProvider(Arrival),
    ClientReset(Box<LiveLink>, password_reset::ResetCredential),
}

#[derive(Clone, Copy)]
pub enum Proof<'a> {
    /// Of the app, or a recovery code.
    Code(&'a str),
    Passkey(passkeys::Answer<'a>),
}

pub struct PendingSignIn {
    pub account: Account,
    row: PendingRow,
}

impl PendingSignIn {
    pub async fn find(core: &Core, ticket: &Ticket) -> Outcome<Self> {
        let mut conn = core.db.connection().await?;
        let row = pending_sign_ins::find(&mut conn, &hex_digest(&ticket.0), core.now()).await?;
        let row = row.ok_or(Refusal::SignInLapsed)?;
        let account = accounts::find(&mut conn, row.account_id).await?;
        let is_as_it_was = |account: &Account| {
            core.owns(account) && account.revocation_epoch == row.revocation_epoch
        };
        Ok(Self { account: account.filter(is_as_it_was).ok_or(Refusal::SignInLapsed)?, row })
    }

    pub fn is_for_a_client(&self) -> bool {
        self.row.is_client
    }

    fn resume(&self) -> Result<Resume, Refusal> {
        Resume::deserialize(&self.row.resume["v1"]).map_err(|_| Refusal::SignInLapsed)
    }

    /// Whether its holder came to get the account back. Where there is no reset, a sign-in link stands for one.
    pub fn may_lock(&self, core: &Core) -> bool {
        match self.resume() {
            Ok(Resume::Undo { .. } | Resume::Reset { .. } | Resume::ClientReset(_)) => true,
            Ok(Resume::Link(link)) => link.was_mailed() && !core.urls.offers(paths::PASSWORD_RESET),
            _ => false,
        }
    }

    /// For want of the factor.
    pub async fn lock(&self, core: &Core, caller: &Caller) -> Outcome<()> {
        match self.resume()? {
            Resume::Undo { former, .. } => {
                let link = undo_email_change::UndoLink::load(core, former).await?;
                lock_by_link::lock(core, caller, Mailbox::Former(&link)).await
            }
            Resume::Reset { link, .. } | Resume::ClientReset(link) | Resume::Link(link)
                if self.may_lock(core) =>
            {
                lock_by_link::lock(core, caller, Mailbox::Present(&link.revive(core).await?)).await
            }
            _ => Err(Refusal::StaleForm.into()),
        }
    }

    pub async fn finish(
        &self,
        core: &Core,
        caller: &Caller,
        proof: Proof<'_>,
    ) -> Outcome<Finished> {
        core.limits.admit(caller)?;
        let resume = self.resume()?;
        let passkey = self.spend(core, caller, proof).await?;
        let caller = &Caller { gave_factor_of: Some(self.account.id), ..caller.clone() };
        Ok(match resume {
            Resume::Password { verified, remember } => {
                Finished::SignedIn(signin::complete(core, caller, &verified, remember).await?)
            }
            Resume::Host => {
                Finished::SignedIn(host_sign_in::sign_in(core, caller, self.account.id).await?)
            }
            Resume::Link(link) => Finished::SignedIn(
                magic_link::complete(core, caller, &link.revive(core).await?).await?,
            ),
            Resume::Reset { link, hash, revoke_tokens } => Finished::Reset(
                password_reset::complete(
                    core,
                    caller,
                    &link.revive(core).await?,
                    hash,
                    revoke_tokens,
                )
                .await?,
            ),
            Resume::ClientReset(link) => {
                let link = link.revive(core).await?;
                let means = password_reset::hand_to_client(core, caller, &link).await?;
                Finished::ClientReset(link.into(), means)
            }
            Resume::EmailChange(link) => Finished::EmailChanged(
                change_email::complete(core, caller, &link.revive(core).await?).await?,
            ),
            Resume::Undo { former, hash } => {
                let link = undo_email_change::UndoLink::load(core, former).await?;
                Finished::Undone(
                    undo_email_change::complete(core, caller, &link, hash, passkey).await?,
                )
            }
            Resume::Provider(identity) => {
                let arrival = providers::sign_in(core, caller, &identity).await?;
                Finished::ThroughProvider(arrival.ok_or(Refusal::SignInLapsed)?)
            }
            Resume::ProviderWithLink(link, identity) => {
                let link = link.revive(core).await?;
                Finished::ThroughProvider(
                    providers::finish_with_link(core, caller, &link, &identity).await?,
                )
            }
        })
    }

    /// Uses up the proof and the ticket together. A wrong code is committed, so that it counts.
    /// Returns the passkey's id, if the proof was one.
    async fn spend(&self, core: &Core, caller: &Caller, proof: Proof<'_>) -> Outcome<Option<i64>> {
        let code = if let Proof::Code(typed) = proof {
            typed_codes::normalise(typed)
        } else {
            String::new()
        };
        let recovery_code = match code.len() {
            0 | totp::DIGITS => None,
            _ => Some(recovery_codes::stored_form(core, &self.account, &code).await?),
        };
        let verdict = core.transact(async |conn| {
            let held = accounts::hold(conn, self.account.id).await?;
            let is_waiting =
                pending_sign_ins::find(conn, &self.row.digest, core.now()).await?.is_some();
            let account = held
                .filter(|held| is_waiting && held.revocation_epoch == self.row.revocation_epoch);
            let account = account.ok_or(Refusal::SignInLapsed)?;
            let verdict = match proof {
                Proof::Passkey(answer) => {
                    Ok(Some(passkeys::check(core, conn, &account, &answer).await?))
                }
                Proof::Code(_) if code.is_empty() => return Err(Refusal::CodeMissing.into()),
                Proof::Code(_) => match &recovery_code {
                    Some(stored) => {
                        recovery_codes::spend(core, conn, caller, &account, stored, code.len())
                            .await?
                    }
                    None => totp::check(core, conn, &account, &code).await?,
                }
                .map(|()| None),
            };
            match verdict {
                Ok(_) => pending_sign_ins::delete(conn, &self.row.digest).await?,
                Err(_) => caller.record(core, conn, &account, Event::WrongCode).await?,
            }
            Ok(verdict)
        });
        Ok(verdict.await??)
    }
}
