//! The hook over HTTP.

use std::sync::{Arc, Mutex};

use actix_web::{HttpRequest, HttpResponse, web};
use serde_json::{Value, json};

use crate::support::program::serve;
use crate::support::receiver::SECRET;
use crate::support::*;

/// Goes by the start of the address.
async fn judge(
    request: HttpRequest,
    body: String,
    asked: web::Data<Mutex<Vec<Value>>>,
) -> HttpResponse {
    let header = |name| request.headers().get(name).unwrap().to_str().unwrap();
    let key = data_encoding::BASE64.decode(&SECRET.as_bytes()[6..]).unwrap();
    let signed = format!("{}.{}.{body}", header("webhook-id"), header("webhook-timestamp"));
    let mac = aws_lc_rs::hmac::sign(
        &aws_lc_rs::hmac::Key::new(aws_lc_rs::hmac::HMAC_SHA256, &key),
        signed.as_bytes(),
    );
    assert_eq!(
        header("webhook-signature"),
        format!("v1,{}", data_encoding::BASE64.encode(mac.as_ref()))
    );
    let body: Value = serde_json::from_str(&body).unwrap();
    asked.lock().unwrap().push(body.clone());
    match body["data"]["email"].as_str().unwrap().split('@').next().unwrap() {
        "eve" => HttpResponse::Forbidden().json(json!({ "message": "<b>Not you." })),
        "broken" => HttpResponse::NotFound().finish(),
        "slow" => std::future::pending().await,
        _ => HttpResponse::NoContent().finish(),
    }
}

#[actix_web::test]
async fn it_refuses_in_its_own_words_and_tells_nobody_who_has_an_account() {
    let (plain, asked) = (Site::start().await, Arc::new(Mutex::new(Vec::<Value>::new())));
    plain.member("eve").await;
    let shared = web::Data::from(asked.clone());
    let port = serve(move |config| {
        config.app_data(shared.clone()).default_service(web::to(judge));
    });
    let settings = format!(
        "hook.url = 'http://127.0.0.1:{port}'\nhook.secret = {SECRET:?}\nhook.timeout = '2s'"
    );
    let site = plain.another_node(&settings).await;

    let sign_up =
        async |site: &Site, email| site.browser().fill("/signup", &[("email", email)]).await;
    for email in ["eve@example.com", "eve@example.org"] {
        sign_up(&site, email).await.assert_says(403, "<b>Not you.");
    }
    assert_eq!(site.browser().sign_in("eve", "a wrong password").await.status, 422);
    assert!(
        asked.lock().unwrap().len() == 2
            && asked.lock().unwrap().iter().all(|body| body["data"]["account"].is_null())
    );
    site.browser().sign_in("eve", PASSWORD).await.assert_says(403, "Not you.");
    assert_eq!(asked.lock().unwrap()[2]["data"]["account"]["username"], "eve");
    assert!(site.member("ada").await.is(ADA).await);

    let lenient = plain.another_node(&format!("{settings}\nhook.on_failure = 'allow'")).await;
    for email in ["broken@example.com", "slow@example.com"] {
        assert_eq!(
            [sign_up(&site, email).await.status, sign_up(&lenient, email).await.status],
            [503, 200]
        );
    }
}
