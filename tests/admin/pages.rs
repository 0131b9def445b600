use crate::support::*;

const EVE: &str = "/admin/accounts/2";
const PAGES: [&str; 5] = ["/admin", "/admin/accounts", EVE, "/admin/invitations", "/admin/mail"];

/// Ada is the admin, and Eve is not.
async fn start(settings: &str) -> (Site, Browser, Browser) {
    let open = Site::start().await;
    let (ada, eve) = (open.member("ada").await, open.member("eve").await);
    open.sql("UPDATE accounts SET admin = true WHERE username = 'ada'").await;
    let site = open.another_node(settings).await;
    let (ada, eve) = (ada.at(&site.url), eve.at(&site.url));
    (site, ada, eve)
}

async fn act(admin: &Browser, account: &str, action: &str) -> Page {
    admin.follow(admin.post(account, &[("action", action)]).await).await
}

#[actix_web::test]
async fn only_admins_get_in_and_changes_need_a_recent_sign_in_and_the_csrf_value() {
    let (site, ada, eve) = start("").await;
    let fields = [("action", "promote"), ("email", "x@example.com"), ("id", "1")];
    for path in PAGES {
        site.browser().get(path).await.assert_at("/signin");
        eve.get(path).await.assert_says(403, "Only administrators");
        ada.get(path).await.assert_at(path);
    }
    for path in &PAGES[2..] {
        assert_eq!(eve.post(path, &fields).await.status, 403);
        assert_eq!(
            ada.post_body(path, "action=promote&email=x@example.com&id=1").await.status,
            403
        );
    }
    site.advance("30m");
    for path in &PAGES[2..] {
        ada.post(path, &fields).await.assert_says(403, "Sign in again first");
    }
    assert_eq!(site.sql("SELECT count(operator) FROM events").await, ["0"]);
    assert_eq!(ada.get("/admin/accounts/99").await.status, 404);
}

#[actix_web::test]
async fn each_action_takes_effect_at_once_and_is_recorded_with_who_made_it() {
    let (site, ada, eve) = start("").await;
    let (token, client) =
        (eve.create_token("ci", "30d").await, site.client_of("eve@example.com").await);
    site.mails().await;
    let page = ada.get(EVE).await;
    page.assert_says(200, "ci read").assert_says(200, "App");
    assert_eq!(
        page.attributes("[name=action]", "value"),
        ["lock", "sign-out", "send-reset", "promote", "delete", "edit", "give-back"]
    );

    act(&ada, EVE, "lock").await.assert_says(200, "by ada@example.com");
    assert!(
        eve.is_signed_out().await
            && !client.is_signed_in().await
            && site.status_for(&token).await == 401
    );
    assert!(!site.accepts("eve", PASSWORD).await);
    act(&ada, EVE, "unlock").await;
    let activity = eve
        .fill("/signin?return_to=/account/activity", &[("login", "eve"), ("password", PASSWORD)])
        .await;
    assert!(!activity.assert_says(200, "by an administrator").body.contains(ADA));

    for (action, status) in [("promote", 200), ("demote", 403)] {
        act(&ada, EVE, action).await;
        assert_eq!(eve.get("/admin").await.status, status);
    }
    act(&ada, EVE, "sign-out").await;
    act(&ada, EVE, "send-reset").await;
    assert!(eve.is_signed_out().await && !eve.finds_dead(&site.mail().await.link()).await);
    act(&ada, EVE, "delete").await.assert_at("/admin/accounts");
    assert_eq!(
        ada.get("/admin").await.texts("li p")[..2],
        ["Account 2 was deleted", "1 Jan 2030, 12:00 UTC · by ada@example.com"]
    );
}

#[actix_web::test]
async fn the_last_admin_cannot_be_removed_even_by_two_at_once() {
    let (site, ada, eve) = start("").await;
    for action in ["lock", "demote", "delete"] {
        act(&ada, "/admin/accounts/1", action).await.assert_says(422, "last admin");
    }
    ada.fill("/account/delete", &[("current_password", PASSWORD)])
        .await
        .assert_says(422, "last admin");
    assert_eq!(site.client_of(ADA).await.send("DELETE", serde_json::json!({})).await.status, 422);

    act(&ada, EVE, "promote").await;
    tokio::join!(act(&ada, "/admin/accounts/1", "demote"), act(&eve, EVE, "demote"));
    assert_eq!(site.sql("SELECT count(*) FROM accounts WHERE admin").await, ["1"]);
}

#[actix_web::test]
async fn accounts_are_searched_filtered_and_paged_within_the_realm() {
    let (site, ada, _) = start("realms.shop.mount = '/shop'").await;
    site.sql(
        "INSERT INTO accounts (realm, public_id, email, created_at)
              SELECT realm, n, 'user' || n || '@many.example', now()
              FROM generate_series(10, 39) n, unnest(array['user', 'shop']) realm",
    )
    .await;
    let found =
        async |query: &str| ada.get(&format!("/admin/accounts?{query}")).await.texts("ol a");
    for (query, expected) in [
        ("q=+EV", "eve@example.com"),
        ("q=17", "user17@many.example"),
        ("filter=admin", ADA),
        ("q=%25", ""),
        ("q=%00", ""),
        ("filter=locked", ""),
    ] {
        assert_eq!(found(query).await.concat(), expected, "{query}");
    }
    let first = ada.get("/admin/accounts?q=@many.example&filter=unconfirmed").await;
    let second = ada.get(&first.href("Older")).await.texts("ol a");
    assert_eq!(
        (first.texts("ol a").len(), second.len(), second[0].as_str()),
        (25, 5, "user14@many.example")
    );
}

#[actix_web::test]
async fn the_dashboard_counts_each_day_and_failed_mail_can_be_retried() {
    let (site, ada, _) = start("sessions.lifetime = '2d'").await;
    site.advance("12h");
    site.browser().sign_in("eve", "a wrong guess").await;
    ada.post("/signin", &[("login", "ada"), ("password", PASSWORD)]).await;
    site.smtp.with(|state| state.refusal = Some("550 <b>no such user</b>".into()));
    site.browser().fill("/signup", &[("email", "new@example.com")]).await;
    site.mails().await;

    let dashboard = ada.get("/admin").await;
    assert_eq!(
        dashboard.texts("table tr")[1..4],
        ["2 Jan 2030 0 1 1", "1 Jan 2030 2 2 0", "31 Dec 2029 0 0 0"]
    );
    assert!(dashboard.attributes(".chart .sign-ups", "points")[0].ends_with("608,12 628,180 "));
    assert_eq!(dashboard.texts("#queue dd"), ["0", "0", "1"]);

    site.smtp.with(|state| state.refusal = None);
    let failed = ada.get("/admin/mail").await;
    let id = failed.assert_says(200, "<b>no such user</b>").value("id");
    ada.submit(&failed, &[("id", &id)]).await.assert_says(200, "No mail has failed");
    assert_eq!(site.mail().await.to, "new@example.com");
}

#[actix_web::test]
async fn each_sign_up_policy_holds_at_every_entrance_and_an_invitation_gets_past_it() {
    let provider = Provider::start();
    provider.knowing(7, &[("out@notacme.example", true)]);
    for (policy, status) in [
        ("'domains'\naccounts.domains = ['ACME.example']", 422),
        ("'invitation'", 200),
        ("'closed'", 403),
    ] {
        let settings = format!(
            "accounts.signup = {policy}\nallowed_redirects = [{APP:?}]\n{}",
            provider.settings()
        );
        let (site, ada, _) = start(&settings).await;
        let (visitor, outsider) = (site.browser(), "out@notacme.example");
        assert_eq!(
            visitor.follow(visitor.post("/signup", &[("email", outsider)]).await).await.status,
            status
        );
        site.client().register(outsider, PASSWORD).await;
        assert_eq!(visitor.round_trip("/signin/with/github").await.status, 403);
        assert!(site.mails().await.is_empty() && !site.dump_holds(outsider).await);
        visitor.post("/signup", &[("email", "in@acme.example")]).await;
        assert_eq!(site.mails().await.len(), usize::from(status == 422));

        ada.fill("/admin/invitations", &[("email", ADA)])
            .await
            .assert_error("email", "has an account");
        ada.fill("/admin/invitations", &[("email", outsider)]).await;
        let link = site.mail().await.link();
        site.advance("6d");
        site.browser().fill(&link, &[("email", outsider)]).await.assert_at("/account/setup");
    }
}
