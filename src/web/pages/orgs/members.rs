//! `/orgs/{org}/members`.

use askama::Template;

use super::viewer::{self, Viewer};
use crate::config::MANAGE_MEMBERS;
use crate::error::refusal::Refusal;
use crate::flows::admin::directory::{self, Window};
use crate::flows::orgs::{invitations, members};
use crate::flows::sign_in::signin;
use crate::store::orgs::invitations::Invitation;
use crate::store::orgs::memberships::Member;
use crate::web::http::Reply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::history;
use crate::web::pages::section::Section;

const INVITATIONS_SHOWN: usize = 200;

#[derive(Template)]
#[template(path = "orgs/members.html")]
struct Members<'a> {
    page: &'a Page<'a>,
    section: &'a Section<'a>,
    viewer: &'a Viewer<'a>,
    action: String,
    members: Vec<Member>,
    older: Option<String>,
    invitations: Vec<Invitation>,
    /// The roles that the viewer can give.
    offered: Vec<&'a String>,
}

async fn view(visit: &Visit, page: &Page<'_>, viewer: &Viewer<'_>) -> Reply {
    let (core, org) = (&visit.core, &viewer.org);
    let members = directory::members(core, org, history::window(&visit.request)).await?;
    let shown = if viewer.rights.allow(core, MANAGE_MEMBERS) { INVITATIONS_SHOWN } else { 0 };
    let invitations =
        directory::invitations(core, org, Window { before: None, limit: shown }).await?;
    page.respond(&Members {
        page,
        section: &viewer.section,
        viewer,
        action: page.path(&viewer.action("/members")),
        older: members.next,
        members: members.data,
        invitations: invitations.data,
        offered: core
            .settings
            .orgs
            .roles
            .names()
            .filter(|&role| viewer.rights.cover(core, std::slice::from_ref(role)))
            .collect(),
    })
}

pub async fn show(visit: Visit) -> Reply {
    let viewer = Viewer::of(&visit).await?;
    view(&visit, &visit.page(), &viewer).await
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    let (viewer, core) = (Viewer::of(&visit).await?, &visit.core);
    let (org_id, id) = (viewer.org.id, form.unchecked().get("id").parse().unwrap_or(0));
    let done = viewer::act(&visit, &form, async |actor, fields| {
        let role = &[Some(fields.get("role"))
            .filter(|role| !role.is_empty())
            .unwrap_or("member")
            .to_owned()];
        match fields.get("action") {
            "roles" => members::set_roles(core, actor, org_id, id, fields.all("roles")).await?,
            "remove" => members::remove(core, actor, org_id, id).await?,
            "hand-over" => members::hand_over(core, &visit.caller, org_id, id).await?,
            "withdraw" => invitations::withdraw(core, actor, org_id, id).await?,
            "add" if viewer.is_operator() => {
                let account =
                    signin::find(core, fields.get("email")).await?.ok_or(Refusal::NoSuchAccount)?;
                members::set_roles(core, actor, org_id, account.public_id, role).await?;
            }
            _ => {
                return invitations::invite(core, actor, org_id, fields.get("email"), role)
                    .await
                    .map(|_| "flash-invited");
            }
        }
        Ok("flash-saved")
    });
    match done.await {
        Ok(flash) => Ok(visit.redirect_saying(&viewer.path("/members"), flash)),
        Err(failure) => view(&visit, &visit.refused(&form, failure)?, &viewer).await,
    }
}
