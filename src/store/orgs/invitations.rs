//! Open invitations. A link holds the sealed id and secret of one, which are no use without the key.

use diesel::prelude::*;
use diesel_async::RunQueryDsl;

use super::Row;
use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::schema::org_invitations::{
    self, email, ended_by, expires_at, id, issuer_id, org_id, sender_id,
};
use crate::store::schema::orgs;
use crate::system::clock::Time;

#[derive(Queryable, Selectable, Insertable, serde::Serialize)]
#[diesel(table_name = org_invitations)]
pub struct Invitation {
    #[diesel(skip_insertion)]
    pub id: i64,
    #[serde(skip)]
    pub org_id: i64,
    pub email: String,
    pub roles: Vec<String>,
    /// `None` for an operator.
    #[serde(skip)]
    pub sender_id: Option<i64>,
    pub expires_at: Time,
    /// `None` for a row of 0.2.0.
    #[serde(skip)]
    pub secret: Option<String>,
    /// The admin who sent it as an operator.
    #[serde(skip)]
    pub issuer_id: Option<i64>,
    /// The service key that sent it.
    #[serde(skip)]
    pub issuer_key: Option<String>,
    /// Who revoked it, until that has been announced.
    #[serde(skip)]
    pub ended_by: Option<String>,
}

pub async fn insert(conn: &mut Connection, new: Invitation) -> QueryResult<Invitation> {
    diesel::insert_into(org_invitations::table).values(new).get_result(conn).await
}

pub async fn find(
    conn: &mut Connection,
    wanted: i64,
    now: Time,
) -> QueryResult<Option<Invitation>> {
    org_invitations::table.find(wanted).filter(expires_at.gt(now)).get_result(conn).await.optional()
}

pub async fn for_address(
    conn: &mut Connection,
    org: i64,
    address: &str,
) -> QueryResult<Option<Invitation>> {
    org_invitations::table
        .filter(org_id.eq(org).and(email.eq(address)))
        .get_result(conn)
        .await
        .optional()
}

pub async fn of_sender(
    conn: &mut Connection,
    org: i64,
    sender: i64,
) -> QueryResult<Vec<Invitation>> {
    org_invitations::table.filter(org_id.eq(org).and(sender_id.eq(sender))).load(conn).await
}

/// Newest first.
pub async fn of_org(
    conn: &mut Connection,
    org: i64,
    now: Time,
    before: Option<i64>,
    limit: i64,
) -> QueryResult<Vec<Invitation>> {
    let open = org_invitations::table.filter(org_id.eq(org).and(expires_at.gt(now)));
    open.filter(id.lt(before.unwrap_or(i64::MAX))).order(id.desc()).limit(limit).load(conn).await
}

pub async fn delete(conn: &mut Connection, wanted: i64) -> QueryResult<()> {
    diesel::delete(org_invitations::table.find(wanted)).execute(conn).await.map(drop)
}

/// The open ones that the account has sent, or that went to its address.
pub async fn of_account(
    conn: &mut Connection,
    account: &Account,
    now: Time,
) -> QueryResult<Vec<(Invitation, Row)>> {
    let is_own = sender_id.eq(account.id).or(issuer_id.eq(account.id)).or(email.eq(&account.email));
    (org_invitations::table.inner_join(orgs::table))
        .filter(is_own.and(expires_at.gt(now)).and(orgs::realm.eq(&account.realm)))
        .order(id)
        .load(conn)
        .await
}

/// Ends those that went to the account's address, as `store::revocation` ends those that it sent.
pub async fn end_received(
    conn: &mut Connection,
    account: &Account,
    actor: &str,
    now: Time,
) -> QueryResult<()> {
    let of_realm = orgs::table.filter(orgs::realm.eq(&account.realm)).select(orgs::id);
    let received = email.eq(&account.email).and(expires_at.gt(now)).and(org_id.eq_any(of_realm));
    let end = (expires_at.eq(Time::UNIX_EPOCH), ended_by.eq(actor));
    diesel::update(org_invitations::table.filter(received)).set(end).execute(conn).await.map(drop)
}

/// Some of those whose end has yet to be announced.
pub async fn ended(conn: &mut Connection, after: i64) -> QueryResult<Vec<i64>> {
    let ended = org_invitations::table.filter(ended_by.is_not_null().and(id.gt(after)));
    ended.order(id).select(id).limit(200).load(conn).await
}

/// Deletes these, and returns them with their organisations. Two nodes never get the same one.
pub async fn take(conn: &mut Connection, ids: &[i64]) -> QueryResult<Vec<(Invitation, Row)>> {
    let taken: Vec<Invitation> =
        diesel::delete(org_invitations::table.filter(id.eq_any(ids))).get_results(conn).await?;
    let org_ids = Vec::from_iter(taken.iter().map(|invitation| invitation.org_id));
    let orgs: Vec<Row> = orgs::table.filter(orgs::id.eq_any(org_ids)).load(conn).await?;
    let with_org = |invitation: Invitation| {
        let org = orgs.iter().find(|org| org.id == invitation.org_id)?;
        Some((invitation, org.clone()))
    };
    Ok(taken.into_iter().filter_map(with_org).collect())
}
