//! Postgres: connections, migrations, and plain queries beside their row types.

pub mod accounts;
pub mod api_tokens;
pub mod authenticators;
mod connect;
pub mod connections;
pub mod embedded;
pub mod events;
pub mod expired;
pub mod former_addresses;
pub mod half_sign_ins;
pub mod import;
pub mod mail_codes;
pub mod mail_throttles;
mod migrate;
pub mod muted_topics;
pub mod outbox;
pub mod passkeys;
pub mod pictures;
pub mod recovery_codes;
mod schema;
pub mod search;
pub mod sessions;
mod tls;
pub mod tokens;

use std::sync::Arc;
use std::time::Duration;

use diesel::result::{DatabaseErrorKind, Error as QueryError};
use diesel::{ConnectionError, sql_query};
use diesel_async::pooled_connection::deadpool::{Object, Pool};
use diesel_async::pooled_connection::{
    AsyncDieselConnectionManager, ManagerConfig, RecyclingMethod,
};
use diesel_async::{AnsiTransactionManager, AsyncPgConnection, RunQueryDsl, TransactionManager};
use secrecy::SecretString;

use self::connect::Connector;
use crate::error::{Context, Error, Failure, Outcome};

pub type Connection = AsyncPgConnection;

const POOL_SIZE: usize = 10;
const CHECKOUT_TIMEOUT: Duration = Duration::from_secs(5);

pub struct Database {
    pool: Pool<Connection>,
    connector: Arc<Connector>,
}

impl Database {
    /// Connects, and brings the tables up to date.
    pub async fn open(url: &SecretString) -> Result<Self, Error> {
        let connector = Arc::new(Connector::new(url)?);
        migrate::run(connector.connect().await?).await?;

        let mut config = ManagerConfig::default();
        config.recycling_method = RecyclingMethod::Fast;
        let for_pool = connector.clone();
        config.custom_setup = Box::new(move |_| {
            let connector = for_pool.clone();
            Box::pin(async move {
                let connection = connector.connect().await;
                connection.map_err(|error| ConnectionError::BadConnection(error.to_string()))
            })
        });
        let manager = AsyncDieselConnectionManager::new_with_config("", config);
        let pool = Pool::builder(manager).max_size(POOL_SIZE).build();
        Ok(Self { pool: pool.context("cannot set up the database pool")?, connector })
    }

    /// Hold one at a time, and none while hashing or sending mail, or the pool runs dry.
    pub async fn connection(&self) -> Result<Object<Connection>, Error> {
        tokio::time::timeout(CHECKOUT_TIMEOUT, self.pool.get())
            .await
            .context("no database connection")
            .and_then(|connection| connection.context("no database connection"))
            .map_err(Error::temporary)
    }

    /// Outside the pool, for a command that takes minutes.
    pub async fn connection_for_long_work(&self) -> Result<Connection, Error> {
        self.connector.connect().await
    }

    pub async fn transact<T>(
        &self,
        work: impl AsyncFnOnce(&mut Connection) -> Outcome<T>,
    ) -> Outcome<T> {
        let conn = &mut *self.connection().await?;
        AnsiTransactionManager::begin_transaction(conn).await?;
        let outcome = work(conn).await;
        match outcome {
            Ok(_) => AnsiTransactionManager::commit_transaction(conn).await?,
            // If this fails too, the pool throws the connection away.
            Err(_) => drop(AnsiTransactionManager::rollback_transaction(conn).await),
        }
        outcome
    }

    pub async fn ping(&self) -> Result<(), Error> {
        let mut conn = self.connection().await?;
        tokio::time::timeout(CHECKOUT_TIMEOUT, sql_query("SELECT 1").execute(&mut conn))
            .await
            .context("the database does not answer")??;
        Ok(())
    }
}

/// Makes transactions that name the same thing wait for each other, until the commit.
pub async fn hold_name(conn: &mut Connection, name: &str) -> Result<(), QueryError> {
    let lock = sql_query("SELECT pg_advisory_xact_lock(hashtextextended($1, 0))");
    lock.bind::<diesel::sql_types::Text, _>(format!("doorstep {name}"))
        .execute(conn)
        .await
        .map(drop)
}

impl From<QueryError> for Error {
    fn from(cause: QueryError) -> Self {
        let error = Self::caused_by("a database query failed", &cause);
        match cause {
            QueryError::DatabaseError(
                DatabaseErrorKind::ClosedConnection | DatabaseErrorKind::UnableToSendCommand,
                _,
            ) => error.temporary(),
            _ => error,
        }
    }
}

impl From<QueryError> for Failure {
    fn from(cause: QueryError) -> Self {
        Self::Fault(cause.into())
    }
}
