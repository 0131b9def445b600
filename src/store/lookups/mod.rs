//! Finds out whose credential a request has, for all waiting requests in one query.
//!
//! Nothing is cached, and no request joins a query that has been sent already. So whatever was
//! committed before a request began, on any node, holds for it.

mod queue;
mod row;
mod statement;

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use diesel::Selectable;
use diesel::pg::Pg;
use thread_local::ThreadLocal;
use tokio::sync::mpsc::{self, UnboundedSender};
use tokio::sync::oneshot;

use self::queue::{Operation, Request};
use self::row::Columns;
use self::statement::Search;
pub use self::statement::Stamp;
use super::identity::Identity;
use super::orgs::OrgName;
use super::orgs::memberships::OrgMembership;
use super::postgres::pool::ConnectionManager;
use crate::error::Error;
use crate::system::clock::Time;

/// "Last seen" is written no more often than this.
pub const SEEN_PRECISION: Duration = Duration::from_secs(5 * 60);

/// Each has a connection. Up to this many threads get one to themselves, which saves wake-ups.
pub const MOST_QUEUES: usize = 8;

/// A row that is found by one key.
pub trait Lookup: Selectable<Pg> + Columns + 'static {
    /// What follows `FROM`. For [`Lookups::find_in`], it includes `accounts`.
    const TABLES: &str;
    /// What follows `WHERE`. `$1` is the key, as `bytea`.
    const CONDITION: &str;
}

/// By its id, in digits.
impl Lookup for Identity {
    const TABLES: &str = "doorstep.accounts";
    const CONDITION: &str = "accounts.id = encode($1, 'escape')::bigint";
}

pub struct Lookups {
    manager: Arc<ConnectionManager>,
    queues: Vec<Mutex<Option<UnboundedSender<Request>>>>,
    own_queue: ThreadLocal<usize>,
    threads: AtomicUsize,
}

impl Lookups {
    pub fn new(manager: ConnectionManager, queues: usize) -> Self {
        let queues = std::iter::repeat_with(Mutex::default).take(queues).collect();
        let (own_queue, threads) = Default::default();
        Self { manager: manager.into(), queues, own_queue, threads }
    }

    pub async fn find<T: Lookup>(&self, key: &[u8]) -> Result<Option<T>, Error> {
        Ok(self.find_in(key, None).await?.map(|(found, _)| found))
    }

    /// The same query also finds the account's membership of `org`.
    pub async fn find_in<T: Lookup>(
        &self,
        key: &[u8],
        org: Option<&OrgName>,
    ) -> Result<Option<(T, Option<OrgMembership>)>, Error> {
        let operation =
            Operation::Find(Search::of::<T>(org), (key.into(), org.map(OrgName::to_string)));
        // Decoded here, so that a row which cannot be read fails only the requests that asked for it.
        self.ask(operation).await?.map(|found| row::read(&found)).transpose()
    }

    pub async fn stamp(&self, stamp: Stamp, id: i64, now: Time) -> Result<(), Error> {
        self.ask(Operation::Stamp(stamp, id, now)).await.map(drop)
    }

    /// A fault drops the reply, so that it can never be taken for "nobody".
    async fn ask(&self, operation: Operation) -> Result<Option<tokio_postgres::Row>, Error> {
        let (reply, answer) = oneshot::channel();
        self.send(Request { operation, reply });
        answer.await.map_err(|_| Error::new("cannot look a credential up").temporary())
    }

    fn send(&self, request: Request) {
        let own = *self
            .own_queue
            .get_or(|| self.threads.fetch_add(1, Ordering::Relaxed) % self.queues.len());
        let mut queue = self.queues[own].lock().unwrap_or_else(PoisonError::into_inner);
        // It closes with the runtime that it was started on.
        queue.take_if(|sender| sender.is_closed());
        let sender = queue.get_or_insert_with(|| {
            let (sender, requests) = mpsc::unbounded_channel();
            tokio::spawn(queue::serve(self.manager.clone(), requests));
            sender
        });
        let _ = sender.send(request);
    }
}
