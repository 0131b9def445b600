//! `/account/connections`.

use askama::Template;

use super::account::Section;
use super::provider::{self, Errand};
use crate::flows::connections;
use crate::oauth::Provider;
use crate::store::connections::{Tie, of_account};
use crate::urls::paths;
use crate::web::form::Form;
use crate::web::halt::Problem;
use crate::web::page::Page;
use crate::web::visit::Visit;
use crate::web::{Reply, headers};

#[derive(Template)]
#[template(path = "connections.html")]
struct Connections<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    ties: Vec<Tie>,
}

impl Connections<'_> {
    fn tie_to(&self, provider: &Provider) -> Option<&Tie> {
        self.ties.iter().find(|tie| tie.provider == provider.name)
    }
}

async fn view(visit: &Visit, page: &Page<'_>, section: Section<'_>) -> Reply {
    let ties = of_account(&mut *visit.core.db.connection().await?, section.account.id).await;
    let mut response = page.respond(&Connections { page, section, ties: ties? })?;
    headers::let_forms_lead_anywhere(&mut response);
    Ok(response)
}

pub async fn show(visit: Visit) -> Reply {
    let section = Section::for_the_recent(&visit, paths::CONNECTIONS)?;
    view(&visit, &visit.page(), section).await
}

pub async fn connect(form: Form, visit: Visit) -> Reply {
    let section = Section::for_the_recent(&visit, paths::CONNECTIONS)?;
    let session = visit.require_signed_in(paths::CONNECTIONS)?.session.id;
    let chosen = form.accept(async |fields| {
        connections::may_change(&visit.core, &visit.caller)?;
        Ok(fields.get("provider").to_owned())
    });
    match chosen.await {
        Ok(name) => provider::leave(&visit, &name, Errand::Connect { session }).await,
        Err(failure) => view(&visit, &visit.refused(&form, failure)?, section).await,
    }
}

pub async fn disconnect(form: Form, visit: Visit) -> Reply {
    let section = Section::for_the_recent(&visit, paths::CONNECTIONS)?;
    let removed = form.accept(async |fields| match visit.core.provider(fields.get("provider")) {
        Some(provider) => {
            connections::disconnect(&visit.core, &visit.caller, provider).await.map(Some)
        }
        None => Ok(None),
    });
    match removed.await {
        Ok(Some(())) => Ok(visit.redirect_saying(paths::CONNECTIONS, "flash-disconnected")),
        Ok(None) => Err(Problem::NOT_FOUND.into()),
        Err(failure) => view(&visit, &visit.refused(&form, failure)?, section).await,
    }
}
