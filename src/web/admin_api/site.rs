//! The operations on a realm as a whole.

use serde_json::{Value, json};

use super::call::Call;
use super::problem::Answer;
use crate::flows::admin::directory::{self, Window};
use crate::flows::admin::{manage_accounts, service_keys, statistics};

pub async fn statistics(Call { core, .. }: Call) -> Answer {
    let found = statistics::of_realm(&core).await?;
    Ok(json!({
        "days": found.days,
        "mail_waiting": found.mail_waiting,
        "mail_retrying": found.mail_retrying,
        "mail_failed": found.mail_failed,
    }))
}

pub async fn events(call: Call) -> Answer {
    Ok(json!(directory::events(&call.core, None, call.window(Window::USUAL)?).await?))
}

pub async fn failed_mail(call: Call) -> Answer {
    Ok(json!(directory::failed_mail(&call.core, call.window(Window::USUAL)?).await?))
}

pub async fn retry_mail(call: Call) -> Answer {
    manage_accounts::retry_mail(&call.core, &call.operator()?, call.optional("id")?).await?;
    Ok(Value::Null)
}

pub async fn service_keys(Call { core, .. }: Call) -> Answer {
    Ok(json!({ "data": service_keys::list(&core).await?, "next": null }))
}

pub async fn revoke_service_key(call: Call) -> Answer {
    Ok(json!(service_keys::revoke(&call.core, &call.operator()?, call.in_path("key")).await?))
}
