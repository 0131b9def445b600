//! Holding a request against conditions, for `/check` and for a host app's guards.

use super::identify::Denial;
use crate::config::urls::paths;
use crate::rules::Core;
use crate::rules::check::conditions::orgs_in;
use crate::rules::check::conditions::{Condition, Unmet};
use crate::rules::check::principal::Principal;
use crate::rules::return_to::ReturnTo;

/// Loads what the conditions ask about, beyond the account.
pub async fn prepare(
    core: &Core,
    principals: &[Principal],
    conditions: &[Condition],
) -> Result<(), Denial> {
    for principal in principals {
        for org in orgs_in(conditions) {
            principal.load_membership(core, org).await?;
        }
    }
    Ok(())
}

/// A browser can be signed in to several realms. The first that meets the conditions counts.
pub fn admit<'a>(
    core: &Core,
    principals: &'a [Principal],
    conditions: &[Condition],
) -> Result<&'a Principal, Denial> {
    let mut denial = Denial::NoCredentials;
    for principal in principals {
        if !principal.is_expected_by(conditions) {
            return Err(Denial::InvalidToken);
        }
        if principal.strays_from(conditions) {
            return Err(Denial::Forbidden);
        }
        match conditions.iter().try_for_each(|condition| condition.check(core, principal)) {
            Ok(()) => return Ok(principal),
            Err(Unmet::Scope(scope)) => denial = Denial::InsufficientScope(scope),
            Err(Unmet::Other) => denial = Denial::Forbidden,
        }
    }
    Err(denial)
}

/// Whether the request is from nobody whom these conditions are about.
pub fn is_nobody(core: &Core, principals: &[Principal], conditions: &[Condition]) -> bool {
    !principals.iter().any(|principal| allow_realm(core, conditions, &principal.account.realm))
}

fn allow_realm(core: &Core, conditions: &[Condition], realm: &str) -> bool {
    conditions.iter().all(|condition| condition.allows_realm(core, realm))
}

/// The absolute URL of the sign-in page, if signing in there could meet the conditions.
pub fn way_in(
    core: &Core,
    principals: &[Principal],
    conditions: &[Condition],
    return_to: Option<&str>,
) -> Option<String> {
    // That page would send such a user straight back.
    if !is_nobody(core, principals, conditions) {
        return None;
    }
    let mut realms = core.all_realms();
    let urls = realms
        .find(|core| {
            allow_realm(core, conditions, &core.realm.name) && core.urls.offers(paths::SIGNIN)
        })?
        .urls;
    let path = match return_to.and_then(|target| ReturnTo::parse(core, target)) {
        Some(target) => urls.path_with(paths::SIGNIN, "return_to", target.as_str()),
        None => urls.path(paths::SIGNIN),
    };
    Some(format!("{}{path}", urls.origin()))
}
