//! Signing in by a mailed link: a magic link, or the one that confirms a sign-up.

use crate::crypto::fingerprint;
use crate::email_address::EmailAddress;
use crate::error::Outcome;

use super::mail_code;
use crate::rules::Core;
use crate::rules::accounts::credentials;
use crate::rules::caller::Caller;
use crate::rules::mail::links::{Destination, LiveLink, Purpose};
use crate::rules::mail::outbox::{self, Request};
use crate::rules::sign_in::access::{self, Grant};
use crate::rules::sign_in::method::Method;
use crate::rules::sign_in::proof::Proof;

pub async fn request(
    core: &Core,
    caller: &Caller,
    email: &str,
    to: Destination,
) -> Outcome<EmailAddress> {
    outbox::ask(core, caller, Request::SignIn, email, to).await
}

/// What a browser keeps, to show later that it asked for a link to this address or destination.
pub fn asking_mark(asked: &str) -> String {
    fingerprint(asked)
}

/// A browser that did not ask for the link must name its address. That stops a mail scanner that
/// presses buttons, and a stranger who sends a link to their own account.
pub fn needs_address(link: &LiveLink, marks: &[String]) -> bool {
    !marks.contains(&asking_mark(&link.address))
}

pub fn prove(
    core: &Core,
    caller: &Caller,
    link: &LiveLink,
    marks: &[String],
    typed_address: &str,
    browser: String,
) -> Outcome<Proof> {
    if needs_address(link, marks) {
        link.require_address(core, caller, typed_address)?;
    }
    Ok(Proof::Link { link: link.keep(), new_password: None, browser })
}

/// Which half of a mail was used, and in which browser.
#[derive(Clone, Copy)]
pub enum Used<'a> {
    Link { browser: &'a str },
    Code { browser: &'a str },
}

pub async fn complete(
    core: &Core,
    caller: &Caller,
    link: &LiveLink,
    used: Used<'_>,
) -> Outcome<Grant> {
    core.transact(async |conn| {
        use Purpose::*;
        let mut account = link.spend(conn, &[Confirm, DeviseConfirm, Invite, SignIn]).await?;
        let brought =
            account.signup_password_hash.clone().filter(|_| link.purpose == DeviseConfirm);
        credentials::confirm_address(core, conn, caller, &mut account).await?;
        if let Some(hash) = brought {
            credentials::set_password(core, conn, caller, &mut account, hash).await?;
        }
        match used {
            Used::Link { browser } => {
                mail_code::outlive(core, conn, &account, link, browser).await?
            }
            Used::Code { browser } => mail_code::spend(conn, &account, browser).await?,
        }
        access::grant(core, conn, caller, &mut account, Method::Link(link)).await?.or_roll_back()
    })
    .await
}
