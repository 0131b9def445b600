//! The part of a release's fixture that is newer than 0.1.0: apps, organisations and other sources' imports.

use serde_json::{Value, json};

use crate::import::sources::{self, with_cookie};
use crate::support::relying_party::{VERIFIER, jwt_part};
use crate::support::*;

pub async fn record(site: &Site) -> Value {
    let (owner, wiki, cli, mut held) =
        (site.member("owner").await, site.wiki(), site.cli(), json!({}));
    owner.fill("/orgs", &[("name", "Acme")]).await;
    owner.fill("/orgs/acme/members", &[("email", "guest@example.com")]).await;
    held["invitation"] = site.mail().await.link().into();
    let fields = [("name", "ci"), ("scopes", "read"), ("expires_in", "30d"), ("org", "acme")];
    held["bound token"] =
        json!(owner.fill("/account/tokens", &fields).await.texts("#new-token")[0]);
    held["tokens of a web app"] = wiki.sign_in(&owner, &[]).await;
    held["tokens of a public app"] =
        cli.sign_in(&owner, &[("org", "acme"), ("resource", "https://wiki.test/api")]).await;
    held["code"] = wiki.authorize(&owner, &[]).await.parameter("code").into();
    held["request"] = owner.get(&cli.url(&[])).await.action_of("Allow").into();
    held["device"] = cli.post("device", &[("scope", "openid")]).await.json();
    held["owner's cookies"] = json!(owner.cookies);
    let key = site.command(&["service-keys", "create", "shop", "--json"], &[], b"").await.out;
    held["service key"] = serde_json::from_str::<Value>(&key).unwrap()["key"].clone();

    let (vectors, mut rows) =
        (sources::vectors("sessions-better-auth"), sources::export_json("better-auth.json"));
    rows["member"] = json!([]);
    rows["organization"] = json!([]);
    sources::import(
        site,
        "better-auth",
        &[&rows.to_string().replace("2026-12-28", "2099-01-01")],
        &vectors,
        &[],
    )
    .await;
    let users = &sources::vectors("expected")["better-auth.json"]["users"];
    held["imported user"] =
        users.as_array().unwrap().iter().find(|user| user["totp"].is_object()).unwrap().clone();
    held["imported cookie"] = vectors["cases"][0]["cookie"].clone();
    held
}

pub async fn use_all(site: &Site, held: &Value) {
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let (wiki, cli, owner, guest) = (site.wiki(), site.cli(), site.browser(), site.browser());
    owner.cookies.replace(serde_json::from_value(held["owner's cookies"].clone()).unwrap());
    guest.fill(&text(&held["invitation"]), &[("email", "guest@example.com")]).await;
    for member in [guest, site.browser().with_bearer(&text(&held["bound token"]))] {
        assert_eq!(member.get("/check?org=acme").await.status, 200);
    }
    assert_eq!(
        site.browser()
            .with_bearer(&text(&held["service key"]))
            .get("/api/admin/accounts")
            .await
            .status,
        200
    );

    let (of_web, of_public) = (&held["tokens of a web app"], &held["tokens of a public app"]);
    assert!(
        wiki.is_let_in(of_web).await
            && cli.get("/check?resource=wiki&org=acme", of_public).await.status == 200
    );
    for (app, tokens) in [(&wiki, of_web), (&cli, of_public)] {
        assert_eq!(
            jwt_part(&app.refresh(tokens).await["id_token"], 0),
            jwt_part(&tokens["id_token"], 0)
        );
    }
    let redeemed = wiki
        .post(
            "token",
            &[
                ("grant_type", "authorization_code"),
                ("code", &text(&held["code"])),
                ("code_verifier", VERIFIER),
            ],
        )
        .await;
    assert!(wiki.is_let_in(&redeemed.json()).await);
    assert_ne!(
        owner.fill(&text(&held["request"]), &[("decision", "allow")]).await.parameter("code"),
        ""
    );
    owner
        .post(
            "/device",
            &[("user_code", &text(&held["device"]["user_code"])), ("decision", "allow")],
        )
        .await;
    let poll = [
        ("grant_type", "urn:ietf:params:oauth:grant-type:device_code"),
        ("device_code", &text(&held["device"]["device_code"])),
    ];
    assert!(cli.is_let_in(&cli.post("token", &poll).await.json()).await);

    assert!(with_cookie(site, &text(&held["imported cookie"])).who().await.is_some());
    let (browser, user) = (site.browser(), &held["imported user"]);
    let prompt = browser.sign_in(&text(&user["email"]), &text(&user["password"])).await;
    browser.submit(&prompt, &[("code", &text(&user["recovery_codes"][0]))]).await;
    assert!(browser.is(&text(&user["email"])).await);
}
