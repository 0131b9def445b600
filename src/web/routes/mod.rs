//! The routes that all realms share, and what every route goes through.

mod admin_api;
mod devise;
mod oidc;
mod pages;
mod token_api;

use actix_web::dev::HttpServiceFactory;
use actix_web::middleware::from_fn;
use actix_web::web::{self, Data, ServiceConfig, resource};

use super::check::{forward_auth, me};
use super::http::host_overrides::{self, HostOverrides};
use super::http::routing::get;
use super::http::{backoff, headers, request_log};
use super::pages::sign_in::providers;
use super::pages::{dev_mail, mailed_link};
use super::{assets, health};
use crate::config::urls::paths;
use crate::rules::Core;
use crate::web::http::problem_page;

pub fn routes(core: &Core, overrides: &Data<HostOverrides>) -> impl HttpServiceFactory + use<> {
    let realms: Vec<_> = core.all_realms().map(Data::new).collect();
    let scope = web::scope(core.urls.site_prefix())
        // Envoy keeps the client's method, and appends its path.
        .service(resource("/check").to(forward_auth::check))
        .service(resource(["/check/{appended:.*}"]).to(forward_auth::check))
        .service(resource("/healthz").route(get(health::alive)))
        .service(resource("/readyz").route(get(health::ready)))
        .service(resource("/static/{name}").route(get(assets::serve)))
        .service(resource(paths::DEV_MAIL).route(get(dev_mail::inbox)))
        .service(resource("/dev/mail/{name}").route(get(dev_mail::one_mail)))
        .configure(admin_api::routes)
        .configure(|config| callbacks(config, &realms));
    let scope =
        (realms.iter().fold(scope, |scope, core| scope.configure(|config| of_realm(config, core))))
            .default_service(web::to(mailed_link::not_found))
            .app_data(realms[0].clone());

    let security = Data::new(headers::SecurityHeaders::new(core));
    // Scopes and resources share no trait. The last `wrap` is the outermost.
    macro_rules! finish {
        ($service:expr) => {
            ($service.app_data(security.clone()).app_data(overrides.clone()))
                .wrap(from_fn(problem_page::show_problems))
                .wrap(from_fn(host_overrides::bodies))
                .wrap(from_fn(headers::add))
                .wrap(from_fn(request_log::log))
                .wrap(from_fn(backoff::pause_refusals))
        };
    }
    let of_devise = realms.iter().flat_map(devise::routes);
    let metadata: Vec<_> = realms.iter().filter_map(oidc::at_the_root).collect();
    (of_devise.map(|resource| finish!(resource)).collect::<Vec<_>>(), metadata, finish!(scope))
}

fn callbacks(config: &mut ServiceConfig, realms: &[Data<Core>]) {
    let Some(core) = realms.iter().find(|core| !core.providers().is_empty()) else {
        return;
    };
    for known in core.providers() {
        let path = &known.callback().path()[core.urls.site_prefix().len()..];
        config.service(resource(path).route(get(providers::callback)).post(providers::callback));
    }
}

fn of_realm(config: &mut ServiceConfig, core: &Data<Core>) {
    let at = |path| resource(format!("{}{path}", core.realm.pages_path())).app_data(core.clone());
    config.service(at(paths::ME).route(get(me::describe)));
    config.service(at(paths::MY_PICTURE).route(get(me::picture)));
    pages::routes(config, core);
    oidc::routes(config, core);
    token_api::routes(config, core);
}
