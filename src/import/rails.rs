//! Reads one table of a Rails app.

use std::io::Read;

use tokio::sync::mpsc::Sender;

use super::cells::{self, Cells};
use super::columns::Contents;
use super::lock_rules::is_set;
use super::stage::{Source, Stager};
use super::table::{self, Flaw};
use super::{Options, extras, factors, user_row};
use crate::devise::otp_secrets::OtpSecrets;
use crate::error::{Context, Error};
use crate::import::sql::rejects::Reject;
use crate::import::sql::staging::{self, Batch};
use crate::rules::Core;
use crate::store::Connection;

pub async fn stage(
    core: &Core,
    conn: &mut Connection,
    input: Box<dyn Read + Send>,
    options: &Options,
) -> Result<Source, Error> {
    let (sender, mut batches) = tokio::sync::mpsc::channel(2);
    let (core, options) = (core.clone(), options.clone());
    let reader = tokio::task::spawn_blocking(move || all(&core, input, &options, &sender));
    while let Some(batch) = batches.recv().await {
        staging::add(conn, &batch).await?;
    }
    reader.await.context("the reader stopped")?
}

fn add(stager: &mut Stager, cells: &Cells, secrets: &OtpSecrets) -> cells::Read<()> {
    let extra = match cells.columns.contents().unwrap_or_default() {
        Contents::Users => {
            let user = user_row::read(cells)?;
            let (extras, factors) =
                (extras::of_user(cells, &user)?, factors::of_user(cells, &user.key, secrets)?);
            stager.source.unconfirmed_users += i64::from(
                user.confirmed_at.is_none() && cells.text("sign_in_count")?.is_some_and(is_set),
            );
            stager.add_user(cells, user, &extras, factors);
            None
        }
        Contents::Identities => Some(extras::identity_row(cells)?),
        Contents::ApiTokens => Some(extras::api_token_row(cells)?),
        Contents::SecurityKeys => Some(factors::security_key_row(cells)?),
        Contents::Sessions => extras::session_row(cells)?,
    };
    extra.inspect(|extra| stager.add_extra(extra));
    Ok(())
}

/// It blocks.
pub fn all(
    core: &Core,
    input: Box<dyn Read + Send>,
    options: &Options,
    to: &Sender<Batch>,
) -> Result<Source, Error> {
    let (mapping, now) = (&options.mapping, core.now());
    let mut table = table::open(input, &options.table, |names| mapping.is_header(names))?;
    let (mut columns, secrets) =
        (mapping.find_in(table.columns()), OtpSecrets::new(&core.settings.devise));
    let mut stager = Stager::new(options);
    let send = |batch| to.blocking_send(batch).map_err(|_| Error::new("the import was stopped"));
    while let Some(row) = table.next_row()? {
        stager.source.report.rows += 1;
        let ordinal = stager.source.report.rows;
        if columns.names.len() < table.columns().len() {
            let wider = mapping.find_in(table.columns());
            if wider.has("confirmed_at") && !columns.has("confirmed_at") {
                return Err(Error::new(
                    "the first rows have no confirmed_at and a later one has; export null where it is empty",
                ));
            }
            columns = wider;
        }
        match row {
            Ok(row) => {
                let cells = Cells {
                    core,
                    row: &row,
                    ordinal,
                    columns: &columns,
                    dates: options.dates,
                    now,
                };
                if let Err(reject) = add(&mut stager, &cells, &secrets) {
                    stager.reject(reject, cells.key("id").ok().flatten());
                }
            }
            Err(Flaw { line, column, cause }) => {
                stager.reject(Reject { ordinal, line, column, cause, key: None }, None)
            }
        }
        if stager.is_full() {
            send(stager.take_batch())?;
        }
    }
    send(stager.take_batch())?;
    if !columns.names.is_empty() {
        mapping.check(&columns, true)?;
    }
    (stager.source.report.unused_columns, stager.source.report.guessed_encoding) =
        (columns.unused(), table.guessed_encoding());
    Ok(stager.finish(columns))
}
