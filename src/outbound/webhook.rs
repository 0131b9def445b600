//! Posts one message, signed as the Standard Webhooks specification says.

use std::time::Duration;

use data_encoding::BASE64;
use hmac::{Hmac, KeyInit, Mac};
use reqwest::StatusCode;
use secrecy::ExposeSecret;
use secrecy::{SecretSlice, SecretString};
use sha2::Sha256;

use super::http_client;
use crate::config::HttpHook;
use crate::config::Webhook;
use crate::crypto::random_text;
use crate::error::{Error, SendError};
use crate::system::clock::Time;

const LONGEST_MESSAGE: usize = 500;

pub enum Verdict {
    Allowed,
    Refused(Option<String>),
}

pub struct Poster(reqwest::Client);

impl Poster {
    pub fn new(timeout: Duration) -> Result<Self, Error> {
        http_client::new(timeout).map(Self)
    }

    fn signed(
        &self,
        url: &SecretString,
        key: &SecretSlice<u8>,
        id: &str,
        now: Time,
        body: &str,
    ) -> reqwest::RequestBuilder {
        (self.0.post(url.expose_secret()))
            .header("content-type", "application/json")
            .header("webhook-id", id)
            .header("webhook-timestamp", now.timestamp())
            .header("webhook-signature", signature(key.expose_secret(), id, now, body))
            .body(body.to_owned())
    }

    pub async fn ask(&self, hook: &HttpHook, now: Time, body: &str) -> Result<Verdict, Error> {
        let id = format!("msg_{}", random_text::<15>());
        let request = self.signed(&hook.url, &hook.secret, &id, now, body).timeout(hook.timeout);
        let silence = |cause: reqwest::Error| {
            Error::caused_by("no answer from `hook.url`", &cause.without_url())
        };
        let answer = request.send().await.map_err(silence)?;
        match answer.status() {
            status if status.is_success() => Ok(Verdict::Allowed),
            // A refusal stands even if its words cannot be read.
            StatusCode::FORBIDDEN => {
                let body = http_client::read(answer).await.ok().flatten().unwrap_or_default();
                let body: serde_json::Value = serde_json::from_slice(&body).unwrap_or_default();
                let message = body["message"].as_str().filter(|text| !text.trim().is_empty());
                Ok(Verdict::Refused(
                    message.map(|text| text.chars().take(LONGEST_MESSAGE).collect()),
                ))
            }
            status => Err(Error::new(format!("`hook.url` answered with {status}"))),
        }
    }

    /// `id` is the same on every attempt, so that the receiver can tell a repeat.
    pub async fn post(
        &self,
        to: &Webhook,
        id: &str,
        now: Time,
        body: &str,
    ) -> Result<(), SendError> {
        Self::deliver(self.signed(&to.url, &to.secret, id, now, body), now, &[StatusCode::GONE])
            .await
    }

    /// OpenID's back-channel logout. The token is its own signature.
    pub async fn post_logout(&self, url: &str, token: &str, now: Time) -> Result<(), SendError> {
        let request = self.0.post(url).header("content-type", "application/x-www-form-urlencoded");
        // By the specification, 400 says that the app has looked at the token and refuses it.
        let refusals = [StatusCode::GONE, StatusCode::BAD_REQUEST];
        Self::deliver(request.body(format!("logout_token={token}")), now, &refusals).await
    }

    async fn deliver(
        request: reqwest::RequestBuilder,
        now: Time,
        final_refusals: &[StatusCode],
    ) -> Result<(), SendError> {
        let answer = request.send().await.map_err(|cause| {
            SendError::Temporary(Error::caused_by("no answer to the webhook", &cause.without_url()))
        })?;
        let refusal = Error::new(format!("the webhook was answered with {}", answer.status()));
        match answer.status() {
            status if status.is_success() => Ok(()),
            status if final_refusals.contains(&status) => Err(SendError::Permanent(refusal)),
            _ => Err(match retry_after(&answer, now) {
                Some(wait) => SendError::Later(refusal, wait),
                None => SendError::Temporary(refusal),
            }),
        }
    }
}

/// It is a number of seconds, or a date.
fn retry_after(answer: &reqwest::Response, now: Time) -> Option<Duration> {
    let asked = answer.headers().get("retry-after")?.to_str().ok()?.trim();
    let until_date =
        || (chrono::DateTime::parse_from_rfc2822(asked).ok()?.to_utc() - now).to_std().ok();
    asked.parse().ok().map(Duration::from_secs).or_else(until_date)
}

fn signature(key: &[u8], id: &str, now: Time, body: &str) -> String {
    let mac = Hmac::<Sha256>::new_from_slice(key).expect("HMAC takes a key of any length");
    let mac = mac.chain_update(format!("{id}.{}.{body}", now.timestamp())).finalize();
    format!("v1,{}", BASE64.encode(&mac.into_bytes()))
}

pub fn generate_secret() -> String {
    format!("whsec_{}", BASE64.encode(&rand::random::<[u8; 32]>()))
}
