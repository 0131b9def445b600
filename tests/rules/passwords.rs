//! Choosing passwords, checking them, and asking for them again.

use actix_web::{HttpRequest, web};
use data_encoding::HEXUPPER;
use sha1::{Digest, Sha1};

use crate::support::*;

async fn choose(browser: &Browser, password: &str) -> Page {
    browser
        .fill("/account/setup", &[("username", "countess.lovelace"), ("password", password)])
        .await
}

#[actix_web::test]
async fn a_weak_password_is_refused_with_the_reason() {
    let site = Site::start().await;
    let ada = site.newcomer("ada").await;
    for (password, why) in [
        ("kx7#vq2!mzp", "at least 12"),
        (&"e\u{301}".repeat(11), "at least 12"),
        (&"x".repeat(257), "256 characters at most"),
        ("password1234", "too common"),
        ("zzzzzzzzzzzzzzzz", "repeats itself"),
        ("abcdefghijklmnop", "sequence"),
        ("countess.lovelace", "your username"),
        ("ADA@example.com1", "your address"),
    ] {
        choose(&ada, password).await.assert_error("password", why);
    }
    choose(&ada, "kxvqmzpwhtrb").await.assert_at("/");
}

#[actix_web::test]
async fn the_shortest_length_is_a_setting() {
    let site = Site::with("passwords.min_length = 30").await;
    choose(&site.newcomer("ada").await, PASSWORD).await.assert_error("password", "at least 30");
}

#[actix_web::test]
async fn a_long_password_counts_to_its_last_character() {
    let site = Site::start().await;
    let start: String = PASSWORD
        .chars()
        .chain(('ぁ'..).take(255 - PASSWORD.len()))
        .map(|c| {
            // Combining marks would merge with their neighbours and shorten it.
            if c.is_alphabetic() || c == ' ' { c } else { 'x' }
        })
        .collect();
    choose(&site.newcomer("ada").await, &format!("{start}a")).await.assert_at("/");

    assert!(site.accepts(ADA, &format!("{start}a")).await);
    assert!(!site.accepts(ADA, &format!("{start}b")).await && !site.accepts(ADA, &start).await);
}

#[actix_web::test]
async fn a_password_is_the_same_however_its_accents_are_encoded_but_keeps_its_spaces() {
    let site = Site::start().await;
    choose(&site.newcomer("ada").await, " cre\u{300}me tractor velvet moon").await;
    assert!(site.accepts(ADA, " crème tractor velvet moon").await);
    assert!(!site.accepts(ADA, "crème tractor velvet moon").await);
}

#[actix_web::test]
async fn a_hash_is_ordinary_bcrypt_and_takes_a_new_cost_at_sign_in() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    assert!(site.another_node("passwords.cost = 5").await.accepts("ada", PASSWORD).await);

    let hash = site.sql("SELECT password_hash FROM accounts").await.concat();
    assert!(hash.starts_with("$2b$05$") && bcrypt::verify(PASSWORD, &hash).unwrap());
    assert!(ada.is(ADA).await);
}

#[actix_web::test]
async fn a_breach_list_hears_five_digits_and_lets_all_pass_when_it_is_out_of_reach() {
    let port = program::serve(|config| {
        let range = async |request: HttpRequest| {
            assert!(request.headers().contains_key("add-padding"));
            let line = |(password, count)| {
                let digest = HEXUPPER.encode(&Sha1::digest(password));
                (request.path() == format!("/range/{}", &digest[..5]))
                    .then(|| format!("{}:{count}\r\n", &digest[5..]))
            };
            String::from_iter([(PASSWORD, 3), (NEW_PASSWORD, 0)].into_iter().filter_map(line))
        };
        config.route("/range/{start}", web::get().to(range));
    });
    let site =
        Site::with(&format!("passwords.breach_list = 'http://127.0.0.1:{port}/range/'")).await;
    let ada = site.newcomer("ada").await;
    choose(&ada, PASSWORD).await.assert_error("password", "data breach");
    choose(&ada, NEW_PASSWORD).await.assert_at("/");
    let reset = site.link(&site.browser(), "/password/forgot", ADA).await;
    site.browser()
        .fill(&reset, &[("password", PASSWORD)])
        .await
        .assert_error("password", "data breach");
    let broken =
        site.another_node(&format!("passwords.breach_list = 'http://127.0.0.1:{port}/gone'")).await;
    broken.member("bob").await;
}
