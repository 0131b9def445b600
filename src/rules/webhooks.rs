//! Tells an app what has become of its accounts. A webhook waits in the outbox, beside the mail.

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::Core;
use crate::config::WebhookEvent;
use crate::crypto::random_text;
use crate::error::Error;
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::oidc::app_sessions::AppSession;
use crate::store::outbox::{self, NewWebhook};

/// Stored as JSON. It names its target, so that the URL and the secret come from the settings alone.
#[derive(Serialize, Deserialize)]
#[serde(tag = "kind")]
pub enum Queued {
    #[serde(rename = "webhook.v1")]
    Webhook { target: String, body: String },
    #[serde(rename = "logout.v1")]
    Logout { ended: AppSession },
}

/// An account as apps are told of it: by webhooks, the HTTP hook and the admin API.
pub fn describe(core: &Core, account: &Account) -> serde_json::Value {
    let mut described = json!(account.for_host(&core.settings));
    (described["id"], described["realm"]) =
        (account.public_id.into(), account.realm.as_str().into());
    described
}

pub async fn queue(
    core: &Core,
    conn: &mut Connection,
    event_type: WebhookEvent,
    account: &Account,
) -> Result<(), Error> {
    if core.settings.webhooks.is_empty() {
        return Ok(());
    }
    let (realm, caused_by) = (account.realm.clone(), account.id.to_string());
    announce(core, conn, &[Message { event_type, realm, caused_by, data: describe(core, account) }])
        .await
}

pub struct Message {
    pub event_type: WebhookEvent,
    pub realm: String,
    /// Usually an account's id. What one user causes takes turns with what others do.
    pub caused_by: String,
    pub data: serde_json::Value,
}

pub async fn announce(
    core: &Core,
    conn: &mut Connection,
    messages: &[Message],
) -> Result<(), Error> {
    let mut entries = Vec::new();
    for Message { event_type, realm, caused_by, data } in messages {
        for (name, _) in
            core.settings.webhooks.iter().filter(|(_, target)| target.wants(*event_type))
        {
            let body =
                json!({ "type": event_type, "timestamp": core.now(), "data": data }).to_string();
            let queued = Queued::Webhook { target: name.clone(), body };
            entries.push(entry(realm, format!("webhook {name}"), caused_by, &queued));
        }
    }
    enqueue(core, conn, &entries).await
}

pub async fn queue_logout(
    core: &Core,
    conn: &mut Connection,
    ended: AppSession,
) -> Result<(), Error> {
    let (recipient, user) = (format!("app {}", ended.app_id), ended.subject.clone());
    enqueue(core, conn, &[entry(&core.realm.name, recipient, &user, &Queued::Logout { ended })])
        .await
}

fn entry(realm: &str, recipient: String, caused_by: &str, queued: &Queued) -> NewWebhook {
    NewWebhook {
        realm: realm.into(),
        share: format!("{recipient} of {caused_by}"),
        recipient,
        message_id: format!("msg_{}", random_text::<15>()),
        intent: json!(queued).to_string(),
    }
}

async fn enqueue(core: &Core, conn: &mut Connection, entries: &[NewWebhook]) -> Result<(), Error> {
    if !entries.is_empty() {
        outbox::insert_webhooks(conn, entries, core.now()).await?;
        core.queued.notify_waiters();
    }
    Ok(())
}
