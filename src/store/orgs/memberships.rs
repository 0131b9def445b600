//! Who is in which organisation, with which roles.

use diesel::prelude::*;
use diesel_async::RunQueryDsl;

use crate::store::Connection;
use crate::system::clock::Time;
use diesel::dsl::{exists, sql};
use diesel::sql_types::{BigInt, Bool};

use super::Row;
use crate::store::accounts::Account;
use crate::store::schema::{accounts, memberships, orgs};

/// As the partial index has it.
const IS_OWNER: &str = "roles @> '{owner}'";

#[derive(Clone, Queryable, Selectable)]
#[diesel(table_name = memberships)]
pub struct Member {
    pub id: i64,
    pub roles: Vec<String>,
    pub created_at: Time,
    #[diesel(embed)]
    pub account: Account,
}

/// A membership, as its account sees it.
#[derive(Clone, Queryable, Selectable)]
#[diesel(table_name = memberships)]
pub struct OrgMembership {
    /// Whoever leaves and joins again has a new one.
    pub id: i64,
    pub roles: Vec<String>,
    #[diesel(embed)]
    pub org: Row,
}

pub async fn roles(
    conn: &mut Connection,
    org_id: i64,
    account_id: i64,
) -> QueryResult<Option<Vec<String>>> {
    let row = memberships::table
        .filter(memberships::org_id.eq(org_id).and(memberships::account_id.eq(account_id)));
    row.select(memberships::roles).get_result(conn).await.optional()
}

pub async fn save(
    conn: &mut Connection,
    org_id: i64,
    account_id: i64,
    given: &[String],
    now: Time,
) -> QueryResult<()> {
    let key = (memberships::org_id.eq(org_id), memberships::account_id.eq(account_id));
    diesel::insert_into(memberships::table)
        .values((key, memberships::roles.eq(given), memberships::created_at.eq(now)))
        .on_conflict((memberships::account_id, memberships::org_id))
        .do_update()
        .set(memberships::roles.eq(given))
        .execute(conn)
        .await
        .map(drop)
}

pub async fn delete(conn: &mut Connection, org_id: i64, account_id: i64) -> QueryResult<()> {
    let row = memberships::table
        .filter(memberships::org_id.eq(org_id).and(memberships::account_id.eq(account_id)));
    diesel::delete(row).execute(conn).await.map(drop)
}

/// Newest first.
pub async fn of_org(
    conn: &mut Connection,
    org_id: i64,
    before: Option<i64>,
    limit: i64,
) -> QueryResult<Vec<Member>> {
    (memberships::table.inner_join(accounts::table))
        .filter(memberships::org_id.eq(org_id).and(memberships::id.lt(before.unwrap_or(i64::MAX))))
        .order(memberships::id.desc())
        .limit(limit)
        .select(Member::as_select())
        .load(conn)
        .await
}

/// In the order of their ids, which is also the one to hold them in.
pub async fn of_account(conn: &mut Connection, account_id: i64) -> QueryResult<Vec<OrgMembership>> {
    let own =
        memberships::table.inner_join(orgs::table).filter(memberships::account_id.eq(account_id));
    own.order(orgs::id).select(OrgMembership::as_select()).load(conn).await
}

pub async fn find(conn: &mut Connection, id: i64) -> QueryResult<Option<OrgMembership>> {
    let row = memberships::table.find(id).inner_join(orgs::table);
    row.select(OrgMembership::as_select()).get_result(conn).await.optional()
}

/// Keeps it from ending until the commit, so that something can be bound to it. Returns its id.
pub async fn hold(conn: &mut Connection, org_id: i64, account_id: i64) -> QueryResult<Option<i64>> {
    let row = memberships::table
        .filter(memberships::org_id.eq(org_id).and(memberships::account_id.eq(account_id)));
    row.select(memberships::id).for_key_share().get_result(conn).await.optional()
}

pub async fn count(conn: &mut Connection, org_id: i64) -> QueryResult<i64> {
    memberships::table.filter(memberships::org_id.eq(org_id)).count().get_result(conn).await
}

pub async fn has_another_owner(
    conn: &mut Connection,
    org_id: i64,
    account_id: i64,
) -> QueryResult<bool> {
    let others = memberships::table
        .filter(memberships::org_id.eq(org_id).and(memberships::account_id.ne(account_id)));
    diesel::select(exists(others.filter(sql::<Bool>(IS_OWNER)))).get_result(conn).await
}

pub async fn count_of_account(conn: &mut Connection, account_id: i64) -> QueryResult<i64> {
    memberships::table.filter(memberships::account_id.eq(account_id)).count().get_result(conn).await
}

/// Who else is in an organisation of an account that is about to leave.
#[derive(QueryableByName)]
pub struct Company {
    #[diesel(sql_type = BigInt)]
    pub org_id: i64,
    #[diesel(sql_type = Bool)]
    pub has_other_members: bool,
    #[diesel(sql_type = Bool)]
    pub has_other_owners: bool,
}

/// Holds all of the account's organisations, in the order of their ids.
pub async fn hold_all_orgs(conn: &mut Connection, account_id: i64) -> QueryResult<Vec<Company>> {
    let own = memberships::table.filter(memberships::account_id.eq(account_id));
    let orgs = orgs::table.filter(orgs::id.eq_any(own.select(memberships::org_id)));
    orgs.order(orgs::id).select(orgs::id).for_update().execute(conn).await?;
    let other =
        "SELECT true FROM doorstep.memberships WHERE org_id = own.org_id AND account_id <> $1";
    let company = format!(
        "SELECT org_id, ({other} LIMIT 1) IS TRUE AS has_other_members,
            ({other} AND {IS_OWNER} LIMIT 1) IS TRUE AS has_other_owners
         FROM doorstep.memberships own WHERE account_id = $1 ORDER BY org_id"
    );
    diesel::sql_query(company).bind::<BigInt, _>(account_id).load(conn).await
}

/// Each set of roles that the account has in some organisation.
pub async fn distinct_roles(
    conn: &mut Connection,
    account_id: i64,
) -> QueryResult<Vec<Vec<String>>> {
    let own = memberships::table.filter(memberships::account_id.eq(account_id));
    own.select(memberships::roles).distinct().load(conn).await
}
