//! Walks every route. A new one fails here until it is given its access rule.

use std::collections::BTreeSet;

use reqwest::Method;
use serde_json::json;

use self::Access::*;
use crate::support::import::fixture;
use crate::support::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Anyone,
    /// Whoever has the link, or is in the middle of that sign-in.
    Holder,
    Member,
    Admin,
    /// A cookie or a token; others get 401.
    Program,
}

/// Turns on the pages that are off by default.
pub const EVERY_PAGE: &str = "orgs.create = 'anyone'\nprofile.name.label = 'Your name'\napps.wiki.redirect_uris = ['https://wiki.test/']";

pub const RULES: [(Access, &str); 5] = [
    (
        Anyone,
        "/ /signup /confirm/resend /signin /signin/link /signin/passkey /signin/passkey/challenge /signout
         /password/forgot /sent /picture/done /signin/with/github /auth/github /healthz /readyz
         /static/{name} /dev/mail /dev/mail/{name} /auth/openapi.json /oauth/logout /oauth/logout/confirm",
    ),
    (
        Holder,
        "/confirm /signin/continue /password/reset /email/confirm /email/undo /invitation /picture
         /signin/factor /connect/email /connect/confirm /connect/callback/github /omniauth/github/callback
         /confirm/earlier /unlock/earlier /auth/password/edit?tab=x /auth/confirmation?tab=x /auth/unlock?tab=x
         /oauth/authorize /oauth/consent /join",
    ),
    (
        Member,
        "/signin/elsewhere /account /account/setup /account/email /account/email/resend /account/email/cancel
         /account/username /account/password /account/verify /account/totp /account/totp/remove
         /account/recovery-codes /account/passkeys /account/passkeys/challenge /account/passkeys/rename
         /account/passkeys/remove /account/picture /account/picture/remove /account/language
         /account/notifications /account/tokens /account/tokens/replace /account/tokens/revoke
         /account/connections /account/connections/remove /account/sessions /account/activity
         /account/export /account/delete /account/profile /account/apps /device /orgs",
    ),
    (Admin, "/admin /admin/accounts /admin/accounts/1 /admin/invitations /admin/mail /admin/service-keys /admin/apps /admin/orgs"),
    (Program, "/check /api/me /api/me/picture /oauth/userinfo"),
];

/// Those of the token API's operations that need no client.
const OPEN_OPERATIONS: [&str; 7] = [
    "post /auth",
    "post /auth/sign_in",
    "post /auth/password",
    "post /auth/confirmation",
    "post /auth/unlock",
    "get /auth/github",
    "get /auth/facebook",
];

/// actix cannot list its routes, so they are read from the files that spell paths out.
fn declared_paths() -> BTreeSet<&'static str> {
    let after = |source: &'static str, opening| {
        source.split(opening).skip(1).map(|rest| rest.split('"').next().unwrap())
    };
    let pages = after(include_str!("../../src/config/urls.rs"), ": &str = \"");
    assert!(!include_str!("../../src/web/routes/pages.rs").contains("(\"/"), "name it in `paths`");
    pages.chain(after(include_str!("../../src/web/routes/mod.rs"), "resource(\"")).collect()
}

fn assert_headers(page: &Page) {
    let policy = page.header("content-security-policy");
    let is_strict = ["default-src 'none'", "object-src 'none'", "frame-ancestors 'none'"]
        .iter()
        .all(|part| policy.contains(part));
    let others = ["cache-control", "x-content-type-options", "x-frame-options", "referrer-policy"];
    assert!(is_strict && !policy.contains("unsafe"), "{}: {policy}", page.url);
    assert_eq!(
        others.map(|name| page.header(name)),
        ["no-store", "nosniff", "DENY", "strict-origin"],
        "{}",
        page.url
    );
}

/// A browser that the form at `path` would act for, and where it would be sent.
pub async fn at_the_form(
    site: &Site,
    provider: &Provider,
    admin: &Browser,
    path: &str,
) -> (Browser, String) {
    let (browser, name) =
        (site.browser(), format!("u{}", path.replace(|c: char| !c.is_alphanumeric(), "")));
    let email = &format!("{name}@example.com");
    let for_client = json!({ "email": email, "password": PASSWORD, "confirm_success_url": APP, "redirect_url": APP });
    let link = match path {
        "/confirm" => site.link(&browser, "/signup", email).await,
        "/signin/continue" => site.link(&browser, "/signin/link", ADA).await,
        "/password/reset" => site.link(&browser, "/password/forgot", ADA).await,
        "/email/confirm" => site.email_change_link(admin, email).await,
        "/email/undo" => {
            let owner = site.member(&name).await;
            owner.fill(&site.email_change_link(&owner, "moved@example.com").await, &[]).await;
            site.mail().await.link()
        }
        "/invitation" => {
            admin.fill("/admin/invitations", &[("email", email)]).await;
            site.mail().await.link()
        }
        "/picture" => admin.get("/account/picture").await.href("Open it as a link"),
        "/signin/factor" => {
            site.enrol(&site.member(&name).await).await;
            browser.sign_in(&name, PASSWORD).await.url
        }
        "/connect/email" | "/connect/confirm" => {
            provider.knowing(7, &[]);
            let url = browser.round_trip("/signin/with/github").await.url;
            if url == path { url } else { site.link(&browser, &url, email).await }
        }
        "/sent" => browser.fill("/signin/link", &[("email", email)]).await.url,
        "/confirm/earlier" => crate::import::devise_links::CONFIRM.into(),
        "/unlock/earlier" => crate::import::devise_links::UNLOCK.into(),
        "/auth/confirmation?tab=x" => {
            site.client().send("POST", for_client).await;
            site.mail().await.link()
        }
        "/auth/password/edit?tab=x" | "/auth/unlock?tab=x" => {
            site.member(&name).await;
            site.sql(&format!(
                "UPDATE accounts SET next_guess_at = '2100-01-01' WHERE username = '{name}'"
            ))
            .await;
            let request = if path.contains("unlock") { "POST /unlock" } else { "POST /password" };
            site.client().send(request, for_client).await;
            site.mail().await.link()
        }
        "/account/recovery-codes" => {
            let owner = site.member(&name).await;
            site.enrol(&owner).await;
            return (owner, path.into());
        }
        "/account/setup" => return (site.newcomer(&name).await, path.into()),
        _ if path.starts_with("/account") || path.starts_with("/admin") => {
            return (admin.clone(), path.into());
        }
        "/join" => {
            admin.fill("/orgs", &[("name", "Acme")]).await;
            admin.fill("/orgs/acme/members", &[("email", "guest@example.com")]).await;
            site.mail().await.link()
        }
        "/signout" | "/orgs" | "/device" | "/oauth/logout/confirm" => {
            return (admin.clone(), path.into());
        }
        "/oauth/consent" => {
            let app = site.relying_party("wiki", "", "https://wiki.test/");
            return (admin.clone(), admin.get(&app.url(&[])).await.action_of("Allow"));
        }
        _ => return (browser, path.into()),
    };
    let page = browser.get(&link).await;
    assert_eq!(page.status, 200, "{path}: {}", page.text());
    (browser, page.url)
}

#[actix_web::test]
async fn every_route_has_its_access_rule_csrf_protection_and_headers() {
    let routes: Vec<_> = RULES
        .iter()
        .flat_map(|&(access, paths)| paths.split_whitespace().map(move |path| (path, access)))
        .collect();
    for path in declared_paths() {
        let is_ruled =
            |(known, _): &(&str, _)| *known == path || *known == format!("{path}/github");
        assert!(routes.iter().any(is_ruled), "{path} has no access rule in this test");
    }
    let provider = Provider::start();
    let site = Site::leaving_devise(&format!("{}\n{EVERY_PAGE}", provider.settings())).await;
    site.set_time("2025-06-02T12:00:00Z");
    site.import(fixture("devise_users.csv"), &[]).await;
    let (admin, member, visitor) =
        (site.member("ada").await, site.member("eve").await, site.browser());
    site.sql("UPDATE accounts SET admin = true WHERE username = 'ada'").await;

    for (path, access) in routes {
        let refusal = visitor.send(visitor.request(Method::TRACE, path)).await;
        assert_headers(&refusal);
        // Envoy asks with the client's own method.
        let takes_any = path == "/check";
        assert_eq!(refusal.status, if takes_any { 401 } else { 405 }, "{path}");
        let takes = |method| takes_any || refusal.header("allow").contains(method);
        for method in ["GET", "POST"].into_iter().filter(|&method| takes(method)) {
            let ask = async |who: &Browser| match method {
                "GET" => who.get_once(path).await,
                _ => who.post(path, &[]).await,
            };
            let answer = ask(&visitor).await;
            let leads_to = |place| answer.header("location").starts_with(place);
            let is_held_to_it = match access {
                Anyone => answer.status < 500,
                Holder => {
                    (400..500).contains(&answer.status) || leads_to("/signin") || leads_to(path)
                }
                Member => leads_to("/signin"),
                Admin => leads_to("/signin") && ask(&member).await.status == 403,
                Program => answer.status == 401,
            };
            assert_headers(&answer);
            assert!(is_held_to_it, "{method} {path}: {}", answer.status);
        }
        if matches!(access, Member | Admin) && takes("GET") && path != "/account/export" {
            let signout = if path == "/device" {
                "/signout?return_to=%2Fdevice&switch=1"
            } else {
                "/signout"
            };
            assert_eq!(admin.get(path).await.action_of("Sign out"), signout, "{path}");
        }
        // Providers and apps post to these from their own sites. That only leads on to a GET.
        let is_for_others =
            ["/omniauth/github/callback", "/oauth/authorize", "/oauth/logout", "/oauth/userinfo"]
                .contains(&path);
        if takes("POST") && !takes_any && !is_for_others {
            let (browser, target) = at_the_form(&site, &provider, &admin, path).await;
            assert_forgeries_fail(&site, &browser, &target).await;
        }
    }

    let document = visitor.get("/auth/openapi.json").await.json();
    for (path, operations) in document["paths"].as_object().unwrap() {
        for method in operations.as_object().unwrap().keys() {
            // With an admin's cookies, which must count for nothing.
            let answer =
                admin.send(admin.request(method.to_uppercase().parse().unwrap(), path)).await;
            let is_open = OPEN_OPERATIONS.contains(&format!("{method} {path}").as_str());
            assert_headers(&answer);
            assert!(
                is_open || [401, 404].contains(&answer.status),
                "{method} {path}: {}",
                answer.status
            );
        }
    }
}

async fn assert_forgeries_fail(site: &Site, browser: &Browser, target: &str) {
    let (own, others) =
        (browser.get("/signin?again=1").await.csrf(), site.browser().get("/signup").await.csrf());
    let send = async |browser: &Browser, csrf: &str| match target.split('?').next().unwrap() {
        "/picture" | "/account/picture" => browser.upload_with(target, csrf, b"x").await,
        _ => {
            let fields =
                format!("email={ADA}&username=ada&login=ada&password={PASSWORD}&action=lock");
            browser.post_body(target, format!("{fields}&csrf={csrf}")).await
        }
    };
    site.mails().await;
    let before = site.dump().await;
    for csrf in ["", &others] {
        assert_eq!(send(browser, csrf).await.status, 403, "{target}");
    }
    for (name, value) in
        [("origin", "https://evil.test"), ("origin", "null"), ("sec-fetch-site", "same-site")]
    {
        let answer = send(&browser.with_header(name, value), &own).await;
        assert_eq!(answer.assert_says(403, "another site").header("set-cookie"), "", "{target}");
    }
    assert!(site.dump().await == before, "{target} changed something");
}

#[actix_web::test]
async fn an_account_that_owes_a_factor_reaches_only_the_routes_that_lead_to_one() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    site.sql("UPDATE accounts SET admin = true").await;
    let strict =
        site.another_node(&format!("realms.user.require_factor = 'everyone'\n{EVERY_PAGE}")).await;
    let ada = ada.at(&strict.url);
    let leading = ["/account/setup", "/account/verify", "/account/totp", "/account/passkeys"];
    for (access, paths) in RULES.iter().filter(|rule| matches!(rule.0, Member | Admin | Program)) {
        for path in paths
            .split_whitespace()
            .filter(|path| !leading.iter().any(|start| path.starts_with(start)))
        {
            for answer in [ada.get_once(path).await, ada.post(path, &[]).await] {
                let is_held_back = match access {
                    Program => answer.status == 401,
                    _ => answer.header("location") == "/account/totp",
                };
                assert!(is_held_back || answer.status == 405, "{path}: {}", answer.status);
            }
        }
    }
}

#[actix_web::test]
async fn the_pages_of_an_organisation_are_for_its_members_and_take_no_forgeries() {
    let site = Site::with(EVERY_PAGE).await;
    let (ada, eve, visitor) = (site.member("ada").await, site.member("eve").await, site.browser());
    site.sql("UPDATE accounts SET admin = true WHERE username = 'ada'").await;
    ada.fill("/orgs", &[("name", "Acme")]).await;
    for (path, to_outsiders) in [
        ("/orgs/acme", 404),
        ("/orgs/acme/members", 404),
        ("/admin/orgs/1", 403),
        ("/admin/orgs/1/members", 403),
    ] {
        assert_headers(ada.get(path).await.assert_says(200, "Acme"));
        assert!(visitor.get_once(path).await.header("location").starts_with("/signin"), "{path}");
        assert_eq!(eve.get(path).await.status, to_outsiders, "{path}");

        assert_eq!(eve.post(path, &[("action", "delete")]).await.status, to_outsiders, "{path}");
        assert_forgeries_fail(&site, &ada, path).await;
    }
}
