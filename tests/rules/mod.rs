//! What holds across all flows.

pub mod any_size;
pub mod caps;
pub mod containment;
pub mod endings;
pub mod lockout;
pub mod model;
pub mod passwords;
pub mod privacy;
pub mod rate_limits;
pub mod realms;
pub mod revocation;
pub mod round_trips;
pub mod takeover;
