//! Changing the password, or adding one.

use crate::error::{Error, Outcome, both};
use crate::rules::Core;
use crate::rules::accounts::credentials;
use crate::rules::caller::Caller;
use crate::rules::passwords::{new_password, reauthentication};
use crate::rules::revocation::{Cause, Details};
use crate::rules::sign_in::access::{self, Grant};
use crate::rules::sign_in::method::Method;
use crate::rules::tokens::personal_tokens;
use crate::store::accounts::Account;
use crate::store::events::Event;

/// Ends every session. The grant is the caller's new one.
pub async fn change(
    core: &Core,
    caller: &Caller,
    password: &str,
    current_password: &str,
    revoke_tokens: bool,
) -> Outcome<Grant> {
    let signed_in = caller.require_signed_in(core)?;
    core.limits.admit(caller)?;
    let ((), hash) = both(
        reauthentication::confirm(core, caller, current_password).await,
        new_password::choose(core, &signed_in.account, password).await,
    )?;

    core.transact(async |conn| {
        let mut account = reauthentication::hold_own_account(core, conn, caller).await?;
        let caller = &access::precheck(core, conn, caller, &account).await?;
        let details = &Details { ends_api_tokens: revoke_tokens, ..Details::default() };
        credentials::replace_password(
            core,
            conn,
            caller,
            &mut account,
            hash,
            Cause::PasswordChange,
            details,
        )
        .await?;
        caller.record(core, conn, &account, Event::PasswordChanged).await?;

        let gave_password = reauthentication::asks_password(core, caller, &signed_in.account);
        access::grant(core, conn, caller, &mut account, Method::Renewal { gave_password })
            .await?
            .or_roll_back()
    })
    .await
}

/// Whether there are API tokens that could be revoked along with the old password.
pub async fn has_live_tokens(core: &Core, account: &Account) -> Result<bool, Error> {
    personal_tokens::any_live(core, &mut *core.db.connection().await?, account).await
}
