//! The accounts part of a web product: sign-up, magic links, password reset and settings.
//!
//! ```no_run
//! use actix_web::{App, HttpServer, web};
//! use doorstep::{Config, CurrentAccount, Doorstep};
//!
//! #[actix_web::main]
//! async fn main() -> Result<(), Box<dyn std::error::Error>> {
//!     let doorstep = Doorstep::builder(Config::load(None)?).mount("/accounts").start().await?;
//!     let site = doorstep.clone();
//!     let server = HttpServer::new(move || {
//!         App::new()
//!             .route("/", web::get().to(async |me: CurrentAccount| format!("Hello, {}", me.email)))
//!             .service(site.routes())
//!             .wrap(site.clone())
//!     });
//!     Ok(doorstep.run_jobs_during(server.bind(("127.0.0.1", 8080))?.run()).await?)
//! }
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]
// Some queries and rules serve only a feature that is left out.
#![cfg_attr(not(all(feature = "cli", feature = "pictures")), allow(dead_code))]

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(all(any(test, fuzzing), feature = "cli"))]
#[doc(hidden)]
pub mod fuzz;

mod account;
mod api;
mod assets;
mod config;
mod crypto;
mod devise;
mod email_address;
mod error;
mod flows;
#[cfg(feature = "cli")]
mod import;
mod jobs;
mod mail;
mod outbound;
#[cfg_attr(not(feature = "pictures"), path = "picture/left_out.rs")]
mod picture;
mod rules;
mod store;
mod system;
mod web;
mod words;

use std::sync::Arc;

use actix_web::dev::HttpServiceFactory;
use actix_web::web::Data;
use secrecy::{ExposeSecret, SecretString};

pub use crate::account::{AcceptedTerms, Account, AccountId, Membership, Org};
pub use crate::api::{
    Admin, Builder, CurrentAccount, Guard, OptionalAccount, Rule, admin, hooks, testing, tokens,
};
pub use crate::config::Config;
pub use crate::error::Error;
use crate::rules::Core;
use crate::store::embedded::EmbeddedPostgres;
pub use crate::system::clock::Clock;
use crate::web::http::host_overrides::HostOverrides;

/// One running account site. Clones are cheap and share it.
///
/// It is also the middleware that guards and extractors need: `App::new().wrap(doorstep.clone())`.
///
/// The embedded Postgres, if it is used, stops when the last clone is dropped.
#[derive(Clone)]
pub struct Doorstep {
    core: Arc<Core>,
    overrides: Data<HostOverrides>,
    database_url: SecretString,
    _postgres: Option<Arc<EmbeddedPostgres>>,
}

impl Doorstep {
    /// Starts the embedded Postgres if there is no `database_url`, and migrates the database.
    pub async fn start(config: Config) -> Result<Self, Error> {
        Self::builder(config).start().await
    }

    /// Every page and endpoint, below the path of `base_url`. Register it after your own services:
    /// it answers all other requests below that path with its 404 page.
    pub fn routes(&self) -> impl HttpServiceFactory + use<> {
        web::routes(&self.core, &self.overrides)
    }

    /// Sends mail and webhooks, and cleans up until `work`, usually the HTTP server, is done.
    pub async fn run_jobs_during<T>(&self, work: impl Future<Output = T>) -> T {
        // Here and not at the start, which every short command goes through too.
        for (finding, remedy) in self.core.settings.warnings() {
            tracing::warn!("{finding}. {remedy}");
        }
        jobs::run_during(&self.core, work).await
    }

    /// Sends what is due and cleans up, once. For tests, which need not wait that way.
    pub async fn run_jobs_once(&self) -> Result<(), Error> {
        jobs::run_once(&self.core).await
    }

    /// The database in use, the embedded one included. The URL may hold a password.
    pub fn database_url(&self) -> &str {
        self.database_url.expose_secret()
    }
}

/// The examples in the manual have to compile.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;

/// Property tests draw the same cases on every run.
#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}
