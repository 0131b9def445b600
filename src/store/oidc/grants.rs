//! Grants to apps, and the codes and tokens that stand for each.

use diesel::prelude::*;
use diesel::sql_types::Bool;
use diesel::sql_types::{Array, Bytea, Text, Timestamptz};
use diesel_async::RunQueryDsl;

use super::apps::StoredApp;
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::lookups::Lookup;
use crate::store::schema::{app_grants, app_tokens};
use crate::system::clock::Time;

#[derive(Clone, Queryable, Selectable, Insertable)]
#[diesel(table_name = app_grants)]
pub struct AppGrant {
    #[diesel(skip_insertion)]
    pub id: i64,
    pub realm: String,
    pub app_id: String,
    /// `None` for client credentials.
    pub account_id: Option<i64>,
    /// It dies with the account's sealed tokens.
    pub sealed_counter: i64,
    pub session_id: Option<i64>,
    pub sid: String,
    pub scopes: Vec<String>,
    /// Its name in the settings.
    pub resource: Option<String>,
    /// It comes with a refresh token.
    pub is_offline: bool,
    pub auth_time: Time,
    pub expires_at: Time,
    /// It is for this membership's organisation, and ends with it.
    pub membership_id: Option<i64>,
}

#[derive(Clone, Default, Queryable, Selectable, Insertable)]
#[diesel(table_name = app_tokens)]
pub struct AppToken {
    pub digest: Vec<u8>,
    pub grant_id: i64,
    pub kind: String,
    pub scopes: Vec<String>,
    pub redirect_uri: Option<String>,
    pub challenge: Option<String>,
    pub nonce: Option<String>,
    pub used_at: Option<Time>,
    pub created_at: Time,
    pub expires_at: Time,
}

/// A token with all that decides whether it is alive.
#[derive(Queryable, Selectable)]
#[diesel(table_name = app_tokens)]
pub struct Found {
    #[diesel(embed)]
    pub token: AppToken,
    #[diesel(embed)]
    pub grant: AppGrant,
    #[diesel(embed)]
    pub account: Option<Account>,
    #[diesel(embed)]
    pub app: Option<StoredApp>,
}

/// By its digest.
impl Lookup for Found {
    const TABLES: &str =
        "doorstep.app_tokens JOIN doorstep.app_grants ON app_grants.id = app_tokens.grant_id
        LEFT JOIN doorstep.accounts ON accounts.id = app_grants.account_id
        LEFT JOIN doorstep.apps ON apps.realm = app_grants.realm AND apps.id = app_grants.app_id";
    const CONDITION: &str = "app_tokens.digest = $1";
}

pub async fn insert(conn: &mut Connection, grant: AppGrant) -> QueryResult<AppGrant> {
    diesel::insert_into(app_grants::table)
        .values(grant)
        .returning(AppGrant::as_returning())
        .get_result(conn)
        .await
}

/// Holds its row until the commit, so that its tokens change in turn. `None` if it has ended.
pub async fn hold_and_keep(
    conn: &mut Connection,
    id: i64,
    until: Time,
) -> QueryResult<Option<AppGrant>> {
    let row = diesel::update(app_grants::table.find(id)).set(app_grants::expires_at.eq(until));
    row.returning(AppGrant::as_returning()).get_result(conn).await.optional()
}

pub async fn add_tokens(conn: &mut Connection, tokens: &[AppToken]) -> QueryResult<()> {
    diesel::insert_into(app_tokens::table)
        .values(tokens)
        .on_conflict_do_nothing()
        .execute(conn)
        .await
        .map(drop)
}

/// Marks a token as used. Returns when it was, if this is not the first time.
pub async fn spend(conn: &mut Connection, digest: &[u8], now: Time) -> QueryResult<Option<Time>> {
    let row = app_tokens::table.find(digest);
    match diesel::update(row.filter(app_tokens::used_at.is_null()))
        .set(app_tokens::used_at.eq(now))
        .execute(conn)
        .await?
    {
        0 => Ok(row
            .select(app_tokens::used_at)
            .get_result(conn)
            .await
            .optional()?
            .unwrap_or(Some(Time::UNIX_EPOCH))),
        _ => Ok(None),
    }
}

pub async fn keep_token(conn: &mut Connection, digest: &[u8], until: Time) -> QueryResult<()> {
    let row = diesel::update(app_tokens::table.find(digest)).set(app_tokens::expires_at.eq(until));
    row.execute(conn).await.map(drop)
}

define_sql_function!(fn set_config(name: Text, value: Text, is_local: Bool) -> Text);

/// False if its grant has ended. It does not wait for the disk: after a crash the app refreshes again.
pub async fn add_refreshed(conn: &mut Connection, token: &AppToken) -> QueryResult<bool> {
    use app_tokens::{created_at, digest, expires_at, grant_id, kind, scopes};
    let values = (
        (&token.digest).into_sql::<Bytea>(),
        app_grants::id,
        (&token.kind).into_sql::<Text>(),
        (&token.scopes).into_sql::<Array<Text>>(),
        token.created_at.into_sql::<Timestamptz>(),
        token.expires_at.into_sql::<Timestamptz>(),
    );
    let grant = app_grants::table
        .find(token.grant_id)
        .filter(set_config("synchronous_commit", "off", true).eq("off"));
    let insert =
        diesel::insert_into(app_tokens::table).values(grant.select(values).for_key_share());
    Ok(insert
        .into_columns((digest, grant_id, kind, scopes, created_at, expires_at))
        .execute(conn)
        .await?
        > 0)
}

pub async fn delete_token(conn: &mut Connection, digest: &[u8]) -> QueryResult<()> {
    diesel::delete(app_tokens::table.find(digest)).execute(conn).await.map(drop)
}

pub async fn delete(conn: &mut Connection, id: i64) -> QueryResult<()> {
    diesel::delete(app_grants::table.find(id)).execute(conn).await.map(drop)
}

pub async fn delete_for_app(
    conn: &mut Connection,
    account_id: i64,
    app_id: &str,
) -> QueryResult<()> {
    let own = app_grants::table
        .filter(app_grants::account_id.eq(account_id).and(app_grants::app_id.eq(app_id)));
    diesel::delete(own).execute(conn).await.map(drop)
}

/// Those that no session's end would take with it. Says whether there were any.
pub async fn delete_sessionless(conn: &mut Connection, account_id: i64) -> QueryResult<bool> {
    let own = app_grants::table
        .filter(app_grants::account_id.eq(account_id).and(app_grants::session_id.is_null()));
    Ok(diesel::delete(own).execute(conn).await? > 0)
}
