//! Mailed links, and queueing mail.

pub mod links;
pub mod notifications;
pub mod outbox;
pub mod row_links;
