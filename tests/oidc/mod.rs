//! Doorstep as an OpenID provider.

mod apps;
mod authorization;
mod clients;
mod endings;
mod tokens;
mod ways_in;
