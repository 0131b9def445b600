//! Makes a restored database fit to serve: checks it, migrates it, and ends what it has revived.

use diesel_async::{AnsiTransactionManager, TransactionManager};

use crate::crypto::at_rest;
use crate::error::{Error, Failure};
use crate::rules::Core;
use crate::rules::accounts::admins::Operator;
use crate::rules::oidc::keys;
use crate::rules::revocation::{Cause, revoke_many};
use crate::store::backup::counters::{self, Marks};
use crate::store::oidc::signing_keys;
use crate::store::postgres::{checkup, migrate};
use crate::store::revocation::{Senders, end_invitations};
use crate::store::{Connection, backup};

const ACTOR: &str = "a restore";
/// Nothing says how many ids were handed out after the backup. It allows for this many, and for more
/// with each second since, so that restoring one backup twice does not give the same ids twice.
const LEAST_LEAP: i64 = 1_000_000;
const LEAP_PER_SECOND: i64 = 10;

pub struct Plan {
    /// Nothing has happened since the backup, so nothing needs to end.
    pub is_a_move: bool,
    pub has_lost_the_key: bool,
    /// Of the database that the backup replaces.
    pub marks: Marks,
}

/// Commits the transaction that `conn` is in. Returns how many accounts there are.
pub async fn finish(
    core: &Core,
    operator: &Operator,
    conn: Connection,
    plan: Plan,
) -> Result<i64, Error> {
    let (mut conn, unknown) = migrate::run(conn).await?;
    let conn = &mut conn;
    if unknown > 0 {
        return Err(Error::new("the backup is from a later release of Doorstep; use that release"));
    }
    if !plan.has_lost_the_key {
        require_the_key(core, conn).await?;
    }
    checkup::note_key(conn, &core.keys.newest().id()).await?;
    if !plan.is_a_move {
        move_counters(core, conn, &plan.marks).await?;
        end_what_was_revived(core, conn).await?;
        operator
            .log_configured(core, conn, "after-restore", "")
            .await
            .map_err(Failure::into_fault)?;
    }
    let accounts = backup::count_accounts(conn).await?.unwrap_or(0);
    AnsiTransactionManager::commit_transaction(conn).await?;
    Ok(accounts)
}

/// A backup of 0.1.0 or 0.2.0 shows its key only if it holds something encrypted.
async fn require_the_key(core: &Core, conn: &mut Connection) -> Result<(), Error> {
    let used = checkup::key_ids(conn).await?;
    let has_one = used.is_empty() || core.keys.all().any(|key| used.contains(&key.id().into()));
    let headers: Vec<_> = core.keys.all().map(at_rest::header).collect();
    if has_one && checkup::count_encrypted_with_none_of(conn, &headers, core.now()).await? == 0 {
        return Ok(());
    }
    let place = match core.settings.secret_keys.is_empty() {
        true => format!(
            "Copy the old site's file `secret_key` into {}",
            core.settings.data_dir()?.display()
        ),
        false => "Add the old site's key to `secret_keys`".into(),
    };
    Err(Error::new(format!(
        "the backup was made with another secret key. {place}. If that key is lost, --lost-key goes on \
         without the authenticator apps and links that need it"
    )))
}

async fn move_counters(core: &Core, conn: &mut Connection, marks: &Marks) -> Result<(), Error> {
    let since = counters::last_activity(conn).await?.map(|time| core.now() - time);
    let for_the_lost_time =
        since.map_or(0, |since| since.num_milliseconds().max(0) * LEAP_PER_SECOND / 1000);
    let realms: Vec<_> =
        core.settings.realms().iter().map(|realm| realm.name.to_string()).collect();
    counters::add_realms(conn, marks, &realms).await?;
    counters::move_ids(conn, marks, LEAST_LEAP + for_the_lost_time).await?;
    // These need not stay small, and only have to differ from every value that is out there.
    Ok(counters::move_those_of_accounts(conn, rand::random_range(LEAST_LEAP..1_000_000_000))
        .await?)
}

async fn end_what_was_revived(core: &Core, conn: &mut Connection) -> Result<(), Error> {
    backup::end_ownerless_credentials(conn).await?;
    end_invitations(conn, Senders::Anyone, ACTOR, core.now()).await?;
    let mut last = 0;
    while let ids @ [.., final_id] = &counters::account_ids_after(conn, last).await?[..] {
        revoke_many(core, conn, ACTOR, ids, Cause::Restore).await?;
        last = *final_id;
    }
    if !signing_keys::all(conn, core.now()).await?.is_empty() {
        keys::replace_all(core, conn, &keys::generate().await?).await?;
    }
    Ok(())
}
