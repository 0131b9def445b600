//! The token endpoint: trades a code, a refresh token or the app's own secret for tokens.

use std::time::Duration;

use data_encoding::BASE64URL_NOPAD;
use serde_json::{Value, json};

use super::device;
use super::parameters::{Parameters, invalid_request};
use crate::config::GrantType;
use crate::crypto::{digest, random_text, same_secret};
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::rules::Core;
use crate::rules::oidc::access::{self, Access, INVALID_TARGET, OPENID_SCOPES};
use crate::rules::oidc::apps::App;
use crate::rules::oidc::tokens::{self, INVALID_GRANT, JWT_ACCESS_TOKEN, Kind, Live};
use crate::rules::oidc::{claims, keys, rotating_tokens};
use crate::store::Connection;
use crate::store::accounts::{self, Account};
use crate::store::oidc::grants::{self, AppGrant, AppToken};
use crate::system::clock::Time;

/// An API may check such a token by its signature alone, and then never hears that it was revoked.
const LONGEST_JWT: Duration = Duration::from_secs(10 * 60);
/// OpenID's scopes for which we have no claims.
const UNSUPPORTED_SCOPES: [&str; 2] = ["address", "phone"];
const INVALID_SCOPE: Refusal =
    Refusal::OAuth("invalid_scope", "It asks for more than was granted.");

pub async fn exchange(core: &Core, app: &App, sent: &Parameters) -> Outcome<Value> {
    let named = sent.get("grant_type").ok_or(invalid_request("grant_type is missing."))?;
    let grant = GrantType::named(named)
        .ok_or(Refusal::OAuth("unsupported_grant_type", "See grant_types_supported."))?;
    app.require(grant)?;
    match grant {
        GrantType::AuthorizationCode => redeem_code(core, app, sent).await,
        GrantType::RefreshToken => refresh(core, app, sent).await,
        GrantType::DeviceCode => collect_for_device(core, app, sent).await,
        GrantType::ClientCredentials => for_the_app_itself(core, app, sent).await,
    }
}

async fn presented(
    core: &Core,
    app: &App,
    sent: &Parameters,
    token: &str,
    kind: Kind,
) -> Outcome<Live> {
    let live = tokens::find(core, token)
        .await?
        .filter(|live| live.is(kind) && live.app.id == app.id)
        .ok_or(INVALID_GRANT)?;
    match access::resource_named(core, &sent.all("resource"))? {
        Some((name, _)) if Some(name) != live.grant.resource.as_ref() => Err(INVALID_TARGET.into()),
        _ => Ok(live),
    }
}

async fn redeem_code(core: &Core, app: &App, sent: &Parameters) -> Outcome<Value> {
    let code = sent.get("code").ok_or(invalid_request("code is missing."))?;
    let Live { token, grant, account, .. } = presented(core, app, sent, code, Kind::Code).await?;
    let is_proved = match (&token.challenge, sent.get("code_verifier")) {
        (Some(challenge), Some(verifier)) => {
            (43..=128).contains(&verifier.len())
                && same_secret(&BASE64URL_NOPAD.encode(&digest(verifier)), challenge)
        }
        (challenge, verifier) => challenge.is_none() && verifier.is_none(),
    };
    let is_same_uri = sent
        .get("redirect_uri")
        .map_or(token.challenge.is_some(), |uri| Some(uri) == token.redirect_uri.as_deref());
    if !is_proved || !is_same_uri {
        return Err(INVALID_GRANT.into());
    }
    let issue = Issue {
        nonce: token.nonce.as_deref(),
        ..Issue::first(core, app, &grant, account.as_ref())
    };
    issue.for_spending(core, app, &token, Duration::ZERO).await
}

/// A public client's token is replaced at each use. Another's is no use without its secret.
async fn refresh(core: &Core, app: &App, sent: &Parameters) -> Outcome<Value> {
    let old = sent.get("refresh_token").ok_or(invalid_request("refresh_token is missing."))?;
    let live = presented(core, app, sent, old, Kind::Refresh).await;
    if live.is_err() {
        end_grant_if_reused(core, app, old).await?;
    }
    let Live { token, grant, account, .. } = live?;
    // Some clients send again what they first asked for, with the scopes that were dropped then.
    let was_dropped =
        |scope: &String| UNSUPPORTED_SCOPES.contains(&&**scope) && !grant.scopes.contains(scope);
    let mut scopes: Vec<String> = sent
        .get("scope")
        .map_or(grant.scopes.clone(), |scope| scope.split_whitespace().map(Into::into).collect());
    scopes.retain(|scope| !was_dropped(scope));
    if !scopes.iter().all(|scope| grant.scopes.contains(scope)) {
        return Err(INVALID_SCOPE.into());
    }
    access::keep_allowed(core, app, grant.resource.as_deref(), &mut scopes);
    let next =
        if app.is_public() { rotating_tokens::successor(core, &grant, old) } else { old.into() };
    let issue = Issue {
        grant: &grant,
        account: account.as_ref(),
        scopes,
        nonce: None,
        refresh_token: Some(next),
    };
    if app.is_public() {
        return issue.for_spending(core, app, &token, core.settings.oidc.refresh_grace).await;
    }
    let (answer, rows) = issue.mint(core).await?;
    let conn = &mut *core.db.connection().await?;
    // Most refreshes come long before the end, and then write one row and not three.
    let (until, slack) = (issue.lasts_until(core), core.settings.oidc.refresh_lifetime / 100);
    if token.expires_at < (until - slack).max(rows[0].expires_at) {
        issue.hold(core, conn, app).await?;
        grants::keep_token(conn, &token.digest, until).await?;
    }
    trim_now_and_then(conn, &rows[0]).await?;
    match grants::add_refreshed(conn, &rows[0]).await? {
        true => Ok(answer),
        false => Err(INVALID_GRANT.into()),
    }
}

/// For a replaced token whose row has been trimmed away.
async fn end_grant_if_reused(core: &Core, app: &App, token: &str) -> Outcome<()> {
    if let Some(id) = rotating_tokens::grant_id(token)
        && tokens::stored(core, token).await?.is_none()
    {
        let conn = &mut *core.db.connection().await?;
        if let Some(grant) = grants::find(conn, id).await?
            && (&grant.realm, &grant.app_id) == (&app.realm, &app.id)
            && rotating_tokens::was_issued_for(core, &grant, token)
        {
            grants::delete(conn, id).await?;
        }
    }
    Ok(())
}

/// For one refresh in sixteen, which keeps the others to a single write.
async fn trim_now_and_then(conn: &mut Connection, new: &AppToken) -> Outcome<()> {
    if new.digest[0].is_multiple_of(16) {
        grants::trim_tokens(conn, new.grant_id).await?;
    }
    Ok(())
}

async fn collect_for_device(core: &Core, app: &App, sent: &Parameters) -> Outcome<Value> {
    let grant = device::poll(
        core,
        app,
        sent.get("device_code").ok_or(invalid_request("device_code is missing."))?,
    )
    .await?;
    let account =
        accounts::find(&mut *core.db.connection().await?, grant.account_id.unwrap_or_default())
            .await?;
    if !tokens::holds(core, &grant, app, account.as_ref()) {
        return Err(INVALID_GRANT.into());
    }
    Issue::first(core, app, &grant, account.as_ref()).store(core, app).await
}

async fn for_the_app_itself(core: &Core, app: &App, sent: &Parameters) -> Outcome<Value> {
    let all = app.scopes.join(" ");
    let Access { mut scopes, resource, .. } =
        Access::read(core, app, sent.get("scope").or(Some(&all)), &sent.all("resource"))?;
    scopes.retain(|scope| !OPENID_SCOPES.contains(&scope.as_str()));
    let grant = AppGrant {
        id: 0,
        realm: core.realm.name.clone(),
        app_id: app.id.clone(),
        account_id: None,
        revocation_epoch: 0,
        session_id: None,
        sid: String::new(),
        scopes,
        resource,
        is_offline: false,
        auth_time: core.now(),
        expires_at: core.after(core.settings.oidc.access_lifetime),
        membership_id: None,
    };
    let grant = grants::insert(&mut *core.db.connection().await?, grant).await?;
    let (answer, rows) = Issue::first(core, app, &grant, None).mint(core).await?;
    grants::add_tokens(&mut *core.db.connection().await?, &rows).await?;
    Ok(answer)
}

/// The tokens of one answer.
struct Issue<'a> {
    grant: &'a AppGrant,
    account: Option<&'a Account>,
    /// Of the access token, which may have fewer than the grant.
    scopes: Vec<String>,
    nonce: Option<&'a str>,
    refresh_token: Option<String>,
}

impl<'a> Issue<'a> {
    fn first(core: &Core, app: &App, grant: &'a AppGrant, account: Option<&'a Account>) -> Self {
        let refresh_token = grant.is_offline.then(|| match app.is_public() {
            true => rotating_tokens::first(core, grant),
            false => Kind::Refresh.generate(),
        });
        let mut scopes = grant.scopes.clone();
        access::keep_allowed(core, app, grant.resource.as_deref(), &mut scopes);
        Self { grant, account, scopes, nonce: None, refresh_token }
    }

    fn lasts_until(&self, core: &Core) -> Time {
        let oidc = &core.settings.oidc;
        core.after(if self.grant.is_offline {
            oidc.refresh_lifetime.max(oidc.access_lifetime)
        } else {
            oidc.access_lifetime
        })
    }

    async fn hold(&self, core: &Core, conn: &mut Connection, app: &App) -> Outcome<()> {
        access::keep_app(core, conn, app).await?;
        grants::hold_and_keep(conn, self.grant.id, self.lasts_until(core))
            .await?
            .ok_or(INVALID_GRANT)?;
        Ok(())
    }

    async fn store(&self, core: &Core, app: &App) -> Outcome<Value> {
        let (answer, rows) = self.mint(core).await?;
        core.db
            .transact(async |conn| {
                self.hold(core, conn, app).await?;
                Ok(grants::add_tokens(conn, &rows).await?)
            })
            .await?;
        Ok(answer)
    }

    /// A second use, unless it comes within `grace`, means that two parties have the token. That ends the grant.
    async fn for_spending(
        &self,
        core: &Core,
        app: &App,
        spent: &AppToken,
        grace: Duration,
    ) -> Outcome<Value> {
        let (answer, rows) = self.mint(core).await?;
        let is_first_use = core.db.transact(async |conn| {
            self.hold(core, conn, app).await?;
            match grants::spend(conn, &spent.digest, core.now()).await? {
                Some(used_at) if grace.is_zero() || used_at + grace <= core.now() => {
                    Ok(grants::delete(conn, self.grant.id).await.map(|()| false)?)
                }
                _ => {
                    trim_now_and_then(conn, &rows[0]).await?;
                    Ok(grants::add_tokens(conn, &rows).await.map(|()| true)?)
                }
            }
        });
        if is_first_use.await? { Ok(answer) } else { Err(INVALID_GRANT.into()) }
    }

    /// The answer, and the rows to store, of which the access token's is the first.
    async fn mint(&self, core: &Core) -> Result<(Value, Vec<AppToken>), Error> {
        let (grant, oidc, scope) = (self.grant, &core.settings.oidc, self.scopes.join(" "));
        let resource = grant.resource.as_ref().and_then(|name| oidc.resources.get(name));
        let org = claims::org_of(core, grant).await?;
        let lifetime = if resource.is_some() || org.is_some() {
            oidc.access_lifetime.min(LONGEST_JWT)
        } else {
            oidc.access_lifetime
        };
        let dated = |mut claims: Value, audience: &str| {
            (claims["iss"], claims["aud"]) = (core.urls.issuer().into(), audience.into());
            (claims["iat"], claims["exp"]) =
                (core.now().timestamp().into(), core.after(lifetime).timestamp().into());
            claims
        };

        let access_token = match resource {
            Some(resource) => {
                let subject = self.account.map_or(grant.app_id.clone(), claims::subject);
                let mut claims = json!({ "sub": subject, "client_id": grant.app_id, "scope": scope, "jti": random_text::<20>() });
                if let Some(org) = &org {
                    claims["org"] = org.clone();
                }
                keys::signer(core).await?.sign(JWT_ACCESS_TOKEN, &dated(claims, &resource.url))?
            }
            None => Kind::Access.generate(),
        };
        let mut rows = vec![AppToken {
            scopes: self.scopes.clone(),
            ..Kind::Access.row(core, &access_token, grant, core.after(lifetime))
        }];
        let mut answer = json!({ "access_token": access_token, "token_type": "Bearer", "expires_in": lifetime.as_secs(), "scope": scope });
        if let Some(token) = &self.refresh_token {
            rows.push(Kind::Refresh.row(core, token, grant, core.after(oidc.refresh_lifetime)));
            answer["refresh_token"] = token.as_str().into();
        }
        if let Some(account) =
            self.account.filter(|_| self.scopes.iter().any(|scope| scope == "openid"))
        {
            let mut claims =
                dated(claims::of(core, account, &self.scopes, org).await?, &grant.app_id);
            (claims["sid"], claims["auth_time"]) =
                (grant.sid.as_str().into(), grant.auth_time.timestamp().into());
            if let Some(nonce) = self.nonce {
                claims["nonce"] = nonce.into();
            }
            claims::fit_into_a_token(core, &mut claims);
            answer["id_token"] = keys::signer(core).await?.sign(keys::ID_TOKEN, &claims)?.into();
        }
        Ok((answer, rows))
    }
}
