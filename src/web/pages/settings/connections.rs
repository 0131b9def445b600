//! `/account/connections`.

use askama::Template;

use crate::config::urls::paths;
use crate::flows::settings::connections;
use crate::flows::sign_in::providers;
use crate::outbound::oauth::Provider;
use crate::rules::sign_in::provider_request::ProviderPurpose;
use crate::store::sign_in::connections::ProviderConnection;
use crate::web::http::Reply;
use crate::web::http::early_reply::Problem;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::section::Section;
use crate::web::pages::sign_in::providers::leave;

#[derive(Template)]
#[template(path = "settings/connections.html")]
struct Connections<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    connected: Vec<ProviderConnection>,
}

impl Connections<'_> {
    fn connection_to(&self, provider: &Provider) -> Option<&ProviderConnection> {
        self.connected.iter().find(|connection| connection.provider == provider.name)
    }
}

async fn view(visit: &Visit, page: &Page<'_>, section: Section<'_>) -> Reply {
    let connected = connections::list(&visit.core, section.account).await?;
    page.respond(&Connections { page, section, connected })
}

pub async fn show(visit: Visit) -> Reply {
    let section = Section::for_the_recent(&visit, paths::CONNECTIONS)?;
    view(&visit, &visit.page(), section).await
}

pub async fn connect(form: Form, visit: Visit) -> Reply {
    let section = Section::for_the_recent(&visit, paths::CONNECTIONS)?;
    let session = visit.require_signed_in()?.session.id;
    let chosen = form.accept(async |fields| {
        providers::may_change(&visit.core, &visit.caller)?;
        Ok(fields.get("provider").to_owned())
    });
    match chosen.await {
        Ok(name) => leave(&visit, &name, ProviderPurpose::Connect { session }).await,
        Err(failure) => view(&visit, &visit.refused(&form, failure)?, section).await,
    }
}

pub async fn disconnect(form: Form, visit: Visit) -> Reply {
    let section = Section::for_the_recent(&visit, paths::CONNECTIONS)?;
    let removed = form.accept(async |fields| match visit.core.provider(fields.get("provider")) {
        Some(provider) => {
            providers::disconnect(&visit.core, &visit.caller, provider).await.map(Some)
        }
        None => Ok(None),
    });
    match removed.await {
        Ok(Some(())) => Ok(visit.redirect_saying(paths::CONNECTIONS, "flash-disconnected")),
        Ok(None) => Err(Problem::NOT_FOUND.into()),
        Err(failure) => view(&visit, &visit.refused(&form, failure)?, section).await,
    }
}
