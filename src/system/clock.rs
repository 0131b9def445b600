//! The one source of the current time.

use std::time::Duration;

use chrono::{DateTime, Utc};

pub(crate) type Time = DateTime<Utc>;

pub(crate) const DAY: Duration = Duration::from_secs(24 * 60 * 60);

/// Far beyond any use, and far below where date arithmetic overflows.
pub(crate) const LONGEST: Duration = Duration::from_secs(100 * 365 * 24 * 60 * 60);

/// For a lifetime that a host app chose, which may be `Duration::MAX`.
pub(crate) fn after(time: Time, lifetime: Duration) -> Time {
    time + lifetime.min(LONGEST)
}

/// Tells Doorstep the time. Every expiry, limit and retry follows it, so a test can move time.
pub trait Clock: Send + Sync + 'static {
    /// The current time.
    fn now(&self) -> DateTime<Utc>;
}

pub(crate) struct SystemClock;

impl Clock for SystemClock {
    #[expect(clippy::disallowed_methods, reason = "this is the injected clock")]
    fn now(&self) -> DateTime<Utc> {
        Utc::now()
    }
}
