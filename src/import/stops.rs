//! The checks on an import as a whole, which can stop it before anything is written.

use super::report::Stop;
use super::stage::Source;
use super::{Options, Report};

pub fn of_lost_factors(report: &Report, options: &Options) -> Option<Stop> {
    let lost = &report.lost_factors;
    let causes = Vec::from_iter(report.why_factors_are_lost.iter().map(String::as_str)).join("; ");
    let finding = format!(
        "The second factor of {} cannot be brought (ids {}): {causes}.",
        lost.count,
        lost.ids.join(", ")
    );
    (lost.count > 0 && options.lost_factors.is_none())
        .then(|| Stop::new(finding, &["--lost-factors lock", "--lost-factors drop"]))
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
    (are_few && !options.allow_few).then(|| Stop::new(finding, flags))
}

pub fn of_deleting(missing: u64, known: u64, options: &Options) -> Option<Stop> {
    let is_much = (missing >= 10 && missing * 5 > known) || (missing >= 2 && missing * 2 > known);
    let finding =
        format!("--delete-missing would remove {missing} of {known}. Is the source whole?");
    (is_much && missing > options.allow_deleting)
        .then(|| Stop::new(finding, &[&format!("--allow-deleting {missing}")]))
}

pub fn of_a_hidden_sequence() -> Stop {
    let finding =
        "This role may not read the sequence of the ids, and new accounts have to begin above it.";
    Stop::new(finding.into(), &["--next-id NUMBER"])
}
