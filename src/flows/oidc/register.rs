//! Apps that register themselves, as MCP clients do: by RFC 7591, or with a URL as their id.

use std::time::Duration;

use serde::Deserialize;
use serde_json::{Value, json};
use url::Url;

use crate::config::urls::is_secure;
use crate::config::{App, GrantType};
use crate::crypto::{hex_digest, random_text};
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::outbound::public_document;
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::oidc::apps::{finish_sweep, is_named_by_url};
use crate::store::oidc::apps::{self, StoredApp};

/// Until a user has allowed it something.
const KEPT_UNUSED: Duration = Duration::from_secs(24 * 60 * 60);
const DOCUMENT_IS_FRESH: Duration = Duration::from_secs(60 * 60);
const LONGEST_ID: usize = 500;
const BAD_URI: Refusal = Refusal::OAuth(
    "invalid_redirect_uri",
    "Give up to 20 URIs: https, loopback, or a private scheme.",
);
const NO_DOCUMENT: Refusal =
    Refusal::OAuth("invalid_client", "client_id does not lead to a valid metadata document.");

const fn bad_metadata(why: &'static str) -> Refusal {
    Refusal::OAuth("invalid_client_metadata", why)
}

/// Other fields are ignored, a back-channel URI among them: we post to no address of a stranger's.
#[derive(Deserialize)]
struct Metadata {
    client_name: Option<String>,
    redirect_uris: Option<Vec<String>>,
    grant_types: Option<Vec<String>>,
    token_endpoint_auth_method: Option<String>,
}

fn read_metadata(core: &Core, document: &Value) -> Result<(App, Option<String>), Refusal> {
    let metadata = Metadata::deserialize(document)
        .map_err(|_| bad_metadata("Send a JSON object with fields of the types in RFC 7591."))?;
    let asked = metadata
        .grant_types
        .map(|names| names.iter().filter_map(|name| GrantType::named(name)).collect());
    let mut app = App {
        name: metadata.client_name.filter(|name| !name.is_empty()),
        realm: core.realm.name.clone(),
        redirect_uris: metadata.redirect_uris.unwrap_or_default(),
        grants: asked.unwrap_or(App::default().grants),
        scopes: core.settings.oidc.scopes_of_resources().cloned().collect(),
        require_pkce: true,
        ..App::default()
    };
    app.grants = GrantType::ALL
        .into_iter()
        .filter(|grant| app.grants.contains(grant) && *grant != GrantType::ClientCredentials)
        .collect();
    let is_plain_http =
        |uri: &String| Url::parse(uri).is_ok_and(|url| url.scheme() == "http") && !is_secure(uri);
    match app.fault(&core.settings, false) {
        Some(("redirect_uris", _)) => Err(BAD_URI),
        Some(_) => Err(bad_metadata("client_name must be one line of up to 100 characters.")),
        None if app.redirect_uris.iter().any(is_plain_http) => Err(BAD_URI),
        None if app.grants.is_empty() => Err(bad_metadata("None of these grant types is offered.")),
        None => Ok((app, metadata.token_endpoint_auth_method)),
    }
}

pub async fn dynamically(core: &Core, caller: &Caller, body: &[u8]) -> Outcome<Value> {
    let (app, method) = read_metadata(core, &serde_json::from_slice(body).unwrap_or_default())?;
    let method = method.unwrap_or_else(|| "client_secret_basic".into());
    let secret = match method.as_str() {
        "none" => None,
        "client_secret_basic" | "client_secret_post" => Some(random_text::<32>()),
        _ => return Err(bad_metadata("See token_endpoint_auth_methods_supported.").into()),
    };
    core.limits.admit(caller)?;
    let id = random_text::<15>();
    store(core, &id, &app, secret.as_deref(), None).await?;
    let mut answer = json!({
        "client_id": id, "client_id_issued_at": core.now().timestamp(), "token_endpoint_auth_method": method,
        "redirect_uris": app.redirect_uris, "response_types": ["code"],
        "grant_types": Vec::from_iter(app.grants.iter().map(|grant| grant.name())),
    });
    if let Some(name) = app.name {
        answer["client_name"] = name.into();
    }
    if let Some(secret) = secret {
        (answer["client_secret"], answer["client_secret_expires_at"]) = (secret.into(), 0.into());
    }
    Ok(answer)
}

/// Brings the stored copy of such an app up to date. Only what is valid is kept.
pub async fn fetch_if_named_by_url(core: &Core, caller: &Caller, id: &str) -> Outcome<()> {
    if !core.settings.oidc.metadata_documents || !is_named_by_url(id) {
        return Ok(());
    }
    let url = document_url(id).ok_or(NO_DOCUMENT)?;
    let known = apps::find(&mut *core.db.connection().await?, &core.realm.name, id).await?;
    if known.as_ref().is_some_and(|known| core.now() < known.created_at + DOCUMENT_IS_FRESH) {
        return Ok(());
    }
    core.limits.admit(caller)?;
    let fetched = public_document::fetch(&url, core.settings.limits.provider_timeout).await;
    let body = fetched
        .inspect_err(|why| tracing::info!("cannot fetch the app {id}: {why}"))
        .map_err(|_| NO_DOCUMENT)?;
    let document = read_document(id, &body).ok_or(NO_DOCUMENT)?;
    finish_sweep(core, id).await?;
    store(core, id, &read_metadata(core, &document)?.0, None, known).await
}

/// It has to be written the one way that a parser writes it, so that the host shown is the host asked.
pub fn document_url(id: &str) -> Option<Url> {
    let url = Url::parse(id).ok().filter(|url| url.as_str() == id && id.len() <= LONGEST_ID)?;
    let is_plain =
        url.username().is_empty() && url.password().is_none() && url.fragment().is_none();
    (is_plain && url.scheme() == "https" && url.domain().is_some() && url.path() != "/")
        .then_some(url)
}

fn read_document(id: &str, body: &[u8]) -> Option<Value> {
    let document: Value = serde_json::from_slice(body).ok()?;
    let offered =
        document["token_endpoint_auth_methods_supported"].as_array().into_iter().flatten();
    let can_be_public = offered
        .chain([&document["token_endpoint_auth_method"]])
        .any(|method| method.is_null() || method == "none");
    (document["client_id"] == id && document["client_secret"].is_null() && can_be_public)
        .then_some(document)
}

async fn store(
    core: &Core,
    id: &str,
    app: &App,
    secret: Option<&str>,
    known: Option<StoredApp>,
) -> Outcome<()> {
    let row = StoredApp {
        realm: core.realm.name.clone(),
        id: id.into(),
        secret_digest: secret.map(hex_digest),
        details: json!(app),
        created_at: core.now(),
        expires_at: known.and_then(|known| known.expires_at).max(Some(core.after(KEPT_UNUSED))),
    };
    Ok(apps::save(&mut *core.db.connection().await?, &row).await?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_document_repeats_its_plain_url_and_can_do_without_a_secret() {
        const ID: &str = "https://app.example/client.json";
        assert!(document_url(ID).is_some());
        for odd in [
            "https://app.example/",
            "https://a@app.example/c",
            "https://app.example/a/../c",
            "https://[::1]/c",
            "https://app.example/c#x",
        ] {
            assert!(document_url(odd).is_none(), "{odd}");
        }
        for (document, counts) in [
            (json!({ "client_id": ID }), true),
            (
                json!({ "client_id": ID, "token_endpoint_auth_method": "private_key_jwt", "token_endpoint_auth_methods_supported": ["none"] }),
                true,
            ),
            (
                json!({ "client_id": ID, "token_endpoint_auth_method": "client_secret_basic" }),
                false,
            ),
            (json!({ "client_id": ID, "client_secret": "x" }), false),
            (json!({ "client_id": "https://app.example/other.json" }), false),
        ] {
            assert_eq!(
                read_document(ID, document.to_string().as_bytes()).is_some(),
                counts,
                "{document}"
            );
        }
    }
}
