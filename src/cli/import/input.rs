//! Opens the files, folders and databases that an import is given.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use indicatif::ProgressBar;
use tokio::task::JoinHandle;

use super::arguments::Arguments;
use crate::config::DEFAULT_REALM;
use crate::error::{Context, Error};
use crate::import::sources::{self, System};
use crate::import::sql::source_database::SourceDatabase;
use crate::import::{Input, Options};
use crate::rules::Core;

/// Stands for a URL, which may hold a password.
pub const DATABASE: &str = "the database";

pub fn is_a_url(source: &str) -> bool {
    source.contains("://")
}

/// Puts the files in a folder in its place.
pub fn expand(sources: Vec<String>) -> Result<Vec<String>, Error> {
    let mut all = Vec::new();
    for source in sources {
        let Ok(entries) = Path::new(&source).read_dir() else {
            all.push(source);
            continue;
        };
        let start = all.len();
        for entry in entries {
            let path = entry.context(format!("cannot read {source}"))?.path();
            let is_data = path.extension().is_some_and(|end| {
                ["json", "ndjson", "jsonl", "csv", "tsv"].iter().any(|known| end == *known)
            });
            all.extend(is_data.then(|| path.display().to_string()));
        }
        if all.len() == start {
            return Err(Error::new(format!("the folder {source} has no CSV or JSON files")));
        }
        all[start..].sort();
    }
    Ok(all)
}

/// The first file that another command is for, and that command's name.
pub fn misdirected<'a>(
    command: &str,
    sources: &'a [String],
    options: &Options,
) -> Option<(&'a str, &'static str)> {
    // A pipe can be read only once.
    sources.iter().filter(|source| Path::new(source).is_file()).find_map(|source| {
        let other = sources::recognise(Box::new(File::open(source).ok()?), &options.table)?;
        (other != command).then_some((source.as_str(), other))
    })
}

pub fn total_size(sources: &[String]) -> Option<u64> {
    sources
        .iter()
        .map(|source| {
            Path::new(source).metadata().ok().map(|about| about.len()).filter(|&size| size > 0)
        })
        .sum()
}

/// Also returns the task that reads a database, if there is one.
pub async fn open(
    core: &Core,
    system: Option<&'static System>,
    sources: &[String],
    arguments: &Arguments,
    options: &mut Options,
    bar: &ProgressBar,
) -> Result<(Input, Option<JoinHandle<Result<(), Error>>>), Error> {
    let (urls, paths): (Vec<_>, Vec<_>) =
        sources.iter().cloned().partition(|source| is_a_url(source));
    if urls.len() > 1 || (system.is_none() && sources.len() > 1) {
        return Err(Error::new("name one database, and for Devise one file"));
    }
    let (mut of_database, mut copying) = (None, None);
    if let Some(url) = urls.first() {
        let (database, table) =
            (SourceDatabase::open(&url.as_str().into()).await?, arguments.table.as_deref());
        let reading = match system {
            Some(system) => {
                let tables = sources::choose_tables(
                    system,
                    &options.mapping,
                    &database.tables(table).await?,
                    table.is_some(),
                )?;
                database.read_tables(&tables).await?
            }
            None => {
                // A column `user_id` is of the scope `user`.
                let with_keys = core.realm.name == DEFAULT_REALM
                    && !options.mapping.ignores("webauthn_credentials");
                database.read_rails_table(table.unwrap_or("users"), with_keys).await?
            }
        };
        options.last_id = reading.last_id.max(arguments.next_id.and(options.last_id));
        (of_database, copying) = (Some(reading.json), Some(reading.copying));
    }
    let open_file = |path: String| -> Result<(String, Box<dyn Read + Send>), Error> {
        match path.as_str() {
            "-" => Ok(("standard input".into(), Box::new(io::stdin()))),
            _ => Ok((
                path.clone(),
                Box::new(File::open(&path).context(format!("cannot read {path}"))?),
            )),
        }
    };
    let of_database = of_database.map(|json| Ok((DATABASE.into(), Box::new(json) as _)));
    let bar = bar.clone();
    let mut files = (of_database.into_iter().chain(paths.into_iter().map(open_file)))
        .map(move |file| file.map(|(name, bytes)| (name, Box::new(bar.wrap_read(bytes)) as _)));
    let input = match system {
        Some(system) => Input::Export(system, Box::new(files)),
        None => Input::Rails(files.next().expect("there is one source")?.1),
    };
    Ok((input, copying))
}
