//! HTTP requests to others: providers and webhooks.

pub mod breach_list;
pub mod http_client;
pub mod oauth;
pub mod public_document;
pub mod webhook;
