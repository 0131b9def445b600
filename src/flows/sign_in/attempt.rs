//! Takes a sign-in one step further. Pages, clients of the token API and host apps all come here.

use super::magic_link::Used;
use super::password_reset::ResetCredential;
use super::providers::Arrival;
use super::recovered::Recovered;
use super::{
    host_sign_in, magic_link, mail_code, password_reset, providers, second_factor, signin, signup,
};
use crate::error::refusal::Refusal;
use crate::error::{Failure, Outcome};
use crate::flows::settings::change_email;
use crate::flows::settings::undo_email_change::{self, UndoLink};
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::mail::links::{Destination, LiveLink, Purpose};
use crate::rules::mail::outbox::Request;
use crate::rules::return_to::ReturnTo;
use crate::rules::sign_in::access::Grant;
use crate::rules::sign_in::attempt::{self, AskedMail, Attempt, FirstFactor};
use crate::rules::sign_in::method::Method;
use crate::rules::sign_in::proof::Proof;
use crate::rules::sign_in::provider_request::{ProviderPurpose, UnconfirmedIdentity};

pub enum Input<'a> {
    /// An address, as it was typed, to mail a link to.
    Address {
        mail: AskedMail,
        remember: bool,
    },
    Proof(Box<Proof>),
    SecondFactor(second_factor::Answer<'a>),
}

pub enum Advance {
    /// It is stored, and `policy::next_step` says what it waits for.
    Waits(Box<Attempt>),
    SignedIn(Grant),
    Reset(Recovered),
    EmailChanged(Grant),
    Undone(Recovered),
    ThroughProvider(Arrival, ProviderPurpose),
    ClientReset(Box<LiveLink>, ResetCredential),
}

impl From<Proof> for Input<'_> {
    fn from(proof: Proof) -> Self {
        Self::Proof(proof.into())
    }
}

pub async fn advance(
    core: &Core,
    caller: &Caller,
    mut attempt: Attempt,
    input: Input<'_>,
) -> Outcome<Advance> {
    match input {
        Input::Address { mail, remember } => {
            ask_for_mail(core, caller, attempt, mail, remember).await
        }
        Input::Proof(proof) => enter(core, caller, attempt, *proof).await,
        Input::SecondFactor(answer) => {
            let FirstFactor { account, proof, .. } =
                attempt.first_factor.take().ok_or(Refusal::SignInLapsed)?;
            let mut caller = Caller { ticket: attempt.ticket.clone(), ..caller.clone() };
            caller.second_factor =
                Some(second_factor::spend(core, &caller, &account, answer).await?);
            caller.gave_factor_of = Some(account.id);
            enter(core, &caller, attempt, proof).await
        }
    }
}

/// For a client of the token API, which sends the code of a second factor along with the first.
pub async fn in_one_request(
    core: &Core,
    caller: &Caller,
    proof: Proof,
    code: &str,
) -> Outcome<Grant> {
    let mut advanced = match code {
        "" => Box::pin(complete(core, caller, &proof)).await?.ok_or(Refusal::SignInLapsed)?,
        _ => enter(core, caller, Attempt::default(), proof).await?,
    };
    if let Advance::Waits(attempt) = advanced {
        advanced =
            advance(core, caller, *attempt, Input::SecondFactor(second_factor::Answer::Code(code)))
                .await?;
    }
    match advanced {
        Advance::SignedIn(grant) => Ok(grant),
        Advance::Reset(recovered) => recovered.grant,
        _ => Err(Refusal::SignInLapsed.into()),
    }
}

/// Never looks at the accounts, so it stores the same for a known address as for an unknown one.
async fn ask_for_mail(
    core: &Core,
    caller: &Caller,
    mut attempt: Attempt,
    mail: AskedMail,
    remember: bool,
) -> Outcome<Advance> {
    let (progress, typed) = (&mut attempt.progress, &mail.address);
    let return_to = progress.destination.as_ref().and_then(|to| ReturnTo::parse(core, to));
    let to = Destination::in_browser(return_to).with_code_for(&mail.browser).remembering(remember);
    let address = match (mail.request, &mut progress.unconfirmed) {
        (Request::SignUp, _) => signup::request(core, caller, typed, to).await?,
        (Request::Resend, _) => signup::resend(core, caller, typed, to).await?,
        (Request::SignIn, _) => magic_link::request(core, caller, typed, to).await?,
        (Request::Reset, _) => password_reset::request(core, caller, typed, to).await?,
        (Request::Connect, Some(unconfirmed)) => {
            let address =
                providers::request_link(core, caller, typed, Destination::default()).await?;
            unconfirmed.address = Some(address.to_string());
            address
        }
        (Request::Connect | Request::Unlock | Request::Invite, _) => {
            return Err(Refusal::SignInLapsed.into());
        }
    };
    let mail = AskedMail { address: address.to_string(), ..mail };
    Ok(Advance::Waits(attempt.wait_for_mail(core, mail).await?.into()))
}

async fn enter(core: &Core, caller: &Caller, attempt: Attempt, proof: Proof) -> Outcome<Advance> {
    let waiting = match (Box::pin(complete(core, caller, &proof)).await, proof) {
        (Ok(Some(arrived)), _) => return Ok(arrived),
        (Ok(None), Proof::Provider { identity, purpose: Some(purpose), .. }) => {
            let identity = UnconfirmedIdentity::new(core, &identity, purpose).await?;
            attempt.wait_for_an_address(core, identity).await?
        }
        (Ok(None), _) => return Err(Refusal::SignInLapsed.into()),
        (Err(Failure::Refused(why)), proof)
            if let [Refusal::NeedsFactor { account_id }] = why[..] =>
        {
            attempt.wait_for_a_factor(core, caller, account_id, proof).await?
        }
        (Err(failure), _) => return Err(failure),
    };
    Ok(Advance::Waits(waiting.into()))
}

/// Runs the flow of a proof, up to the door. `None` if a provider has named no address.
async fn complete(core: &Core, caller: &Caller, proof: &Proof) -> Outcome<Option<Advance>> {
    Ok(Some(match proof {
        Proof::Password { verified, remember } => {
            Advance::SignedIn(signin::complete(core, caller, verified, *remember).await?)
        }
        Proof::Host { account_id } => {
            Advance::SignedIn(host_sign_in::sign_in(core, caller, *account_id).await?)
        }
        Proof::Code { link, browser } => {
            let (link, used) =
                (mail_code::revive(core, link, browser).await?, Used::Code { browser });
            Advance::SignedIn(magic_link::complete(core, caller, &link, used).await?)
        }
        Proof::Link { link, new_password, browser } => {
            let (link, used) = (link.revive(core).await?, Used::Link { browser });
            match (link.purpose, new_password) {
                (_, Some(password)) => {
                    Advance::Reset(password_reset::complete(core, caller, &link, password).await?)
                }
                (Purpose::EmailChange, _) => {
                    Advance::EmailChanged(change_email::complete(core, caller, &link).await?)
                }
                (Purpose::ClientReset, _) => {
                    let credential = password_reset::hand_to_client(core, caller, &link).await?;
                    Advance::ClientReset(link.into(), credential)
                }
                _ => Advance::SignedIn(magic_link::complete(core, caller, &link, used).await?),
            }
        }
        Proof::UndoLink { former_address, password_hash } => {
            let link = UndoLink::load(core, *former_address).await?;
            let (cleared, account) =
                undo_email_change::complete(core, caller, &link, password_hash.clone()).await?;
            Advance::Undone(Recovered::sign_in(core, &cleared, &account, Method::Undo).await)
        }
        Proof::Provider { identity, link, purpose } => {
            let purpose = purpose.clone().ok_or(Refusal::SignInLapsed)?;
            let purpose = purpose.load(core).await?.ok_or(Refusal::SignInLapsed)?;
            let Some(link) = link else {
                let arrival = providers::sign_in(core, caller, identity).await?;
                return Ok(arrival.map(|arrival| Advance::ThroughProvider(arrival, purpose)));
            };
            let arrival =
                providers::finish_with_link(core, caller, &link.revive(core).await?, identity)
                    .await?;
            // The door leaves a browser's attempt alone when it lets a client in.
            attempt::end(&mut *core.db.connection().await?, caller).await?;
            Advance::ThroughProvider(arrival, purpose)
        }
    }))
}
