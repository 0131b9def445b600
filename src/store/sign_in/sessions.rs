//! Sign-ins: browsers, found by the digest of a cookie, and clients of the token API.

use diesel::dsl::sql;
use diesel::expression::SqlLiteral;
use diesel::prelude::*;
use diesel::sql_types::{BigInt, Bool};
use diesel_async::RunQueryDsl;

use crate::config::caps;
use crate::crypto::opaque::TokenDigest;
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::identity::Identity;
use crate::store::lookups::Lookup;
use crate::store::schema::sessions;
use crate::system::clock::Time;

#[derive(Clone, Queryable, Selectable)]
#[diesel(table_name = sessions)]
pub struct Session {
    pub id: i64,
    pub remembered: bool,
    pub ip: String,
    pub user_agent: String,
    pub signed_in_at: Time,
    pub last_seen_at: Time,
    pub expires_at: Time,
    /// Set for a client of the token API.
    pub client_id: Option<String>,
    pub provider: Option<String>,
    pub provider_uid: Option<String>,
    pub token_digest: Vec<u8>,
    pub previous_digest: Option<Vec<u8>>,
    pub rotated_at: Option<Time>,
    /// It came from a reset link, and has not set the password yet.
    pub may_reset: bool,
    /// The gem's bcrypt hashes, which stand for the two digests until their tokens are presented.
    pub imported_hash: Option<String>,
    pub imported_previous_hash: Option<String>,
    /// The token of `imported_hash` has been presented.
    pub adopted: bool,
    /// How it was proved, unless it was imported or an earlier release opened it.
    pub methods: Option<Vec<String>>,
    /// Who let the user in, if that was not the user.
    pub actor: Option<String>,
}

#[derive(Insertable)]
#[diesel(table_name = sessions)]
pub struct NewSession<'a> {
    pub account_id: i64,
    pub remembered: bool,
    pub ip: &'a str,
    pub user_agent: &'a str,
    pub last_seen_at: Time,
    pub signed_in_at: Time,
    pub expires_at: Time,
    pub client_id: Option<String>,
    pub provider: Option<&'a str>,
    pub provider_uid: Option<&'a str>,
    pub rotated_at: Option<Time>,
    pub may_reset: bool,
    pub methods: Option<Vec<String>>,
    pub actor: Option<String>,
}

pub async fn insert(
    conn: &mut Connection,
    digest: &TokenDigest,
    new: NewSession<'_>,
) -> QueryResult<Session> {
    diesel::insert_into(sessions::table)
        .values((new, sessions::token_digest.eq(digest.as_bytes())))
        .returning(Session::as_returning())
        .get_result(conn)
        .await
}

/// What decides whether a session is alive.
#[derive(Queryable, Selectable)]
#[diesel(table_name = sessions)]
pub struct Span {
    pub id: i64,
    #[diesel(select_expression = sessions::client_id.is_not_null())]
    pub is_client: bool,
    pub last_seen_at: Time,
    pub expires_at: Time,
}

impl Session {
    pub fn span(&self) -> Span {
        let &Self { id, last_seen_at, expires_at, .. } = self;
        Span { id, is_client: self.client_id.is_some(), last_seen_at, expires_at }
    }
}

const WITH_ACCOUNTS: &str =
    "doorstep.sessions JOIN doorstep.accounts ON accounts.id = sessions.account_id";
const HAS_THE_COOKIE: &str = "sessions.token_digest = $1 AND sessions.client_id IS NULL
    AND sessions.id > accounts.last_ended_session";

/// A row can outlast its session, until it is swept away.
fn has_not_ended() -> SqlLiteral<Bool> {
    sql("(SELECT sessions.client_id IS NOT NULL OR sessions.id > last_ended_session
          FROM doorstep.accounts WHERE accounts.id = sessions.account_id)")
}

/// As little as a check needs.
#[derive(Queryable, Selectable)]
#[diesel(table_name = sessions)]
pub struct BriefOfCookie(#[diesel(embed)] pub Span, #[diesel(embed)] pub Identity);

impl Lookup for BriefOfCookie {
    const TABLES: &str = WITH_ACCOUNTS;
    const CONDITION: &str = HAS_THE_COOKIE;
}

#[derive(Queryable, Selectable)]
#[diesel(table_name = sessions)]
pub struct OfCookie(#[diesel(embed)] pub Session, #[diesel(embed)] pub Account);

impl Lookup for OfCookie {
    const TABLES: &str = WITH_ACCOUNTS;
    const CONDITION: &str = HAS_THE_COOKIE;
}

#[derive(Queryable, Selectable)]
#[diesel(table_name = sessions)]
pub struct OfClient(#[diesel(embed)] pub Session, #[diesel(embed)] pub Account);

impl Lookup for OfClient {
    const TABLES: &str = WITH_ACCOUNTS;
    // The function gives its result the collation "C", with which Postgres would not use the index.
    const CONDITION: &str = "sessions.client_id = convert_from($1, 'UTF8') COLLATE \"default\"";
}

/// `None` if another request has rotated the token since `session` was read.
pub async fn rotate(
    conn: &mut Connection,
    session: &Session,
    [previous, next]: [&TokenDigest; 2],
    now: Time,
    expires_at: Time,
) -> QueryResult<Option<Session>> {
    diesel::update(
        sessions::table.find(session.id).filter(sessions::token_digest.eq(&session.token_digest)),
    )
    .set((
        sessions::previous_digest.eq(previous.as_bytes()),
        sessions::token_digest.eq(next.as_bytes()),
        sessions::imported_previous_hash
            .eq(session.imported_hash.as_ref().filter(|_| !session.adopted)),
        sessions::imported_hash.eq(None::<String>),
        sessions::rotated_at.eq(now),
        sessions::expires_at.eq(expires_at),
    ))
    .returning(Session::as_returning())
    .get_result(conn)
    .await
    .optional()
}

/// Stores the digest of the token that an imported hash has been found to stand for. False if another
/// client has that token.
pub async fn adopt(
    conn: &mut Connection,
    id: i64,
    hash: &str,
    digest: &TokenDigest,
) -> QueryResult<bool> {
    let (row, digest) = (sessions::table.find(id), digest.as_bytes());
    // The current hash stays, to tell a later import whether Rails has rotated the token since.
    let current = diesel::update(row.filter(sessions::imported_hash.eq(hash)));
    match current
        .set((sessions::token_digest.eq(digest), sessions::adopted.eq(true)))
        .execute(conn)
        .await
    {
        Err(diesel::result::Error::DatabaseError(_, info))
            if info.constraint_name() == Some("token_digest_is_unique") =>
        {
            return Ok(false);
        }
        other => other?,
    };
    let previous = diesel::update(row.filter(sessions::imported_previous_hash.eq(hash)));
    let replaced =
        (sessions::previous_digest.eq(digest), sessions::imported_previous_hash.eq(None::<String>));
    previous.set(replaced).execute(conn).await.map(|_| true)
}

/// Makes a client that came from a reset link an ordinary one. `None` if it is one already.
pub async fn spend_reset(
    conn: &mut Connection,
    id: i64,
    expires_at: Time,
) -> QueryResult<Option<Session>> {
    diesel::update(sessions::table.find(id).filter(sessions::may_reset))
        .set((sessions::may_reset.eq(false), sessions::expires_at.eq(expires_at)))
        .returning(Session::as_returning())
        .get_result(conn)
        .await
        .optional()
}

pub async fn exists(conn: &mut Connection, id: i64) -> QueryResult<bool> {
    let row = sessions::table.find(id).filter(has_not_ended());
    diesel::select(diesel::dsl::exists(row)).get_result(conn).await
}

/// Those that expire last come first.
pub async fn of_account(conn: &mut Connection, account_id: i64) -> QueryResult<Vec<Session>> {
    sessions::table
        .filter(sessions::account_id.eq(account_id))
        .filter(has_not_ended())
        .order((sessions::expires_at.desc(), sessions::id.desc()))
        .select(Session::as_select())
        .load(conn)
        .await
}

/// Those that have not expired: the one with the id `first`, and then the one seen last.
pub async fn page_of(
    conn: &mut Connection,
    account_id: i64,
    first: i64,
    now: Time,
    skip: i64,
    limit: i64,
) -> QueryResult<Vec<Session>> {
    sessions::table
        .filter(sessions::account_id.eq(account_id).and(sessions::expires_at.gt(now)))
        .filter(has_not_ended())
        .order((sessions::id.ne(first), sessions::last_seen_at.desc(), sessions::id.desc()))
        .offset(skip)
        .limit(limit)
        .select(Session::as_select())
        .load(conn)
        .await
}

/// Those that have not expired, newest first, below the id `before`.
pub async fn before(
    conn: &mut Connection,
    account_id: i64,
    now: Time,
    before: Option<i64>,
    limit: i64,
) -> QueryResult<Vec<Session>> {
    sessions::table
        .filter(sessions::account_id.eq(account_id).and(sessions::expires_at.gt(now)))
        .filter(has_not_ended())
        .filter(sessions::id.lt(before.unwrap_or(i64::MAX)))
        .order(sessions::id.desc())
        .limit(limit)
        .select(Session::as_select())
        .load(conn)
        .await
}

/// Whether there was any such session.
pub async fn delete(conn: &mut Connection, ids: &[i64]) -> QueryResult<bool> {
    Ok(diesel::delete(sessions::table.filter(sessions::id.eq_any(ids))).execute(conn).await? > 0)
}

/// Whether the account had such a session.
pub async fn delete_own(conn: &mut Connection, account_id: i64, id: i64) -> QueryResult<bool> {
    let row = sessions::table.find(id).filter(sessions::account_id.eq(account_id));
    Ok(diesel::delete(row).execute(conn).await? > 0)
}

pub async fn delete_through_provider(
    conn: &mut Connection,
    account_id: i64,
    provider: &str,
    kept: i64,
) -> QueryResult<()> {
    let own =
        sessions::table.filter(sessions::account_id.eq(account_id).and(sessions::id.ne(kept)));
    diesel::delete(own.filter(sessions::provider.eq(provider))).execute(conn).await.map(drop)
}

/// At the cap, ends the browser session that has been idle for longest.
pub async fn make_room_for_a_browser(conn: &mut Connection, account_id: i64) -> QueryResult<()> {
    let delete = "WITH own AS (
            SELECT id, last_seen_at FROM doorstep.sessions WHERE account_id = $1 AND client_id IS NULL LIMIT $2)
        DELETE FROM doorstep.sessions
        WHERE id = (SELECT id FROM own ORDER BY last_seen_at, id LIMIT 1) AND (SELECT count(*) FROM own) = $2";
    let query = diesel::sql_query(delete).bind::<BigInt, _>(account_id);
    query.bind::<BigInt, _>(caps::BROWSER_SESSIONS).execute(conn).await.map(drop)
}

/// Ends the clients that expire first, until one more would make `most`.
pub async fn make_room_for_a_client(
    conn: &mut Connection,
    account_id: i64,
    most: usize,
) -> QueryResult<()> {
    let excess: Vec<i64> = sessions::table
        .filter(sessions::account_id.eq(account_id).and(sessions::client_id.is_not_null()))
        .order((sessions::expires_at.desc(), sessions::id.desc()))
        .offset(i64::try_from(most.saturating_sub(1)).unwrap_or(i64::MAX))
        .select(sessions::id)
        .load(conn)
        .await?;
    delete(conn, &excess).await.map(drop)
}
