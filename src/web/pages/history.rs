//! Sessions and events in plain words, for their owner and for admins.

use actix_web::HttpRequest;

use crate::email_address::readable;
use crate::error::Error;
use crate::flows::admin::directory::{self, EventInfo, Window};
use crate::flows::settings::sessions;
use crate::rules::Core;
use crate::rules::sign_in::{method, new_device};
use crate::store::accounts::Account;
use crate::store::sign_in::sessions::Session;
use crate::system::clock::Time;
use crate::web::http::query_value;

const PAGE_SIZE: usize = 25;

/// The part of a list that the request asks for.
pub fn window(request: &HttpRequest) -> Window {
    let before = query_value(request.query_string(), "before").and_then(|key| key.parse().ok());
    Window { before, limit: PAGE_SIZE }
}

pub struct Device {
    pub name: String,
    pub session: Session,
}

pub struct Devices {
    pub shown: Vec<Device>,
    /// How many the next page skips, if there is one.
    pub more: Option<i64>,
}

/// The session `own` comes first, and then the one seen last.
pub async fn devices_of(
    core: &Core,
    account: &Account,
    request: &HttpRequest,
    own: Option<i64>,
) -> Result<Devices, Error> {
    let skip =
        query_value(request.query_string(), "skip").and_then(|skip| skip.parse::<u32>().ok());
    let skip = skip.map_or(0, i64::from);
    let (sessions, has_more) = sessions::list(core, account, own, skip, PAGE_SIZE).await?;
    let more = has_more.then_some(skip + PAGE_SIZE as i64);
    let device = |session: Session| Device {
        name: new_device::describe(core, &session.user_agent),
        session,
    };
    Ok(Devices { shown: sessions.into_iter().map(device).collect(), more })
}

pub struct ActivityEntry {
    pub what: String,
    pub when: Time,
    pub whence: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reader {
    Owner,
    Admin,
}

pub struct Activity {
    pub entries: Vec<ActivityEntry>,
    pub older: Option<String>,
}

pub async fn activity_of(
    core: &Core,
    account: &Account,
    request: &HttpRequest,
    reader: Reader,
) -> Result<Activity, Error> {
    let events = directory::events(core, Some(account), window(request)).await?;
    let entries = events.data.iter().map(|event| entry(core, event, reader)).collect();
    Ok(Activity { entries, older: events.next })
}

pub fn entry(core: &Core, event: &EventInfo, reader: Reader) -> ActivityEntry {
    let (words, text) = (&core.words, |key| event.detail[key].as_str().unwrap_or(""));
    let provider = |name| core.provider_label(name);
    let (id, provider) = match (event.kind.as_str(), text("by")) {
        ("operated", _) if matches!(reader, Reader::Owner) => {
            (format!("operated-{}", text("action")), "")
        }
        ("operated", _) => (format!("event-{}", text("action")), ""),
        ("signed_in", "password") => ("event-signed_in-password".into(), ""),
        ("signed_in", method::BY_HOST) => ("event-signed_in-host".into(), ""),
        ("signed_in", method::BY_RAILS) => ("event-signed_in-rails".into(), ""),
        ("signed_in", method::BY_PASSKEY) => ("event-signed_in-passkey".into(), ""),
        ("signed_in", by) if by.ends_with(" link") => ("event-signed_in-link".into(), ""),
        ("signed_in", by) => ("event-signed_in-provider".into(), provider(by)),
        (kind, _) => (format!("event-{kind}"), provider(text("provider"))),
    };
    let [from, to] = ["from", "to"].map(|key| readable(text(key)));
    let number = event.detail["id"].to_string();
    let roles =
        event.detail["roles"].as_array().into_iter().flatten().filter_map(|role| role.as_str());
    let roles = Some(roles.collect::<Vec<_>>().join(", "))
        .filter(|list| !list.is_empty())
        .unwrap_or_else(|| words.get("none"));
    let values = [
        ("roles", &*roles),
        ("version", text("version")),
        ("from", &*from),
        ("to", &to),
        ("name", text("name")),
        ("provider", provider),
        ("id", &number),
    ];
    // A later release may have written a kind that this one has no words for.
    let what = match words.has(&id) {
        true => words.with(&id, values.map(|(name, value)| (name, value.into()))),
        false => event.kind.clone(),
    };
    let whence = match (&event.operator, reader) {
        (Some(operator), Reader::Admin) => {
            words.with("by-operator", [("name", readable(operator).into())])
        }
        (Some(_), Reader::Owner) => words.get("by-an-admin"),
        (None, _) => format!("{} · {}", new_device::describe(core, &event.user_agent), event.ip),
    };
    ActivityEntry { what, when: event.created_at, whence }
}
