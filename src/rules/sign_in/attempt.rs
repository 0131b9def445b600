//! A sign-in that is under way: where it leads, and how far it has come.
//!
//! One is stored only when it has to wait for the user, and never because a page was opened.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::earlier_attempts::{InCookie, InRow};
use super::proof::Proof;
use super::provider_request::UnconfirmedIdentity;
use crate::crypto::{fingerprint, hex_digest, random_text, sealed};
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::rules::Core;
use crate::rules::caller::{Caller, Channel, Ticket};
use crate::rules::mail::outbox::Request;
use crate::store::Connection;
use crate::store::accounts::{self, Account};
use crate::store::sign_in::attempts::{self, StoredAttempt};

const TIME_FOR_A_FACTOR: Duration = Duration::from_secs(10 * 60);
/// For typing an address, and for mail that is slow.
const BEYOND_A_LINK: Duration = Duration::from_secs(60 * 60);

/// Stored under the key `v2`, sealed with the ticket. So the database never holds an address that a
/// visitor has only typed, nor a password that is not in force yet.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    pub destination: Option<String>,
    pub mail: Option<AskedMail>,
    pub unconfirmed: Option<UnconfirmedIdentity>,
    first_factor: Option<Proof>,
}

/// The same whether or not the address has an account.
#[derive(Clone, Serialize, Deserialize)]
pub struct AskedMail {
    pub request: Request,
    pub address: String,
    /// The digest of a secret of the browser, which the mail's code is for.
    pub browser: String,
}

/// A flow that met the door and was rolled back whole. It runs again after the second factor.
pub struct FirstFactor {
    pub account: Account,
    pub proof: Proof,
    pub is_for_a_client: bool,
}

#[derive(Default)]
pub struct Attempt {
    /// `None` until it is stored.
    pub ticket: Option<Ticket>,
    pub progress: Progress,
    pub first_factor: Option<FirstFactor>,
}

fn purpose(Ticket(ticket): &Ticket) -> String {
    format!("sign-in attempt {ticket}")
}

impl Attempt {
    /// The caller's, or a blank one.
    pub async fn of(core: &Core, caller: &Caller, earlier: &InCookie) -> Result<Self, Error> {
        let mut attempt = Self::find(core, caller, earlier).await?.unwrap_or_default();
        let Progress { mail, unconfirmed, .. } = &mut attempt.progress;
        if mail.is_none() && unconfirmed.is_none() {
            *mail = earlier.mail().map(|(request, address, browser)| AskedMail {
                request,
                address,
                browser,
            });
            unconfirmed.clone_from(&earlier.pending);
        }
        Ok(attempt)
    }

    async fn find(core: &Core, caller: &Caller, earlier: &InCookie) -> Result<Option<Self>, Error> {
        let Some(ticket) = &caller.ticket else {
            return Ok(None);
        };
        let conn = &mut *core.db.connection().await?;
        let stored = attempts::find(conn, &hex_digest(&ticket.0), core.now()).await?;
        let Some(stored) =
            stored.filter(|stored| stored.realm.iter().all(|realm| core.owns_realm(realm)))
        else {
            return Ok(None);
        };
        let sealed = stored.progress["v2"].as_str().unwrap_or("");
        let mut progress: Progress =
            sealed::open(&core.keys, &purpose(ticket), sealed, core.now()).unwrap_or_default();
        let account = match stored.account_id {
            Some(id) => accounts::find(conn, id).await?,
            None => None,
        };
        let is_as_it_was = |account: &Account| {
            core.owns(account) && Some(account.revocation_epoch) == stored.revocation_epoch
        };
        let proof = progress.first_factor.take();
        let first_factor = account.filter(is_as_it_was).and_then(|account| {
            let of_earlier = || InRow::deserialize(&stored.progress["v1"]).ok();
            let proof = proof.or_else(|| Some(of_earlier()?.into_proof(account.id, earlier)))?;
            Some(FirstFactor { account, proof, is_for_a_client: stored.is_client })
        });
        Ok(Some(Self { ticket: Some(ticket.clone()), progress, first_factor }))
    }

    /// Tells it from the browser's next one, and is no secret.
    pub fn fingerprint(&self) -> String {
        self.ticket.as_ref().map(|Ticket(ticket)| fingerprint(ticket)).unwrap_or_default()
    }

    /// How long it waits, from when it was stored.
    fn lifetime(&self, core: &Core) -> Duration {
        match self.first_factor {
            Some(_) => TIME_FOR_A_FACTOR,
            None => core.settings.links.lifetime + BEYOND_A_LINK,
        }
    }

    pub async fn wait_for_mail(mut self, core: &Core, mail: AskedMail) -> Outcome<Self> {
        (self.progress.mail, self.first_factor) = (Some(mail), None);
        let ticket = self.ticket.clone();
        self.save(core, ticket).await
    }

    pub async fn wait_for_an_address(
        mut self,
        core: &Core,
        identity: UnconfirmedIdentity,
    ) -> Outcome<Self> {
        (self.progress.unconfirmed, self.progress.mail, self.first_factor) =
            (Some(identity), None, None);
        self.save(core, None).await
    }

    pub async fn wait_for_a_factor(
        mut self,
        core: &Core,
        caller: &Caller,
        account_id: i64,
        proof: Proof,
    ) -> Outcome<Self> {
        let account = accounts::find(&mut *core.db.connection().await?, account_id).await?;
        let account = account.ok_or(Refusal::SignInLapsed)?;
        if let Some(destination) = proof.destination() {
            self.progress.destination = Some(destination.into());
        }
        // Its link is not spent yet, and may be opened again.
        if !matches!(proof, Proof::Provider { link: Some(_), .. }) {
            self.progress.unconfirmed = None;
        }
        self.first_factor = Some(FirstFactor {
            account,
            proof,
            is_for_a_client: caller.channel == Channel::Client,
        });
        self.save(core, None).await
    }

    /// An attempt that has gained a proof takes a new ticket, so that a planted one is worth nothing.
    async fn save(mut self, core: &Core, kept_ticket: Option<Ticket>) -> Outcome<Self> {
        let conn = &mut *core.db.connection().await?;
        if let (Some(Ticket(former)), None) = (&self.ticket, &kept_ticket) {
            attempts::delete(conn, &hex_digest(former)).await?;
        }
        let ticket = kept_ticket.unwrap_or_else(|| Ticket(random_text::<32>()));
        let first = self.first_factor.as_ref();
        self.progress.first_factor = first.map(|first| first.proof.clone());
        let expires_at = core.after(self.lifetime(core));
        let sealed = sealed::encrypt(&core.keys, &purpose(&ticket), &self.progress, expires_at)?;
        let stored = StoredAttempt {
            digest: hex_digest(&ticket.0),
            realm: Some(core.realm.name.clone()),
            account_id: first.map(|first| first.account.id),
            revocation_epoch: first.map(|first| first.account.revocation_epoch),
            is_client: first.is_some_and(|first| first.is_for_a_client),
            progress: json!({ "v2": sealed }),
            expires_at,
        };
        attempts::save(conn, &stored).await?;
        Ok(Self { ticket: Some(ticket), ..self })
    }
}

/// Whether the attempt still waits for this account's factor. Ask with the account's row held.
pub async fn still_waits(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &Account,
) -> Result<bool, Error> {
    let Some(Ticket(ticket)) = &caller.ticket else {
        return Ok(false);
    };
    let stored = attempts::find(conn, &hex_digest(ticket), core.now()).await?;
    let waits_for = stored.and_then(|stored| stored.account_id.zip(stored.revocation_epoch));
    Ok(waits_for == Some((account.id, account.revocation_epoch)))
}

pub async fn end(conn: &mut Connection, caller: &Caller) -> Result<(), Error> {
    if let Some(Ticket(ticket)) = &caller.ticket {
        attempts::delete(conn, &hex_digest(ticket)).await?;
    }
    Ok(())
}
