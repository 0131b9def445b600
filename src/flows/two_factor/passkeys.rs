//! Passkeys. One that was made here verifies its user, so it is a whole sign-in as well as a second
//! factor. An imported security key may prove presence only, and is never more than a second factor.
//!
//! A challenge is sealed for the browser that asked, and is written down only once it is answered.

use std::time::Duration;

use data_encoding::BASE64URL_NOPAD;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use webauthn_rs::Webauthn;
use webauthn_rs::prelude::Credential;
use webauthn_rs::prelude::{
    Passkey, PasskeyRegistration, PublicKeyCredential, Uuid, WebauthnError,
};

use super::{Change, added, removed};
use crate::config::caps;
use crate::crypto::{hex_digest, sealed};
use crate::error::refusal::Refusal;
use crate::error::{Context, Error, Outcome};
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::passwords::reauthentication;
use crate::rules::sign_in::access::{self, Grant};
use crate::rules::sign_in::method::Method;
use crate::rules::tokens::credential_name;
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::accounts::{self, HeldAccount};
use crate::store::events::Event;
use crate::store::two_factor::passkeys::{self, StoredPasskey};

const CHALLENGE_LIFETIME: Duration = Duration::from_secs(10 * 60);

pub fn are_possible(core: &Core) -> bool {
    core.relying_party.is_some()
}

fn party(core: &Core) -> Result<&Webauthn, Refusal> {
    core.relying_party.as_ref().ok_or(Refusal::PasskeyRefused)
}

/// For the page's script, which sends `state` back beside the authenticator's answer.
#[derive(Serialize)]
pub struct Challenge {
    options: Value,
    state: String,
}

#[derive(Clone, Copy)]
pub struct Answer<'a> {
    /// A secret of the browser, so that no other can hand the answer in.
    pub browser: &'a str,
    pub state: &'a str,
    pub credential: &'a str,
}

fn purpose(ceremony: &str, browser: &str) -> String {
    format!("passkey {ceremony} in {browser}")
}

impl Challenge {
    fn new(core: &Core, purpose: &str, options: Value, state: &impl Serialize) -> Outcome<Self> {
        Ok(Self {
            options,
            state: sealed::encrypt(&core.keys, purpose, state, core.after(CHALLENGE_LIFETIME))?,
        })
    }
}

impl Answer<'_> {
    fn credential<T: DeserializeOwned>(&self) -> Result<T, Refusal> {
        serde_json::from_str(self.credential).map_err(|_| Refusal::PasskeyRefused)
    }

    async fn spend_state<T: DeserializeOwned>(
        &self,
        core: &Core,
        conn: &mut Connection,
        ceremony: &str,
    ) -> Outcome<T> {
        let purpose = purpose(ceremony, self.browser);
        let state: Value = sealed::open(&core.keys, &purpose, self.state, core.now())
            .map_err(|_| Refusal::PasskeyRefused)?;
        if !passkeys::spend_challenge(
            conn,
            &hex_digest(&state.to_string()),
            core.after(CHALLENGE_LIFETIME),
        )
        .await?
        {
            return Err(Refusal::PasskeyRefused.into());
        }
        Ok(serde_json::from_value(state).map_err(|_| Refusal::PasskeyRefused)?)
    }
}

fn refused(cause: WebauthnError) -> Refusal {
    tracing::info!("a passkey was refused: {cause}");
    Refusal::PasskeyRefused
}

fn read(stored: &StoredPasskey) -> Result<Passkey, Error> {
    Passkey::deserialize(&stored.credential["v1"]).context("cannot read a stored passkey")
}

pub async fn challenge_to_add(core: &Core, caller: &Caller, browser: &str) -> Outcome<Challenge> {
    reauthentication::admit_recent_for_setup(core, caller)?;
    let account = &caller.require_session()?.account;
    let known = passkeys::of_account(&mut *core.db.connection().await?, account.id).await?;
    let handle = known.iter().find_map(|one| Uuid::from_slice(&one.user_handle).ok());
    let handle = handle.unwrap_or_else(|| Uuid::from_bytes(rand::random()));
    let excluded = known.into_iter().map(|passkey| passkey.credential_id).collect();
    let (options, state) = party(core)?
        .start_passkey_registration(handle, &account.email, &account.display_name(), Some(excluded))
        .context("cannot make a challenge")?;
    let mut options = json!(options.public_key);
    // Only such a credential can be offered before the user has said who they are.
    options["authenticatorSelection"]["residentKey"] = "required".into();
    options["authenticatorSelection"]["requireResidentKey"] = true.into();
    Challenge::new(
        core,
        &purpose(&format!("for {}", account.id), browser),
        options,
        &(handle, state),
    )
}

pub async fn add(core: &Core, caller: &Caller, name: &str, answer: Answer<'_>) -> Outcome<Change> {
    reauthentication::admit_recent_for_setup(core, caller)?;
    // By now the device has made the passkey, so a missing name must not waste it.
    let name = credential_name::read(name).unwrap_or_else(|| core.words.get("passkey-unnamed"));
    core.transact(async |conn| {
        let mut account = reauthentication::hold_own_account_for_setup(conn, caller).await?;
        if passkeys::of_account(conn, account.id).await?.len() >= caps::PASSKEYS {
            return Err(Refusal::TooManyPasskeys.into());
        }
        let (handle, state): (Uuid, PasskeyRegistration) =
            answer.spend_state(core, conn, &format!("for {}", account.id)).await?;
        let passkey = party(core)?
            .finish_passkey_registration(&answer.credential()?, &state)
            .map_err(refused)?;
        let stored = StoredPasskey {
            id: 0,
            account_id: account.id,
            credential_id: passkey.cred_id().to_vec(),
            user_handle: handle.as_bytes().into(),
            name,
            credential: json!({ "v1": passkey }),
            created_at: core.now(),
            last_used_at: None,
            is_second_factor_only: false,
        };
        // WebAuthn allows no longer id, and Postgres could not index one.
        if stored.credential_id.len() > 1023 || !passkeys::insert(conn, &stored).await? {
            return Err(Refusal::PasskeyRefused.into());
        }
        added(core, conn, caller, &mut account, Event::PasskeyAdded { name: &stored.name }).await
    })
    .await
}

async fn own(conn: &mut Connection, account: &HeldAccount, id: &str) -> Outcome<StoredPasskey> {
    let mut all = passkeys::of_account(conn, account.id).await?.into_iter();
    Ok(all.find(|passkey| passkey.id.to_string() == id).ok_or(Refusal::StaleForm)?)
}

pub async fn rename(core: &Core, caller: &Caller, id: &str, name: &str) -> Outcome<()> {
    reauthentication::admit_recent(core, caller)?;
    let name = credential_name::read(name).ok_or(Refusal::PasskeyName)?;
    core.transact(async |conn| {
        let account = reauthentication::hold_own_account(core, conn, caller).await?;
        let passkey = own(conn, &account, id).await?;
        Ok(passkeys::save(conn, &StoredPasskey { name, ..passkey }).await?)
    })
    .await
}

pub async fn remove(core: &Core, caller: &Caller, id: &str) -> Outcome<Change> {
    reauthentication::admit_recent(core, caller)?;
    core.transact(async |conn| {
        let mut account = reauthentication::hold_own_account(core, conn, caller).await?;
        let passkey = own(conn, &account, id).await?;
        passkeys::delete(conn, passkey.id).await?;
        removed(core, conn, caller, &mut account, Event::PasskeyRemoved { name: &passkey.name })
            .await
    })
    .await
}

/// It names no account and no credential, so it tells nothing about who has one.
pub fn challenge_to_sign_in(core: &Core, browser: &str) -> Outcome<Challenge> {
    let (options, state) =
        party(core)?.start_discoverable_authentication().context("cannot make a challenge")?;
    Challenge::new(core, &purpose("sign-in", browser), json!(options.public_key), &state)
}

/// For a browser that has passed the first factor.
pub async fn challenge_as_second_factor(
    core: &Core,
    account: &Account,
    browser: &str,
) -> Outcome<Challenge> {
    let own = passkeys::of_account(&mut *core.db.connection().await?, account.id).await?;
    let mut challenge = challenge_naming(core, &own, browser)?;
    if own.iter().any(|key| key.is_second_factor_only) {
        challenge.options["userVerification"] = "preferred".into();
    }
    Ok(challenge)
}

/// For a signed-in user who shows once more that it is them.
pub async fn challenge_to_reauthenticate(
    core: &Core,
    caller: &Caller,
    browser: &str,
) -> Outcome<Challenge> {
    let Some(signed_in) = &caller.signed_in else {
        // The session has ended while the page was open, which makes this a plain sign-in.
        return challenge_to_sign_in(core, browser);
    };
    let mut own =
        passkeys::of_account(&mut *core.db.connection().await?, signed_in.account.id).await?;
    own.retain(|key| !key.is_second_factor_only);
    challenge_naming(core, &own, browser)
}

/// Unless it is told which keys will do, a device may answer with another account's passkey, and a
/// security key cannot answer at all.
fn challenge_naming(core: &Core, keys: &[StoredPasskey], browser: &str) -> Outcome<Challenge> {
    let mut challenge = challenge_to_sign_in(core, browser)?;
    let named = |key: &StoredPasskey| json!({ "type": "public-key", "id": BASE64URL_NOPAD.encode(&key.credential_id) });
    challenge.options["allowCredentials"] = keys.iter().map(named).collect();
    Ok(challenge)
}

/// The answer must come from a passkey of this account. Returns its id.
pub async fn check(
    core: &Core,
    conn: &mut Connection,
    account: &HeldAccount,
    answer: &Answer<'_>,
) -> Outcome<i64> {
    let (party, credential): (_, PublicKeyCredential) = (party(core)?, answer.credential()?);
    let found = passkeys::find(conn, credential.get_credential_id()).await?;
    // A device that was told which credential to use need not say whose it is.
    let handle = credential.get_user_unique_id().filter(|handle| !handle.is_empty());
    let is_theirs = |stored: &StoredPasskey| {
        stored.account_id == account.id
            && (stored.is_second_factor_only
                || handle.is_none_or(|handle| stored.user_handle == handle))
    };
    let stored = found.filter(is_theirs).ok_or(Refusal::PasskeyRefused)?;
    let mut state: Value = answer.spend_state(core, conn, "sign-in").await?;
    if stored.is_second_factor_only {
        // webauthn-rs has one policy for a challenge, and ours depends on the key that answers.
        state["ast"]["policy"] = "preferred".into();
    }
    let state = serde_json::from_value(state).map_err(|_| Refusal::PasskeyRefused)?;
    let mut passkey = with_backup_flag_of(&credential, read(&stored)?);
    let result = party
        .finish_discoverable_authentication_v2(&credential, state, &passkey)
        .map_err(refused)?;
    passkey.update_credential(&result);
    let used = StoredPasskey {
        credential: json!({ "v1": passkey }),
        last_used_at: Some(core.now()),
        ..stored
    };
    passkeys::save(conn, &used).await?;
    Ok(used.id)
}

/// Password managers change this flag with an update or a setting, and webauthn-rs would take that
/// for another device. No rule of ours depends on it, and the signature covers it.
fn with_backup_flag_of(answer: &PublicKeyCredential, passkey: Passkey) -> Passkey {
    const BACKUP_ELIGIBLE: u8 = 0b1000;
    let flags = answer.response.authenticator_data.get(32).copied().unwrap_or_default();
    Credential { backup_eligible: flags & BACKUP_ELIGIBLE != 0, ..passkey.into() }.into()
}

pub async fn sign_in(
    core: &Core,
    caller: &Caller,
    answer: Answer<'_>,
    remember: bool,
) -> Outcome<Grant> {
    core.limits.admit(caller)?;
    let credential: PublicKeyCredential = answer.credential()?;
    core.transact(async |conn| {
        let stored = passkeys::find(conn, credential.get_credential_id()).await?;
        let stored =
            stored.filter(|stored| !stored.is_second_factor_only).ok_or(Refusal::PasskeyRefused)?;
        let held =
            accounts::hold(conn, stored.account_id).await?.filter(|account| core.owns(account));
        let mut account = held.ok_or(Refusal::PasskeyRefused)?;
        check(core, conn, &account, &answer).await?;
        access::grant(core, conn, caller, &mut account, Method::Passkey { remember })
            .await?
            .or_roll_back()
    })
    .await
}

pub async fn list(core: &Core, account: &Account) -> Result<Vec<StoredPasskey>, Error> {
    Ok(passkeys::of_account(&mut *core.db.connection().await?, account.id).await?)
}
