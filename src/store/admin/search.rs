//! Finding accounts for an operator. Every condition has an index, and pages go by key.

use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::{Bool, Text};
use diesel_async::RunQueryDsl;

use crate::store::Connection;
use crate::store::accounts::{Account, lower};
use crate::store::schema::{accounts, former_addresses};
use crate::store::settings::recovery_requests;

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Filter {
    Admin,
    Locked,
    Unconfirmed,
}

impl Filter {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "admin" => Some(Self::Admin),
            "locked" => Some(Self::Locked),
            "unconfirmed" => Some(Self::Unconfirmed),
            _ => None,
        }
    }
}

#[derive(Default)]
pub struct Search<'a> {
    /// An id, `@domain`, a former address, or the start of an address or username.
    pub text: &'a str,
    pub filter: Option<Filter>,
    pub role: Option<&'a str>,
    /// Only the accounts with these public ids.
    pub ids: Option<&'a [i64]>,
    /// Only the account with exactly this address.
    pub email: Option<&'a str>,
    /// The internal id of the last account of the page before.
    pub before: Option<i64>,
}

/// Newest first.
pub async fn run(
    conn: &mut Connection,
    realm: &str,
    search: &Search<'_>,
    limit: i64,
) -> QueryResult<Vec<Account>> {
    // A fragment of plain SQL also keeps the statement from being prepared once for all texts: the
    // best plan for a common start is the worst for a rare one.
    let by_filter = sql::<Bool>(match search.filter {
        None => "true",
        Some(Filter::Admin) => "admin",
        Some(Filter::Locked) => "locked_at IS NOT NULL",
        Some(Filter::Unconfirmed) => "confirmed_at IS NULL",
    });
    let mut query = accounts::table
        .filter(accounts::realm.eq(realm).and(accounts::id.lt(search.before.unwrap_or(i64::MAX))))
        .filter(by_filter)
        .select(Account::as_select())
        .into_boxed();
    if let Some(role) = search.role {
        query = query.filter(
            sql::<Bool>("attributes ? 'roles' AND attributes->'roles' ? ").bind::<Text, _>(role),
        );
    }
    if let Some(ids) = search.ids {
        query = query.filter(accounts::public_id.eq_any(ids));
    }
    if let Some(email) = search.email {
        query = query.filter(accounts::email.eq(email));
    }

    let mut text = search.text.trim().to_lowercase().replace('\0', " ");
    if let Some((mailbox, Ok(domain))) =
        text.split_once('@').map(|(mailbox, domain)| (mailbox, idna::domain_to_ascii(domain)))
    {
        text = format!("{mailbox}@{domain}");
    }
    if let Some(domain) = text.strip_prefix('@') {
        query = query
            .filter(sql::<Bool>("split_part(email, '@', 2) = ").bind::<Text, _>(domain.to_owned()));
    } else if !text.is_empty() {
        let start =
            format!("{}%", text.replace('\\', "\\\\").replace('%', "\\%").replace('_', "\\_"));
        let by_name = accounts::email.like(start.clone()).or(lower(accounts::username).like(start));
        // The victim of a takeover knows the account by the address that it has left.
        let former = former_addresses::table
            .filter(former_addresses::realm.eq(realm).and(former_addresses::email.eq(&text)));
        let mut moved: Vec<i64> = former.select(former_addresses::account_id).load(conn).await?;
        moved.extend(recovery_requests::claimants(conn, realm, &text).await?);
        query = query.filter(
            by_name
                .or(accounts::id.eq_any(moved))
                .or(accounts::public_id.eq(text.parse().unwrap_or(0))),
        );
    }
    query.order(accounts::id.desc()).limit(limit).load(conn).await
}

/// The ids of up to two admins who can sign in.
pub async fn some_admins(conn: &mut Connection, realm: &str) -> QueryResult<Vec<i64>> {
    let admins = accounts::table.filter(accounts::realm.eq(realm).and(accounts::admin));
    admins
        .filter(accounts::locked_at.is_null().and(accounts::confirmed_at.is_not_null()))
        .select(accounts::id)
        .limit(2)
        .load(conn)
        .await
}

/// The addresses of the first hundred admins who can sign in.
pub async fn admin_addresses(conn: &mut Connection, realm: &str) -> QueryResult<Vec<String>> {
    let admins = accounts::table.filter(accounts::realm.eq(realm).and(accounts::admin));
    let active =
        admins.filter(accounts::locked_at.is_null().and(accounts::confirmed_at.is_not_null()));
    active.order(accounts::id).select(accounts::email).limit(100).load(conn).await
}
