//! `/account/recovery-codes`.

use actix_web::HttpResponse;
use askama::Template;
use data_encoding::BASE64;

use crate::config::urls::paths;
use crate::flows::two_factor::{Change, recovery_codes};
use crate::web::http::Reply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::section::Section;

#[derive(Template)]
#[template(path = "two_factor/recovery_codes.html")]
struct RecoveryCodes<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    new: Vec<String>,
    left: i64,
    onward: String,
}

impl RecoveryCodes<'_> {
    /// The file is in the link, so that the codes need be kept nowhere until it is clicked.
    fn download(&self) -> String {
        let heading = self.page.t_with(
            "codes-file-heading",
            "email",
            self.page.address(&self.section.account.email),
        );
        let text = format!("{heading}\n\n{}\n", self.new.join("\n"));
        format!("data:text/plain;charset=utf-8;base64,{}", BASE64.encode(text.as_bytes()))
    }
}

pub fn after_change(visit: &Visit, change: Change, path: &str, flash: &str) -> HttpResponse {
    let target = visit.return_to();
    visit.with_session(&change.grant, || {
        visit.keep_return_to(target.as_ref());
        show_next(visit, change.recovery_codes, path, flash)
    })
}

/// On to new codes if there are any, and otherwise back to `path`.
fn show_next(visit: &Visit, codes: Vec<String>, path: &str, flash: &str) -> HttpResponse {
    let path = if codes.is_empty() { path } else { paths::RECOVERY_CODES };
    visit.cookie.update(|state| state.new_codes = Some(codes));
    visit.redirect_saying(path, flash)
}

async fn view(visit: &Visit, page: &Page<'_>, section: Section<'_>) -> Reply {
    if !section.account.has_factor {
        return Ok(visit.redirect(paths::TOTP));
    }
    let left = recovery_codes::count_left(&visit.core, section.account).await?;
    let new = visit.cookie.update(|state| state.new_codes.take()).unwrap_or_default();
    let onward =
        visit.return_to().map_or_else(|| page.path(paths::ACCOUNT), |to| to.as_str().into());
    page.respond(&RecoveryCodes { page, section, new, left, onward })
}

pub async fn show(visit: Visit) -> Reply {
    let section = Section::for_the_recent(&visit, paths::RECOVERY_CODES)?;
    view(&visit, &visit.page(), section).await
}

pub async fn replace(form: Form, visit: Visit) -> Reply {
    let section = Section::for_the_recent(&visit, paths::RECOVERY_CODES)?;
    match form.accept(async |_| recovery_codes::replace(&visit.core, &visit.caller).await).await {
        Ok(codes) => Ok(show_next(&visit, codes, paths::RECOVERY_CODES, "flash-codes-replaced")),
        Err(failure) => view(&visit, &visit.refused(&form, failure)?, section).await,
    }
}
