//! The page behind a link that lifts a lock from Devise.

use crate::config::urls::paths;
use crate::flows::sign_in::devise_links;
use crate::web::http::Reply;
use crate::web::http::form::Form;
use crate::web::http::visit::Visit;
use crate::web::pages::done;
use crate::web::pages::mailed_link::OpenedLink;
use crate::web::pages::sign_in::client_links;

pub async fn show_unlock(visit: Visit) -> Reply {
    let opened = OpenedLink::find(&visit).await?;
    client_links::view(&visit.page(), &opened)
}

pub async fn unlock(form: Form, visit: Visit) -> Reply {
    let opened = OpenedLink::find(&visit).await?;
    match form
        .accept(async |_| devise_links::unlock(&visit.core, &visit.caller, &opened.link).await)
        .await
    {
        Ok(()) if visit.core.urls.offers(paths::SIGNIN) => {
            Ok(visit.redirect_saying(paths::SIGNIN, "flash-unlocked"))
        }
        Ok(()) => done::show(&visit, "flash-unlocked"),
        Err(failure) => client_links::view(&opened.refused(&visit, &form, failure)?, &opened),
    }
}
