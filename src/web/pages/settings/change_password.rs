//! `/account/password`.

use askama::Template;

use crate::config::urls::paths;
use crate::error::Failure;
use crate::error::refusal::Refusal;
use crate::flows::settings::change_password;
use crate::flows::sign_in::reauthenticate::is_present_password;
use crate::web::http::Reply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::section::Section;

#[derive(Template)]
#[template(path = "settings/change_password.html")]
struct ChangePassword<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    has_tokens: bool,
}

async fn view(page: &Page<'_>, section: Section<'_>) -> Reply {
    let has_tokens = change_password::has_live_tokens(page.core, section.account).await?;
    page.respond(&ChangePassword { page, section, has_tokens })
}

pub async fn show(visit: Visit) -> Reply {
    let section = Section::open(&visit, paths::PASSWORD)?;
    view(&visit.page(), section).await
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    let section = Section::open(&visit, paths::PASSWORD)?;
    let changed = form.accept(async |fields| {
        let (password, current) = (fields.get("password"), fields.get("current_password"));
        let revoke_tokens = fields.is_ticked("revoke_tokens");
        change_password::change(&visit.core, &visit.caller, password, current, revoke_tokens).await
    });
    match changed.await {
        Ok(grant) => Ok(visit.with_session(&grant, || {
            visit.redirect_saying(paths::ACCOUNT, "flash-password-changed")
        })),
        Err(Failure::Refused(why)) if why == [Refusal::DoneAlready] => {
            let password = form.unchecked().get("password");
            let is_saved = is_present_password(&visit.core, &visit.caller, password).await?;
            let refusal = if is_saved { Refusal::DoneAlready } else { Refusal::StaleForm };
            view(&visit.refused(&form, refusal.into())?, section).await
        }
        Err(failure) => view(&visit.refused(&form, failure)?, section).await,
    }
}
