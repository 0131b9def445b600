//! Every change to an account is put on record here, for its owner, the hooks and the webhooks.

use super::admin_actions::{Action, GIVE_BACK};
use super::caller::Caller;
use super::hooks::{self, Flow, Step};
use super::{Core, webhooks};
use crate::config::{WebhookEvent, caps};
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::store::Connection;
use crate::store::accounts::{self, Account};
use crate::store::events::{self, Circumstances, Event};
use crate::system::clock::DAY;

impl Caller {
    /// Call it after the change, in the same transaction: a host app may still refuse.
    pub async fn record(
        &self,
        core: &Core,
        conn: &mut Connection,
        account: &Account,
        event: Event<'_>,
    ) -> Outcome<()> {
        if self.operator.is_none() {
            keep_to_the_cap(core, conn, account, &event).await?;
        }
        if let Some(flow) = flow_of(&event) {
            let email = match event {
                Event::EmailChangeRequested { to } => to,
                _ => &account.email,
            };
            let step = Step { account: Some(account.clone()), ..self.step(core, flow, email) };
            hooks::take(core, step);
        }
        self.log(core, conn, Some(account.id), event).await
    }

    /// Only writes the event, for a deed that concerns no account that exists.
    pub async fn log(
        &self,
        core: &Core,
        conn: &mut Connection,
        account_id: Option<i64>,
        event: Event<'_>,
    ) -> Outcome<()> {
        let circumstances = Circumstances {
            account_id,
            realm: &core.realm.name,
            operator: self.operator.as_deref(),
            ip: &self.ip.to_string(),
            user_agent: &self.user_agent,
            created_at: core.now(),
        };
        Ok(events::insert(conn, event, circumstances).await?)
    }

    pub fn step(&self, core: &Core, flow: Flow, email: &str) -> Step {
        let (realm, language) = (core.realm.name.clone(), core.words.language().into());
        Step {
            flow,
            realm,
            email: email.into(),
            account: None,
            ip: self.ip,
            language,
            fields: hooks::form_fields(),
        }
    }
}

/// Past the day's cap, what can wait is refused. What protects the account never is, and takes the
/// place of the last entry of its kind.
async fn keep_to_the_cap(
    core: &Core,
    conn: &mut Connection,
    account: &Account,
    event: &Event<'_>,
) -> Outcome<()> {
    if !events::has_reached(conn, account.id, caps::CHANGES_PER_DAY, core.now() - DAY).await? {
        return Ok(());
    }
    use Flow::*;
    match flow_of(event) {
        Some(
            ChangeUsername | ChangeProfile | RequestEmailChange | CreateToken | AllowApp | Connect,
        ) => Err(Refusal::TooManyChanges.into()),
        // An undo reads these.
        Some(ChangeEmail) => Ok(()),
        _ => Ok(events::delete_repeat(conn, account.id, event).await?),
    }
}

/// The last thing in a flow's transaction. Webhooks, and the hooks that run afterwards, get each
/// account as it is stored now, whatever the flow went on to change after it recorded a step.
pub async fn settle(core: &Core, conn: &mut Connection) -> Outcome<()> {
    if core.settings.webhooks.is_empty() && core.hooks.after.is_empty() {
        return Ok(());
    }
    let mut steps = hooks::replace_taken(Vec::new());
    for Step { flow, account, .. } in &mut steps {
        let Some(account) = account else { continue };
        if let Some(stored) = accounts::find(conn, account.id).await? {
            *account = stored;
        }
        if let Some(event_type) = webhook_event_of(*flow) {
            webhooks::queue(core, conn, event_type, account).await?;
        }
    }
    hooks::replace_taken(steps);
    Ok(())
}

fn flow_of(event: &Event<'_>) -> Option<Flow> {
    Some(match event {
        Event::Confirmed => Flow::Confirm,
        Event::SignedIn { .. } => Flow::SignIn,
        Event::SignedOut | Event::SessionEnded | Event::OtherSessionsEnded => Flow::SignOut,
        Event::PasswordSet | Event::PasswordChanged => Flow::ChangePassword,
        Event::PasswordReset => Flow::ResetPassword,
        Event::UsernameChanged { .. } => Flow::ChangeUsername,
        Event::EmailChangeRequested { .. } => Flow::RequestEmailChange,
        Event::EmailChanged { .. } => Flow::ChangeEmail,
        Event::EmailChangeUndone { .. } => Flow::UndoEmailChange,
        Event::TokenCreated { .. } => Flow::CreateToken,
        Event::TokenRevoked { .. } => Flow::RevokeToken,
        Event::PictureChanged | Event::ProfileChanged => Flow::ChangeProfile,
        Event::Connected { .. } => Flow::Connect,
        Event::Disconnected { .. } => Flow::Disconnect,
        Event::AuthenticatorAdded
        | Event::AuthenticatorRemoved
        | Event::PasskeyAdded { .. }
        | Event::PasskeyRemoved { .. }
        | Event::RecoveryCodesReplaced => Flow::ChangeFactors,
        Event::RolesChanged { .. } => Flow::ChangeRoles,
        Event::TermsAccepted { .. } => Flow::AcceptTerms,
        Event::AccessGranted { .. } => Flow::AllowApp,
        Event::AccessRemoved { .. } => Flow::RevokeToken,
        Event::Deleted => Flow::Delete,
        Event::LockedByLink { .. } => Flow::Lock,
        Event::Operated { action: GIVE_BACK, .. } => Flow::Unlock,
        Event::Operated { action, .. } => Action::named(action)?.flow()?,
        // The time that a hook took over a wrong password would show that the account exists.
        Event::WrongPassword => return None,
        Event::WrongCode
        | Event::Configured { .. }
        | Event::RecoveryCodeUsed
        | Event::EmailChangeCancelled
        | Event::PauseLifted => return None,
    })
}

fn webhook_event_of(flow: Flow) -> Option<WebhookEvent> {
    use Flow::*;
    match flow {
        Confirm => Some(WebhookEvent::Confirmed),
        Lock => Some(WebhookEvent::Locked),
        Delete => Some(WebhookEvent::Deleted),
        ChangeEmail | UndoEmailChange | ChangeUsername | ChangePassword | ResetPassword
        | ChangeFactors | ChangeProfile | ChangeAdminFlag | ChangeRoles | AcceptTerms | Unlock => {
            Some(WebhookEvent::Changed)
        }
        _ => None,
    }
}
