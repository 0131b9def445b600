//! `doorstep accounts`.

use std::io::{self, IsTerminal};

use clap::{Args, Subcommand};
use serde_json::{Value, json};

use super::operator::{self, Common};
use crate::error::{Error, Outcome};
use crate::flows::admin::edit_accounts::{self, Changes};
use crate::flows::admin::{give_back, manage_accounts};
use crate::flows::settings::data_export;
use crate::flows::sign_in::signin;
use crate::rules::Core;
use crate::rules::accounts::profile;
use crate::rules::admin_actions::Action;
use crate::store::accounts::Account;
use crate::store::admin::search::{self, Filter, Search};

const COLUMNS: [&str; 7] =
    ["id", "email", "username", "admin", "confirmed_at", "locked_at", "created_at"];

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    common: Common,
    #[command(subcommand)]
    command: Command,
}

impl Arguments {
    pub fn creates(&self) -> bool {
        matches!(self.command, Command::Create { .. })
    }
}

#[derive(Args)]
struct Named {
    /// An address or a username
    account: String,
}

#[derive(Args)]
struct Details {
    #[arg(long)]
    username: Option<String>,
    /// Set a profile field; it can be repeated, and an empty value clears the field
    #[arg(long, value_name = "FIELD=VALUE", value_parser = field_and_value)]
    profile: Vec<(String, String)>,
    /// Give it a role; it can be repeated
    #[arg(long = "role", visible_alias = "add-role", value_name = "ROLE")]
    roles: Vec<String>,
}

fn field_and_value(pair: &str) -> Result<(String, String), &'static str> {
    pair.split_once('=')
        .map(|(name, value)| (name.into(), value.into()))
        .ok_or("write it as name=value")
}

impl Details {
    fn into_changes(self, core: &Core) -> Changes {
        let value = |(name, typed): &(String, String)| {
            (name.clone(), profile::from_text(profile::declaration(core, name), typed))
        };
        let profile = self.profile.iter().map(value).collect();
        Changes { username: self.username, profile, add_roles: self.roles, ..Changes::default() }
    }
}

#[derive(Subcommand)]
enum Command {
    /// Make a confirmed account; its password is asked for, or read from standard input
    Create {
        email: String,
        #[command(flatten)]
        details: Details,
        /// Give it the admin flag
        #[arg(long)]
        admin: bool,
        /// Read no password; the user signs in by link
        #[arg(long)]
        no_password: bool,
    },
    /// Change an account's address, username, profile or roles
    Update {
        #[command(flatten)]
        named: Named,
        /// Move it to this address, which signs it out
        #[arg(long)]
        email: Option<String>,
        #[command(flatten)]
        details: Details,
        /// Take a role away; it can be repeated
        #[arg(long = "remove-role", value_name = "ROLE")]
        remove_roles: Vec<String>,
    },
    /// List accounts, newest first
    List {
        /// An id, @domain, or the start of an address or username
        search: Option<String>,
        #[arg(long)]
        filter: Option<Filter>,
        /// How many at most
        #[arg(long, default_value_t = 1000)]
        limit: u32,
    },
    /// Show an account; with --json, all that is stored about it
    Show(Named),
    /// Keep an account from being used in any way
    Lock(Named),
    /// Lift a lock, and any pause after wrong passwords
    Unlock(Named),
    /// Give an account the admin flag
    Promote(Named),
    /// Take the admin flag away
    Demote(Named),
    /// End all of an account's sessions and clients
    SignOut {
        /// An address or a username
        #[arg(required_unless_present = "all")]
        account: Option<String>,
        /// Do so for every account of the realm
        #[arg(long, conflicts_with = "account")]
        all: bool,
    },
    /// Remove the authenticator app, passkeys and recovery codes of a user who has lost them
    RemoveFactors(Named),
    /// Give an account that was taken over back to its owner, who is mailed a way in
    ///
    /// It is unlocked, and loses its password, second factors, sessions, tokens and invitations.
    GiveBack {
        #[command(flatten)]
        named: Named,
        /// The owner's address [default: the one that locked the account, or else its own]
        #[arg(long)]
        email: Option<String>,
    },
    /// Delete an account and all that hangs on it
    Delete {
        #[command(flatten)]
        named: Named,
        /// Do not ask first, as is done at a terminal
        #[arg(long, short)]
        yes: bool,
    },
}

pub async fn run(core: &Core, Arguments { common, command }: Arguments) -> Result<(), Error> {
    common.run(core, &COLUMNS, async |core| execute(core, command, common.json).await).await
}

async fn execute(core: &Core, command: Command, json: bool) -> Outcome<Value> {
    let operator = operator::at_this_terminal();
    let (named, action) = match command {
        Command::Create { email, details, admin, no_password } => {
            let password = (!no_password).then(super::password::read_new).transpose()?;
            let new = Changes {
                email: Some(email),
                password,
                admin: Some(admin),
                ..details.into_changes(core)
            };
            return Ok(data_export::summary(
                &edit_accounts::create(core, &operator, &new, None).await?,
            ));
        }
        Command::Update { named, email, details, remove_roles } => {
            let changes = Changes { email, remove_roles, ..details.into_changes(core) };
            let id = find(core, &named.account).await?.id;
            return Ok(data_export::summary(
                &edit_accounts::update(core, &operator, id, &changes).await?,
            ));
        }
        Command::GiveBack { named, email } => {
            let id = find(core, &named.account).await?.id;
            let account = give_back::give_back(core, &operator, id, email.as_deref()).await?;
            eprintln!("Done: the account is back with {}", account.email);
            return Ok(data_export::summary(&account));
        }
        Command::List { search, filter, limit } => {
            return list(core, &search.unwrap_or_default(), filter, limit).await;
        }
        Command::Show(named) if json => {
            return Ok(data_export::everything(core, &find(core, &named.account).await?).await?);
        }
        Command::Show(named) => {
            return Ok(data_export::summary(&find(core, &named.account).await?));
        }
        Command::Lock(named) => (named, Action::Lock),
        Command::Unlock(named) => (named, Action::Unlock),
        Command::Promote(named) => (named, Action::Promote),
        Command::Demote(named) => (named, Action::Demote),
        Command::RemoveFactors(named) => (named, Action::RemoveFactors),
        Command::SignOut { account: Some(account), .. } => (Named { account }, Action::SignOut),
        Command::SignOut { account: None, .. } => {
            return Ok(
                json!({ "signed_out": manage_accounts::sign_everyone_out(core, &operator).await? }),
            );
        }
        Command::Delete { named, yes } => {
            if !yes && io::stdin().is_terminal() {
                let question =
                    format!("Delete {} for good?", find(core, &named.account).await?.email);
                super::confirm(&question, "nothing was deleted")?;
            }
            (named, Action::Delete)
        }
    };
    let account =
        manage_accounts::apply(core, &operator, find(core, &named.account).await?.id, action)
            .await?;
    eprintln!("Done: {} {}", action.name(), account.email);
    Ok(data_export::summary(&account))
}

async fn list(core: &Core, text: &str, filter: Option<Filter>, limit: u32) -> Outcome<Value> {
    let (wanted, mut conn) =
        (Search { text, filter, ..Search::default() }, core.db.connection().await?);
    let accounts = search::run(&mut conn, &core.realm.name, &wanted, i64::from(limit) + 1).await?;
    if accounts.len() > limit as usize {
        eprintln!("There are more than {limit}; raise --limit, or search.");
    }
    Ok(accounts.iter().take(limit as usize).map(data_export::summary).collect())
}

pub async fn find(core: &Core, account: &str) -> Result<Account, Error> {
    let found = signin::find(core, account).await?;
    found.ok_or_else(|| Error::new(format!("no account has the address or username {account:?}")))
}
