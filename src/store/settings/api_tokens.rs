//! What a personal API token has beyond its row in `tokens`.

use diesel::prelude::*;
use diesel_async::RunQueryDsl;

use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::identity::Identity;
use crate::store::lookups::Lookup;
use crate::store::schema::{accounts, api_tokens, tokens};
use crate::store::tokens::TokenRow;
use crate::system::clock::Time;

pub const FIELD: &str = "account.api";

#[derive(Queryable, Selectable, Insertable)]
#[diesel(table_name = api_tokens)]
pub struct Details {
    pub token_id: i64,
    pub name: String,
    pub scopes: Vec<String>,
    pub last_used_at: Option<Time>,
    pub remind_at: Option<Time>,
}

#[derive(Queryable, Selectable)]
pub struct ApiToken {
    #[diesel(embed)]
    pub row: TokenRow,
    #[diesel(embed)]
    pub details: Details,
    #[diesel(select_expression = tokens::membership_id)]
    pub membership_id: Option<i64>,
}

pub async fn insert(conn: &mut Connection, details: &Details) -> QueryResult<()> {
    diesel::insert_into(api_tokens::table).values(details).execute(conn).await.map(drop)
}

/// What a request with this token is checked against.
#[derive(Queryable, Selectable)]
#[diesel(table_name = tokens)]
pub struct Presented {
    pub id: i64,
    pub public_id: String,
    pub expires_at: Option<Time>,
    pub membership_id: Option<i64>,
    #[diesel(select_expression = api_tokens::scopes)]
    pub scopes: Vec<String>,
    #[diesel(select_expression = api_tokens::last_used_at)]
    pub last_used_at: Option<Time>,
    #[diesel(embed)]
    pub account: Identity,
}

/// By its digest. Only the rows of [`FIELD`] have details.
impl Lookup for Presented {
    const TABLES: &str =
        "doorstep.tokens JOIN doorstep.api_tokens ON api_tokens.token_id = tokens.id
        JOIN doorstep.accounts ON accounts.id = tokens.account_id";
    const CONDITION: &str = "tokens.digest = $1 AND tokens.is_unique";
}

/// From now on the token is good in that organisation only, and ends with the membership.
pub async fn bind(conn: &mut Connection, id: i64, membership_id: i64) -> QueryResult<()> {
    let row = diesel::update(tokens::table.find(id)).set(tokens::membership_id.eq(membership_id));
    row.execute(conn).await.map(drop)
}

/// Newest first.
pub async fn of_account(conn: &mut Connection, account_id: i64) -> QueryResult<Vec<ApiToken>> {
    api_tokens::table
        .inner_join(tokens::table)
        .filter(tokens::account_id.eq(account_id))
        .order(tokens::id.desc())
        .select(ApiToken::as_select())
        .load(conn)
        .await
}

/// The ids of some accounts that have any, in order.
pub async fn owners_after(conn: &mut Connection, realm: &str, id: i64) -> QueryResult<Vec<i64>> {
    let owned = accounts::table.inner_join(tokens::table).filter(tokens::field.eq(FIELD));
    let later = owned.filter(accounts::realm.eq(realm).and(accounts::id.gt(id)));
    later.select(accounts::id).distinct().order(accounts::id).limit(500).load(conn).await
}

pub async fn to_remind_of(conn: &mut Connection, now: Time, after: i64) -> QueryResult<Vec<i64>> {
    use api_tokens::{remind_at, token_id};
    let due = api_tokens::table.filter(remind_at.le(now).and(token_id.gt(after)));
    // The sum keeps Postgres from walking all tokens in the order of their ids.
    due.order(token_id + 0).select(token_id).limit(100).load(conn).await
}

/// Marks these reminders as sent, and returns them. Two nodes never get the same one.
pub async fn take_reminders(
    conn: &mut Connection,
    ids: &[i64],
) -> QueryResult<Vec<(ApiToken, Account)>> {
    let unsent = api_tokens::token_id.eq_any(ids).and(api_tokens::remind_at.is_not_null());
    let due = api_tokens::table.filter(unsent).select(api_tokens::token_id);
    let due: Vec<i64> = due.for_update().skip_locked().load(conn).await?;
    diesel::update(api_tokens::table.filter(api_tokens::token_id.eq_any(&due)))
        .set(api_tokens::remind_at.eq(None::<Time>))
        .execute(conn)
        .await?;
    api_tokens::table
        .inner_join(tokens::table.inner_join(accounts::table))
        .filter(api_tokens::token_id.eq_any(due))
        .select((ApiToken::as_select(), Account::as_select()))
        .load(conn)
        .await
}
