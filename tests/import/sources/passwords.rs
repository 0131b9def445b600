//! Hashes of other schemes.

use super::*;
use crate::support::import::hash_of;

/// Returns the source, and a row of it for this user.
fn row_with(number: usize, vector: &Value) -> (&'static str, Value) {
    let (email, hash, more) =
        (format!("user{number}@example.com"), &vector["hash"], &vector["params"]);
    match vector["scheme"].as_str().unwrap() {
        "firebase_scrypt" => (
            "firebase",
            json!({ "localId": email, "email": email, "emailVerified": true, "passwordHash": hash, "salt": more["salt"] }),
        ),
        scheme if scheme.starts_with("keycloak") => {
            let credential = json!({ "type": "password", "secretData": hash, "credentialData": more["credentialData"] });
            (
                "keycloak",
                json!({ "id": email, "username": email, "email": email, "emailVerified": true, "enabled": true, "credentials": [credential] }),
            )
        }
        _ => ("table", json!({ "id": email, "email": email, "password": hash })),
    }
}

#[actix_web::test]
#[ignore = "slow: the hashes have their real costs"]
async fn each_scheme_is_checked_as_its_source_did_and_then_replaced() {
    let secrets = &vectors("expected")["firebase.json"]["params"];
    let (site, vectors) = (Site::start().await, vectors("passwords"));
    let vectors = Vec::from_iter(
        vectors
            .as_array()
            .unwrap()
            .iter()
            .enumerate()
            .filter(|(_, vector)| vector["password"].is_string()),
    );
    for source in ["table", "firebase", "keycloak"] {
        let rows = vectors
            .iter()
            .map(|(number, vector)| row_with(*number, vector))
            .filter(|(own, _)| *own == source);
        import(
            &site,
            source,
            &[&Value::from_iter(rows.map(|(_, row)| row)).to_string()],
            secrets,
            &[],
        )
        .await;
    }
    let doctor = async || site.command(&["doctor"], &[], b"").await.out;
    assert!(doctor().await.contains(&format!("hashes that are left: {}", vectors.len())));
    // Several at once, since a refusal waits for as long as the slowest scheme takes.
    for some in vectors.chunks(12) {
        let tries = some.iter().map(async |(number, vector)| {
            let (email, password) =
                (format!("user{number}@example.com"), vector["password"].as_str().unwrap());
            let wrong = vector["rejects"]
                .as_array()
                .and_then(|all| all.last()?.as_str())
                .unwrap_or("wrong");
            assert!(!site.accepts(&email, wrong).await, "{vector}");
            assert!(
                site.accepts(&email, password).await && site.accepts(&email, password).await,
                "{vector}"
            );
        });
        futures_util::future::join_all(tries).await;
    }
    assert!(!doctor().await.contains("hashes that are left"));
}

#[actix_web::test]
async fn a_hash_that_is_too_dear_or_too_short_is_rejected_or_else_dropped() {
    let site = Site::start().await;
    let (salt, digest) = ("c2FsdHNhbHQ", "A".repeat(43));
    for (hash, cause) in [
        (format!("$argon2id$v=19$m=4194304,t=1,p=1${salt}${digest}"), "256 MiB"),
        (format!("$argon2id$v=19$m=65536,t=9999,p=1${salt}${digest}"), "many seconds"),
        (format!("pbkdf2_sha256$4000000000$salt${digest}="), "many seconds"),
        (format!("scrypt$2$salt$1$999999999${digest}="), "many seconds"),
        (hash_of("x").replace("$04$", "$19$"), "many seconds"),
        ("pbkdf2_sha256$1000$salt$".into(), "cut short"),
        ("a password in the clear".into(), "no password hash"),
    ] {
        let row = json!([{ "id": 7, "email": ADA, "password": hash }]).to_string();
        let ran = attempt(&site, "table", &[&row], &Value::Null, &[]).await;
        assert!(
            !ran.succeeded
                && ran.out.contains(cause)
                && ran.out.contains("(id 7)")
                && !ran.out.contains(&hash),
            "{}",
            ran.out
        );
        let report =
            import(&site, "table", &[&row], &Value::Null, &["--drop-unknown-hashes", "--dry-run"])
                .await;
        assert_eq!(report["standing"]["without_password"], 1);
    }
}

#[actix_web::test]
async fn old_schemes_work_and_the_slowest_of_each_is_noted_without_its_secret() {
    let site = Site::start().await;
    // "secret", by Python's hashlib.
    let rows = "ID,user_email,user_pass\n1,a@example.com,5ebe2294ecd0e0f08eab7690d2a6ee69\n2,b@example.com,sha1$salt$da00ec2e6ff9ed4d342b24a16e262c82f3c8b10b\n3,c@example.com,pbkdf2_sha256$2000$salt$BTZQbWak4vvLRwqI9qhcyq10to45Tz+G2Z5N3S48kRM=\n4,d@example.com,pbkdf2_sha256$1000$salt$qN+JnzxPIE2WfgrWPAkph8EAVeuwF7PZ0ordIY1Peq0=";
    import(&site, "table", &[rows], &Value::Null, &[]).await;
    let decoys =
        site.sql("SELECT decoy FROM slowest_hashes WHERE scheme = 'pbkdf2-sha256'").await.concat();
    assert!(decoys.contains("\"rounds\":2000") && decoys.contains("Li4u"), "{decoys}");
    for name in ["a", "b", "c", "d"] {
        let email = format!("{name}@example.com");
        assert!(
            !site.accepts(&email, "Secret").await && site.accepts(&email, "secret").await,
            "{name}"
        );
    }
}
