//! An authenticator app on a user's phone.

use super::Page;
use super::{Browser, Site};

pub struct App {
    pub secret: String,
    pub recovery_codes: Vec<String>,
}

impl App {
    pub fn offered_on(page: &Page) -> Self {
        Self {
            secret: page.texts("#totp-secret").concat().replace(' ', ""),
            recovery_codes: Vec::new(),
        }
    }

    pub fn code_at(&self, site: &Site, drift_in_steps: i64) -> String {
        let secret = data_encoding::BASE32_NOPAD.decode(self.secret.as_bytes()).unwrap();
        let time = site.now().timestamp() + 30 * drift_in_steps;
        totp_rs::Builder::new()
            .with_secret(secret)
            .build_noncompliant()
            .generate(time.unsigned_abs())
            .to_string()
    }

    /// Waits for a code that has not been used.
    pub fn next_code(&self, site: &Site) -> String {
        site.advance("30s");
        self.code_at(site, 0)
    }
}

impl Site {
    /// Turns two-factor authentication on for a browser that has signed in recently.
    pub async fn enrol(&self, browser: &Browser) -> App {
        let page = browser.get("/account/totp").await;
        let mut app = App::offered_on(&page);
        app.recovery_codes =
            browser.submit(&page, &[("code", &app.code_at(self, 0))]).await.texts(".codes li");
        assert_eq!(self.mail().await.subject, "A second factor was added");
        app
    }
}
