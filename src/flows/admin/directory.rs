//! The lists that pages, the admin API and the library read, a page at a time.
//!
//! The caller has checked who may see them.

use chrono::{DateTime, Utc};
use serde::Serialize;
use serde_json::Value;

use crate::account::Org;
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::rules::{Core, caller};
use crate::store::accounts::{self, Account};
use crate::store::admin::search::{self, Search};
use crate::store::events::{self, Recorded};
use crate::store::orgs;
use crate::store::orgs::events::OrgEvent;
use crate::store::orgs::invitations::Invitation;
use crate::store::orgs::memberships::{self, Member};
use crate::store::outbox::{self, Trouble};
use crate::store::sign_in::sessions::{self, Session};

/// Part of a list, newest first.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Paginated<T> {
    /// It may be empty before the last page.
    pub data: Vec<T>,
    /// What to pass as `after` for the next page. `None` on the last.
    pub next: Option<String>,
}

impl<T> Paginated<T> {
    pub(crate) fn map<U>(self, convert: impl FnMut(T) -> U) -> Paginated<U> {
        Paginated { data: self.data.into_iter().map(convert).collect(), next: self.next }
    }
}

#[derive(Clone, Copy)]
pub struct Window {
    pub before: Option<i64>,
    pub limit: usize,
}

impl Window {
    pub const USUAL: usize = 50;
    pub const LARGEST: usize = 200;

    /// One row more than is shown tells whether there is another page.
    pub fn fetch(self) -> i64 {
        self.limit as i64 + 1
    }

    /// Returns the key that the next page begins after, if there is one.
    fn trim<T>(self, rows: &mut Vec<T>, key: impl Fn(&T) -> i64) -> Option<i64> {
        let has_more = rows.len() > self.limit;
        rows.truncate(self.limit);
        rows.last().map(key).filter(|_| has_more)
    }

    pub fn cut<T>(self, mut data: Vec<T>, key: impl Fn(&T) -> i64) -> Paginated<T> {
        Paginated { next: self.trim(&mut data, key).map(|last| last.to_string()), data }
    }
}

/// A browser or a client of the token API that is signed in.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SessionInfo {
    /// `browser` or `client`.
    pub kind: &'static str,
    /// Where it signed in from.
    pub ip: String,
    /// As it named itself then.
    pub user_agent: String,
    /// When its user last proved who they are.
    pub signed_in_at: DateTime<Utc>,
    /// To within five minutes.
    pub last_seen_at: DateTime<Utc>,
    /// When it ends at the latest.
    pub expires_at: DateTime<Utc>,
}

/// Something that happened to an account.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct EventInfo {
    /// Such as `signed_in`. Later releases add kinds.
    pub kind: String,
    /// An object, whose keys depend on the kind.
    pub detail: Value,
    /// Who did it, unless it was the account's owner.
    pub operator: Option<String>,
    /// Where the request came from.
    pub ip: String,
    /// What sent it.
    pub user_agent: String,
    /// When it happened.
    pub created_at: DateTime<Utc>,
}

pub async fn find(core: &Core, public_id: i64) -> Outcome<Account> {
    let found =
        accounts::find_by_public_id(&mut *core.db.connection().await?, &core.realm.name, public_id)
            .await?;
    Ok(found.ok_or(Refusal::NoSuchAccount)?)
}

pub async fn accounts(
    core: &Core,
    wanted: Search<'_>,
    window: Window,
) -> Outcome<Paginated<Account>> {
    if let Some(role) = wanted.role.filter(|role| !core.settings.roles.defines(role)) {
        return Err(Refusal::UnknownRole(role.into()).into());
    }
    Ok(search(core, wanted, window).await?)
}

/// Like [`accounts`], without checking the name of a role.
pub async fn search(
    core: &Core,
    wanted: Search<'_>,
    window: Window,
) -> Result<Paginated<Account>, Error> {
    let (wanted, conn) =
        (Search { before: window.before, ..wanted }, &mut *core.db.connection().await?);
    let found = search::run(conn, &core.realm.name, &wanted, window.fetch()).await?;
    Ok(window.cut(found, |account| account.id))
}

pub async fn sessions(
    core: &Core,
    account: &Account,
    window: Window,
) -> Result<Paginated<SessionInfo>, Error> {
    let conn = &mut *core.db.connection().await?;
    let rows =
        sessions::before(conn, account.id, core.now(), window.before, window.fetch()).await?;
    let mut page = window.cut(rows, |session| session.id);
    page.data.retain(|session| caller::is_live(core, &session.span()));
    Ok(page.map(
        |Session { client_id, ip, user_agent, signed_in_at, last_seen_at, expires_at, .. }| {
            let kind = if client_id.is_some() { "client" } else { "browser" };
            SessionInfo { kind, ip, user_agent, signed_in_at, last_seen_at, expires_at }
        },
    ))
}

/// Those of an account, or else what operators have done in the realm.
pub async fn events(
    core: &Core,
    account: Option<&Account>,
    window: Window,
) -> Result<Paginated<EventInfo>, Error> {
    let conn = &mut *core.db.connection().await?;
    let rows = match account {
        Some(account) => {
            events::of_account(conn, account.id, window.before, window.fetch()).await?
        }
        None => events::of_operators(conn, &core.realm.name, window.before, window.fetch()).await?,
    };
    Ok(window.cut(rows, |event| event.id).map(
        |Recorded { kind, detail, operator, ip, user_agent, created_at, .. }| EventInfo {
            kind,
            detail,
            operator,
            ip,
            user_agent,
            created_at,
        },
    ))
}

pub async fn orgs(core: &Core, start: &str, window: Window) -> Result<Paginated<Org>, Error> {
    let found = orgs::search(
        &mut *core.db.connection().await?,
        &core.realm.name,
        start,
        window.before,
        window.fetch(),
    )
    .await?;
    Ok(window.cut(found, |org| org.id))
}

pub async fn members(core: &Core, org: &Org, window: Window) -> Result<Paginated<Member>, Error> {
    let found = memberships::of_org(
        &mut *core.db.connection().await?,
        org.id,
        window.before,
        window.fetch(),
    )
    .await?;
    Ok(window.cut(found, |member| member.id))
}

/// Those that can still be accepted.
pub async fn invitations(
    core: &Core,
    org: &Org,
    window: Window,
) -> Result<Paginated<Invitation>, Error> {
    let conn = &mut *core.db.connection().await?;
    let open =
        orgs::invitations::of_org(conn, org.id, core.now(), window.before, window.fetch()).await?;
    Ok(window.cut(open, |invitation| invitation.id))
}

pub async fn org_events(
    core: &Core,
    org: &Org,
    window: Window,
) -> Result<Paginated<OrgEvent>, Error> {
    let conn = &mut *core.db.connection().await?;
    let events = orgs::events::of_org(conn, org.id, window.before, window.fetch()).await?;
    Ok(window.cut(events, |event| event.id))
}

/// Mail that is being tried again, or has been given up.
pub async fn failed_mail(core: &Core, window: Window) -> Result<Paginated<Trouble>, Error> {
    let conn = &mut *core.db.connection().await?;
    let mails = outbox::in_trouble(conn, &core.realm.name, window.before, window.fetch()).await?;
    Ok(window.cut(mails, |mail| mail.id))
}

pub fn describe_member(Member { account, roles, created_at, .. }: &Member) -> Value {
    serde_json::json!({ "id": account.public_id, "email": account.email, "roles": roles, "created_at": created_at })
}
