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
use crate::error::{Error, Outcome};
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
    /// An operator locks the account.
    Lock,
    /// An operator unlocks the account.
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

tokio::task_local! {
    /// The steps of the flow that is running, which the hooks hear of once it has succeeded.
    static TAKEN: RefCell<Vec<Step>>;
    static FORM: FormFields;
}

/// Runs a flow whose steps tell the hooks what the form said.
pub async fn with_form<T>(fields: FormFields, flow: impl Future<Output = T>) -> T {
    FORM.scope(fields, flow).await
}

pub fn form_fields() -> FormFields {
    FORM.try_with(Clone::clone).unwrap_or_default()
}

/// Runs a flow, and then the hooks for the steps that it took. Nothing is held by then.
pub async fn around<T>(core: &Core, flow: impl Future<Output = Outcome<T>>) -> Outcome<T> {
    let noting = async { (flow.await, TAKEN.with(RefCell::take)) };
    let (outcome, steps) = TAKEN.scope(RefCell::default(), noting).await;
    let result = outcome?;
    for step in steps {
        core.metrics.flows.get_or_create(&[("flow", format!("{:?}", step.flow))]).inc();
        for hook in &core.hooks.after {
            hook(core, step.clone()).await;
        }
    }
    Ok(result)
}

/// Asks the host. Call it inside [`around`], when all of our own checks have passed.
pub async fn take(core: &Core, step: Step) -> Outcome<()> {
    // A hook that says no, or hangs, must not keep an intruder in.
    let shuts_out =
        matches!(step.flow, Flow::SignOut | Flow::RevokeToken | Flow::Lock | Flow::UndoEmailChange);
    for hook in core.hooks.before.iter().filter(|_| !shuts_out) {
        let late = || Error::new(format!("a hook took over {LONGEST_HOOK:?} for {:?}", step.flow));
        let answer = timeout(LONGEST_HOOK, hook(core, step.clone()))
            .await
            .map_err(|_| late().temporary())?;
        answer.map_err(Refusal::ByHost)?;
    }
    ask_over_http(core, &step).await?;
    TAKEN.with(|taken| taken.borrow_mut().push(step));
    Ok(())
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
    TAKEN.with(|taken| taken.replace(steps))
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
