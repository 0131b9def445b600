//! A host app signs in an account that it has identified by its own means.

use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::rules::Core;
use crate::rules::caller::{Caller, Channel};
use crate::rules::sign_in::access::{self, Grant};
use crate::rules::sign_in::method::Method;

use crate::store::accounts;

pub async fn sign_in(core: &Core, caller: &Caller, account_id: i64) -> Outcome<Grant> {
    core.transact(async |conn| {
        let mut account = accounts::hold(conn, account_id).await?.ok_or(Refusal::NoSuchAccount)?;
        let mut caller = access::precheck(core, conn, caller, &account).await?;
        // A browser that asks for a client keeps its session, which has stood for the factor.
        caller.signed_in.take_if(|_| caller.channel == Channel::Client);
        access::grant(core, conn, &caller, &mut account, Method::Host).await?.or_roll_back()
    })
    .await
}
