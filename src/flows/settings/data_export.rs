//! All that is stored about an account, without its secrets.

use futures_util::{Stream, StreamExt, TryStreamExt, stream};
use serde_json::{Value, json};

use crate::error::{Error, Outcome};
use crate::rules::Core;
use crate::rules::mail::notifications;
use crate::rules::orgs;
use crate::store::accounts::Account;
use crate::store::admin::service_keys;
use crate::store::events::{self, Recorded};
use crate::store::oidc::consents;
use crate::store::orgs::invitations;
use crate::store::settings::{
    api_tokens, former_addresses, pictures, recovery_requests, unverified_addresses,
};
use crate::store::sign_in::{connections, sessions};
use crate::store::tokens;
use crate::store::two_factor::passkeys;

pub fn summary(account: &Account) -> Value {
    json!({
        "id": account.public_id, "external_id": account.external_id, "realm": account.realm,
        "email": account.email,
        "pending_email": account.pending_email, "username": account.username, "admin": account.admin,
        "has_factor": account.has_factor, "has_password": account.has_password(), "failed_guesses": account.failed_guesses,
        "invited": account.invited, "language": account.language, "profile": account.profile, "created_at": account.created_at,
        "roles": account.attributes.roles, "terms": account.attributes.terms,
        "updated_at": account.updated_at, "confirmed_at": account.confirmed_at, "locked_at": account.locked_at,
    })
}

pub async fn everything(core: &Core, account: &Account) -> Result<Value, Error> {
    let mut all = without_events(core, account).await?;
    all["events"] = event_pages(core.clone(), account.id).try_concat().await?.into();
    Ok(all)
}

/// [`everything`] as text, in pieces: an account can cause more events than fit into memory.
pub async fn download(
    core: &Core,
    account: &Account,
) -> Outcome<impl Stream<Item = Result<String, Error>> + use<>> {
    let place = core.exports.take(&account.id.to_string())?;
    let object = format!("{:#}", without_events(core, account).await?);
    let head = format!("{},\n  \"events\": [", object.strip_suffix("\n}").unwrap_or(&object));
    let mut separator = "";
    let events = event_pages(core.clone(), account.id).map_ok(move |page| {
        let _until_the_last_page = &place;
        let line = |event| format!("{}\n    {event}", std::mem::replace(&mut separator, ","));
        page.into_iter().map(line).collect()
    });
    Ok(stream::iter([Ok(head)]).chain(events).chain(stream::iter([Ok("\n  ]\n}\n".into())])))
}

async fn without_events(core: &Core, account: &Account) -> Result<Value, Error> {
    fn each<T>(rows: Vec<T>, describe: impl Fn(T) -> Value) -> Value {
        rows.into_iter().map(describe).collect()
    }
    let memberships = orgs::memberships_of(core, account).await?;
    let (id, conn) = (account.id, &mut *core.db.connection().await?);
    let mut all = summary(account);
    all["sessions"] = each(sessions::of_account(conn, id).await?, |session| {
        json!({
            "kind": if session.client_id.is_some() { "client" } else { "browser" },
            "methods": session.methods, "actor": session.actor,
            "provider": session.provider, "ip": session.ip, "user_agent": session.user_agent,
            "signed_in_at": session.signed_in_at, "last_seen_at": session.last_seen_at, "expires_at": session.expires_at,
        })
    });
    all["api_tokens"] = each(api_tokens::of_account(conn, id).await?, describe_token);
    let mut others = tokens::of_account(conn, id).await?;
    others.retain(|row| row.field != api_tokens::FIELD);
    all["other_tokens"] = each(others, |row| {
        json!({
            "field": row.field, "id": row.public_id, "created_at": row.created_at, "expires_at": row.expires_at,
        })
    });
    all["passkeys"] = each(
        passkeys::of_account(conn, id).await?,
        |passkey| json!({ "name": passkey.name, "created_at": passkey.created_at, "last_used_at": passkey.last_used_at }),
    );
    all["connections"] = each(connections::of_account(conn, id).await?, |connection| {
        json!({
            "provider": connection.provider, "id": connection.subject, "name": connection.label, "created_at": connection.created_at,
        })
    });
    all["former_addresses"] =
        each(former_addresses::of_account(conn, id, core.now()).await?, |former| {
            json!({
                "email": former.email, "changed_at": former.changed_at,
            })
        });
    all["recovery_requests"] = json!(recovery_requests::of_account(conn, id).await?);
    all["service_keys"] = json!(service_keys::made_by(conn, id).await?);
    all["email_verified"] =
        (account.is_confirmed() && !unverified_addresses::exists(conn, id).await?).into();
    all["invitations"] = each(
        invitations::of_account(conn, account, core.now()).await?,
        |(invitation, org)| {
            json!({
                "org": org.name, "email": invitation.email, "roles": invitation.roles, "expires_at": invitation.expires_at,
                "direction": if invitation.email == account.email { "received" } else { "sent" },
            })
        },
    );
    all["orgs"] = json!(memberships);
    all["apps"] = json!(consents::of_account(conn, id).await?);
    all["notifications"] = notifications::wanted(core, conn, account).await?.into();
    all["picture"] = json!(pictures::find(conn, id).await?.map(|picture| {
        format!(
            "data:{};base64,{}",
            picture.content_type,
            data_encoding::BASE64.encode(&picture.bytes)
        )
    }));
    Ok(all)
}

/// Newest first.
fn event_pages(core: Core, account_id: i64) -> impl Stream<Item = Result<Vec<Value>, Error>> {
    stream::try_unfold((core, None), move |(core, before)| async move {
        let page =
            events::of_account(&mut *core.db.connection().await?, account_id, before, 1000).await?;
        Ok(page
            .last()
            .map(|last| (page.iter().map(describe_event).collect(), (core, Some(last.id)))))
    })
}

fn describe_event(event: &Recorded) -> Value {
    // Who the operator was, and where, is about them.
    let own = |text| Some(text).filter(|_| event.operator.is_none());
    json!({
        "kind": event.kind, "detail": event.detail, "at": event.created_at, "by_operator": event.operator.is_some(),
        "ip": own(&event.ip), "user_agent": own(&event.user_agent),
    })
}

pub fn describe_token(api_tokens::ApiToken { row, details, .. }: api_tokens::ApiToken) -> Value {
    json!({
        "id": row.public_id, "name": details.name, "scopes": details.scopes,
        "created_at": row.created_at, "last_used_at": details.last_used_at, "expires_at": row.expires_at,
    })
}
