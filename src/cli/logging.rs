//! Logs go to standard error, filtered by `RUST_LOG`.

use std::io::{self, IsTerminal};

use tracing_subscriber::EnvFilter;

use crate::config::LogFormat;

const DEFAULT_FILTER: &str = "warn,doorstep=info";
/// These say more than a log may hold: query parameters, and raw requests.
const TOO_FRANK: [&str; 3] = ["tokio_postgres", "actix_http", "actix_session"];

pub fn start(format: LogFormat) {
    let wanted = std::env::var("RUST_LOG").ok().filter(|filter| !filter.is_empty());
    let wanted = wanted.as_deref().unwrap_or(DEFAULT_FILTER);
    // The most specific directive wins, so overriding them would not be enough.
    let allowed = wanted
        .split(',')
        .filter(|directive| !TOO_FRANK.iter().any(|name| directive.contains(name)));
    let capped = TOO_FRANK.map(|name| format!("{name}=error"));
    let directives: Vec<_> = allowed.chain(capped.iter().map(String::as_str)).collect();
    let logger = tracing_subscriber::fmt()
        .with_env_filter(EnvFilter::new(directives.join(",")))
        .with_writer(io::stderr)
        .with_target(false)
        .log_internal_errors(false);
    match format {
        LogFormat::Text => logger.with_ansi(io::stderr().is_terminal()).init(),
        LogFormat::Json => logger.json().flatten_event(true).with_span_list(false).init(),
    }
}
