//! A client's change of profile, password and address, in one request and all or nothing.

use crate::config::urls::paths;
use crate::email_address::EmailAddress;
use crate::error::refusal::Refusal;
use crate::error::{Outcome, both};
use crate::flows::settings::change_email;
use crate::rules::Core;
use crate::rules::accounts::credentials;
use crate::rules::accounts::profile::ProfileChange;
use crate::rules::caller::{Caller, SignedIn};
use crate::rules::passwords::new_password;
use crate::rules::passwords::reauthentication::{self, prove};
use crate::rules::revocation::{Cause, Details};
use crate::store::accounts::Account;
use crate::store::events::Event;
use crate::store::sign_in::sessions;

pub struct Changes<'a> {
    pub profile: ProfileChange,
    pub email: Option<&'a str>,
    pub password: Option<&'a str>,
    pub current_password: &'a str,
}

/// The client keeps its token: some cannot take a new one from this answer.
pub async fn apply(core: &Core, caller: &Caller, changes: Changes<'_>) -> Outcome<SignedIn> {
    let SignedIn { account, session } = caller.require_signed_in(core)?;
    // Clients send the whole user back, so the address that it has already is no change.
    let email = changes.email.map(EmailAddress::parse).transpose();
    let email = email.map(|email| email.filter(|email| email.as_str() != account.email));
    let moves = email.as_ref().is_ok_and(Option::is_some);
    let resets = session.may_reset && changes.password.is_some() && !moves;
    let touches_credentials = moves || changes.password.is_some();
    if touches_credentials || !changes.current_password.is_empty() {
        core.limits.admit(caller)?;
    }

    let proof = match resets {
        true => Ok(()),
        false => prove(core, caller, changes.current_password, touches_credentials).await,
    };
    let hash = match changes.password {
        Some(password) => new_password::choose(core, account, password).await.map(Some),
        None => Ok(None),
    };
    let ((), (email, hash)) = both(proof, both(email, hash))?;

    core.transact(async |conn| {
        let (mut account, mut session) =
            (reauthentication::hold_own_account(core, conn, caller).await?, session.clone());
        let profile_before = account.profile.clone();
        changes.profile.apply(&mut account);
        account.updated_at = Some(core.now());
        account.save(conn).await?;
        if account.profile != profile_before {
            caller.record(core, conn, &account, Event::ProfileChanged).await?;
        }
        if resets {
            let expires_at = core.now() + core.settings.token_api.token_lifespan;
            session = sessions::spend_reset(conn, session.id, expires_at)
                .await?
                .ok_or(Refusal::CurrentPasswordMissing)?;
        }
        if let Some(hash) = hash {
            let (cause, event) = match resets {
                true => (Cause::Reset, Event::PasswordReset),
                false => (Cause::PasswordChange, Event::PasswordChanged),
            };
            let details = &Details {
                own_session: Some(session.id),
                ends_api_tokens: resets,
                ..Details::default()
            };
            credentials::replace_password(core, conn, caller, &mut account, hash, cause, details)
                .await?;
            caller.record(core, conn, &account, event).await?;
        }
        if let Some(email) = email {
            // The link's page takes the password or a sign-in, and there would be neither.
            if !account.has_password() && !core.urls.offers(paths::SIGNIN) {
                return Err(Refusal::NeedsPasswordFirst.into());
            }
            change_email::begin(core, conn, caller, &mut account, &email).await?;
        }
        Ok(SignedIn { account: Account::clone(&account), session })
    })
    .await
}
