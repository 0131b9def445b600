//! An imported hash can be slower than ours, and a slow refusal would then show that the account exists.

use std::sync::PoisonError;
use std::time::{Duration, Instant};

use crate::crypto::foreign_hash::ForeignHash;
use crate::error::Outcome;
use crate::rules::Core;
use crate::store::import::old_hashes;

/// How long every refusal in this realm has to take. Each decoy is timed once, on this machine.
pub async fn time(core: &Core, login: &str) -> Outcome<Duration> {
    let times = || core.decoy_times.lock().unwrap_or_else(PoisonError::into_inner);
    let decoys = old_hashes::decoys(&mut *core.db.connection().await?, &core.realm.name).await?;
    let mut longest = Duration::ZERO;
    for decoy in decoys {
        if !times().contains_key(&decoy) {
            let turn = core.hashing.turn(login).await?;
            // Another request may have timed it while this one waited.
            let (known, hash) = (times().get(&decoy).copied(), ForeignHash::parse(&decoy));
            let took = turn.run(move || {
                known.unwrap_or_else(|| {
                    let started = Instant::now();
                    std::hint::black_box(hash.is_ok_and(|hash| hash.matches("", "")));
                    started.elapsed()
                })
            });
            let took = took.await?;
            times().insert(decoy.clone(), took);
        }
        longest = longest.max(times()[&decoy]);
    }
    // With room for a check that takes longer than the one that was timed.
    Ok(longest * 3 / 2)
}
