//! Doorstep as an OpenID provider.

mod apps;
mod authorization;
mod clients;
mod endings;
mod large_values;
mod tokens;
mod unverified_addresses;
mod ways_in;
mod withdrawn;
