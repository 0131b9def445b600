//! What comes over beside an account: sessions, identities, factors, API tokens and mailed links.

use diesel::sql_types::{Array, Text, Timestamptz};
use diesel::{QueryResult, sql_query};
use diesel_async::RunQueryDsl;
use serde::Serialize;
use serde_json::Value;

use super::orgs::ACTOR;
use super::staging::{run, with_text};
use crate::store::Connection;
use crate::system::clock::Time;

/// Its name is stored in `imported_extras`.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Client,
    Link,
    Identity,
    /// From a table of its own, and so not missed in the users table.
    IdentityRow,
    ApiToken,
    Totp,
    BackupCode,
    SecurityKey,
    SecurityKeyRow,
    Session,
    /// Its name is the key of the organisation, and the roles.
    Membership,
}

impl From<Kind> for &str {
    fn from(kind: Kind) -> Self {
        match kind {
            Kind::Client => "client",
            Kind::Link => "link",
            Kind::Identity => "identity",
            Kind::IdentityRow => "identity_row",
            Kind::ApiToken => "api_token",
            Kind::Totp => "totp",
            Kind::BackupCode => "backup_code",
            Kind::SecurityKey => "security_key",
            Kind::SecurityKeyRow => "security_key_row",
            Kind::Session => "session",
            Kind::Membership => "membership",
        }
    }
}

/// An organisation, which belongs to no account.
pub const ORG: &str = "org";
/// Marks a user whom the source has deleted.
pub const GONE: &str = "gone";

#[derive(Serialize)]
pub struct Extra {
    pub ordinal: u64,
    pub line: u64,
    /// That of its account in the source.
    pub key: String,
    /// That of a [`Kind`], [`ORG`] or [`GONE`].
    pub kind: &'static str,
    /// Unique among its kind.
    pub name: String,
    pub detail: Value,
}

pub async fn reject_twins(conn: &mut Connection) -> QueryResult<()> {
    let twins = "INSERT INTO rejects
        SELECT ordinal, line, detail->>'column', 'line ' || CASE line WHEN first THEN last ELSE first END || ' has the same'
        FROM staged_extras JOIN (
            SELECT kind, name, min(line) AS first, max(line) AS last FROM staged_extras
            WHERE kind NOT IN ('backup_code', 'membership', 'org', 'gone') GROUP BY 1, 2 HAVING count(*) > 1
        ) twins USING (kind, name)";
    run(conn, twins).await?;
    let second_identities = "INSERT INTO rejects
        SELECT ordinal, line, detail->>'column', 'its account has another identity at this provider, and can have one only'
        FROM (SELECT *, count(*) OVER (PARTITION BY key, detail->>'provider') FROM staged_extras
              WHERE kind LIKE 'identity%') identities
        WHERE count > 1";
    run(conn, second_identities).await.map(drop)
}

pub async fn reject_orphans(conn: &mut Connection, column: &str) -> QueryResult<()> {
    let orphans = "INSERT INTO rejects SELECT ordinal, line, $1, 'no imported account has this id; import the users first'
                   FROM staged_extras s WHERE NOT EXISTS (SELECT FROM known k WHERE k.key = s.key)";
    with_text(conn, orphans, column).await.map(drop)
}

/// Adds those that have never come over. An unconfirmed account gets nothing that signs in.
pub async fn insert_new(
    conn: &mut Connection,
    kind: Kind,
    scopes: &[String],
    now: Time,
) -> QueryResult<u64> {
    let insert = match kind {
        // The digest is of nothing that anybody knows, and the time is too early to count as recent.
        Kind::Client => {
            "added AS (
                INSERT INTO sessions (account_id, client_id, token_digest, imported_hash, imported_previous_hash,
                    provider, provider_uid, expires_at, signed_in_at, last_seen_at, remembered, ip, user_agent)
                SELECT id, name, sha256(uuid_send(gen_random_uuid())), detail->>'hash', detail->>'previous_hash',
                    detail->>'provider', detail->>'uid', (detail->>'expires_at')::timestamptz,
                    least(created_at, $3 - interval '1 day'), $3, false, '', ''
                FROM new ON CONFLICT DO NOTHING RETURNING account_id, client_id AS name)"
        }
        Kind::Link => {
            "added AS (
                INSERT INTO devise_links (digest, account_id, kind, address, sent_at, counter)
                SELECT name, id, detail->>'kind', detail->>'address', (detail->>'sent_at')::timestamptz,
                    CASE detail->>'kind' WHEN 'reset' THEN reset_counter WHEN 'unlock' THEN unlock_counter
                        ELSE confirm_counter END
                FROM new ON CONFLICT DO NOTHING RETURNING account_id, digest AS name)"
        }
        Kind::Identity | Kind::IdentityRow => {
            "added AS (
                INSERT INTO connections (account_id, realm, provider, subject, label, created_at)
                SELECT id, realm, detail->>'provider', detail->>'uid', detail->>'uid', $3
                FROM new ON CONFLICT DO NOTHING RETURNING account_id, provider || ' ' || subject AS name
             ), taken AS (
                INSERT INTO rejects SELECT ordinal, line, detail->>'column', 'this identity belongs to another account here'
                FROM new JOIN connections c ON (c.realm, provider, subject) = (new.realm, detail->>'provider', detail->>'uid')
                WHERE c.account_id <> new.id)"
        }
        Kind::ApiToken => {
            "added AS (
                INSERT INTO tokens (field, owner_id, account_id, public_id, is_sole, is_unique, bcrypt_hash,
                    created_at, expires_at)
                SELECT 'account.api', realm || '/' || public_id, id, name, false, true, detail->>'hash',
                    (detail->>'created_at')::timestamptz, (detail->>'expires_at')::timestamptz
                FROM new ON CONFLICT DO NOTHING RETURNING id AS token_id, account_id, public_id AS name
             ), described AS (
                INSERT INTO api_tokens (token_id, name, scopes)
                SELECT token_id, detail->>'label', $2 FROM added JOIN new USING (name)
             ), taken AS (
                INSERT INTO rejects SELECT ordinal, line, detail->>'column', 'another token here has this id'
                FROM new JOIN tokens t ON t.public_id = name)"
        }
        // An app that was set up here stays.
        Kind::Totp => {
            "added AS (
                INSERT INTO tokens (field, owner_id, account_id, public_id, is_sole, is_unique, encrypted, blind_index, created_at)
                SELECT 'account.authenticator app', realm || '/' || public_id, id, name, true, false,
                    decode(detail->>'encrypted', 'hex'), decode(detail->>'blind_index', 'hex'), $3
                FROM new ON CONFLICT DO NOTHING RETURNING account_id, public_id AS name
             ), described AS (
                INSERT INTO authenticators SELECT account_id, 0, 0, NULL, $3 FROM added ON CONFLICT DO NOTHING)"
        }
        Kind::BackupCode => {
            "added AS (
                INSERT INTO recovery_codes SELECT id, name FROM new WHERE has_factor
                ON CONFLICT DO NOTHING RETURNING account_id, digest AS name)"
        }
        Kind::SecurityKey | Kind::SecurityKeyRow => {
            "added AS (
                INSERT INTO passkeys (account_id, credential_id, user_handle, name, credential, created_at, is_second_factor_only)
                SELECT id, decode(name, 'hex'), '', detail->>'label', detail->'credential', $3, true FROM new
                ON CONFLICT DO NOTHING RETURNING account_id, encode(credential_id, 'hex') AS name)"
        }
        Kind::Membership => &format!(
            "joined AS (
                INSERT INTO memberships (org_id, account_id, roles, created_at)
                SELECT org_id, id, ARRAY(SELECT jsonb_array_elements_text(detail->'roles')), $3
                FROM new JOIN imported_orgs o ON (o.realm, o.key) = (new.realm, detail->>'org') WHERE org_id IS NOT NULL
                ON CONFLICT DO NOTHING RETURNING org_id, account_id, roles
            ), recorded AS (
                INSERT INTO org_events (org_id, kind, actor, subject, roles, created_at)
                SELECT org_id, 'member.added', '{ACTOR}', email, roles, $3 FROM joined JOIN accounts ON id = account_id
            ), added AS (
                SELECT account_id, key || ' ' || array_to_string(roles, ' ') AS name FROM joined JOIN imported_orgs USING (org_id))"
        ),
        // Nobody knows when it began, so it counts as the oldest that it could be.
        Kind::Session => {
            "added AS (
                INSERT INTO sessions (account_id, token_digest, expires_at, signed_in_at, last_seen_at, remembered, ip, user_agent)
                SELECT id, decode(name, 'hex'), (detail->>'expires_at')::timestamptz,
                    least(new.created_at, $3 - interval '1 day'), $3, true, '', ''
                FROM new JOIN imports i ON i.account_id = id
                WHERE new.locked_at IS NULL AND NOT cookies_ended AND (NOT has_factor OR brought_factor)
                    AND (detail->>'salt' IS NULL OR detail->>'salt' = coalesce(cookie_salt, salt))
                ON CONFLICT DO NOTHING RETURNING account_id, encode(token_digest, 'hex') AS name)"
        }
    };
    // A factor keeps people out, so an account without one gets it whatever else has been ended.
    let is_wanted = match kind {
        Kind::Totp | Kind::SecurityKey | Kind::SecurityKeyRow => "NOT (all_ended AND has_factor)",
        Kind::Link | Kind::BackupCode => "NOT all_ended",
        _ => "NOT all_ended AND confirmed_at IS NOT NULL",
    };
    // A revocation has to wait for these rows, or it would miss them.
    let query = format!(
        "WITH new AS (
            SELECT a.*, ordinal, line, name, detail
            FROM staged_extras s JOIN known k USING (key) JOIN accounts a ON a.id = k.account_id
                JOIN imports i ON i.account_id = a.id
            WHERE kind = $1 AND {is_wanted} AND detail->>'revoked_at' IS NULL
                AND NOT EXISTS (SELECT FROM imported_extras e WHERE (e.account_id, e.kind, e.name) = (a.id, $1, s.name))
            FOR KEY SHARE OF a
         ), {insert}
         INSERT INTO imported_extras SELECT account_id, $1, name FROM added"
    );
    let query = sql_query(query).bind::<Text, &str>(kind.into()).bind::<Array<Text>, _>(scopes);
    Ok(query.bind::<Timestamptz, _>(now).execute(conn).await? as u64)
}

/// Follows the rotation of the clients that still talk to Rails.
pub async fn refresh_clients(conn: &mut Connection) -> QueryResult<()> {
    let refresh = "UPDATE sessions SET imported_hash = detail->>'hash',
            imported_previous_hash = detail->>'previous_hash', expires_at = (detail->>'expires_at')::timestamptz,
            adopted = false, previous_digest = NULL, token_digest = sha256(uuid_send(gen_random_uuid())), provider_uid = detail->>'uid'
        FROM staged_extras JOIN known k USING (key)
        WHERE kind = 'client' AND client_id = name AND sessions.account_id = k.account_id
            AND rotated_at IS NULL AND imported_hash IS DISTINCT FROM detail->>'hash'";
    run(conn, refresh).await.map(drop)
}

pub async fn delete_revoked(conn: &mut Connection) -> QueryResult<()> {
    let delete = "DELETE FROM tokens t USING staged_extras JOIN known k USING (key)
                  WHERE detail->>'revoked_at' IS NOT NULL AND t.public_id = name AND t.account_id = k.account_id";
    run(conn, delete).await.map(drop)
}

/// Those that came over earlier and that the source no longer has. A users table speaks only for
/// the accounts in it.
fn missing(kind: Kind) -> String {
    let owners = match kind {
        Kind::IdentityRow | Kind::ApiToken | Kind::SecurityKeyRow | Kind::Session => "known k",
        // Whoever still gets in at the source must not be able to take the last factor away here.
        Kind::Totp | Kind::SecurityKey => {
            "known k JOIN staged USING (key) JOIN (SELECT account_id FROM imports WHERE NOT all_ended) i USING (account_id)"
        }
        _ => "known k JOIN staged USING (key)",
    };
    format!(
        "SELECT account_id, name FROM {owners} JOIN imported_extras e USING (account_id)
         WHERE kind = $1 AND NOT EXISTS (SELECT FROM staged_extras s WHERE (s.key, s.kind, s.name) = (k.key, $1, e.name))"
    )
}

/// Where they are now. A client that has rotated its token here has left Rails behind.
fn place(kind: Kind) -> (&'static str, &'static str) {
    match kind {
        Kind::Client => ("sessions", "t.client_id = name AND rotated_at IS NULL"),
        Kind::Link => ("devise_links", "t.digest = name"),
        Kind::Identity | Kind::IdentityRow => {
            ("connections", "t.provider || ' ' || t.subject = name")
        }
        Kind::ApiToken | Kind::Totp => ("tokens", "t.public_id = name"),
        Kind::BackupCode => ("recovery_codes", "t.digest = name"),
        Kind::SecurityKey | Kind::SecurityKeyRow => {
            ("passkeys", "t.credential_id = decode(m.name, 'hex')")
        }
        Kind::Session => ("sessions", "t.token_digest = decode(name, 'hex')"),
        // One whose roles were changed here is ours from then on.
        Kind::Membership => (
            "memberships",
            "m.name = (SELECT key FROM imported_orgs o WHERE o.org_id = t.org_id) || ' ' || array_to_string(roles, ' ')",
        ),
    }
}

pub async fn count_missing(conn: &mut Connection, kind: Kind) -> QueryResult<u64> {
    let (missing, (table, is_it)) = (missing(kind), place(kind));
    let query =
        format!("SELECT FROM ({missing}) m JOIN {table} t USING (account_id) WHERE {is_it}");
    with_text(conn, &query, kind.into()).await
}

/// They can come again, unlike those that were revoked here.
pub async fn delete_missing(conn: &mut Connection, kind: Kind) -> QueryResult<()> {
    let (missing, (table, is_it)) = (missing(kind), place(kind));
    let delete = format!(
        "WITH gone AS (
            DELETE FROM {table} t USING ({missing}) m WHERE t.account_id = m.account_id AND {is_it} RETURNING m.*)
         DELETE FROM imported_extras e USING gone WHERE (e.account_id, kind, e.name) = (gone.account_id, $1, gone.name)"
    );
    with_text(conn, &delete, kind.into()).await.map(drop)
}
