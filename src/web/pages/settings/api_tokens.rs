//! `/account/tokens`.

use askama::Template;
use secrecy::ExposeSecret;

use crate::config::urls::paths;
use crate::error::Outcome;
use crate::flows::settings::api_tokens::{self, Issued, LIFETIMES, USUAL_LIFETIME};
use crate::rules::orgs;
use crate::store::orgs::memberships::OrgMembership;
use crate::store::settings::api_tokens::ApiToken;
use crate::web::http::Reply;
use crate::web::http::form::{Fields, Form};
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::http::visit_cookie::NewToken;
use crate::web::pages::section::Section;

#[derive(Template)]
#[template(path = "settings/api_tokens.html")]
struct ApiTokens<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    tokens: Vec<ApiToken>,
    memberships: Vec<OrgMembership>,
    new: Option<NewToken>,
}

/// A checkbox or an option.
struct Choice {
    value: String,
    label: String,
    is_chosen: bool,
}

impl ApiTokens<'_> {
    /// Whether the form for a new token was sent, and not one of the buttons in the list.
    fn was_sent(&self) -> bool {
        !self.page.fields.get("expires_in").is_empty()
    }

    fn scopes(&self) -> Vec<Choice> {
        let offered = &self.page.core.settings.tokens.scopes;
        let chosen = if self.was_sent() { self.page.fields.all("scopes") } else { &offered[..1] };
        let choice = |scope: &String| Choice {
            value: scope.clone(),
            label: scope.clone(),
            is_chosen: chosen.contains(scope),
        };
        offered.iter().map(choice).collect()
    }

    fn lifetimes(&self) -> [Choice; 4] {
        let chosen =
            if self.was_sent() { self.page.fields.get("expires_in") } else { USUAL_LIFETIME };
        LIFETIMES.map(|(value, lifetime)| Choice {
            value: value.into(),
            label: self.page.core.words.duration(lifetime),
            is_chosen: value == chosen,
        })
    }

    fn orgs(&self) -> impl Iterator<Item = Choice> {
        self.memberships.iter().map(|OrgMembership { org, .. }| {
            let value = org.id.to_string();
            Choice {
                is_chosen: self.page.fields.get("org") == value,
                value,
                label: org.name.clone(),
            }
        })
    }

    fn org_of(&self, token: &ApiToken) -> Option<&str> {
        self.memberships
            .iter()
            .find(|membership| Some(membership.id) == token.membership_id)
            .map(|membership| membership.org.name.as_str())
    }

    fn curl(&self, new: &NewToken) -> String {
        let url = self.page.core.urls.absolute(paths::ME);
        format!("curl -H \"Authorization: Bearer {}\" {url}", new.token)
    }
}

async fn view(visit: &Visit, page: &Page<'_>, section: Section<'_>) -> Reply {
    let core = &visit.core;
    let tokens = api_tokens::list(core, section.account).await?;
    let memberships = orgs::list_memberships(core, section.account.id).await?;
    let new = visit.cookie.update(|state| state.new_token.take());
    let new = new.filter(|new| tokens.iter().any(|token| token.row.public_id == new.public_id));
    page.respond(&ApiTokens { page, section, tokens, memberships, new })
}

pub async fn show(visit: Visit) -> Reply {
    let section = Section::for_the_recent(&visit, paths::TOKENS)?;
    view(&visit, &visit.page(), section).await
}

pub async fn create(form: Form, visit: Visit) -> Reply {
    act(&visit, &form, async |fields| {
        let (name, scopes, expires_in) =
            (fields.get("name"), fields.all("scopes"), fields.get("expires_in"));
        let issued = api_tokens::create(
            &visit.core,
            &visit.caller,
            name,
            scopes,
            expires_in,
            fields.get("org"),
        )
        .await?;
        show_once(&visit, issued);
        Ok(())
    })
    .await
}

pub async fn replace(form: Form, visit: Visit) -> Reply {
    act(&visit, &form, async |fields| {
        show_once(&visit, api_tokens::replace(&visit.core, &visit.caller, fields.get("id")).await?);
        Ok(())
    })
    .await
}

pub async fn revoke(form: Form, visit: Visit) -> Reply {
    act(&visit, &form, async |fields| {
        api_tokens::revoke(&visit.core, &visit.caller, fields.get("id")).await?;
        visit.flash("flash-token-revoked");
        Ok(())
    })
    .await
}

/// After the redirect, so that reloading the page neither shows it again nor makes another.
fn show_once(visit: &Visit, Issued { public_id, token }: Issued) {
    let new = NewToken { public_id, token: token.expose_secret().into() };
    visit.cookie.update(|state| state.new_token = Some(new));
}

async fn act(visit: &Visit, form: &Form, flow: impl AsyncFnOnce(&Fields) -> Outcome<()>) -> Reply {
    let section = Section::for_the_recent(visit, paths::TOKENS)?;
    match form.accept(flow).await {
        Ok(()) => Ok(visit.redirect(paths::TOKENS)),
        Err(failure) => view(visit, &visit.refused(form, failure)?, section).await,
    }
}
