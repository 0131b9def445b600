//! Works through the outbox. Any number of nodes may do so at once.

use std::collections::HashMap;
use std::convert::Infallible;
use std::time::Duration;

use diesel_async::AsyncConnection;
use futures_util::FutureExt;
use tokio::task::{self, JoinSet};
use tokio::time::{sleep, timeout};

use super::letters::{self, Decision};
use super::mail_throttle::{self, Verdict};
use super::retries::record_failure;
use super::webhook_posts;
use crate::error::{Context, Error, SendError};
use crate::mail::compose;
use crate::mail::{Envelope, Letter, MailContext};
use crate::rules::Core;
use crate::rules::mail::outbox::{drop_moot, supersede};
use crate::store::outbox::{self, Entry, Full};
use crate::store::{Connection, accounts, limit_waits};
use crate::system::clock::Time;

/// For the mail server, and for each receiver of webhooks, so that one which hangs holds up no other.
const SENDS_AT_ONCE: usize = 32;
/// For all receivers together. It keeps a node within the usual limit of open files.
const WEBHOOKS_AT_ONCE: usize = 512;
/// For one recipient's mail, or the webhooks that one user causes, so that a backlog holds up no other.
const SENDS_PER_SHARE: usize = 4;
/// Added to the send time-out. A node that dies while sending holds its mail up for that long.
const LEASE_MARGIN: Duration = Duration::from_secs(10);
/// How often to look for retries and for what other nodes have queued.
const POLL: Duration = Duration::from_secs(1);
const PAUSE_AFTER_FAULT: Duration = Duration::from_secs(2);
/// Lets the request that queued a mail commit and answer before its mail is worked on.
const SETTLE: Duration = Duration::from_millis(25);

/// Mail and webhooks each have a courier, so that neither can hold the other up.
#[derive(Clone, Copy, PartialEq)]
pub enum Lane {
    Mail,
    Webhooks,
}

impl Lane {
    fn sends_at_once(self, core: &Core) -> usize {
        let of_mail =
            core.settings.mail.connections.map(usize::from).or(core.mailer.connection_limit());
        match self {
            Self::Mail => of_mail.unwrap_or(SENDS_AT_ONCE),
            Self::Webhooks => WEBHOOKS_AT_ONCE,
        }
    }
}

/// Sends that are under way.
pub struct Courier {
    lane: Lane,
    sending: JoinSet<()>,
    /// The share and the recipient of each.
    shares: HashMap<task::Id, [String; 2]>,
}

impl Courier {
    pub fn new(lane: Lane) -> Self {
        Self { lane, sending: JoinSet::new(), shares: HashMap::new() }
    }

    /// Starts a send for everything that is due. Entries are decided in order, one by one, since
    /// a sign-up must be stored before the next request for that address is looked at.
    async fn dispatch(&mut self, core: &Core) -> Result<(), Error> {
        loop {
            let queued = core.queued.notified();
            while self.sending.len() >= self.lane.sends_at_once(core) {
                self.finish_one().await;
            }
            let full = self.full(core);
            match claim(core, self.lane, &full).await? {
                Claimed::Nothing if full.shares.is_empty() && full.recipients.is_empty() => {
                    return Ok(());
                }
                Claimed::Nothing => tokio::select! {
                    () = self.finish_one() => {}
                    _ = timeout(POLL, queued) => sleep(SETTLE).await,
                },
                Claimed::Settled => {}
                Claimed::Moot => drop_moot(core).await?,
                Claimed::ToSend(entry, parcel) => {
                    let share = [entry.share.clone(), entry.recipient.clone()];
                    let send = self.sending.spawn(deliver(core.clone(), *entry, parcel));
                    self.shares.insert(send.id(), share);
                }
            }
        }
    }

    async fn finish_one(&mut self) {
        if let Some(ended) = self.sending.join_next_with_id().await {
            self.shares.remove(&ended.map_or_else(|panic| panic.id(), |(id, ())| id));
        }
    }

    fn full(&mut self, core: &Core) -> Full {
        let per_share = SENDS_PER_SHARE.min(self.lane.sends_at_once(core).div_ceil(2));
        while self.finish_one().now_or_never().is_some() && !self.sending.is_empty() {}
        let mut counts = [HashMap::<&str, usize>::new(), HashMap::new()];
        for names in self.shares.values() {
            for (counts, name) in counts.iter_mut().zip(names) {
                *counts.entry(name).or_default() += 1;
            }
        }
        let having = |counts: &HashMap<&str, usize>, most| {
            counts
                .iter()
                .filter(|&(_, &count)| count >= most)
                .map(|(&name, _)| name.into())
                .collect()
        };
        Full {
            shares: having(&counts[0], per_share),
            recipients: having(&counts[1], SENDS_AT_ONCE),
        }
    }

    pub async fn keep_going(&mut self, core: &Core) -> Infallible {
        loop {
            // Made first, so that it hears of what is queued during the dispatch.
            let queued = core.queued.notified();
            if let Err(error) = self.dispatch(core).await {
                tracing::error!("cannot work on the outbox: {error}");
                sleep(PAUSE_AFTER_FAULT).await;
            }
            if timeout(POLL, queued).await.is_ok() {
                sleep(SETTLE).await;
            }
        }
    }

    /// Starts what is due for this long at most, and then waits for all that is under way.
    pub async fn drain(mut self, core: &Core, starting_for: Duration) -> Result<(), Error> {
        let dispatched = timeout(starting_for, self.dispatch(core)).await.unwrap_or(Ok(()));
        self.sending.join_all().await;
        dispatched
    }
}

enum Parcel {
    Letter { letter: Letter, language: Option<String> },
    Webhook,
}

enum Claimed {
    Nothing,
    Settled,
    /// It called for no mail.
    Moot,
    ToSend(Box<Entry>, Parcel),
}

enum Choice {
    Nothing,
    NotBefore(Time),
    Send(Parcel),
}

async fn claim(core: &Core, lane: Lane, full: &Full) -> Result<Claimed, Error> {
    let longest_send = match lane {
        Lane::Mail => core.settings.mail.timeout,
        Lane::Webhooks => core.settings.limits.webhook_timeout,
    };
    let mut conn = core.db.connection().await?;
    conn.transaction(async |conn| {
        let (now, is_webhook) = (core.now(), lane == Lane::Webhooks);
        let lease_ends = now + longest_send + LEASE_MARGIN;
        let Some(entry) = outbox::claim(conn, is_webhook, full, now, lease_ends).await? else {
            return Ok(Claimed::Nothing);
        };
        if is_webhook {
            return Ok(Claimed::ToSend(Box::new(entry), Parcel::Webhook));
        }
        // In a savepoint, so that one bad entry is put off and does not block the queue.
        match conn.transaction(async |conn| pack(core, conn, &entry).await).await {
            Ok(Choice::Send(parcel)) => return Ok(Claimed::ToSend(Box::new(entry), parcel)),
            Ok(Choice::NotBefore(due)) => outbox::postpone(conn, &entry, due).await?,
            Ok(Choice::Nothing) => {
                return Ok(outbox::delete(conn, entry.id).await.map(|()| Claimed::Moot)?);
            }
            Err(error) => record_failure(core, conn, &entry, SendError::Temporary(error)).await?,
        }
        Ok(Claimed::Settled)
    })
    .await
}

async fn pack(core: &Core, conn: &mut Connection, entry: &Entry) -> Result<Choice, Error> {
    // An import may hold this account for minutes, and other mail must not wait with it.
    limit_waits(conn, core.settings.limits.database_timeout / 10).await?;
    let core = &core.in_realm(&entry.realm)?;
    let intent = serde_json::from_value(entry.intent.clone()).context("unknown kind of mail")?;
    let letter = match letters::decide(core, conn, entry, intent).await? {
        Decision::Nothing => return Ok(Choice::Nothing),
        Decision::Notice(letter) => letter,
        Decision::Answer { letter, .. } if entry.is_admitted => letter,
        Decision::Answer { letter, turn, topic } => {
            // A link of one realm is no use in another, so it must not stand in for one.
            let kind = format!("{} {turn}", entry.realm);
            match mail_throttle::admit(core, conn, &entry.recipient, &kind, topic).await? {
                Verdict::Drop => return Ok(Choice::Nothing),
                Verdict::WaitUntil(due) => {
                    // Only the newest request waits, so a flood does not pile up.
                    supersede(core, conn, entry).await?;
                    return Ok(Choice::NotBefore(due));
                }
                Verdict::Send => outbox::mark_admitted(conn, entry.id).await?,
            }
            if !core.settings.mail.min_interval.is_zero() {
                supersede(core, conn, entry).await?;
            }
            letter
        }
    };
    let reader = accounts::find_by_email(conn, &entry.realm, &entry.recipient).await?;
    Ok(Choice::Send(Parcel::Letter { letter, language: reader.and_then(|reader| reader.language) }))
}

async fn deliver(core: Core, entry: Entry, parcel: Parcel) {
    let (kind, sent) = match parcel {
        Parcel::Letter { letter, language } => {
            let core = core.speaking(language.iter().chain(&entry.language));
            (letter.kind(), send(&core, &entry, &letter).await)
        }
        Parcel::Webhook => ("webhook", webhook_posts::send(&core, &entry).await),
    };
    let lane = if kind == "webhook" { kind } else { "mail" };
    let outcome = if sent.is_ok() { "sent" } else { "failed" };
    core.metrics.sends.get_or_create(&[("kind", lane), ("outcome", outcome)]).inc();
    let recorded = async {
        if let Err(error) = sent {
            return record_failure(&core, &mut *core.db.connection().await?, &entry, error).await;
        }
        tracing::info!(entry = entry.id, kind, "sent");
        forget(&core, &entry).await
    };
    if let Err(error) = recorded.await {
        tracing::error!(entry = entry.id, "cannot record what became of a send: {error}");
    }
}

/// It tries hard, since an entry that stays is sent again.
async fn forget(core: &Core, entry: &Entry) -> Result<(), Error> {
    let delete =
        || async { Ok(outbox::delete(&mut *core.db.connection().await?, entry.id).await?) };
    for _ in 0..4 {
        if delete().await.is_ok() {
            return Ok(());
        }
        sleep(PAUSE_AFTER_FAULT).await;
    }
    delete().await
}

async fn send(core: &Core, entry: &Entry, letter: &Letter) -> Result<(), SendError> {
    let core = &core.in_realm(&entry.realm).map_err(SendError::Temporary)?;
    let envelope = Envelope {
        from: core.mailer.sender(),
        to: &entry.recipient,
        date: core.now(),
        message_id: &entry.message_id,
    };
    let context = MailContext {
        words: &core.words,
        urls: &core.urls,
        link_lifetime: core.settings.links.lifetime,
        accent: core.settings.appearance.accent,
        logo: core.assets.logo_for_mail(&core.urls),
        editors: &core.hooks.mail,
    };
    let message = compose(letter, &envelope, &context).map_err(SendError::Permanent)?;
    let name = format!("{}-{:06}", envelope.date.format("%Y%m%dT%H%M%S%6f"), entry.id);
    core.mailer.send(message, &name).await
}
