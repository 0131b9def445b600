//! Reads an app's request to sign its user out.

use serde_json::Value;

use super::parameters::Parameters;
use crate::error::Error;
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::oidc::{apps, keys, redirect_uri};
use crate::store::oidc::app_sessions;

pub struct Logout {
    /// The app has shown an ID token of this very session, so it is no stranger's link.
    pub needs_no_question: bool,
    /// Where the browser goes afterwards, if the app has registered the place that it names.
    pub target: Option<String>,
    pub flaw: Option<Flaw>,
}

#[derive(Clone, Copy)]
pub enum Flaw {
    /// It is no ID token of this issuer, or is for another app than `client_id`.
    BadHint,
    UnregisteredUri,
}

impl Logout {
    /// The user can still sign out, but is asked first and is not sent on.
    fn flawed(flaw: Flaw) -> Self {
        Self { needs_no_question: false, target: None, flaw: Some(flaw) }
    }
}

pub async fn read(core: &Core, caller: &Caller, sent: &Parameters) -> Result<Logout, Error> {
    let hint = match sent.all("id_token_hint")[..] {
        [] => Some(Value::Null),
        [token] => keys::read_hint(core, token).await?,
        _ => None,
    };
    let Some(hint) = hint else {
        return Ok(Logout::flawed(Flaw::BadHint));
    };
    let id = match (hint["aud"].as_str(), sent.get("client_id")) {
        (Some(audience), Some(named)) if audience != named => {
            return Ok(Logout::flawed(Flaw::BadHint));
        }
        (audience, named) => audience.or(named).unwrap_or_default(),
    };
    let app = apps::look_up(core, id).await?;
    let is_registered = |uri: &str| {
        app.as_ref()
            .is_some_and(|app| app.post_logout_redirect_uris.iter().any(|known| known == uri))
    };
    let state = sent.get("state").map(|state| ("state", state));
    let target = match sent.all("post_logout_redirect_uri")[..] {
        [] => None,
        [uri] if is_registered(uri) => Some(redirect_uri::with_answer(uri, state.as_slice())),
        _ => return Ok(Logout::flawed(Flaw::UnregisteredUri)),
    };
    let needs_no_question = match (&caller.signed_in, hint["sid"].as_str()) {
        (Some(own), Some(sid)) => {
            app_sessions::has_sid(&mut *core.db.connection().await?, own.session.id, sid).await?
        }
        _ => false,
    };
    Ok(Logout { needs_no_question, target, flaw: None })
}
