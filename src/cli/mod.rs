//! The `doorstep` command.

mod accounts;
mod apps;
mod backup;
mod doctor;
mod export;
mod import;
mod locales;
mod logging;
mod operator;
mod orgs;
mod password;
mod serve;
mod service_keys;
mod table;
mod tokens;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::config::{DEFAULT_REALM, Settings};
use crate::crypto::key_file::generate_key;
use crate::outbound::webhook;
use crate::rules::oidc;
use crate::store::embedded::{EmbeddedPostgres, IfRunning};
use crate::{Config, Doorstep, Error};

const GETTING_STARTED: &str = "\
Getting started:
  doorstep                  Open http://localhost:8080; mail appears at /dev/mail
  doorstep accounts create you@example.com --admin
  doorstep doctor           Check the set-up

To go live, write a doorstep.toml (or set DOORSTEP_BASE_URL, DOORSTEP_MAIL__SMTP_URL and so on):
  base_url = \"https://example.com/accounts\"
  trusted_proxies = [\"127.0.0.1\"]
  mail.smtp_url = \"smtps://user:password@smtp.example.com\"

Your app, or its proxy, asks GET /check who is signed in.";

/// The accounts part of a web product: sign-up, magic links, password reset and settings.
///
/// With no settings, `doorstep` serves http://localhost:8080 from a private Postgres, and shows
/// the mail that it would send at /dev/mail.
#[derive(Parser)]
#[command(name = "doorstep", version, after_help = GETTING_STARTED)]
struct Arguments {
    /// The settings file [default: $DOORSTEP_CONFIG, or doorstep.toml if there is one]
    #[arg(long, short, global = true, value_name = "FILE")]
    config: Option<PathBuf>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Serve the site (the default)
    Serve,
    /// Bring the database's tables up to date; `serve` does this too
    Migrate,
    /// Check the settings, keys, database, proxy and mail, and say how to mend them
    Doctor(doctor::Arguments),
    /// Manage accounts, whether or not the server is running
    Accounts(accounts::Arguments),
    /// Manage the keys that apps call the admin API with
    ServiceKeys(service_keys::Arguments),
    /// Manage the apps that sign in with OpenID Connect
    Apps(apps::Arguments),
    /// Manage organisations
    Orgs(orgs::Arguments),
    /// Bring accounts over from another system
    #[command(subcommand)]
    Import(import::Command),
    /// Write all accounts, with their password hashes, in a form that `import devise` reads
    Export(export::Arguments),
    /// Write the whole database to a file, whether or not the server is running
    Backup(backup::Backup),
    /// Replace the database with a backup, and run `after-restore`; stop the server first
    Restore(backup::Restore),
    /// End the sessions, tokens and links that a restore by other means has brought back
    AfterRestore(backup::AfterRestore),
    /// Manage secret keys
    #[command(subcommand)]
    Keys(KeysCommand),
    /// Write out the wording of all pages and mails, for you to edit
    Locales {
        /// The folder to write to; files that are there already are kept
        #[arg(default_value = "locales")]
        folder: PathBuf,
    },
    /// Manage API tokens, and the stored tokens of token fields
    #[command(subcommand)]
    Tokens(TokensCommand),
    /// Print completions for a shell, as in `source <(doorstep completions bash)`
    Completions { shell: clap_complete::Shell },
}

#[derive(Subcommand)]
enum TokensCommand {
    /// Encrypt a field's plain tokens, or re-encrypt with the first of `secret_keys`
    ///
    /// It is safe beside a running server, and can be stopped and run again.
    Encrypt {
        /// Like `runner.auth`: the owner's kind and the field's name. Without it, all tokens that
        /// are encrypted already get the first key, and plain ones stay plain
        field: Option<String>,
    },
    /// Revoke every API token of a realm
    Revoke {
        /// The kind of account
        #[arg(long, default_value = DEFAULT_REALM)]
        realm: String,
        /// Those of all accounts
        #[arg(long, required = true)]
        all: bool,
    },
}

#[derive(Subcommand)]
enum KeysCommand {
    /// Print a new key for `secret_keys`
    Generate {
        /// Print a secret for a webhook instead
        #[arg(long)]
        webhook: bool,
    },
    /// Replace the key that signs for OpenID apps; this also happens by itself
    RotateSigning {
        /// Withdraw the old keys at once, after a leak; what they signed stops verifying
        #[arg(long)]
        now: bool,
    },
}

pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    match actix_web::rt::System::new().block_on(run(arguments)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

async fn run(arguments: Arguments) -> Result<(), Error> {
    let config = || {
        let config = Config::load(arguments.config.as_deref());
        config.inspect(|config| logging::start(config.0.log_format))
    };
    match arguments.command.unwrap_or(Command::Serve) {
        Command::Serve => serve::run(config()?).await?,
        Command::Migrate => {
            let settings = &Doorstep::builder(config()?).open(IfRunning::Join).await?.core.settings;
            say(&match settings.database_url {
                Some(_) => "The database at `database_url` is up to date.".into(),
                None => {
                    format!("The database in {} is up to date.", settings.data_dir()?.display())
                }
            });
        }
        Command::Doctor(doctor) => doctor::run(config(), doctor).await?,
        Command::Backup(backup) => backup::backup(&config()?.0, backup).await?,
        Command::Restore(restore) => backup::restore(config()?.0, restore).await?,
        Command::AfterRestore(after) => backup::after_restore(config()?.0, after).await?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "doorstep", &mut script);
            say(String::from_utf8_lossy(&script).trim_end());
        }
        Command::Accounts(accounts) => {
            let if_missing = if accounts.creates() { IfMissing::Create } else { IfMissing::Refuse };
            let doorstep = open_briefly(config()?, if_missing).await?;
            accounts::run(&doorstep.core, accounts).await?;
        }
        Command::Keys(KeysCommand::Generate { webhook: false }) => say(&generate_key()),
        Command::Keys(KeysCommand::Generate { webhook: true }) => say(&webhook::generate_secret()),
        Command::ServiceKeys(keys) => {
            service_keys::run(&open_briefly(config()?, IfMissing::Create).await?.core, keys).await?
        }
        Command::Apps(apps) => {
            apps::run(&open_briefly(config()?, IfMissing::Create).await?.core, apps).await?
        }
        Command::Keys(KeysCommand::RotateSigning { now }) => {
            oidc::keys::rotate(&open_briefly(config()?, IfMissing::Refuse).await?.core, now)
                .await?;
            say(if now {
                "The old keys are withdrawn."
            } else {
                "A new key is published, and signs in two days."
            });
        }
        Command::Orgs(orgs) => {
            orgs::run(&open_briefly(config()?, IfMissing::Refuse).await?.core, orgs).await?
        }
        Command::Import(command) => {
            import::run(&open_briefly(config()?, IfMissing::Create).await?.core, command).await?
        }
        Command::Export(export) => {
            export::run(&open_briefly(config()?, IfMissing::Refuse).await?.core, export).await?
        }
        Command::Tokens(TokensCommand::Revoke { realm, all: _ }) => {
            tokens::revoke_all(
                &open_briefly(config()?, IfMissing::Refuse).await?.core.in_realm(&realm)?,
            )
            .await?
        }
        Command::Locales { folder } => locales::write(&folder)?,
        Command::Tokens(TokensCommand::Encrypt { field }) => {
            tokens::encrypt(&open_briefly(config()?, IfMissing::Refuse).await?, field.as_deref())
                .await?;
        }
    }
    Ok(())
}

/// What to do without a database, which may well mean that the settings were not found.
enum IfMissing {
    Create,
    Refuse,
}

/// Works whether or not a server is running on the same data.
async fn open_briefly(config: Config, if_missing: IfMissing) -> Result<Doorstep, Error> {
    require_database(&config.0, if_missing)?;
    Doorstep::builder(config).open(IfRunning::Join).await
}

fn require_database(settings: &Settings, if_missing: IfMissing) -> Result<(), Error> {
    if settings.database_url.is_none()
        && let folder = settings.data_dir()?
        && !EmbeddedPostgres::exists_in(&folder)
    {
        let finding =
            format!("`database_url` is not set, and {} holds no database", folder.display());
        match if_missing {
            IfMissing::Create => eprintln!("note: {finding}; making one"),
            IfMissing::Refuse => {
                return Err(Error::new(format!(
                    "{finding}; name your settings with --config, or start `doorstep` once"
                )));
            }
        }
    }
    Ok(())
}

/// Fails with `otherwise`, unless the answer at the terminal is yes.
fn confirm(question: &str, otherwise: &str) -> Result<(), Error> {
    eprint!("{question} [y/N] ");
    match io::stdin().lines().next().and_then(Result::ok).as_deref().map(str::trim) {
        Some("y" | "Y" | "yes" | "Yes") => Ok(()),
        _ => Err(Error::new(otherwise)),
    }
}

/// Like `println!`, without the panic when nobody is reading.
fn say(text: &str) {
    let _ = writeln!(io::stdout(), "{text}");
}
