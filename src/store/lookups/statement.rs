//! The SQL of the look-ups.

use std::any::TypeId;

use tokio_postgres::types::Type;

use super::Lookup;
use super::row::Columns;
use crate::store::orgs::OrgName;
use crate::store::orgs::memberships::OrgMembership;

#[derive(Clone, Copy, PartialEq)]
enum OrgBy {
    Nothing,
    Id,
    Slug,
}

/// One kind of look-up.
#[derive(Clone, Copy)]
pub struct Search {
    of: TypeId,
    org: OrgBy,
    parts: fn() -> (String, &'static str, &'static str),
}

impl PartialEq for Search {
    fn eq(&self, other: &Self) -> bool {
        (self.of, self.org) == (other.of, other.org)
    }
}

impl Search {
    pub fn of<T: Lookup>(org: Option<&OrgName>) -> Self {
        let org = match org {
            None => OrgBy::Nothing,
            Some(OrgName::Id(_)) => OrgBy::Id,
            Some(OrgName::Slug(_)) => OrgBy::Slug,
        };
        Self { of: TypeId::of::<T>(), org, parts: || (T::names(), T::TABLES, T::CONDITION) }
    }

    /// `$2` names the organisation.
    fn body(&self) -> String {
        let (columns, tables, condition) = (self.parts)();
        let is_named = match self.org {
            OrgBy::Nothing => return format!("{columns} FROM {tables} WHERE {condition}"),
            OrgBy::Id => "orgs.id = $2::bigint",
            OrgBy::Slug => "orgs.slug = $2",
        };
        format!(
            "{columns}, {} FROM {tables}
             LEFT JOIN (doorstep.orgs JOIN doorstep.memberships ON memberships.org_id = orgs.id)
             ON memberships.account_id = accounts.id AND {is_named} WHERE {condition}",
            OrgMembership::names()
        )
    }
}

/// A column that notes when something was last used.
#[derive(Clone, Copy, PartialEq)]
pub enum Stamp {
    SessionSeen,
    TokenUsed,
}

/// A search gives the place of its key, counted from 1, in the first column.
#[derive(Clone, Copy, PartialEq)]
pub enum Statement {
    FindOne(Search),
    FindMany(Search),
    Stamp(Stamp),
}

impl Statement {
    pub fn sql(&self) -> (String, [Type; 2]) {
        match self {
            Self::FindOne(search) => {
                (format!("SELECT 1::bigint, {}", search.body()), [Type::BYTEA, Type::TEXT])
            }
            // Postgres plans each batch anew if it can see how many keys there are, so the subqueries
            // hide that. The limit keeps it from scanning a small table for all keys together.
            Self::FindMany(search) => {
                let body = search.body().replace("$1", "asked.key").replace("$2", "asked.org");
                let sql = format!(
                    "SELECT asked.place, found.*
                     FROM unnest((SELECT $1), (SELECT $2)) WITH ORDINALITY AS asked (key, org, place),
                     LATERAL (SELECT {body} LIMIT 1) AS found"
                );
                (sql, [Type::BYTEA_ARRAY, Type::TEXT_ARRAY])
            }
            // Every check of the queue waits behind it, so it waits for neither a lock nor the disk.
            Self::Stamp(stamp) => {
                let [table, key, column] = match stamp {
                    Stamp::SessionSeen => ["sessions", "id", "last_seen_at"],
                    Stamp::TokenUsed => ["api_tokens", "token_id", "last_used_at"],
                };
                let sql = format!(
                    "UPDATE doorstep.{table} SET {column} = $2 WHERE {key} = ANY (ARRAY(
                         SELECT {key} FROM doorstep.{table} WHERE {key} = ANY ($1) FOR NO KEY UPDATE SKIP LOCKED))
                     AND (SELECT set_config('synchronous_commit', 'off', true)) = 'off'"
                );
                (sql, [Type::INT8_ARRAY, Type::TIMESTAMPTZ])
            }
        }
    }
}
