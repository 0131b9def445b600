//! Signing in after a reset or an undo. That is a transaction of its own: a hook that refuses the
//! sign-in, or hangs, must not keep an intruder in.

use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::mail::Remainder;
use crate::rules::Core;
use crate::rules::accounts::recovery;
use crate::rules::caller::Caller;
use crate::rules::sign_in::access::{self, Grant};
use crate::rules::sign_in::method::Method;
use crate::store::accounts::{self, Account};

/// The account is its owner's again, whether or not they could be signed in.
pub struct Recovered {
    pub grant: Outcome<Grant>,
    pub remainders: Vec<Remainder>,
}

impl Recovered {
    /// `caller` has passed the second factor, and `account` is as the recovery left it.
    pub async fn sign_in(
        core: &Core,
        caller: &Caller,
        account: &Account,
        method: Method<'_>,
    ) -> Self {
        let grant = core.transact(async |conn| {
            let held = accounts::hold(conn, account.id).await?;
            let held = held.filter(|held| held.revocation_epoch == account.revocation_epoch);
            let mut held = held.ok_or(Refusal::DeadLink)?;
            access::grant(core, conn, caller, &mut held, method).await?.or_roll_back()
        });
        let grant = grant.await;
        // The mail names them too, so a fault here loses nothing.
        let remainders: Result<_, Error> =
            async { recovery::remainders(core, &mut *core.db.connection().await?, account).await }
                .await;
        Self { grant, remainders: remainders.unwrap_or_default() }
    }
}
