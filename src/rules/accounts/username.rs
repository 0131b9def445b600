//! What may be chosen as a username, and what becomes of one that is given up.

use crate::config::caps;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::store::Connection;
use crate::store::accounts::{self, Account, HeldAccount};
use crate::store::events::Event;
use crate::store::settings::held_usernames;

/// Checks a new username for this account. The unique index settles a race.
pub async fn choose(core: &Core, account: &Account, typed: &str) -> Outcome<String> {
    let username = read(typed)?;
    let mut conn = core.db.connection().await?;
    match accounts::find_by_username(&mut conn, &account.realm, username).await? {
        Some(owner) if owner.id != account.id => Err(Refusal::UsernameTaken.into()),
        None if held_usernames::is_held_from(&mut conn, account, username, core.now()).await? => {
            Err(Refusal::UsernameTaken.into())
        }
        _ => Ok(username.to_owned()),
    }
}

pub fn read(typed: &str) -> Result<&str, Refusal> {
    let username = typed.trim();
    if !username.chars().all(|c| c.is_ascii_alphanumeric() || "_-.".contains(c)) {
        return Err(Refusal::UsernameCharacters);
    }
    (3..=39).contains(&username.len()).then_some(username).ok_or(Refusal::UsernameLength)
}

/// An operator may give out a name that is held for someone else.
pub async fn change(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
    to: &str,
) -> Outcome<()> {
    let from = account.username.replace(to.into());
    // First, since it waits for a rename that is giving this name up.
    account.save(conn).await?;
    let given_up = from.as_deref().filter(|from| !from.eq_ignore_ascii_case(to));
    if caller.operator.is_none() {
        if held_usernames::is_held_from(conn, account, to, core.now()).await? {
            return Err(Refusal::UsernameTaken.into());
        }
        if given_up.is_some()
            && held_usernames::count(conn, account.id, core.now()).await? >= caps::HELD_USERNAMES
        {
            return Err(Refusal::TooManyUsernames.into());
        }
    }
    hold(core, conn, account, given_up).await?;
    caller.record(core, conn, account, Event::UsernameChanged { from: from.as_deref(), to }).await
}

/// An app that goes by usernames would otherwise let the next owner into this one's data.
pub async fn hold(
    core: &Core,
    conn: &mut Connection,
    owner: &Account,
    given_up: Option<&str>,
) -> Outcome<()> {
    let time = core.settings.accounts.hold_usernames;
    if let Some(name) = given_up.filter(|_| !time.is_zero()) {
        held_usernames::hold(conn, owner, name, core.after(time)).await?;
    }
    Ok(())
}
