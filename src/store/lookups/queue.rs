//! One connection, and the look-ups that wait for it.
//!
//! It uses the driver directly: diesel writes a query's SQL out each time, which takes longer than
//! Postgres does to answer.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::SystemTime;

use tokio::sync::mpsc::UnboundedReceiver;
use tokio::sync::oneshot;
use tokio::time::timeout;
use tokio_postgres::types::ToSql;
use tokio_postgres::{Client, Row};

use super::statement::{Search, Stamp, Statement};
use crate::error::{Context, Error};
use crate::store::postgres::pool::{CancelHandle, ConnectionManager};
use crate::system::clock::Time;

const LARGEST_BATCH: usize = 512;

/// With the name of an organisation.
type Key = (Vec<u8>, Option<String>);
type Reply = oneshot::Sender<Option<Row>>;

pub enum Operation {
    Find(Search, Key),
    Stamp(Stamp, i64, Time),
}

pub struct Request {
    pub operation: Operation,
    pub reply: Reply,
}

pub async fn serve(manager: Arc<ConnectionManager>, mut requests: UnboundedReceiver<Request>) {
    let (mut conn, mut batch) = (None, Vec::new());
    while requests.recv_many(&mut batch, LARGEST_BATCH).await > 0 {
        // Lets this thread read the HTTP requests that have arrived, so that they share the query.
        for _ in 0..2 {
            tokio::task::yield_now().await;
            let room = LARGEST_BATCH - batch.len();
            batch.extend(std::iter::from_fn(|| requests.try_recv().ok()).take(room));
        }
        if let Err(error) = answer_in_time(&manager, &mut conn, &mut batch).await {
            tracing::error!("{error}");
            conn.take().inspect(|conn: &LookupConnection| conn.cancel_handle.cancel());
            // Those that came meanwhile have waited long enough too.
            batch.clear();
            while requests.try_recv().is_ok() {}
        }
    }
}

async fn answer_in_time(
    manager: &ConnectionManager,
    conn: &mut Option<LookupConnection>,
    batch: &mut Vec<Request>,
) -> Result<(), Error> {
    conn.take_if(|conn| conn.client.is_closed());
    let conn = match conn {
        Some(conn) => conn,
        None => {
            let (client, cancel_handle) = manager.open_bare().await?;
            conn.insert(LookupConnection { client, cancel_handle, prepared: Vec::new() })
        }
    };
    let answered = timeout(manager.timeout, conn.answer(batch)).await;
    answered.context("the database does not answer")?.context("a database query failed")
}

struct LookupConnection {
    client: Client,
    cancel_handle: CancelHandle,
    prepared: Vec<(Statement, tokio_postgres::Statement)>,
}

/// The value beside `key`, which is added if need be. The lists here have a handful of entries.
fn entry<K: PartialEq, V: Default>(list: &mut Vec<(K, V)>, key: K) -> &mut V {
    let place = list.iter().position(|(own, _)| *own == key).unwrap_or_else(|| {
        list.push((key, V::default()));
        list.len() - 1
    });
    &mut list[place].1
}

impl LookupConnection {
    async fn answer(&mut self, batch: &mut Vec<Request>) -> Result<(), tokio_postgres::Error> {
        let mut searches: Vec<(_, BTreeMap<Key, Vec<Reply>>)> = Vec::new();
        let mut stamps: Vec<(_, (Vec<i64>, Vec<Reply>))> = Vec::new();
        let mut latest = Time::default();
        for Request { operation, reply } in batch.drain(..) {
            match operation {
                Operation::Find(search, key) => {
                    entry(&mut searches, search).entry(key).or_default().push(reply)
                }
                Operation::Stamp(stamp, id, now) => {
                    latest = latest.max(now);
                    entry(&mut stamps, stamp).extend([(id, reply)]);
                }
            }
        }
        for (search, asked) in searches {
            self.find(search, asked).await?;
        }
        for (stamp, (ids, replies)) in stamps {
            self.run(Statement::Stamp(stamp), [&ids, &SystemTime::from(latest)]).await?;
            tell(replies, None);
        }
        Ok(())
    }

    async fn find(
        &mut self,
        search: Search,
        asked: BTreeMap<Key, Vec<Reply>>,
    ) -> Result<(), tokio_postgres::Error> {
        let ((keys, orgs), mut replies): ((Vec<_>, Vec<_>), Vec<_>) = asked.into_iter().collect();
        let rows = match (&keys[..], &orgs[..]) {
            ([key], [org]) => self.run(Statement::FindOne(search), [key, org]).await?,
            _ => self.run(Statement::FindMany(search), [&keys, &orgs]).await?,
        };
        for row in rows {
            let place: i64 = row.try_get(0)?;
            tell(std::mem::take(&mut replies[place as usize - 1]), Some(row));
        }
        replies.into_iter().for_each(|unanswered| tell(unanswered, None));
        Ok(())
    }

    async fn run(
        &mut self,
        statement: Statement,
        values: [&(dyn ToSql + Sync); 2],
    ) -> Result<Vec<Row>, tokio_postgres::Error> {
        if let Some((_, prepared)) = self.prepared.iter().find(|(own, _)| *own == statement) {
            return self.client.query(prepared, &values).await;
        }
        let (sql, types) = statement.sql();
        let prepared = self.client.prepare_typed(&sql, &types).await?;
        self.prepared.push((statement, prepared.clone()));
        self.client.query(&prepared, &values).await
    }
}

fn tell(replies: Vec<Reply>, answer: Option<Row>) {
    for (copy, reply) in std::iter::repeat_n(answer, replies.len()).zip(replies) {
        let _ = reply.send(copy);
    }
}
