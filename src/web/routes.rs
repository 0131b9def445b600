//! The routes that all realms share, and what every route goes through.

use actix_web::dev::HttpServiceFactory;
use actix_web::middleware::from_fn;
use actix_web::web::{self, Data, ServiceConfig, resource};
use actix_web::{FromRequest, Handler, Resource, Responder, Route, guard};

use super::pages::{self, link, provider};
use super::replace::{self, Replacers};
use super::{
    assets, check, dev_mail, halt, headers, health, isolate, me, passing, request_log, token_api,
};
use crate::flows::Core;
use crate::urls::paths;

pub fn routes(core: &Core, replacers: &Data<Replacers>) -> impl HttpServiceFactory + use<> {
    let realms: Vec<_> = core.all_realms().map(Data::new).collect();
    let scope = web::scope(core.urls.site_prefix())
        .service(resource("/check").route(get(check::check)))
        .service(resource("/healthz").route(get(health::alive)))
        .service(resource("/readyz").route(get(health::ready)))
        .service(resource("/static/{name}").route(get(assets::serve)))
        .service(resource(paths::DEV_MAIL).route(get(dev_mail::inbox)))
        .service(resource("/dev/mail/{name}").route(get(dev_mail::one_mail)))
        .configure(|config| callbacks(config, &realms));
    let scope =
        (realms.iter().fold(scope, |scope, core| scope.configure(|config| of_realm(config, core))))
            .default_service(web::to(link::not_found))
            .app_data(realms[0].clone());

    let security = Data::new(headers::SecurityHeaders::new(core));
    // Scopes and resources share no trait. The last `wrap` is the outermost.
    macro_rules! finish {
        ($service:expr) => {
            ($service.app_data(security.clone()).app_data(replacers.clone()))
                .wrap(from_fn(halt::show_problems))
                .wrap(from_fn(replace::bodies))
                .wrap(from_fn(headers::add))
                .wrap(from_fn(request_log::log))
        };
    }
    let of_devise = realms.iter().flat_map(pages::devise::routes);
    (of_devise.map(|resource| finish!(resource)).collect::<Vec<_>>(), finish!(scope))
}

fn callbacks(config: &mut ServiceConfig, realms: &[Data<Core>]) {
    let Some(core) = realms.iter().find(|core| !core.providers().is_empty()) else {
        return;
    };
    for known in core.providers() {
        let path = &known.callback_path()[core.urls.site_prefix().len()..];
        config.service(resource(path).route(get(provider::callback)));
    }
}

fn of_realm(config: &mut ServiceConfig, core: &Data<Core>) {
    let at = |path| resource(format!("{}{path}", core.realm.pages_path())).app_data(core.clone());
    config.service(at(paths::ME).route(get(me::describe)));
    config.service(at(paths::MY_PICTURE).route(get(me::picture)));
    pages::routes(config, core);
    token_api::routes(config, core);
}

/// Makes a resource a page of this realm, with the realm's cookies.
pub fn with_cookies(page: Resource, core: &Data<Core>) -> impl HttpServiceFactory + use<> {
    page.app_data(core.clone()).wrap(passing::middleware(core)).wrap(from_fn(isolate::from_host))
}

/// GET and HEAD.
pub fn get<A: FromRequest + 'static>(
    handler: impl Handler<A, Output: Responder + 'static>,
) -> Route {
    web::route().guard(guard::Any(guard::Get()).or(guard::Head())).to(handler)
}

pub fn post<A: FromRequest + 'static>(
    handler: impl Handler<A, Output: Responder + 'static>,
) -> Route {
    web::post().to(handler)
}
