//! The rows of token fields.

use diesel::prelude::*;
use diesel_async::RunQueryDsl;

use super::Connection;
use super::accounts::Account;
use super::schema::{accounts, tokens};
use crate::system::clock::Time;

/// The forms in which a token is kept. Which are set depends on the field's storage.
#[derive(Default, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = tokens, treat_none_as_null = true)]
pub struct Stored {
    pub digest: Option<Vec<u8>>,
    pub bcrypt_hash: Option<String>,
    pub encrypted: Option<Vec<u8>>,
    pub blind_index: Option<Vec<u8>>,
    pub plain: Option<String>,
}

#[derive(Queryable, Selectable)]
#[diesel(table_name = tokens)]
pub struct TokenRow {
    pub id: i64,
    pub field: String,
    pub owner_id: String,
    pub public_id: String,
    pub created_at: Time,
    pub expires_at: Option<Time>,
    #[diesel(embed)]
    pub stored: Stored,
}

impl TokenRow {
    pub fn is_expired(&self, now: Time) -> bool {
        self.expires_at.is_some_and(|expiry| expiry <= now)
    }
}

#[derive(Insertable)]
#[diesel(table_name = tokens)]
pub struct NewToken<'a> {
    pub field: &'a str,
    pub owner_id: &'a str,
    pub account_id: Option<i64>,
    pub public_id: &'a str,
    pub is_sole: bool,
    pub is_unique: bool,
    pub created_at: Time,
    pub expires_at: Option<Time>,
}

/// What a token would look like in each column. A row that matches any is found.
#[derive(Default)]
pub struct Lookup<'a> {
    pub public_id: Option<&'a str>,
    pub digest: Option<Vec<u8>>,
    pub blind_indexes: Vec<Vec<u8>>,
    pub plain: Option<&'a str>,
}

/// `None` if another row has the same value.
pub async fn insert(
    conn: &mut Connection,
    new: NewToken<'_>,
    stored: &Stored,
) -> QueryResult<Option<TokenRow>> {
    let insert = diesel::insert_into(tokens::table).values((new, stored)).on_conflict_do_nothing();
    insert.returning(TokenRow::as_returning()).get_result(conn).await.optional()
}

/// With its account, if that is what owns it.
pub async fn find(
    conn: &mut Connection,
    field: &str,
    lookup: Lookup<'_>,
) -> QueryResult<Option<(TokenRow, Option<Account>)>> {
    let by_value = (tokens::digest.eq(lookup.digest))
        .or(tokens::blind_index.eq_any(lookup.blind_indexes))
        .or(tokens::plain.eq(lookup.plain));
    tokens::table
        .left_join(accounts::table)
        .filter(tokens::field.eq(field))
        .filter(
            tokens::is_unique.and(by_value).or(tokens::public_id.nullable().eq(lookup.public_id)),
        )
        .select((TokenRow::as_select(), Option::<Account>::as_select()))
        .first(conn)
        .await
        .optional()
}

pub async fn has_plain(conn: &mut Connection, field: &str) -> QueryResult<bool> {
    let rows = tokens::table
        .filter(tokens::field.eq(field).and(tokens::is_unique).and(tokens::plain.is_not_null()));
    diesel::select(diesel::dsl::exists(rows)).get_result(conn).await
}

/// Newest first.
pub async fn of_owner(
    conn: &mut Connection,
    field: &str,
    owner_id: &str,
) -> QueryResult<Vec<TokenRow>> {
    tokens::table
        .filter(tokens::field.eq(field).and(tokens::owner_id.eq(owner_id)))
        .order(tokens::id.desc())
        .select(TokenRow::as_select())
        .load(conn)
        .await
}

/// Deletes the owner's token with this public id, or all of them, and says how many there were.
pub async fn delete(
    conn: &mut Connection,
    field: &str,
    owner_id: &str,
    public_id: Option<&str>,
) -> QueryResult<usize> {
    let owned = diesel::delete(tokens::table)
        .filter(tokens::field.eq(field).and(tokens::owner_id.eq(owner_id)));
    match public_id {
        Some(public_id) => owned.filter(tokens::public_id.eq(public_id)).execute(conn).await,
        None => owned.execute(conn).await,
    }
}

pub async fn of_account(conn: &mut Connection, account_id: i64) -> QueryResult<Vec<TokenRow>> {
    tokens::table
        .filter(tokens::account_id.eq(account_id))
        .select(TokenRow::as_select())
        .load(conn)
        .await
}

/// The rows that can be read back: those of one field, or the encrypted ones of all.
fn readable(field: Option<&str>) -> tokens::BoxedQuery<'_, diesel::pg::Pg> {
    let (all, encrypted) = (tokens::table.into_boxed(), tokens::encrypted.is_not_null());
    match field {
        None => all.filter(encrypted),
        Some(field) => {
            all.filter(tokens::field.eq(field).and(encrypted.or(tokens::plain.is_not_null())))
        }
    }
}

pub async fn count_readable(conn: &mut Connection, field: Option<&str>) -> QueryResult<usize> {
    Ok(readable(field).count().get_result::<i64>(conn).await? as usize)
}

pub async fn readable_ids(
    conn: &mut Connection,
    field: Option<&str>,
    after: i64,
    limit: i64,
) -> QueryResult<Vec<i64>> {
    let later = readable(field).filter(tokens::id.gt(after)).order(tokens::id);
    later.select(tokens::id).limit(limit).load(conn).await
}

pub async fn hold_all(conn: &mut Connection, ids: &[i64]) -> QueryResult<Vec<TokenRow>> {
    let rows = tokens::table.filter(tokens::id.eq_any(ids)).order(tokens::id);
    rows.select(TokenRow::as_select()).for_update().load(conn).await
}

pub async fn store_again(conn: &mut Connection, id: i64, stored: &Stored) -> QueryResult<()> {
    diesel::update(tokens::table.find(id)).set(stored).execute(conn).await.map(drop)
}
