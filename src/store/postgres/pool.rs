//! The connections of the pool. Each can be cancelled from outside, because a server that has
//! stalled never fails a query by itself.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use deadpool::managed::{Manager, Metrics, RecycleError, RecycleResult};
use diesel_async::pooled_connection::PoolableConnection;
use tokio::task::AbortHandle;
use tokio_postgres::{CancelToken, Client};

use super::connect::Connector;
use crate::error::{Context, Error};
use crate::store::Connection;

pub struct ManagedConnection {
    pub conn: Connection,
    pub cancel_handle: CancelHandle,
}

/// Closes a connection while another task is using it.
#[derive(Clone)]
pub struct CancelHandle(Arc<CancelState>);

struct CancelState {
    socket: AbortHandle,
    query: CancelToken,
    connector: Arc<Connector>,
    /// The socket's task ends only a moment after it is aborted.
    is_closed: AtomicBool,
}

impl ManagedConnection {
    /// The socket is served on this runtime, until the connection is dropped or cut off.
    pub async fn open(connector: &Arc<Connector>) -> Result<Self, Error> {
        Self::over(connector, connector.client().await?).await
    }

    async fn over(
        connector: &Arc<Connector>,
        (client, socket): (Client, AbortHandle),
    ) -> Result<Self, Error> {
        let cancel_handle = CancelHandle::new(connector, &client, socket);
        let conn =
            Connection::try_from(client).await.context("cannot set up a database connection")?;
        Ok(Self { conn, cancel_handle })
    }
}

impl CancelHandle {
    fn new(connector: &Arc<Connector>, client: &Client, socket: AbortHandle) -> Self {
        let (query, connector) = (client.cancel_token(), connector.clone());
        Self(Arc::new(CancelState { socket, query, connector, is_closed: false.into() }))
    }

    pub fn is_closed(&self) -> bool {
        self.0.is_closed.load(Ordering::Relaxed)
    }

    pub fn close(&self) {
        self.0.is_closed.store(true, Ordering::Relaxed);
        self.0.socket.abort();
    }

    /// Fails the query that is waiting, and all later ones.
    pub fn cancel(&self) {
        self.close();
        // A backend that waits for a lock does not notice that we are gone, and would pile up.
        let state = self.0.clone();
        tokio::spawn(async move { state.connector.cancel(&state.query).await });
    }
}

pub struct ConnectionManager {
    pub connector: Arc<Connector>,
    pub timeout: Duration,
}

impl ConnectionManager {
    /// Without diesel.
    pub async fn open_bare(&self) -> Result<(Client, CancelHandle), Error> {
        let (client, socket) = self.connector.client_within(self.timeout).await?;
        let cancel_handle = CancelHandle::new(&self.connector, &client, socket);
        Ok((client, cancel_handle))
    }

    async fn open(&self) -> Result<ManagedConnection, Error> {
        let open = async {
            ManagedConnection::over(
                &self.connector,
                self.connector.client_within(self.timeout).await?,
            )
            .await
        };
        let opened = tokio::time::timeout(self.timeout, open).await;
        opened.context("the database does not answer").flatten().map_err(Error::temporary)
    }
}

impl Manager for ConnectionManager {
    type Type = ManagedConnection;
    type Error = Error;

    async fn create(&self) -> Result<ManagedConnection, Error> {
        self.open().await
    }

    /// One that was dropped inside a transaction counts as broken too.
    async fn recycle(&self, managed: &mut ManagedConnection, _: &Metrics) -> RecycleResult<Error> {
        if managed.cancel_handle.is_closed() || managed.conn.is_broken() {
            Err(RecycleError::message("broken"))
        } else {
            Ok(())
        }
    }
}
