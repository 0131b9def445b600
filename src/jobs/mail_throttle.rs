//! Keeps anyone from flooding a mailbox through us, across nodes and restarts.

use std::time::Duration;

use crate::error::Error;
use crate::rules::Core;
use crate::store::Connection;
use crate::store::jobs::mail_throttles::{self, Throttle};
use crate::system::clock::Time;

/// This many mails in a row go out at `mail.min_interval`; after that the gap doubles each time.
const UNSLOWED: i32 = 5;

/// The links of one topic live and die together.
#[derive(Default)]
pub struct Topic {
    pub name: String,
    /// For a topic that whoever asks can change at will, and so would never be slowed down.
    pub keeps_streak: bool,
}

pub enum Verdict {
    Send,
    /// The last mail still serves.
    Drop,
    /// The last mail's link was used or cancelled, so this one has to go when the gap is over.
    WaitUntil(Time),
}

/// A mail that may go now is counted.
pub async fn admit(
    core: &Core,
    conn: &mut Connection,
    recipient: &str,
    kind: &str,
    Topic { name: topic, keeps_streak }: Topic,
) -> Result<Verdict, Error> {
    if core.settings.mail.min_interval.is_zero() {
        return Ok(Verdict::Send);
    }
    let now = core.now();
    let first = Throttle {
        recipient: recipient.into(),
        kind: kind.into(),
        topic,
        streak: 1,
        last_sent_at: now,
    };
    let Some(last) = mail_throttles::insert_or_hold(conn, &first).await? else {
        return Ok(Verdict::Send);
    };
    // Once the last link is used or has lapsed, the owner needs a new one and must not wait long.
    let is_a_repeat = last.topic == first.topic;
    let continues = (is_a_repeat || keeps_streak) && now < last.last_sent_at + memory(core);
    let streak = if continues { last.streak } else { 0 };
    let gap_ends = last.last_sent_at + gap_after(core, streak);
    if now < gap_ends {
        return Ok(if is_a_repeat { Verdict::Drop } else { Verdict::WaitUntil(gap_ends) });
    }
    mail_throttles::save(conn, &Throttle { streak: streak.saturating_add(1), ..first }).await?;
    Ok(Verdict::Send)
}

/// Never more than half a link's life, so the newest mail always holds a live link.
fn gap_after(core: &Core, streak: i32) -> Duration {
    let min_interval = core.settings.mail.min_interval;
    let doublings = u32::try_from(streak - UNSLOWED + 1).unwrap_or(0);
    let slowed = min_interval.saturating_mul(2u32.saturating_pow(doublings));
    slowed.min(core.settings.links.lifetime / 2).max(min_interval)
}

/// How long a sent mail has a bearing on the next.
pub fn memory(core: &Core) -> Duration {
    core.settings.links.lifetime.max(core.settings.mail.min_interval)
}
