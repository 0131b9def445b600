//! `/account/setup`.

use askama::Template;

use crate::config::urls::paths;
use crate::flows::sign_in::setup;
use crate::flows::sign_in::setup::Answers;
use crate::rules::caller::SignedIn;
use crate::rules::passwords::reauthentication;
use crate::rules::sign_in::policy::Missing;
use crate::web::http::Reply;
use crate::web::http::early_reply::EarlyReply;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::pages::profile_fields::{self, Control};
use crate::web::pages::steps;

#[derive(Template)]
#[template(path = "sign_in/setup.html")]
struct Setup<'a> {
    page: &'a Page<'a>,
    login: String,
    action: String,
    missing: Missing<'a>,
    controls: Vec<Control<'a>>,
    needs_new_sign_in: bool,
}

impl Setup<'_> {
    fn title(&self) -> &'static str {
        if self.missing.is_only_terms() { "terms-title" } else { "setup-title" }
    }
}

fn view(visit: &Visit, page: &Page, signed_in: &SignedIn) -> Reply {
    let missing = Missing::from(page.core, &signed_in.account);
    let needs_new_sign_in =
        missing.password && reauthentication::needs_new_sign_in(page.core, signed_in);
    page.respond(&Setup {
        page,
        login: signed_in.account.display_name(),
        action: visit.entrance(paths::SETUP),
        controls: profile_fields::controls(
            page,
            &signed_in.account,
            missing.fields.iter().copied(),
        ),
        missing,
        needs_new_sign_in,
    })
}

fn unfinished(visit: &Visit) -> Result<&SignedIn, EarlyReply> {
    let signed_in = visit.require_session()?;
    match Missing::from(&visit.core, &signed_in.account).anything() {
        true => Ok(signed_in),
        false => Err(EarlyReply::Redirect(match visit.return_to() {
            None => visit.core.urls.path(paths::ACCOUNT),
            target => visit.next_stop(&signed_in.account, target),
        })),
    }
}

pub async fn show(visit: Visit) -> Reply {
    let signed_in = unfinished(&visit)?;
    view(&visit, &visit.page(), signed_in)
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    let signed_in = match (unfinished(&visit), visit.account()) {
        (Ok(signed_in), _) => signed_in,
        (Err(to_sign_in), None) => return Err(to_sign_in),
        (Err(onward), Some(account)) => {
            let fields = form.unchecked();
            let sent = |name: &str| fields.has(name).then(|| fields.get(name).to_owned());
            return Err(match setup::has_the_same(&visit.core, account, sent) {
                true => steps::unless_unsaved(&visit, &form, onward).await,
                false => steps::not_saved(&visit),
            });
        }
    };
    let finished = form.accept(async |fields| {
        let current = visit.core.settings.terms.as_ref().map(|terms| terms.version.as_str());
        // The terms may have changed while the page was open.
        let shown = Some(fields.get("offered")).filter(|version| !version.is_empty()).or(current);
        let accepted_terms = shown.filter(|_| fields.is_ticked("terms"));
        setup::finish(
            &visit.core,
            &visit.caller,
            Answers { typed: &|name| fields.get(name), accepted_terms },
        )
        .await
    });
    match finished.await {
        Ok(account) => {
            visit.flash("flash-set-up");
            Ok(visit.onward(&account, visit.return_to()))
        }
        Err(failure) => view(&visit, &visit.refused(&form, failure)?, signed_in),
    }
}
