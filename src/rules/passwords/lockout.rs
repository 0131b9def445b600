//! Checks a password. Every entrance comes here, so guesses are counted per account in one place.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use tokio::time::{Instant, sleep_until, timeout};

use super::slowest_hash;
use crate::crypto::passwords::{self, Password};
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::store::accounts::{self, Account};
use crate::store::events::Event;

const FREE_GUESSES: i32 = 10;
const FIRST_PAUSE: Duration = Duration::from_secs(60);
const LONGEST_PAUSE: Duration = Duration::from_secs(24 * 60 * 60);
/// Counting and recording a guess takes writes that an unknown login does not cause. Every refusal
/// waits until this much has been spent beside the hash, so that they do not show.
const BOOKKEEPING: Duration = Duration::from_millis(30);
/// A row that someone holds for long must not tie up a hashing worker with it.
const COUNT_TIMEOUT: Duration = Duration::from_secs(2);

pub enum Guess {
    Right(Verified),
    Wrong,
    /// The password was not looked at.
    Paused {
        wait: Duration,
    },
}

/// The password was right for the account as it was then.
#[derive(Clone, Serialize, Deserialize)]
pub struct Verified {
    pub account_id: i64,
    /// Every change of password or address raises it; a rehash, unlike the hash, leaves it alone.
    reset_counter: i64,
}

impl Verified {
    /// False once the password or address has changed, as it may have while we were hashing.
    pub fn still_holds_for(&self, account: &Account) -> bool {
        account.reset_counter == self.reset_counter
    }
}

impl Guess {
    /// For a caller who may be told that guesses are paused.
    pub fn or_refuse(self, wrong: Refusal) -> Result<Verified, Refusal> {
        match self {
            Self::Right(verified) => Ok(verified),
            Self::Wrong => Err(wrong),
            Self::Paused { wait } => Err(Refusal::GuessesPaused { wait }),
        }
    }
}

/// For a caller who is known to have a tie to the account.
pub async fn check(core: &Core, caller: &Caller, account: &Account, typed: &str) -> Outcome<Guess> {
    check_login(core, caller, &account.email, Some(account), typed).await
}

/// Costs one hash whatever the answer, so that the time taken says nothing about the account. For
/// the same reason, places in the line go by the `login` and not by what it names.
pub async fn check_login(
    core: &Core,
    caller: &Caller,
    login: &str,
    account: Option<&Account>,
    typed: &str,
) -> Outcome<Guess> {
    let slowest = slowest_hash::time(core, login).await?;
    // The turn comes first: a request that is turned away as excess has made no guess.
    let turn = core.hashing.turn(login).await?;
    let started = Instant::now();
    let counted = match account {
        Some(account) => {
            timeout(COUNT_TIMEOUT, count(core, account.id)).await.map_err(|_| Refusal::Busy)??
        }
        None => Counted::Nobody,
    };
    let allowance_left = BOOKKEEPING.saturating_sub(started.elapsed());
    let stored = match &counted {
        Counted::For(account) if !account.is_locked() => account.password_hash.clone(),
        _ => None,
    };

    let (password, cost) = (
        Password::new(typed).with_pepper(core.settings.devise.pepper()),
        core.settings.passwords.cost,
    );
    let (is_right, new_hash) =
        turn.run(move || compare(&password, stored.as_deref(), cost)).await?;
    let answer_at = (Instant::now() + allowance_left).max(started + BOOKKEEPING + slowest);

    let refusal = match counted {
        Counted::For(account) if is_right => {
            let verified =
                Verified { account_id: account.id, reset_counter: account.reset_counter };
            forgive(core, &verified, new_hash.transpose()?).await?;
            return Ok(Guess::Right(verified));
        }
        Counted::For(account) => {
            let mut conn = core.db.connection().await?;
            caller.record(core, &mut conn, &account, Event::WrongPassword).await?;
            Guess::Wrong
        }
        Counted::Paused { wait } => Guess::Paused { wait },
        Counted::Nobody => Guess::Wrong,
    };
    core.metrics.wrong_passwords.inc();
    sleep_until(answer_at).await;
    Ok(refusal)
}

/// Whether the password is right and, if its hash is imported or has another cost, a new one.
fn compare(
    password: &Password,
    stored: Option<&str>,
    cost: u32,
) -> (bool, Option<Result<String, Error>>) {
    let is_right = password.matches(stored, cost) && !password.expose().is_empty();
    let is_outdated = stored.is_some_and(|stored| passwords::is_outdated(stored, cost));
    (is_right, (is_right && is_outdated).then(|| password.hash(cost)))
}

enum Counted {
    For(Box<Account>),
    Paused { wait: Duration },
    Nobody,
}

/// Counts the guess as a failure before it is looked at, so that parallel guesses gain nothing.
async fn count(core: &Core, account_id: i64) -> Outcome<Counted> {
    core.transact(async |conn| {
        let Some(mut account) = accounts::hold(conn, account_id).await? else {
            return Ok(Counted::Nobody);
        };
        let now = core.now();
        if let Some(until) = account.next_guess_at.filter(|&until| until > now) {
            return Ok(Counted::Paused { wait: (until - now).to_std().unwrap_or_default() });
        }
        account.failed_guesses = account.failed_guesses.saturating_add(1);
        account.next_guess_at =
            pause_after(account.failed_guesses, FREE_GUESSES).map(|pause| now + pause);
        account.save(conn).await?;
        Ok(Counted::For(Box::new(Account::clone(&account))))
    })
    .await
}

pub fn pause_after(failures: i32, free: i32) -> Option<Duration> {
    let doublings = u32::try_from(failures - free).ok()?;
    Some(FIRST_PAUSE.saturating_mul(2u32.saturating_pow(doublings)).min(LONGEST_PAUSE))
}

async fn forgive(core: &Core, verified: &Verified, new_hash: Option<String>) -> Outcome<()> {
    core.transact(async |conn| {
        let held = accounts::hold(conn, verified.account_id).await?;
        if let Some(mut account) = held.filter(|account| verified.still_holds_for(account)) {
            start_afresh(&mut account);
            account.password_hash = new_hash.or(account.password_hash.take());
            account.save(conn).await?;
        }
        Ok(())
    })
    .await
}

pub fn start_afresh(account: &mut Account) {
    account.failed_guesses = 0;
    account.next_guess_at = None;
}
