//! Importing from other systems than Devise. `expected.json` says how each fixture was made.

mod exports;
mod frameworks;
mod mistakes;
mod passwords;
mod running_again;

use serde_json::{Value, json};

use crate::support::import::{Ran, fixture};
use crate::support::*;

fn source_of(file: &str) -> &str {
    let named = ["django", "better-auth", "auth0", "supabase", "firebase", "clerk", "keycloak"];
    named.into_iter().find(|source| file.starts_with(source)).unwrap_or("table")
}

fn export(name: &str) -> String {
    fixture(&format!("exports/{}/{name}", source_of(name)))
}

pub fn vectors(name: &str) -> Value {
    serde_json::from_str(&fixture(&format!("exports/{name}.json"))).unwrap()
}

pub fn export_json(name: &str) -> Value {
    serde_json::from_str(&export(name)).unwrap()
}

/// What the command is to know of the site's settings.
const VARIABLES: [(&str, &str); 2] =
    [("DOORSTEP_ORGS__CREATE", "anyone"), ("DOORSTEP_ROLES__EDITORS__PERMISSIONS", "posts:write")];
const SETTINGS: &str = "orgs.create = 'anyone'\nroles.editors.permissions = ['posts:write']";

/// The files are named 0, 1 and so on.
async fn attempt(
    site: &Site,
    source: &str,
    files: &[&str],
    secrets: &Value,
    flags: &[&str],
) -> Ran {
    attempt_with(&[], site, source, files, secrets, flags).await
}

async fn attempt_with(
    variables: &[(&str, &str)],
    site: &Site,
    source: &str,
    files: &[&str],
    secrets: &Value,
    flags: &[&str],
) -> Ran {
    let folder = Folder::new();
    let write = |name: String, content: &str| {
        std::fs::write(folder.join(&name), content).unwrap();
        folder.join(&name).display().to_string()
    };
    let mut given = Vec::from_iter(
        files.iter().enumerate().map(|(place, content)| write(place.to_string(), content)),
    );
    if !secrets.is_null() {
        given.extend(["--secrets".into(), write("secrets".into(), &secrets.to_string())]);
    }
    let arguments = Vec::from_iter(
        ["import", source]
            .into_iter()
            .chain(given.iter().map(String::as_str))
            .chain(flags.iter().copied()),
    );
    site.command(&arguments, &[&VARIABLES, variables].concat(), b"").await
}

/// Returns the report.
pub async fn import(
    site: &Site,
    source: &str,
    files: &[&str],
    secrets: &Value,
    flags: &[&str],
) -> Value {
    let ran = attempt(site, source, files, secrets, &[flags, &["--json"]].concat()).await;
    assert!(ran.succeeded, "{source}: {}{}", ran.out, ran.err);
    serde_json::from_str(&ran.out).unwrap()
}

pub fn with_cookie(site: &Site, cookie: &str) -> Browser {
    let (browser, (name, value)) = (site.browser(), cookie.split_once('=').unwrap());
    browser.cookies.borrow_mut().insert(name.into(), value.into());
    browser
}
