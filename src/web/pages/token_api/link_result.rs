//! Tells a client what came of a link that it asked for.

use super::redirect::{self, Pairs};
use crate::config::urls::paths;
use crate::flows::sign_in::password_reset::ResetCredential;
use crate::rules::mail::links::{LiveLink, PastLink, Purpose};
use crate::rules::return_to::ReturnTo;
use crate::web::http::Reply;
use crate::web::http::early_reply::Problem;
use crate::web::http::visit::Visit;
use crate::web::pages::done;

fn flag(name: &'static str) -> (&'static str, String) {
    (name, "true".into())
}

fn flags(purpose: Purpose) -> Pairs {
    match purpose {
        Purpose::ClientConfirm => vec![flag("account_confirmation_success")],
        Purpose::Unlock => vec![flag("unlock")],
        _ => Vec::new(),
    }
}

pub fn deliver(visit: &Visit, link: &LiveLink, credential: Option<ResetCredential>) -> Reply {
    let mut parameters = flags(link.purpose);
    match credential {
        Some(ResetCredential::Token(token)) => parameters.push(("reset_password_token", token)),
        Some(ResetCredential::Credentials(grant)) => {
            parameters.extend(redirect::credentials(
                &grant,
                &["access-token", "token"],
                &["client", "client_id"],
            ));
            parameters.push(flag("reset_password"));
        }
        Some(ResetCredential::OnThePages) => {
            return Err(Problem::FINISH_ON_THE_PAGES
                .offering("get-new-link", paths::CONFIRM_RESEND)
                .into());
        }
        None => {}
    }
    lead_on(visit, link.return_to.as_ref(), link.config.clone(), parameters)
}

/// Without credentials.
pub fn deliver_again(visit: &Visit, purpose: Purpose, past: PastLink) -> Reply {
    lead_on(visit, past.return_to.as_ref(), past.config, flags(purpose))
}

fn lead_on(
    visit: &Visit,
    client: Option<&ReturnTo>,
    config: Option<String>,
    mut parameters: Pairs,
) -> Reply {
    parameters.extend(config.map(|config| ("config", config)));
    match client {
        Some(client) => Ok(redirect::to_client(client, &parameters)),
        None => done::show(visit, "done-back-to-app"),
    }
}
