//! The pool. Nobody waits for a connection, or holds one, for longer than `limits.database_timeout`.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use deadpool::managed::{Object, Pool};
use diesel_async::AnsiTransactionManager;
use diesel_async::TransactionManager;
use secrecy::SecretString;
use tokio::task::AbortHandle;
use tokio::time::{sleep, timeout};

use super::Connection;
use super::lookups::{Lookups, MOST_QUEUES};
use super::postgres::connect::Connector;
use super::postgres::pool::{ConnectionManager, ManagedConnection};
use super::postgres::{checkup, migrate};
use crate::config::Settings;
use crate::error::{Context, Error, Failure, Outcome};

pub struct Database {
    pool: Pool<ConnectionManager>,
    pub lookups: Lookups,
    connections: usize,
}

impl Database {
    /// Connections are made when they are needed.
    pub fn new(url: &SecretString, settings: &Settings) -> Result<Self, Error> {
        let connector = Arc::new(Connector::to_ours(url, settings)?);
        let (timeout, connections) =
            (settings.limits.database_timeout, settings.limits.database_connections);
        // Of the usual 18, the pool gets 10.
        let for_lookups = (connections * 4 / 9).clamp(1, MOST_QUEUES);
        let manager = || ConnectionManager { connector: connector.clone(), timeout };
        let pool = Pool::builder(manager()).max_size(connections - for_lookups).build();
        Ok(Self {
            pool: pool.context("cannot set up the database pool")?,
            lookups: Lookups::new(manager(), for_lookups),
            connections,
        })
    }

    /// Brings the tables up to date.
    pub async fn migrate(&self) -> Result<(), Error> {
        let mut conn = self.connection_for_long_work().await?;
        if let Some(finding) = checkup::server(&mut conn).await?.shortage_of(self.connections) {
            tracing::warn!("{finding}. Lower `limits.database_connections`.");
        }
        if migrate::run(conn).await?.1 > 0 {
            tracing::warn!("a later release has migrated this database. Upgrade this node too.");
        }

        Ok(())
    }

    /// Hold one at a time, and none while hashing or sending mail, or the pool runs dry.
    pub async fn connection(&self) -> Result<Lease, Error> {
        let limit = self.pool.manager().timeout;
        // Boxed, or every caller's future, a host's too, nests deeper than the compiler allows.
        let managed =
            timeout(limit, Box::pin(self.pool.get())).await.context("no database connection");
        let managed = managed
            .and_then(|managed| managed.context("no database connection"))
            .map_err(Error::temporary)?;
        let cancel_handle = managed.cancel_handle.clone();
        let watchdog = tokio::spawn(async move {
            sleep(limit).await;
            tracing::warn!("cutting off a database connection that was held for {limit:?}");
            cancel_handle.cancel();
        });
        Ok(Lease { managed, watchdog: watchdog.abort_handle() })
    }

    /// Outside the pool and its time limit, for a command that takes minutes.
    pub async fn connection_for_long_work(&self) -> Result<Connection, Error> {
        Ok(ManagedConnection::open(&self.pool.manager().connector).await?.conn)
    }

    pub async fn transact<T>(
        &self,
        work: impl AsyncFnOnce(&mut Connection) -> Outcome<T>,
    ) -> Outcome<T> {
        let mut lease = self.connection().await?;
        let conn = &mut *lease;
        AnsiTransactionManager::begin_transaction(conn).await?;
        let outcome = work(conn).await;
        match outcome {
            Ok(_) => AnsiTransactionManager::commit_transaction(conn).await?,
            // If this fails too, the pool throws the connection away.
            Err(_) => drop(AnsiTransactionManager::rollback_transaction(conn).await),
        }
        if lease.managed.cancel_handle.is_closed() && matches!(outcome, Err(Failure::Fault(_))) {
            let limit = self.pool.manager().timeout;
            let why = "an import may be changing the same rows";
            return Err(Error::new(format!("the database did not answer within {limit:?}; {why}"))
                .temporary()
                .into());
        }
        // After a fail-over, only a new connection finds the new primary.
        if matches!(&outcome, Err(Failure::Fault(fault)) if fault.is_temporary()) {
            lease.discard();
        }
        outcome
    }

    pub async fn ping(&self) -> Result<(), Error> {
        let mut lease = self.connection().await?;
        if checkup::server(&mut lease).await?.is_read_only {
            lease.discard();
            return Err(Error::new("the database is read-only").temporary());
        }
        Ok(())
    }

    /// How many connections are in use, and how many requests wait for one.
    pub fn load(&self) -> (usize, usize) {
        let status = self.pool.status();
        (status.size.saturating_sub(status.available), status.waiting)
    }
}

pub struct Lease {
    managed: Object<ConnectionManager>,
    watchdog: AbortHandle,
}

impl Lease {
    fn discard(self) {
        self.managed.cancel_handle.close();
    }
}

impl Deref for Lease {
    type Target = Connection;

    fn deref(&self) -> &Connection {
        &self.managed.conn
    }
}

impl DerefMut for Lease {
    fn deref_mut(&mut self) -> &mut Connection {
        &mut self.managed.conn
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.watchdog.abort();
    }
}
