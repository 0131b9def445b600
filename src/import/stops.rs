//! Why an import writes nothing until the operator has decided something.

use serde::Serialize;

use super::stage::Source;
use super::{Options, Report};

#[derive(Serialize)]
pub struct Stop {
    pub finding: String,
    /// Any one of them settles it.
    pub flags: Vec<String>,
}

pub fn stop(finding: String, flags: &[&str]) -> Stop {
    Stop { finding, flags: flags.iter().map(|&flag| flag.into()).collect() }
}

pub fn of_lost_factors(report: &Report, options: &Options) -> Option<Stop> {
    let lost = &report.lost_factors;
    let causes = Vec::from_iter(report.why_factors_are_lost.iter().map(String::as_str)).join("; ");
    let finding = format!(
        "The second factor of {} cannot be brought (ids {}): {causes}.",
        lost.count,
        lost.ids.join(", ")
    );
    (lost.count > 0 && options.lost_factors.is_none())
        .then(|| stop(finding, &["--lost-factors lock", "--lost-factors drop"]))
}

/// A handful of rows can all be barred.
pub fn of_few_signing_in(report: &Report, source: &Source, options: &Options) -> Option<Stop> {
    let (standing, all) =
        (report.standing.as_ref()?, (report.rows - report.deleted_here).cast_signed());
    let are_few = standing.can_sign_in * 10 < all && (all >= 3 || source.unconfirmed_users > 0);
    let is_for_confirmation = standing.unconfirmed * 2 > all;
    let (flags, hint) = match (is_for_confirmation, source.files.is_empty()) {
        (true, true) => (
            &["--map confirmed_at=", "--allow-few"][..],
            " Perhaps the app does not use confirmed_at.",
        ),
        (true, false) => (
            &["--admit-unverified", "--allow-few"][..],
            " Perhaps the app lets unverified users in.",
        ),
        (false, _) => (&["--allow-few"][..], ""),
    };
    let finding = format!("Only {} of {all} could sign in.{hint}", standing.can_sign_in);
    (are_few && !options.allow_few).then(|| stop(finding, flags))
}

pub fn of_deleting(missing: u64, known: u64, options: &Options) -> Option<Stop> {
    let is_much = (missing >= 10 && missing * 5 > known) || (missing >= 2 && missing * 2 > known);
    let finding =
        format!("--delete-missing would remove {missing} of {known}. Is the source whole?");
    (is_much && missing > options.allow_deleting)
        .then(|| stop(finding, &[&format!("--allow-deleting {missing}")]))
}

pub fn of_a_hidden_sequence() -> Stop {
    let finding =
        "This role may not read the sequence of the ids, and new accounts have to begin above it.";
    stop(finding.into(), &["--next-id NUMBER"])
}

pub fn of_a_wrong_password(address: &str, source: &Source) -> Stop {
    let hint = match source.system {
        None => " Check `devise.pepper` and `devise.encryptor`.",
        Some("firebase") => " Check the keys in --secrets.",
        Some(_) => "",
    };
    let finding = match source.password_matched {
        Some(_) => format!("That password does not match the hash of {address}.{hint}"),
        None => format!("No row that could be read has the address {address}."),
    };
    stop(finding, &[])
}
