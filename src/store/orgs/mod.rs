//! Organisations. Whatever changes one, its members or its invitations holds its row first.

pub mod events;
pub mod invitations;
pub mod memberships;

use std::fmt;

use diesel::prelude::*;
use diesel_async::RunQueryDsl;

use crate::account::Org;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::store::Connection;
use crate::store::schema::orgs;
use crate::system::clock::Time;

pub async fn insert(conn: &mut Connection, new: &Org) -> Outcome<Org> {
    let values = (
        orgs::realm.eq(&new.realm),
        orgs::slug.eq(&new.slug),
        orgs::name.eq(&new.name),
        orgs::created_at.eq(new.created_at),
    );
    let insert = diesel::insert_into(orgs::table).values(values).on_conflict_do_nothing();
    Ok(insert.get_result::<Row>(conn).await.optional()?.ok_or(Refusal::SlugTaken)?.into())
}

#[derive(Clone, Queryable, Selectable)]
#[diesel(table_name = orgs)]
pub struct Row {
    pub id: i64,
    realm: String,
    pub slug: String,
    pub name: String,
    created_at: Time,
}

impl From<Row> for Org {
    fn from(Row { id, realm, slug, name, created_at }: Row) -> Self {
        Self { id, realm, slug, name, created_at }
    }
}

/// How a request names one.
#[derive(Clone, PartialEq)]
pub enum OrgName {
    Id(i64),
    Slug(String),
}

impl fmt::Display for OrgName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Id(id) => id.fmt(f),
            Self::Slug(slug) => slug.fmt(f),
        }
    }
}

/// `name` is an id, or a slug in any case.
pub async fn find(conn: &mut Connection, realm: &str, name: &str) -> QueryResult<Option<Org>> {
    let is_it = orgs::id
        .eq(name.parse().unwrap_or(0))
        .or(orgs::slug.eq(name.to_ascii_lowercase().replace('\0', " ")));
    Ok(orgs::table
        .filter(orgs::realm.eq(realm).and(is_it))
        .get_result::<Row>(conn)
        .await
        .optional()?
        .map(Into::into))
}

pub async fn hold(conn: &mut Connection, id: i64) -> QueryResult<Option<Org>> {
    Ok(orgs::table.find(id).for_update().get_result::<Row>(conn).await.optional()?.map(Into::into))
}

/// Newest first, of those whose slug begins with `start`.
pub async fn search(
    conn: &mut Connection,
    realm: &str,
    start: &str,
    before: Option<i64>,
    limit: i64,
) -> QueryResult<Vec<Org>> {
    let start = start.trim().to_ascii_lowercase();
    let fitting = orgs::table
        .filter(orgs::realm.eq(realm).and(orgs::slug.between(start.clone(), format!("{start}~"))));
    let page =
        fitting.filter(orgs::id.lt(before.unwrap_or(i64::MAX))).order(orgs::id.desc()).limit(limit);
    Ok(page.load::<Row>(conn).await?.into_iter().map(Into::into).collect())
}

pub async fn save(conn: &mut Connection, org: &Org) -> Outcome<()> {
    let row = diesel::update(orgs::table.find(org.id))
        .set((orgs::slug.eq(&org.slug), orgs::name.eq(&org.name)));
    match row.execute(conn).await {
        Err(diesel::result::Error::DatabaseError(_, info))
            if info.constraint_name() == Some("slug_is_unique") =>
        {
            Err(Refusal::SlugTaken.into())
        }
        other => Ok(other.map(drop)?),
    }
}

pub async fn delete(conn: &mut Connection, ids: &[i64]) -> QueryResult<()> {
    diesel::delete(orgs::table.filter(orgs::id.eq_any(ids))).execute(conn).await.map(drop)
}
