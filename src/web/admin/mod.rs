//! `/admin`: the pages on which admins manage the accounts of their own realm.

pub mod account;
pub mod accounts;
mod chart;
pub mod dashboard;
pub mod invitations;
pub mod mail;

use super::halt::Halt;
use super::pages::account::Section;
use super::visit::Visit;
use crate::flows::admins;

/// Every admin page begins here.
fn open<'a>(visit: &'a Visit, path: &'static str) -> Result<Section<'a>, Halt> {
    let section = Section::for_the_recent(visit, path)?;
    admins::require_admin(&visit.caller).map_err(|refusal| visit.halt_for(refusal))?;
    Ok(section)
}
