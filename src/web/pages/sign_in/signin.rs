//! `/signin`.

use askama::Template;

use crate::config::Requirement;
use crate::config::urls::paths;
use crate::flows::oidc::authorize;
use crate::flows::sign_in::signin;
use crate::rules::caller::SignedIn;
use crate::store::accounts::Account;
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::http::{Reply, cookies, query_value};
use crate::web::pages::steps;

#[derive(Template)]
#[template(path = "sign_in/signin.html")]
struct SignIn<'a> {
    page: &'a Page<'a>,
    action: String,
    passkey_action: String,
    link_action: String,
    own_login: String,
    /// Few have a password on a site that asks for none.
    link_comes_first: bool,
}

pub fn view(visit: &Visit, page: &Page) -> Reply {
    let link_comes_first = !visit.core.settings.accounts.require.contains(&Requirement::Password)
        && page.offers(paths::SIGNIN_LINK);
    page.respond(&SignIn {
        page,
        action: visit.entrance(paths::SIGNIN),
        passkey_action: visit.entrance(paths::SIGNIN_PASSKEY),
        link_action: visit.entrance(paths::SIGNIN_LINK),
        own_login: page
            .login_hint
            .clone()
            .or(page.account.map(Account::display_name))
            .unwrap_or_default(),
        link_comes_first,
    })
}

pub async fn show(visit: Visit) -> Reply {
    if visit.named_return_to().is_none() {
        // One kept from an attempt that was given up. Our own links to this page name theirs.
        visit.keep_return_to(None);
    }
    let app = authorize::expectation(&visit.core, &visit.caller, visit.return_to()).await?;
    let wants_recent_sign_in = app.needs_sign_in == Some(true)
        || query_value(visit.request.query_string(), "again").is_some();
    match visit.caller.signed_in.as_ref().filter(|_| !wants_recent_sign_in) {
        Some(SignedIn { account, session }) => {
            let mut response = visit.onward(account, visit.return_to());
            cookies::share_session(&visit.core, &visit.request, session, &mut response);
            Ok(response)
        }
        None => view(&visit, &Page { login_hint: app.login_hint, ..visit.page() }),
    }
}

pub async fn submit(form: Form, visit: Visit) -> Reply {
    let form = form.across_sign_ins();
    let reply = steps::submit(&visit, &form, async |fields| {
        let (login, password) = (fields.get("login"), fields.get("password"));
        let remember = fields.is_ticked("remember");
        signin::prove(&visit.core, &visit.caller, login, password, remember).await
    });
    reply.await.unwrap_or_else(|failure| view(&visit, &visit.refused(&form, failure)?))
}
