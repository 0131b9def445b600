//! Postgres: connections, migrations, and plain queries beside their row types.

pub mod accounts;
pub mod admin;
pub mod attributes;
#[cfg(feature = "cli")]
pub mod backup;
mod database;
#[cfg_attr(not(feature = "embedded-postgres"), path = "embedded/left_out.rs")]
pub mod embedded;
pub mod events;
pub mod identity;
pub mod import;
pub mod jobs;
mod lenient;
pub mod long_values;
pub mod lookups;
pub mod oidc;
pub mod orgs;
pub mod outbox;
pub mod postgres;
pub mod revocation;
mod schema;
pub mod settings;
pub mod sign_in;
pub mod tokens;
pub mod two_factor;

use std::time::Duration;

use diesel::result::{DatabaseErrorKind, Error as QueryError};
use diesel::sql_query;
use diesel_async::{AsyncPgConnection, RunQueryDsl};

pub use self::database::Database;
use crate::error::{Error, Failure};

pub type Connection = AsyncPgConnection;

/// Makes transactions that name the same thing wait for each other, until the commit.
pub async fn hold_name(conn: &mut Connection, name: &str) -> Result<(), QueryError> {
    let lock = sql_query("SELECT pg_advisory_xact_lock(hashtextextended($1, 0))");
    lock.bind::<diesel::sql_types::Text, _>(format!("doorstep {name}"))
        .execute(conn)
        .await
        .map(drop)
}

/// Until the transaction ends, a statement fails if it has to wait this long for a lock.
pub async fn limit_waits(conn: &mut Connection, limit: Duration) -> Result<(), QueryError> {
    let set = sql_query("SELECT set_config('lock_timeout', $1, true)");
    set.bind::<diesel::sql_types::Text, _>(limit.as_millis().max(1).to_string())
        .execute(conn)
        .await
        .map(drop)
}

/// For our own queries. Which diesel we use is no part of the public API.
#[doc(hidden)]
impl From<QueryError> for Error {
    fn from(cause: QueryError) -> Self {
        let error = Self::caused_by("a database query failed", &cause);
        if passes_by_itself(&cause) { error.temporary() } else { error }
    }
}

fn passes_by_itself(cause: &QueryError) -> bool {
    use DatabaseErrorKind::{ClosedConnection, ReadOnlyTransaction, UnableToSendCommand};
    match cause {
        // A standby is read-only until a fail-over is through.
        QueryError::DatabaseError(
            ClosedConnection | UnableToSendCommand | ReadOnlyTransaction,
            _,
        ) => true,
        // The classes of the connection, of deadlocks, of resources, and of shutdowns and cancels.
        QueryError::DatabaseError(_, details) => details.sqlstate().is_some_and(|state| {
            ["08", "40", "53", "57"].iter().any(|class| state.to_string().starts_with(class))
        }),
        QueryError::RollbackErrorOnCommit { .. } | QueryError::BrokenTransactionManager => true,
        _ => false,
    }
}

impl From<QueryError> for Failure {
    fn from(cause: QueryError) -> Self {
        Self::Fault(cause.into())
    }
}
