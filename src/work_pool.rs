//! Keeps heavy work off the async threads, a few jobs at a time, with a short line in front.

use std::sync::Arc;

use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use crate::error::{Context, Error};
use crate::refusal::Refusal;

pub struct WorkPool {
    places: usize,
    line: Arc<Semaphore>,
    workers: Arc<Semaphore>,
}

/// The use of one worker.
pub struct Turn {
    _permits: [OwnedSemaphorePermit; 2],
}

impl WorkPool {
    pub fn new(workers: usize, waiting: usize) -> Self {
        let places = workers + waiting;
        Self {
            places,
            line: Arc::new(Semaphore::new(places)),
            workers: Arc::new(Semaphore::new(workers)),
        }
    }

    /// The jobs that run or wait.
    pub fn under_way(&self) -> usize {
        self.places - self.line.available_permits()
    }

    pub fn has_room(&self) -> Result<(), Refusal> {
        if self.under_way() < self.places { Ok(()) } else { Err(Refusal::Busy) }
    }

    /// Refuses at once when the line is full.
    pub async fn turn(&self) -> Result<Turn, Refusal> {
        let place = self.line.clone().try_acquire_owned().map_err(|_| Refusal::Busy)?;
        let worker = self.workers.clone().acquire_owned().await.map_err(|_| Refusal::Busy)?;
        Ok(Turn { _permits: [place, worker] })
    }
}

impl Turn {
    pub async fn run<T: Send + 'static>(
        self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Error> {
        // The turn moves into the closure, or a client that hangs up would free a busy worker.
        let task = tokio::task::spawn_blocking(move || {
            let _turn = self;
            work()
        });
        task.await.context("a blocking job stopped")
    }
}

#[cfg(test)]
mod tests {
    use futures_util::FutureExt;

    use super::*;

    #[tokio::test]
    async fn the_excess_is_refused_at_once_and_the_line_moves_up() {
        let pool = WorkPool::new(1, 1);
        let working = pool.turn().await.unwrap();
        let mut waiting = Box::pin(pool.turn());
        assert!(waiting.as_mut().now_or_never().is_none());
        assert!(matches!(pool.turn().now_or_never(), Some(Err(Refusal::Busy))));

        working.run(|| ()).await.unwrap();
        assert!(waiting.await.is_ok());
    }
}
