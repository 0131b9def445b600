//! `/api/me`: the caller's account, for programs.

use actix_web::web::Data;
use actix_web::{HttpRequest, HttpResponse};
use serde_json::Value;
use serde_json::json;

use super::identify::{self, Denial};
use crate::config::urls::paths;
use crate::error::Error;
use crate::flows::settings::picture;
use crate::rules::check::principal::Principal;
use crate::rules::orgs;
use crate::rules::{Core, hooks};

pub async fn describe(core: Data<Core>, request: HttpRequest) -> HttpResponse {
    let who = match identify::principal(&core, &request).await {
        Ok(who) => who,
        Err(denial) => return denial.respond(),
    };
    match as_json(&core, &who).await {
        Ok(json) => HttpResponse::Ok().json(json),
        Err(fault) => Denial::from(fault).respond(),
    }
}

async fn as_json(core: &Core, who: &Principal) -> Result<Value, Error> {
    let account = &who.account;
    let picture = picture_path(core, account.has_picture, account.picture_counter)
        .map(|path| format!("{}{path}", core.urls.origin()));
    let mut json = json!({
        "id": account.public_id,
        "realm": account.realm,
        "email": account.email,
        "username": account.username,
        "admin": account.admin,
        "created_at": account.created_at,
        "picture_url": picture,
    });
    if let Some(id) = &account.external_id {
        json["external_id"] = id.as_str().into();
    }
    let (settings, shown) = (&core.settings, account.for_host(&core.settings));
    if settings.roles.names().next().is_some() {
        (json["roles"], json["permissions"]) = (shown.roles.into(), shown.permissions.into());
    }
    if !settings.profile.is_empty() {
        let declared =
            settings.profile.iter().map(|(name, _)| (name, account.profile[name].clone()));
        json["profile"] = declared.collect();
    }
    if settings.terms.is_some() {
        json["terms"] = json!(shown.terms);
    }
    if core.realm.has_orgs {
        let memberships = orgs::list_memberships(core, account.id)
            .await?
            .into_iter()
            .filter(|membership| who.reaches(membership));
        json["orgs"] = memberships
            .map(|membership| json!(orgs::describe(core, membership.org.into(), &membership.roles)))
            .collect();
    }
    hooks::add_fields(core, || account.for_host(settings), &mut json).await;
    Ok(json)
}

/// Changes whenever the picture does.
pub fn picture_path(core: &Core, has_picture: bool, counter: i64) -> Option<String> {
    has_picture.then(|| core.urls.path_with(paths::MY_PICTURE, "v", &counter.to_string()))
}

pub async fn picture(core: Data<Core>, request: HttpRequest) -> HttpResponse {
    let find = async {
        let account = identify::principal(&core, &request).await?.account;
        Ok::<_, Denial>(picture::find(&core, account.id).await?)
    };
    match find.await {
        Ok(Some(picture)) => {
            HttpResponse::Ok().content_type(picture.content_type).body(picture.bytes)
        }
        Ok(None) => HttpResponse::NotFound().json(json!({ "error": "no_picture" })),
        Err(denial) => denial.respond(),
    }
}
