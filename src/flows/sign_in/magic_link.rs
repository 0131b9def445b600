//! Signing in by a mailed link: a magic link, or the one that confirms a sign-up.

use crate::crypto::fingerprint;
use crate::email_address::EmailAddress;
use crate::error::Outcome;
use crate::rules::Core;
use crate::rules::accounts::credentials;
use crate::rules::caller::Caller;
use crate::rules::mail::links::{Destination, LiveLink, Purpose};
use crate::rules::mail::outbox::{self, Request};
use crate::rules::sign_in::access::Grant;
use crate::rules::sign_in::pending_sign_in::{self, Resume};
use crate::store::sign_in::mail_codes;

pub async fn request(
    core: &Core,
    caller: &Caller,
    email: &str,
    to: Destination,
) -> Outcome<EmailAddress> {
    outbox::ask(core, caller, Request::SignIn, email, to).await
}

/// What a browser keeps, to show later that it asked for a link to this address.
pub fn asking_mark(address: &str) -> String {
    fingerprint(address)
}

/// A browser that did not ask for the link must name its address. That stops a mail scanner that
/// presses buttons, and a stranger who sends a link to their own account.
pub fn needs_address(link: &LiveLink, marks: &[String]) -> bool {
    !marks.contains(&asking_mark(&link.address))
}

pub async fn finish(
    core: &Core,
    caller: &Caller,
    link: &LiveLink,
    marks: &[String],
    typed_address: &str,
) -> Outcome<Grant> {
    if needs_address(link, marks) {
        link.require_address(core, caller, typed_address)?;
    }
    complete(core, caller, link).await
}

pub async fn complete(core: &Core, caller: &Caller, link: &LiveLink) -> Outcome<Grant> {
    let outcome = core.transact(async |conn| {
        use Purpose::*;
        let mut account = link.spend(conn, &[Confirm, DeviseConfirm, Invite, SignIn]).await?;
        let brought =
            account.signup_password_hash.clone().filter(|_| link.purpose == DeviseConfirm);
        credentials::confirm_address(core, conn, caller, &mut account).await?;
        if let Some(hash) = brought {
            credentials::set_password(core, conn, caller, &mut account, hash).await?;
        }
        mail_codes::forget_tries(conn, &account.realm, &account.email).await?;
        link.sign_in(core, conn, caller, &mut account).await?.or_roll_back()
    });
    pending_sign_in::or_wait(core, caller, outcome.await, || Resume::Link(link.keep())).await
}
