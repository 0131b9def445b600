//! Accounts. One can be changed only while its row is held.

use std::ops::{Deref, DerefMut};

use diesel::prelude::*;
use diesel::result::Error as QueryError;
use diesel::sql_types::{Nullable, Text};
use diesel_async::RunQueryDsl;

use super::Connection;
use super::attributes::Attributes;
use super::lenient::{AnyJson, AnyTime, AnyTimeOrNull};
use super::schema::{accounts, realms};
use crate::email_address;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::system::clock::Time;

define_sql_function!(fn lower(text: Nullable<Text>) -> Nullable<Text>);

/// Not `Debug`, because it holds the password hash.
#[derive(Clone, Queryable, Selectable, AsChangeset)]
#[diesel(table_name = accounts, treat_none_as_null = true)]
pub struct Account {
    /// Internal, and unique across realms. Apps see `public_id`.
    pub id: i64,
    pub realm: String,
    pub public_id: i64,
    pub email: String,
    pub pending_email: Option<String>,
    pub username: Option<String>,
    pub password_hash: Option<String>,
    pub admin: bool,
    pub confirm_counter: i64,
    pub reset_counter: i64,
    pub signin_counter: i64,
    pub failed_guesses: i32,
    #[diesel(deserialize_as = AnyTimeOrNull)]
    pub next_guess_at: Option<Time>,
    #[diesel(deserialize_as = AnyTimeOrNull)]
    pub confirmed_at: Option<Time>,
    #[diesel(deserialize_as = AnyTimeOrNull)]
    pub locked_at: Option<Time>,
    #[diesel(deserialize_as = AnyTimeOrNull)]
    pub purge_at: Option<Time>,
    #[diesel(deserialize_as = AnyTime)]
    pub created_at: Time,
    pub revocation_epoch: i64,
    pub picture_counter: i64,
    pub has_picture: bool,
    #[diesel(deserialize_as = AnyJson)]
    pub profile: serde_json::Value,
    pub unlock_counter: i64,
    /// Setup does not ask for a password: the account came through a provider, or had none
    /// where it was imported from.
    pub password_waived: bool,
    pub signup_id: Option<String>,
    pub signup_password_hash: Option<String>,
    #[diesel(deserialize_as = AnyTimeOrNull)]
    pub updated_at: Option<Time>,
    pub invited: bool,
    pub language: Option<String>,
    pub has_factor: bool,
    pub imported: bool,
    /// Its id where it was imported from, if that was not a number.
    pub external_id: Option<String>,
    pub attributes: Attributes,
}

impl Account {
    pub fn is_confirmed(&self) -> bool {
        self.confirmed_at.is_some()
    }

    /// A mere sign-up, which another account may take the address from; see [`delete_unconfirmed`].
    pub fn is_pending_sign_up(&self) -> bool {
        !self.is_confirmed() && !self.imported
    }

    pub fn is_locked(&self) -> bool {
        self.locked_at.is_some()
    }

    pub fn has_password(&self) -> bool {
        self.password_hash.is_some()
    }

    pub fn display_name(&self) -> String {
        self.username.clone().unwrap_or_else(|| email_address::readable(&self.email))
    }
}

/// An account whose row this transaction holds `FOR UPDATE`: what was checked stays true until
/// the commit.
pub struct HeldAccount(Account);

impl Deref for HeldAccount {
    type Target = Account;

    fn deref(&self) -> &Account {
        &self.0
    }
}

impl DerefMut for HeldAccount {
    fn deref_mut(&mut self) -> &mut Account {
        &mut self.0
    }
}

impl HeldAccount {
    /// After a statement has changed the row.
    pub async fn reload(&mut self, conn: &mut Connection) -> QueryResult<()> {
        self.0 =
            accounts::table.find(self.id).select(Account::as_select()).get_result(conn).await?;
        Ok(())
    }

    pub async fn save(&self, conn: &mut Connection) -> Outcome<()> {
        let saved = diesel::update(accounts::table.find(self.id)).set(&self.0).execute(conn).await;
        if let Err(QueryError::DatabaseError(_, info)) = &saved {
            match info.constraint_name() {
                Some("email_is_unique") => return Err(Refusal::EmailTaken.into()),
                Some("username_is_unique") => return Err(Refusal::UsernameTaken.into()),
                _ => {}
            }
        }
        saved?;
        Ok(())
    }
}

/// Call this inside a transaction.
pub async fn hold(conn: &mut Connection, id: i64) -> QueryResult<Option<HeldAccount>> {
    let row = accounts::table.find(id).select(Account::as_select()).for_update();
    Ok(row.get_result(conn).await.optional()?.map(HeldAccount))
}

pub async fn find(conn: &mut Connection, id: i64) -> QueryResult<Option<Account>> {
    accounts::table.find(id).select(Account::as_select()).get_result(conn).await.optional()
}

pub async fn find_by_public_id(
    conn: &mut Connection,
    realm: &str,
    id: i64,
) -> QueryResult<Option<Account>> {
    let row = accounts::table.filter(accounts::realm.eq(realm).and(accounts::public_id.eq(id)));
    row.select(Account::as_select()).get_result(conn).await.optional()
}

pub async fn after_public_id(
    conn: &mut Connection,
    realm: &str,
    id: i64,
    limit: i64,
) -> QueryResult<Vec<Account>> {
    let later = accounts::table.filter(accounts::realm.eq(realm).and(accounts::public_id.gt(id)));
    later.order(accounts::public_id).limit(limit).select(Account::as_select()).load(conn).await
}

pub async fn find_by_email(
    conn: &mut Connection,
    realm: &str,
    email: &str,
) -> QueryResult<Option<Account>> {
    accounts::table
        .filter(accounts::realm.eq(realm).and(accounts::email.eq(email)))
        .select(Account::as_select())
        .get_result(conn)
        .await
        .optional()
}

pub async fn find_by_username(
    conn: &mut Connection,
    realm: &str,
    username: &str,
) -> QueryResult<Option<Account>> {
    accounts::table
        .filter(accounts::realm.eq(realm))
        .filter(lower(accounts::username).eq(username.to_ascii_lowercase()))
        .select(Account::as_select())
        .get_result(conn)
        .await
        .optional()
}

pub async fn add_realm(conn: &mut Connection, name: &str) -> QueryResult<()> {
    // An insert would wait for an import that holds the row, even with nothing to do.
    if diesel::select(diesel::dsl::exists(realms::table.find(name))).get_result(conn).await? {
        return Ok(());
    }
    let insert = diesel::insert_into(realms::table).values(realms::name.eq(name));
    insert.on_conflict_do_nothing().execute(conn).await.map(drop)
}

/// Waits for an import, which keeps the ids to itself. Call it before holding anything else.
pub async fn hold_ids(conn: &mut Connection, realm: &str) -> QueryResult<()> {
    let row = realms::table.find(realm).select(realms::name).for_no_key_update();
    row.execute(conn).await.map(drop)
}

pub async fn next_public_id(conn: &mut Connection, realm: &str) -> QueryResult<i64> {
    diesel::update(realms::table.find(realm))
        .set(realms::last_public_id.eq(realms::last_public_id + 1))
        .returning(realms::last_public_id)
        .get_result(conn)
        .await
}

#[derive(Insertable)]
#[diesel(table_name = accounts)]
pub struct NewAccount<'a> {
    pub realm: &'a str,
    pub public_id: i64,
    pub email: &'a str,
    pub profile: Option<&'a serde_json::Value>,
    pub purge_at: Time,
    pub created_at: Time,
}

/// If the address has an account, that one is held and returned as it is.
pub async fn insert_or_hold(
    conn: &mut Connection,
    new: NewAccount<'_>,
) -> QueryResult<HeldAccount> {
    diesel::insert_into(accounts::table)
        .values(&new)
        .on_conflict((accounts::realm, accounts::email))
        .do_update()
        .set(accounts::email.eq(new.email))
        .returning(Account::as_returning())
        .get_result(conn)
        .await
        .map(HeldAccount)
}

pub async fn delete_unconfirmed(
    conn: &mut Connection,
    realm: &str,
    email: &str,
) -> QueryResult<Option<Account>> {
    let unconfirmed = accounts::table
        .filter(accounts::realm.eq(realm).and(accounts::email.eq(email)))
        .filter(accounts::confirmed_at.is_null().and(accounts::imported.eq(false)));
    diesel::delete(unconfirmed).returning(Account::as_returning()).get_result(conn).await.optional()
}

pub async fn delete(conn: &mut Connection, id: i64) -> QueryResult<()> {
    diesel::delete(accounts::table.find(id)).execute(conn).await.map(drop)
}

pub async fn to_purge(
    conn: &mut Connection,
    now: Time,
    after: i64,
    limit: usize,
) -> QueryResult<Vec<i64>> {
    let stale = accounts::table.filter(accounts::purge_at.le(now).and(accounts::id.gt(after)));
    // The sum keeps Postgres from walking all accounts in the order of their ids.
    stale.order(accounts::id + 0).select(accounts::id).limit(limit as i64).load(conn).await
}

/// Passes over one that is held, or is no longer due.
pub async fn purge(conn: &mut Connection, ids: &[i64], now: Time) -> QueryResult<Vec<Account>> {
    let stale = accounts::table.filter(accounts::id.eq_any(ids).and(accounts::purge_at.le(now)));
    let ids: Vec<i64> = stale.select(accounts::id).for_update().skip_locked().load(conn).await?;
    let purged = diesel::delete(accounts::table.filter(accounts::id.eq_any(ids)));
    purged.returning(Account::as_returning()).load(conn).await
}
