//! Asks a list of leaked passwords by the range API of Pwned Passwords. It learns five hex digits of a SHA-1.

use std::time::Duration;

use data_encoding::HEXUPPER;
use sha1::{Digest, Sha1};

use super::http_client;
use crate::error::{Context, Error};

/// A user is waiting.
const TIMEOUT: Duration = Duration::from_secs(2);

pub struct BreachList {
    url: String,
    client: reqwest::Client,
}

impl BreachList {
    pub fn new(url: &str) -> Result<Self, Error> {
        Ok(Self { url: url.trim_end_matches('/').into(), client: http_client::new(TIMEOUT)? })
    }

    pub async fn has(&self, password: &str) -> Result<bool, Error> {
        const DOING: &str = "cannot ask the breach list";
        let digest = HEXUPPER.encode(&Sha1::digest(password));
        let (start, rest) = digest.split_at(5);
        // With padding, the size of the answer does not show which range was asked for.
        let request =
            self.client.get(format!("{}/{start}", self.url)).header("add-padding", "true");
        // The URL has a part of the digest, and is kept out of the log.
        let answer = request.send().await.map_err(reqwest::Error::without_url).context(DOING)?;
        if answer.status() != reqwest::StatusCode::OK {
            return Err(Error::new(format!("{DOING}: it answered with {}", answer.status())));
        }
        let body =
            http_client::read(answer).await.map_err(reqwest::Error::without_url).context(DOING)?;
        let body = body.ok_or_else(|| Error::new(format!("{DOING}: its answer is too large")))?;
        // The padding has counts of zero.
        let is_it =
            |(end, count): (&str, &str)| end.eq_ignore_ascii_case(rest) && count.trim() != "0";
        Ok(String::from_utf8_lossy(&body)
            .lines()
            .filter_map(|line| line.split_once(':'))
            .any(is_it))
    }
}
