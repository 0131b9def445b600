//! What `doorstep import` is told.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueEnum};

use crate::cli::password;
use crate::config::DEFAULT_REALM;
use crate::crypto::passwords::Password;
use crate::error::{Context, Error};
use crate::import::sources::{self, Secrets, System};
use crate::import::table::values::DateOrder;
use crate::import::{Flags, LostFactors, Mapping, Options, table};
use crate::rules::Core;

#[derive(Subcommand)]
pub enum Command {
    /// A Rails app's users, or a table of their identities, API tokens, security keys or sessions
    ///
    /// Run it again to bring over what has changed since. Nothing is written unless every row is good.
    Devise(OfDevise),
    /// Django and allauth: what `manage.py dumpdata` writes, tables as CSV, or the database
    Django(OfAnother),
    /// Better Auth: the database, or its tables as CSV or JSON
    BetterAuth(OfAnother),
    /// Auth0: the bulk export of users, and the file of password hashes
    Auth0(OfAnother),
    /// Supabase: the database, or the tables of its schema `auth` as CSV or JSON
    Supabase(OfAnother),
    /// Firebase: what `firebase auth:export` writes
    Firebase(OfAnother),
    /// Clerk: the CSV from its dashboard
    Clerk(OfAnother),
    /// Keycloak: what `kc.sh export` writes
    Keycloak(OfAnother),
    /// Any other table of users, as of Laravel, Phoenix, Rails' own generator, ASP.NET or WordPress
    Table(OfAnother),
}

#[derive(Args)]
pub struct OfDevise {
    /// A CSV, JSON or JSON Lines file, - for standard input, or a postgres:// URL, which is only read
    source: String,
    #[command(flatten)]
    common: Arguments,
}

#[derive(Args)]
pub struct OfAnother {
    /// Files in any order, a folder of them, - for standard input, or a postgres:// URL, which is only read
    #[arg(required = true, value_name = "SOURCE")]
    sources: Vec<String>,
    /// A JSON file with the source's keys, which its passwords, factors or sessions need
    #[arg(long, value_name = "FILE")]
    secrets: Option<PathBuf>,
    /// Count unverified addresses as confirmed, if the old system let their users in
    #[arg(long)]
    admit_unverified: bool,
    /// Bring users whose hash cannot be checked without a password, and do not reject them
    #[arg(long)]
    drop_unknown_hashes: bool,
    /// Where a provider has another name in the settings, as in corp-sso=okta
    #[arg(long, value_name = "THEIRS=OURS", value_delimiter = ',')]
    provider: Vec<String>,
    /// Which realm to take from a Keycloak export of several
    #[arg(long, value_name = "NAME")]
    keycloak_realm: Option<String>,
    #[command(flatten)]
    common: Arguments,
}

#[derive(Args)]
pub struct Arguments {
    /// The table of users in a postgres:// URL [default: the one that the source has]
    #[arg(long)]
    pub table: Option<String>,
    /// The kind of account; for Devise, name it after the scope
    #[arg(long, default_value = DEFAULT_REALM)]
    pub realm: String,
    /// Where a column has another name, as in encrypted_password=password_digest
    #[arg(long, value_name = "FIELD=COLUMN", value_delimiter = ',')]
    pub map: Vec<String>,
    /// Further columns to keep in the account's profile
    #[arg(long, value_name = "COLUMN", value_delimiter = ',')]
    keep: Vec<String>,
    /// Lock the rows for which this holds: COLUMN, '!COLUMN', COLUMN=a,b or 'COLUMN!=a,b'
    #[arg(long, value_name = "RULE")]
    lock_if: Vec<String>,
    /// A column that says nothing about who may sign in
    #[arg(long, value_name = "COLUMN", value_delimiter = ',')]
    ignore: Vec<String>,
    /// What to do with accounts whose second factor cannot be brought
    #[arg(long)]
    lost_factors: Option<LostFactors>,
    /// The lowest id that a new account may get [default: above the rows and, for a URL, their sequence]
    #[arg(long, value_name = "NUMBER", value_parser = clap::value_parser!(i64).range(1..i64::MAX / 2))]
    pub next_id: Option<i64>,
    /// Ask for this user's password, and stop unless their hash matches it
    #[arg(long, value_name = "ADDRESS")]
    try_password: Option<String>,
    /// How to read a date like 01/02/2024
    #[arg(long)]
    dates: Option<Dates>,
    /// The file's encoding, such as windows-1250 [default: detected]
    #[arg(long)]
    encoding: Option<String>,
    /// The character between cells [default: detected]
    #[arg(long)]
    delimiter: Option<char>,
    /// Check everything and write nothing
    #[arg(long)]
    dry_run: bool,
    /// Import the good rows, and list the others
    #[arg(long)]
    skip_invalid: bool,
    /// Delete what came over earlier and is no longer in the source
    #[arg(long)]
    delete_missing: bool,
    /// Let --delete-missing remove this many, even if that is a large share
    #[arg(long, value_name = "COUNT", default_value_t = 0, hide_default_value = true)]
    allow_deleting: u64,
    /// Go on even if almost nobody could sign in
    #[arg(long)]
    allow_few: bool,
    /// Print the report as JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Dates {
    DayFirst,
    MonthFirst,
}

impl Arguments {
    pub fn options(
        &self,
        core: &Core,
        system: Option<&System>,
        sources: &[String],
        export: sources::Options,
    ) -> Result<Options, Error> {
        let shown_to_clients =
            core.settings.token_api.profile_fields.iter().cloned().chain(["image".into()]);
        let flags = Flags {
            map: &self.map,
            keep: &self.keep,
            lock_if: &self.lock_if,
            ignore: &self.ignore,
        };
        let with_password = |address: &String| match sources.iter().any(|source| source == "-") {
            true => {
                Err(Error::new("--try-password needs standard input for the password; name a file"))
            }
            false => Ok((address.trim().to_lowercase(), Password::new(&password::read()?))),
        };
        Ok(Options {
            allow_deleting: self.allow_deleting,
            export,
            allow_few: self.allow_few,
            lost_factors: self.lost_factors,
            last_id: Some(self.next_id.unwrap_or(1) - 1),
            try_password: self.try_password.as_ref().map(with_password).transpose()?,
            table: table::Options { encoding: self.encoding.clone(), delimiter: self.delimiter },
            mapping: Mapping::new(system.map(System::fields), flags, shown_to_clients.collect())?,
            dates: self.dates.map(|order| match order {
                Dates::DayFirst => DateOrder::DayFirst,
                Dates::MonthFirst => DateOrder::MonthFirst,
            }),
            dry_run: self.dry_run,
            skip_invalid: self.skip_invalid,
            delete_missing: self.delete_missing,
        })
    }
}

impl Command {
    pub fn into_parts(
        self,
    ) -> Result<(&'static str, Vec<String>, sources::Options, Arguments), Error> {
        let (name, given) = match self {
            Self::Devise(OfDevise { source, common }) => {
                return Ok(("devise", vec![source], sources::Options::default(), common));
            }
            Self::Django(given) => ("django", given),
            Self::BetterAuth(given) => ("better-auth", given),
            Self::Auth0(given) => ("auth0", given),
            Self::Supabase(given) => ("supabase", given),
            Self::Firebase(given) => ("firebase", given),
            Self::Clerk(given) => ("clerk", given),
            Self::Keycloak(given) => ("keycloak", given),
            Self::Table(given) => ("table", given),
        };
        let read = |path: &PathBuf| {
            Secrets::parse(
                &std::fs::read_to_string(path)
                    .context(format!("cannot read {}", path.display()))?,
            )
        };
        let rename = |pair: &String| match pair.split_once('=') {
            Some((theirs, ours)) if !theirs.is_empty() && !ours.is_empty() => {
                Ok((theirs.to_lowercase(), ours.into()))
            }
            _ => Err(Error::new(format!("--provider {pair:?} must be like corp-sso=okta"))),
        };
        let options = sources::Options {
            secrets: given.secrets.as_ref().map(read).transpose()?.unwrap_or_default(),
            admit_unverified: given.admit_unverified,
            drop_unknown_hashes: given.drop_unknown_hashes,
            providers: given.provider.iter().map(rename).collect::<Result<_, _>>()?,
            keycloak_realm: given.keycloak_realm,
        };
        Ok((name, given.sources, options, given.common))
    }
}
