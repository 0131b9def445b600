//! Who may act as an operator, and the rule that a realm keeps its last admin.

use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::rules::Core;
use crate::rules::caller::{Caller, SignedIn};
use crate::rules::passwords::reauthentication;
use crate::store::Connection;
use crate::store::accounts::{self, Account};
use crate::store::admin::service_keys::{self, ServiceKey};
use crate::store::admin::{Issuer, search};
use crate::store::events::Event;
use crate::store::sign_in::sessions;

/// For looking. Changing takes an [`Operator`].
pub fn require_admin<'a>(core: &Core, caller: &'a Caller) -> Result<&'a SignedIn, Refusal> {
    Some(caller.require_signed_in(core)?)
        .filter(|signed_in| signed_in.account.admin)
        .ok_or(Refusal::NotAdmin)
}

/// Someone who may change other people's accounts.
pub struct Operator {
    caller: Caller,
    /// The id of its service key.
    key: Option<String>,
}

impl Operator {
    fn named(name: String, caller: Caller) -> Self {
        Self { caller: Caller { operator: Some(name), ..caller }, key: None }
    }

    pub fn admin(core: &Core, caller: &Caller) -> Result<Self, Refusal> {
        let signed_in = require_admin(core, caller)?;
        reauthentication::require_recent(core, signed_in)?;
        Ok(Self::named(signed_in.account.email.clone(), caller.clone()))
    }

    /// Whoever can run the command has the database anyway.
    pub fn at_terminal(system_user: &str) -> Self {
        Self::named(format!("{system_user} (terminal)"), Caller::local())
    }

    pub fn in_host_app(name: &str) -> Self {
        Self::named(format!("{name} (host app)"), Caller::local())
    }

    pub fn with_key(key: &ServiceKey, caller: Caller) -> Result<Self, Refusal> {
        let named = Self::named(format!("{} (service key {})", key.name, key.id), caller);
        if key.read_only {
            Err(Refusal::NotAllowed)
        } else {
            Ok(Self { key: Some(key.id.clone()), ..named })
        }
    }

    pub fn caller(&self) -> &Caller {
        &self.caller
    }

    pub fn issuer(&self) -> Issuer {
        let admin_id = self.caller.signed_in.as_ref().map(|admin| admin.account.id);
        Issuer { admin_id, key_id: self.key.clone() }
    }

    /// Begins a change. It is refused if the operator has lost that standing since the request began.
    pub async fn begin(&self, core: &Core, conn: &mut Connection) -> Outcome<Roster> {
        let roster = Roster::hold(core, conn).await?;
        let still_may = match (&self.caller.signed_in, &self.key) {
            (Some(SignedIn { account, session }), _) => {
                accounts::find(conn, account.id).await?.is_some_and(|account| account.admin)
                    && sessions::exists(conn, session.id).await?
            }
            (None, Some(key)) => service_keys::exists(conn, key).await?,
            (None, None) => true,
        };
        if still_may { Ok(roster) } else { Err(Refusal::NotAdmin.into()) }
    }

    /// Logs a change to the site itself, which belongs to no account.
    pub async fn log_configured(
        &self,
        core: &Core,
        conn: &mut Connection,
        action: &'static str,
        name: &str,
    ) -> Outcome<()> {
        self.caller().log(core, conn, None, Event::Configured { action, name }).await
    }
}

/// Some of the realm's admins, who stay that until the commit. Take it before any account's row.
pub struct Roster(Vec<i64>);

impl Roster {
    pub async fn hold(core: &Core, conn: &mut Connection) -> Result<Self, Error> {
        crate::store::hold_name(conn, &format!("admins of {}", core.realm.name)).await?;
        Ok(Self(search::some_admins(conn, &core.realm.name).await?))
    }

    pub fn can_spare(&self, account: &Account) -> Result<(), Refusal> {
        if self.0 == [account.id] { Err(Refusal::LastAdmin) } else { Ok(()) }
    }
}
