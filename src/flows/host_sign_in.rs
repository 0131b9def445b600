//! A host app signs in an account that it has identified by its own means.

use super::Core;
use super::access::{self, Entrance, Grant};
use super::caller::Caller;
use super::factors::halfway::{self, Resume};
use crate::error::Outcome;
use crate::refusal::Refusal;
use crate::store::accounts;

pub async fn sign_in(core: &Core, caller: &Caller, account_id: i64) -> Outcome<Grant> {
    let outcome = core.transact(async |conn| {
        let account = accounts::hold(conn, account_id).await?.ok_or(Refusal::NoSuchAccount)?;
        access::grant(core, conn, caller, &account, Entrance::Host).await?.or_roll_back()
    });
    halfway::or_wait(core, caller, outcome.await, || Resume::Host).await
}
