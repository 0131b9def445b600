//! `/admin/service-keys`.

use askama::Template;
use secrecy::ExposeSecret;

use super::open;
use crate::config::urls::paths;
use crate::flows::admin::service_keys;
use crate::rules::accounts::admins::Operator;
use crate::store::admin::service_keys::ServiceKey;
use crate::web::http::Reply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::http::visit_cookie::NewToken;
use crate::web::pages::section::Section;

#[derive(Template)]
#[template(path = "admin/service_keys.html")]
struct ServiceKeys<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    keys: Vec<ServiceKey>,
    new: Option<NewToken>,
}

async fn view(visit: &Visit, page: &Page<'_>, section: Section<'_>) -> Reply {
    let keys = service_keys::list(&visit.core).await?;
    let new = visit.cookie.update(|state| state.new_token.take());
    let new = new.filter(|new| keys.iter().any(|key| key.id == new.public_id));
    page.respond(&ServiceKeys { page, section, keys, new })
}

pub async fn show(visit: Visit) -> Reply {
    let section = open(&visit, paths::ADMIN_SERVICE_KEYS)?;
    view(&visit, &visit.page(), section).await
}

pub async fn act(form: Form, visit: Visit) -> Reply {
    let (section, core) = (open(&visit, paths::ADMIN_SERVICE_KEYS)?, &visit.core);
    let acted = form.accept(async |fields| {
        let operator = &Operator::admin(core, &visit.caller)?;
        if let [id] = fields.all("revoke") {
            service_keys::revoke(core, operator, id).await?;
            visit.flash("flash-key-revoked");
        } else {
            let (key, secret) = service_keys::create(
                core,
                operator,
                fields.get("name"),
                fields.is_ticked("read_only"),
            )
            .await?;
            let new = NewToken { public_id: key.id, token: secret.expose_secret().into() };
            visit.cookie.update(|state| state.new_token = Some(new));
        }
        Ok(())
    });
    match acted.await {
        Ok(()) => Ok(visit.redirect(paths::ADMIN_SERVICE_KEYS)),
        Err(failure) => view(&visit, &visit.refused(&form, failure)?, section).await,
    }
}
