//! Sealed tokens for a host app.

use std::sync::Arc;
use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::account;
use super::token_error::TokenError;
use crate::crypto::sealed::{self, OpenError};
use crate::flows::admin::manage_accounts;
use crate::rules::Core;
use crate::rules::check::bearer;
use crate::rules::tokens::revocable::{self, Revocable};
use crate::system::clock::Time;
use crate::{Account, Doorstep, Error};

/// Seals values for one purpose, and opens what was sealed for it. Nothing is stored, so a token
/// can be used any number of times until it expires.
///
/// ```
/// # fn invite(doorstep: &doorstep::Doorstep) -> Result<(), Box<dyn std::error::Error>> {
/// use std::time::Duration;
///
/// let invitations = doorstep.sealer("invitation").expires_in(Duration::from_secs(3600));
/// let token = invitations.encrypt(&("ada@example.com", 42))?;
/// let (email, team): (String, u32) = invitations.open(&token)?;
/// # Ok(()) }
/// ```
#[derive(Clone)]
pub struct Sealer {
    core: Arc<Core>,
    purpose: String,
    lifetime: Option<Duration>,
}

impl Doorstep {
    /// A sealer for this purpose. No choice of purpose can make or open Doorstep's own tokens.
    pub fn sealer(&self, purpose: &str) -> Sealer {
        Sealer { core: self.core.clone(), purpose: purpose.into(), lifetime: None }
    }

    /// A token that `/check` and `/api/me` take as `Authorization: Bearer`. It is not stored, so it
    /// cannot be listed or revoked alone: keep its lifetime short.
    pub async fn issue_bearer_token(
        &self,
        account: &Account,
        scopes: &[&str],
        lifetime: Duration,
    ) -> Result<String, TokenError> {
        let offered = &self.core.settings.tokens.scopes;
        if scopes.is_empty()
            || !scopes.iter().all(|scope| offered.iter().any(|known| known == scope))
        {
            return Err(TokenError::Misuse("name one or more of the scopes in `tokens.scopes`"));
        }
        let account = account::load_active(&self.core, &account.id).await?;
        Ok(bearer::issue_stateless(&self.core, &account, scopes, lifetime)?)
    }

    /// Ends every bearer token and every token sealed for this account before now, with its apps'
    /// grants and the invitations that it has sent. A change of password or address does the same.
    pub async fn revoke_sealed_tokens(&self, account: &Account) -> Result<(), TokenError> {
        if let Some(account) = account::load(&self.core, &account.id).await? {
            manage_accounts::revoke_sealed_tokens(&self.core, account.id).await?;
        }
        Ok(())
    }
}

impl Sealer {
    /// Tokens sealed from here on expire after this long. Without it they never do.
    #[must_use]
    pub fn expires_in(self, lifetime: Duration) -> Self {
        Self { lifetime: Some(lifetime), ..self }
    }

    /// Hides the value. The token has lower-case letters and digits only.
    pub fn encrypt(&self, value: &impl Serialize) -> Result<String, Error> {
        sealed::encrypt(&self.core.keys, &self.free_purpose(), value, self.expiry())
    }

    /// Leaves the value readable: between the token's two dots is its JSON in URL-safe Base64.
    pub fn sign(&self, value: &impl Serialize) -> Result<String, Error> {
        sealed::sign(&self.core.keys, &self.free_purpose(), value, self.expiry())
    }

    /// Opens a token from [`encrypt`](Self::encrypt) or [`sign`](Self::sign).
    pub fn open<T: DeserializeOwned>(&self, token: &str) -> Result<T, OpenError> {
        sealed::open(&self.core.keys, &self.free_purpose(), token, self.core.now())
    }

    /// Like [`encrypt`](Self::encrypt), for a token that the account can revoke.
    pub async fn encrypt_for(
        &self,
        account: &Account,
        value: &impl Serialize,
    ) -> Result<String, TokenError> {
        let bound = self.bind(account, value).await?;
        Ok(sealed::encrypt(&self.core.keys, &self.bound_purpose(), &bound, self.expiry())?)
    }

    /// Like [`sign`](Self::sign), for a token that the account can revoke.
    pub async fn sign_for(
        &self,
        account: &Account,
        value: &impl Serialize,
    ) -> Result<String, TokenError> {
        let bound = self.bind(account, value).await?;
        Ok(sealed::sign(&self.core.keys, &self.bound_purpose(), &bound, self.expiry())?)
    }

    /// Opens a token from [`encrypt_for`](Self::encrypt_for) or [`sign_for`](Self::sign_for), and
    /// says whose it is.
    pub async fn open_for_account<T: DeserializeOwned>(
        &self,
        token: &str,
    ) -> Result<(Account, T), TokenError> {
        let (account, value) = revocable::open(&self.core, &self.bound_purpose(), token).await??;
        Ok((account.for_host(&self.core.settings), value))
    }

    async fn bind<T>(&self, account: &Account, value: T) -> Result<Revocable<T>, TokenError> {
        Ok(Revocable::to(&account::load_active(&self.core, &account.id).await?, value))
    }

    fn expiry(&self) -> Time {
        self.lifetime.map_or(sealed::NEVER, |lifetime| self.core.after(lifetime))
    }

    fn free_purpose(&self) -> String {
        format!("app: {}", self.purpose)
    }

    /// Differs from the other, so that `open` cannot skip the check for revocation.
    fn bound_purpose(&self) -> String {
        format!("app, for an account: {}", self.purpose)
    }
}
