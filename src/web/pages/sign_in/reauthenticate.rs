//! `/account/verify`, where a signed-in user shows once more that it is them.

use askama::Template;

use crate::config::urls::paths;
use crate::flows::sign_in::reauthenticate;
use crate::flows::two_factor::passkeys;
use crate::store::accounts::Account;
use crate::web::http::Reply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::steps;

#[derive(Template)]
#[template(path = "sign_in/reauthenticate.html")]
struct Renew<'a> {
    page: &'a Page<'a>,
    visit: &'a Visit,
    account: &'a Account,
    has_passkey: bool,
}

pub async fn view(visit: &Visit, page: &Page<'_>) -> Reply {
    let account = &visit.require_session()?.account;
    let passkeys = passkeys::list(&visit.core, account).await?;
    page.respond(&Renew {
        page,
        visit,
        account,
        has_passkey: passkeys.iter().any(|key| !key.is_second_factor_only),
    })
}

pub async fn show(visit: Visit) -> Reply {
    view(&visit, &visit.page()).await
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    let form = form.across_sign_ins();
    let renewed = steps::submit(&visit, &form, async |fields| {
        reauthenticate::with_password(&visit.core, &visit.caller, fields.get("password")).await
    });
    match renewed.await {
        Ok(reply) => reply,
        Err(failure) => view(&visit, &visit.refused(&form, failure)?).await,
    }
}
