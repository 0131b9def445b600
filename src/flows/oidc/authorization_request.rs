//! An app's request to sign its user in: reading it, and keeping it while the user is busy.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::parameters::{Parameters, invalid_request};
use crate::config::GrantType;
use crate::crypto::sealed;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::rules::caller::{Caller, SignedIn};
use crate::rules::oidc::access::Access;
use crate::rules::oidc::apps::App;
use crate::rules::oidc::{claims, keys, redirect_uri};
use crate::rules::{Core, long_values};
use crate::system::clock::Time;

/// Beyond the life of a mailed link, for reading mail and for setup.
const SPARE_TIME: Duration = Duration::from_secs(60 * 60);
/// With its path, it still fits into a `return_to`.
const LONGEST_IN_A_URL: usize = 850;
/// What comes back has to fit into a proxy's buffer for headers.
const LONGEST_ECHO: usize = 2048;
/// No email address is longer.
const LONGEST_LOGIN: usize = 254;

/// Where the answer goes.
#[derive(Clone, Serialize, Deserialize)]
pub struct WayBack {
    pub uri: String,
    pub state: Option<String>,
}

impl WayBack {
    pub fn with(&self, core: &Core, answer: &[(&str, &str)]) -> String {
        let (issuer, state) =
            (core.urls.issuer(), self.state.as_deref().map(|state| ("state", state)));
        redirect_uri::with_answer(
            &self.uri,
            &[answer, state.as_slice(), &[("iss", &issuer)]].concat(),
        )
    }
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Prompt {
    #[serde(skip)]
    pub none: bool,
    #[serde(skip)]
    pub create: bool,
    pub consent: bool,
}

/// Sealed as JSON. It may gain optional fields.
#[derive(Serialize, Deserialize)]
pub struct Request {
    pub app: String,
    pub back: WayBack,
    pub access: Access,
    pub nonce: Option<String>,
    pub challenge: Option<String>,
    pub prompt: Prompt,
    /// Whom the app expects.
    pub subject: Option<String>,
    /// The user has to sign in after this time, and this session does not count.
    pub anew: Option<(Time, Option<i64>)>,
    /// The session whose user has yet to say whether to continue with that account.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub offered_session: Option<i64>,
    /// What the sign-in form is filled with. If empty, the form does not suggest who is signed in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub login_hint: Option<String>,
}

impl Request {
    /// `back` has been checked, so a refusal can be sent there.
    pub async fn read(
        core: &Core,
        caller: &Caller,
        app: &App,
        back: WayBack,
        sent: &Parameters,
    ) -> Outcome<Self> {
        check_form(app, sent)?;
        let prompts = Vec::from_iter(sent.get("prompt").unwrap_or_default().split_whitespace());
        let asks = |prompt| prompts.contains(&prompt);
        if asks("none") && prompts.len() > 1 {
            return Err(invalid_request("prompt=none goes with no other value.").into());
        }
        let max_age: Option<u64> = sent
            .get("max_age")
            .map(str::parse)
            .transpose()
            .map_err(|_| invalid_request("max_age is no number."))?;
        let hint = match sent.get("id_token_hint") {
            Some(hint) => keys::read_hint(core, hint)
                .await?
                .ok_or(invalid_request("id_token_hint is not from this issuer."))?,
            None => Value::Null,
        };
        let subject = hint["sub"].as_str().map(String::from);

        let (now, own) = (core.now(), caller.signed_in.as_ref());
        let is_expected = own.is_some_and(|own| {
            subject.iter().all(|wanted| *wanted == claims::subject(&own.account))
        });
        let is_recent = own.is_some_and(|own| {
            let age = (now - own.session.signed_in_at).to_std().unwrap_or_default();
            max_age.is_none_or(|limit| age < Duration::from_secs(limit))
        });
        let wants_someone_else = subject.is_some() && !is_expected;
        let insists = asks("login") || wants_someone_else || (max_age.is_some() && !is_recent);
        let login_hint = sent.get("login_hint").or(wants_someone_else.then(|| login_in(&hint)));
        Ok(Self {
            app: app.id.clone(),
            back,
            access: Access {
                org: sent.get("org").map(Into::into),
                ..Access::read(core, app, sent.get("scope"), &sent.all("resource"))?
            },
            nonce: sent.get("nonce").map(Into::into),
            challenge: read_challenge(app, sent)?,
            prompt: Prompt { none: asks("none"), create: asks("create"), consent: asks("consent") },
            subject,
            anew: insists.then(|| from_now_on(core, caller)),
            offered_session: own.filter(|_| asks("select_account")).map(|own| own.session.id),
            login_hint: login_hint.filter(|login| login.len() <= LONGEST_LOGIN).map(Into::into),
        })
    }

    /// For a user who does not want to continue with the account that is signed in.
    pub fn ask_for_another_account(&mut self, core: &Core, caller: &Caller) {
        self.anew = Some(from_now_on(core, caller));
        self.login_hint.get_or_insert_default();
    }

    /// The caller's session, unless the request needs a newer sign-in.
    pub fn accepted_session<'a>(&self, caller: &'a Caller) -> Option<&'a SignedIn> {
        caller.signed_in.as_ref().filter(|own| {
            self.anew.is_none_or(|(since, former)| {
                own.session.signed_in_at >= since && Some(own.session.id) != former
            })
        })
    }

    /// It travels in `return_to`, so that any way in can end at the app, in any browser.
    pub async fn keep(&self, core: &Core, caller: &Caller) -> Outcome<String> {
        let kept = sealed::encrypt(
            &core.keys,
            &purpose(core),
            self,
            core.after(core.settings.links.lifetime + SPARE_TIME),
        )?;
        if kept.len() <= LONGEST_IN_A_URL {
            return Ok(kept);
        }
        core.limits.admit(caller)?;
        Ok(long_values::shorten(core, &mut *core.db.connection().await?, kept).await?)
    }

    pub async fn revive(core: &Core, kept: &str) -> Outcome<Self> {
        let whole = long_values::expand(core, kept.into()).await?.unwrap_or_default();
        Ok(sealed::open(&core.keys, &purpose(core), &whole, core.now())
            .map_err(|_| Refusal::SignInLapsed)?)
    }
}

fn from_now_on(core: &Core, caller: &Caller) -> (Time, Option<i64>) {
    let former = caller.signed_in.as_ref().map(|own| own.session.id);
    (chrono::SubsecRound::trunc_subsecs(core.now(), 0), former)
}

/// Only what the token says. Looking the account up would show its address to any holder of an old token.
fn login_in(id_token: &Value) -> &str {
    id_token["email"].as_str().or(id_token["preferred_username"].as_str()).unwrap_or_default()
}

fn purpose(core: &Core) -> String {
    format!("authorization request v1 in {}", core.realm.name)
}

fn check_form(app: &App, sent: &Parameters) -> Result<(), Refusal> {
    sent.check()?;
    let has = |name| sent.get(name).is_some();
    let is_long = |name| sent.get(name).is_some_and(|value| value.len() > LONGEST_ECHO);
    Err(match sent.get("response_type") {
        _ if has("request") => {
            Refusal::OAuth("request_not_supported", "Send the parameters themselves.")
        }
        _ if has("request_uri") => {
            Refusal::OAuth("request_uri_not_supported", "Send the parameters themselves.")
        }
        None => invalid_request("response_type is missing."),
        Some(other) if other != "code" => {
            Refusal::OAuth("unsupported_response_type", "The only response type is code.")
        }
        _ if sent.get("response_mode").is_some_and(|mode| mode != "query") => {
            invalid_request("The only response mode is query.")
        }
        // It goes into the ID token as JSON, where escapes make it longer.
        _ if sent
            .get("nonce")
            .is_some_and(|nonce| json!(nonce).to_string().len() > 2 * LONGEST_ECHO) =>
        {
            invalid_request("nonce has too many control characters.")
        }
        _ if is_long("state") || is_long("nonce") => {
            invalid_request("state or nonce is over 2048 bytes.")
        }
        _ => return app.require(GrantType::AuthorizationCode),
    })
}

fn read_challenge(app: &App, sent: &Parameters) -> Result<Option<String>, Refusal> {
    let is_a_digest = |text: &str| {
        data_encoding::BASE64URL_NOPAD.decode(text.as_bytes()).is_ok_and(|bytes| bytes.len() == 32)
    };
    match (sent.get("code_challenge"), sent.get("code_challenge_method")) {
        (Some(challenge), Some("S256")) if is_a_digest(challenge) => Ok(Some(challenge.into())),
        (None, None) if !app.is_public() && !app.require_pkce => Ok(None),
        _ => Err(invalid_request("Send a code_challenge, with the method S256.")),
    }
}
