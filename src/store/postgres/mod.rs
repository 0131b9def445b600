//! Connecting to Postgres, and migrating it.

mod certificates;
pub mod checkup;
pub mod connect;
pub mod migrate;
pub(super) mod options;
pub mod pool;
mod tls;
