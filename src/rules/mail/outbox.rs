//! Queues the intent to mail someone. `letters` decides later what, if anything, they get.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::links::Destination;
use crate::crypto::random_text;
use crate::email_address::EmailAddress;
use crate::error::{Context, Error, Outcome};
use crate::mail::{FactorEvent, Notification};
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::hooks::{self, Flow};
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::outbox::{self, Entry, NewMail};
use crate::system::clock::Time;

/// Stored as JSON. A variant may gain optional fields; any other change needs a new version.
#[derive(Serialize, Deserialize)]
#[serde(tag = "kind")]
pub enum Intent {
    #[serde(rename = "asked.v1")]
    Asked {
        request: Request,
        #[serde(flatten)]
        to: Destination,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        registration: Option<Registration>,
    },
    #[serde(rename = "connected.v1")]
    Connected { provider: String },
    #[serde(rename = "factor.v1")]
    Factor {
        /// Waiting mail holds it under this key.
        #[serde(rename = "news")]
        event: FactorEvent,
    },
    #[serde(rename = "deleted.v1")]
    Deleted,
    #[serde(rename = "confirm_email_change.v1")]
    ConfirmEmailChange { account_id: i64 },
    #[serde(rename = "password_changed.v1")]
    PasswordChanged,
    #[serde(rename = "email_changed.v1")]
    EmailChanged { to: String, undo: Option<i64> },
    #[serde(rename = "token_created.v1")]
    TokenCreated { name: String, expires_at: Time },
    #[serde(rename = "org_invitation.v1")]
    OrgInvitation { id: i64 },
    #[serde(rename = "undone.v1")]
    Undone,
    #[serde(rename = "locked_by_link.v1")]
    LockedByLink { by: String },
    #[serde(rename = "recovery_request.v1")]
    RecoveryRequest { account: i64, by: String },
    #[serde(rename = "given_back.v1")]
    GivenBack,
    #[serde(rename = "notify.v1")]
    Notify { account_id: i64, notification: Notification },
}

/// What anyone can ask for by typing an address.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Request {
    SignUp,
    Resend,
    SignIn,
    Reset,
    Unlock,
    Connect,
    Invite,
}

/// Never looks at the accounts, so neither the answer nor the time taken depends on them.
pub async fn ask(
    core: &Core,
    caller: &Caller,
    request: Request,
    typed: &str,
    to: Destination,
) -> Outcome<EmailAddress> {
    let address = EmailAddress::parse(typed)?;
    core.limits.admit(caller)?;
    ask_admitted(core, caller, request, &address, to, None).await?;
    Ok(address)
}

pub async fn ask_admitted(
    core: &Core,
    caller: &Caller,
    request: Request,
    address: &EmailAddress,
    to: Destination,
    registration: Option<Registration>,
) -> Outcome<()> {
    let (realm, address) = (&core.realm.name, address.as_str());
    let flow = if matches!(request, Request::SignUp | Request::Connect) {
        Flow::SignUp
    } else {
        Flow::RequestLink
    };
    let step = caller.step(core, flow, address);
    hooks::ask(core, &step).await?;
    if core.limits.admits_mail(&format!("{request:?} {realm} {}", to.audience(core)), address) {
        let intent = Intent::Asked { request, to, registration };
        queue(core, &mut *core.db.connection().await?, realm, address, intent).await?;
    }
    hooks::tell(core, step).await;
    Ok(())
}

pub async fn queue(
    core: &Core,
    conn: &mut Connection,
    realm: &str,
    recipient: &str,
    intent: Intent,
) -> Result<(), Error> {
    let now = core.now();
    let entry = NewMail {
        realm,
        recipient,
        intent: serde_json::to_value(intent).context("cannot queue a mail")?,
        message_id: random_text::<20>(),
        language: Some(core.words.language()),

        next_attempt_at: now,
        created_at: now,
    };
    outbox::insert_mail(conn, entry).await?;
    core.queued.notify_waiters();
    Ok(())
}

/// Drops the sign-in links that were asked for and have not gone out, which would otherwise be
/// minted after the sign-in that was meant to end them.
pub async fn withdraw_sign_in_requests(
    conn: &mut Connection,
    account: &Account,
) -> Result<(), Error> {
    let asked = json!({ "kind": "asked.v1", "request": Request::SignIn });
    Ok(outbox::delete_waiting(conn, &account.realm, &account.email, &asked, |_, _| true).await?)
}

/// Drops earlier requests for the same mail, or all would arrive at once when an outage ends.
pub async fn supersede(core: &Core, conn: &mut Connection, entry: &Entry) -> Result<(), Error> {
    let mut same = entry.intent.clone();
    if let Some(intent) = same.as_object_mut() {
        intent.retain(|name, _| ["kind", "request", "account_id"].contains(&name.as_str()));
    }
    let audience =
        |intent: &Value| Destination::deserialize(intent).ok().map(|to| to.audience(core));
    let is_replaced =
        |id, intent: &Value| id < entry.id && audience(intent) == audience(&entry.intent);
    Ok(outbox::delete_waiting(conn, &entry.realm, &entry.recipient, &same, is_replaced).await?)
}

/// Whether the address has been signed up again, and the worker has not come to it yet.
pub async fn another_sign_up_waits(
    conn: &mut Connection,
    account: &Account,
) -> Result<bool, Error> {
    let sign_up = json!({ "kind": "asked.v1", "request": Request::SignUp });
    let waiting = outbox::message_ids(conn, &account.realm, &account.email, &sign_up).await?;
    Ok(waiting.iter().any(|id| Some(id) != account.signup_id.as_ref()))
}

/// A flood of made-up addresses is queued faster than it could be settled one by one, and would
/// hold real mail up.
pub async fn drop_moot(core: &Core) -> Result<(), Error> {
    let need_an_account = ["resend", "sign_in", "reset", "unlock"];
    outbox::delete_for_nobody(&mut *core.db.connection().await?, &need_an_account, core.now())
        .await?;
    Ok(())
}

/// What a sign-up through the token API brings along.
#[derive(Clone, Serialize, Deserialize)]
pub struct Registration {
    pub public_id: i64,
    pub password_hash: String,
    pub profile: Value,
}
