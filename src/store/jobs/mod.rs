//! What only background work needs.

pub mod expired;
pub mod mail_throttles;
pub mod sweeps;
