//! An operator creates an account, or changes what it says.

use std::collections::BTreeSet;

use serde_json::{Map, Value};

use super::manage_accounts::{hold, is_free};
use crate::crypto::hex_digest;
use crate::email_address::EmailAddress;
use crate::error::refusal::Refusal;
use crate::error::{Outcome, all, both};
use crate::rules::Core;
use crate::rules::accounts::admins::Operator;
use crate::rules::accounts::profile::ProfileChange;
use crate::rules::accounts::{credentials, new_accounts, username};
use crate::rules::admin_actions::Action;
use crate::rules::caller::Caller;
use crate::rules::passwords::new_password;
use crate::rules::revocation::{Cause, Details, revoke};
use crate::store::Connection;
use crate::store::accounts::{self, Account, HeldAccount};
use crate::store::events::Event;

/// What is left out stays as it is. Not `Debug`, because it may hold a password.
#[derive(Clone, Default)]
pub struct Changes {
    pub email: Option<String>,
    pub username: Option<String>,
    pub password: Option<String>,
    pub admin: Option<bool>,
    pub profile: Map<String, Value>,
    pub roles: Option<Vec<String>>,
    pub add_roles: Vec<String>,
    pub remove_roles: Vec<String>,
}

#[derive(Clone)]
struct Checked<'a> {
    email: Option<EmailAddress>,
    username: Option<&'a str>,
    hash: Option<String>,
    profile: ProfileChange,
}

impl Changes {
    async fn check(&self, core: &Core, present: Option<&Account>) -> Outcome<Checked<'_>> {
        let (own_email, own_name) =
            present.map_or(("", None), |own| (&*own.email, own.username.as_deref()));
        // An imported address or name may break today's rules, and can stay.
        let email = self.email.as_deref().filter(|&email| present.is_none() || email != own_email);
        let email = email.map(EmailAddress::parse).transpose();
        let name = self.username.as_deref().filter(|&name| Some(name) != own_name);
        let profile = present.map_or(&Value::Null, |own| &own.profile);
        let profile = ProfileChange::of_operator(core, profile, &self.profile);
        let known = |role: &String| {
            core.settings
                .roles
                .defines(role)
                .then_some(())
                .ok_or_else(|| Refusal::UnknownRole(role.clone()))
        };
        let is_held =
            |role: &&String| present.is_some_and(|own| own.attributes.roles.contains(role));
        let taken = self.remove_roles.iter().filter(|role| !is_held(role));
        let roles = all(self.roles.iter().flatten().chain(&self.add_roles).chain(taken).map(known));
        let ((email, username), (profile, _)) =
            both(both(email, name.map(username::read).transpose()), both(profile, roles))?;

        let address = email.as_ref().map_or(own_email, EmailAddress::as_str);
        let hash = match &self.password {
            Some(password) => Some(
                new_password::choose_for(core, address, username.or(own_name), password).await?,
            ),
            None => None,
        };
        Ok(Checked { email, username, hash, profile })
    }

    fn roles_after(&self, present: &[String]) -> Vec<String> {
        let kept = self.roles.as_deref().unwrap_or(present).iter().chain(&self.add_roles);
        BTreeSet::from_iter(kept.filter(|role| !self.remove_roles.contains(role)).cloned())
            .into_iter()
            .collect()
    }
}

/// The operator vouches for the address, so the account is confirmed and no mail is sent. A repeat
/// with the same `idempotency_key` is given the account that the first call made.
pub async fn create(
    core: &Core,
    operator: &Operator,
    new: &Changes,
    idempotency_key: Option<&str>,
) -> Outcome<Account> {
    let Checked { email, username, hash, profile } = new.check(core, None).await?;
    let email = email.ok_or(Refusal::EmailMissing)?;
    let signup_id = idempotency_key.map(|key| format!("created {}", hex_digest(key)));
    let id = new_accounts::id_for_the_hooks(core).await?;
    core.transact(async |conn| {
        accounts::hold_ids(conn, &core.realm.name).await?;
        operator.begin(core, conn).await?;
        let mut account =
            new_accounts::hold_or_create(core, conn, email.as_str(), id, None).await?;
        if signup_id.is_some() && account.signup_id == signup_id {
            return Ok(Account::clone(&account));
        }
        if !is_free(&account) {
            return Err(Refusal::HasAccount.into());
        }
        (account.username, account.admin) = (username.map(Into::into), new.admin == Some(true));
        (account.attributes.roles, account.signup_id) = (new.roles_after(&[]), signup_id);
        let caller = operator.caller();
        credentials::confirm_with_profile(core, conn, caller, &mut account, profile.into_value())
            .await?;
        if let Some(hash) = hash {
            credentials::set_password(core, conn, caller, &mut account, hash).await?;
        }
        let action = if account.admin { "create-admin" } else { "create" };
        caller
            .record(core, conn, &account, Event::Operated { action, id: account.public_id })
            .await?;
        if !account.attributes.roles.is_empty() {
            caller
                .log(
                    core,
                    conn,
                    Some(account.id),
                    Event::RolesChanged { roles: &account.attributes.roles },
                )
                .await?;
        }
        Ok(Account::clone(&account))
    })
    .await
}

/// All or nothing. Returns the account as it is afterwards.
pub async fn update(
    core: &Core,
    operator: &Operator,
    account_id: i64,
    changes: &Changes,
) -> Outcome<Account> {
    let present = accounts::find(&mut *core.db.connection().await?, account_id).await?;
    let checked = changes.check(core, Some(&present.ok_or(Refusal::NoSuchAccount)?)).await?;
    core.transact(async |conn| {
        let (roster, caller) = (operator.begin(core, conn).await?, operator.caller());
        let mut account = hold(core, conn, account_id).await?;
        // Whoever signed this address up may not be the one whom the operator has in mind.
        if !account.is_confirmed() {
            return Err(Refusal::Unconfirmed.into());
        }
        let (before, id) = (Account::clone(&account), account.public_id);
        change_credentials(core, conn, caller, &mut account, &checked).await?;
        checked.profile.store(core, conn, caller, &mut account).await?;

        let roles = changes.roles_after(&account.attributes.roles);
        if roles != account.attributes.roles {
            account.attributes.roles.clone_from(&roles);
            account.save(conn).await?;
            caller.record(core, conn, &account, Event::RolesChanged { roles: &roles }).await?;
        }
        if let Some(admin) = changes.admin.filter(|&admin| admin != account.admin) {
            roster.can_spare(&account)?;
            account.admin = admin;
            match admin {
                true => account.save(conn).await?,
                false => revoke(core, conn, caller, &mut account, Cause::LostRole).await?,
            }
            let action = if admin { Action::Promote } else { Action::Demote }.name();
            caller.record(core, conn, &account, Event::Operated { action, id }).await?;
        }
        if checked.hash.is_some()
            || account.for_host(&core.settings) != before.for_host(&core.settings)
        {
            caller.record(core, conn, &account, Event::Operated { action: "edit", id }).await?;
        }
        Ok(Account::clone(&account))
    })
    .await
}

async fn change_credentials(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
    checked: &Checked<'_>,
) -> Outcome<()> {
    if let Some(to) =
        checked.email.as_ref().map(EmailAddress::as_str).filter(|&to| to != account.email)
    {
        let from =
            credentials::replace_address_as_operator(core, conn, caller, account, to).await?;
        caller.record(core, conn, account, Event::EmailChanged { from: &from, to }).await?;
    }
    if let Some(to) = checked.username {
        username::change(core, conn, caller, account, to).await?;
    }
    if let Some(hash) = checked.hash.clone() {
        let (cause, details) = (Cause::OperatorPassword, &Details::default());
        credentials::replace_password(core, conn, caller, account, hash, cause, details).await?;
        caller.record(core, conn, account, Event::PasswordChanged).await?;
    }
    Ok(())
}
