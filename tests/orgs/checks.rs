//! Asking whether someone is in an organisation.

use actix_web::web::{self, ServiceConfig};
use doorstep::{CurrentAccount, Doorstep, Guard};

use super::*;
use crate::support::program::serve;
use crate::support::proxy::{Kind, Proxy};
use crate::support::relying_party::{APPS, VERIFIER, jwt_part};

fn host(config: &mut ServiceConfig, doorstep: &Doorstep) {
    let page = web::to(async |me: CurrentAccount| me.membership().unwrap().org.name.clone());
    let team = web::scope("/teams/{team}")
        .route("", page)
        .wrap(Guard::signed_in().org_in_path("team").permission("invoices:read"));
    config.service(team.wrap(doorstep.clone())).service(doorstep.routes());
}

#[actix_web::test]
async fn the_request_names_the_organisation_and_a_change_holds_at_once() {
    let site = Site::inside(&format!("{ORGS}\n{APPS}"), |builder| builder, host).await;
    let (ada, other) = (acme(&site).await, site.another_node(ORGS).await);
    let (bob, id) = join(&site, &ada, "bob", "billing").await;
    bob.fill("/orgs", &[("name", "Own")]).await;
    site.sql("UPDATE accounts SET admin = true").await;
    let script = other.browser().with_bearer(&bob.create_token("script", "30d").await);
    site.mails().await;
    for (query, status) in [
        ("org=ACME", 200),
        ("org=1&permission=invoices:read", 200),
        ("role=owner&org=own", 200),
        ("org=acme&role=owner", 403),
        ("org=acme&role=typo", 403),
        ("org=", 403),
        ("org=%00", 403),
        ("org=nowhere&org=acme", 403),
    ] {
        assert_eq!(script.get(&format!("/check?{query}")).await.status, status, "{query}");
    }
    assert_eq!(ada.get("/check?org=own").await.body, ada.get("/check?org=nowhere").await.body);
    assert_eq!([ada.get("/orgs/own").await.status, ada.get("/teams/own").await.status], [404, 403]);
    assert_eq!(bob.get("/check").await.header("x-auth-org"), "-");
    let by_host = bob
        .with_header("x-forwarded-host", "acme.example.com:8443")
        .get("/check?org_before=.example.com")
        .await;
    assert_eq!(
        (by_host.header("x-auth-org-id"), &*bob.get("/teams/acme").await.body),
        ("1", "<Acme>")
    );
    let tokens = site.wiki().sign_in(&bob, &[("scope", "openid orgs offline_access")]).await;
    assert_eq!(jwt_part(&tokens["id_token"], 1)["orgs"][0]["roles"], json!(["billing"]));

    ada.post(MEMBERS, &[("action", "remove"), ("id", &id)]).await;
    assert_eq!([roles(&bob).await, roles(&script).await], ["", ""]);
    assert_eq!(
        jwt_part(&site.wiki().refresh(&tokens).await["id_token"], 1)["orgs"][0]["slug"],
        "own"
    );
}

#[actix_web::test]
#[ignore = "needs the proxies"]
async fn each_proxy_takes_it_from_the_path_and_no_url_changes_the_question() {
    let app = serve(|config| {
        config.default_service(web::to(async |request: actix_web::HttpRequest| {
            request.headers().get("x-auth-org").unwrap().to_str().unwrap().to_owned()
        }));
    });
    for kind in [Kind::Nginx, Kind::DebiansCaddy, Kind::Traefik, Kind::Envoy] {
        let proxy = Proxy::start(kind, app, ORGS).await;
        let ada = Browser::new(&proxy.url)
            .with_header("x-auth-org", "forged")
            .with_header("x-forwarded-uri", "/teams/acme");
        let setup = ada.fill(&proxy.site.link(&ada, "/accounts/signup", ADA).await, &[]).await;
        ada.submit(&setup, &[("username", "ada"), ("password", PASSWORD)]).await;
        ada.fill("/accounts/orgs", &[("name", "Acme")]).await;
        assert_eq!(
            [ada.get("/teams/acme/notes?org=x").await.body, ada.get("/notes").await.body],
            ["acme", "-"]
        );
        for path in [
            "/teams/other?org=acme",
            "/teams/other&org=acme",
            "/teams/acme&optional=true",
            "/teams/acme%26x/",
            "/teams/",
        ] {
            assert_eq!(ada.get(path).await.status, 403, "{path}");
        }
    }
}

#[actix_web::test]
async fn a_bound_api_token_has_its_owners_present_rights_there_only_and_dies_with_the_membership() {
    let site = Site::inside(ORGS, |builder| builder, host).await;
    let ada = acme(&site).await;
    let (bob, id) = join(&site, &ada, "bob", "billing").await;
    bob.fill("/orgs", &[("name", "Own")]).await;
    let fields = [("name", "ci"), ("scopes", "read"), ("expires_in", "30d"), ("org", "2")];
    assert_eq!(ada.fill("/account/tokens", &fields).await.status, 422);
    let page = bob.fill("/account/tokens", &[&fields[..3], &[("org", "1")]].concat()).await;
    assert_eq!(page.texts(".facts dd")[1], "<Acme>");
    let replaced = bob.submit(&page, &[("id", &page.attributes("[name=id]", "value")[0])]).await;
    site.sql("UPDATE accounts SET admin = true").await;
    let script = site.browser().with_bearer(&replaced.texts("#new-token")[0]);
    for (path, status) in [
        ("/check?org=acme", 200),
        ("/teams/acme", 200),
        ("/check?org=own", 403),
        ("/check?org=acme&admin=true", 403),
        ("/check", 403),
    ] {
        assert_eq!(script.get(path).await.status, status, "{path}");
    }
    assert_eq!(script.get("/api/me").await.json()["orgs"].as_array().unwrap().len(), 1);
    ada.post(MEMBERS, &[("action", "roles"), ("id", &id), ("roles", "member")]).await;
    assert_eq!(script.get("/teams/acme").await.status, 403);

    ada.post(MEMBERS, &[("action", "remove"), ("id", &id)]).await;
    site.mails().await;
    bob.fill(&invite(&site, &ada, "bob", "billing").await, &[]).await;
    assert_eq!((script.get("/check?org=acme").await.status, &*roles(&bob).await), (401, "billing"));
}

#[actix_web::test]
async fn a_signed_token_names_one_organisation_for_minutes_and_each_refresh_looks_again() {
    let site = Site::with(&format!("{ORGS}\n{APPS}")).await;
    let (ada, wiki) = (acme(&site).await, site.wiki());
    let (bob, id) = join(&site, &ada, "bob", "billing").await;
    bob.fill("/orgs", &[("name", "Own")]).await;
    for org in ["own", "nowhere", "a b"] {
        assert_eq!(wiki.authorize(&ada, &[("org", org)]).await.parameter("error"), "access_denied");
    }
    let for_the_api =
        [("resource", "https://wiki.test/api"), ("scope", "openid orgs notes offline_access")];
    let asked = [for_the_api[0], for_the_api[1], ("org", "acme")];
    let (unbound, tokens) =
        (wiki.sign_in(&bob, &for_the_api).await, wiki.sign_in(&bob, &asked).await);
    bob.get(&wiki.url(&asked)).await.assert_says(200, "in the organisation <Acme>");
    let (access, id_token) =
        (jwt_part(&tokens["access_token"], 1), jwt_part(&tokens["id_token"], 1));
    assert_eq!(
        access["org"],
        json!({ "id": 1, "slug": "acme", "name": "<Acme>", "roles": ["billing"] })
    );
    assert_eq!(
        [&id_token["org"], &id_token["orgs"], &tokens["expires_in"]],
        [&access["org"], &json!(null), &json!(600)]
    );
    for (tokens, org, status) in
        [(&tokens, "acme", 200), (&tokens, "own", 403), (&unbound, "acme", 403)]
    {
        assert_eq!(
            wiki.get(&format!("/check?resource=wiki&org={org}"), tokens).await.status,
            status
        );
    }

    ada.post(MEMBERS, &[("action", "roles"), ("id", &id), ("roles", "member")]).await;
    assert_eq!(
        jwt_part(&wiki.refresh(&tokens).await["access_token"], 1)["org"]["roles"],
        json!(["member"])
    );
    let unredeemed = wiki.authorize(&bob, &asked).await;
    ada.post(MEMBERS, &[("action", "remove"), ("id", &id)]).await;
    for answer in [wiki.refresh(&tokens).await, wiki.redeem(&unredeemed, VERIFIER).await] {
        assert_eq!(answer["error"], "invalid_grant");
    }
}

#[actix_web::test]
async fn checks_that_share_a_query_each_get_their_own_answer() {
    let site = Site::with(ORGS).await;
    let (ada, bob, nobody) =
        (acme(&site).await, site.member("bob").await, site.member("eve").await);
    bob.fill("/orgs", &[("name", "Own")]).await;
    nobody.clone().sign_out().await;
    let cases = [
        (&ada, "acme", "acme"),
        (&ada, "1", "acme"),
        (&ada, "own", ""),
        (&ada, "2", ""),
        (&bob, "own", "own"),
        (&bob, "2", "own"),
        (&bob, "acme", ""),
        (&nobody, "acme", ""),
    ];
    let asks = cases.iter().cycle().take(96).map(async |(who, org, expected)| {
        assert_eq!(who.get(&format!("/check?org={org}")).await.header("x-auth-org"), *expected);
    });
    futures_util::future::join_all(asks).await;
}

#[actix_web::test]
async fn a_slug_names_one_organisation_among_all_realms() {
    let site = Site::with(&format!("{ORGS}\nrealms.staff.pages = '/staff'")).await;
    site.sql(
        "INSERT INTO orgs (realm, slug, name, created_at) VALUES ('staff', 'acme', 'Acme', now())",
    )
    .await;
    let eve = site.member("eve").await;
    eve.fill("/orgs", &[("name", "Mine"), ("slug", "acme")]).await.assert_error("slug", "Another");
    assert_eq!(eve.get("/check?org=acme&role=owner").await.status, 403);
}
