//! `cargo bench --bench bcrypt -- THREADS SECONDS` prints the hashes a second of bcrypt alone.

use std::time::{Duration, Instant};

const COST: u32 = 12;

fn main() {
    let mut numbers = std::env::args().filter_map(|argument| argument.parse::<u64>().ok());
    let (threads, seconds) = (numbers.next().unwrap_or(1), numbers.next().unwrap_or(4));
    let rate = || {
        let (started, mut hashes) = (Instant::now(), 0.0);
        while started.elapsed() < Duration::from_secs(seconds) {
            std::hint::black_box(bcrypt::hash("a password of a usual length", COST).unwrap());
            hashes += 1.0;
        }
        hashes / started.elapsed().as_secs_f64()
    };
    let total: f64 = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..threads).map(|_| scope.spawn(rate)).collect();
        workers.into_iter().map(|worker| worker.join().unwrap()).sum()
    });
    println!("{total:.3}");
}
