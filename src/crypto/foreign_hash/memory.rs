//! The memory that all checks of argon2 and scrypt hashes share.

use std::sync::{Condvar, Mutex, PoisonError};

pub const BUDGET: u64 = 256 << 20;

static IN_USE: Mutex<u64> = Mutex::new(0);
static FREED: Condvar = Condvar::new();

pub struct Share(u64);

/// Blocks until that many bytes are free. No hash that has been checked needs more than the budget.
pub fn take(bytes: u64) -> Share {
    let in_use = IN_USE.lock().unwrap_or_else(PoisonError::into_inner);
    let waited = FREED.wait_while(in_use, |in_use| *in_use + bytes > BUDGET);
    *waited.unwrap_or_else(PoisonError::into_inner) += bytes;
    Share(bytes)
}

impl Drop for Share {
    fn drop(&mut self) {
        *IN_USE.lock().unwrap_or_else(PoisonError::into_inner) -= self.0;
        FREED.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU64, Ordering::SeqCst};

    #[test]
    fn shares_never_add_up_to_more_than_the_budget() {
        let held = AtomicU64::new(0);
        let work = || {
            for _ in 0..200 {
                let _share = super::take(100 << 20);
                assert!(held.fetch_add(1, SeqCst) < 2);
                std::thread::yield_now();
                held.fetch_sub(1, SeqCst);
            }
        };
        std::thread::scope(|scope| (0..6).for_each(|_| drop(scope.spawn(work))));
    }
}
