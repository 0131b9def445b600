//! `doorstep export`.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use serde_json::Value;

use crate::config::DEFAULT_REALM;
use crate::error::{Context, Error};
use crate::flows::Core;
use crate::flows::export_all::{self, COLUMNS};
use crate::table::spreadsheet;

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
    let doing = format!(
        "cannot write {}",
        file.as_ref().map_or("the export".into(), |file| file.to_string_lossy())
    );
    let mut out: BufWriter<Box<dyn Write + Send>> = BufWriter::new(match &file {
        Some(file) => Box::new(
            File::options().write(true).create_new(true).mode(0o600).open(file).context(&doing)?,
        ),
        None => Box::new(io::stdout()),
    });
    if format == Format::Csv {
        writeln!(out, "{}", COLUMNS.join(",")).context(&doing)?;
    }
    let written = export_all::each(core, |row| {
        let line = match format {
            Format::Csv => row.map(csv_cell).join(","),
            Format::Jsonl => Value::from_iter(COLUMNS.into_iter().zip(row)).to_string(),
        };
        writeln!(out, "{line}").context(&doing)
    });
    let count = written.await?;
    out.flush().context(&doing)?;
    eprintln!("Exported {count} accounts.");
    Ok(())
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
