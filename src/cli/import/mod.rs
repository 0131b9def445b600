//! `doorstep import`.

mod arguments;
mod input;
mod summary;

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use serde_json::json;

use self::arguments::Arguments;
pub use self::arguments::Command;
use super::say;
use crate::error::{Context, Error};
use crate::import::sources::{SYSTEMS, System};
use crate::import::sql::rejects::Reject;
use crate::import::{self, Options};
use crate::rules::Core;

/// Unless all are asked for.
const REJECTS_SHOWN: u64 = 50;

pub async fn run(core: &Core, command: Command) -> Result<(), Error> {
    let (name, sources, export, arguments) = command.into_parts()?;
    let (core, sources) = (&core.in_realm(&arguments.realm)?, &input::expand(sources)?);
    let system = SYSTEMS.into_iter().find(|system| system.name == name);
    let options = arguments.options(core, system, sources, export)?;
    let Some((file, other)) = input::misdirected(name, sources, &options) else {
        return import(core, system, sources, &arguments, options).await;
    };
    let hint = format!("{file} looks like a file for `doorstep import {other}`");
    // With the right flags, Devise's importer or --map reads many a table; and a plain table has no sure signs.
    if system.is_some() && other != "table" && arguments.map.is_empty() {
        return Err(Error::new(hint));
    }
    import(core, system, sources, &arguments, options)
        .await
        .map_err(|error| Error::new(format!("{error}\n{hint}")))
}

async fn import(
    core: &Core,
    system: Option<&'static System>,
    sources: &[String],
    arguments: &Arguments,
    mut options: Options,
) -> Result<(), Error> {
    let bar = progress_bar(input::total_size(sources));
    let (input, copying) =
        input::open(core, system, sources, arguments, &mut options, &bar).await?;
    let was_whole = async {
        bar.set_message("writing");
        match copying {
            Some(task) => task.await.context("the reader stopped")?,
            None => Ok(()),
        }
    };
    let (mut told, lists_all) = (0, options.skip_invalid || arguments.json);
    let tell = |reject: Reject, file: Option<&str>| {
        bar.finish_and_clear();
        if arguments.json {
            let json = json!({ "id": reject.key, "file": file, "line": reject.line, "column": reject.column, "cause": reject.cause });
            say(&format!("{}{json}", if told == 0 { "{\"rejects\": [\n" } else { "," }));
        } else if lists_all || told < REJECTS_SHOWN {
            let is_from_a_database =
                file.map_or(input::is_a_url(&sources[0]), |name| name == input::DATABASE);
            say(&summary::of_reject(&reject, file, is_from_a_database));
        }
        told += 1;
    };
    let report = import::run(core, input, was_whole, &options, tell).await;
    bar.finish_and_clear();
    let report = report?;
    if arguments.json {
        // The rejects were printed as they came, since there may be millions.
        let opening = if report.rejected == 0 { "{\"rejects\": [" } else { "" };
        say(&format!("{opening}],{}", &format!("{:#}", json!(report))[1..]));
    } else {
        summary::lines(&report, &options)
            .iter()
            .for_each(|line| say(&line.replace(char::is_control, "\u{fffd}")));
    }
    match report.rejected {
        1.. if !options.skip_invalid => Err(Error::new(format!(
            "nothing was written, because of {}, or import the rest with --skip-invalid",
            match report.rejected {
                1 => "1 bad row; mend it".into(),
                many => format!("{many} bad rows; mend them"),
            }
        ))),
        _ if !report.stops.is_empty() => {
            let stops = Vec::from_iter(report.stops.iter().map(summary::of_stop));
            Err(Error::new(format!("nothing was written. {}", stops.join(" "))))
        }
        _ => Ok(()),
    }
}

fn progress_bar(size: Option<u64>) -> ProgressBar {
    let template = match size {
        Some(_) => "{spinner} {msg} {wide_bar} {bytes} of {total_bytes}, {elapsed}",
        None => "{spinner} {msg} {bytes}, {elapsed}",
    };
    let style = ProgressStyle::with_template(template).expect("the template is sound");
    let bar = ProgressBar::new(size.unwrap_or(0)).with_style(style).with_message("reading");
    bar.enable_steady_tick(Duration::from_millis(200));
    bar
}
