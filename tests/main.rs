//! Doorstep as its users meet it: over HTTP, on Postgres, with mail arriving by SMTP.

mod support;

mod admin;
mod api;
mod import;
mod jobs;
mod journeys;
mod oidc;
mod operations;
mod orgs;
mod project;
mod rules;
mod settings;
mod sign_in;
mod token_api;
mod two_factor;
mod web;
