//! A connection that can be cut off. A server that has stalled never fails a query by itself.

use std::sync::Arc;
use std::time::Duration;

use deadpool::managed::{Manager, Metrics, RecycleError, RecycleResult};
use diesel_async::pooled_connection::PoolableConnection;
use tokio::task::AbortHandle;
use tokio_postgres::CancelToken;

use super::Connection;
use super::connect::Connector;
use crate::error::{Context, Error};

pub struct Link {
    pub conn: Connection,
    pub cutter: Cutter,
}

#[derive(Clone)]
pub struct Cutter(Arc<(AbortHandle, CancelToken, Arc<Connector>)>);

impl Link {
    /// The socket is served on this runtime, until the connection is dropped or cut off.
    pub async fn open(connector: &Arc<Connector>) -> Result<Self, Error> {
        let (client, socket) = connector.client().await?;
        let cutter = Cutter(Arc::new((socket, client.cancel_token(), connector.clone())));
        let conn =
            Connection::try_from(client).await.context("cannot set up a database connection")?;
        Ok(Self { conn, cutter })
    }
}

impl Cutter {
    /// Fails the query that is waiting, and all later ones.
    pub fn cut(&self) {
        let Self(parts) = self.clone();
        parts.0.abort();
        // A backend that waits for a lock does not notice that we are gone, and would pile up.
        tokio::spawn(async move { parts.2.cancel(&parts.1).await });
    }
}

pub struct Links {
    pub connector: Arc<Connector>,
    pub timeout: Duration,
}

impl Links {
    pub async fn open(&self) -> Result<Link, Error> {
        let opened = tokio::time::timeout(self.timeout, Link::open(&self.connector)).await;
        opened.context("the database does not answer").flatten().map_err(Error::temporary)
    }
}

impl Manager for Links {
    type Type = Link;
    type Error = Error;

    async fn create(&self) -> Result<Link, Error> {
        self.open().await
    }

    /// One that was dropped inside a transaction counts as broken too.
    async fn recycle(&self, link: &mut Link, _: &Metrics) -> RecycleResult<Error> {
        if link.conn.is_broken() { Err(RecycleError::message("broken")) } else { Ok(()) }
    }
}
