//! A host app signs in an account that it has identified by its own means.

use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::rules::Core;
use crate::rules::caller::{Caller, Channel};
use crate::rules::sign_in::access::{self, Entrance, Grant};
use crate::rules::sign_in::pending_sign_in::{self, Resume};
use crate::store::accounts;

pub async fn sign_in(core: &Core, caller: &Caller, account_id: i64) -> Outcome<Grant> {
    let outcome = core.transact(async |conn| {
        let mut account = accounts::hold(conn, account_id).await?.ok_or(Refusal::NoSuchAccount)?;
        let mut caller = access::precheck(core, conn, caller, &account).await?;
        // A browser that asks for a client keeps its session, which has stood for the factor.
        caller.signed_in.take_if(|_| caller.channel == Channel::Client);
        access::grant(core, conn, &caller, &mut account, Entrance::Host).await?.or_roll_back()
    });
    pending_sign_in::or_wait(core, caller, outcome.await, || Resume::Host).await
}
