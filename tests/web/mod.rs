//! HTTP, browsers and proxies.

pub mod accessibility;
pub mod appearance;
pub mod check;
pub mod chromium;
pub mod client_libraries;
mod cookie_name;
pub mod dev_mail;
pub mod forms;
pub mod http;
pub mod proxies;
mod proxy_files;
pub mod repeats;
pub mod routes;
