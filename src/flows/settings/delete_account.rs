//! Deleting one's own account.

use crate::config::Section;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::rules::Core;
use crate::rules::accounts::admins;
use crate::rules::accounts::deletion::remove;
use crate::rules::caller::Caller;
use crate::rules::passwords::reauthentication;
use crate::store::settings::former_addresses;

pub async fn in_browser(core: &Core, caller: &Caller, current_password: &str) -> Outcome<()> {
    core.limits.admit(caller)?;
    reauthentication::confirm(core, caller, current_password).await?;
    own(core, caller).await
}

/// The gem's clients send no password here, so one is needed only where every update needs it.
pub async fn by_client(core: &Core, caller: &Caller, current_password: &str) -> Outcome<()> {
    core.limits.admit(caller)?;
    reauthentication::prove(core, caller, current_password, false).await?;
    own(core, caller).await
}

async fn own(core: &Core, caller: &Caller) -> Outcome<()> {
    if !core.realm.has_section(Section::Delete) {
        return Err(Refusal::NotAllowed.into());
    }
    core.transact(async |conn| {
        let roster = admins::Roster::hold(core, conn).await?;
        let mut account = reauthentication::hold_own_account(core, conn, caller).await?;
        // An intruder would otherwise end the owner's undo link this way.
        let open = former_addresses::of_account(conn, account.id, core.now()).await?;
        if let Some(until) = open.iter().map(|former| former.expires_at).max() {
            return Err(Refusal::UndoLinkOpen {
                wait: (until - core.now()).to_std().unwrap_or_default(),
            }
            .into());
        }
        remove(core, conn, caller, &roster, &mut account).await
    })
    .await
}
