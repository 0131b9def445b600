//! E-mailed links. None is stored: a link is alive while the counter sealed in it is current.

use std::ops::Not;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::config::urls::paths;
use crate::crypto::sealed;
use crate::email_address::EmailAddress;
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::rules::caller::Caller;
use crate::rules::return_to::ReturnTo;
use crate::rules::{Core, long_values};
use crate::store::Connection;
use crate::store::accounts::{self, Account, HeldAccount};
use crate::store::admin::{Issuer, service_keys};
use crate::store::settings::unverified_addresses;
use crate::store::sign_in::mail_codes::MailCode;
use crate::system::clock::Time;

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Purpose {
    Confirm,
    SignIn,
    Reset,
    EmailChange,
    /// Confirms the address of someone whom a provider has vouched for without one.
    Connect,
    Invite,
    ClientConfirm,
    ClientReset,
    Unlock,
    /// Traded for one that Devise mailed. It brings the password of that sign-up along.
    DeviseConfirm,
    DeviseUnlock,
}

impl Purpose {
    /// Sealed into links and stored in events, so it never changes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Confirm => "confirm link",
            Self::SignIn => "sign-in link",
            Self::Reset => "reset link",
            Self::EmailChange => "address change link",
            Self::Connect => "connect link",
            Self::Invite => "invitation link",
            Self::ClientConfirm => "client confirm link",
            Self::ClientReset => "client reset link",
            Self::Unlock => "unlock link",
            Self::DeviseConfirm => "devise confirm link",
            Self::DeviseUnlock => "devise unlock link",
        }
    }

    /// Below the mount of the token API for its own links, and below the pages for the others.
    pub fn path(self) -> &'static str {
        match self {
            Self::Confirm => paths::CONFIRM,
            Self::SignIn => paths::SIGNIN_CONTINUE,
            Self::Reset => paths::PASSWORD_RESET,
            Self::EmailChange => paths::EMAIL_CONFIRM,
            Self::Invite => paths::INVITATION,
            Self::Connect => paths::CONNECT_CONFIRM,
            Self::ClientConfirm => "/confirmation",
            Self::ClientReset => "/password/edit",
            Self::Unlock => "/unlock",
            Self::DeviseConfirm => paths::DEVISE_CONFIRM,
            Self::DeviseUnlock => paths::DEVISE_UNLOCK,
        }
    }

    pub fn lifetime(self, core: &Core) -> Duration {
        if self == Self::Invite { KEEP_UNCONFIRMED } else { core.settings.links.lifetime }
    }

    pub fn is_for_a_client(self) -> bool {
        matches!(self, Self::ClientConfirm | Self::ClientReset | Self::Unlock)
    }

    /// Whether using it does no more than confirm the address and sign in.
    pub fn only_signs_in(self) -> bool {
        matches!(self, Self::Confirm | Self::DeviseConfirm | Self::Invite | Self::SignIn)
    }

    /// Only a confirmed account can change its address, so those two can share a counter.
    fn counter_mut(self, account: &mut Account) -> &mut i64 {
        match self {
            Self::Confirm
            | Self::ClientConfirm
            | Self::DeviseConfirm
            | Self::Invite
            | Self::EmailChange => &mut account.confirm_counter,
            Self::SignIn | Self::Connect => &mut account.signin_counter,
            Self::Reset | Self::ClientReset => &mut account.reset_counter,
            Self::Unlock | Self::DeviseUnlock => &mut account.unlock_counter,
        }
    }

    pub fn counter(self, account: &Account) -> i64 {
        *self.counter_mut(&mut account.clone())
    }

    /// The address that such a link goes to, if there can be one now.
    pub fn address(self, account: &Account) -> Option<&str> {
        match self {
            Self::DeviseConfirm if account.is_confirmed() => None,
            // Confirming ends these. A later one is sent only to someone with no other way in.
            Self::Confirm | Self::ClientConfirm | Self::Invite
                if account.is_confirmed() && account.has_password() =>
            {
                None
            }
            Self::EmailChange => account.pending_email.as_deref(),
            _ => Some(&account.email),
        }
    }
}

/// Ends every link of this purpose, once the account is saved.
pub fn end(account: &mut Account, purpose: Purpose) {
    *purpose.counter_mut(account) += 1;
}

/// Where a link is to lead once it has been used.
#[derive(Default, Serialize, Deserialize)]
pub struct Destination {
    pub return_to: Option<String>,
    /// The digest of a secret of the browser that asked, where the mail's code is to work.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub browser: Option<String>,
    /// The name of its configuration, if a client of the token API asked for the link.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    config: Option<String>,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub remember: bool,
    #[serde(skip)]
    handed_out: Option<HandedOut>,
}

/// Marks a link that was given to an operator, and so proves nothing about the mailbox.
#[derive(Clone, Serialize, Deserialize)]
struct HandedOut {
    /// The service key that it ends with.
    key: Option<String>,
}

impl Destination {
    pub fn handed_to(self, operator: Issuer) -> Self {
        Self { handed_out: Some(HandedOut { key: operator.key_id }), ..self }
    }

    pub fn in_browser(return_to: Option<ReturnTo>) -> Self {
        Self { return_to: return_to.map(|to| to.as_str().into()), ..Self::default() }
    }

    pub fn remembering(self, remember: bool) -> Self {
        Self { remember, ..self }
    }

    pub fn with_code_for(self, browser: &str) -> Self {
        Self { browser: Some(browser.into()), ..self }
    }

    pub fn in_client(url: Option<ReturnTo>, config: &str) -> Self {
        Self { config: Some(config.into()), ..Self::in_browser(url) }
    }

    pub fn has_url(&self) -> bool {
        self.return_to.is_some()
    }

    pub fn is_a_client(&self) -> bool {
        self.config.is_some()
    }

    /// The pages, or which client. A link for one is no use to someone who asked through another.
    pub fn audience(&self, core: &Core) -> String {
        match (&self.config, &self.return_to) {
            (None, _) => "pages".into(),
            (Some(_), None) => "client".into(),
            (Some(_), Some(url)) => {
                format!("client {}", ReturnTo::app_of(core, url).map_or(0, |app| app + 1))
            }
        }
    }

    /// To be sealed into a link.
    pub async fn shortened(mut self, core: &Core, conn: &mut Connection) -> Result<Self, Error> {
        if let Some(target) = self.return_to {
            self.return_to = Some(long_values::shorten(core, conn, target).await?);
        }
        Ok(self)
    }
}

/// Account, counter, address, `return_to`, `config`, "Remember me" and who was handed it: an array,
/// to keep links short.
#[derive(Clone, Serialize, Deserialize)]
struct Claims(
    i64,
    i64,
    String,
    Option<String>,
    #[serde(default)] Option<String>,
    #[serde(default)] bool,
    #[serde(default, skip_serializing_if = "Option::is_none")] Option<HandedOut>,
);

/// Checked again, since the settings may have changed.
async fn read_target(
    core: &Core,
    purpose: Purpose,
    sealed: Option<String>,
) -> Result<Option<ReturnTo>, Error> {
    let Some(sealed) = sealed else {
        return Ok(None);
    };
    let check = if purpose.is_for_a_client() { ReturnTo::of_client } else { ReturnTo::parse };
    Ok(long_values::expand(core, sealed).await?.and_then(|target| check(core, &target)))
}

pub fn token(
    core: &Core,
    purpose: Purpose,
    account: &Account,
    address: &str,
    to: Destination,
) -> Result<String, Error> {
    token_until(core, purpose, account, address, to, core.after(purpose.lifetime(core)))
}

pub fn token_until(
    core: &Core,
    purpose: Purpose,
    account: &Account,
    address: &str,
    to: Destination,
    expires_at: Time,
) -> Result<String, Error> {
    let claims = Claims(
        account.id,
        purpose.counter(account),
        address.into(),
        to.return_to,
        to.config,
        to.remember,
        to.handed_out,
    );
    sealed::encrypt(&core.keys, purpose.name(), &claims, expires_at)
}

pub fn url(core: &Core, purpose: Purpose, token: &str) -> String {
    match purpose.is_for_a_client() {
        true => {
            format!("{}{}?token={token}", core.urls.origin(), core.urls.api_path(purpose.path()))
        }
        false => core.urls.link(purpose.path(), token),
    }
}

/// A link that was alive when it was looked at.
pub struct LiveLink {
    pub purpose: Purpose,
    pub account: Account,
    /// Where it was sent.
    pub address: String,
    pub return_to: Option<ReturnTo>,
    pub config: Option<String>,
    pub remember: bool,
    pub counter: i64,
    handed_out: Option<HandedOut>,
}

/// Where a link led, whether or not it still works. It proves nothing about its holder.
pub struct PastLink {
    pub account_id: i64,
    pub return_to: Option<ReturnTo>,
    pub config: Option<String>,
}

impl PastLink {
    pub async fn read(core: &Core, purpose: Purpose, token: &str) -> Result<Option<Self>, Error> {
        let Ok(Claims(account_id, _, _, target, config, ..)) =
            sealed::open(&core.keys, purpose.name(), token, Time::UNIX_EPOCH)
        else {
            return Ok(None);
        };
        Ok(Some(Self { account_id, return_to: read_target(core, purpose, target).await?, config }))
    }
}

/// What a link says, for a flow that goes on without its token.
#[derive(Clone, Serialize, Deserialize)]
pub struct KeptLink(Purpose, Claims);

impl KeptLink {
    pub fn of_code(purpose: Purpose, code: MailCode) -> Self {
        Self(
            purpose,
            Claims(
                code.account_id,
                code.counter,
                code.address,
                code.return_to,
                None,
                code.remember,
                None,
            ),
        )
    }

    pub fn purpose(&self) -> Purpose {
        self.0
    }

    pub fn address(&self) -> &str {
        let Self(_, Claims(_, _, address, ..)) = self;
        address
    }

    pub fn return_to(&self) -> Option<&str> {
        let Self(_, Claims(_, _, _, return_to, ..)) = self;
        return_to.as_deref()
    }

    pub fn was_mailed(&self) -> bool {
        let Self(_, Claims(.., handed_out)) = self;
        handed_out.is_none()
    }

    pub async fn revive(&self, core: &Core) -> Outcome<LiveLink> {
        let Self(
            purpose,
            Claims(account_id, counter, address, return_to, config, remember, handed_out),
        ) = self.clone();
        let account = accounts::find(&mut *core.db.connection().await?, account_id).await?;
        let account = account.filter(|account| core.owns(account)).ok_or(Refusal::DeadLink)?;
        let return_to = read_target(core, purpose, return_to).await?;
        let link = LiveLink {
            purpose,
            account,
            address,
            return_to,
            config,
            remember,
            counter,
            handed_out,
        };
        link.check_against(&mut *core.db.connection().await?, &link.account).await?;
        Ok(link)
    }
}

impl LiveLink {
    /// Changes nothing, however often it is called.
    pub async fn inspect(core: &Core, purpose: Purpose, token: &str) -> Outcome<Self> {
        let claims = sealed::open(&core.keys, purpose.name(), token, core.now());
        KeptLink(purpose, claims.map_err(|_| Refusal::DeadLink)?).revive(core).await
    }

    pub fn keep(&self) -> KeptLink {
        let return_to = self.return_to.as_ref().map(|to| to.as_str().into());
        KeptLink(
            self.purpose,
            Claims(
                self.account.id,
                self.counter,
                self.address.clone(),
                return_to,
                self.config.clone(),
                self.remember,
                self.handed_out.clone(),
            ),
        )
    }

    /// The operator who was given it, unless it was mailed.
    pub fn handed_to(&self) -> Option<String> {
        let HandedOut { key } = self.handed_out.as_ref()?;
        Some(key.as_ref().map_or_else(|| "operator".into(), |id| format!("service key {id}")))
    }

    /// A mail scanner that presses buttons does not type the address that the link went to.
    pub fn require_address(
        &self,
        core: &Core,
        caller: &Caller,
        typed: &str,
    ) -> Result<(), Refusal> {
        let typed = EmailAddress::parse(typed)?;
        core.limits.admit(caller)?;
        (typed.as_str() == self.address).then_some(()).ok_or(Refusal::EmailMismatch)
    }

    async fn check_against(&self, conn: &mut Connection, account: &Account) -> Outcome<()> {
        let is_alive = self.purpose.counter(account) == self.counter
            && self.purpose.address(account) == Some(&self.address)
            && match &self.handed_out {
                Some(HandedOut { key: Some(key) }) => service_keys::exists(conn, key).await?,
                _ => true,
            };
        Ok(is_alive.then_some(()).ok_or(Refusal::DeadLink)?)
    }

    /// Ends this link and all others of its purpose. Of two racing uses, the second waits for the
    /// row and then finds the counter moved on.
    pub async fn spend(&self, conn: &mut Connection, accepted: &[Purpose]) -> Outcome<HeldAccount> {
        let mut account = self.hold(conn, accepted).await?;
        end(&mut account, self.purpose);
        account.save(conn).await?;
        if self.handed_out.is_none() {
            unverified_addresses::delete(conn, account.id).await?;
        }
        Ok(account)
    }

    /// Its account, if the link could be spent now.
    pub async fn hold(&self, conn: &mut Connection, accepted: &[Purpose]) -> Outcome<HeldAccount> {
        if !accepted.contains(&self.purpose) {
            return Err(Refusal::DeadLink.into());
        }
        let account = accounts::hold(conn, self.account.id).await?.ok_or(Refusal::DeadLink)?;
        self.check_against(conn, &account).await?;
        if account.is_locked() && self.purpose != Purpose::DeviseUnlock {
            return Err(Refusal::Locked.into());
        }
        Ok(account)
    }
}

/// Also how long an invitation lasts.
pub const KEEP_UNCONFIRMED: Duration = Duration::from_secs(7 * 24 * 60 * 60);
