//! Running the binary.

mod after_restore;
mod backup;
pub mod configuration;
mod containers;
pub mod database;
pub mod doctor;
pub mod embedded;
pub mod faults;
mod like_psql;
pub mod metrics;
pub mod nodes;
pub mod serve;
