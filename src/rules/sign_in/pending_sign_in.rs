//! A sign-in that waits for its second factor.
//!
//! The flow that met the door was rolled back whole. What it needs to run again waits in a row.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::provider_identity::ProviderIdentity;
use crate::crypto::{hex_digest, random_text};
use crate::error::refusal::{Refusal, Ticket};
use crate::error::{Failure, Outcome};
use crate::rules::Core;
use crate::rules::caller::{Caller, Channel};
use crate::rules::mail::links::KeptLink;
use crate::rules::passwords::lockout::Verified;
use crate::store::accounts;
use crate::store::sign_in::pending_sign_ins::{self, PendingRow};

pub const LIFETIME: Duration = Duration::from_secs(10 * 60);

/// Stored as JSON under the key `v1`.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Resume {
    Password { verified: Verified, remember: bool },
    Host,
    Link(KeptLink),
    Reset { link: KeptLink, hash: String, revoke_tokens: bool },
    ClientReset(KeptLink),
    EmailChange(KeptLink),
    Undo { former: i64, hash: Option<String> },
    Provider(ProviderIdentity),
    ProviderWithLink(KeptLink, ProviderIdentity),
}

/// If the flow stopped for want of a factor, keeps it, and refuses with the ticket to go on with.
pub async fn or_wait<T>(
    core: &Core,
    caller: &Caller,
    outcome: Outcome<T>,
    resume: impl FnOnce() -> Resume,
) -> Outcome<T> {
    let Err(Failure::Refused(refusals)) = &outcome else {
        return outcome;
    };
    let [Refusal::NeedsFactor { account_id }] = refusals[..] else {
        return outcome;
    };
    let (ticket, mut conn) = (Ticket(random_text::<32>()), core.db.connection().await?);
    let account = accounts::find(&mut conn, account_id).await?.ok_or(Refusal::SignInLapsed)?;
    let row = PendingRow {
        digest: hex_digest(&ticket.0),
        account_id,
        revocation_epoch: account.revocation_epoch,
        is_client: caller.channel == Channel::Client,
        resume: json!({ "v1": resume() }),
        expires_at: core.after(LIFETIME),
    };
    pending_sign_ins::insert(&mut conn, &row).await?;
    Err(Refusal::AwaitsFactor(ticket).into())
}
