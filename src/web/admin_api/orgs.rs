//! The operations on organisations.

use serde_json::{Value, json};

use super::call::Call;
use super::problem::Answer;
use crate::account::Org;
use crate::flows::admin::directory::{self, Window};
use crate::flows::orgs::actor::{Actor, find_any};
use crate::flows::orgs::{invitations, lifecycle, members};
use crate::rules::orgs::memberships_of;

async fn org(call: &Call) -> Answer<Org> {
    Ok(find_any(&call.core, call.in_path("org")).await?)
}

pub async fn list(call: Call) -> Answer {
    Ok(json!(
        directory::orgs(
            &call.core,
            call.parameter("q").unwrap_or_default(),
            call.window(Window::USUAL)?
        )
        .await?
    ))
}

pub async fn create(call: Call) -> Answer {
    let (name, slug): (String, String) =
        (call.required("name")?, call.optional("slug")?.unwrap_or_default());
    let owner = directory::find(&call.core, call.required("owner")?).await?;
    Ok(json!(
        lifecycle::create(&call.core, Actor::Operator(&call.operator()?), owner.id, &name, &slug)
            .await?
    ))
}

pub async fn show(call: Call) -> Answer {
    Ok(json!(org(&call).await?))
}

pub async fn rename(call: Call) -> Answer {
    let (name, slug) = (call.optional::<String>("name")?, call.optional::<String>("slug")?);
    Ok(json!(
        lifecycle::rename(
            &call.core,
            Actor::Operator(&call.operator()?),
            org(&call).await?.id,
            name.as_deref(),
            slug.as_deref()
        )
        .await?
    ))
}

pub async fn delete(call: Call) -> Answer {
    Ok(json!(
        lifecycle::delete(&call.core, Actor::Operator(&call.operator()?), org(&call).await?.id)
            .await?
    ))
}

pub async fn members(call: Call) -> Answer {
    let page =
        directory::members(&call.core, &org(&call).await?, call.window(Window::USUAL)?).await?;
    Ok(json!(page.map(|member| directory::describe_member(&member))))
}

pub async fn set_member(call: Call) -> Answer {
    let (roles, account) = (call.required::<Vec<String>>("roles")?, call.account().await?);
    Ok(json!(
        members::set_roles(
            &call.core,
            Actor::Operator(&call.operator()?),
            org(&call).await?.id,
            account.public_id,
            &roles
        )
        .await?
    ))
}

pub async fn remove_member(call: Call) -> Answer {
    let account = call.account().await?;
    Ok(json!(
        members::remove(
            &call.core,
            Actor::Operator(&call.operator()?),
            org(&call).await?.id,
            account.public_id
        )
        .await?
    ))
}

pub async fn invitations(call: Call) -> Answer {
    let (core, org, window) = (&call.core, org(&call).await?, call.window(Window::USUAL)?);
    Ok(json!(directory::invitations(core, &org, window).await?))
}

pub async fn invite(call: Call) -> Answer {
    let (email, roles): (String, Vec<String>) = (call.required("email")?, call.required("roles")?);
    Ok(json!(
        invitations::invite(
            &call.core,
            Actor::Operator(&call.operator()?),
            org(&call).await?.id,
            &email,
            &roles
        )
        .await?
    ))
}

pub async fn withdraw(call: Call) -> Answer {
    let id = call.in_path("id").parse().unwrap_or(0);
    Ok(json!(
        invitations::withdraw(
            &call.core,
            Actor::Operator(&call.operator()?),
            org(&call).await?.id,
            id
        )
        .await?
    ))
}

pub async fn events(call: Call) -> Answer {
    let (org, window) = (org(&call).await?, call.window(Window::USUAL)?);
    Ok(json!(directory::org_events(&call.core, &org, window).await?))
}

pub async fn of_account(call: Call) -> Answer {
    Ok(
        json!({ "data": memberships_of(&call.core, &call.account().await?).await?, "next": Value::Null }),
    )
}
