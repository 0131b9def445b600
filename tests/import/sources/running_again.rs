//! What changes at the source between two runs.

use super::*;
use crate::support::import::hash_of;
use crate::support::receiver::{Receiver, SECRET};

#[actix_web::test]
async fn bans_deletions_and_passwords_follow_the_source_and_a_ban_ends_by_itself() {
    let site = Site::start().await;
    let run = async |password: &str, banned_until: &str, deleted_at: &str| {
        let row = format!(
            "id,email,encrypted_password,email_confirmed_at,banned_until,deleted_at\nOf/Any|Shape,{ADA},{},2020-01-01,{banned_until},{deleted_at}",
            hash_of(password)
        );
        import(&site, "supabase", &[&row], &Value::Null, &[]).await
    };
    run("first", "", "").await;
    let ada = site.browser();
    ada.sign_in(ADA, "first").await;
    assert_eq!(ada.get("/check").await.header("x-auth-external-id"), "Of/Any|Shape");
    run("second", "2090-01-01", "").await;
    assert!(ada.is_signed_out().await && !site.accepts(ADA, "second").await);
    site.set_time("2090-01-01T00:00:01Z");
    site.mails().await;
    assert!(!site.accepts(ADA, "first").await && site.accepts(ADA, "second").await);

    let elsewhere = Site::start().await;
    elsewhere.import(site.export("csv").await, &[]).await;
    assert_eq!(elsewhere.first_account().await.external_id.unwrap(), "Of/Any|Shape");
    run("second", "", "2026-01-01").await;
    assert!(!site.accepts(ADA, "second").await);
}

#[actix_web::test]
async fn a_flag_admits_the_unverified_and_a_file_without_bans_lifts_none() {
    let site = Site::start().await;
    let (users, passwords) = (export("auth0.ndjson"), export("auth0.passwords.ndjson"));
    let counts = async || {
        site.sql("SELECT count(confirmed_at) || ' ' || count(locked_at) || ' ' || count(password_hash) FROM accounts WHERE external_id LIKE 'auth0%'").await
    };
    import(&site, "auth0", &[&users, &passwords], &Value::Null, &[]).await;
    assert_eq!(counts().await, ["5 1 5"]);
    import(&site, "auth0", &[&passwords], &Value::Null, &["--skip-invalid"]).await;
    import(&site, "auth0", &[&users], &Value::Null, &["--admit-unverified"]).await;
    assert_eq!(counts().await, ["6 1 6"]);
}

#[actix_web::test]
async fn an_identity_signs_in_under_our_name_for_its_provider() {
    let provider = Provider::start();
    let site = Site::with(&provider.settings()).await;
    let user = json!({ "id": "1", "username": "ada", "email": ADA, "emailVerified": true, "enabled": true, "federatedIdentities": [{ "identityProvider": "Our-Hub", "userId": "7" }] });
    import(
        &site,
        "keycloak",
        &[&user.to_string()],
        &Value::Null,
        &["--provider", "our-hub=github"],
    )
    .await;
    provider.knowing(7, &[]);
    let ada = site.browser();
    ada.round_trip("/signin/with/github").await;
    assert!(ada.is(ADA).await);
}

#[actix_web::test]
async fn no_later_run_and_no_end_of_a_ban_opens_an_account_that_the_source_keeps_shut() {
    let site = Site::start().await;
    let factor = "user_id,factor_type,status\nphone,phone,verified";
    let run = async |ends: [&str; 3], deleted_at: &str, with_factors: bool| {
        let [again, gone, phone] = ends;
        let users = format!(
            "id,email,email_confirmed_at,banned_until,deleted_at\nagain,a@example.com,2020-01-01,{again},\ngone,b@example.com,2020-01-01,{gone},{deleted_at}\nphone,c@example.com,2020-01-01,{phone},"
        );
        import(
            &site,
            "supabase",
            &[&*users, factor][..1 + usize::from(with_factors)],
            &Value::Null,
            &["--lost-factors", "lock", "--allow-few"],
        )
        .await;
    };
    let open = async || site.sql("SELECT external_id FROM accounts WHERE locked_at IS NULL").await;
    run(["2090-01-01"; 3], "", true).await;
    run(["2090-01-01"; 3], "2026-01-01", true).await;
    site.set_time("2090-01-02T00:00:00Z");
    site.mails().await;
    assert_eq!(open().await, ["again"]);
    run(["infinity", "", ""], "2026-01-01", false).await;
    import(
        &site,
        "supabase",
        &["id,email,email_confirmed_at\nagain,a@example.com,2020-01-02"],
        &Value::Null,
        &[],
    )
    .await;
    assert_eq!(open().await, [""; 0]);
}

#[actix_web::test]
async fn a_new_address_comes_over_once_it_is_verified() {
    let site = Site::start().await;
    for (email, verified_at, here) in [
        (ADA, "2020-01-01", ADA),
        ("ceo@example.com", "", ADA),
        ("ceo@example.com", "2021-01-01", "ceo@example.com"),
    ] {
        let row = json!([{ "id": 900_000_000_000_123_000_i64, "email": email, "password": null, "email_verified_at": verified_at }]);
        import(&site, "table", &[&row.to_string()], &Value::Null, &[]).await;
        assert_eq!(
            site.sql("SELECT email FROM accounts WHERE public_id = 900000000000123000").await,
            [here]
        );
    }
}

#[actix_web::test]
async fn a_second_source_leaves_the_accounts_and_sessions_of_the_first_alone() {
    let (site, django) = (Site::start().await, vectors("sessions-django"));
    let rows = export("django-allauth.json").replace("2027-01-04", "2099-01-01");
    import(&site, "django", &[&rows], &django, &["--skip-invalid"]).await;
    let kaia = with_cookie(&site, django["cases"][0]["cookie"].as_str().unwrap());
    let secrets = vectors("sessions-better-auth");
    let rows = export("better-auth.json");
    let report = import(&site, "better-auth", &[&rows], &secrets, &["--delete-missing"]).await;
    assert!(report["missing"] == 0 && kaia.get("/check").await.status == 200, "{report}");

    let other_id = &export_json("better-auth.json")["user"][0]["id"];
    site.sql("DELETE FROM accounts WHERE public_id = 758").await;
    let mut fewer = export_json("django-allauth.json");
    fewer.as_array_mut().unwrap().retain(|row| row["model"] != "auth.user" || row["pk"] != 759);
    let flags = ["--skip-invalid", "--delete-missing"];
    let report = import(&site, "django", &[&fewer.to_string()], &Value::Null, &flags).await;
    assert_eq!([&report["deleted_here"], &report["missing"]], [1, 1]);
    for id in ["757", "758", "759", other_id.as_str().unwrap()] {
        let namesake = format!("id,email,password\n{id},eve@example.com,{}", hash_of(PASSWORD));
        let ran = attempt(&site, "table", &[&namesake], &Value::Null, &[]).await;
        assert!(!ran.succeeded && ran.out.contains("here already"), "{}{}", ran.out, ran.err);
    }
}

#[actix_web::test]
async fn an_export_that_does_not_say_who_is_verified_confirms_nobody_and_hinders_no_later_run() {
    let site = Site::start().await;
    let run = async |file, flags: &[&str]| {
        let flags = [flags, &["--skip-invalid"]].concat();
        let report = import(&site, "django", &[&export(file)], &Value::Null, &flags).await;
        let waiting = site
            .sql("SELECT count(*) FROM accounts WHERE confirmed_at IS NULL AND locked_at IS NULL")
            .await;
        assert_eq!(waiting, [report["standing"]["unconfirmed"].to_string()], "{file}");
        waiting.concat()
    };
    assert_eq!(run("django-allauth.json", &[]).await, "2");
    assert_eq!(run("django.json", &[]).await, "2");
    assert_eq!(run("django-allauth.json", &["--admit-unverified"]).await, "0");
}

#[actix_web::test]
async fn each_change_of_an_organisation_is_told_by_a_webhook() {
    let (receiver, site) = Receiver::with_site(SETTINGS).await;
    let (secrets, mut rows) = (vectors("sessions-better-auth"), export_json("better-auth.json"));
    let run = async |rows: &Value| {
        let target = [
            ("DOORSTEP_WEBHOOKS__APP__URL", "http://127.0.0.1:9/"),
            ("DOORSTEP_WEBHOOKS__APP__SECRET", SECRET),
        ];
        let ran =
            attempt_with(&target, &site, "better-auth", &[&rows.to_string()], &secrets, &[]).await;
        assert!(ran.succeeded, "{}", ran.err);
        let bodies = receiver
            .take(&site)
            .await
            .into_iter()
            .map(|one| serde_json::from_str::<Value>(&one.body).unwrap());
        let mut news = Vec::from_iter(bodies.map(|body| {
            assert_eq!(body["data"]["account"]["email"], body["data"]["email"]);
            body["type"].as_str().unwrap().to_owned()
        }));
        news.sort();
        news
    };
    assert_eq!(run(&rows).await, ["member.added", "member.added", "org.created"]);
    assert!(run(&rows).await.is_empty());
    rows["member"][1]["role"] = "member".into();
    assert_eq!(run(&rows).await, ["member.changed"]);
    rows["member"].as_array_mut().unwrap().pop();
    assert_eq!(run(&rows).await, ["member.removed"]);
}
