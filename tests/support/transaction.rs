//! Somebody else's transaction, which holds its locks for as long as a test wants.

use tokio_postgres::{Client, NoTls};

use super::{Site, eventually};

pub struct OpenTransaction(Client);

impl OpenTransaction {
    pub async fn commit(self) {
        self.0.batch_execute("COMMIT").await.unwrap();
    }
}

impl Site {
    pub async fn begin(&self, statement: &str) -> OpenTransaction {
        let (client, connection) =
            tokio_postgres::connect(&self.database.url(), NoTls).await.unwrap();
        tokio::spawn(connection);
        let begin = format!("SET search_path TO doorstep; BEGIN; {statement}");
        client.batch_execute(&begin).await.unwrap();
        OpenTransaction(client)
    }

    /// Returns once this many connections wait for a lock.
    pub async fn until_waiting(&self, count: usize) {
        let waiting = "SELECT pid FROM pg_stat_activity
            WHERE datname = current_database() AND wait_event_type = 'Lock'";
        let are_there = async || (self.sql(waiting).await.len() >= count).then_some(());
        eventually(&format!("{count} to wait for a lock"), are_there).await;
    }
}
