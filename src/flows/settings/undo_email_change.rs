//! Undoing a change of address, from the mailbox that the account has left.
//!
//! The link names a row and no counter, so nothing that an intruder changes afterwards ends it.

use crate::config::urls::paths;
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};

use crate::mail::FactorEvent;
use crate::rules::Core;
use crate::rules::accounts::recovery::{self, Return};
use crate::rules::caller::{Caller, SecondFactor};
use crate::rules::mail::outbox::{self, Intent};
use crate::rules::mail::row_links::RowLink;
use crate::rules::passwords::new_password;
use crate::rules::revocation::Cause;
use crate::rules::sign_in::access;
use crate::rules::sign_in::proof::Proof;
use crate::store::Connection;
use crate::store::accounts::{self, Account};
use crate::store::events::Event;
use crate::store::settings::former_addresses::{self, FormerAddress};
use crate::store::two_factor::{authenticators, passkeys};

const LINK: RowLink = RowLink { purpose: "undo link v2", purpose_without_secret: "undo link" };

/// `None` once the change can no longer be undone.
pub async fn link(core: &Core, conn: &mut Connection, id: i64) -> Result<Option<String>, Error> {
    let Some(FormerAddress { secret, expires_at, .. }) = former_addresses::find(conn, id).await?
    else {
        return Ok(None);
    };
    Ok(Some(
        core.urls.link(paths::EMAIL_UNDO, &LINK.seal(core, id, secret.as_deref(), expires_at)?),
    ))
}

pub struct UndoLink {
    pub account: Account,
    pub former: FormerAddress,
}

impl UndoLink {
    pub async fn inspect(core: &Core, token: &str) -> Outcome<Self> {
        let named = LINK.open(core, token).ok_or(Refusal::DeadLink)?;
        let link = Self::load(core, named.id).await?;
        let is_it = named.is(link.former.secret.as_deref(), link.former.expires_at);
        Ok(is_it.then_some(link).ok_or(Refusal::DeadLink)?)
    }

    pub async fn load(core: &Core, id: i64) -> Outcome<Self> {
        let mut conn = core.db.connection().await?;
        let former = former_addresses::find(&mut conn, id).await?.ok_or(Refusal::DeadLink)?;
        let account = accounts::find(&mut conn, former.account_id)
            .await?
            .filter(|account| core.owns(account));
        Ok(Self { account: account.ok_or(Refusal::DeadLink)?, former })
    }
}

pub async fn prove(
    core: &Core,
    caller: &Caller,
    UndoLink { account, former }: &UndoLink,
    password: &str,
) -> Outcome<Proof> {
    core.limits.admit(caller)?;
    let hash = match core.realm.has_password_pages {
        true => Some(
            new_password::choose_for(core, &former.email, account.username.as_deref(), password)
                .await?,
        ),
        false => None,
    };
    Ok(Proof::UndoLink { former_address: former.id, password_hash: hash })
}

/// Returns the caller as one who has passed the factor, and the account as it is now.
pub async fn complete(
    core: &Core,
    caller: &Caller,
    UndoLink { account, former }: &UndoLink,
    hash: Option<String>,
) -> Outcome<(Caller, Account)> {
    let proved_passkey = match caller.second_factor {
        Some(SecondFactor::Passkey { id }) => Some(id),
        _ => None,
    };
    core.transact(async |conn| {
        let mut account = accounts::hold(conn, account.id).await?.ok_or(Refusal::DeadLink)?;
        let left_at = recovery::left_at(core, conn, &account, &former.email).await?;
        // Later links went to the intruder's addresses, and would let them undo this.
        if !former_addresses::delete_from(conn, former).await? {
            return Err(Refusal::DeadLink.into());
        }
        let caller = access::precheck(core, conn, caller, &account).await?;
        let factors_before = count_factors(conn, &account).await?;
        let undo = Return {
            cause: Cause::Undo,
            address: &former.email,
            left_at: left_at.or(Some(former.changed_at)),
            password_hash: hash.clone(),
            own_passkey: proved_passkey,
        };
        let left = undo.apply(core, conn, &caller, &mut account).await?;
        let notice = if hash.is_some() { Intent::PasswordChanged } else { Intent::Undone };
        outbox::queue(core, conn, &account.realm, &account.email, notice).await?;
        if count_factors(conn, &account).await? < factors_before {
            let notice = Intent::Factor { event: FactorEvent::Removed };
            outbox::queue(core, conn, &account.realm, &account.email, notice).await?;
        }
        let event = Event::EmailChangeUndone { from: &left, to: &former.email };
        caller.record(core, conn, &account, event).await?;
        Ok((caller, Account::clone(&account)))
    })
    .await
}

async fn count_factors(conn: &mut Connection, account: &Account) -> Result<usize, Error> {
    let has_app = authenticators::find(conn, account.id).await?.is_some();
    Ok(passkeys::of_account(conn, account.id).await?.len() + usize::from(has_app))
}
