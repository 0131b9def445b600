//! Brings what has changed in the source into an account that came over earlier.
//!
//! A value follows the source only while it is still the one that the source last gave.

use std::mem::replace;

use serde_json::Value;

use super::columns::Columns;
use super::lock_rules::BAN;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::import::sql::orgs::ACTOR;
use crate::import::sql::staging::{Changed, Staged};
use crate::rules::Core;
use crate::rules::accounts::credentials;
use crate::rules::mail::links::{self, Purpose};
use crate::rules::revocation::{Cause, revoke_many};
use crate::store::Connection;
use crate::store::accounts::{self, Account};
use crate::store::import::{self, Imported};

/// Notes what the source says now, and tells whether `here` has changed.
fn follow<T: PartialEq + Clone>(here: &mut T, said_before: &mut T, says_now: &T) -> bool {
    let said_before = replace(said_before, says_now.clone());
    let follows = *here == said_before && said_before != *says_now;
    if follows {
        here.clone_from(says_now);
    }
    follows
}

pub async fn one(
    core: &Core,
    conn: &mut Connection,
    columns: &Columns,
    changed: &Changed,
) -> Outcome<()> {
    let Changed { account_id, row } = changed;
    let held = accounts::hold(conn, *account_id).await?;
    let Some((mut account, mut before)) = held.zip(import::find(conn, *account_id).await?) else {
        return Ok(());
    };
    let mut email = account.email.clone();
    // Some sources change an address before it is verified, and a confirmed account would vouch for it.
    let may_move = row.confirmed_at.is_some() || !account.is_confirmed();
    let moves = may_move
        && follow(&mut email, &mut before.email, &row.email)
        && !before.has_own_credentials;
    if moves {
        credentials::write_address(core, conn, &mut account, &email).await?;
    }
    let has_new_password =
        columns.has("encrypted_password") && follow_password(&mut account, &mut before, row);
    if !account.is_confirmed() && row.confirmed_at.is_some() && account.email == row.email {
        (account.confirmed_at, account.purge_at) = (row.confirmed_at, None);
        account.password_hash = account.signup_password_hash.take();
        account.invited = false;
        links::end(&mut account, Purpose::Confirm);
    }
    let was_admin = account.admin;
    follow_details(&mut account, &mut before, row, columns);
    let is_newly_locked = follow_lock(&mut account, &mut before, row, columns);
    before.cookies_ended |= is_newly_locked;
    account.save(conn).await?;
    if moves || has_new_password || is_newly_locked {
        revoke_many(core, conn, ACTOR, &[account.id], Cause::ImportedChange).await?;
    }
    if was_admin && !account.admin {
        revoke_many(core, conn, ACTOR, &[account.id], Cause::LostRole).await?;
    }
    before.fingerprint.clone_from(&row.fingerprint);
    Ok(import::save(conn, &before).await?)
}

/// It goes by the salt, since the hash here changes when it is upgraded.
fn follow_password(account: &mut Account, before: &mut Imported, row: &Staged) -> bool {
    (before.remember_digest, before.remember_created_at) =
        (row.remember_digest.clone(), row.remember_created_at);
    // The app ends its sessions by changing what it has added to the salt.
    before.cookie_salt.clone_from(&row.cookie_salt);
    let follows =
        replace(&mut before.salt, row.salt.clone()) != row.salt && !before.has_own_credentials;
    if follows {
        let is_confirmed = account.is_confirmed();
        let hash = if is_confirmed {
            &mut account.password_hash
        } else {
            &mut account.signup_password_hash
        };
        hash.clone_from(&row.password_hash);
        account.password_waived = row.password_hash.is_none() && row.invited.is_none();
    }
    follows
}

/// A column that the source lacks this time says nothing.
fn follow_details(account: &mut Account, before: &mut Imported, row: &Staged, columns: &Columns) {
    if columns.has("username") {
        follow(&mut account.username, &mut before.username, &row.username);
    }
    if columns.has("admin") {
        follow(&mut account.admin, &mut before.admin, &row.admin);
    }
    let stated = row.attributes.clone().unwrap_or_default();
    if columns.has("roles") {
        follow(&mut account.attributes.roles, &mut before.attributes.roles, &stated.roles);
    }
    if columns.has("terms") {
        follow(&mut account.attributes.terms, &mut before.attributes.terms, &stated.terms);
    }
    let pending =
        row.pending_email.clone().filter(|pending| *pending != account.email && !before.all_ended);
    if columns.has("unconfirmed_email")
        && follow(&mut account.pending_email, &mut before.pending_email, &pending)
    {
        links::end(account, Purpose::EmailChange);
    }
    let stated = row.profile.as_object().into_iter().flat_map(|profile| profile.keys());
    for name in stated.chain(columns.kept.iter().map(|&place| &columns.names[place])) {
        let mut here = account.profile[name].clone();
        if follow(&mut here, &mut before.profile[name], &row.profile[name]) {
            account.profile[name] = here;
        }
    }
    if let Value::Object(profile) = &mut before.profile {
        profile.retain(|_, value| !value.is_null());
    }
}

/// Returns whether a lock came over.
fn follow_lock(
    account: &mut Account,
    before: &mut Imported,
    row: &Staged,
    columns: &Columns,
) -> bool {
    // A lock that holds is left to the column that it came from, unless a ban takes the place of Devise's.
    let has_a_say = before.locked_at.is_none()
        || before.lock_column.as_deref().is_some_and(|column| columns.decides(column))
        || (!account.is_locked() && row.locked_at > before.locked_at)
        || (before.has_devises_lock() && row.locked_at.is_some());
    if !has_a_say {
        return false;
    }
    // That an earlier lock was lifted here says nothing against a new one.
    let is_another_ban = row.lock_column.as_deref() == Some(BAN)
        && (row.unlocks_at, &row.lock_column) != (before.unlocks_at, &before.lock_column);
    if !account.is_locked()
        && row.locked_at.is_some()
        && (row.locked_at != before.locked_at || is_another_ban)
    {
        before.locked_at = None;
    }
    (before.lock_column, before.unlocks_at) = (row.lock_column.clone(), row.unlocks_at);
    follow(&mut account.locked_at, &mut before.locked_at, &row.locked_at) && account.is_locked()
}

/// The field that a refusal of [`one`] is about.
pub fn field_of(refusal: &Refusal) -> &'static str {
    if *refusal == Refusal::UsernameTaken { "username" } else { "email" }
}
