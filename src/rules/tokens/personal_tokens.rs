//! Checking and ending personal API tokens.

use std::time::Duration;

use super::token_fields::{Field, Storage};
use crate::config::Section;
use crate::crypto::digest;
use crate::crypto::routable::Routing;
use crate::error::{Error, Outcome};
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::store::Connection;
use crate::store::accounts::{Account, HeldAccount};
use crate::store::events::Event;
use crate::store::lookups::Stamp;
use crate::store::orgs::OrgName;
use crate::store::orgs::memberships::OrgMembership;
use crate::store::settings::api_tokens::{self, ApiToken, FIELD, Presented};
use crate::store::tokens::{self, Stored};

pub const PREFIX: &str = "dsp_";
/// "Last used" is written no more often than this.
const USE_PRECISION: Duration = Duration::from_secs(10 * 60);

pub fn field() -> Field {
    Field {
        name: FIELD.into(),
        storage: Storage::Digest,
        unique: true,
        many: true,
        prefix: PREFIX.into(),
        require_prefix: true,
    }
}

pub async fn revoke_all(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &HeldAccount,
) -> Outcome<()> {
    for token in api_tokens::of_account(conn, account.id).await? {
        end(core, conn, caller, account, &token).await?;
    }
    Ok(())
}

pub async fn any_live(
    core: &Core,
    conn: &mut Connection,
    account: &Account,
) -> Result<bool, Error> {
    let tokens = api_tokens::of_account(conn, account.id).await?;
    Ok(tokens.iter().any(|token| !token.row.is_expired(core.now())))
}

pub async fn end(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &HeldAccount,
    ApiToken { row, details, .. }: &ApiToken,
) -> Outcome<()> {
    tokens::delete(conn, FIELD, &row.owner_id, Some(&row.public_id)).await?;
    let event = Event::TokenRevoked { name: &details.name, id: &row.public_id };
    caller.record(core, conn, account, event).await
}

/// With its account's membership of `org`.
pub type Found = (Presented, Option<OrgMembership>);

pub async fn authenticate(
    core: &Core,
    token: &str,
    public_id: Option<&str>,
    org: Option<&OrgName>,
) -> Outcome<Option<Found>> {
    // Their owners could neither see nor revoke them.
    if !core.realm.has_section(Section::ApiTokens) {
        return Ok(None);
    }
    // The checksum turns typos and noise away before they cost a query.
    let mut found = match Routing::decode(token) {
        Ok(_) => core.db.lookups.find_in(&digest(token), org).await?,
        Err(_) => None,
    };
    if let (None, Some(public_id)) = (&found, public_id) {
        found = Box::pin(find_imported(core, token, public_id, org)).await?;
    }
    let now = core.now();
    found.take_if(|(token, _): &mut Found| {
        public_id.is_some_and(|id| id != token.public_id)
            || token.expires_at.is_some_and(|end| end <= now)
            || token.account.is_locked
    });
    if let Some((token, _)) = &found
        && token.last_used_at.is_none_or(|last| last + USE_PRECISION <= now)
    {
        core.db.lookups.stamp(Stamp::TokenUsed, token.id, now).await?;
    }
    Ok(found)
}

/// An imported token comes with a bcrypt hash, which its first use replaces with a digest.
async fn find_imported(
    core: &Core,
    token: &str,
    public_id: &str,
    org: Option<&OrgName>,
) -> Outcome<Option<Found>> {
    // Another site's secrets need not be unique without their ids.
    let digest = digest(&format!("{public_id}\n{token}"));
    if let Some(found) = core.db.lookups.find_in(&digest, org).await? {
        return Ok(Some(found));
    }
    let hashed = Field { storage: Storage::Bcrypt { cost: 4 }, require_prefix: false, ..field() };
    if let Some((row, _)) = hashed.find(core, token, Some(public_id)).await? {
        let stored = Stored { digest: Some(digest.into()), ..Stored::default() };
        tokens::store_again(&mut *core.db.connection().await?, row.id, &stored).await?;
    }
    // Even without a match: another request may have replaced the hash meanwhile.
    Ok(core.db.lookups.find_in(&digest, org).await?)
}
