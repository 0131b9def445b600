//! Passkeys, mostly in Chromium with a virtual authenticator.

use serde_json::json;

use crate::support::chromium::Chromium;
use crate::support::passkey::Passkey;
use crate::support::*;
use crate::web::chromium::signed_in;

/// Returns the authenticator's id.
async fn add_passkey(browser: &Chromium) -> String {
    let id = browser.add_authenticator().await;
    browser.click("Passkeys", "Add a passkey").await;
    browser.type_in("name", "Work <laptop>").await;
    browser.click("Add a passkey", "Save them now").await;
    id
}

/// The virtual authenticator would answer the autofill at once.
async fn turn_autofill_off(browser: &Chromium) {
    let source = "PublicKeyCredential.isConditionalMediationAvailable = async () => false";
    browser.devtools("Page.addScriptToEvaluateOnNewDocument", json!({ "source": source })).await;
}

#[actix_web::test]
#[ignore = "needs Chromium and chromedriver"]
async fn a_passkey_is_a_whole_sign_in_a_second_factor_and_a_renewal() {
    let site = Site::start().await;
    let browser = signed_in(&site, true).await;
    add_passkey(&browser).await;
    assert_eq!(site.mail().await.subject, "A second factor was added");

    browser.click("Sign out", "You are signed out").await;
    browser.click("Sign in", "Hello, ada").await;
    turn_autofill_off(&browser).await;

    browser.click("Sign out", "You are signed out").await;
    browser.open(&format!("{}/account", site.url)).await;
    browser.element("[name=remember]").await.click().await.unwrap();
    browser.click("Sign in with a passkey", "How you sign in").await;
    assert_eq!(site.sql("SELECT remembered FROM sessions").await, ["t"]);

    browser.click("Sign out", "You are signed out").await;
    browser.click("Sign in", "Remember me").await;
    browser.type_in("login", "ada").await;
    browser.type_in("password", PASSWORD).await;
    browser.click("Sign in", "One more step").await;
    browser.click("Use a passkey", "Hello, ada").await;

    site.advance("30m");
    browser.open(&format!("{}/account/passkeys", site.url)).await;
    browser.click("Confirm that it is you", "where you were").await;
    browser.click("Use a passkey", "Work <laptop>").await;
    browser.element("summary").await.click().await.unwrap();
    browser.type_in("name", "Home").await;
    browser.click("Save name", "Home").await;
    browser.click("Remove", "The passkey is removed").await;
    browser.click("Sign out", "You are signed out").await;
    browser.click("Sign in", "Remember me").await;
    browser.click("Sign in with a passkey", "was not accepted").await;
    assert!(site.accepts("ada", PASSWORD).await);
}

#[actix_web::test]
#[ignore = "needs Chromium and chromedriver"]
async fn an_answer_counts_once_in_its_browser_for_its_account_and_only_with_a_verified_user() {
    let site = Site::start().await;
    let browser = signed_in(&site, true).await;
    let authenticator = add_passkey(&browser).await;
    site.mails().await;
    let eve = site.member("eve").await;
    site.enrol(&eve).await;

    // As the page's script does, for a challenge that another client has asked for.
    let answer_for = async |client: &Browser, verification: &str| {
        let mut challenge = client.post("/signin/passkey/challenge", &[]).await.json();
        challenge["options"]["userVerification"] = verification.into();
        let script = "const [options, done] = arguments;
            navigator.credentials.get({ publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(options) })
                .then((answer) => done(JSON.stringify(answer)), (error) => done(String(error)));";
        let credential =
            browser.client.execute_async(script, vec![challenge["options"].take()]).await.unwrap();
        assert!(credential.as_str().unwrap().starts_with('{'), "{credential}");
        [&challenge["state"], &credential].map(|value| value.as_str().unwrap().to_owned())
    };
    let hand_in = async |client: &Browser, path, [state, credential]: &[String; 2]| {
        client.post(path, &[("state", state), ("credential", credential)]).await;
        client.who().await.is_some()
    };

    let asker = site.browser();
    let answer = answer_for(&asker, "required").await;
    let copy = asker.clone();
    assert!(!hand_in(&site.browser(), "/signin/passkey", &answer).await);
    assert!(hand_in(&asker, "/signin/passkey", &answer).await);
    // Passkeys that are synced have no counter, so a replay must not need one to be noticed.
    site.sql("UPDATE passkeys SET credential = jsonb_set(credential, '{v1,cred,counter}', '0')")
        .await;
    assert!(!hand_in(&copy, "/signin/passkey", &answer).await);

    let as_eve = site.browser();
    as_eve.sign_in("eve", PASSWORD).await.assert_at("/signin/factor");
    assert!(!hand_in(&as_eve, "/signin/factor", &answer_for(&as_eve, "required").await).await);

    browser
        .devtools(
            "WebAuthn.setResponseOverrideBits",
            json!({ "authenticatorId": authenticator, "isBadUV": true }),
        )
        .await;
    assert!(!hand_in(&copy, "/signin/passkey", &answer_for(&copy, "required").await).await);
}

#[actix_web::test]
#[ignore = "needs Chromium and chromedriver"]
async fn without_script_passkeys_are_hidden_and_the_app_works() {
    let site = Site::start().await;
    let browser = signed_in(&site, false).await;
    assert!(!browser.element("body").await.text().await.unwrap().contains("Passkeys"));
    browser.click("Two-factor", "Scan this").await;
    let scanned = url::Url::parse(&crate::web::chromium::scan(&browser).await).unwrap();
    let app = factors::App {
        secret: scanned.query_pairs().next().unwrap().1.into(),
        recovery_codes: Vec::new(),
    };
    browser.type_in("code", &app.next_code(&site)).await;
    browser.click("Turn on", "Save them now").await;

    browser.click("Sign out", "You are signed out").await;
    browser.click("Sign in", "Remember me").await;
    assert!(!browser.element("body").await.text().await.unwrap().contains("passkey"));
    browser.type_in("login", "ada").await;
    browser.type_in("password", PASSWORD).await;
    browser.click("Sign in", "One more step").await;
    browser.type_in("code", &app.next_code(&site)).await;
    browser.click("Continue", "Hello, ada").await;
}

#[actix_web::test]
async fn an_undo_takes_the_factor_and_then_removes_every_passkey_but_the_one_that_was_used() {
    for uses_passkey in [true, false] {
        let site = Site::start().await;
        let (stolen, owner) = (site.member("ada").await, site.browser());
        let (own, page) = Passkey::add(&stolen, &site.url, "Own").await;
        let (planted, _) = Passkey::add(&stolen, &site.url, "Planted").await;
        site.mails().await;
        stolen.fill(&site.email_change_link(&stolen, "new@example.com").await, &[]).await;
        let asked = owner.fill(&site.mail().await.link(), &[("password", NEW_PASSWORD)]).await;
        match uses_passkey {
            true => own.answer(&owner, &asked.url).await,
            false => owner.submit(&asked, &[("code", &page.texts(".codes li")[0])]).await,
        };

        assert!(owner.is(ADA).await);
        for (passkey, works) in [(planted, false), (own, uses_passkey)] {
            let browser = site.browser();
            let page = passkey.answer(&browser, "/signin/passkey").await;
            assert_eq!(browser.is(ADA).await, works, "{}", page.text());
        }
        assert_eq!(site.accepts("ada", NEW_PASSWORD).await, !uses_passkey);
        let names_them = |mail: &Mail| mail.text.contains("Your passkeys still sign in");
        assert_eq!(site.mails().await.iter().any(names_them), uses_passkey);
    }
}

#[actix_web::test]
#[ignore = "needs Chromium and chromedriver"]
async fn the_autofill_renews_its_challenge() {
    let site = Site::start().await;
    let browser = signed_in(&site, true).await;
    add_passkey(&browser).await;
    browser.click("Sign out", "You are signed out").await;
    // The user picks nothing from the first offer.
    let source = "const get = navigator.credentials.get.bind(navigator.credentials);
        navigator.credentials.get = () => {
          navigator.credentials.get = get;
          document.body.append('Offered');
          return new Promise(() => {});
        };";
    browser.devtools("Page.addScriptToEvaluateOnNewDocument", json!({ "source": source })).await;
    browser.click("Sign in", "Offered").await;
    site.advance("11m");
    let wake = "const later = Date.now() + 11 * 60 * 1000; Date.now = () => later;";
    browser.client.execute(wake, Vec::new()).await.unwrap();
    browser.wait_for("Hello, ada").await;
}

#[actix_web::test]
async fn a_passkey_that_its_manager_later_calls_backed_up_goes_on_working() {
    let site = Site::start().await;
    let (mut key, _) = passkey::Passkey::add(&site.member("ada").await, &site.url, "Manager").await;
    for flags in [0b1_1000, 0b1000, 0] {
        key.other_flags = flags;
        let browser = site.browser();
        key.answer(&browser, "/signin/passkey").await;
        assert!(browser.is(ADA).await, "{flags:b}");
    }
}

#[actix_web::test]
#[ignore = "needs Chromium and chromedriver"]
async fn a_password_managers_credential_needs_no_to_json() {
    let site = Site::start().await;
    let browser = signed_in(&site, true).await;
    browser.add_authenticator().await;
    let source = "delete PublicKeyCredential.prototype.toJSON; delete PublicKeyCredential.parseCreationOptionsFromJSON;";
    browser.devtools("Page.addScriptToEvaluateOnNewDocument", json!({ "source": source })).await;
    browser.open(&format!("{}/account/passkeys", site.url)).await;
    browser.click("Add a passkey", "is added").await;
}
