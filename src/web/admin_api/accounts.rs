//! The operations on accounts.

use serde_json::{Value, json};

use super::call::Call;
use super::problem::{Answer, ApiProblem};
use crate::email_address::EmailAddress;
use crate::flows::admin::directory::{self, Window};
use crate::flows::admin::edit_accounts::{self, Changes};
use crate::flows::admin::{give_back, manage_accounts};
use crate::flows::settings::api_tokens;
use crate::flows::settings::data_export::describe_token;
use crate::rules::admin_actions::Action;
use crate::rules::return_to::ReturnTo;
use crate::rules::webhooks::describe;
use crate::store::admin::search::{Filter, Search};

pub async fn list(call: Call) -> Answer {
    let filter = |name| {
        Filter::named(name)
            .ok_or_else(|| ApiProblem::field("filter", "it must be admin, locked or unconfirmed"))
    };
    let ids = call.exact_parameter("ids").map(read_ids).transpose()?;
    let email = call.exact_parameter("email").map(EmailAddress::parse).transpose()?;
    let wanted = Search {
        text: call.parameter("q").unwrap_or_default(),
        filter: call.parameter("filter").map(filter).transpose()?,
        role: call.exact_parameter("role"),
        ids: ids.as_deref(),
        email: email.as_ref().map(EmailAddress::as_str),
        before: None,
    };
    let window = call.window(if ids.is_some() { Window::LARGEST } else { Window::USUAL })?;
    Ok(json!(
        directory::accounts(&call.core, wanted, window)
            .await?
            .map(|account| describe(&call.core, &account))
    ))
}

fn read_ids(list: &str) -> Answer<Vec<i64>> {
    let ids: Option<Vec<i64>> =
        list.split_terminator(',').map(|id| id.trim().parse().ok()).collect();
    let why = || {
        ApiProblem::field(
            "ids",
            format!("it must be up to {} numbers, with commas between", Window::LARGEST),
        )
    };
    ids.filter(|ids| ids.len() <= Window::LARGEST).ok_or_else(why)
}

fn changes(call: &Call) -> Answer<Changes> {
    Ok(Changes {
        email: call.optional("email")?,
        username: call.optional("username")?.flatten(),
        password: call.optional("password")?.flatten(),
        admin: call.optional("admin")?,
        profile: call.optional("profile")?.unwrap_or_default(),
        roles: call.optional("roles")?,
        ..Changes::default()
    })
}

pub async fn create(call: Call) -> Answer {
    let key = call.request.headers().get("idempotency-key").filter(|key| !key.is_empty());
    let key = key.map(|key| String::from_utf8_lossy(key.as_bytes()));
    let account =
        edit_accounts::create(&call.core, &call.operator()?, &changes(&call)?, key.as_deref())
            .await?;
    Ok(describe(&call.core, &account))
}

pub async fn show(call: Call) -> Answer {
    Ok(describe(&call.core, &call.account().await?))
}

async fn change(call: &Call, changes: Changes) -> Answer {
    let account =
        edit_accounts::update(&call.core, &call.operator()?, call.account().await?.id, &changes)
            .await?;
    Ok(describe(&call.core, &account))
}

pub async fn update(call: Call) -> Answer {
    change(&call, changes(&call)?).await
}

pub async fn add_role(call: Call) -> Answer {
    change(&call, Changes { add_roles: vec![call.in_path("role").into()], ..Changes::default() })
        .await
}

pub async fn remove_role(call: Call) -> Answer {
    change(&call, Changes { remove_roles: vec![call.in_path("role").into()], ..Changes::default() })
        .await
}

pub async fn act(call: Call, action: Action) -> Answer {
    let account =
        manage_accounts::apply(&call.core, &call.operator()?, call.account().await?.id, action)
            .await?;
    Ok(describe(&call.core, &account))
}

pub async fn give_back(call: Call) -> Answer {
    let (email, id) = (call.optional::<String>("email")?, call.account().await?.id);
    let account = give_back::give_back(&call.core, &call.operator()?, id, email.as_deref()).await?;
    Ok(describe(&call.core, &account))
}

pub async fn sign_in_link(call: Call) -> Answer {
    let why = || {
        ApiProblem::field(
            "return_to",
            "it must be a path, or a URL that `allowed_redirects` covers",
        )
    };
    let target = call
        .optional::<String>("return_to")?
        .map(|to| ReturnTo::parse(&call.core, &to).ok_or_else(why))
        .transpose()?;
    Ok(json!(
        manage_accounts::sign_in_link(
            &call.core,
            &call.operator()?,
            call.account().await?.id,
            target
        )
        .await?
    ))
}

pub async fn sessions(call: Call) -> Answer {
    Ok(json!(
        directory::sessions(&call.core, &call.account().await?, call.window(Window::USUAL)?)
            .await?
    ))
}

pub async fn events(call: Call) -> Answer {
    Ok(json!(
        directory::events(&call.core, Some(&call.account().await?), call.window(Window::USUAL)?)
            .await?
    ))
}

pub async fn tokens(call: Call) -> Answer {
    let account = call.account().await?;
    let tokens = api_tokens::list(&call.core, &account).await?;
    Ok(json!({ "data": Value::from_iter(tokens.into_iter().map(describe_token)), "next": null }))
}

pub async fn invite(call: Call) -> Answer {
    manage_accounts::invite(&call.core, &call.operator()?, &call.required::<String>("email")?)
        .await?;
    Ok(Value::Null)
}
