//! The export has all that is stored about an account, and a deletion leaves none of it.

use std::collections::BTreeSet;

use image::ImageFormat;
use serde_json::{Value, json};

use super::picture;
use crate::support::passkey::Passkey;
use crate::support::relying_party::APPS;
use crate::support::*;

const ORGS: &str = "orgs.create = 'anyone'";

/// Columns that refer to accounts, each with the key of the export that has its rows.
const EXPORTED: &[(&str, &str)] = &[
    ("app_consents.account_id", "apps"),
    ("authenticators.account_id", "has_factor"),
    ("connections.account_id", "connections"),
    ("events.account_id", "events"),
    ("former_addresses.account_id", "former_addresses"),
    ("memberships.account_id", "orgs"),
    ("muted_topics.account_id", "notifications"),
    ("org_invitations.issuer_id", "invitations"),
    ("org_invitations.sender_id", "invitations"),
    ("passkeys.account_id", "passkeys"),
    ("pictures.account_id", "picture"),
    ("recovery_requests.account_id", "recovery_requests"),
    ("service_keys.made_by", "service_keys"),
    ("sessions.account_id", "sessions"),
    ("tokens.account_id", "api_tokens"),
    ("unverified_addresses.account_id", "email_verified"),
];

/// The other columns that refer to accounts, each with the reason.
const NOT_EXPORTED: &[(&str, &str)] = &[
    ("app_grants.account_id", "credentials of the apps that `apps` lists"),
    ("devise_cookie_uses.account_id", "digests of cookies"),
    ("devise_links.account_id", "digests of links"),
    ("halfway_sign_ins.account_id", "a credential that lasts minutes"),
    ("held_usernames.account_id", "digests of names that `events` has in full"),
    ("imported_extras.account_id", "notes of what an import must not bring twice"),
    ("imports.account_id", "the import's copy of the account, to compare the next one with"),
    ("mail_codes.account_id", "a credential that lasts minutes"),
    ("org_events.actor_id", "the organisation's record, which not every member may read"),
    ("recovery_codes.account_id", "digests of secrets"),
    ("site_invitations.account_id", "the export says `invited`; the rest is about the operator"),
    ("site_invitations.issuer_id", "an operator's work on other people's accounts"),
];

/// Columns that still name an account after its deletion, each with the reason.
const OUTLIVING: &[(&str, &str)] =
    &[("org_events.actor_id", "the organisation keeps its record for `accounts.keep_events`")];

const FOREIGN_KEYS: &str = "SELECT conrelid::regclass || '.' || attname FROM pg_constraint
    JOIN pg_attribute ON attrelid = conrelid AND attnum = ANY (conkey)
    WHERE confrelid = 'accounts'::regclass";
const NAMED_LIKE_ONE: &str =
    "SELECT table_name || '.' || column_name FROM information_schema.columns
    WHERE table_schema = 'doorstep' AND data_type = 'bigint'
        AND column_name ~ '(account|user|member|admin|owner|sender|issuer|actor)_id$|_by$'";

/// Those of the columns that have a row for the account with the id 1.
async fn with_rows<'a>(site: &Site, columns: &'a BTreeSet<String>) -> BTreeSet<&'a str> {
    let select = |column: &String| {
        let table = column.split('.').next().unwrap();
        format!("SELECT '{column}' FROM {table} WHERE {column} = 1")
    };
    let found = site.sql(&Vec::from_iter(columns.iter().map(select)).join(" UNION ")).await;
    columns.iter().filter(|column| found.contains(column)).map(String::as_str).collect()
}

fn columns_of<'a>(list: &[(&'a str, &str)]) -> BTreeSet<&'a str> {
    list.iter().map(|(column, _)| *column).collect()
}

/// Ada has the id 1 and something of everything. Bob has nothing, but shares her organisation.
async fn filled_and_plain_exports(site: &Site) -> [Value; 2] {
    let ada = site.member("ada").await.with_header("user-agent", "Ada's browser");
    let plain = site.member("bob").await.get("/account/export").await.json();
    ada.fill(&site.email_change_link(&ada, "lovelace@example.com").await, &[]).await;
    site.mails().await;
    site.enrol(&ada).await;
    Passkey::add(&ada, &site.url, "Laptop").await;
    ada.create_token("ci", "30d").await;
    ada.upload(&ada.get("/account/picture").await, &picture::file(ImageFormat::Png)).await;
    ada.fill("/account/notifications", &[("topics", "new_device")]).await;
    site.wiki().sign_in(&ada, &[]).await;
    ada.fill("/orgs", &[("name", "Acme")]).await;
    ada.fill("/orgs/acme/members", &[("email", "cat@example.com"), ("role", "member")]).await;
    site.browser().fill("/signup", &[("email", "invited@example.com")]).await;
    site.mails().await;
    site.sql(
        "INSERT INTO memberships (org_id, account_id, roles, created_at) VALUES (1, 2, '{owner}', now());
         INSERT INTO org_invitations (org_id, email, roles, issuer_id, expires_at)
             VALUES (1, 'dan@example.com', '{member}', 1, '2031-01-01');
         INSERT INTO site_invitations SELECT id, 1 FROM accounts WHERE confirmed_at IS NULL;
         INSERT INTO service_keys (id, realm, name, digest, read_only, created_at, made_by)
             VALUES ('key', 'user', 'Shop', 'digest', false, now(), 1);
         INSERT INTO connections (account_id, realm, provider, subject, label, created_at)
             VALUES (1, 'user', 'github', '7', 'octo', now());
         INSERT INTO recovery_requests VALUES (1, 'user', 'ada@example.com', now(), now());
         INSERT INTO unverified_addresses VALUES (1)",
    )
    .await;
    [ada.get("/account/export").await.json(), plain]
}

#[actix_web::test]
async fn every_table_that_refers_to_accounts_is_exported_and_emptied_or_says_why_not() {
    let site = Site::with(&format!("{APPS}\n{ORGS}")).await;
    let foreign_keys = site.sql(FOREIGN_KEYS).await;
    let all = BTreeSet::from_iter([site.sql(NAMED_LIKE_ONE).await, foreign_keys.clone()].concat());
    assert_eq!(
        BTreeSet::from_iter(all.iter().map(String::as_str)),
        columns_of(&[EXPORTED, NOT_EXPORTED].concat()),
        "put a new table into the export and EXPORTED, or give the reason in NOT_EXPORTED"
    );

    let [filled, plain] = filled_and_plain_exports(&site).await;
    let in_use = with_rows(&site, &all).await;
    for (column, key) in EXPORTED {
        assert!(in_use.contains(column), "give Ada a row in {column}");
        assert!(![Value::Null, json!([])].contains(&filled[key]), "{key} is empty");
        assert_ne!(filled[key], plain[key], "{key} does not show {column}");
    }
    // A foreign key leaves no row behind. For the others, the deletion has to show that.
    for column in all.iter().filter(|column| !foreign_keys.contains(column)) {
        assert!(in_use.contains(column.as_str()), "give Ada a row in {column}");
    }

    site.admin_api().await.ask("DELETE /accounts/1").await;
    site.doorstep.run_jobs_once().await.unwrap();
    assert_eq!(with_rows(&site, &all).await, columns_of(OUTLIVING));
}

#[actix_web::test]
async fn invitations_sent_and_received_are_exported_and_end_with_the_account() {
    let site = Site::with(ORGS).await;
    let (ada, bob) = (site.member("ada").await, site.member("bob").await);
    let invite = async |sender: &Browser, org: &str, email: &str| {
        sender.fill(&format!("/orgs/{org}/members"), &[("email", email), ("role", "admin")]).await;
        site.mail().await.link()
    };
    for name in ["acme", "other"] {
        bob.fill("/orgs", &[("name", name)]).await;
    }
    ada.fill(&invite(&bob, "acme", ADA).await, &[]).await;
    let sent = invite(&ada, "acme", "cat@example.com").await;
    let received = invite(&bob, "other", ADA).await;
    let unrelated = invite(&bob, "acme", "dan@example.com").await;

    let exported = |direction, org, email| {
        json!({
            "direction": direction, "org": org, "email": email, "roles": ["admin"],
            "expires_at": "2030-01-08T12:00:00Z",
        })
    };
    assert_eq!(
        ada.get("/account/export").await.json()["invitations"],
        json!([exported("sent", "acme", "cat@example.com"), exported("received", "other", ADA)])
    );

    ada.fill("/account/delete", &[("current_password", PASSWORD)]).await;
    assert!(site.browser().finds_dead(&sent).await);
    assert!(site.browser().finds_dead(&received).await);
    assert!(!site.browser().finds_dead(&unrelated).await);
    site.doorstep.run_jobs_once().await.unwrap();
    assert_eq!(site.sql("SELECT email FROM org_invitations").await, ["dan@example.com"]);
}
