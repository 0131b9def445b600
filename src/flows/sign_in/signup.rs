//! Signing up: an address, and a link to confirm it. `magic_link` takes the link from there.

use super::password_reset;
use crate::email_address::EmailAddress;
use crate::error::Outcome;
use crate::rules::Core;
use crate::rules::accounts::new_accounts::check_form;
use crate::rules::caller::Caller;
use crate::rules::mail::links::Destination;
use crate::rules::mail::outbox::{self, Request};

pub async fn request(
    core: &Core,
    caller: &Caller,
    email: &str,
    to: Destination,
) -> Outcome<EmailAddress> {
    check_form(core, email)?;
    outbox::ask(core, caller, Request::SignUp, email, to).await
}

pub async fn resend(
    core: &Core,
    caller: &Caller,
    email: &str,
    to: Destination,
) -> Outcome<EmailAddress> {
    // A confirmed account is sent a reset link instead.
    password_reset::require_signed_out(caller)?;
    outbox::ask(core, caller, Request::Resend, email, to).await
}
