//! Recovery codes stand in for a lost factor. With 120 random bits, they need no slow hash or pause.

use super::tell;
use super::totp;
use crate::crypto::keyring::Key;
use crate::crypto::passwords::Password;
use crate::crypto::{hex_digest, random_text};
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::mail::FactorEvent;
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::passwords::reauthentication;
use crate::rules::typed_codes::grouped;
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::accounts::HeldAccount;
use crate::store::events::Event;
use crate::store::two_factor::recovery_codes;
use data_encoding::HEXLOWER;
use hmac::Mac;

const COUNT: usize = 10;

pub async fn issue(conn: &mut Connection, account: &HeldAccount) -> Outcome<Vec<String>> {
    let codes = [(); COUNT].map(|()| random_text::<15>());
    recovery_codes::replace(conn, account.id, &codes.each_ref().map(|code| hex_digest(code)))
        .await?;
    Ok(codes.map(|code| grouped(&code, "-")).into())
}

pub async fn replace(core: &Core, caller: &Caller) -> Outcome<Vec<String>> {
    reauthentication::admit_recent(core, caller)?;
    core.transact(async |conn| {
        let account = reauthentication::hold_own_account(core, conn, caller).await?;
        if !account.has_factor {
            return Err(Refusal::StaleForm.into());
        }
        tell(core, conn, &account, FactorEvent::CodesReplaced).await?;
        caller.record(core, conn, &account, Event::RecoveryCodesReplaced).await?;
        issue(conn, &account).await
    })
    .await
}

const KEYED: &str = "$doorstep-code-v1$";
/// A code of fewer characters could be guessed, as an imported one of eight digits could.
const SAFE_LENGTH: usize = 10;

/// How a code is kept that came over in the clear. It may be short, so only a key keeps it from
/// being worked out. `source_id` is the account's id where it came from.
pub fn keyed(key: &Key, source_id: &str, code: &str) -> String {
    let mac = key.mac("imported recovery code v1", source_id).chain_update(code).finalize();
    format!("{KEYED}{}", HEXLOWER.encode(&mac.into_bytes()))
}

/// What the code would be stored as. An imported one takes slow hashes, so ask before the transaction.
pub async fn stored_form(core: &Core, account: &Account, code: &str) -> Outcome<String> {
    let mut hashes =
        recovery_codes::imported(&mut *core.db.connection().await?, account.id).await?;
    let source_id = account.external_id.clone().unwrap_or_else(|| account.public_id.to_string());
    if let Some(found) =
        core.keys.all().map(|key| keyed(key, &source_id, code)).find(|form| hashes.contains(form))
    {
        return Ok(found);
    }
    hashes.retain(|hash| !hash.starts_with(KEYED));
    if !hashes.is_empty() {
        let typed = Password::verbatim(code).with_pepper(core.settings.devise.pepper());
        let find = move || hashes.into_iter().find(|hash| typed.matches(Some(hash), 4));
        if let Some(hash) = core.hashing.turn(&account.email).await?.run(find).await? {
            return Ok(hash);
        }
    }
    // There is no 0 or 1 in a code of ours, so one that is typed was misread.
    Ok(hex_digest(&code.replace('0', "o").replace('1', "l")))
}

/// `length` is that of the code as it was typed.
pub async fn spend(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &HeldAccount,
    stored_form: &str,
    length: usize,
) -> Outcome<Result<(), Refusal>> {
    let spend = async |conn: &mut Connection| {
        Ok(recovery_codes::spend(conn, account.id, stored_form).await?)
    };
    let is_right = match length < SAFE_LENGTH {
        true => totp::count_guess(core, conn, account, async |conn, _| spend(conn).await).await?,
        false => spend(conn).await?,
    };
    if !is_right {
        return Ok(Err(Refusal::CodeWrong));
    }
    let left = recovery_codes::count(conn, account.id).await?;
    tell(core, conn, account, FactorEvent::CodeUsed { left }).await?;
    caller.record(core, conn, account, Event::RecoveryCodeUsed).await.map(Ok)
}

pub async fn count_left(core: &Core, account: &Account) -> Result<i64, Error> {
    Ok(recovery_codes::count(&mut *core.db.connection().await?, account.id).await?)
}
