//! Grants to apps, and the codes and tokens that stand for each.

use diesel::prelude::*;
use diesel::sql_query;
use diesel::sql_types::{Array, BigInt, Bool, Bytea, Text, Timestamptz};
use diesel_async::RunQueryDsl;

use super::apps::StoredApp;
use crate::config::caps;
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::lookups::Lookup;
use crate::store::schema::{accounts, app_grants, app_tokens};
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
    pub revocation_epoch: i64,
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

/// By its digest. A grant ends with its session or its membership, before it is swept away.
impl Lookup for Found {
    const TABLES: &str =
        "doorstep.app_tokens JOIN doorstep.app_grants ON app_grants.id = app_tokens.grant_id
        LEFT JOIN doorstep.accounts ON accounts.id = app_grants.account_id
        LEFT JOIN doorstep.apps ON apps.realm = app_grants.realm AND apps.id = app_grants.app_id";
    const CONDITION: &str = "app_tokens.digest = $1
        AND (app_grants.session_id IS NULL
            OR (SELECT true FROM doorstep.sessions s WHERE s.id = app_grants.session_id))
        AND (app_grants.membership_id IS NULL
            OR (SELECT true FROM doorstep.memberships m WHERE m.id = app_grants.membership_id))";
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

pub async fn find(conn: &mut Connection, id: i64) -> QueryResult<Option<AppGrant>> {
    app_grants::table.find(id).select(AppGrant::as_select()).get_result(conn).await.optional()
}

/// At the cap, deletes the account's grant to this app that would expire first.
pub async fn make_room(conn: &mut Connection, account_id: i64, app_id: &str) -> QueryResult<()> {
    let delete = "WITH own AS (
            SELECT id, expires_at FROM doorstep.app_grants WHERE account_id = $1 AND app_id = $2
            ORDER BY expires_at LIMIT $3)
        DELETE FROM doorstep.app_grants
        WHERE id = (SELECT id FROM own ORDER BY expires_at, id LIMIT 1) AND (SELECT count(*) FROM own) = $3";
    let query = sql_query(delete).bind::<BigInt, _>(account_id).bind::<Text, _>(app_id);
    query.bind::<BigInt, _>(caps::GRANTS_PER_APP).execute(conn).await.map(drop)
}

/// Keeps the grant's newest access tokens, and the newest refresh tokens that have been replaced.
pub async fn trim_tokens(conn: &mut Connection, grant_id: i64) -> QueryResult<()> {
    let delete = "DELETE FROM doorstep.app_tokens WHERE digest = ANY (ARRAY(
        SELECT digest FROM doorstep.app_tokens WHERE digest = ANY (ARRAY(
            SELECT digest FROM (
                SELECT digest, row_number() OVER (PARTITION BY kind ORDER BY created_at DESC) AS age
                FROM (SELECT * FROM doorstep.app_tokens WHERE grant_id = $1 LIMIT 10 * $2) some_tokens
                WHERE kind = 'access' OR kind = 'refresh' AND used_at IS NOT NULL) aged
            WHERE age > $2))
        FOR UPDATE SKIP LOCKED))";
    let query = sql_query(delete).bind::<BigInt, _>(grant_id);
    query.bind::<BigInt, _>(caps::TOKENS_PER_GRANT).execute(conn).await.map(drop)
}

#[derive(Clone, Copy)]
pub enum Selection<'a> {
    /// Those of this account from an earlier epoch, or all if the account is gone.
    Revoked(i64),
    /// Those of this account that no session's end would take with it.
    Sessionless(i64),
    OfSession(i64),
    OfMembership(i64),
    OfApp {
        realm: &'a str,
        app: &'a str,
    },
    OfAccountAndApp {
        account: i64,
        app: &'a str,
    },
}

pub const BATCH: usize = 1000;

/// Deletes one batch, and returns how many rows that was. With fewer than [`BATCH`], none is left.
pub async fn delete_some(conn: &mut Connection, which: Selection<'_>) -> QueryResult<usize> {
    use app_grants::{account_id, app_id, membership_id, revocation_epoch, session_id};
    let all = app_grants::table.select(app_grants::id).limit(BATCH as i64).into_boxed();
    let some = match which {
        Selection::Revoked(id) => {
            let epoch = accounts::table.find(id).select(accounts::revocation_epoch);
            let epoch = epoch.get_result(conn).await.optional()?.unwrap_or(i64::MAX);
            all.filter(account_id.eq(id).and(revocation_epoch.lt(epoch)))
        }
        Selection::Sessionless(id) => all.filter(account_id.eq(id).and(session_id.is_null())),
        Selection::OfSession(id) => all.filter(session_id.eq(id)),
        Selection::OfMembership(id) => all.filter(membership_id.eq(id)),
        Selection::OfApp { realm, app } => {
            all.filter(app_grants::realm.eq(realm).and(app_id.eq(app)))
        }
        Selection::OfAccountAndApp { account, app } => {
            all.filter(account_id.eq(account).and(app_id.eq(app)))
        }
    };
    let ids: Vec<i64> = some.load(conn).await?;
    // The tokens go first, since one grant of 0.2.0 can have any number.
    let tokens = sql_query(
        "DELETE FROM doorstep.app_tokens WHERE ctid = ANY (ARRAY(
            SELECT ctid FROM doorstep.app_tokens WHERE grant_id = ANY ($1) LIMIT $2))",
    );
    let most = 5 * BATCH;
    let tokens = tokens.bind::<Array<BigInt>, _>(&ids).bind::<BigInt, _>(most as i64);
    if tokens.execute(conn).await? == most {
        return Ok(most);
    }
    diesel::delete(app_grants::table.filter(app_grants::id.eq_any(&ids))).execute(conn).await?;
    Ok(ids.len())
}
