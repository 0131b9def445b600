//! An HTTP client that keeps cookies, follows redirects and fills in forms, as a browser does.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};

use actix_web::cookie::Cookie;
use reqwest::header::{COOKIE, SET_COOKIE};
use reqwest::{Client, Method, RequestBuilder};
use url::{Position, Url};

use super::Page;

/// A clone has the same cookies at first, like a thief's copy.
#[derive(Clone)]
pub struct Browser {
    pub site: String,
    pub cookies: RefCell<BTreeMap<String, String>>,
    pub headers: Vec<(&'static str, String)>,
    pub longest_head: usize,
    client: Client,
}

impl Browser {
    pub fn new(site: &str) -> Self {
        let client = Client::builder().redirect(reqwest::redirect::Policy::none()).no_proxy();
        // Each request has a new connection, and would ask the system's resolver again.
        let loopback: [SocketAddr; 2] =
            [(Ipv4Addr::LOCALHOST, 0).into(), (Ipv6Addr::LOCALHOST, 0).into()];
        let client = client.resolve_to_addrs("localhost", &loopback);
        let client = client.tls_certs_only([]).pool_max_idle_per_host(0).build().unwrap();
        Self {
            site: site.into(),
            cookies: RefCell::default(),
            headers: Vec::new(),
            longest_head: usize::MAX,
            client,
        }
    }

    pub fn with_header(&self, name: &'static str, value: &str) -> Self {
        let mut browser = self.clone();
        browser.headers.push((name, value.into()));
        browser
    }

    /// Asks for pages, and not just for anything.
    pub fn browsing(&self) -> Self {
        self.with_header("accept", "text/html,*/*;q=0.8")
    }

    pub fn with_bearer(&self, token: &str) -> Self {
        self.with_header("authorization", &format!("Bearer {token}"))
    }

    /// Fails on an answer that would outgrow nginx's default buffer.
    pub fn behind_a_small_buffer(self) -> Self {
        Self { longest_head: 4096 - 32, ..self }
    }

    /// The same browser, talking to another node.
    pub fn at(&self, site: &str) -> Self {
        Self { site: site.into(), ..self.clone() }
    }

    pub fn cookie_header(&self) -> String {
        let cookies = self.cookies.borrow();
        cookies.iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join("; ")
    }

    /// Goes to this browser's site, whichever host `target` names.
    pub fn request(&self, method: Method, target: &str) -> RequestBuilder {
        let url = Url::parse(&self.site).unwrap().join(target).unwrap();
        self.build(method, &url[Position::BeforePath..])
    }

    fn build(&self, method: Method, path: &str) -> RequestBuilder {
        let url = format!("{}{path}", self.site);
        let request = self.client.request(method, url).header(COOKIE, self.cookie_header());
        self.headers.iter().fold(request, |request, (name, value)| request.header(*name, value))
    }

    /// One exchange, without following a redirect.
    pub async fn send(&self, request: RequestBuilder) -> Page {
        let response = request.send().await.unwrap();
        let head: usize = response
            .headers()
            .iter()
            .map(|(name, value)| name.as_str().len() + value.len() + 4)
            .sum();
        assert!(head <= self.longest_head, "{head} bytes of headers at {}", response.url());
        for line in response.headers().get_all(SET_COOKIE) {
            assert!(line.len() <= 4096, "browsers drop a cookie of {} bytes", line.len());
            let cookie = Cookie::parse(line.to_str().unwrap()).unwrap();
            match cookie.value() {
                "" => self.cookies.borrow_mut().remove(cookie.name()),
                value => self.cookies.borrow_mut().insert(cookie.name().into(), value.into()),
            };
        }
        Page {
            status: response.status().as_u16(),
            url: response.url()[Position::BeforePath..].into(),
            headers: response.headers().clone(),
            body: response.text().await.unwrap(),
        }
    }

    /// Stops at a redirect to another site.
    pub async fn follow(&self, mut page: Page) -> Page {
        let is_local =
            |location: &str| location.starts_with('/') || location.starts_with(&self.site);
        while page.status == 303 && is_local(page.header("location")) {
            page = self.get_once(page.header("location")).await;
        }
        page
    }

    pub async fn get_once(&self, target: &str) -> Page {
        self.send(self.request(Method::GET, target)).await
    }

    pub async fn get(&self, target: &str) -> Page {
        self.follow(self.get_once(target).await).await
    }

    pub async fn post_body(&self, target: &str, body: impl Into<reqwest::Body>) -> Page {
        let request = self.request(Method::POST, target).body(body);
        self.send(request.header("content-type", "application/x-www-form-urlencoded")).await
    }

    /// Posts with this browser's CSRF value, whether or not any page offers such a form.
    pub async fn post(&self, target: &str, fields: &[(&str, &str)]) -> Page {
        let csrf = self.get("/signin?again=1").await.csrf();
        self.post_with(target, &csrf, fields).await
    }

    async fn post_with(&self, target: &str, csrf: &str, fields: &[(&str, &str)]) -> Page {
        let mut body = url::form_urlencoded::Serializer::new(String::new());
        self.post_body(target, body.append_pair("csrf", csrf).extend_pairs(fields).finish()).await
    }

    pub async fn submit_once(&self, page: &Page, fields: &[(&str, &str)]) -> Page {
        self.post_with(&page.action_for(fields), &page.csrf(), fields).await
    }

    /// Sends the first form in the page's main part that has these fields.
    pub async fn submit(&self, page: &Page, fields: &[(&str, &str)]) -> Page {
        self.follow(self.submit_once(page, fields).await).await
    }

    pub async fn fill(&self, target: &str, fields: &[(&str, &str)]) -> Page {
        self.submit(&self.get(target).await, fields).await
    }

    pub async fn press(&self, page: &Page, button: &str) -> Page {
        self.follow(self.post_with(&page.action_of(button), &page.csrf(), &[]).await).await
    }

    /// Leaves for a provider from the settings, and comes back.
    pub async fn connect(&self, provider: &str) -> Page {
        let leaving = self.post("/account/connections", &[("provider", provider)]).await;
        self.get(&self.consent(&leaving).await).await
    }

    /// Sends the page's picture form with this file.
    pub async fn upload(&self, page: &Page, file: &[u8]) -> Page {
        self.follow(
            self.upload_with(&page.action_for(&[("picture", "")]), &page.csrf(), file).await,
        )
        .await
    }

    pub async fn upload_with(&self, target: &str, csrf: &str, file: &[u8]) -> Page {
        let head = format!(
            "--edge\r\nContent-Disposition: form-data; name=\"csrf\"\r\n\r\n{csrf}\r\n--edge\r\n\
             Content-Disposition: form-data; name=\"picture\"; filename=\"me.jpg\"\r\n\
             Content-Type: image/jpeg\r\n\r\n"
        );
        let request = self
            .request(Method::POST, target)
            .header("content-type", "multipart/form-data; boundary=edge")
            .body([head.as_bytes(), file, b"\r\n--edge--\r\n"].concat());
        self.send(request).await
    }

    /// Makes a personal API token with the scope `read`.
    pub async fn create_token(&self, name: &str, expires_in: &str) -> String {
        let fields = [("name", name), ("scopes", "read"), ("expires_in", expires_in)];
        self.fill("/account/tokens", &fields).await.texts("#new-token").remove(0)
    }

    pub async fn sign_in(&self, login: &str, password: &str) -> Page {
        self.fill("/signin", &[("login", login), ("password", password)]).await
    }

    pub async fn sign_out(&self) -> Page {
        self.press(&self.get("/").await, "Sign out").await
    }

    /// The address that `/check` reports.
    pub async fn who(&self) -> Option<String> {
        let answer = self.get("/check").await;
        assert!(matches!(answer.status, 200 | 401), "{}", answer.status);
        (answer.status == 200).then(|| answer.header("x-auth-email").into())
    }

    pub async fn is(&self, email: &str) -> bool {
        self.who().await.as_deref() == Some(email)
    }

    pub async fn is_signed_out(&self) -> bool {
        self.who().await.is_none()
    }

    /// Whether the link is reported as dead as soon as it is opened.
    pub async fn finds_dead(&self, link: &str) -> bool {
        let page = self.get(link).await;
        assert!(matches!(page.status, 200 | 410), "{}: {}", page.status, page.text());
        page.status == 410
    }
}
