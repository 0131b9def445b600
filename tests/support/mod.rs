pub mod admin_api;
mod browser;
pub mod chromium;
mod client;
pub mod factors;
mod fleet;
pub mod import;
pub mod oidc;
mod page;
pub mod passkey;
pub mod postgres;
mod process;
pub mod program;
mod provider;
pub mod proxy;
pub mod receiver;
mod runner;
mod site;
pub mod smtp;
pub mod tls;
mod transaction;

use std::time::{Duration, Instant};

pub use browser::Browser;
pub use client::{APP, AUTH_HEADERS, Client};
pub use fleet::{Fleet, Node};
pub use page::Page;
pub use process::{Folder, Server};
pub use provider::Provider;
pub use runner::Runner;
pub use site::Site;
pub use smtp::Mail;

pub const ADA: &str = "ada@example.com";
pub const PASSWORD: &str = "plum tractor velvet moon";
pub const NEW_PASSWORD: &str = "otter ladder quiet saffron";
pub const KEY: &str = "a key for tests that is quite long enough";

/// Waits for another process, whose clock cannot be moved.
pub async fn eventually<T>(what: &str, mut look: impl AsyncFnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + Duration::from_secs(60);
    loop {
        if let Some(found) = look().await {
            return found;
        }
        assert!(Instant::now() < deadline, "gave up waiting for {what}");
        tokio::time::sleep(Duration::from_millis(20)).await;
    }
}
pub mod relying_party;
