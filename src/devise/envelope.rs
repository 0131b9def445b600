//! The wrapper in which Rails gives a cookie an expiry (since 5.2) and a purpose (since 6.0).

use chrono::{DateTime, Utc};
use data_encoding::BASE64;
use serde::Deserialize;

const OPENING: &[u8] = br#"{"_rails":{"message":"#;

#[derive(Deserialize)]
struct Wrapper {
    #[serde(rename = "_rails")]
    envelope: Envelope,
}

#[derive(Deserialize)]
struct Envelope {
    message: String,
    #[serde(rename = "exp")]
    expires_at: Option<DateTime<Utc>>,
    #[serde(rename = "pur")]
    purpose: Option<String>,
}

/// A body without an envelope is its own payload, as it is for Rails.
pub fn payload(body: Vec<u8>, cookie_name: &str, now: DateTime<Utc>) -> Option<Vec<u8>> {
    if !body.starts_with(OPENING) {
        return Some(body);
    }
    let Wrapper { envelope } = serde_json::from_slice(&body).ok()?;
    if envelope.expires_at.is_some_and(|expiry| expiry <= now)
        || envelope.purpose.is_some_and(|purpose| purpose != format!("cookie.{cookie_name}"))
    {
        return None;
    }
    BASE64.decode(envelope.message.as_bytes()).ok()
}
