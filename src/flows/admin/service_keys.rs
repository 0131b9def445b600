//! Making and revoking keys to the admin API.

use secrecy::SecretString;

use crate::crypto::{hex_digest, random_text};
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::rules::Core;
use crate::rules::accounts::admins::Operator;
use crate::rules::revocation::revoke_key;
use crate::rules::tokens::credential_name::{self, MAX_LENGTH};
use crate::rules::tokens::service_keys::generate;
use crate::store::admin::service_keys::{self, ServiceKey};

pub async fn list(core: &Core) -> Result<Vec<ServiceKey>, Error> {
    Ok(service_keys::of_realm(&mut *core.db.connection().await?, &core.realm.name).await?)
}

pub async fn create(
    core: &Core,
    operator: &Operator,
    name: &str,
    read_only: bool,
) -> Outcome<(ServiceKey, SecretString)> {
    let name = credential_name::read(name).ok_or(Refusal::TokenName { max: MAX_LENGTH })?;
    let (id, realm, secret) = (random_text::<5>(), core.realm.name.clone(), generate());
    let key = ServiceKey {
        id,
        realm,
        name,
        read_only,
        created_at: core.now(),
        last_used_at: None,
        made_by: operator.issuer().admin_id,
    };
    core.transact(async |conn| {
        operator.begin(core, conn).await?;
        service_keys::insert(conn, &key, &hex_digest(&secret)).await?;
        operator.log_configured(core, conn, "create-key", &key.name).await
    })
    .await?;
    Ok((key, secret.into()))
}

pub async fn revoke(core: &Core, operator: &Operator, id: &str) -> Outcome<ServiceKey> {
    core.transact(async |conn| {
        operator.begin(core, conn).await?;
        Ok(revoke_key(core, conn, operator.caller(), id).await?.ok_or(Refusal::NoSuchKey)?)
    })
    .await
}
