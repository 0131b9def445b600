//! Where a host app has its say: before a flow is stored, and after.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::net::IpAddr;

use futures_util::future::BoxFuture;
use serde_json::json;
use serde_json::{Map, Value};
use tokio::time::timeout;

use super::Core;
use super::webhooks;
use crate::config::{LONGEST_HOOK, OnFailure};
use crate::error::refusal::Refusal;
use crate::error::{Error, Failure, Outcome};
use crate::mail::MailEditor;
use crate::outbound::webhook::Verdict;
use crate::store::accounts::Account;

/// Something that a user or an operator does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flow {
    /// Asking for an account. It has no account yet, whether or not the address has one.
    SignUp,
    /// Asking for any other link by typing an address. It has no account either.
    RequestLink,
    /// An account comes into use, by whatever way.
    Confirm,
    /// Signing in, by whatever way.
    SignIn,
    /// Signing out, or ending other sessions.
    SignOut,
    /// Asking to move to the step's `email`.
    RequestEmailChange,
    /// Moving to the new address.
    ChangeEmail,
    /// Moving back to a former address.
    UndoEmailChange,
    /// Choosing a username, the first one too.
    ChangeUsername,
    /// Choosing a password, the first one too.
    ChangePassword,
    /// Replacing a forgotten password.
    ResetPassword,
    /// Changing the picture, the language or the profile fields.
    ChangeProfile,
    /// Adding or removing a second factor, or replacing the recovery codes.
    ChangeFactors,
    /// Making a personal API token.
    CreateToken,
    /// Allowing an OpenID app something that it did not have.
    AllowApp,
    /// Ending a personal API token, or removing an OpenID app.
    RevokeToken,
    /// Adding a provider to sign in with.
    Connect,
    /// Removing a provider.
    Disconnect,
    /// An operator gives or takes the admin flag.
    ChangeAdminFlag,
    /// An operator gives or takes roles.
    ChangeRoles,
    /// Accepting the site's terms.
    AcceptTerms,
    /// An operator locks the account, or its owner does from a mailed link.
    Lock,
    /// An operator unlocks the account, or gives it back to its owner.
    Unlock,
    /// Deleting the account.
    Delete,
}

#[derive(Clone)]
pub struct Step {
    pub flow: Flow,
    pub realm: String,
    pub email: String,
    pub account: Option<Account>,
    pub ip: IpAddr,
    pub language: String,
    pub fields: FormFields,
}

pub type FormFields = BTreeMap<String, Vec<String>>;

pub type Hook<In, Out> = Box<dyn Fn(&Core, In) -> BoxFuture<'static, Out> + Send + Sync>;

#[derive(Default)]
pub struct Hooks {
    pub before: Vec<Hook<Step, Result<(), String>>>,
    pub after: Vec<Hook<Step, ()>>,
    pub account_fields: Vec<Hook<crate::Account, Map<String, Value>>>,
    pub mail: Vec<MailEditor>,
}

/// Each round asks about all steps that are new, so more are needed only if the data keeps changing.
const MOST_ROUNDS: usize = 4;

/// The steps of the flow that is running.
#[derive(Default)]
struct Steps {
    /// The hooks hear of these once the flow has succeeded.
    taken: Vec<Step>,
    /// The hooks have agreed to these in an earlier round.
    allowed: Vec<Step>,
    unasked: Vec<Step>,
}

impl Step {
    fn is_same_as(&self, other: &Self) -> bool {
        let id = |step: &Self| step.account.as_ref().map(|account| account.public_id);
        (self.flow, &self.email, id(self)) == (other.flow, &other.email, id(other))
    }
}

tokio::task_local! {
    static STEPS: RefCell<Steps>;
    static FORM: FormFields;
}

/// Runs a flow whose steps tell the hooks what the form said.
pub async fn with_form<T>(fields: FormFields, flow: impl Future<Output = T>) -> T {
    FORM.scope(fields, flow).await
}

pub fn form_fields() -> FormFields {
    FORM.try_with(Clone::clone).unwrap_or_default()
}

/// Whether a flow may have to run more than once.
pub fn are_asked(core: &Core) -> bool {
    !core.hooks.before.is_empty() || core.settings.hook.is_some()
}

/// Runs a flow's transaction, with the hooks before and after it.
///
/// No connection or row is held while a hook thinks. So a transaction that meets a step which needs
/// an answer is only a rehearsal: it is rolled back, the hooks are asked, and it runs again.
pub async fn around<T, F: Future<Output = Outcome<T>>>(
    core: &Core,
    mut transaction: impl FnMut() -> F,
) -> Outcome<T> {
    let mut allowed = Vec::new();
    for _ in 0..MOST_ROUNDS {
        let steps = RefCell::new(Steps { allowed: allowed.clone(), ..Steps::default() });
        let round = transaction();
        let (outcome, steps) =
            STEPS.scope(steps, async { (round.await, STEPS.with(RefCell::take)) }).await;
        match outcome {
            Err(Failure::Refused(why)) if why == [Refusal::Rehearsed] => {}
            Err(failure) => return Err(failure),
            Ok(result) => {
                for step in steps.taken {
                    tell(core, step).await;
                }
                return Ok(result);
            }
        }
        for step in steps.unasked {
            ask(core, &step).await?;
            allowed.push(step);
        }
    }
    Err(Refusal::Busy.into())
}

/// Notes a step. Call it inside [`around`].
pub fn take(core: &Core, step: Step) {
    STEPS.with(|steps| {
        let steps = &mut *steps.borrow_mut();
        match steps.allowed.iter().position(|allowed| allowed.is_same_as(&step)) {
            Some(place) => drop(steps.allowed.remove(place)),
            None if has_a_say(core, step.flow) => steps.unasked.push(step.clone()),
            None => {}
        }
        steps.taken.push(step);
    });
}

/// The last check before a commit.
pub fn require_answers() -> Result<(), Refusal> {
    STEPS.with(|steps| steps.borrow().unasked.is_empty()).then_some(()).ok_or(Refusal::Rehearsed)
}

fn has_a_say(core: &Core, flow: Flow) -> bool {
    match flow {
        // A hook that says no, or hangs, must not keep an intruder in.
        Flow::SignOut | Flow::RevokeToken | Flow::Lock | Flow::UndoEmailChange => false,
        Flow::SignUp | Flow::SignIn => are_asked(core),
        _ => !core.hooks.before.is_empty(),
    }
}

/// Hold no connection meanwhile.
pub async fn ask(core: &Core, step: &Step) -> Outcome<()> {
    for hook in &core.hooks.before {
        let late = || Error::new(format!("a hook took over {LONGEST_HOOK:?} for {:?}", step.flow));
        let answer = timeout(LONGEST_HOOK, hook(core, step.clone()))
            .await
            .map_err(|_| late().temporary())?;
        answer.map_err(Refusal::ByHost)?;
    }
    ask_over_http(core, step).await
}

/// For a step that has been stored.
pub async fn tell(core: &Core, step: Step) {
    core.metrics.flows.get_or_create(&[("flow", format!("{:?}", step.flow))]).inc();
    for hook in &core.hooks.after {
        hook(core, step.clone()).await;
    }
}

/// A sign-up is asked about whether or not its address has an account, and a sign-in only once the
/// user has proved who they are. So the answer tells a stranger nothing about who has one.
async fn ask_over_http(core: &Core, step: &Step) -> Outcome<()> {
    let (kind, hook) = match (step.flow, &core.settings.hook) {
        (Flow::SignUp, Some(hook)) => ("sign_up", hook),
        (Flow::SignIn, Some(hook)) => ("sign_in", hook),
        _ => return Ok(()),
    };
    let data = json!({
        "realm": step.realm, "email": step.email, "ip": step.ip, "language": step.language,
        "account": step.account.as_ref().map(|account| webhooks::describe(core, account)),
    });
    let body = json!({ "type": kind, "timestamp": core.now(), "data": data }).to_string();
    match core.poster()?.ask(hook, core.now(), &body).await {
        Ok(Verdict::Allowed) => Ok(()),
        Ok(Verdict::Refused(message)) => Err(Refusal::ByHost(
            message.unwrap_or_else(|| core.words.refusal(&Refusal::NotAllowed)),
        )
        .into()),
        Err(fault) if hook.on_failure == OnFailure::Allow => {
            tracing::warn!("{fault}; going on, as `hook.on_failure` says");
            Ok(())
        }
        Err(fault) => Err(fault.temporary().into()),
    }
}

pub fn replace_taken(steps: Vec<Step>) -> Vec<Step> {
    STEPS.with(|own| std::mem::replace(&mut own.borrow_mut().taken, steps))
}

/// Adds the host's fields to the JSON of an account. Ours keep their meaning.
pub async fn add_fields(core: &Core, account: impl Fn() -> crate::Account, json: &mut Value) {
    let Some(json) = json.as_object_mut() else {
        return;
    };
    for hook in &core.hooks.account_fields {
        for (name, value) in hook(core, account()).await {
            json.entry(name).or_insert(value);
        }
    }
}
