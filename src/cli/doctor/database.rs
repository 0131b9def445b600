//! The database, its migrations, and whether the keys open what it holds.

use std::time::Duration;

use secrecy::SecretString;

use super::Report;
use crate::Error;
use crate::config::Settings;
use crate::crypto::at_rest;
use crate::crypto::keyring::Keyring;
use crate::error::Context;
use crate::store::embedded::{EmbeddedPostgres, IfRunning};
use crate::store::import::old_hashes;
use crate::store::postgres::{checkup, migrate};
use crate::store::{Connection, backup, outbox};
use crate::system::clock::{Clock, SystemClock};

/// By then a link has lost a good part of its use.
const LONG_WAIT: Duration = Duration::from_secs(5 * 60);
const PATIENCE: Duration = Duration::from_secs(20);
/// Codes of authenticator apps begin to fail at 30.
const TOLERATED_DRIFT_SECONDS: i64 = 10;

pub async fn check(report: &mut Report, settings: &Settings, keys: &Keyring) {
    let remedy = match settings.database_url {
        Some(_) => "Check `database_url`, and that Postgres takes connections from here.",
        None => "Check `data_dir`, and read postgres.log in it.",
    };
    let started = EmbeddedPostgres::unless_external(settings, IfRunning::Join).await;
    let Some((url, _postgres)) = report.about("Database").unless_failed(started, remedy) else {
        return;
    };
    let examined = tokio::time::timeout(PATIENCE, examine(report, &url, settings, keys)).await;
    let examined = examined.context("the database does not answer").flatten();
    report.unless_failed(examined, remedy);
}

async fn examine(
    report: &mut Report,
    url: &SecretString,
    settings: &Settings,
    keys: &Keyring,
) -> Result<(), Error> {
    let conn = &mut checkup::connect(url, settings).await?;
    let server = checkup::server(conn).await?;
    report.good(format!("Postgres {} answers", server.version));
    if server.is_read_only {
        report.fail("it is read-only", "Point `database_url` at the primary.");
    }
    if let Some(finding) = server.shortage_of(settings.limits.database_connections) {
        report.fail(finding, "Lower `limits.database_connections`, to each node's share of that.");
    }
    if !server.may_migrate {
        report.fail(
            "this role neither owns the schema `doorstep` nor may create it",
            "Grant it CREATE on the database, or restore the dump as this role.",
        );
        return Ok(());
    }
    let drift = (server.now - SystemClock.now()).num_seconds().abs();
    if drift > TOLERATED_DRIFT_SECONDS {
        report.warn(format!("its clock is {drift} seconds off ours"), "Run NTP on both machines.");
    }

    let (pending, unknown) = migrate::compare(conn).await?;
    let report = report.about("Migrations");
    if unknown > 0 {
        report.warn("a later release has migrated this database", "Upgrade this node too.");
    } else if pending > 0 {
        report.warn(
            format!("{pending} have not run"),
            "Run `doorstep migrate`, or start the server.",
        );
    } else {
        report.good("all have run");
    }
    // A backup of 0.2.0 is checked too, before a server starts on it with the wrong key.
    if backup::has_table(conn, "signing_keys").await? {
        check_keys(report.about("Keys"), conn, keys).await?;
    }
    if pending == 0 {
        check_outbox(report.about("Outbox"), conn).await?;
        if let left @ 1.. = old_hashes::count(conn).await? {
            report.about("Passwords").good(format!(
                "imported hashes that are left: {left}; each is replaced at its next sign-in"
            ));
        }
    }
    Ok(())
}

async fn check_keys(
    report: &mut Report,
    conn: &mut Connection,
    keys: &Keyring,
) -> Result<(), Error> {
    let (headers, now) = (Vec::from_iter(keys.all().map(at_rest::header)), SystemClock.now());
    let not_newest = checkup::count_encrypted_with_none_of(conn, &headers[..1], now).await?;
    match checkup::count_encrypted_with_none_of(conn, &headers, now).await? {
        0 if not_newest == 0 => report.good("the first key opens all stored secrets"),
        0 => report.warn(
            format!("stored secrets that need an older key: {not_newest}"),
            "Run `doorstep tokens encrypt` before you remove that key.",
        ),
        lost => report.fail(
            format!("stored secrets, such as authenticator apps or signing keys, that no key opens: {lost}"),
            "Put the key that was removed back at the end of `secret_keys`. If it is lost, `doorstep keys rotate-signing --now` replaces the signing keys.",
        ),
    }
    Ok(())
}

async fn check_outbox(report: &mut Report, conn: &mut Connection) -> Result<(), Error> {
    for (kind, is_webhook) in [("mail", false), ("webhook", true)] {
        let Some(since) = outbox::waiting_since(conn, is_webhook).await? else {
            report.good(format!("no {kind} is waiting"));
            continue;
        };
        let age =
            Duration::from_secs((SystemClock.now() - since).num_seconds().max(0).unsigned_abs());
        let finding =
            format!("the oldest waiting {kind} is {} old", humantime::format_duration(age));
        match age < LONG_WAIT {
            true => report.good(finding),
            false => report
                .warn(finding, "Check that a server runs, and see /admin/mail for the reason."),
        }
    }
    Ok(())
}
