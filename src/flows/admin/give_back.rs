//! An operator gives an account back to its owner, in one step.

use super::manage_accounts::hold;
use crate::config::urls::paths;
use crate::email_address::EmailAddress;
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::rules::Core;
use crate::rules::accounts::admins::Operator;
use crate::rules::accounts::recovery::{self, Return};
use crate::rules::admin_actions::GIVE_BACK;
use crate::rules::mail::links::Destination;
use crate::rules::mail::outbox::{self, Intent, Request};
use crate::rules::revocation::Cause;
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::events::Event;
use crate::store::settings::former_addresses::{self, FormerAddress};
use crate::store::settings::recovery_requests::{self, RecoveryRequest};

/// Unlocks the account, takes its password and factors away, and mails a way in to `email`. That
/// can be left out where only one address comes into question.
pub async fn give_back(
    core: &Core,
    operator: &Operator,
    account_id: i64,
    email: Option<&str>,
) -> Outcome<Account> {
    let named = email.map(EmailAddress::parse).transpose()?;
    core.transact(async |conn| {
        operator.begin(core, conn).await?;
        let (caller, mut account) = (operator.caller(), hold(core, conn, account_id).await?);
        if !account.is_confirmed() {
            return Err(Refusal::Unconfirmed.into());
        }
        let address = &match &named {
            Some(named) => named.to_string(),
            None => sole_claimant(core, conn, &account).await?.ok_or(Refusal::WhichAddress)?,
        };
        let left_at = recovery::left_at(core, conn, &account, address).await?;
        account.locked_at = None;
        let giving = Return {
            cause: Cause::GiveBack,
            address,
            left_at,
            password_hash: None,
            own_passkey: None,
        };
        let left = giving.apply(core, conn, caller, &mut account).await?;
        recovery_requests::delete_of(conn, account.id).await?;

        let way_in =
            Intent::Asked { request: way_in(core), to: Destination::default(), registration: None };
        for intent in [Intent::GivenBack, way_in] {
            outbox::queue(core, conn, &account.realm, address, intent).await?;
        }
        if left != *address {
            caller
                .record(core, conn, &account, Event::EmailChanged { from: &left, to: address })
                .await?;
        }
        caller
            .record(
                core,
                conn,
                &account,
                Event::Operated { action: GIVE_BACK, id: account.public_id },
            )
            .await?;
        Ok(Account::clone(&account))
    })
    .await
}

/// The one address that has asked for the account or, if none could ask, its own.
async fn sole_claimant(
    core: &Core,
    conn: &mut Connection,
    account: &Account,
) -> Result<Option<String>, Error> {
    let has_moved = !former_addresses::of_account(conn, account.id, core.now()).await?.is_empty();
    Ok(match &recovery_requests::of_account(conn, account.id).await?[..] {
        [sole] => Some(sole.email.clone()),
        [] if !has_moved => Some(account.email.clone()),
        _ => None,
    })
}

fn way_in(core: &Core) -> Request {
    if core.urls.offers(paths::PASSWORD_RESET) {
        Request::Reset
    } else if core.urls.offers(paths::SIGNIN_CONTINUE) {
        Request::SignIn
    } else {
        Request::Invite
    }
}

/// What helps an operator to decide whose account it is.
pub struct Evidence {
    pub requests: Vec<RecoveryRequest>,
    pub former_addresses: Vec<FormerAddress>,
    pub sole_claimant: Option<String>,
}

pub async fn evidence(core: &Core, account: &Account) -> Result<Evidence, Error> {
    let conn = &mut *core.db.connection().await?;
    Ok(Evidence {
        requests: recovery_requests::of_account(conn, account.id).await?,
        former_addresses: former_addresses::of_account(conn, account.id, core.now()).await?,
        sole_claimant: sole_claimant(core, conn, account).await?,
    })
}
