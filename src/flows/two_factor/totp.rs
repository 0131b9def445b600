//! Authenticator apps (RFC 6238): SHA-1, six digits and 30 seconds, which every app can do.

use data_encoding::BASE32_NOPAD;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use secrecy::ExposeSecret;
use serde::{Deserialize, Serialize};

use super::{Change, added, removed, tell};
use crate::error::refusal::Refusal;
use crate::error::{Context, Error, Outcome};
use crate::mail::FactorEvent;
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::passwords::{lockout, reauthentication};
use crate::rules::tokens::token_fields::{Encryption, Field, Owner, Storage};
use crate::rules::typed_codes::normalise;
use crate::store::accounts::{Account, HeldAccount};
use crate::store::events::Event;
use crate::store::tokens::Stored;
use crate::store::two_factor::authenticators::{self, Authenticator};
use crate::store::{Connection, tokens};
use crate::system::clock::Time;

/// With the space, no host app can declare a field of this name.
pub const FIELD: &str = "account.authenticator app";
pub const DIGITS: usize = 6;
const FREE_GUESSES: i32 = 5;

fn field() -> Field {
    let (storage, prefix) = (Storage::Encrypted(Encryption::Required), String::new());
    Field { name: FIELD.into(), storage, unique: false, many: false, prefix, require_prefix: false }
}

/// For an import, which writes the rows by itself.
pub async fn encrypt(core: &Core, owner: &Owner, secret: &str) -> Outcome<Stored> {
    Ok(field().prepare(core, owner, secret).await?.stored)
}

/// A secret that has been shown and not yet proved. The browser keeps it, encrypted.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Enrolment {
    session: i64,
    pub secret: String,
}

impl Enrolment {
    /// The same for as long as the session lasts, so that a reload does not outdate a scan.
    pub fn resume_or_begin(kept: Option<Self>, session: i64) -> Self {
        let begin = || Self { session, secret: BASE32_NOPAD.encode(&rand::random::<[u8; 20]>()) };
        kept.filter(|kept| kept.session == session).unwrap_or_else(begin)
    }

    pub fn url(&self, core: &Core, account: &Account) -> String {
        // A colon ends the issuer, even when it is escaped.
        let [issuer, name] = [&core.settings.site_name, &account.email]
            .map(|text| utf8_percent_encode(&text.replace(':', " "), NON_ALPHANUMERIC).to_string());
        format!("otpauth://totp/{issuer}:{name}?secret={}&issuer={issuer}", self.secret)
    }
}

/// The time step that this code is of, allowing one step of drift.
fn step_of(secret: &str, code: &str, now: Time) -> Result<Option<i64>, Error> {
    let secret = BASE32_NOPAD.decode(secret.as_bytes()).context("bad authenticator secret")?;
    let app = totp_rs::Builder::new()
        .with_secret(secret)
        .with_skew(1)
        // An imported secret may be shorter than the 16 bytes that `build` insists on.
        .build_noncompliant();
    Ok(app.check(code, now.timestamp().unsigned_abs()).map(u64::cast_signed))
}

pub async fn turn_on(
    core: &Core,
    caller: &Caller,
    enrolment: Option<Enrolment>,
    code: &str,
) -> Outcome<Change> {
    reauthentication::admit_recent_for_setup(core, caller)?;
    let session = caller.require_session()?.session.id;
    let Enrolment { secret, .. } =
        enrolment.filter(|kept| kept.session == session).ok_or(Refusal::StaleForm)?;
    let last_step = step_of(&secret, &normalise(code), core.now())?.ok_or(Refusal::AppCodeWrong)?;
    core.transact(async |conn| {
        let mut account = reauthentication::hold_own_account_for_setup(conn, caller).await?;
        if authenticators::find(conn, account.id).await?.is_some() {
            return Err(Refusal::StaleForm.into());
        }
        let (field, owner) = (field(), Owner::account(&account));
        field
            .insert(core, conn, &owner, &field.prepare(core, &owner, &secret).await?, None)
            .await?;
        let (account_id, created_at) = (account.id, core.now());
        let app = Authenticator {
            account_id,
            last_step,
            failed_guesses: 0,
            next_guess_at: None,
            created_at,
        };
        authenticators::save(conn, &app).await?;
        added(core, conn, caller, &mut account, Event::AuthenticatorAdded).await
    })
    .await
}

pub async fn turn_off(core: &Core, caller: &Caller) -> Outcome<Change> {
    reauthentication::admit_recent(core, caller)?;
    core.transact(async |conn| {
        let mut account = reauthentication::hold_own_account(core, conn, caller).await?;
        if !forget(conn, &account).await? {
            return Err(Refusal::StaleForm.into());
        }
        removed(core, conn, caller, &mut account, Event::AuthenticatorRemoved).await
    })
    .await
}

async fn forget(conn: &mut Connection, account: &HeldAccount) -> Outcome<bool> {
    tokens::delete(conn, FIELD, &Owner::account(account).id, None).await?;
    Ok(authenticators::delete(conn, account.id).await?)
}

/// The inner refusal has been counted, so commit it. The account's lock makes guesses take turns.
pub async fn check(
    core: &Core,
    conn: &mut Connection,
    account: &HeldAccount,
    code: &str,
) -> Outcome<Result<(), Refusal>> {
    let Some(row) = tokens::of_owner(conn, FIELD, &Owner::account(account).id).await?.pop() else {
        return Ok(Err(Refusal::CodeWrong));
    };
    let is_right = count_guess(core, conn, account, async |_, app| {
        let secret = field().read(core, &row)?.ok_or(Refusal::CodeWrong)?;
        let step =
            step_of(secret.expose_secret(), code, core.now())?.filter(|&step| step > app.last_step);
        app.last_step = step.unwrap_or(app.last_step);
        Ok(step.is_some())
    });
    Ok(is_right.await?.then_some(()).ok_or(Refusal::AppCodeWrong))
}

/// Asks `is_right` unless guesses are paused, and counts the answer. Without an app, all are wrong.
pub async fn count_guess(
    core: &Core,
    conn: &mut Connection,
    account: &HeldAccount,
    is_right: impl AsyncFnOnce(&mut Connection, &mut Authenticator) -> Outcome<bool>,
) -> Outcome<bool> {
    let (now, Some(mut app)) = (core.now(), authenticators::find(conn, account.id).await?) else {
        return Ok(false);
    };
    if let Some(until) = app.next_guess_at.filter(|&until| until > now) {
        return Err(
            Refusal::CodesPaused { wait: (until - now).to_std().unwrap_or_default() }.into()
        );
    }
    let is_right = is_right(conn, &mut app).await?;
    app.failed_guesses = if is_right { 0 } else { app.failed_guesses.saturating_add(1) };
    app.next_guess_at =
        lockout::pause_after(app.failed_guesses, FREE_GUESSES).map(|pause| now + pause);
    authenticators::save(conn, &app).await?;
    // Only someone who has the password or the mailbox gets this far.
    if app.failed_guesses == FREE_GUESSES {
        tell(core, conn, account, FactorEvent::CodesGuessed).await?;
    }
    Ok(is_right)
}

pub async fn find(core: &Core, account: &Account) -> Result<Option<Authenticator>, Error> {
    Ok(authenticators::find(&mut *core.db.connection().await?, account.id).await?)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Appendix B, SHA-1. A code of six digits is the end of the one of eight.
    #[test]
    fn the_vectors_of_rfc_6238_pass_with_one_step_of_drift_and_no_more() {
        let secret = BASE32_NOPAD.encode(b"12345678901234567890");
        for (time, code) in [
            (59, "94287082"),
            (1_111_111_109, "07081804"),
            (1_111_111_111, "14050471"),
            (1_234_567_890, "89005924"),
            (2_000_000_000, "69279037"),
            (20_000_000_000, "65353130"),
        ] {
            let at = |drift: i64| {
                step_of(&secret, &code[2..], Time::from_timestamp_secs(time + drift).unwrap())
                    .unwrap()
            };
            assert_eq!(
                [at(-30), at(0), at(30), at(60)],
                [Some(time / 30), Some(time / 30), Some(time / 30), None]
            );
        }
    }
}
