//! Whole exports, with what has to become of each user and session.

use super::*;
use crate::support::factors::App;

async fn import_export(site: &Site, file: &str, expected: &Value) -> Value {
    let others =
        expected["with"].as_array().into_iter().flatten().map(|name| name.as_str().unwrap());
    let files = Vec::from_iter(others.chain([file]).map(export));
    let flags = ["--skip-invalid", "--lost-factors", "drop"];
    import(
        site,
        source_of(file),
        &Vec::from_iter(files.iter().map(String::as_str)),
        &expected["params"],
        &flags,
    )
    .await
}

#[actix_web::test]
#[ignore = "slow"]
async fn each_user_of_each_export_comes_over_as_the_source_has_them_and_a_second_run_changes_nothing()
 {
    for (file, expected) in vectors("expected").as_object().unwrap() {
        let site = Site::start().await;
        let report = import_export(&site, file, expected).await;
        assert_eq!(report["had_factor"], i32::from(file == "firebase.json"), "{file}");
        for user in expected["users"].as_array().unwrap() {
            let stored = site.sql(&format!(
                "SELECT json_build_object('email', email, 'admin', admin, 'username', username, 'has_factor', has_factor,
                     'state', CASE WHEN locked_at IS NOT NULL THEN 'blocked' WHEN confirmed_at IS NULL THEN 'unverified' ELSE 'active' END,
                     'has_password', password_hash IS NOT NULL,
                     'identities', (SELECT json_agg(provider || ' ' || subject) FROM connections WHERE account_id = a.id))
                 FROM accounts a WHERE coalesce(external_id, public_id::text) = '{}'",
                user["id"].as_str().unwrap()
            )).await;
            let stored: Value =
                stored.first().map_or(Value::Null, |row| serde_json::from_str(row).unwrap());
            let context = format!("{file}: {user} is {stored}");
            match user["state"].as_str().unwrap() {
                "no_email" | "absent" => assert!(stored.is_null(), "{context}"),
                "deleted" => assert!(stored.is_null() || stored["state"] == "blocked", "{context}"),
                "must_reset" => assert!(stored["has_password"] == false, "{context}"),
                state => {
                    let identity = |one: &Value| {
                        format!(
                            "{} {}",
                            one["provider"]
                                .as_str()
                                .unwrap()
                                .to_lowercase()
                                .split(['.', '-'])
                                .next()
                                .unwrap(),
                            one["uid"].as_str().unwrap()
                        )
                    };
                    let identities = user["identities"]
                        .as_array()
                        .map(|all| Vec::from_iter(all.iter().map(identity)));
                    assert!(
                        stored["state"] == state
                            && stored["email"] == user["email"]
                            && stored["identities"] == json!(identities),
                        "{context}"
                    );
                    assert!(
                        stored["admin"] == (user["admin"] == true)
                            && stored["has_factor"] == user["totp"].is_object(),
                        "{context}"
                    );
                    assert!(
                        user["username"].is_null() || stored["username"] == user["username"],
                        "{context}"
                    );
                    assert!(
                        state != "active" || stored["has_password"] == user["must_sign_in"],
                        "{context}"
                    );
                }
            }
        }
        let before = site.dump().await;
        assert_eq!(
            import_export(&site, file, expected).await["unchanged"],
            report["created"],
            "{file}"
        );
        assert!(site.dump().await == before, "{file}");
    }
}

#[actix_web::test]
#[ignore = "slow: the hashes have their real costs"]
async fn passwords_apps_and_recovery_codes_work_where_they_should() {
    for (file, expected) in vectors("expected").as_object().unwrap() {
        let site = Site::with("accounts.require = []").await;
        import_export(&site, file, expected).await;
        for user in expected["users"].as_array().unwrap() {
            let (Some(email), Some(password)) = (user["email"].as_str(), user["password"].as_str())
            else {
                continue;
            };
            let Some(secret) = user["totp"]["base32"].as_str() else {
                assert_eq!(
                    site.accepts(email, password).await,
                    user["must_sign_in"] == true,
                    "{file}: {email}"
                );
                continue;
            };
            let app = App { secret: secret.into(), recovery_codes: Vec::new() }.next_code(&site);
            let [unused, used] =
                ["recovery_codes", "used_recovery_codes"].map(|name| user[name][0].as_str());
            for (code, works) in
                [(Some(&*app), true), (unused, true), (unused, false), (used, false)]
            {
                let Some(code) = code else { continue };
                let browser = site.browser();
                browser
                    .submit(
                        browser.sign_in(email, password).await.assert_at("/signin/factor"),
                        &[("code", code)],
                    )
                    .await;
                assert_eq!(browser.is(email).await, works, "{file}: {code}");
            }
        }
    }
}

#[actix_web::test]
async fn a_cookie_counts_here_if_it_did_there_until_it_is_signed_out_of() {
    // The command goes by the real clock, so the live ones are given longer.
    for (source, file, live_until) in [
        ("django", "django-allauth.json", "2027-01-04"),
        ("better-auth", "better-auth.json", "2026-12-28"),
    ] {
        let (site, vectors) = (Site::start().await, vectors(&format!("sessions-{source}")));
        let rows = export(file)
            .replace(live_until, "2099-01-01")
            .replace("2026-12-21T16", "2020-01-01T16");
        import(&site, source, &[&rows], &vectors, &["--skip-invalid"]).await;
        for case in vectors["cases"].as_array().unwrap() {
            let answer = with_cookie(&site, case["cookie"].as_str().unwrap()).get("/check").await;
            let id =
                answer.header(if source == "django" { "x-auth-id" } else { "x-auth-external-id" });
            assert_eq!(
                id,
                case["user_id"]
                    .as_str()
                    .filter(|_| case["carry_over"] != false)
                    .unwrap_or_default(),
                "{case}"
            );
        }
        let cookie = vectors["cases"][0]["cookie"].as_str().unwrap();
        with_cookie(&site, cookie).sign_out().await;
        import(&site, source, &[&rows], &vectors, &["--skip-invalid"]).await;
        assert!(with_cookie(&site, cookie).is_signed_out().await);
    }
}

#[actix_web::test]
async fn names_groups_and_organisations_come_over() {
    let site = Site::with(SETTINGS).await;
    import(&site, "django", &[&export("django-allauth.json")], &Value::Null, &["--skip-invalid"])
        .await;
    let kaia = site.doorstep.account(757).await.unwrap().unwrap();
    assert_eq!(
        (&kaia.profile["name"], kaia.roles),
        (&json!("Kaia Fenwick"), vec!["editors".into()])
    );

    let (site, secrets) = (Site::with(SETTINGS).await, vectors("sessions-better-auth"));
    let members = async || {
        site.sql("SELECT slug || ' ' || roles::text FROM memberships JOIN orgs o ON o.id = org_id ORDER BY 1").await
    };
    let mut rows = export_json("better-auth.json");
    import(&site, "better-auth", &[&rows.to_string()], &secrets, &[]).await;
    assert_eq!(members().await, ["acme {admin,member}", "acme {owner}"]);
    rows["member"][1]["role"] = "member".into();
    import(&site, "better-auth", &[&rows.to_string()], &secrets, &[]).await;
    assert_eq!(members().await, ["acme {member}", "acme {owner}"]);

    site.sql("DELETE FROM memberships WHERE roles = '{owner}'").await;
    rows["member"][0]["role"] = "admin".into();
    import(&site, "better-auth", &[&rows.to_string()], &secrets, &[]).await;
    assert_eq!(members().await, ["acme {member}"]);
    assert_eq!(
        site.sql("SELECT roles FROM org_events WHERE kind = 'member.changed'").await,
        ["{member}"]
    );
    site.sql("INSERT INTO memberships (org_id, account_id, roles, created_at) SELECT 1, min(id), '{owner}', now() FROM accounts WHERE email LIKE 'zoe%'").await;

    let leaver = rows["member"][1]["userId"].clone();
    rows["user"].as_array_mut().unwrap().retain(|user| user["id"] != leaver);
    import(&site, "better-auth", &[&rows.to_string()], &secrets, &["--delete-missing"]).await;
    assert_eq!(
        site.sql("SELECT actor FROM org_events WHERE kind = 'member.removed'").await,
        ["an import"]
    );
    rows["organization"][0]["id"] = "another".into();
    assert!(
        attempt(&site, "better-auth", &[&rows.to_string()], &secrets, &[])
            .await
            .out
            .contains("has the slug acme")
    );
    site.sql("DELETE FROM orgs").await;
    import(&site, "better-auth", &[&export("better-auth.json")], &secrets, &[]).await;
    assert!(members().await.is_empty());
}

#[actix_web::test]
async fn guesses_at_short_recovery_codes_are_paused() {
    let (site, expected) = (Site::start().await, &vectors("expected")["django-allauth.json"]);
    import_export(&site, "django-allauth.json", expected).await;
    let user =
        expected["users"].as_array().unwrap().iter().find(|user| user["totp"].is_object()).unwrap();
    let (browser, email, code) = (
        site.browser(),
        user["email"].as_str().unwrap(),
        user["recovery_codes"][0].as_str().unwrap(),
    );
    assert!(!site.dump_holds(code).await);
    browser.fill(&site.link(&browser, "/signin/link", email).await, &[]).await;
    for _ in 0..5 {
        browser.fill("/signin/factor", &[("code", "12345678")]).await;
    }
    browser.fill("/signin/factor", &[("code", code)]).await;
    assert!(browser.is_signed_out().await);
    site.advance("1m");
    browser.fill("/signin/factor", &[("code", code)]).await;
    assert!(browser.is(email).await);
}
