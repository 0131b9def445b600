//! The exports of other systems than Devise. Each is described by its tables, and by a function
//! that reads one user's rows.

mod account;
mod assemble;
mod auth0;
mod better_auth;
mod clerk;
mod django;
mod django_sessions;
mod firebase;
mod fortify;
mod gather;
mod hashes;
mod keycloak;
mod plain_table;
mod providers;
mod recognise;
mod secrets;
mod supabase;
mod system;
mod user;

use std::collections::BTreeMap;
use std::io::Read;

use tokio::sync::mpsc;

use self::assemble::Assembler;
use self::gather::Gatherer;
pub use self::recognise::{choose_tables, recognise};
pub use self::secrets::Secrets;
pub use self::system::{MEMBERSHIPS, SESSIONS, System};
use super::stage::Source;
use crate::error::{Context, Error};
use crate::import::sql::{parts, staging};
use crate::rules::Core;
use crate::store::Connection;

/// The last takes whatever the others do not.
pub const SYSTEMS: [&System; 8] = [
    &django::SYSTEM,
    &better_auth::SYSTEM,
    &auth0::SYSTEM,
    &supabase::SYSTEM,
    &firebase::SYSTEM,
    &clerk::SYSTEM,
    &keycloak::SYSTEM,
    &plain_table::SYSTEM,
];

/// Each with its name, and opened only when its turn comes.
pub type Files = Box<dyn Iterator<Item = Result<(String, Box<dyn Read + Send>), Error>> + Send>;

#[derive(Clone, Default)]
pub struct Options {
    pub secrets: Secrets,
    pub admit_unverified: bool,
    pub drop_unknown_hashes: bool,
    /// The source's names for providers, and ours.
    pub providers: BTreeMap<String, String>,
    pub keycloak_realm: Option<String>,
}

pub(super) async fn stage(
    core: &Core,
    conn: &mut Connection,
    system: &'static System,
    files: Files,
    options: &super::Options,
) -> Result<Source, Error> {
    parts::prepare(conn).await?;
    let (sender, mut batches) = mpsc::channel(2);
    let (for_reader, reader_options) = (core.clone(), options.clone());
    let reader = tokio::task::spawn_blocking(move || {
        let mut send = |parts, batch| {
            sender.blocking_send((parts, batch)).map_err(|_| Error::new("the import was stopped"))
        };
        Gatherer::new(&for_reader, system, &reader_options, &mut send)?.read(files)
    });
    while let Some((of_users, batch)) = batches.recv().await {
        parts::add(conn, of_users).await?;
        staging::add(conn, &batch).await?;
    }
    let gathered = reader.await.context("the reader stopped")??;
    assemble(conn, Assembler::new(core, system, options, gathered)?).await
}

/// A thread works on one page of rows while Postgres stores the last and finds the next.
async fn assemble(conn: &mut Connection, mut assembler: Assembler) -> Result<Source, Error> {
    parts::sort(conn, assembler.users).await?;
    let (to_assemble, mut pages) = mpsc::channel::<Vec<parts::Part>>(2);
    // It is emptied after each page, so it holds no more than those that were waiting.
    let (to_store, mut batches) = mpsc::unbounded_channel();
    let worker = tokio::task::spawn_blocking(move || {
        while let Some(page) = pages.blocking_recv() {
            page.into_iter().for_each(|part| assembler.add(part));
            let _ = to_store.send(assembler.stager.take_batch());
        }
        assembler.finish()
    });
    while let Some(page) = Some(parts::next(conn).await?).filter(|page| !page.is_empty())
        && to_assemble.send(page).await.is_ok()
    {
        while let Ok(batch) = batches.try_recv() {
            staging::add(conn, &batch).await?;
        }
    }
    drop(to_assemble);
    while let Some(batch) = batches.recv().await {
        staging::add(conn, &batch).await?;
    }
    worker.await.context("the reader stopped")
}

/// All of [`stage`] that needs no database. Returns what would be staged.
#[cfg(any(test, fuzzing))]
pub fn rehearse(
    core: &Core,
    system: &'static System,
    files: Files,
    options: &super::Options,
) -> Result<staging::Batch, Error> {
    let mut all = Vec::new();
    let mut keep = |parts: Vec<parts::Part>, _| {
        all.extend(parts);
        Ok(())
    };
    let gathered = Gatherer::new(core, system, options, &mut keep)?.read(files)?;
    let mut assembler = Assembler::new(core, system, options, gathered)?;
    all.sort_by_key(|part| (part.owner.clone(), part.sheet as usize == assembler.users));
    all.into_iter().for_each(|part| assembler.add(part));
    Ok(assembler.stager.take_batch())
}
