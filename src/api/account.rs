//! Looking accounts up.

use super::token_error::TokenError;
use crate::crypto::opaque::SessionToken;
use crate::error::Failure;
use crate::flows::sign_in::signin;
use crate::rules::Core;
use crate::rules::check::bearer;
use crate::rules::check::clients::{self, Credentials, Rotation};
use crate::store::accounts;
use crate::{Account, AccountId, Doorstep, Error};

impl Doorstep {
    /// The account with this id, unless there is none or it is not confirmed.
    ///
    /// Pass the whole id, as in `account(&me.id)`. A bare number is taken to be of the realm `user`.
    pub async fn account(&self, id: impl Into<AccountId>) -> Result<Option<Account>, Error> {
        Ok(load(&self.core, &id.into()).await?.map(|row| row.for_host(&self.core.settings)))
    }

    /// Whose token this is, for a client of the token API that reaches you by another way than
    /// HTTP headers, such as a WebSocket. The token does not rotate.
    pub async fn verify_client_token(
        &self,
        uid: &str,
        client: &str,
        access_token: &str,
    ) -> Result<Option<Account>, Error> {
        if client.contains('\0') {
            return Ok(None);
        }
        let credentials = Credentials {
            token: SessionToken::of_client(access_token),
            client: client.into(),
            uid: uid.into(),
        };
        let found =
            clients::authenticate(&self.core.across_realms(), &credentials, Rotation::Never).await;
        Ok(found
            .map_err(Failure::into_fault)?
            .map(|(client, _)| client.account.for_host(&self.core.settings)))
    }

    /// The same for an API token, with its scopes. One that is bound to an organisation needs a guard.
    pub async fn verify_bearer_token(
        &self,
        token: &str,
    ) -> Result<Option<(Account, Vec<String>)>, Error> {
        let found = bearer::authenticate(&self.core.across_realms(), token, None, None)
            .await
            .map_err(Failure::into_fault)?;
        Ok(found
            .filter(|who| !who.strays_from(&[]))
            .map(|who| (who.account.for_host(&self.core.settings), who.usable_scopes(&self.core))))
    }

    /// The confirmed account with this address or username. The default realm is `user`.
    pub async fn find_account(&self, realm: &str, login: &str) -> Result<Option<Account>, Error> {
        let found = signin::find(&self.core.in_realm(realm)?, login).await?;
        Ok(found
            .filter(accounts::Account::is_confirmed)
            .map(|row| row.for_host(&self.core.settings)))
    }
}

/// An unconfirmed sign-up is nobody's account yet, and so can be given no token.
pub(super) async fn load(core: &Core, id: &AccountId) -> Result<Option<accounts::Account>, Error> {
    let mut conn = core.db.connection().await?;
    let found = accounts::find_by_public_id(&mut conn, &id.realm, id.number).await?;
    Ok(found.filter(accounts::Account::is_confirmed))
}

/// For issuing a token. One issued under a lock would come alive when the lock is lifted.
pub(super) async fn load_active(
    core: &Core,
    id: &AccountId,
) -> Result<accounts::Account, TokenError> {
    load(core, id).await?.filter(|account| !account.is_locked()).ok_or(TokenError::InactiveAccount)
}

/// Its realm, and its internal id.
pub(super) async fn locate(core: &Core, id: &AccountId) -> Result<(Core, i64), Error> {
    let row =
        load(core, id).await?.ok_or_else(|| Error::new(format!("there is no account {id}")))?;
    Ok((core.in_realm(&row.realm)?, row.id))
}
