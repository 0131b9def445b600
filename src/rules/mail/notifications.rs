//! Mail that a user can turn off, topic by topic, and the links that do so without a sign-in.

use serde::{Deserialize, Serialize};

use super::outbox::{self, Intent};
use crate::config::urls::paths;
use crate::config::{BUILT_IN_TOPICS, Section, TOKEN_EXPIRY_TOPIC};
use crate::crypto::{fingerprint, sealed};
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::mail::{Letter, Notification};
use crate::rules::Core;
use crate::store::Connection;
use crate::store::accounts::{self, Account};
use crate::store::settings::muted_topics;

const PURPOSE: &str = "unsubscribe link";

pub struct Topic {
    pub name: String,
    pub label: String,
}

pub fn topics(core: &Core) -> Vec<Topic> {
    let built_in = BUILT_IN_TOPICS.map(|name| (name.into(), String::new()));
    let all = built_in.into_iter().chain(core.settings.notifications.topics.clone());
    let topic = |(name, label)| {
        let id = format!("topic-{name}");
        Topic { label: if core.words.has(&id) { core.words.get(&id) } else { label }, name }
    };
    let has_tokens = core.realm.has_section(Section::ApiTokens);
    all.filter(|(name, _)| has_tokens || name != TOKEN_EXPIRY_TOPIC).map(topic).collect()
}

/// The names of the topics that are on.
pub async fn wanted(
    core: &Core,
    conn: &mut Connection,
    account: &Account,
) -> Result<Vec<String>, Error> {
    let muted = muted_topics::of_account(conn, account.id).await?;
    Ok(topics(core)
        .into_iter()
        .map(|topic| topic.name)
        .filter(|name| !muted.contains(name))
        .collect())
}

/// [`wanted`], for a caller that holds no connection.
pub async fn load_wanted(core: &Core, account: &Account) -> Result<Vec<String>, Error> {
    wanted(core, &mut *core.db.connection().await?, account).await
}

/// Turns these topics on, and the others off.
pub async fn choose(core: &Core, account: &Account, wanted: &[String]) -> Outcome<()> {
    core.transact(async |conn| {
        let account = accounts::hold(conn, account.id).await?.ok_or(Refusal::SignedOut)?;
        for Topic { name, .. } in topics(core) {
            muted_topics::set(conn, account.id, &name, !wanted.contains(&name)).await?;
        }
        Ok(())
    })
    .await
}

pub async fn queue(
    core: &Core,
    conn: &mut Connection,
    account: &Account,
    notification: Notification,
) -> Result<(), Error> {
    let intent = Intent::Notify { account_id: account.id, notification };
    outbox::queue(core, conn, &account.realm, &account.email, intent).await
}

/// `None` if the account does not want it, or has left the address.
pub async fn letter(
    core: &Core,
    conn: &mut Connection,
    account_id: i64,
    recipient: &str,
    notification: Notification,
) -> Result<Option<Letter>, Error> {
    let account = accounts::find(conn, account_id).await?;
    let Some(account) = account.filter(|account| account.email == recipient) else {
        return Ok(None);
    };
    let topic = notification.topic();
    if muted_topics::of_account(conn, account.id).await?.iter().any(|muted| muted == topic) {
        return Ok(None);
    }
    let unsubscribe = link(core, &account, topic)?;
    Ok(Some(Letter::Optional { notification, unsubscribe }))
}

/// Account, a fingerprint of the address, and topic.
#[derive(Serialize, Deserialize)]
struct Claims(i64, String, String);

/// It never expires and can be used again, as a link in an old mail must. It is tied to the
/// address, so that whoever inherits an old mailbox gets no say.
pub fn link(core: &Core, account: &Account, topic: &str) -> Result<String, Error> {
    let claims = Claims(account.id, fingerprint(&account.email), topic.into());
    let token = sealed::encrypt(&core.keys, PURPOSE, &claims, sealed::NEVER)?;
    Ok(core.in_realm(&account.realm)?.urls.link(paths::NOTIFICATIONS, &token))
}

/// The account whose topics the link's holder may choose, and the topic of its mail.
pub async fn open_link(core: &Core, token: &str) -> Outcome<(Account, String)> {
    let Claims(account_id, address, topic) =
        sealed::open(&core.keys, PURPOSE, token, core.now()).map_err(|_| Refusal::DeadLink)?;
    let account = accounts::find(&mut *core.db.connection().await?, account_id).await?;
    let account =
        account.filter(|account| core.owns(account) && fingerprint(&account.email) == address);
    Ok((account.ok_or(Refusal::DeadLink)?, topic))
}

pub async fn unsubscribe(core: &Core, token: &str) -> Outcome<()> {
    let (account, topic) = open_link(core, token).await?;
    Ok(muted_topics::set(&mut *core.db.connection().await?, account.id, &topic, true).await?)
}
