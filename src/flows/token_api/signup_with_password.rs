//! Signing up through the token API, where a password comes with the address.
//!
//! Anyone can type anyone's address. So the password waits beside the unconfirmed account, and
//! counts only if this was the address's sole sign-up and its own kind of link confirms it.

use serde_json::{Map, Value};

use crate::email_address::EmailAddress;
use crate::error::refusal::Refusal;
use crate::error::{Outcome, both};
use crate::flows::sign_in::password_reset;
use crate::rules::Core;
use crate::rules::accounts::profile::ProfileChange;
use crate::rules::accounts::{credentials, new_accounts};
use crate::rules::caller::Caller;
use crate::rules::hooks::{self, Flow};
use crate::rules::mail::links::{Destination, LiveLink, Purpose};
use crate::rules::mail::outbox::{self, Registration, Request};
use crate::rules::passwords::new_password;
use crate::rules::sign_in::access::{self, Grant};
use crate::rules::sign_in::method::Method;
use crate::store::accounts::{self, Account};
use crate::store::settings::unverified_addresses;

/// The same for a new address as for one that has an account.
pub struct Registered {
    pub public_id: i64,
    pub email: EmailAddress,
    pub profile: Value,
}

async fn prepare(
    core: &Core,
    caller: &Caller,
    email: &str,
    password: &str,
    sent: &Map<String, Value>,
) -> Outcome<(EmailAddress, Registration)> {
    core.limits.admit(caller)?;
    if EmailAddress::parse(email).is_ok() {
        new_accounts::check_form(core, email)?;
    }
    let hash = new_password::choose_for(core, email, None, password).await;
    let ((address, profile), password_hash) =
        both(both(EmailAddress::parse(email), ProfileChange::read(core, sent)), hash)?;
    let public_id =
        accounts::next_public_id(&mut *core.db.connection().await?, &core.realm.name).await?;
    Ok((address, Registration { public_id, password_hash, profile: profile.into_value() }))
}

pub async fn request(
    core: &Core,
    caller: &Caller,
    [email, password]: [&str; 2],
    sent: &Map<String, Value>,
    destination: Destination,
) -> Outcome<Registered> {
    let (email, registration) = prepare(core, caller, email, password, sent).await?;
    let (public_id, profile) = (registration.public_id, registration.profile.clone());
    outbox::ask_admitted(core, caller, Request::SignUp, &email, destination, Some(registration))
        .await?;
    Ok(Registered { public_id, email, profile })
}

/// For a realm without confirmation. It cannot hide that an address is taken. Without a grant, the
/// account has to set a factor up first.
pub async fn register_at_once(
    core: &Core,
    caller: &Caller,
    [email, password]: [&str; 2],
    sent: &Map<String, Value>,
) -> Outcome<(Account, Option<Grant>)> {
    let (email, registration) = prepare(core, caller, email, password, sent).await?;
    core.transact(async |conn| {
        let Registration { public_id, password_hash, profile } = registration;
        let mut account = new_accounts::hold_or_create(
            core,
            conn,
            email.as_str(),
            Some(public_id),
            Some(&profile),
        )
        .await?;
        new_accounts::admit(core, email.as_str())?;
        if !account.is_pending_sign_up() || account.invited {
            return Err(Refusal::EmailTaken.into());
        }
        hooks::take(core, caller.step(core, Flow::SignUp, &account.email));
        unverified_addresses::insert(conn, account.id).await?;
        credentials::confirm_with_profile(core, conn, caller, &mut account, profile).await?;
        credentials::set_password(core, conn, caller, &mut account, password_hash).await?;
        let method = Method::Password { remember: false };
        let grant = access::grant(core, conn, caller, &mut account, method).await?.or_withhold()?;
        Ok((Account::clone(&account), grant.ok()))
    })
    .await
}

/// Returns the means to choose a password, if the account is left without one.
pub async fn confirm(
    core: &Core,
    caller: &Caller,
    link: &LiveLink,
) -> Outcome<Option<password_reset::ResetCredential>> {
    core.transact(async |conn| {
        let mut account = link.spend(conn, &[Purpose::ClientConfirm]).await?;
        let (hash, profile) = (account.signup_password_hash.clone(), account.profile.clone());
        let is_contested = outbox::another_sign_up_waits(conn, &account).await?;
        let Some(hash) = hash.filter(|_| !is_contested) else {
            credentials::confirm_address(core, conn, caller, &mut account).await?;
            let means =
                password_reset::credential_for_client(core, conn, caller, &mut account).await?;
            return Ok(Some(means.unwrap_or(password_reset::ResetCredential::OnThePages)));
        };
        credentials::confirm_with_profile(core, conn, caller, &mut account, profile).await?;
        credentials::set_password(core, conn, caller, &mut account, hash).await?;
        Ok(None)
    })
    .await
}
