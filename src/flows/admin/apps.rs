//! An operator registers OpenID apps.

use std::sync::atomic::Ordering;

use serde_json::{Value, json};

use crate::config;
use crate::crypto::{hex_digest, random_text};
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::rules::Core;
use crate::rules::accounts::admins::Operator;
use crate::rules::oidc::apps::{App, Source, find, finish_sweep};
use crate::store::jobs::sweeps;
use crate::store::oidc::apps::{self, StoredApp};

/// Those of the settings and of operators. Apps that registered themselves are too many to list.
pub async fn list(core: &Core) -> Result<Vec<App>, Error> {
    let realm = &core.realm.name;
    let stored = apps::of_operators(&mut *core.db.connection().await?, realm).await?;
    let stored =
        stored.into_iter().filter_map(|row| App::resolve(core, realm, &row.id.clone(), Some(row)));
    let declared = core.settings.apps.keys().filter_map(|id| App::resolve(core, realm, id, None));
    Ok(stored.filter(|app| app.source == Source::Operator).chain(declared).collect())
}

pub fn describe(app: &App, secret: Option<&str>) -> Value {
    let mut described = json!(**app);
    described["id"] = app.id.as_str().into();
    (described["public"], described["in_settings"]) =
        (app.is_public().into(), (app.source == Source::Settings).into());
    described["secret"] = secret.into();
    described
}

/// Returns it with its secret, which is not stored. Without an `id` it gets a random one.
pub async fn create(
    core: &Core,
    operator: &Operator,
    id: Option<&str>,
    details: config::App,
    is_public: bool,
) -> Outcome<(App, Option<String>)> {
    let (id, realm) = (id.map_or_else(random_text::<10>, Into::into), core.realm.name.clone());
    let details = config::App { realm: realm.clone(), ..details };
    let bad_id =
        (!config::App::is_id(&id)).then_some(("id", "it needs letters, digits, `_` and `-`"));
    if let Some((key, why)) = bad_id.or_else(|| details.fault(&core.settings, !is_public)) {
        return Err(Refusal::AppDetail(key, why).into());
    }
    let secret = (!is_public).then(random_text::<32>);
    let secret_digest = secret.as_deref().map(hex_digest);
    let row = StoredApp {
        realm,
        id,
        secret_digest,
        details: json!(details),
        created_at: core.now(),
        expires_at: None,
    };
    clear_id(core, operator, &row.id).await?;
    let app = core
        .transact(async |conn| {
            operator.begin(core, conn).await?;
            if find(core, conn, &row.id).await?.is_some() {
                return Err(Refusal::AppDetail("id", "another app has it").into());
            }
            apps::save(conn, &row).await?;
            let app = find(core, conn, &row.id).await?.ok_or(Refusal::NoSuchApp)?;
            operator.log_configured(core, conn, "create-app", app.label()).await?;
            Ok(app)
        })
        .await?;
    core.has_stored_apps.store(true, Ordering::Relaxed);
    Ok((app, secret))
}

/// An app that was deleted, or has left the settings, may have had this id. The new one must not
/// inherit what users granted it.
async fn clear_id(core: &Core, operator: &Operator, id: &str) -> Outcome<()> {
    core.transact(async |conn| {
        operator.begin(core, conn).await?;
        if find(core, conn, id).await?.is_none() {
            sweeps::add_app(conn, &core.realm.name, id).await?;
        }
        Ok(())
    })
    .await?;
    finish_sweep(core, id).await
}

/// The old one stops working at once. Users' grants stay.
pub async fn replace_secret(core: &Core, operator: &Operator, id: &str) -> Outcome<(App, String)> {
    core.transact(async |conn| {
        operator.begin(core, conn).await?;
        let app = find(core, conn, id)
            .await?
            .filter(|app| app.source == Source::Operator && !app.is_public());
        let (app, row) =
            app.zip(apps::find(conn, &core.realm.name, id).await?).ok_or(Refusal::NoSuchApp)?;
        let secret = random_text::<32>();
        apps::save(conn, &StoredApp { secret_digest: Some(hex_digest(&secret)), ..row }).await?;
        operator.log_configured(core, conn, "replace-app-secret", app.label()).await?;
        Ok((app, secret))
    })
    .await
}

pub async fn delete(core: &Core, operator: &Operator, id: &str) -> Outcome<App> {
    core.transact(async |conn| {
        operator.begin(core, conn).await?;
        let app = find(core, conn, id)
            .await?
            .filter(|app| app.source != Source::Settings)
            .ok_or(Refusal::NoSuchApp)?;
        apps::delete(conn, &core.realm.name, id).await?;
        // Its grants are dead without it, and there may be millions.
        sweeps::add_app(conn, &core.realm.name, id).await?;
        operator.log_configured(core, conn, "delete-app", app.label()).await?;
        Ok(app)
    })
    .await
}
