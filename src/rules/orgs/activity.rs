//! Puts what happens in organisations on record, and queues its webhooks.

use serde::Deserialize;
use serde_json::json;

use crate::account::Org;
use crate::config::WebhookEvent;
use crate::error::{Context, Error};
use crate::rules::Core;
use crate::rules::webhooks::{self, Message};
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::orgs::events::{self, OrgEvent};

pub struct Entry<'a> {
    org: Org,
    pub event: OrgEvent,
    pub member: Option<&'a Account>,
}

impl Entry<'_> {
    pub fn new(
        core: &Core,
        org: Org,
        event_type: WebhookEvent,
        actor: &str,
        subject: &str,
        roles: &[String],
    ) -> Self {
        let event = OrgEvent {
            id: 0,
            org_id: org.id,
            kind: json!(event_type).as_str().unwrap_or_default().into(),
            actor_id: None,
            actor: actor.into(),
            subject: subject.into(),
            roles: roles.into(),
            created_at: core.now(),
        };
        Self { org, event, member: None }
    }
}

pub async fn record(
    core: &Core,
    conn: &mut Connection,
    entries: &[Entry<'_>],
) -> Result<(), Error> {
    if !core.settings.webhooks.is_empty() {
        let messages: Result<Vec<_>, _> = entries
            .iter()
            .map(|Entry { org, event, member }| message(core, org, event, *member))
            .collect();
        webhooks::announce(core, conn, &messages?).await?;
    }
    let events: Vec<_> = entries.iter().map(|entry| &entry.event).collect();
    Ok(events::insert(conn, &events).await?)
}

pub fn message(
    core: &Core,
    org: &Org,
    event: &OrgEvent,
    member: Option<&Account>,
) -> Result<Message, Error> {
    let event_type =
        WebhookEvent::deserialize(json!(event.kind)).context("an event is of no known kind")?;
    let mut data = json!({ "org": org, "actor": event.actor });
    if !event.kind.starts_with("org.") {
        (data["email"], data["roles"]) = (json!(event.subject), json!(event.roles));
    }
    if let Some(account) = member {
        data["account"] = webhooks::describe(core, account);
    }
    let caused_by = event.actor_id.map_or_else(|| format!("org {}", org.id), |id| id.to_string());
    Ok(Message { event_type, realm: org.realm.clone(), caused_by, data })
}
