//! Tests against cookies that real Rails apps wrote.

use std::sync::LazyLock;

use chrono::{DateTime, Utc};
use percent_encoding::percent_decode_str;
use proptest::prelude::*;
use proptest::sample::Index;
use serde::Deserialize;

use super::Cookies;

const FIXTURE: &str =
    include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/rails_cookies.json"));

static APP: LazyLock<App> = LazyLock::new(|| serde_json::from_str(FIXTURE).unwrap());
static COOKIES: LazyLock<Cookies> =
    LazyLock::new(|| Cookies::new(&APP.secret_key_base.as_str().into()));

#[derive(Deserialize)]
struct App {
    secret_key_base: String,
    vectors: Vec<Vector>,
}

#[derive(Deserialize)]
struct Vector {
    name: String,
    cookie_name: String,
    cookie_value: String,
    now: DateTime<Utc>,
    claim: Option<Claim>,
}

/// The id, the salt or token, and the time.
type Claim = (String, String, Option<DateTime<Utc>>);

impl Vector {
    fn open(&self, raw_value: &str) -> Option<Claim> {
        if self.cookie_name == "remember_user_token" {
            let claim = COOKIES.remembered(&self.cookie_name, raw_value, self.now)?;
            Some((claim.id, claim.token, Some(claim.issued_at)))
        } else {
            let claim = COOKIES.session(&self.cookie_name, raw_value, "user", self.now)?;
            Some((claim.id, claim.salt, claim.last_request_at))
        }
    }

    fn decoded(&self) -> String {
        percent_decode_str(&self.cookie_value).decode_utf8().unwrap().into()
    }
}

#[test]
fn each_cookie_gives_its_claim_or_none() {
    for vector in &APP.vectors {
        assert_eq!(vector.open(&vector.cookie_value), vector.claim, "{}", vector.name);
    }
}

#[test]
fn another_secret_opens_nothing() {
    let cookies = Cookies::new(&"another secret".into());
    for Vector { cookie_name, cookie_value, now, .. } in &APP.vectors {
        assert!(cookies.session(cookie_name, cookie_value, "user", *now).is_none());
        assert!(cookies.remembered(cookie_name, cookie_value, *now).is_none());
    }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn a_changed_cookie_never_opens(vector: Index, place: Index, other in "[A-Za-z0-9+/=%é-]?") {
        let vector = vector.get(&APP.vectors);
        let mut cookie = vector.decoded();
        let place = place.index(cookie.len());
        prop_assume!(cookie[place..=place] != other);
        cookie.replace_range(place..=place, &other);
        prop_assert_eq!(vector.open(&cookie), None);
    }

    #[test]
    fn a_cookie_that_is_cut_short_never_opens(vector: Index, length: Index) {
        let vector = vector.get(&APP.vectors);
        let cookie = vector.decoded();
        prop_assert_eq!(vector.open(&cookie[..length.index(cookie.len())]), None);
    }

    #[test]
    fn random_text_never_opens(
        vector: Index,
        cookie in "\\PC{0,60}|[a-z]{8}--([0-9a-f]{40}|[0-9a-f]{64}|[a-z]{16}--[a-z]{21}A==)",
    ) {
        prop_assert_eq!(vector.get(&APP.vectors).open(&cookie), None);
    }
}
