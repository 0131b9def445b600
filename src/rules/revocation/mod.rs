//! Ends credentials as the table says. Every flow, import and restore comes through here.

mod table;

pub use self::table::Cause;
use self::table::{Credential, Effect, effect};
use super::Core;
use super::caller::Caller;
use super::tokens::personal_tokens;
use crate::error::{Error, Outcome};
use crate::store::Connection;
use crate::store::accounts::HeldAccount;
use crate::store::admin::service_keys::{self, ServiceKey};
use crate::store::events::{Changes, Event};
use crate::store::oidc::grants::{self, Selection};
use crate::store::revocation::{self as store, Clients, Senders};
use crate::system::clock::Time;

/// Keeps each statement short.
const ACCOUNTS_AT_ONCE: usize = 10_000;

/// What the cells `Others`, `Chosen` and `Newer` go by.
#[derive(Default)]
pub struct Details {
    pub own_session: Option<i64>,
    pub own_passkey: Option<i64>,
    pub ends_api_tokens: bool,
    /// When the account left the address that it is going back to, and what has happened since.
    pub since: Option<(Time, Changes)>,
}

/// Saves the account first, and reads it again afterwards.
pub async fn revoke(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
    cause: Cause,
) -> Outcome<()> {
    revoke_with(core, conn, caller, account, cause, &Details::default()).await.map(drop)
}

/// Returns how many rows went for the cells that say `Others`. Those go a batch at a time, so call
/// it again after [`grants::BATCH`] or more.
pub async fn revoke_with(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &mut HeldAccount,
    cause: Cause,
    details: &Details,
) -> Outcome<usize> {
    account.save(conn).await?;
    let actor = caller.operator.as_deref().unwrap_or(&account.email);
    let others = Revocation { core, actor, cause, details }.of(conn, &[account.id]).await?;
    account.reload(conn).await?;

    // These two are put on record one by one.
    if effect(cause, Credential::ApiTokens) == Effect::Chosen && details.ends_api_tokens {
        personal_tokens::revoke_all(core, conn, caller, account).await?;
    }
    if let (Effect::Newer, Some((since, _))) =
        (effect(cause, Credential::ServiceKeys), &details.since)
    {
        for key in service_keys::made_by(conn, account.id).await? {
            if key.created_at >= *since {
                revoke_key(core, conn, caller, &key.id).await?;
            }
        }
    }
    Ok(others)
}

/// For an import or a restore. `actor` goes on record for the invitations that end.
pub async fn revoke_many(
    core: &Core,
    conn: &mut Connection,
    actor: &str,
    accounts: &[i64],
    cause: Cause,
) -> Result<(), Error> {
    let revocation = Revocation { core, actor, cause, details: &Details::default() };
    for some in accounts.chunks(ACCOUNTS_AT_ONCE) {
        revocation.of(conn, some).await?;
    }
    Ok(())
}

/// Ends a service key and its invitations. Its sign-in links name it, and so die with its row.
pub async fn revoke_key(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    id: &str,
) -> Outcome<Option<ServiceKey>> {
    let Some(key) = service_keys::delete(conn, &core.realm.name, id).await? else {
        return Ok(None);
    };
    if effect(Cause::RevokedKey, Credential::Invitations) == Effect::Affected {
        let actor = caller.operator.as_deref().unwrap_or(&key.name);
        store::end_invitations(conn, Senders::ServiceKey(id), actor, core.now()).await?;
    }
    caller
        .log(core, conn, None, Event::Configured { action: "revoke-key", name: &key.name })
        .await?;
    Ok(Some(key))
}

struct Revocation<'a> {
    core: &'a Core,
    actor: &'a str,
    cause: Cause,
    details: &'a Details,
}

impl Revocation<'_> {
    async fn of(&self, conn: &mut Connection, ids: &[i64]) -> Result<usize, Error> {
        let mut others = 0;
        for &credential in Credential::ALL {
            match effect(self.cause, credential) {
                Effect::Stays | Effect::Paused => {}
                Effect::Ends => self.end(conn, credential, ids).await?,
                Effect::Others => others += self.end_others(conn, credential, ids).await?,
                Effect::Chosen | Effect::Newer | Effect::Affected => {
                    self.end_some(conn, credential, ids).await?
                }
            }
        }
        if !matches!(effect(self.cause, Credential::Passkeys), Effect::Stays | Effect::Paused) {
            store::recount_factors(conn, ids).await?;
        }
        Ok(others)
    }

    async fn end(
        &self,
        conn: &mut Connection,
        credential: Credential,
        ids: &[i64],
    ) -> Result<(), Error> {
        use Credential::*;
        match credential {
            Sessions => store::end_browser_sessions(conn, ids).await?,
            Clients => store::delete_clients(conn, ids, store::Clients::All, None).await?,
            SealedTokens => store::raise_epoch(conn, ids).await?,
            // They end with the epoch, and are swept away later.
            AppGrants => 0,
            PendingSignIns => store::delete_rows(conn, "halfway_sign_ins", ids).await?,
            ImportedSignIns => store::end_imported_sign_ins(conn, ids).await?,
            ApiTokens => store::delete_api_tokens(conn, ids).await?,
            TokenFields => store::delete_token_fields(conn, ids).await?,
            MailedLinks => {
                store::delete_clients(conn, ids, store::Clients::Resetting, None).await?;
                store::end_mailed_links(conn, ids).await?
            }
            UndoLinks => store::delete_rows(conn, "former_addresses", ids).await?,
            Invitations => self.end_invitations(conn, Senders::Accounts(ids)).await?,
            Connections => store::delete_rows(conn, "connections", ids).await?,
            Passkeys => store::delete_passkeys(conn, ids, None).await?,
            Authenticator => store::delete_authenticators(conn, ids).await?,
            RecoveryCodes => store::delete_rows(conn, "recovery_codes", ids).await?,
            // Only a restore ends them all, with the rest of what belongs to no account.
            ServiceKeys => 0,
        };
        Ok(())
    }

    async fn end_others(
        &self,
        conn: &mut Connection,
        credential: Credential,
        ids: &[i64],
    ) -> Result<usize, Error> {
        let Details { own_session, own_passkey, .. } = *self.details;
        Ok(match (credential, ids) {
            (Credential::Sessions, _) => {
                store::delete_some_browser_sessions(conn, ids, own_session).await?
            }
            (Credential::Clients, _) => {
                store::delete_clients(conn, ids, Clients::All, own_session).await?
            }
            (Credential::AppGrants, &[id]) => {
                grants::delete_some(conn, Selection::Sessionless(id)).await?
            }
            (Credential::Passkeys, _) => store::delete_passkeys(conn, ids, own_passkey).await?,
            _ => return Err(Error::new(format!("cannot keep one of the {credential:?}"))),
        })
    }

    async fn end_some(
        &self,
        conn: &mut Connection,
        credential: Credential,
        ids: &[i64],
    ) -> Result<(), Error> {
        use Credential::*;
        let has = |added: fn(&Changes) -> bool| {
            self.details.since.as_ref().is_some_and(|(_, changes)| added(changes))
        };
        match credential {
            Clients if effect(self.cause, Clients) == Effect::Affected => {
                store::delete_clients(conn, ids, store::Clients::Rotated, None).await?;
            }
            Clients if self.core.settings.token_api.remove_tokens_after_password_reset => {
                self.end_others(conn, Clients, ids).await?;
            }
            // What was sent as a member ends in `orgs::Change::set_roles`, which knows the roles.
            Invitations => drop(self.end_invitations(conn, Senders::AsAdmins(ids)).await?),
            Authenticator if has(|changes| changes.has_new_authenticator) => {
                self.end(conn, credential, ids).await?
            }
            RecoveryCodes if has(|changes| changes.has_new_recovery_codes) => {
                self.end(conn, credential, ids).await?
            }
            Clients | Authenticator | RecoveryCodes => {}
            // See `revoke_with`. A token or grant for one organisation names its membership.
            ApiTokens | ServiceKeys | AppGrants => {}
            // The flow spends its own link, and the import knows what its source has ended.
            UndoLinks | MailedLinks | ImportedSignIns => {}
            Sessions | SealedTokens | PendingSignIns | TokenFields | Connections | Passkeys => {
                return Err(Error::new(format!("cannot end only some {credential:?}")));
            }
        }
        Ok(())
    }

    async fn end_invitations(
        &self,
        conn: &mut Connection,
        senders: Senders<'_>,
    ) -> Result<usize, Error> {
        Ok(store::end_invitations(conn, senders, self.actor, self.core.now()).await?)
    }
}
