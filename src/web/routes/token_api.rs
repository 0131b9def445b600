//! The routes of a realm's token API.

use actix_cors::Cors;
use actix_web::guard::{self, GuardContext};
use actix_web::http::Method;
use actix_web::web::{self, Data, ServiceConfig};

use crate::config::Feature;
use crate::rules::Core;
use crate::rules::mail::links::Purpose;
use crate::web::check::client_headers;
use crate::web::http::routing::{get, post, with_cookies};
use crate::web::pages::mailed_link;
use crate::web::pages::sign_in::client_links;
use crate::web::pages::sign_in::providers;
use crate::web::token_api::operations::OPERATIONS;
use crate::web::token_api::{answers, handle, openapi};

/// The paths are whole, and not in a scope, so that `/auth.json` can be one of them.
pub fn routes(config: &mut ServiceConfig, core: &Data<Core>) {
    let Some(mount) = &core.realm.mount else {
        return;
    };
    let at = |path: &str| web::resource(format!("{mount}{path}"));

    for (purpose, feature) in [
        (Purpose::ClientConfirm, Feature::Confirmation),
        (Purpose::ClientReset, Feature::Recovery),
        (Purpose::Unlock, Feature::Recovery),
    ] {
        if core.realm.has(feature) {
            let page = mailed_link::route(at(purpose.path()))
                .route(get(client_links::show))
                .route(post(client_links::finish));
            config.service(with_cookies(
                page.guard(guard::fn_guard(is_for_a_page)).app_data(purpose),
                core,
            ));
        }
    }
    for provider in core.providers() {
        let start = at(&format!("/{}", provider.name))
            .app_data(providers::ProviderName(provider.name.clone()));
        config.service(with_cookies(start.route(get(providers::sign_in_client)), core));
    }

    let offered: Vec<_> =
        OPERATIONS.iter().filter(|operation| operation.is_offered(core)).collect();
    for same_path in offered.chunk_by(|one, next| one.path == next.path) {
        let spellings = ["", "/", ".json"].map(|end| format!("{mount}{}{end}", same_path[0].path));
        let mut resource = web::resource(spellings).app_data(core.clone());
        for &operation in same_path {
            for method in operation.methods() {
                let handler =
                    move |core, request, payload| handle(operation, core, request, payload);
                resource = resource.route(web::method(method).to(handler));
            }
        }
        config.service(resource.default_service(web::to(answers::wrong_method)).wrap(cors(core)));
    }
    config.service(
        at("/openapi.json").app_data(core.clone()).route(get(openapi::document)).wrap(cors(core)),
    );
}

/// A link's page shares its path with the request for that link.
fn is_for_a_page(context: &GuardContext<'_>) -> bool {
    let query = context.head().uri.query().unwrap_or("");
    matches!(context.head().method, Method::GET | Method::HEAD)
        || mailed_link::is_named_in(query)
        || mailed_link::has_token(context)
}

/// Cookies play no part here, so no origin is given credentials.
fn cors(core: &Core) -> Cors {
    let origins = core.settings.token_api.cors_origins.clone();
    Cors::default()
        .allowed_origin_fn(move |origin, _| {
            origins.iter().any(|allowed| allowed == "*" || origin == allowed)
        })
        .block_on_origin_mismatch(false)
        .allow_any_method()
        .allow_any_header()
        .expose_headers(client_headers::HEADERS.into_iter().chain(["authorization", "retry-after"]))
        .max_age(7200)
}
