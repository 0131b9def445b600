//! Tokens that stand for an account in API requests. None ever becomes a session, and the flows
//! that change an account take only a session.

use std::time::Duration;

use super::principal::Principal;
use crate::crypto::sealed;
use crate::error::{Error, Outcome};
use crate::rules::oidc;
use crate::rules::oidc::tokens::Kind;
use crate::rules::tokens::personal_tokens;
use crate::rules::tokens::revocable::{self, Revocable};
use crate::rules::{Core, required_factor};
use crate::store::accounts::Account;
use crate::store::orgs::OrgName;

const PURPOSE: &str = "bearer";

pub fn issue_stateless(
    core: &Core,
    account: &Account,
    scopes: &[&str],
    lifetime: Duration,
) -> Result<String, Error> {
    sealed::encrypt(&core.keys, PURPOSE, &Revocable::to(account, scopes), core.after(lifetime))
}

/// Any other token is the business of the app behind us.
pub fn has_our_format(token: &str) -> bool {
    token.starts_with(personal_tokens::PREFIX) || token.starts_with(sealed::ENCRYPTED)
}

/// Takes a personal token, with its public id if that came too, or a stateless one.
pub async fn authenticate(
    core: &Core,
    token: &str,
    public_id: Option<&str>,
    org: Option<&OrgName>,
) -> Outcome<Option<Principal>> {
    let found = match token.starts_with(sealed::ENCRYPTED) && public_id.is_none() {
        true => (Box::pin(revocable::open(core, PURPOSE, token)).await?.ok())
            .map(|(account, scopes)| (Principal::of_token(account.into(), scopes), None)),
        false => personal_tokens::authenticate(core, token, public_id, org).await?.map(
            |(token, membership)| {
                (
                    Principal::of_token(token.account, token.scopes).knowing(org, membership),
                    token.membership_id,
                )
            },
        ),
    };
    // An admin owes a factor also through a token that carries no admin rights.
    let counts = |(bearer, _): &(Principal, _)| {
        core.owns_realm(&bearer.account.realm)
            && !required_factor::holds_back(core, &bearer.account)
    };
    Ok(found.filter(counts).map(|(bearer, membership_id)| bearer.bound(membership_id)))
}

/// An app's access token, if it is for a resource. The user's admin flag is not the app's.
pub async fn authenticate_app(core: &Core, token: &str) -> Result<Option<Principal>, Error> {
    let live = oidc::tokens::find(core, token).await?.filter(|live| live.is(Kind::Access));
    Ok(live.and_then(|live| {
        let account = Account { admin: false, ..live.account? };
        let mut principal =
            Principal::of_token(account.into(), live.token.scopes).bound(live.grant.membership_id);
        principal.resource = Some(live.grant.resource?);
        Some(principal)
    }))
}
