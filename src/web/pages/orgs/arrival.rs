//! Where a user goes who has just created or joined an organisation.

use actix_web::HttpResponse;

use crate::rules::return_to::ReturnTo;
use crate::web::http::see_other;
use crate::web::http::visit::Visit;

/// The `return_to` of this request, or else `home_url` where it is set.
pub fn target(visit: &Visit) -> Option<ReturnTo> {
    let home = || ReturnTo::parse(&visit.core, visit.core.settings.home_url.as_ref()?);
    visit.named_return_to().flatten().or_else(home)
}

/// To `target`, or else to our page at `path`. Only that page gets the message, which would
/// otherwise turn up on whichever of our pages is opened next.
pub fn go(visit: &Visit, target: Option<ReturnTo>, path: &str, flash: &str) -> HttpResponse {
    match target {
        Some(target) => see_other(target.as_str()),
        None => visit.redirect_saying(path, flash),
    }
}
