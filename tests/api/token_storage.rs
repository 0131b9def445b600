use doorstep::tokens::Encryption::{Migrating, Optional, Required};
use doorstep::tokens::Storage::{self, Bcrypt, Digest, Encrypted, InsecurePlain};
use doorstep::tokens::TokenError;

use crate::support::*;

const NEW_KEY: &str = "another key for tests as long as needed";

#[actix_web::test]
async fn every_storage_finds_and_matches_and_only_the_plain_ones_show_in_a_dump() {
    let site = Site::start().await;
    for (storage, columns, is_readable) in [
        (Digest, "digest", false),
        (Bcrypt { cost: 5 }, "$2b$05$", false),
        (Encrypted(Required), "encrypted", true),
        (Encrypted(Optional), "encrypted", true),
        (Encrypted(Migrating), "encrypted plain", true),
        (InsecurePlain, "plain", true),
    ] {
        let tokens = site.runner_tokens(|field| field.storage(storage));
        let (replaced, token) =
            (tokens.reset(&Runner(1)).await.unwrap(), tokens.reset(&Runner(1)).await.unwrap());
        let (value, id) = (token.expose(), &token.info().id);

        assert_eq!(tokens.find_owner(value).await.unwrap(), Some(1));
        assert_eq!(tokens.find_owner_by_id(id, value).await.unwrap(), Some(1));
        assert!(tokens.matches(&Runner(1), value).await.unwrap());
        assert!(!tokens.matches(&Runner(2), value).await.unwrap());
        for wrong in [replaced.expose(), &value[1..], id, &format!("x.{id}"), "", "\0", "%"] {
            assert_eq!(tokens.find_owner(wrong).await.unwrap(), None, "{storage:?} {wrong:?}");
            assert_eq!(tokens.find_owner_by_id(id, wrong).await.unwrap(), None);
            assert!(!tokens.matches(&Runner(1), wrong).await.unwrap());
        }
        let read = tokens.read(&Runner(1)).await.ok().flatten();
        assert_eq!(read.is_some_and(|read| read.expose() == value), is_readable);

        let set = |column| format!("CASE WHEN {column} IS NOT NULL THEN '{column}' END");
        let forms = ["digest", "encrypted", "plain"].map(set).join(", ");
        let stored = site
            .sql(&format!("SELECT concat_ws(' ', left(bcrypt_hash, 7), {forms}) FROM tokens"))
            .await;
        assert_eq!(stored, [columns]);
        assert_eq!(site.dump_holds(&value[..20]).await, columns.contains("plain"));
    }
}

#[actix_web::test]
async fn a_bcrypt_value_that_was_set_is_found_with_its_public_id() {
    let site = Site::start().await;
    let tokens = site.runner_tokens(|field| field.storage(Bcrypt { cost: 4 }));
    let token = tokens.set(&Runner(1), "open sesame").await.unwrap();
    assert_eq!(token.expose(), format!("open sesame.{}", token.info().id));
    assert_eq!(tokens.find_owner_by_id(&token.info().id, "open sesame").await.unwrap(), Some(1));
    assert!(tokens.matches(&Runner(1), "open sesame").await.unwrap());
}

async fn owner(site: &Site, storage: Storage, token: &str) -> Option<u64> {
    site.runner_tokens(|field| field.storage(storage)).find_owner(token).await.unwrap()
}

/// Runs `doorstep tokens encrypt`, and returns whether it succeeded and all that it wrote.
async fn encrypt(site: &Site, field: &[&str], keys: &str) -> (bool, String) {
    let variables = [("DATABASE_URL", &*site.database.url()), ("DOORSTEP_SECRET_KEYS", keys)];
    let output = Folder::new().run(&[&["tokens", "encrypt"], field].concat(), &variables).await;
    (output.status.success(), String::from_utf8([output.stderr, output.stdout].concat()).unwrap())
}

#[actix_web::test]
async fn the_command_encrypts_a_plain_field_while_its_tokens_are_in_use() {
    let site = Site::start().await;
    site.sql(
        "INSERT INTO tokens (field, owner_id, public_id, is_sole, is_unique, plain, created_at)
         SELECT 'runner.auth', n, n, true, true, 'old-token-' || n, now() FROM generate_series(1, 450) n",
    )
    .await;
    assert_eq!(owner(&site, Encrypted(Required), "old-token-7").await, None);
    let taken = site
        .runner_tokens(|field| field.storage(Encrypted(Optional)))
        .set(&Runner(0), "old-token-7")
        .await;
    assert!(matches!(taken, Err(TokenError::Taken)));

    let keep_using = async {
        for storage in
            [InsecurePlain, Encrypted(Migrating), Encrypted(Optional)].into_iter().cycle()
        {
            assert_eq!(owner(&site, storage, "old-token-300").await, Some(300));
        }
    };
    let (succeeded, said) = tokio::select! {
        done = encrypt(&site, &["runner.auth"], KEY) => done,
        () = keep_using => unreachable!("it goes on for ever"),
    };

    assert!(
        succeeded && said.contains("200 of 450\n") && said.contains("Encrypted 450 of 450"),
        "{said}"
    );
    assert!(!site.dump_holds("old-token-").await);
    for storage in [InsecurePlain, Encrypted(Migrating), Encrypted(Optional), Encrypted(Required)] {
        assert_eq!(owner(&site, storage, "old-token-7").await, Some(7));
    }
    assert!(encrypt(&site, &["runner.auth"], KEY).await.1.contains("Encrypted 0 of 450"));
    assert!(!encrypt(&site, &["runner.typo"], KEY).await.0);
}

#[actix_web::test]
async fn after_the_command_has_run_the_old_key_can_go() {
    let site = Site::start().await;
    let storage = Encrypted(Required);
    site.runner_tokens(|field| field.storage(storage)).set(&Runner(1), "secret").await.unwrap();
    site.runner_tokens(|field| field.storage(InsecurePlain))
        .set(&Runner(2), "plain")
        .await
        .unwrap();
    let both = site.another_node(&format!("secret_keys = ['{NEW_KEY}', '{KEY}']")).await;
    let only_new = site.another_node(&format!("secret_keys = ['{NEW_KEY}']")).await;
    let new_tokens = only_new.runner_tokens(|field| field.storage(storage));
    assert_eq!(owner(&both, storage, "secret").await, Some(1));
    assert!(new_tokens.read(&Runner(1)).await.unwrap_err().to_string().contains("`secret_keys`"));

    let (succeeded, said) = encrypt(&site, &[], NEW_KEY).await;
    assert!(!succeeded && said.contains("1 could not be decrypted"), "{said}");
    assert!(encrypt(&site, &[], &format!("{NEW_KEY},{KEY}")).await.0);

    assert_eq!(new_tokens.read(&Runner(1)).await.unwrap().unwrap().expose(), "secret");
    assert_eq!(owner(&only_new, storage, "secret").await, Some(1));
    assert_eq!(site.sql("SELECT plain FROM tokens WHERE encrypted IS NULL").await, ["plain"]);
}

#[actix_web::test]
async fn a_ciphertext_moved_to_another_owner_does_not_decrypt() {
    let site = Site::start().await;
    let tokens = site.runner_tokens(|field| field.storage(Encrypted(Required)));
    tokens.reset(&Runner(1)).await.unwrap();
    site.sql("UPDATE tokens SET owner_id = '2'").await;
    assert!(tokens.read(&Runner(2)).await.unwrap_err().to_string().contains("damaged"));
}
