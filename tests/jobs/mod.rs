//! Mail and webhooks.

mod asking_again;
pub mod delivery;
mod mail_servers;
pub mod mail_turns;
mod slow_parties;
pub mod webhooks;
