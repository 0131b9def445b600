//! Personal API tokens, which users make for their own scripts.

use std::time::Duration;

use diesel_async::AsyncConnection;
use secrecy::SecretString;

use super::caller::Caller;
use super::conditions::Principal;
use super::outbox::{self, Intent};
use super::token_fields::{Field, Owner, Storage};
use super::{Core, identity, notifications};
use crate::crypto::routable::Routing;
use crate::error::{Context, Error, Outcome, both};
use crate::mail::Notification;
use crate::refusal::Refusal;
use crate::store::Connection;
use crate::store::accounts::{Account, HeldAccount};
use crate::store::api_tokens::{self, ApiToken, Details};
use crate::store::events::Event;
use crate::store::tokens::{self, TokenRow};

pub const FIELD: &str = "account.api";
pub const LIFETIMES: [(&str, Duration); 4] =
    [("7d", days(7)), ("30d", days(30)), ("90d", days(90)), ("365d", days(365))];
pub const USUAL_LIFETIME: &str = "30d";
const PREFIX: &str = "dsp_";
const MAX_NAME: usize = 100;
const MAX_TOKENS: usize = 100;
const REMINDER: Duration = days(7);
/// "Last used" is written no more often than this.
const USE_PRECISION: Duration = Duration::from_secs(10 * 60);

const fn days(count: u64) -> Duration {
    Duration::from_secs(count * 24 * 60 * 60)
}

fn field() -> Field {
    Field {
        name: FIELD.into(),
        storage: Storage::Digest,
        unique: true,
        many: true,
        prefix: PREFIX.into(),
        require_prefix: true,
    }
}

/// The only time that the token itself is at hand.
pub struct Issued {
    pub public_id: String,
    pub token: SecretString,
}

struct Wish {
    name: String,
    scopes: Vec<String>,
    lifetime: Duration,
}

pub async fn create(
    core: &Core,
    caller: &Caller,
    name: &str,
    scopes: &[String],
    expires_in: &str,
) -> Outcome<Issued> {
    admit(core, caller)?;
    let lifetime = LIFETIMES.into_iter().find(|&(choice, _)| choice == expires_in);
    let ((name, scopes), (_, lifetime)) = both(
        both(read_name(name), read_scopes(core, scopes)),
        lifetime.ok_or(Refusal::TokenLifetime),
    )?;
    core.transact(async |conn| {
        let account = identity::hold_own_account(conn, caller).await?;
        if api_tokens::of_account(conn, account.id).await?.len() >= MAX_TOKENS {
            return Err(Refusal::TooManyTokens { max: MAX_TOKENS }.into());
        }
        issue(core, conn, caller, &account, Wish { name, scopes, lifetime }).await
    })
    .await
}

/// Ends the token, and issues one with its name and scopes that lasts as long as it was meant to.
pub async fn replace(core: &Core, caller: &Caller, public_id: &str) -> Outcome<Issued> {
    admit(core, caller)?;
    core.transact(async |conn| {
        let account = identity::hold_own_account(conn, caller).await?;
        let ApiToken { row, details } = remove(core, conn, caller, &account, public_id).await?;
        let lifetime = row.expires_at.and_then(|end| (end - row.created_at).to_std().ok());
        // An imported one may have had no end.
        let lifetime = lifetime.unwrap_or(days(365));
        issue(
            core,
            conn,
            caller,
            &account,
            Wish { name: details.name, scopes: details.scopes, lifetime },
        )
        .await
    })
    .await
}

/// Needs no recent sign-in: whoever finds that a token has leaked must not be held up.
pub async fn revoke(core: &Core, caller: &Caller, public_id: &str) -> Outcome<()> {
    core.transact(async |conn| {
        let account = identity::hold_own_account(conn, caller).await?;
        remove(core, conn, caller, &account, public_id).await.map(drop)
    })
    .await
}

pub(super) async fn revoke_all(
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

fn admit(core: &Core, caller: &Caller) -> Result<(), Refusal> {
    identity::require_recent(core, caller.require_signed_in()?)?;
    core.limits.admit(caller)
}

pub(super) fn read_name(typed: &str) -> Result<String, Refusal> {
    let name = typed.trim();
    let fits = (1..=MAX_NAME).contains(&name.chars().count()) && !name.contains(char::is_control);
    fits.then(|| name.to_owned()).ok_or(Refusal::TokenName { max: MAX_NAME })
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
    Wish { name, scopes, lifetime }: Wish,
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

async fn end(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    account: &HeldAccount,
    ApiToken { row, details }: &ApiToken,
) -> Outcome<()> {
    tokens::delete(conn, FIELD, &row.owner_id, Some(&row.public_id)).await?;
    let event = Event::TokenRevoked { name: &details.name, id: &row.public_id };
    caller.record(core, conn, account, event).await
}

pub(super) async fn authenticate(
    core: &Core,
    token: &str,
    public_id: Option<&str>,
) -> Outcome<Option<Principal>> {
    // The checksum turns typos and noise away before they cost a query.
    let found = match (Routing::decode(token), public_id) {
        (Ok(_), _) => field().find(core, token, public_id).await?,
        (Err(_), Some(public_id)) => find_imported(core, token, public_id).await?,
        (Err(_), None) => None,
    };
    let Some((row, Some(account))) = found else {
        return Ok(None);
    };
    let (mut conn, now) = (core.db.connection().await?, core.now());
    let Some(details) = api_tokens::details(&mut conn, row.id).await? else {
        return Ok(None);
    };
    if details.last_used_at.is_none_or(|last| last + USE_PRECISION <= now) {
        api_tokens::mark_used(&mut conn, row.id, now).await?;
    }
    Ok(Some(Principal::of_token(account, details.scopes)))
}

/// An imported token comes with a bcrypt hash, which its first use replaces with a digest.
async fn find_imported(
    core: &Core,
    token: &str,
    public_id: &str,
) -> Outcome<Option<(TokenRow, Option<Account>)>> {
    let digested = Field { require_prefix: false, ..field() };
    if let Some(found) = digested.find(core, token, Some(public_id)).await? {
        return Ok(Some(found));
    }
    let hashed = Field { storage: Storage::Bcrypt { cost: 4 }, ..digested.clone() };
    let found = hashed.find(core, token, Some(public_id)).await?;
    if let Some((row, _)) = &found {
        digested.store_again(core, row, token).await?;
    }
    Ok(found)
}

pub(super) async fn remind(core: &Core) -> Result<(), Error> {
    let mut conn = core.db.connection().await?;
    conn.transaction(async |conn| {
        for (token, account) in api_tokens::take_due_reminders(conn, core.now()).await? {
            if let Some(expires_at) = token.row.expires_at.filter(|&end| end > core.now()) {
                let notification =
                    Notification::TokenExpiry { name: token.details.name, expires_at };
                notifications::queue(core, conn, &account, notification).await?;
            }
        }
        Ok(())
    })
    .await
}
