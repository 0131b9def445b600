//! Addresses that an account has left, for as long as it can go back to them.

use diesel::prelude::*;
use diesel_async::RunQueryDsl;

use crate::crypto::random_text;
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::schema::former_addresses::dsl::*;
use crate::system::clock::Time;

#[derive(Queryable, Selectable)]
#[diesel(table_name = crate::store::schema::former_addresses)]
pub struct FormerAddress {
    pub id: i64,
    pub account_id: i64,
    pub email: String,
    pub changed_at: Time,
    pub expires_at: Time,
    /// Sealed into its undo link. `None` for a row of 0.2.0.
    pub secret: Option<String>,
}

pub async fn insert(
    conn: &mut Connection,
    account: &Account,
    address: &str,
    now: Time,
    until: Time,
) -> QueryResult<i64> {
    let of = (account_id.eq(account.id), realm.eq(&account.realm));
    let row = (
        of,
        email.eq(address),
        changed_at.eq(now),
        expires_at.eq(until),
        secret.eq(random_text::<15>()),
    );
    diesel::insert_into(former_addresses).values(row).returning(id).get_result(conn).await
}

pub async fn find(conn: &mut Connection, wanted: i64) -> QueryResult<Option<FormerAddress>> {
    former_addresses
        .find(wanted)
        .select(FormerAddress::as_select())
        .get_result(conn)
        .await
        .optional()
}

/// Those whose undo link still works, oldest first.
pub async fn of_account(
    conn: &mut Connection,
    account: i64,
    now: Time,
) -> QueryResult<Vec<FormerAddress>> {
    let open = former_addresses.filter(account_id.eq(account).and(expires_at.gt(now)));
    open.order(id).select(FormerAddress::as_select()).load(conn).await
}

/// False if it is gone already.
pub async fn delete(conn: &mut Connection, wanted: i64) -> QueryResult<bool> {
    Ok(diesel::delete(former_addresses.find(wanted)).execute(conn).await? > 0)
}

/// The accounts that can still go back to this address.
pub async fn claimants(
    conn: &mut Connection,
    of_realm: &str,
    address: &str,
    now: Time,
) -> QueryResult<Vec<i64>> {
    let live =
        former_addresses.filter(realm.eq(of_realm).and(email.eq(address)).and(expires_at.gt(now)));
    live.select(account_id).load(conn).await
}

/// Deletes all since the account first left this address. False if this one is gone already.
pub async fn delete_from(conn: &mut Connection, used: &FormerAddress) -> QueryResult<bool> {
    let own = former_addresses.filter(account_id.eq(used.account_id));
    let first: Option<i64> =
        own.filter(email.eq(&used.email)).select(diesel::dsl::min(id)).get_result(conn).await?;
    let rows = own.filter(id.ge(first.unwrap_or(used.id)));
    let deleted: Vec<i64> = diesel::delete(rows).returning(id).load(conn).await?;
    Ok(deleted.contains(&used.id))
}
