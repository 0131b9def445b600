//! `/admin/accounts/{id}`.

use actix_web::web::Path;
use askama::Template;
use serde_json::Value;

use super::open;
use crate::config::urls::paths;
use crate::error::Failure;
use crate::error::refusal::Refusal;
use crate::flows::admin::edit_accounts::{self, Changes};
use crate::flows::admin::give_back::{self, Evidence};
use crate::flows::admin::{directory, manage_accounts};
use crate::flows::settings::api_tokens;
use crate::rules::Core;
use crate::rules::accounts::admins::Operator;
use crate::rules::accounts::profile::{self, Declared};
use crate::rules::admin_actions::{Action, GIVE_BACK};
use crate::store::accounts::Account;
use crate::store::settings::api_tokens::ApiToken;
use crate::store::settings::former_addresses::FormerAddress;
use crate::store::settings::recovery_requests::RecoveryRequest;
use crate::web::http::Reply;
use crate::web::http::early_reply::{EarlyReply, Problem};
use crate::web::http::field_errors;
use crate::web::http::form::Fields;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::history::{self, Activity, Devices, Reader};
use crate::web::pages::profile_fields::{self, Control};
use crate::web::pages::section::Section;

const EDIT: &str = "edit";

#[derive(Template)]
#[template(path = "admin/account.html")]
struct AccountPage<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    subject: &'a Account,
    here: String,
    /// Deleting stands apart, behind a confirmation.
    actions: Vec<&'static str>,
    controls: Vec<Control<'a>>,
    /// Each role of the site, and whether it is ticked.
    roles: Vec<(&'a String, bool)>,
    devices: Devices,
    tokens: Vec<ApiToken>,
    activity: Activity,
    requests: Vec<RecoveryRequest>,
    former_addresses: Vec<FormerAddress>,
    /// What the form for giving it back begins with.
    owner: String,
}

async fn find(visit: &Visit, id: &str) -> Result<Account, EarlyReply> {
    match directory::find(&visit.core, id.parse().map_err(|_| Problem::NOT_FOUND)?).await {
        Ok(account) => Ok(account),
        Err(Failure::Fault(fault)) => Err(fault.into()),
        Err(_) => Err(Problem::NOT_FOUND.into()),
    }
}

fn path_of(account: &Account) -> String {
    format!("{}/{}", paths::ADMIN_ACCOUNTS, account.public_id)
}

async fn view(visit: &Visit, page: &Page<'_>, section: Section<'_>, subject: &Account) -> Reply {
    let core = &visit.core;
    let offered = Action::ALL
        .into_iter()
        .filter(|&action| action != Action::Delete && action.applies_to(core, subject));
    let tokens = api_tokens::list(core, subject).await?;
    let Evidence { requests, former_addresses, sole_claimant } =
        give_back::evidence(core, subject).await?;
    let is_edited = !page.refusals.is_empty() || page.fields.get("action") == "edit";
    let held = if is_edited { page.fields.all("roles") } else { &subject.attributes.roles };
    page.respond(&AccountPage {
        page,
        controls: profile_fields::controls(page, subject, &core.settings.profile),
        roles: core.settings.roles.names().map(|role| (role, held.contains(role))).collect(),
        section,
        subject,
        here: core.urls.path(&path_of(subject)),
        actions: offered.map(Action::name).collect(),
        tokens,
        requests,
        former_addresses,
        owner: sole_claimant.unwrap_or_default(),
        devices: history::devices_of(core, subject, &visit.request, None).await?,
        activity: history::activity_of(core, subject, &visit.request, Reader::Admin).await?,
    })
}

pub async fn show(visit: Visit, id: Path<String>) -> Reply {
    let section = open(&visit, paths::ADMIN_ACCOUNTS)?;
    let subject = find(&visit, &id).await?;
    view(&visit, &visit.page(), section, &subject).await
}

pub async fn act(form: Form, visit: Visit, id: Path<String>) -> Reply {
    let section = open(&visit, paths::ADMIN_ACCOUNTS)?;
    let subject = match find(&visit, &id).await {
        Err(_) if form.is_done() && form.unchecked().get("action") == Action::Delete.name() => {
            return Ok(visit.redirect_saying(paths::ADMIN_ACCOUNTS, "flash-admin-deleted"));
        }
        found => found?,
    };
    let acted = form.accept(async |fields| {
        let operator = Operator::admin(&visit.core, &visit.caller)?;
        if fields.get("action") == EDIT {
            let changes = changes_in(&visit.core, &subject, fields);
            return edit_accounts::update(&visit.core, &operator, subject.id, &changes)
                .await
                .map(|_| EDIT);
        }
        if fields.get("action") == GIVE_BACK {
            let given =
                give_back::give_back(&visit.core, &operator, subject.id, Some(fields.get("owner")))
                    .await;
            return given.map(|_| GIVE_BACK).map_err(as_about_the_owner);
        }
        let action = Action::named(fields.get("action")).ok_or(Refusal::StaleForm)?;
        manage_accounts::apply(&visit.core, &operator, subject.id, action)
            .await
            .map(|_| action.name())
    });
    match acted.await {
        Ok(action) if action == Action::Delete.name() => {
            Ok(visit.redirect_saying(paths::ADMIN_ACCOUNTS, "flash-admin-deleted"))
        }
        Ok(action) => Ok(visit.redirect_saying(&path_of(&subject), &format!("operated-{action}"))),
        Err(failure) => {
            let mut page = visit.refused(&form, failure)?;
            if form.unchecked().get("action") != EDIT {
                page.fields = as_stored(&page, &subject);
            }
            view(&visit, &page, section, &subject).await
        }
    }
}

/// The page has another field for an address, beside which these would otherwise stand.
fn as_about_the_owner(failure: Failure) -> Failure {
    match failure {
        Failure::Refused(why) if field_errors::field(&why[0]) == Some("email") => {
            Refusal::WhichAddress.into()
        }
        other => other,
    }
}

fn changes_in(core: &Core, subject: &Account, fields: &Fields) -> Changes {
    let typed = |(name, field): &Declared| {
        (name.clone(), profile::from_text(Some(field), fields.get(name)))
    };
    let is_changed = |(name, value): &(String, Value)| {
        !subject.profile[name].is_null() || value.as_bool() != Some(false)
    };
    Changes {
        // The user may have moved since the page was loaded, and must not be moved back.
        email: (fields.get("email") != fields.get("offered")).then(|| fields.get("email").into()),
        profile: core.settings.profile.iter().map(typed).filter(is_changed).collect(),
        // A role that has left the settings is not on the form, and stays.
        add_roles: fields.all("roles").into(),
        remove_roles: core
            .settings
            .roles
            .names()
            .filter(|role| !fields.all("roles").contains(role))
            .cloned()
            .collect(),
        ..Changes::default()
    }
}

/// The form for editing shows what was sent, and a refusal of another form must not empty it.
fn as_stored(page: &Page, subject: &Account) -> Fields {
    let bare = Page::bare(page.core);
    let controls = profile_fields::controls(&bare, subject, &page.core.settings.profile);
    let profile =
        controls.into_iter().map(|control| (control.name.to_owned(), vec![control.value]));
    let own = [
        ("email".into(), vec![subject.email.clone()]),
        ("roles".into(), subject.attributes.roles.clone()),
    ];
    profile.chain(own).collect()
}
