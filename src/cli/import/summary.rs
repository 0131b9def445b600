//! An import's report, in words.

use crate::import::sql::rejects::Reject;
use crate::import::sql::staging::Sample;
use crate::import::{LostFactors, Options, Report, Stop};

/// The lines of a database's answer differ from run to run, so they mean nothing.
pub fn of_reject(
    Reject { line, column, cause, key, .. }: &Reject,
    file: Option<&str>,
    is_from_a_database: bool,
) -> String {
    let column = column.as_ref().map(|name| format!(", column {name}")).unwrap_or_default();
    let text = match key {
        Some(id) if is_from_a_database => format!("id {id}{column}: {cause}"),
        Some(id) => format!("line {line}{column}: {cause} (id {id})"),
        None => format!("line {line}{column}: {cause}"),
    };
    let file =
        file.filter(|_| !is_from_a_database).map(|name| format!("{name}, ")).unwrap_or_default();
    (file + &text).replace(char::is_control, "\u{fffd}")
}

pub fn of_stop(Stop { finding, flags }: &Stop) -> String {
    if flags.is_empty() {
        finding.clone()
    } else {
        format!("{finding} Give {}", flags.join(" or "))
    }
}

pub fn lines(report: &Report, options: &Options) -> Vec<String> {
    let would = if report.written { "" } else { "would be " };
    let counts = [
        (format!("{would}created"), report.created),
        (format!("{would}updated"), report.updated),
        ("unchanged".into(), report.unchanged),
        ("rejected".into(), report.rejected),
        ("left out, because they were deleted here".into(), report.deleted_here),
    ];
    let counts = counts
        .iter()
        .filter(|(_, count)| *count > 0)
        .map(|(what, count)| format!(", {count} {what}"));
    let verb = if report.written { "Read" } else { "Checked" };
    let mut lines = vec![format!("{verb} {} rows{}.", report.rows, counts.collect::<String>())];
    for (what, count) in report.added.iter().filter(|&(_, &count)| count > 0) {
        let what = what.replace("api_", "API ").replace('_', " ");
        lines.push(if report.written {
            format!("New {what}: {count}.")
        } else {
            format!("New {what} would be: {count}.")
        });
    }
    let (missing, held_back, are) =
        (report.missing, report.held_back, if report.written { "are" } else { "would be" });
    match (missing, report.deleted_missing, options.delete_missing) {
        (0, ..) => {}
        (_, true, _) => lines.push(format!("{missing} {are} deleted, because the source no longer has them.")),
        (_, false, true) => lines.push(format!("{missing} seem to be gone from the source, but {are} kept, since some rows cannot be read.")),
        (_, false, false) => lines.push(format!("No longer in the source, and still here: {missing}. See --delete-missing.")),
    }
    if held_back > 0 {
        lines.push(format!(
            "{held_back} that came over earlier {are} locked, until their rows can be read and show them in use."
        ));
    }
    lines.extend(notes(report, options));
    lines.extend(report.warnings.iter().map(|warning| format!("Warning: {warning}")));
    lines.extend(report.stops.iter().map(|stop| format!("Stop: {}", of_stop(stop))));
    if options.dry_run {
        lines.push("This was a dry run: nothing was written.".into());
    }
    lines.extend(who_can_sign_in(report));
    lines
}

fn notes(report: &Report, options: &Options) -> Vec<String> {
    let fate = match options.lost_factors {
        Some(LostFactors::Drop) => "Accounts that lose their second factor",
        _ => "Locked, because their second factor cannot be brought",
    };
    let samples = [
        ("Without an address, and so left out, with their ids reserved", &report.without_address),
        ("Without their username, which another row has too", &report.lost_usernames),
        (
            "Locks that have lapsed; if they are bans, set `devise.unlock_strategy = \"none\"`",
            &report.lapsed_locks,
        ),
        ("Backup codes that cannot be read", &report.lost_backup_codes),
    ];
    let samples =
        samples.into_iter().chain(options.lost_factors.map(|_| (fate, &report.lost_factors)));
    let samples = samples.chain(report.notes.iter().map(|(what, sample)| (*what, sample)));
    let describe = |(what, Sample { count, ids }): (&str, &Sample)| {
        let more = if ids.len() < *count as usize { ", …" } else { "" };
        (*count > 0).then(|| format!("{what}: {count}. Ids: {}{more}", ids.join(", ")))
    };
    let mut notes: Vec<_> = samples.filter_map(describe).collect();
    if let Some((address, _)) = options
        .try_password
        .as_ref()
        .filter(|_| report.stops.iter().all(|stop| !stop.flags.is_empty()))
    {
        notes.push(format!("The password of {address} matches."));
    }
    if !report.unused_columns.is_empty() {
        notes.push(format!(
            "Not imported (see --keep and --map): {}.",
            report.unused_columns.join(", ").escape_debug()
        ));
    }
    notes.extend(report.guessed_encoding.map(|encoding| {
        format!("The file was read as {encoding}. If names look wrong, give --encoding.")
    }));
    notes
}

fn who_can_sign_in(report: &Report) -> Option<String> {
    let standing = report.standing.as_ref()?;
    let others = [
        (standing.locked, "locked"),
        (standing.unconfirmed, "not confirmed"),
        (standing.invited, "invited"),
        (report.without_address.count, "without an address"),
        (report.rejected.cast_signed() - report.without_address.count, "rejected"),
        (report.deleted_here.cast_signed(), "deleted here"),
    ];
    let others = Vec::from_iter(
        others.iter().filter(|(count, _)| *count > 0).map(|(count, why)| format!("{count} {why}")),
    );
    let can = if report.written { "can" } else { "would be able to" };
    let by_link = if standing.without_password > 0 {
        format!(", {} of them without a password", standing.without_password)
    } else {
        String::new()
    };
    let others = if others.is_empty() {
        String::new()
    } else {
        format!(" The others: {}.", others.join(", "))
    };
    Some(format!("{} of {} {can} sign in{by_link}.{others}", standing.can_sign_in, report.rows))
}
