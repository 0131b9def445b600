//! The code beside a sign-in or confirmation link, for a user who reads mail on another device.

use std::time::Duration;

use hmac::Mac;

use crate::crypto::keyring::Key;
use crate::crypto::{random_text, same_secret};
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::rules::caller::Caller;
use crate::rules::mail::links::{Destination, KeptLink, LiveLink, Purpose};
use crate::rules::sign_in::attempt::AskedMail;
use crate::rules::sign_in::proof::Proof;
use crate::rules::{Core, typed_codes};
use crate::store::Connection;
use crate::store::accounts::{self, Account};
use crate::store::sign_in::mail_codes::{self, MailCode};

const PURPOSES: [Purpose; 2] = [Purpose::Confirm, Purpose::SignIn];
const TRIES: i32 = 5;
const TRIES_COUNT_FOR: Duration = Duration::from_secs(24 * 60 * 60);

/// Eight digits: anyone can have a code sent, and try their luck on a great many addresses.
fn digits(key: &Key, MailCode { browser, seed, .. }: &MailCode) -> String {
    let hash = key.mac("mail code v1", browser).chain_update(seed).finalize().into_bytes();
    let number = u64::from_be_bytes(*hash.first_chunk().expect("a hash has 32 bytes"));
    format!("{:08}", number % 100_000_000)
}

/// For the mail that carries this link. Asking again gives the same code, and so no better odds.
pub async fn issue(
    core: &Core,
    conn: &mut Connection,
    purpose: Purpose,
    account: &Account,
    to: &Destination,
) -> Result<Option<String>, Error> {
    let Some(browser) = to.browser.as_ref().filter(|_| PURPOSES.contains(&purpose)) else {
        return Ok(None);
    };
    let counter = purpose.counter(account);
    let mut earlier =
        mail_codes::live(conn, browser, &account.email, core.now()).await?.into_iter();
    let same = earlier.find(|code| {
        (&*code.purpose, code.account_id, code.counter) == (purpose.name(), account.id, counter)
    });
    let code = MailCode {
        browser: browser.clone(),
        address: account.email.clone(),
        purpose: purpose.name().into(),
        account_id: account.id,
        counter,
        return_to: to.return_to.clone(),
        remember: to.remember,
        seed: same.map_or_else(random_text::<16>, |same| same.seed),
        expires_at: core.after(purpose.lifetime(core)),
        revocation_epoch: None,
    };
    mail_codes::save(conn, &code).await?;
    Ok(Some(typed_codes::grouped(&digits(core.keys.newest(), &code), " ")))
}

/// Every failure is the same refusal, or the count of tries would tell who has an account.
pub async fn prove(
    core: &Core,
    caller: &Caller,
    AskedMail { address, browser, .. }: &AskedMail,
    typed: &str,
) -> Outcome<Proof> {
    let typed = Some(typed_codes::normalise(typed))
        .filter(|typed| !typed.is_empty())
        .ok_or(Refusal::CodeMissing)?;
    core.limits.admit(caller)?;
    let (mut conn, now) = (core.db.connection().await?, core.now());
    let tries =
        mail_codes::count_try(&mut conn, &core.realm.name, address, now, now + TRIES_COUNT_FOR)
            .await?;
    let codes = mail_codes::live(&mut conn, browser, address, now).await?;
    drop(conn);

    let is_typed =
        |code: &MailCode| core.keys.all().any(|key| same_secret(&digits(key, code), &typed));
    let code = codes
        .into_iter()
        .find(|code| tries <= TRIES && is_typed(code))
        .ok_or(Refusal::MailCodeWrong)?;
    let link = link_of(core, code).await?.ok_or(Refusal::MailCodeWrong)?;
    link.revive(core).await.map_err(|failure| failure.refusing_with(Refusal::MailCodeWrong))?;
    Ok(Proof::Code { link, browser: browser.clone() })
}

/// The link may have been used elsewhere while the code waited for a second factor.
pub async fn revive(core: &Core, link: &KeptLink, browser: &str) -> Outcome<LiveLink> {
    let codes =
        mail_codes::live(&mut *core.db.connection().await?, browser, link.address(), core.now())
            .await?;
    match codes
        .into_iter()
        .find(|code| code.revocation_epoch.is_some() && code.purpose == link.purpose().name())
    {
        Some(code) => link_of(core, code).await?.ok_or(Refusal::DeadLink)?.revive(core).await,
        None => link.revive(core).await,
    }
}

/// A code whose link was used elsewhere stands for a new sign-in link, until the epoch moves on.
async fn link_of(core: &Core, code: MailCode) -> Result<Option<KeptLink>, Error> {
    let Some(epoch) = code.revocation_epoch else {
        let purpose = PURPOSES.into_iter().find(|purpose| purpose.name() == code.purpose);
        return Ok(purpose.map(|purpose| KeptLink::of_code(purpose, code)));
    };
    let account = accounts::find(&mut *core.db.connection().await?, code.account_id).await?;
    Ok(account.filter(|account| account.revocation_epoch == epoch).map(|account| {
        let counter = Purpose::SignIn.counter(&account);
        KeptLink::of_code(Purpose::SignIn, MailCode { counter, ..code })
    }))
}

/// A user who opens the link on a phone has still to get in where they began. So the codes of other
/// browsers live on until the next link is used, with the tries that are left. If none do, the count
/// begins again.
pub async fn outlive(
    core: &Core,
    conn: &mut Connection,
    account: &Account,
    link: &LiveLink,
    browser: &str,
) -> Outcome<()> {
    let (realm, address, of_link) =
        (&account.realm, &account.email, (link.purpose.name(), link.counter));
    mail_codes::delete_kept_alive(conn, account.id).await?;
    let any_live_on = mail_codes::tries(conn, realm, address, core.now()).await? < TRIES
        && mail_codes::keep_alive(conn, account, of_link, browser, core.now()).await?;
    if !any_live_on {
        mail_codes::forget_tries(conn, realm, address).await?;
    }
    Ok(())
}

/// One that has outlived its link has no counter to make it work only once.
pub async fn spend(conn: &mut Connection, account: &Account, browser: &str) -> Outcome<()> {
    if !mail_codes::spend(conn, account.id, browser).await? {
        return Err(Refusal::DeadLink.into());
    }
    Ok(mail_codes::forget_tries(conn, &account.realm, &account.email).await?)
}
