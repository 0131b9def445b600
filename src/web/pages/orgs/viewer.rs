//! Who looks at an organisation's page: one of its members, or an admin of the site.

use crate::account::Org;
use crate::config::urls::paths;
use crate::error::{Failure, Outcome};
use crate::flows::orgs::actor::{self, Actor};
use crate::rules::accounts::admins::{self, Operator};
use crate::rules::orgs::Rights;
use crate::web::http::early_reply::{EarlyReply, Problem};
use crate::web::http::form::{Fields, Form};
use crate::web::http::visit::Visit;
use crate::web::pages::section::Section;

pub fn is_an_operators(visit: &Visit) -> bool {
    visit.request.path().starts_with(&visit.core.urls.path(paths::ADMIN_ORGS))
}

pub fn section(visit: &Visit) -> Result<Section<'_>, EarlyReply> {
    visit.require_signed_in()?;
    if !is_an_operators(visit) {
        return Ok(Section { needs_new_sign_in: false, ..Section::open(visit, paths::ORGS)? });
    }
    admins::require_admin(&visit.core, &visit.caller)
        .map_err(|refusal| visit.early_reply_for(refusal))?;
    Section::for_the_recent(visit, paths::ADMIN_ORGS)
}

pub async fn act<T>(
    visit: &Visit,
    form: &Form,
    flow: impl AsyncFnOnce(Actor<'_>, &Fields) -> Outcome<T>,
) -> Outcome<T> {
    form.accept(async |fields| match is_an_operators(visit) {
        true => flow(Actor::Operator(&Operator::admin(&visit.core, &visit.caller)?), fields).await,
        false => flow(Actor::Member(&visit.caller), fields).await,
    })
    .await
}

pub struct Viewer<'a> {
    pub section: Section<'a>,
    pub org: Org,
    pub rights: Rights,
}

impl<'a> Viewer<'a> {
    pub async fn of(visit: &'a Visit) -> Result<Self, EarlyReply> {
        let (section, named) = (section(visit)?, visit.request.match_info().query("org"));
        let found = match is_an_operators(visit) {
            true => actor::find_any(&visit.core, named).await.map(|org| (org, Rights::Operator)),
            false => actor::find_own(&visit.core, &visit.caller, named).await,
        };
        match found {
            Ok((org, rights)) => Ok(Self { section, org, rights }),
            Err(Failure::Refused(_)) => {
                Err(Problem::NOT_FOUND.offering("orgs-title", paths::ORGS).into())
            }
            Err(fault) => Err(visit.early_reply_for(fault)),
        }
    }

    /// For links.
    pub fn path(&self, tail: &str) -> String {
        format!("{}/{}{tail}", self.section.path, self.org.slug)
    }

    /// For forms: a slug may have passed to another organisation by the time that one is sent.
    pub fn action(&self, tail: &str) -> String {
        format!("{}/{}{tail}", self.section.path, self.org.id)
    }

    pub fn is_operator(&self) -> bool {
        matches!(self.rights, Rights::Operator)
    }
}
