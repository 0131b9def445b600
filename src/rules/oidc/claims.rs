//! What an app is told about a user.

use serde_json::{Value, json};

use crate::config::Feature;
use crate::config::urls::paths;
use crate::error::Error;
use crate::rules::Core;
use crate::rules::orgs;
use crate::store::accounts::Account;
use crate::store::oidc::grants::AppGrant;
use crate::store::orgs::memberships::{self, OrgMembership};
use crate::store::settings::unverified_addresses::Unverified;

/// Encoded and signed, this much JSON stays below 8,000 bytes, which fits into a usual request line.
const LONGEST_CLAIMS: usize = 5600;

/// The standard claims that are taken from profile fields, each with the other name that it goes by.
pub const FROM_PROFILE: [(&str, &str); 11] = [
    ("name", ""),
    ("given_name", "first_name"),
    ("family_name", "last_name"),
    ("middle_name", ""),
    ("nickname", ""),
    ("picture", "image"),
    ("profile", ""),
    ("website", ""),
    ("gender", ""),
    ("birthdate", ""),
    ("zoneinfo", ""),
];

/// It names the realm, since ids repeat between them.
pub fn subject(account: &Account) -> String {
    format!("{}.{}", account.realm, account.public_id)
}

/// A claim without a value is left out.
pub async fn of(
    core: &Core,
    account: &Account,
    scopes: &[String],
    org: Option<Value>,
) -> Result<Value, Error> {
    let has = |scope: &str| scopes.iter().any(|own| own == scope);
    let mut claims = json!({ "sub": subject(account) });
    let mut add = |name: &str, text: Option<&str>| {
        if let Some(text) = text.filter(|text| !text.is_empty()) {
            claims[name] = text.into();
        }
    };
    if has("profile") {
        for (name, other) in FROM_PROFILE {
            add(name, account.profile[name].as_str().or(account.profile[other].as_str()));
        }
        add("preferred_username", account.username.as_deref());
        add("locale", account.language.as_deref());
    }
    if has("email") {
        claims["email"] = account.email.as_str().into();
        claims["email_verified"] = is_verified(core, account).await?.into();
    }
    let roles = core.settings.roles.among(&account.attributes.roles);
    if (has("groups") || has("profile")) && !roles.is_empty() {
        claims["groups"] = roles.into();
    }
    if let Some(org) = org {
        claims["org"] = org;
    } else if has("orgs")
        && let memberships @ [_, ..] = &orgs::list_memberships(core, account.id).await?[..]
    {
        claims["orgs"] = memberships.iter().map(|membership| brief(core, membership)).collect();
    }
    Ok(claims)
}

async fn is_verified(core: &Core, account: &Account) -> Result<bool, Error> {
    let id = account.id.to_string();
    Ok(core.realm.has(Feature::Confirmation)
        && core.db.lookups.find::<Unverified>(id.as_bytes()).await?.is_none())
}

/// Takes the largest of the optional claims out until the rest fits. As OpenID's "distributed
/// claims", the token then says that userinfo has them.
pub fn fit_into_a_token(core: &Core, claims: &mut Value) {
    while claims.to_string().len() > LONGEST_CLAIMS {
        let optional = FROM_PROFILE.iter().map(|(name, _)| *name).chain(["orgs", "groups"]);
        let present = optional.filter_map(|name| Some((claims.get(name)?.to_string().len(), name)));
        let Some((_, largest)) = present.max() else { return };
        claims.as_object_mut().and_then(|claims| claims.remove(largest));
        claims["_claim_names"][largest] = "userinfo".into();
        claims["_claim_sources"] =
            json!({ "userinfo": { "endpoint": core.urls.absolute(paths::USERINFO) } });
    }
}

fn brief(core: &Core, OrgMembership { org, roles, .. }: &OrgMembership) -> Value {
    json!({ "id": org.id, "slug": org.slug, "name": org.name, "roles": core.settings.orgs.roles.among(roles) })
}

/// The organisation that a grant is for, with the roles that its user has there now.
pub async fn org_of(core: &Core, grant: &AppGrant) -> Result<Option<Value>, Error> {
    let Some(id) = grant.membership_id else {
        return Ok(None);
    };
    Ok(memberships::find(&mut *core.db.connection().await?, id)
        .await?
        .map(|membership| brief(core, &membership)))
}
