//! `/orgs/{org}`: its name and activity, leaving it, and deleting it.

use askama::Template;

use super::viewer::{self, Viewer};
use crate::config::MANAGE_ORG;
use crate::email_address::readable;
use crate::error::refusal::Refusal;
use crate::flows::admin::directory;
use crate::flows::orgs::{lifecycle, members};
use crate::store::orgs::events::OrgEvent;
use crate::web::http::Reply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::history;
use crate::web::pages::history::{Activity, ActivityEntry};
use crate::web::pages::section::Section;

#[derive(Template)]
#[template(path = "orgs/settings.html")]
struct Settings<'a> {
    page: &'a Page<'a>,
    section: &'a Section<'a>,
    viewer: &'a Viewer<'a>,
    action: String,
    /// Only for those who manage it.
    activity: Option<Activity>,
}

async fn view(visit: &Visit, page: &Page<'_>, viewer: &Viewer<'_>) -> Reply {
    let (core, words) = (&visit.core, &visit.core.words);
    let events = directory::org_events(core, &viewer.org, history::window(&visit.request)).await?;
    let entry = |event: OrgEvent| {
        let id = format!("org-event-{}", event.kind.replace('.', "-"));
        let values = [("name", event.subject.into()), ("roles", event.roles.join(", ").into())];
        let whence = if event.actor_id.is_some() || viewer.is_operator() {
            readable(&event.actor)
        } else {
            words.get("by-an-admin")
        };
        ActivityEntry {
            what: if words.has(&id) { words.with(&id, values) } else { event.kind },
            when: event.created_at,
            whence,
        }
    };
    let activity = viewer.rights.allow(core, MANAGE_ORG).then(|| Activity {
        entries: events.data.into_iter().map(entry).collect(),
        older: events.next,
    });
    page.respond(&Settings {
        page,
        section: &viewer.section,
        viewer,
        action: page.path(&viewer.action("")),
        activity,
    })
}

pub async fn show(visit: Visit) -> Reply {
    let viewer = Viewer::of(&visit).await?;
    view(&visit, &visit.page(), &viewer).await
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    let (mut viewer, core) = match Viewer::of(&visit).await {
        Err(_) if form.is_done() => {
            return Ok(visit.redirect_saying(viewer::section(&visit)?.path, "done-already-text"));
        }
        viewer => (viewer?, &visit.core),
    };
    let (org_id, own) = (viewer.org.id, viewer.section.account.public_id);
    let done = viewer::act(&visit, &form, async |actor, fields| match fields.get("action") {
        "leave" => members::remove(core, actor, org_id, own).await.map(|()| None),
        "delete" => lifecycle::delete(core, actor, org_id).await.map(|()| None),
        _ => lifecycle::rename(
            core,
            actor,
            org_id,
            Some(fields.get("name")),
            Some(fields.get("slug")),
        )
        .await
        .map(Some),
    });
    match done.await {
        Ok(None) => Ok(visit.redirect_saying(viewer.section.path, "flash-saved")),
        Ok(Some(renamed)) => {
            viewer.org = renamed;
            Ok(visit.redirect_saying(&viewer.path(""), "flash-saved"))
        }
        Err(failure) => {
            let mut page = visit.refused(&form, failure)?;
            if !form.unchecked().get("action").is_empty() {
                page.fields = [("name", &viewer.org.name), ("slug", &viewer.org.slug)]
                    .into_iter()
                    .map(|(name, value)| (name.into(), vec![value.clone()]))
                    .collect();
            }
            view(&visit, &page, &viewer).await
        }
    }
}
