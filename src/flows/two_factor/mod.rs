//! Adding and removing second factors, and what follows from it.

pub mod passkeys;
pub mod recovery_codes;
pub mod totp;

use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::mail::FactorEvent;
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::mail::outbox::{self, Intent};
use crate::rules::required_factor::is_overdue;
use crate::rules::revocation::{Cause, revoke};
use crate::rules::sign_in::access::{self, Grant};
use crate::rules::sign_in::method::Method;
use crate::store::accounts::{Account, HeldAccount};
use crate::store::events::Event;
use crate::store::two_factor::authenticators;
use crate::store::{self, Connection};

/// What the browser that added or removed a factor is handed.
pub struct Change {
    /// A copy of its old cookie would otherwise count as having passed the new factor.
    pub grant: Grant,
    /// A first factor brings these.
    pub recovery_codes: Vec<String>,
}

async fn added(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
    event: Event<'_>,
) -> Outcome<Change> {
    let is_first = !std::mem::replace(&mut account.has_factor, true);
    changed(core, conn, caller, account, FactorEvent::Added).await?;
    caller.record(core, conn, account, event).await?;
    let recovery_codes =
        if is_first { recovery_codes::issue(conn, account).await? } else { Vec::new() };
    Ok(Change { grant: renew(core, conn, caller, account).await?, recovery_codes })
}

async fn removed(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
    event: Event<'_>,
) -> Outcome<Change> {
    recount(conn, account).await?;
    if is_overdue(core, account) {
        return Err(Refusal::LastFactor.into());
    }
    changed(core, conn, caller, account, FactorEvent::Removed).await?;
    caller.record(core, conn, account, event).await?;
    Ok(Change { grant: renew(core, conn, caller, account).await?, recovery_codes: Vec::new() })
}

async fn recount(conn: &mut Connection, account: &mut HeldAccount) -> Outcome<()> {
    account.has_factor = authenticators::find(conn, account.id).await?.is_some()
        || !store::two_factor::passkeys::of_account(conn, account.id).await?.is_empty();
    if !account.has_factor {
        store::two_factor::recovery_codes::replace(conn, account.id, &[]).await?;
    }
    Ok(())
}

async fn renew(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
) -> Outcome<Grant> {
    let caller = Caller { gave_factor_of: Some(account.id), ..caller.clone() };
    let method = Method::Renewal { gave_password: false };
    access::grant(core, conn, &caller, account, method).await?.or_roll_back()
}

async fn changed(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
    event: FactorEvent,
) -> Outcome<()> {
    revoke(core, conn, caller, account, Cause::FactorChange).await?;
    tell(core, conn, account, event).await
}

pub async fn tell(
    core: &Core,
    conn: &mut Connection,
    account: &Account,
    event: FactorEvent,
) -> Outcome<()> {
    Ok(outbox::queue(core, conn, &account.realm, &account.email, Intent::Factor { event }).await?)
}
