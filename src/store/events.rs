//! Security events: what happened to an account, when, and from where.

use diesel::dsl::exists;
use diesel::prelude::*;
use diesel::sql_types::{BigInt, Bool, Integer, Jsonb, Nullable, Text, Timestamptz};
use diesel_async::RunQueryDsl;
use serde_json::{Value, json};

use super::Connection;
use super::lenient::{AnyJson, AnyTime};
use super::schema::events;
use crate::system::clock::Time;

const SIGNED_IN: &str = "signed_in";

pub enum Event<'a> {
    Confirmed,
    SignedIn {
        by: &'a str,
    },
    SignedOut,
    WrongPassword,
    PasswordSet,
    PasswordChanged,
    PasswordReset,
    UsernameChanged {
        from: Option<&'a str>,
        to: &'a str,
    },
    EmailChangeRequested {
        to: &'a str,
    },
    EmailChangeCancelled,
    EmailChanged {
        from: &'a str,
        to: &'a str,
    },
    TokenCreated {
        name: &'a str,
        id: &'a str,
    },
    TokenRevoked {
        name: &'a str,
        id: &'a str,
    },
    PictureChanged,
    ProfileChanged,
    RolesChanged {
        roles: &'a [String],
    },
    TermsAccepted {
        version: &'a str,
    },
    AccessGranted {
        name: &'a str,
    },
    AccessRemoved {
        name: &'a str,
    },
    /// Something that an operator did to a service key or the like, which has a name.
    Configured {
        action: &'a str,
        name: &'a str,
    },
    Deleted,
    AuthenticatorAdded,
    AuthenticatorRemoved,
    PasskeyAdded {
        name: &'a str,
    },
    PasskeyRemoved {
        name: &'a str,
    },
    RecoveryCodesReplaced,
    RecoveryCodeUsed,
    WrongCode,
    PauseLifted,
    /// By whoever reads this address, for want of the second factor.
    LockedByLink {
        address: &'a str,
    },
    SessionEnded,
    OtherSessionsEnded,
    EmailChangeUndone {
        from: &'a str,
        to: &'a str,
    },
    /// `id` is the public id of the account, or that of a mail.
    Operated {
        action: &'a str,
        id: i64,
    },
    Connected {
        provider: &'a str,
    },
    Disconnected {
        provider: &'a str,
    },
}

impl Event<'_> {
    /// The stored form. A kind's details may gain keys; any other change needs a new kind.
    fn kind_and_detail(&self) -> (&'static str, Value) {
        match self {
            Self::Confirmed => ("confirmed", json!({})),
            Self::SignedIn { by } => (SIGNED_IN, json!({ "by": by })),
            Self::SignedOut => ("signed_out", json!({})),
            Self::WrongPassword => ("wrong_password", json!({})),
            Self::PasswordSet => ("password_set", json!({})),
            Self::PasswordChanged => ("password_changed", json!({})),
            Self::PasswordReset => ("password_reset", json!({})),
            Self::UsernameChanged { from, to } => {
                ("username_changed", json!({ "from": from, "to": to }))
            }
            Self::EmailChangeRequested { to } => ("email_change_requested", json!({ "to": to })),
            Self::TokenCreated { name, id } => ("token_created", json!({ "name": name, "id": id })),
            Self::TokenRevoked { name, id } => ("token_revoked", json!({ "name": name, "id": id })),
            Self::SessionEnded => ("session_ended", json!({})),
            Self::OtherSessionsEnded => ("other_sessions_ended", json!({})),
            Self::EmailChangeUndone { from, to } => {
                ("email_change_undone", json!({ "from": from, "to": to }))
            }
            Self::Operated { action, id } => ("operated", json!({ "action": action, "id": id })),
            Self::PauseLifted => ("pause_lifted", json!({})),
            Self::LockedByLink { address } => ("locked_by_link", json!({ "from": address })),
            Self::Connected { provider } => ("connected", json!({ "provider": provider })),
            Self::Disconnected { provider } => ("disconnected", json!({ "provider": provider })),
            Self::ProfileChanged => ("profile_changed", json!({})),
            Self::RolesChanged { roles } => ("roles_changed", json!({ "roles": roles })),
            Self::TermsAccepted { version } => ("terms_accepted", json!({ "version": version })),
            Self::Configured { action, name } => {
                ("operated", json!({ "action": action, "name": name }))
            }
            Self::AccessGranted { name } => ("access_granted", json!({ "name": name })),
            Self::AccessRemoved { name } => ("access_removed", json!({ "name": name })),
            Self::AuthenticatorAdded => ("app_added", json!({})),
            Self::AuthenticatorRemoved => ("app_removed", json!({})),
            Self::RecoveryCodesReplaced => ("recovery_codes_replaced", json!({})),
            Self::RecoveryCodeUsed => ("recovery_code_used", json!({})),
            Self::WrongCode => ("wrong_code", json!({})),
            Self::PasskeyAdded { name } => ("passkey_added", json!({ "name": name })),
            Self::PasskeyRemoved { name } => ("passkey_removed", json!({ "name": name })),
            Self::Deleted => ("deleted", json!({})),
            Self::PictureChanged => ("picture_changed", json!({})),
            Self::EmailChangeCancelled => ("email_change_cancelled", json!({})),
            Self::EmailChanged { from, to } => ("email_changed", json!({ "from": from, "to": to })),
        }
    }
}

#[derive(Insertable)]
#[diesel(table_name = events)]
pub struct Circumstances<'a> {
    pub account_id: Option<i64>,
    pub realm: &'a str,
    pub operator: Option<&'a str>,
    pub ip: &'a str,
    pub user_agent: &'a str,
    pub created_at: Time,
}

pub async fn insert(
    conn: &mut Connection,
    event: Event<'_>,
    circumstances: Circumstances<'_>,
) -> QueryResult<()> {
    let (kind, detail) = event.kind_and_detail();
    diesel::insert_into(events::table)
        .values((circumstances, events::kind.eq(kind), events::detail.eq(detail)))
        .execute(conn)
        .await
        .map(drop)
}

/// Whether the account has had this many events since then.
pub async fn has_reached(
    conn: &mut Connection,
    account_id: i64,
    count: i64,
    since: Time,
) -> QueryResult<bool> {
    // Ordered as the index is, so that Postgres does not walk all events by their ids.
    let nth = diesel::sql_query(
        "SELECT FROM (
            SELECT account_id, created_at FROM doorstep.events WHERE account_id BETWEEN $1 AND $1
            ORDER BY account_id DESC, id DESC OFFSET $2 - 1 LIMIT 1) nth
         WHERE created_at > $3",
    );
    let nth =
        nth.bind::<BigInt, _>(account_id).bind::<BigInt, _>(count).bind::<Timestamptz, _>(since);
    Ok(nth.execute(conn).await? > 0)
}

/// Deletes the last event of this kind, if it is among the account's very latest.
pub async fn delete_repeat(
    conn: &mut Connection,
    account_id: i64,
    event: &Event<'_>,
) -> QueryResult<()> {
    let delete = diesel::sql_query(
        "DELETE FROM doorstep.events WHERE id = (
            SELECT max(id) FROM (
                SELECT id, kind FROM doorstep.events WHERE account_id BETWEEN $1 AND $1
                ORDER BY account_id DESC, id DESC LIMIT 50) latest
            WHERE kind = $2)",
    );
    let (kind, _) = event.kind_and_detail();
    delete.bind::<BigInt, _>(account_id).bind::<Text, _>(kind).execute(conn).await.map(drop)
}

/// What an account's activity shows since it left an address.
#[derive(Default, QueryableByName)]
pub struct Changes {
    #[diesel(sql_type = Bool)]
    pub has_new_authenticator: bool,
    #[diesel(sql_type = Bool)]
    pub has_new_recovery_codes: bool,
    /// The detail of the first change of username.
    #[diesel(sql_type = Nullable<Jsonb>)]
    pub first_rename: Option<Value>,
}

/// It goes by the order of the events, which two nodes agree on even if their clocks do not.
pub async fn since_leaving(
    conn: &mut Connection,
    account_id: i64,
    address: &str,
    left_at: Time,
) -> QueryResult<Changes> {
    diesel::sql_query(
        "WITH own AS (
            SELECT id, kind, detail, created_at FROM doorstep.events WHERE account_id = $1
            AND kind IN ('email_changed', 'app_added', 'recovery_codes_replaced', 'username_changed')
         ), change AS (
            SELECT min(id) AS id FROM own WHERE kind = 'email_changed' AND detail->>'from' = $2 AND created_at >= $3
         ), since AS (
            SELECT own.* FROM own, change WHERE coalesce(own.id > change.id, created_at >= $3))
         SELECT EXISTS (SELECT FROM since WHERE kind = 'app_added') AS has_new_authenticator,
            EXISTS (SELECT FROM since WHERE kind = 'recovery_codes_replaced') AS has_new_recovery_codes,
            (SELECT detail FROM since WHERE kind = 'username_changed' ORDER BY id LIMIT 1) AS first_rename",
    )
    .bind::<BigInt, _>(account_id)
    .bind::<Text, _>(address)
    .bind::<Timestamptz, _>(left_at)
    .get_result(conn)
    .await
}

/// At all, or with this user agent.
pub async fn has_signed_in(
    conn: &mut Connection,
    account_id: i64,
    user_agent: Option<&str>,
) -> QueryResult<bool> {
    let sign_ins =
        events::table.filter(events::account_id.eq(account_id).and(events::kind.eq(SIGNED_IN)));
    match user_agent {
        Some(agent) => {
            diesel::select(exists(sign_ins.filter(events::user_agent.eq(agent))))
                .get_result(conn)
                .await
        }
        None => diesel::select(exists(sign_ins)).get_result(conn).await,
    }
}

#[derive(Queryable, Selectable)]
#[diesel(table_name = events)]
pub struct Recorded {
    pub id: i64,
    pub kind: String,
    #[diesel(deserialize_as = AnyJson)]
    pub detail: Value,
    pub ip: String,
    pub user_agent: String,
    pub operator: Option<String>,
    #[diesel(deserialize_as = AnyTime)]
    pub created_at: Time,
}

/// Newest first, below the id `before`.
pub async fn of_account(
    conn: &mut Connection,
    account_id: i64,
    before: Option<i64>,
    limit: i64,
) -> QueryResult<Vec<Recorded>> {
    let own = events::table
        .filter(events::account_id.eq(account_id).and(events::id.lt(before.unwrap_or(i64::MAX))));
    own.order(events::id.desc()).limit(limit).select(Recorded::as_select()).load(conn).await
}

pub async fn of_operators(
    conn: &mut Connection,
    realm: &str,
    before: Option<i64>,
    limit: i64,
) -> QueryResult<Vec<Recorded>> {
    let deeds = events::table.filter(events::realm.eq(realm).and(events::operator.is_not_null()));
    // The others follow from one of these, and name no account.
    let deeds =
        deeds.filter(events::kind.eq("operated").and(events::id.lt(before.unwrap_or(i64::MAX))));
    deeds.order(events::id.desc()).limit(limit).select(Recorded::as_select()).load(conn).await
}

#[derive(QueryableByName, serde::Serialize)]
pub struct Day {
    #[diesel(sql_type = Timestamptz)]
    pub start: Time,
    #[diesel(sql_type = BigInt)]
    pub sign_ups: i64,
    #[diesel(sql_type = BigInt)]
    pub sign_ins: i64,
    #[diesel(sql_type = BigInt)]
    pub failures: i64,
}

/// The UTC days up to and including that of `now`, empty ones too.
pub async fn per_day(
    conn: &mut Connection,
    realm: &str,
    now: Time,
    days: i32,
) -> QueryResult<Vec<Day>> {
    diesel::sql_query(
        "SELECT start,
                count(*) FILTER (WHERE kind = 'confirmed') AS sign_ups,
                count(*) FILTER (WHERE kind = 'signed_in') AS sign_ins,
                count(*) FILTER (WHERE kind IN ('wrong_password', 'wrong_code')) AS failures
         FROM generate_series($3 - 1, 0, -1) AS ago,
              LATERAL (SELECT date_trunc('day', $2, 'UTC') - ago * interval '24 hours') AS day (start)
         LEFT JOIN doorstep.events
              ON realm = $1 AND created_at >= start AND created_at < start + interval '24 hours'
         GROUP BY start ORDER BY start",
    )
    .bind::<Text, _>(realm)
    .bind::<Timestamptz, _>(now)
    .bind::<Integer, _>(days)
    .load(conn)
    .await
}
