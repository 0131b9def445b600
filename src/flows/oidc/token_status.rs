//! What a token is good for: userinfo, introspection and revocation.

use serde_json::{Value, json};

use crate::error::Error;
use crate::rules::Core;
use crate::rules::oidc::apps::App;
use crate::rules::oidc::claims;
use crate::rules::oidc::tokens::{self, Kind, Live};
use crate::store::oidc::grants::{self, Found};

/// A token for a resource is in that API's hands too, so it opens nothing here.
pub async fn userinfo(core: &Core, token: &str) -> Result<Option<Value>, Error> {
    let is_for_us = |live: &Live| {
        live.is(Kind::Access)
            && live.grant.resource.is_none()
            && live.token.scopes.iter().any(|scope| scope == "openid")
    };
    match tokens::find(core, token).await?.filter(is_for_us) {
        Some(Live { account: Some(account), token, grant, .. }) => {
            claims::of(core, &account, &token.scopes, claims::org_of(core, &grant).await?)
                .await
                .map(Some)
        }
        _ => Ok(None),
    }
}

/// An app hears of its own tokens. One with a secret and the name of a resource is that API, and
/// also hears of the access tokens meant for it.
pub async fn introspect(core: &Core, asker: &App, token: &str) -> Result<Value, Error> {
    let may_hear = |live: &Live| {
        let is_its_api = live.is(Kind::Access)
            && !asker.is_public()
            && live.grant.resource.as_ref() == Some(&asker.id);
        !live.is(Kind::Code)
            && live.token.used_at.is_none()
            && (live.app.id == asker.id || is_its_api)
    };
    let Some(live) = tokens::find(core, token).await?.filter(may_hear) else {
        return Ok(json!({ "active": false }));
    };
    let mut told = json!({
        "active": true, "iss": core.urls.issuer(), "client_id": live.app.id, "scope": live.token.scopes.join(" "),
        "sub": live.account.as_ref().map_or(live.app.id.clone(), claims::subject),
        "iat": live.token.created_at.timestamp(), "exp": live.token.expires_at.timestamp(),
    });
    if live.is(Kind::Access) {
        told["token_type"] = "Bearer".into();
    }
    if let Some(org) = claims::org_of(core, &live.grant).await? {
        told["org"] = org;
    }
    if let Some(resource) =
        live.grant.resource.and_then(|name| core.settings.oidc.resources.get(&name))
    {
        told["aud"] = resource.url.as_str().into();
    }
    Ok(told)
}

/// Another app's token is as good as unknown. One that is only suspended, as when its user has
/// lost the app's role, is revoked too, or it would work again later.
pub async fn revoke(core: &Core, app: &App, token: &str) -> Result<(), Error> {
    let is_its_own =
        |Found { grant, .. }: &Found| (&grant.realm, &grant.app_id) == (&app.realm, &app.id);
    let Some(Found { token, grant, .. }) = tokens::stored(core, token).await?.filter(is_its_own)
    else {
        return Ok(());
    };
    let conn = &mut *core.db.connection().await?;
    match Kind::Access.is_that_of(&token) {
        true => Ok(grants::delete_token(conn, &token.digest).await?),
        false => Ok(grants::delete(conn, grant.id).await?),
    }
}
