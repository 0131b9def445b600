//! Doorstep as an OpenID provider.

mod apps;
mod authorization;
pub mod clients;
mod detours;
mod endings;
mod flawed_logouts;
mod hints;
mod languages;
mod large_values;
mod tokens;
mod unverified_addresses;
mod ways_in;
mod withdrawn;
