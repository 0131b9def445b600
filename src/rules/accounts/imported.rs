//! What a Rails app handed out before the switch: its cookies and its mailed links.

use crate::config::WebhookEvent;
use crate::error::{Error, Outcome};
use crate::rules::{Core, webhooks};
use crate::store::accounts::{self, HeldAccount};
use crate::store::{Connection, import};

/// How much of what Rails gave an account is over for good. Each includes those before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Ended {
    Cookies,
    /// No later import brings a client, identity, token or link. Nor a password or an address:
    /// whoever still gets in at Rails could take the account with either.
    Credentials,
}

pub async fn end(conn: &mut Connection, account: &HeldAccount, ended: Ended) -> Result<(), Error> {
    if !account.imported {
        return Ok(());
    }
    if let Some(mut imported) = import::find(conn, account.id).await? {
        imported.cookies_ended = true;
        imported.all_ended |= ended >= Ended::Credentials;
        imported.has_own_credentials |= ended >= Ended::Credentials;
        import::save(conn, &imported).await?;
    }
    Ok(())
}

/// Someone lays claim to this address. If it has an unconfirmed row, that may be a stranger's.
pub async fn contest(core: &Core, conn: &mut Connection, email: &str) -> Outcome<()> {
    let found = accounts::find_by_email(conn, &core.realm.name, email).await?;
    if let Some(found) = found.filter(|found| found.imported && !found.is_confirmed())
        && let Some(mut account) = accounts::hold(conn, found.id).await?
    {
        account.signup_password_hash = None;
        account.save(conn).await?;
        end(conn, &account, Ended::Credentials).await?;
    }
    Ok(())
}

/// Lifts a lock of Devise's, or an imported ban that has run its time. Says whether there was one.
pub async fn lift_lock(
    core: &Core,
    conn: &mut Connection,
    account: &mut HeldAccount,
) -> Outcome<bool> {
    let Some(mut imported) = import::find(conn, account.id).await? else {
        return Ok(false);
    };
    let may_go =
        imported.has_devises_lock() || imported.unlocks_at.is_some_and(|end| end <= core.now());
    let is_lifted = may_go && account.is_locked() && account.locked_at == imported.locked_at;
    if is_lifted {
        account.locked_at = None;
        account.save(conn).await?;
        webhooks::queue(core, conn, WebhookEvent::Changed, account).await?;
    }
    imported.unlocks_at.take_if(|_| may_go);
    // A source gives no start for its bans, so the next would look like this one.
    if may_go && !imported.has_devises_lock() {
        imported.locked_at = None;
    }
    import::save(conn, &imported).await?;
    Ok(is_lifted)
}
