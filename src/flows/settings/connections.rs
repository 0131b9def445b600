//! The providers that an account signs in with. Connecting one is a sign-in, in `flows/sign_in/`.

use crate::error::Error;
use crate::rules::Core;
use crate::store::accounts::Account;
use crate::store::sign_in::connections::{self, ProviderConnection};

pub async fn list(core: &Core, account: &Account) -> Result<Vec<ProviderConnection>, Error> {
    Ok(connections::of_account(&mut *core.db.connection().await?, account.id).await?)
}
