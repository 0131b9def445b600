//! Importing a table of users, or of what belongs to them, all in one transaction.
//!
//! `table/` reads a file, `rails` and `sources/` turn its rows into accounts, and `sql/` stages and
//! merges them. Only the command uses this module.

mod cells;
mod columns;
mod extras;
mod factors;
mod lock_rules;
mod merge;
mod options;
mod orgs;
pub mod rails;
mod report;
pub mod sources;
pub mod sql;
mod stage;
mod stops;
mod survey;
pub mod table;
mod user_row;

use std::io::Read;

use diesel_async::TransactionManager;
use diesel_async::{AnsiTransactionManager, AsyncConnection};

use self::columns::Contents;
pub use self::columns::{Flags, Mapping};
pub use self::options::{LostFactors, Options};
pub use self::report::{Report, Stop};
use self::sql::extras as stored_extras;
use self::sql::extras::Kind;
use self::sql::rejects::{self, Reject};
use self::sql::staging::{self, Changed};
use self::sql::{factors as stored_factors, orgs as stored_orgs};
use crate::crypto::foreign_hash::ForeignHash;
use crate::error::{Error, Failure};
use crate::rules::Core;
use crate::rules::revocation::{Cause, revoke_many};
use crate::store::Connection;
use crate::store::import::{ids, old_hashes};
use crate::store::orgs::events;

/// More than a run could have by chance, and few enough to keep in memory.
const MAX_RETRIED: usize = 1000;

pub enum Input {
    Rails(Box<dyn Read + Send>),
    Export(&'static sources::System, sources::Files),
}

/// `was_whole` says whether `input` ended because there was no more. Rejects come in line order,
/// with the name of their file if there could be several.
pub async fn run(
    core: &Core,
    input: Input,
    was_whole: impl Future<Output = Result<(), Error>>,
    options: &Options,
    mut tell: impl FnMut(Reject, Option<&str>),
) -> Result<Report, Error> {
    // If this returns early, closing the connection rolls everything back.
    let conn = &mut core.db.connection_for_long_work().await?;
    AnsiTransactionManager::begin_transaction(conn).await?;
    staging::prepare(conn).await?;
    let in_english = &core.speaking(["en"]);
    let mut source = match input {
        Input::Rails(table) => rails::stage(in_english, conn, table, options).await?,
        Input::Export(system, files) => {
            sources::stage(in_english, conn, system, files, options).await?
        }
    };
    was_whole.await?;
    let mut report = std::mem::take(&mut source.report);
    if options.delete_missing && report.rows == 0 {
        return Err(Error::new("--delete-missing needs a source with rows"));
    }
    staging::begin_merge(conn, &core.realm.name, source.name()).await?;
    let import = &mut Import { core, conn, source: &source, options, report: &mut report };
    match source.columns.contents().unwrap_or_default() {
        Contents::Users => import.users().await?,
        Contents::Identities => import.table_of(Kind::IdentityRow).await?,
        Contents::ApiTokens => import.table_of(Kind::ApiToken).await?,
        Contents::SecurityKeys => import.table_of(Kind::SecurityKeyRow).await?,
        Contents::Sessions => import.sessions().await?,
    }

    let mut last = 0;
    while let Some(page) = Some(rejects::after(conn, last).await?).filter(|page| !page.is_empty()) {
        for reject in page {
            (last, report.rejected) = (reject.ordinal, report.rejected + 1);
            let file = source.file_of(reject.ordinal);
            tell(reject, file);
        }
    }
    report.had_factor = report.lost_factors.count;
    report.stops.extend(stops::of_lost_factors(&report, options));
    // Until the rest is settled, it is too early to say who could sign in.
    if report.stops.is_empty() && (report.rejected == 0 || options.skip_invalid) {
        report.stops.extend(stops::of_few_signing_in(&report, &source, options));
    }
    report.written = !options.dry_run
        && report.stops.is_empty()
        && (report.rejected == 0 || options.skip_invalid);
    if report.written {
        AnsiTransactionManager::commit_transaction(conn).await?;
    }
    Ok(report)
}

struct Import<'a> {
    core: &'a Core,
    conn: &'a mut Connection,
    source: &'a stage::Source,
    options: &'a Options,
    report: &'a mut Report,
}

impl Import<'_> {
    async fn users(&mut self) -> Result<(), Error> {
        let (realm, columns, now) = (&self.core.realm.name, &self.source.columns, self.core.now());
        let [id, email, username] = ["id", "email", "username"].map(|field| columns.name(field));
        self.report.stops.extend(self.options.last_id.is_none().then(stops::of_a_hidden_sequence));
        ids::reserve_up_to(
            self.conn,
            realm,
            self.source.last_id().max(self.options.last_id.unwrap_or(0)),
        )
        .await?;
        self.report.missing = staging::count_missing(self.conn).await?;
        self.report.deleted_here =
            staging::drop_deleted(self.conn, realm, self.source.name()).await?;
        if self.options.delete_missing {
            let known = staging::count_known(self.conn).await?;
            self.report.stops.extend(stops::of_deleting(self.report.missing, known, self.options));
            self.report.deleted_missing = self.source.unknown_ids == 0;
        }
        if self.report.deleted_missing {
            orgs::leave_with_the_missing(self.core, self.conn).await?;
            staging::delete_missing(self.conn, realm).await?;
        }
        rejects::twins(self.conn, [id, id, email]).await?;
        stored_extras::reject_twins(self.conn).await?;
        rejects::set_aside(self.conn).await?;
        if columns.has("username") {
            self.report.lost_usernames = staging::drop_shared_usernames(self.conn).await?;
        }
        if !columns.speaks_of("confirmed_at") {
            staging::keep_unconfirmed(self.conn, columns.has("invitation_token")).await?;
        }
        // Changes first: a new row may take an address that another has left.
        self.report.unchanged = staging::set_aside_changed(self.conn).await?;
        self.merge_changed().await?;
        rejects::clashes(self.conn, realm, self.source.name(), [id, email, username], now).await?;
        rejects::set_aside(self.conn).await?;
        let held_back =
            rejects::lock_their_accounts(self.conn, self.options.delete_missing, now).await?;
        revoke_many(self.core, self.conn, stored_orgs::ACTOR, &held_back, Cause::ImportedChange)
            .await?;
        self.report.held_back = held_back.len() as u64;
        self.report.created = staging::insert_new(self.conn, realm, self.source.name()).await?;
        self.report.standing = Some(staging::standing(self.conn).await?);
        for (scheme, hash) in &self.source.slowest_hashes {
            let decoy = ForeignHash::Derived(hash.clone()).to_text();
            old_hashes::note(self.conn, realm, scheme, hash.work().cast_signed(), &decoy).await?;
        }
        self.extras_of_users().await?;
        if columns.has(sources::MEMBERSHIPS) {
            self.organisations().await?;
        }
        if columns.has(sources::SESSIONS) {
            self.sessions().await?;
        }
        Ok(())
    }

    async fn organisations(&mut self) -> Result<(), Error> {
        let realm = &self.core.realm.name;
        let last_event = events::last_id(self.conn).await?;
        self.report.added.insert("organisations", stored_orgs::insert_new(self.conn, realm).await?);
        stored_orgs::follow_members(self.conn, realm, self.core.now()).await?;
        stored_extras::delete_missing(self.conn, Kind::Membership).await?;
        self.add(Kind::Membership).await?;
        orgs::announce_since(self.core, self.conn, last_event).await?;
        let ownerless = stored_orgs::ownerless(self.conn, realm).await?;
        self.report
            .notes
            .insert("Organisations without an owner (see `doorstep orgs set-member`)", ownerless);
        Ok(())
    }

    async fn extras_of_users(&mut self) -> Result<(), Error> {
        for (kind, fields) in [
            (Kind::Totp, &["otp_required_for_login"][..]),
            (Kind::SecurityKey, &["webauthn_credentials"]),
            (Kind::BackupCode, &["otp_backup_codes"]),
            (Kind::Client, &["tokens"]),
            (Kind::Identity, &["uid", "identities"]),
            (
                Kind::Link,
                &["confirmation_token", "reset_password_token", "unlock_token", "invitation_token"],
            ),
        ] {
            if fields.iter().any(|field| self.source.columns.has(field)) {
                stored_extras::delete_missing(self.conn, kind).await?;
                self.add(kind).await?;
            }
        }
        Ok(stored_extras::refresh_clients(self.conn).await?)
    }

    /// One that has gone from the source was signed out of. One of a user who is not here is no fault.
    async fn sessions(&mut self) -> Result<(), Error> {
        stored_extras::delete_missing(self.conn, Kind::Session).await?;
        self.add(Kind::Session).await
    }

    async fn merge_changed(&mut self) -> Result<(), Error> {
        let (mut last, mut blocked) = (0, Vec::new());
        while let Some(page) =
            Some(staging::changed_after(self.conn, last).await?).filter(|page| !page.is_empty())
        {
            for changed in page {
                last = changed.row.ordinal;
                match self.merge(&changed).await? {
                    // A later row may be about to leave what this one wants.
                    Some(_) if blocked.len() < MAX_RETRIED => blocked.push(changed),
                    Some(reject) => rejects::add(self.conn, &reject).await?,
                    None => {}
                }
            }
        }
        for changed in blocked.iter().rev() {
            if let Some(reject) = self.merge(changed).await? {
                rejects::add(self.conn, &reject).await?;
            }
        }
        Ok(())
    }

    async fn merge(&mut self, changed: &Changed) -> Result<Option<Reject>, Error> {
        let (core, columns) = (self.core, &self.source.columns);
        match self
            .conn
            .transaction(async |conn| merge::one(core, conn, columns, changed).await)
            .await
        {
            Ok(()) => {
                self.report.updated += 1;
                Ok(None)
            }
            Err(Failure::Fault(fault)) => Err(fault),
            Err(Failure::Refused(why)) => Ok(Some(Reject {
                ordinal: changed.row.ordinal,
                line: changed.row.line,
                column: Some(columns.name(merge::field_of(&why[0])).into()),
                cause: "it belongs to another account here".into(),
                key: None,
            })),
        }
    }

    async fn table_of(&mut self, kind: Kind) -> Result<(), Error> {
        staging::drop_deleted(self.conn, &self.core.realm.name, self.source.name()).await?;
        self.report.missing = stored_extras::count_missing(self.conn, kind).await?;
        // A row that could not be read may be one that seems to be missing.
        self.report.deleted_missing =
            self.options.delete_missing && rejects::count(self.conn).await? == 0;
        if self.report.deleted_missing {
            stored_extras::delete_missing(self.conn, kind).await?;
        }
        stored_extras::delete_revoked(self.conn).await?;
        stored_extras::reject_orphans(self.conn, self.source.columns.name("user_id")).await?;
        stored_extras::reject_twins(self.conn).await?;
        rejects::set_aside(self.conn).await?;
        self.add(kind).await
    }

    async fn add(&mut self, kind: Kind) -> Result<(), Error> {
        let (scopes, now) = (&self.core.settings.tokens.scopes, self.core.now());
        let name = match kind {
            Kind::Client => "clients",
            Kind::Link => "links",
            Kind::Identity | Kind::IdentityRow => "identities",
            Kind::ApiToken => "api_tokens",
            Kind::Totp => "authenticator_apps",
            Kind::BackupCode => "backup_codes",
            Kind::SecurityKey | Kind::SecurityKeyRow => "security_keys",
            Kind::Session => "sessions",
            Kind::Membership => "memberships",
        };
        if kind == Kind::Totp {
            factors::encrypt_for_their_accounts(self.core, self.conn).await?;
        }
        self.report
            .added
            .insert(name, stored_extras::insert_new(self.conn, kind, scopes, now).await?);
        if matches!(kind, Kind::Totp | Kind::SecurityKey | Kind::SecurityKeyRow) {
            let gained = stored_factors::settle(self.conn).await?;
            revoke_many(self.core, self.conn, stored_orgs::ACTOR, &gained, Cause::ImportedFactor)
                .await?;
        }
        Ok(())
    }
}
