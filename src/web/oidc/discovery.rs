//! What an app reads to set itself up.

use std::collections::BTreeSet;

use actix_web::HttpResponse;
use actix_web::http::header::CACHE_CONTROL;
use actix_web::web::Data;
use serde_json::json;

use super::{DEVICE, INTROSPECT, KEYS, REGISTER, REVOKE, TOKEN, USERINFO};
use crate::config::GrantType;
use crate::config::urls::paths;
use crate::error::Error;
use crate::rules::Core;
use crate::rules::oidc::access::OPENID_SCOPES;
use crate::rules::oidc::{claims, keys};

pub async fn metadata(core: Data<Core>) -> HttpResponse {
    let (at, oidc) = (|path| core.urls.absolute(path), &core.settings.oidc);
    let methods = ["client_secret_basic", "client_secret_post", "none"];
    let own =
        core.settings.apps.values().flat_map(|app| &app.scopes).chain(oidc.scopes_of_resources());
    let always = "iss sub aud exp iat sid auth_time nonce email email_verified preferred_username locale groups orgs";
    let mut metadata = json!({
        "issuer": core.urls.issuer(),
        "authorization_endpoint": at(paths::AUTHORIZE),
        "token_endpoint": at(TOKEN),
        "userinfo_endpoint": at(USERINFO),
        "jwks_uri": at(KEYS),
        "revocation_endpoint": at(REVOKE),
        "introspection_endpoint": at(INTROSPECT),
        "device_authorization_endpoint": at(DEVICE),
        "end_session_endpoint": at(paths::LOGOUT),
        "scopes_supported": BTreeSet::from_iter(own.map(String::as_str).chain(OPENID_SCOPES)),
        "claims_supported": Vec::from_iter(always.split(' ').chain(claims::FROM_PROFILE.map(|(name, _)| name))),
        "response_types_supported": ["code"],
        "response_modes_supported": ["query"],
        "grant_types_supported": GrantType::ALL.map(GrantType::name),
        "subject_types_supported": ["public"],
        "id_token_signing_alg_values_supported": ["RS256"],
        "code_challenge_methods_supported": ["S256"],
        "prompt_values_supported": ["none", "login", "consent", "select_account", "create"],
        "ui_locales_supported": Vec::from_iter(core.languages.all().iter().map(|words| words.language())),
        "token_endpoint_auth_methods_supported": methods,
        "revocation_endpoint_auth_methods_supported": methods,
        "introspection_endpoint_auth_methods_supported": methods,
        "claims_parameter_supported": false,
        "request_parameter_supported": false,
        "request_uri_parameter_supported": false,
        "authorization_response_iss_parameter_supported": true,
        "backchannel_logout_supported": true,
        "backchannel_logout_session_supported": true,
        "client_id_metadata_document_supported": oidc.metadata_documents,
    });
    if oidc.dynamic_registration {
        metadata["registration_endpoint"] = at(REGISTER).into();
    }
    HttpResponse::Ok().json(metadata)
}

pub async fn keys(core: Data<Core>) -> Result<HttpResponse, Error> {
    let keys = keys::published(&core).await?;
    Ok(HttpResponse::Ok()
        .insert_header((CACHE_CONTROL, "public, max-age=600"))
        .json(json!({ "keys": keys })))
}
