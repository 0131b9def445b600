//! The operator flows, for a host app.

use std::sync::Arc;

use super::{AdminError, Changes, EventInfo, Page, SessionInfo, SignInLink};
use crate::error::{Error, Outcome};
use crate::flows::admin::directory::{self, Window};
use crate::flows::admin::{edit_accounts, give_back, manage_accounts};
use crate::rules::Core;
use crate::rules::accounts::admins::Operator;
use crate::rules::admin_actions::Action;
use crate::rules::return_to::ReturnTo;
use crate::store::accounts;
use crate::store::admin::search::Search;
use crate::{Account, AccountId, Doorstep};

/// Does what an admin can, under the same rules and with the same record. It asks nobody for
/// permission: guard the routes that use it.
#[derive(Clone)]
pub struct Manager {
    pub(super) core: Arc<Core>,
    pub(super) operator: Arc<Operator>,
}

impl Doorstep {
    /// A manager whose changes go on record under this name.
    pub fn manager(&self, name: &str) -> Manager {
        let operator = Operator::in_host_app(&name.replace(char::is_control, " ")).into();
        Manager { core: self.core.clone(), operator }
    }
}

impl Manager {
    /// Makes a confirmed account, and sends no mail. The default realm is `user`.
    pub async fn create(
        &self,
        realm: &str,
        email: &str,
        details: Changes,
    ) -> Result<Account, AdminError> {
        let (core, Changes(new)) = (&self.core.in_realm(realm)?, details.email(email));
        self.shown(edit_accounts::create(core, &self.operator, &new, None).await)
    }

    /// Makes all of the changes, or none.
    pub async fn update(&self, id: &AccountId, changes: Changes) -> Result<Account, AdminError> {
        let (core, account) = self.locate(id).await?;
        self.shown(edit_accounts::update(&core, &self.operator, account.id, &changes.0).await)
    }

    /// Keeps the account from being used in any way.
    pub async fn lock(&self, id: &AccountId) -> Result<Account, AdminError> {
        self.apply(id, Action::Lock).await
    }

    /// Lifts a lock, and any pause after wrong passwords.
    pub async fn unlock(&self, id: &AccountId) -> Result<Account, AdminError> {
        self.apply(id, Action::Unlock).await
    }

    /// Ends all of the account's sessions and clients.
    pub async fn sign_out(&self, id: &AccountId) -> Result<Account, AdminError> {
        self.apply(id, Action::SignOut).await
    }

    /// Mails a link to reset the password.
    pub async fn send_reset(&self, id: &AccountId) -> Result<Account, AdminError> {
        self.apply(id, Action::SendReset).await
    }

    /// Removes the authenticator app, passkeys and recovery codes.
    pub async fn remove_factors(&self, id: &AccountId) -> Result<Account, AdminError> {
        self.apply(id, Action::RemoveFactors).await
    }

    /// Gives an account that was taken over back to the owner of `email`, who is mailed a way in. It
    /// is unlocked, and loses its password, factors, sessions and tokens. `email` can be `None` where
    /// only one address comes into question.
    pub async fn give_back(
        &self,
        id: &AccountId,
        email: Option<&str>,
    ) -> Result<Account, AdminError> {
        let (core, account) = self.locate(id).await?;
        self.shown(give_back::give_back(&core, &self.operator, account.id, email).await)
    }

    /// Deletes the account, and returns it as it was.
    pub async fn delete(&self, id: &AccountId) -> Result<Account, AdminError> {
        self.apply(id, Action::Delete).await
    }

    /// Mails an invitation.
    pub async fn invite(&self, realm: &str, email: &str) -> Result<(), AdminError> {
        self.told(manage_accounts::invite(&self.core.in_realm(realm)?, &self.operator, email).await)
    }

    /// Makes a magic link without mailing it. It leads on to `return_to`: a path, or a URL that
    /// `allowed_redirects` covers.
    pub async fn sign_in_link(
        &self,
        id: &AccountId,
        return_to: &str,
    ) -> Result<SignInLink, AdminError> {
        let (core, account) = self.locate(id).await?;
        let target = ReturnTo::parse(&core, return_to)
            .ok_or_else(|| Error::new("`return_to` is no path or allowed URL"))?;
        self.told(
            manage_accounts::sign_in_link(&core, &self.operator, account.id, Some(target)).await,
        )
    }

    /// The accounts that match an id, `@domain`, or the start of an address or username. An empty
    /// `text` matches all, unconfirmed ones too.
    pub async fn search(
        &self,
        realm: &str,
        text: &str,
        after: Option<&str>,
    ) -> Result<Page<Account>, AdminError> {
        self.list(realm, Search { text, ..Search::default() }, window(after)?).await
    }

    /// The accounts that have this role.
    pub async fn with_role(
        &self,
        realm: &str,
        role: &str,
        after: Option<&str>,
    ) -> Result<Page<Account>, AdminError> {
        self.list(realm, Search { role: Some(role), ..Search::default() }, window(after)?).await
    }

    /// Those of these accounts that exist, in one query for each realm.
    pub async fn find_many(&self, ids: &[AccountId]) -> Result<Vec<Account>, AdminError> {
        let mut found = Vec::new();
        for realm in std::collections::BTreeSet::from_iter(ids.iter().map(|id| &id.realm)) {
            let numbers =
                Vec::from_iter(ids.iter().filter(|id| id.realm == *realm).map(|id| id.number));
            let wanted = Search { ids: Some(&numbers), ..Search::default() };
            found.extend(
                self.list(realm, wanted, Window { before: None, limit: numbers.len() }).await?.data,
            );
        }
        Ok(found)
    }

    /// Where the account is signed in.
    pub async fn sessions(
        &self,
        id: &AccountId,
        after: Option<&str>,
    ) -> Result<Page<SessionInfo>, AdminError> {
        let (core, account) = self.locate(id).await?;
        Ok(directory::sessions(&core, &account, window(after)?).await?)
    }

    /// What has happened to the account.
    pub async fn events(
        &self,
        id: &AccountId,
        after: Option<&str>,
    ) -> Result<Page<EventInfo>, AdminError> {
        let (core, account) = self.locate(id).await?;
        Ok(directory::events(&core, Some(&account), window(after)?).await?)
    }

    async fn list(
        &self,
        realm: &str,
        wanted: Search<'_>,
        window: Window,
    ) -> Result<Page<Account>, AdminError> {
        let page =
            self.told(directory::accounts(&self.core.in_realm(realm)?, wanted, window).await)?;
        Ok(page.map(|account| account.for_host(&self.core.settings)))
    }

    async fn apply(&self, id: &AccountId, action: Action) -> Result<Account, AdminError> {
        let (core, account) = self.locate(id).await?;
        self.shown(manage_accounts::apply(&core, &self.operator, account.id, action).await)
    }

    pub(super) async fn locate(
        &self,
        id: &AccountId,
    ) -> Result<(Core, accounts::Account), AdminError> {
        let core = self.core.in_realm(&id.realm)?;
        let account = self.told(directory::find(&core, id.number).await)?;
        Ok((core, account))
    }

    fn shown(&self, outcome: Outcome<accounts::Account>) -> Result<Account, AdminError> {
        Ok(self.told(outcome)?.for_host(&self.core.settings))
    }

    pub(super) fn told<T>(&self, outcome: Outcome<T>) -> Result<T, AdminError> {
        outcome.map_err(|failure| AdminError::new(&self.core, failure))
    }
}

pub(super) fn window(after: Option<&str>) -> Result<Window, Error> {
    let before = after
        .map(str::parse)
        .transpose()
        .map_err(|_| Error::new("`after` is not the `next` of a page"))?;
    Ok(Window { before, limit: Window::USUAL })
}
