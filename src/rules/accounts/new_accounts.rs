//! Who may have a new account, and storing one.

use serde_json::{Value, json};

use super::{imported, reserved_addresses};
use crate::config::{Feature, SignUp, WebhookEvent};
use crate::email_address::EmailAddress;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::rules::mail::links::KEEP_UNCONFIRMED;
use crate::rules::mail::outbox::Registration;
use crate::rules::{Core, hooks, webhooks};
use crate::store::Connection;
use crate::store::accounts::{self, HeldAccount, NewAccount};

/// Whether this address may have a new account without an invitation.
pub fn admit(core: &Core, address: &str) -> Result<(), Refusal> {
    let is_at = |domain: &String| {
        let normal = EmailAddress::parse(&format!("a@{domain}"));
        normal.is_ok_and(|normal| address.ends_with(&normal.as_str()[1..]))
    };
    refuse_blocked(core, address)?;
    match core.realm.signup {
        _ if !core.realm.has(Feature::Registration) => Err(Refusal::NoAccount),
        SignUp::Open => Ok(()),
        SignUp::Domains if core.realm.domains.iter().any(is_at) => Ok(()),
        SignUp::Domains => Err(Refusal::SignUpDomain),
        SignUp::Invitation | SignUp::Closed => Err(Refusal::SignUpClosed),
    }
}

/// A blocked domain covers those below it. Accounts that are there already may stay.
pub fn refuse_blocked(core: &Core, address: &str) -> Result<(), Refusal> {
    let own = format!(".{}", address.rsplit('@').next().unwrap_or_default());
    let covers = |domain: &String| {
        idna::domain_to_ascii(domain).is_ok_and(|domain| own.ends_with(&format!(".{domain}")))
    };
    if core.settings.accounts.blocked_domains.iter().any(covers) {
        Err(Refusal::EmailBlocked)
    } else {
        Ok(())
    }
}

/// Refuses only what is refused to everyone: whether an address is invited stays private.
pub fn check_form(core: &Core, typed: &str) -> Result<(), Refusal> {
    match core.realm.signup {
        SignUp::Invitation => Ok(()),
        _ => admit(core, EmailAddress::parse(typed)?.as_str()),
    }
}

/// Called for the queued request, not during it, so that the request's time gives nothing away.
/// `signup_id` tells a second sign-up from a second attempt to send the first one's mail.
pub async fn store_account(
    core: &Core,
    conn: &mut Connection,
    email: &str,
    signup_id: &str,
    registration: Option<Registration>,
) -> Outcome<()> {
    imported::contest(core, conn, email).await?;
    if admit(core, email).is_err() {
        return Ok(());
    }
    let (id, profile) = registration.as_ref().map(|new| (new.public_id, &new.profile)).unzip();
    let mut account = hold_or_create(core, conn, email, id, profile).await?;
    if account.purge_at.is_none() || account.signup_id.as_deref() == Some(signup_id) {
        return Ok(());
    }
    // Of two sign-ups, one may be a stranger's, and nothing says which.
    (account.signup_password_hash, account.profile) = match registration {
        Some(sole) if account.signup_id.is_none() => (Some(sole.password_hash), sole.profile),
        _ => (None, json!({})),
    };
    account.signup_id = Some(signup_id.into());
    account.purge_at = Some(core.now() + KEEP_UNCONFIRMED);
    account.save(conn).await
}

/// Takes an id ahead of the transaction if that will be rehearsed, so that the hooks are told the
/// id that the account ends up with.
pub async fn id_for_the_hooks(core: &Core) -> Outcome<Option<i64>> {
    if !hooks::are_asked(core) {
        return Ok(None);
    }
    Ok(Some(accounts::next_public_id(&mut *core.db.connection().await?, &core.realm.name).await?))
}

/// The account that has this address, or else a new and unconfirmed one.
pub async fn hold_or_create(
    core: &Core,
    conn: &mut Connection,
    email: &str,
    public_id: Option<i64>,
    profile: Option<&Value>,
) -> Outcome<HeldAccount> {
    let (realm, now) = (&core.realm.name, core.now());
    // An id is used up even if the address has an account. Otherwise the gap between two sign-ups
    // of one's own would tell whether an address tried in between was new.
    let public_id = match public_id {
        Some(id) => id,
        None => accounts::next_public_id(conn, realm).await?,
    };

    let new = NewAccount {
        realm,
        public_id,
        email,
        profile,
        purge_at: now + KEEP_UNCONFIRMED,
        created_at: now,
    };
    let mut account = accounts::insert_or_hold(conn, new).await?;
    // An invitation that was revoked waits, locked, for the clean-up. It counts as gone already.
    if account.is_locked() && account.purge_at.is_some_and(|due| due <= now) {
        (account.locked_at, account.purge_at) = (None, Some(now + KEEP_UNCONFIRMED));
        account.save(conn).await?;
    }
    if reserved_addresses::is_reserved(core, conn, email, Some(account.id)).await? {
        return Err(Refusal::EmailTaken.into());
    }
    // A second attempt to send a registration's mail brings the same id again.
    if account.public_id == public_id && account.signup_id.is_none() && !account.is_confirmed() {
        webhooks::queue(core, conn, WebhookEvent::Created, &account).await?;
    }
    Ok(account)
}
