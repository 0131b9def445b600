//! The statements that end credentials. Each takes a list of accounts, so that a request, an import
//! and a restore share them. None takes longer for an account that has very many rows.

use diesel::sql_types::{Array, BigInt, Nullable, Text, Timestamptz};
use diesel::{QueryResult, sql_query};
use diesel_async::RunQueryDsl;

use super::Connection;
use crate::config::caps;
use crate::system::clock::Time;

async fn run(conn: &mut Connection, statement: &str, accounts: &[i64]) -> QueryResult<usize> {
    sql_query(statement).bind::<Array<BigInt>, _>(accounts).execute(conn).await
}

/// `$2` is the row to keep, or 0.
async fn run_keeping(
    conn: &mut Connection,
    statement: &str,
    accounts: &[i64],
    kept: Option<i64>,
) -> QueryResult<usize> {
    let query = sql_query(statement).bind::<Array<BigInt>, _>(accounts);
    query.bind::<BigInt, _>(kept.unwrap_or(0)).execute(conn).await
}

/// Sealed tokens, app grants and pending sign-ins carry the epoch in which they were issued. A
/// counter, unlike a time, does not depend on the nodes' clocks agreeing.
pub async fn raise_epoch(conn: &mut Connection, accounts: &[i64]) -> QueryResult<usize> {
    let raise =
        "UPDATE doorstep.accounts SET sealed_counter = sealed_counter + 1 WHERE id = ANY ($1)";
    run(conn, raise, accounts).await
}

/// Sessions beyond the cap, which a database of 0.2.0 can have, are left to the sweep.
pub async fn end_browser_sessions(conn: &mut Connection, accounts: &[i64]) -> QueryResult<usize> {
    let mark = "UPDATE doorstep.accounts
        SET last_ended_session = greatest(last_ended_session, (SELECT max(id) FROM doorstep.sessions))
        WHERE id = ANY ($1)";
    run(conn, mark, accounts).await?;
    delete_some_browser_sessions(conn, accounts, None).await
}

/// Up to the cap for each account.
pub async fn delete_some_browser_sessions(
    conn: &mut Connection,
    accounts: &[i64],
    kept: Option<i64>,
) -> QueryResult<usize> {
    let delete = format!(
        "DELETE FROM doorstep.sessions WHERE id = ANY (ARRAY(
            SELECT id FROM doorstep.sessions WHERE account_id = ANY ($1) AND client_id IS NULL AND id <> $2
            LIMIT {} * cardinality($1)))",
        caps::BROWSER_SESSIONS
    );
    run_keeping(conn, &delete, accounts, kept).await
}

#[derive(Clone, Copy)]
pub enum Clients {
    All,
    /// Those that came from a reset link, and have not set the password yet.
    Resetting,
    /// Leaves the imported ones that still talk to Rails, which are the source's to end.
    Rotated,
}

pub async fn delete_clients(
    conn: &mut Connection,
    accounts: &[i64],
    which: Clients,
    kept: Option<i64>,
) -> QueryResult<usize> {
    let is_meant = match which {
        Clients::All => "true",
        Clients::Resetting => "may_reset",
        Clients::Rotated => "rotated_at IS NOT NULL",
    };
    let delete = format!(
        "DELETE FROM doorstep.sessions
         WHERE account_id = ANY ($1) AND client_id IS NOT NULL AND id <> $2 AND {is_meant}"
    );
    run_keeping(conn, &delete, accounts, kept).await
}

pub async fn end_imported_sign_ins(conn: &mut Connection, accounts: &[i64]) -> QueryResult<usize> {
    let end = "UPDATE doorstep.imports SET cookies_ended = true, all_ended = true WHERE account_id = ANY ($1)";
    run(conn, end, accounts).await
}

pub async fn delete_api_tokens(conn: &mut Connection, accounts: &[i64]) -> QueryResult<usize> {
    let delete =
        "DELETE FROM doorstep.tokens WHERE account_id = ANY ($1) AND field = 'account.api'";
    run(conn, delete, accounts).await
}

pub async fn delete_token_fields(conn: &mut Connection, accounts: &[i64]) -> QueryResult<usize> {
    let delete = "DELETE FROM doorstep.tokens
        WHERE account_id = ANY ($1) AND field NOT IN ('account.api', 'account.authenticator app')";
    run(conn, delete, accounts).await
}

/// Also drops the requests for links that have not gone out. They would be minted after the change
/// that was meant to end them. Waiting for one that a worker is looking at could deadlock.
pub async fn end_mailed_links(conn: &mut Connection, accounts: &[i64]) -> QueryResult<usize> {
    let end = "WITH raised AS (
            UPDATE doorstep.accounts SET confirm_counter = confirm_counter + 1, reset_counter = reset_counter + 1,
                signin_counter = signin_counter + 1, unlock_counter = unlock_counter + 1
            WHERE id = ANY ($1) RETURNING realm, email)
        DELETE FROM doorstep.outbox WHERE id = ANY (ARRAY(
            SELECT id FROM doorstep.outbox o JOIN raised ON (o.recipient, o.realm) = (email, raised.realm)
            WHERE intent->>'kind' = 'asked.v1' AND failed_at IS NULL FOR UPDATE OF o SKIP LOCKED))";
    run(conn, end, accounts).await
}

/// For a small table with a column `account_id`.
pub async fn delete_rows(
    conn: &mut Connection,
    table: &str,
    accounts: &[i64],
) -> QueryResult<usize> {
    run(conn, &format!("DELETE FROM doorstep.{table} WHERE account_id = ANY ($1)"), accounts).await
}

pub async fn delete_authenticators(conn: &mut Connection, accounts: &[i64]) -> QueryResult<usize> {
    let secrets = "DELETE FROM doorstep.tokens WHERE account_id = ANY ($1) AND field = 'account.authenticator app'";
    run(conn, secrets, accounts).await?;
    delete_rows(conn, "authenticators", accounts).await
}

pub async fn delete_passkeys(
    conn: &mut Connection,
    accounts: &[i64],
    kept: Option<i64>,
) -> QueryResult<usize> {
    let delete = "DELETE FROM doorstep.passkeys WHERE account_id = ANY ($1) AND id <> $2";
    run_keeping(conn, delete, accounts, kept).await
}

/// An account whose last factor is gone has no use for recovery codes.
pub async fn recount_factors(conn: &mut Connection, accounts: &[i64]) -> QueryResult<usize> {
    let recount = "WITH without AS (
            UPDATE doorstep.accounts a SET has_factor = false WHERE id = ANY ($1) AND has_factor
                AND NOT EXISTS (SELECT FROM doorstep.authenticators WHERE account_id = a.id)
                AND NOT EXISTS (SELECT FROM doorstep.passkeys WHERE account_id = a.id)
            RETURNING id)
        DELETE FROM doorstep.recovery_codes USING without WHERE account_id = id";
    run(conn, recount, accounts).await
}

/// Whose invitations are meant.
#[derive(Clone, Copy)]
pub enum Senders<'a> {
    Accounts(&'a [i64]),
    /// Only what these accounts sent from the admin pages.
    AsAdmins(&'a [i64]),
    ServiceKey(&'a str),
    Anyone,
}

/// Those to an organisation expire, and wait for a job to announce that `actor` has ended them.
/// Those to the site are unconfirmed accounts, which are locked until the clean-up removes them.
pub async fn end_invitations(
    conn: &mut Connection,
    senders: Senders<'_>,
    actor: &str,
    now: Time,
) -> QueryResult<usize> {
    let (accounts, key) = match senders {
        Senders::Accounts(ids) | Senders::AsAdmins(ids) => (ids, None),
        Senders::ServiceKey(key) => (&[][..], Some(key)),
        Senders::Anyone => (&[][..], None),
    };
    let as_operator = match senders {
        Senders::Anyone => "true",
        _ => "issuer_id = ANY ($1) OR issuer_key = $2",
    };
    let as_member =
        if matches!(senders, Senders::Accounts(_)) { "sender_id = ANY ($1)" } else { "false" };
    let end = format!(
        "WITH to_the_site AS (DELETE FROM doorstep.site_invitations WHERE {as_operator} RETURNING account_id),
         withdrawn AS (
            UPDATE doorstep.accounts SET invited = false, locked_at = $4, purge_at = 'epoch',
                confirm_counter = confirm_counter + 1
            WHERE id IN (SELECT * FROM to_the_site) AND purge_at IS NOT NULL)
         UPDATE doorstep.org_invitations SET expires_at = 'epoch', ended_by = $3, sender_id = NULL
         WHERE ({as_operator} OR {as_member}) AND expires_at > $4"
    );
    sql_query(end)
        .bind::<Array<BigInt>, _>(accounts)
        .bind::<Nullable<Text>, _>(key)
        .bind::<Text, _>(actor)
        .bind::<Timestamptz, _>(now)
        .execute(conn)
        .await
}
