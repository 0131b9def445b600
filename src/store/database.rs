//! The pool. Nobody waits for a connection, or holds one, for longer than `limits.database_timeout`.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;
use std::time::Duration;

use deadpool::managed::{Object, Pool};
use diesel::sql_query;
use diesel_async::{AnsiTransactionManager, RunQueryDsl, TransactionManager};
use secrecy::SecretString;
use tokio::task::AbortHandle;
use tokio::time::{sleep, timeout};

use super::connect::Connector;
use super::link::{Link, Links};
use super::lookups::Lookups;
use super::{Connection, migrate};
use crate::error::{Context, Error, Outcome};

const POOL_SIZE: usize = 10;

pub struct Database {
    pool: Pool<Links>,
    pub lookups: Lookups,
}

impl Database {
    /// Connects, and brings the tables up to date.
    pub async fn open(url: &SecretString, timeout: Duration) -> Result<Self, Error> {
        let connector = Arc::new(Connector::new(url)?);
        migrate::run(Link::open(&connector).await?.conn).await?;
        let links = || Links { connector: connector.clone(), timeout };
        let pool = Pool::builder(links()).max_size(POOL_SIZE).build();
        Ok(Self {
            pool: pool.context("cannot set up the database pool")?,
            lookups: Lookups::new(links()),
        })
    }

    /// Hold one at a time, and none while hashing or sending mail, or the pool runs dry.
    pub async fn connection(&self) -> Result<Lease, Error> {
        let limit = self.pool.manager().timeout;
        // Boxed, or every caller's future, a host's too, nests deeper than the compiler allows.
        let link =
            timeout(limit, Box::pin(self.pool.get())).await.context("no database connection");
        let link = link
            .and_then(|link| link.context("no database connection"))
            .map_err(Error::temporary)?;
        let cutter = link.cutter.clone();
        let watchdog = tokio::spawn(async move {
            sleep(limit).await;
            tracing::warn!("cutting off a database connection that was held for {limit:?}");
            cutter.cut();
        });
        Ok(Lease { link, watchdog: watchdog.abort_handle() })
    }

    /// Outside the pool and its time limit, for a command that takes minutes.
    pub async fn connection_for_long_work(&self) -> Result<Connection, Error> {
        Ok(Link::open(&self.pool.manager().connector).await?.conn)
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
        sql_query("SELECT 1").execute(&mut *self.connection().await?).await?;
        Ok(())
    }

    /// How many connections are in use, and how many requests wait for one.
    pub fn load(&self) -> (usize, usize) {
        let status = self.pool.status();
        (status.size.saturating_sub(status.available), status.waiting)
    }
}

pub struct Lease {
    link: Object<Links>,
    watchdog: AbortHandle,
}

impl Deref for Lease {
    type Target = Connection;

    fn deref(&self) -> &Connection {
        &self.link.conn
    }
}

impl DerefMut for Lease {
    fn deref_mut(&mut self) -> &mut Connection {
        &mut self.link.conn
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.watchdog.abort();
    }
}
