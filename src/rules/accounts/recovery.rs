//! Returning an account to its owner, and telling them what an intruder may have left in it.

use super::{credentials, username};
use crate::config::MANAGE_MEMBERS;
use crate::error::{Error, Outcome};
use crate::mail::Remainder;
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::mail::outbox::{self, Intent};
use crate::rules::revocation::{Cause, Details, revoke_with};
use crate::rules::tokens::personal_tokens;
use crate::store::accounts::{self, Account, HeldAccount};
use crate::store::admin::service_keys;
use crate::store::orgs::memberships;
use crate::store::settings::{former_addresses, recovery_requests};
use crate::store::sign_in::connections;
use crate::store::two_factor::{authenticators, passkeys};
use crate::store::{Connection, events};
use crate::system::clock::Time;

/// When the account first left this address, if it can still go back to it.
pub async fn left_at(
    core: &Core,
    conn: &mut Connection,
    account: &Account,
    address: &str,
) -> Result<Option<Time>, Error> {
    let former = former_addresses::of_account(conn, account.id, core.now()).await?;
    let requests = recovery_requests::of_account(conn, account.id).await?;
    let by_link = former.iter().filter(|one| one.email == address).map(|one| one.changed_at);
    let by_request =
        requests.iter().filter(|one| one.email == address).filter_map(|one| one.left_at);
    Ok(by_link.chain(by_request).min())
}

/// An undo, or an operator's equivalent.
pub struct Return<'a> {
    pub cause: Cause,
    pub address: &'a str,
    pub left_at: Option<Time>,
    pub password_hash: Option<String>,
    /// The passkey that the owner has just used.
    pub own_passkey: Option<i64>,
}

impl Return<'_> {
    /// Returns the address that the account had until now, which is told.
    pub async fn apply(
        self,
        core: &Core,
        conn: &mut Connection,
        caller: &Caller,
        account: &mut HeldAccount,
    ) -> Outcome<String> {
        let mut details = Details { own_passkey: self.own_passkey, ..Details::default() };
        if let Some(time) = self.left_at {
            let changes = events::since_leaving(conn, account.id, self.address, time).await?;
            if let Some(rename) = &changes.first_rename {
                restore_username(core, conn, account, rename["from"].as_str()).await?;
            }
            details.since = Some((time, changes));
        }
        let left = credentials::move_to(core, conn, account, self.address).await?;
        credentials::write_password(conn, account, self.password_hash).await?;
        revoke_with(core, conn, caller, account, self.cause, &details).await?;
        if left != self.address {
            let notice = Intent::EmailChanged { to: self.address.into(), undo: None };
            outbox::queue(core, conn, &account.realm, &left, notice).await?;
        }
        Ok(left)
    }
}

/// If someone else has the name by now, the account is left without one.
async fn restore_username(
    core: &Core,
    conn: &mut Connection,
    account: &mut HeldAccount,
    name: Option<&str>,
) -> Outcome<()> {
    let holder = accounts::find_by_username(conn, &account.realm, name.unwrap_or_default()).await?;
    let name = name.filter(|_| holder.is_none_or(|holder| holder.id == account.id));
    let given_up = std::mem::replace(&mut account.username, name.map(Into::into));
    username::hold(core, conn, account, given_up.as_deref()).await
}

/// What still opens the account, or could have been changed through it, after a new password.
pub async fn remainders(
    core: &Core,
    conn: &mut Connection,
    account: &Account,
) -> Result<Vec<Remainder>, Error> {
    let (id, org_roles) = (account.id, &core.settings.orgs.roles);
    let manages_members = core.realm.has_orgs
        && (memberships::distinct_roles(conn, id).await?.iter())
            .any(|roles| org_roles.permissions_of(roles).contains(MANAGE_MEMBERS));
    let all = [
        (Remainder::Connections, !connections::of_account(conn, id).await?.is_empty()),
        (Remainder::Passkeys, !passkeys::of_account(conn, id).await?.is_empty()),
        (Remainder::Authenticator, authenticators::find(conn, id).await?.is_some()),
        (
            Remainder::RecoveryCodes,
            crate::store::two_factor::recovery_codes::count(conn, id).await? > 0,
        ),
        (Remainder::ApiTokens, personal_tokens::any_live(core, conn, account).await?),
        (Remainder::ServiceKeys, !service_keys::made_by(conn, id).await?.is_empty()),
        (Remainder::AdminChanges, account.admin),
        (Remainder::OrgMembers, manages_members),
    ];
    Ok(all.into_iter().filter_map(|(remainder, is_there)| is_there.then_some(remainder)).collect())
}
