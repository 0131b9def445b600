//! Files that are misdirected, incomplete, large or oddly laid out.

use super::*;

#[actix_web::test]
async fn a_file_of_another_source_is_told_its_command_and_writes_nothing() {
    let (site, secrets) = (Site::start().await, &vectors("expected")["firebase.json"]["params"]);
    for (command, file, right) in [
        ("table", "django.csv", "django"),
        ("clerk", "django-allauth.json", "django"),
        ("django", "better-auth.json", "better-auth"),
        ("table", "better-auth.csv", "better-auth"),
        ("firebase", "keycloak.json", "keycloak"),
        ("keycloak", "firebase.json", "firebase"),
        ("auth0", "firebase.csv", "firebase"),
        ("supabase", "auth0.passwords.ndjson", "auth0"),
        ("devise", "supabase.csv", "supabase"),
        ("better-auth", "clerk.csv", "clerk"),
        ("clerk", "laravel.csv", "table"),
        ("table", "../../devise_users.csv", "devise"),
    ] {
        let ran = attempt(
            &site,
            command,
            &[&export(file)],
            if command == "devise" { &Value::Null } else { secrets },
            &[],
        )
        .await;
        assert!(
            !ran.succeeded && ran.err.contains(&format!("`doorstep import {right}`")),
            "{command} {file}: {}",
            ran.err
        );
    }
    assert_eq!(site.sql("SELECT count(*) FROM accounts").await, ["0"]);
}

#[actix_web::test]
async fn what_cannot_be_told_stops_the_import_and_names_the_remedy() {
    let site = Site::start().await;
    let with_a_ban = export("rails.csv").replacen("updated_at", "suspended_at", 1);
    let two_realms = json!([export_json("keycloak.json"), { "realm": "master", "users": [{ "id": "a", "username": "root", "enabled": true }] }]).to_string();
    let unconfirmed =
        "id,email,password,two_factor_secret,two_factor_confirmed_at\n1,a@example.com,,sealed,";
    let by_address = json!([{ "model": "mfa.authenticator", "pk": 1, "fields": { "user": [ADA], "type": "totp" } }]);
    let broken_key = export("aspnet.AspNetUserTokens.csv") + "one,cell,short\n";
    for (source, files, remedy) in [
        ("firebase", vec![export("firebase.json")], "base64_signer_key"),
        ("better-auth", vec![export("better-auth.csv")], "table account is missing"),
        ("better-auth", vec![export("better-auth.json")], "--lost-factors"),
        ("better-auth", vec![export("better-auth.account.csv")], "no table of users"),
        ("table", vec![export("laravel.csv")], "APP_KEY"),
        ("table", vec![export("aspnet.csv")], "AspNetUserTokens"),
        ("table", vec![export("aspnet.csv"), broken_key], "1: line 4"),
        ("table", vec![unconfirmed.into()], "--map two_factor_confirmed_at="),
        ("django", vec![export("django.json"), by_address.to_string()], "--natural-foreign"),
        ("table", vec![with_a_ban], "--lock-if suspended_at"),
        ("keycloak", vec![two_realms.clone()], "--keycloak-realm"),
        ("keycloak", vec![r#"{"id": "1", "realm": "acme"}"#.into()], "admin console has no users"),
        ("keycloak", vec![export("keycloak.json")[..3000].into()], "ends in the middle"),
    ] {
        let ran = attempt(
            &site,
            source,
            &Vec::from_iter(files.iter().map(String::as_str)),
            &Value::Null,
            &["--skip-invalid"],
        )
        .await;
        assert!(!ran.succeeded && ran.err.contains(remedy), "{remedy}: {}{}", ran.out, ran.err);
    }
    assert_eq!(site.sql("SELECT count(*) FROM accounts").await, ["0"]);
    assert_eq!(
        import(&site, "keycloak", &[&two_realms], &Value::Null, &["--keycloak-realm", "acme"])
            .await["created"],
        9
    );
}

#[actix_web::test]
async fn an_export_that_cannot_show_bans_is_warned_of() {
    let site = Site::start().await;
    for (source, file) in [("clerk", "clerk.csv"), ("auth0", "auth0.passwords.ndjson")] {
        let ran = attempt(
            &site,
            source,
            &[&export(file)],
            &Value::Null,
            &["--skip-invalid", "--dry-run"],
        )
        .await;
        assert!(
            ran.succeeded && ran.out.contains("Warning: ") && ran.out.contains("could sign in"),
            "{}{}",
            ran.out,
            ran.err
        );
    }
}

#[actix_web::test]
async fn firebases_csv_is_known_whatever_its_first_user_has() {
    let (site, secrets) = (Site::start().await, &vectors("expected")["firebase.csv"]["params"]);
    let odd = export("firebase.csv").replacen("Duarte, Ivo", "Duarte,\nIvo", 1).replacen(
        "1741944413589",
        "",
        1,
    );
    assert_eq!(
        import(&site, "firebase", &[&odd], secrets, &["--skip-invalid"]).await["created"],
        8
    );
}

#[actix_web::test]
async fn a_zero_byte_in_the_name_of_a_column_fails_only_the_row_that_is_bad_there() {
    let (site, rows) = (
        Site::start().await,
        "id,email,password,no\0tes\n1,a@example.com,,\"a\"b\n2,b@example.com,,",
    );
    let report = import(&site, "table", &[rows], &Value::Null, &["--skip-invalid"]).await;
    assert_eq!((&report["created"], &report["rejects"][0]["column"]), (&json!(1), &json!("notes")));
}

#[actix_web::test]
async fn json_larger_than_any_row_is_walked_through() {
    let (site, mut realm) = (Site::start().await, export_json("keycloak.json"));
    realm["clients"] = json!({ "all": vec![json!({ "notes": "x".repeat(1000) }); 1500] });
    let user = |number| json!({ "id": format!("u{number}"), "username": format!("u{number}"), "email": format!("u{number}@example.com"), "enabled": true, "emailVerified": true, "notes": "x".repeat(1000) });
    realm["users"] = (0..1500).map(user).collect();
    assert_eq!(
        import(&site, "keycloak", &[&format!("[{realm:#}]")], &Value::Null, &[]).await["created"],
        1500
    );
}

#[actix_web::test]
async fn a_dump_with_natural_keys_and_a_model_of_its_own_keeps_its_factors() {
    let (site, mut dump) = (Site::start().await, export_json("django-allauth.json"));
    for row in dump.as_array_mut().unwrap() {
        if row["model"] == "auth.user" {
            row["model"] = "people.person".into();
        } else if row["fields"]["user"] == 766 {
            row["fields"]["user"] = json!(["kaia_castell"]);
        }
    }
    dump.as_array_mut().unwrap().insert(0, json!({ "model": "shop.car", "pk": 1, "fields": { "model": "auth.user", "name": "editors" } }));
    import(&site, "django", &[&dump.to_string()], &Value::Null, &["--skip-invalid"]).await;
    assert_eq!(
        site.sql("SELECT public_id FROM accounts WHERE has_factor AND confirmed_at IS NOT NULL")
            .await,
        ["766"]
    );
}
