//! `doorstep export`.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use serde_json::Value;
use tempfile::NamedTempFile;

use crate::config::DEFAULT_REALM;
use crate::error::{Context, Error};
use crate::flows::admin::bulk_export::{self, COLUMNS};
use crate::import::table::spreadsheet;
use crate::rules::Core;

#[derive(Args)]
pub struct Arguments {
    /// A new file to write, which only you can read [default: standard output]
    file: Option<PathBuf>,
    /// [default: jsonl for a file that ends in .jsonl, .ndjson or .json; otherwise csv]
    #[arg(long)]
    format: Option<Format>,
    /// The kind of account
    #[arg(long, default_value = DEFAULT_REALM)]
    realm: String,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Csv,
    Jsonl,
}

pub async fn run(core: &Core, Arguments { file, format, realm }: Arguments) -> Result<(), Error> {
    let core = &core.in_realm(&realm)?;
    let extension = file.as_ref().and_then(|file| file.extension()?.to_str());
    let is_json = matches!(extension, Some("jsonl" | "ndjson" | "json"));
    let format = format.unwrap_or(if is_json { Format::Jsonl } else { Format::Csv });
    let count = match file {
        Some(path) => write_file(core, format, &path).await?,
        None => write(core, format, io::stdout()).await?,
    };
    eprintln!("Exported {count} accounts.");
    Ok(())
}

/// It gets its name last, since part of an export would pass for all of it.
async fn write_file(core: &Core, format: Format, path: &Path) -> Result<u64, Error> {
    let doing = format!("cannot write {}", path.display());
    if path.exists() {
        return Err(Error::new(format!("{doing}: it exists already")));
    }
    // Not hidden: Ctrl-C leaves it behind, with its password hashes.
    let folder = path.parent().unwrap_or(path);
    let draft = NamedTempFile::with_prefix_in("partial-export-", folder).context(&doing)?;
    let count = write(core, format, draft.as_file()).await?;
    draft.persist_noclobber(path).context(&doing)?;
    Ok(count)
}

async fn write(core: &Core, format: Format, out: impl Write + Send) -> Result<u64, Error> {
    const DOING: &str = "cannot write the export";
    let mut out = BufWriter::new(out);
    if format == Format::Csv {
        writeln!(out, "{}", COLUMNS.join(",")).context(DOING)?;
    }
    let written = bulk_export::each(core, |row| {
        let line = match format {
            Format::Csv => row.map(csv_cell).join(","),
            Format::Jsonl => Value::from_iter(COLUMNS.into_iter().zip(row)).to_string(),
        };
        writeln!(out, "{line}").context(DOING)
    });
    let count = written.await?;
    out.flush().context(DOING)?;
    Ok(count)
}

/// Text is always quoted, so that no spreadsheet finds a delimiter of its own in it.
fn csv_cell(value: Value) -> String {
    let text = match value {
        Value::Null => return String::new(),
        Value::Bool(_) | Value::Number(_) => return value.to_string(),
        Value::String(text) => text,
        nested => nested.to_string(),
    };
    format!("\"{}\"", spreadsheet::defuse(&text).replace('"', "\"\""))
}
