//! Usernames that were given up, and that only their last owner can take for now.

use diesel::prelude::*;
use diesel_async::RunQueryDsl;

use crate::crypto::hex_digest;
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::schema::held_usernames::dsl::*;
use crate::system::clock::Time;

fn digest_of(name: &str) -> String {
    hex_digest(&name.to_ascii_lowercase())
}

pub async fn hold(
    conn: &mut Connection,
    owner: &Account,
    name: &str,
    until: Time,
) -> QueryResult<()> {
    let key = (realm.eq(&owner.realm), name_digest.eq(digest_of(name)));
    let rest =
        (account_id.eq(owner.id), email_digest.eq(hex_digest(&owner.email)), expires_at.eq(until));
    let insert = diesel::insert_into(held_usernames).values((key, rest.clone()));
    insert.on_conflict((realm, name_digest)).do_update().set(rest).execute(conn).await.map(drop)
}

/// The name of a deleted account is held for whoever has its address.
pub async fn is_held_from(
    conn: &mut Connection,
    asker: &Account,
    name: &str,
    now: Time,
) -> QueryResult<bool> {
    let row = held_usernames.find((&asker.realm, digest_of(name))).filter(expires_at.gt(now));
    let holder: Option<(Option<i64>, String)> =
        row.select((account_id, email_digest)).get_result(conn).await.optional()?;
    Ok(holder.is_some_and(|(owner, address)| match owner {
        Some(owner) => owner != asker.id,
        None => address != hex_digest(&asker.email),
    }))
}

pub async fn count(conn: &mut Connection, account: i64, now: Time) -> QueryResult<i64> {
    held_usernames
        .filter(account_id.eq(account).and(expires_at.gt(now)))
        .count()
        .get_result(conn)
        .await
}
