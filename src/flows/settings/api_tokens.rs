//! Personal API tokens, which users make for their own scripts.

use std::time::Duration;

use secrecy::SecretString;

use crate::config::caps;
use crate::crypto::routable::Routing;
use crate::error::refusal::Refusal;
use crate::error::{Context, Error, Outcome, both};
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::mail::outbox::{self, Intent};
use crate::rules::orgs;
use crate::rules::passwords::reauthentication;
use crate::rules::tokens::credential_name;
use crate::rules::tokens::personal_tokens::{PREFIX, end, field};
use crate::rules::tokens::token_fields::Owner;
use crate::store::Connection;
use crate::store::accounts::{Account, HeldAccount};
use crate::store::events::Event;
use crate::store::settings::api_tokens::{self, ApiToken, Details};

pub const LIFETIMES: [(&str, Duration); 4] =
    [("7d", days(7)), ("30d", days(30)), ("90d", days(90)), ("365d", days(365))];

pub const USUAL_LIFETIME: &str = "30d";
const REMINDER: Duration = days(7);
const fn days(count: u64) -> Duration {
    Duration::from_secs(count * 24 * 60 * 60)
}

/// The only time that the token itself is at hand.
pub struct Issued {
    pub public_id: String,
    pub token: SecretString,
}

struct TokenRequest {
    name: String,
    scopes: Vec<String>,
    lifetime: Duration,
    membership_id: Option<i64>,
}

/// `org` names the organisation to bind it to, and is empty for none.
pub async fn create(
    core: &Core,
    caller: &Caller,
    name: &str,
    scopes: &[String],
    expires_in: &str,
    org: &str,
) -> Outcome<Issued> {
    reauthentication::admit_recent(core, caller)?;
    let lifetime = LIFETIMES.into_iter().find(|&(choice, _)| choice == expires_in);
    let ((name, scopes), (_, lifetime)) = both(
        both(
            credential_name::read(name)
                .ok_or(Refusal::TokenName { max: credential_name::MAX_LENGTH }),
            read_scopes(core, scopes),
        ),
        lifetime.ok_or(Refusal::TokenLifetime),
    )?;
    core.transact(async |conn| {
        let account = reauthentication::hold_own_account(core, conn, caller).await?;
        if api_tokens::of_account(conn, account.id).await?.len() >= caps::API_TOKENS {
            return Err(Refusal::TooManyTokens { max: caps::API_TOKENS }.into());
        }
        let membership_id = match org {
            "" => None,
            _ => Some(orgs::hold_membership(core, conn, &account, org).await?),
        };
        issue(core, conn, caller, &account, TokenRequest { name, scopes, lifetime, membership_id })
            .await
    })
    .await
}

/// Ends the token, and issues one with its name, scopes and organisation that lasts as long as it was meant to.
pub async fn replace(core: &Core, caller: &Caller, public_id: &str) -> Outcome<Issued> {
    reauthentication::admit_recent(core, caller)?;
    core.transact(async |conn| {
        let account = reauthentication::hold_own_account(core, conn, caller).await?;
        let ApiToken { row, details, membership_id } =
            remove(core, conn, caller, &account, public_id).await?;
        let lifetime = row.expires_at.and_then(|end| (end - row.created_at).to_std().ok());
        // An imported one may have had no end.
        let lifetime = lifetime.unwrap_or(days(365));
        issue(
            core,
            conn,
            caller,
            &account,
            TokenRequest { name: details.name, scopes: details.scopes, lifetime, membership_id },
        )
        .await
    })
    .await
}

/// Needs no recent sign-in: whoever finds that a token has leaked must not be held up.
pub async fn revoke(core: &Core, caller: &Caller, public_id: &str) -> Outcome<()> {
    core.transact(async |conn| {
        let account = reauthentication::hold_own_account(core, conn, caller).await?;
        remove(core, conn, caller, &account, public_id).await.map(drop)
    })
    .await
}

fn read_scopes(core: &Core, chosen: &[String]) -> Result<Vec<String>, Refusal> {
    let offered = &core.settings.tokens.scopes;
    if chosen.is_empty() || !chosen.iter().all(|scope| offered.contains(scope)) {
        return Err(Refusal::TokenScopes);
    }
    Ok(offered.iter().filter(|scope| chosen.contains(scope)).cloned().collect())
}

async fn issue(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &HeldAccount,
    TokenRequest { name, scopes, lifetime, membership_id }: TokenRequest,
) -> Outcome<Issued> {
    let routing = Routing::default().with('c', core.settings.tokens.cell);
    let secret = routing.with('u', account.public_id.unsigned_abs()).generate(PREFIX);
    let (field, owner, expires_at) = (field(), Owner::account(account), core.now() + lifetime);
    let candidate = field.prepare(core, &owner, &secret.context("cannot make a token")?).await?;
    let inserted = field.insert(core, conn, &owner, &candidate, Some(expires_at)).await?;
    let (row, token) = inserted.ok_or_else(|| Error::new("a random token was drawn twice"))?;

    let remind_at = (lifetime > REMINDER).then(|| expires_at - REMINDER);
    let details = Details { token_id: row.id, name, scopes, last_used_at: None, remind_at };
    api_tokens::insert(conn, &details).await?;
    if let Some(id) = membership_id {
        api_tokens::bind(conn, row.id, id).await?;
    }
    let event = Event::TokenCreated { name: &details.name, id: &row.public_id };
    caller.record(core, conn, account, event).await?;
    let intent = Intent::TokenCreated { name: details.name, expires_at };
    outbox::queue(core, conn, &account.realm, &account.email, intent).await?;
    Ok(Issued { public_id: row.public_id, token })
}

async fn remove(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &HeldAccount,
    public_id: &str,
) -> Outcome<ApiToken> {
    let mut owned = api_tokens::of_account(conn, account.id).await?.into_iter();
    let token = owned.find(|token| token.row.public_id == public_id).ok_or(Refusal::NoSuchToken)?;
    end(core, conn, caller, account, &token).await?;
    Ok(token)
}

pub async fn list(core: &Core, account: &Account) -> Result<Vec<ApiToken>, Error> {
    Ok(api_tokens::of_account(&mut *core.db.connection().await?, account.id).await?)
}
