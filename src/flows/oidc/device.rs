//! The device flow of RFC 8628: a program shows a code, and its user approves that in a browser.

use std::time::Duration;

use rand::seq::IndexedRandom;
use serde_json::{Value, json};

use super::parameters::Parameters;
use crate::config::GrantType;
use crate::config::urls::paths;
use crate::crypto::{hex_digest, random_text};
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::oidc::access::{self, Access, Recipient};
use crate::rules::oidc::apps::{self, App};
use crate::rules::oidc::tokens::INVALID_GRANT;
use crate::store::oidc::device_requests::{self, DeviceRequest};
use crate::store::oidc::grants::{self, AppGrant};

const LIFETIME: Duration = Duration::from_secs(15 * 60);
const INTERVAL: Duration = Duration::from_secs(5);
/// A poll that is on time can arrive a little early.
const JITTER: Duration = Duration::from_secs(1);
/// Without vowels, so that no code is a word.
const LETTERS: &[u8] = b"BCDFGHJKLMNPQRSTVWXZ";

pub async fn begin(core: &Core, caller: &Caller, app: &App, sent: &Parameters) -> Outcome<Value> {
    app.require(GrantType::DeviceCode)?;
    let access = Access::read(core, app, sent.get("scope"), &sent.all("resource"))?;
    core.limits.admit(caller)?;
    let device_code = format!("dsd_1{}", random_text::<30>());
    loop {
        let letters: String = (0..8)
            .filter_map(|_| LETTERS.choose(&mut rand::rng()).copied().map(char::from))
            .collect();
        let request = DeviceRequest {
            digest: hex_digest(&device_code),
            user_code_digest: hex_digest(&letters),
            realm: core.realm.name.clone(),
            app_id: app.id.clone(),
            scopes: access.scopes.clone(),
            resource: access.resource.clone(),
            polled_at: None,
            is_decided: false,
            grant_id: None,
            ends_at: core.after(LIFETIME),
            expires_at: core.after(2 * LIFETIME),
        };
        if device_requests::insert(&mut *core.db.connection().await?, &request).await? {
            let (user_code, page) = (shown(&letters), core.urls.absolute(paths::DEVICE));
            return Ok(json!({
                "device_code": device_code, "user_code": user_code, "verification_uri": page,
                "verification_uri_complete": format!("{page}?user_code={user_code}"),
                "expires_in": LIFETIME.as_secs(), "interval": INTERVAL.as_secs(),
            }));
        }
    }
}

fn shown(letters: &str) -> String {
    format!("{}-{}", &letters[..4], &letters[4..])
}

/// A device that waits, as its user is shown it.
pub struct Waiting {
    pub app: App,
    pub access: Access,
    pub user_code: String,
    digest: String,
}

/// A user who lacks the app's role is refused, and so is the device, which would otherwise wait on.
pub async fn find(core: &Core, caller: &Caller, typed: &str) -> Outcome<Waiting> {
    let account = &caller.require_signed_in(core)?.account;
    core.limits.admit(caller)?;
    core.limits.admit_user_code(account.id)?;
    let waiting = look_up(core, typed).await?;
    if !waiting.app.is_for(core, account) {
        decide(core, caller, &waiting, false).await?;
        return Err(Refusal::AppNotForYou.into());
    }
    Ok(waiting)
}

async fn look_up(core: &Core, typed: &str) -> Outcome<Waiting> {
    let letters = typed.replace(|c: char| !c.is_alphanumeric(), "").to_uppercase();
    let conn = &mut *core.db.connection().await?;
    let request = device_requests::by_user_code(conn, &hex_digest(&letters)).await?;
    let DeviceRequest { digest, app_id, scopes, resource, .. } =
        request.filter(|request| waits(core, request)).ok_or(Refusal::UserCodeWrong)?;
    let app = apps::find(core, conn, &app_id).await?.ok_or(Refusal::UserCodeWrong)?;
    Ok(Waiting {
        app,
        access: Access { scopes, resource, org: None },
        user_code: shown(&letters),
        digest,
    })
}

fn waits(core: &Core, request: &DeviceRequest) -> bool {
    request.realm == core.realm.name && !request.is_decided && core.now() < request.ends_at
}

pub async fn decide(core: &Core, caller: &Caller, waiting: &Waiting, allows: bool) -> Outcome<()> {
    core.transact(async |conn| {
        let held = device_requests::hold(conn, &waiting.digest).await?;
        let mut request =
            held.filter(|request| waits(core, request)).ok_or(Refusal::UserCodeWrong)?;
        request.is_decided = true;
        if allows {
            request.grant_id = Some(
                access::grant(
                    core,
                    conn,
                    caller,
                    &waiting.app,
                    &waiting.access,
                    Recipient::AnotherDevice,
                )
                .await?
                .id,
            );
        }
        Ok(device_requests::save(conn, &request).await?)
    })
    .await
}

/// Hands the grant over once.
pub async fn poll(core: &Core, app: &App, device_code: &str) -> Outcome<AppGrant> {
    let answer = core.db.transact(async |conn| {
        let (held, now) =
            (device_requests::hold(conn, &hex_digest(device_code)).await?, core.now());
        let mut request = held
            .filter(|own| own.realm == core.realm.name && own.app_id == app.id)
            .ok_or(INVALID_GRANT)?;
        let is_early =
            request.polled_at.replace(now).is_some_and(|last| now + JITTER < last + INTERVAL);
        let refusal = match request.grant_id {
            _ if request.ends_at <= now => Refusal::OAuth("expired_token", "Begin again."),
            Some(id) => {
                device_requests::delete(conn, &request.digest).await?;
                return Ok(grants::hold_and_keep(conn, id, now + LIFETIME)
                    .await?
                    .ok_or(INVALID_GRANT));
            }
            None if request.is_decided => Refusal::OAuth(
                "access_denied",
                "The user has said no, or lacks the role that this app needs.",
            ),
            None if is_early => Refusal::OAuth("slow_down", "Keep to the interval."),
            None => Refusal::OAuth("authorization_pending", "The user has not answered yet."),
        };
        device_requests::save(conn, &request).await?;
        Ok(Err(refusal))
    });
    Ok(answer.await??)
}
