//! What the codes in mails stand for, and how often an address's have been tried.

use diesel::dsl::case_when;
use diesel::prelude::*;
use diesel_async::RunQueryDsl;

use crate::store::Connection;
use crate::store::accounts::Account;
use crate::store::schema::{mail_code_tries as tries, mail_codes};
use crate::system::clock::Time;

#[derive(Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = mail_codes, primary_key(browser, address, purpose), treat_none_as_null = true)]
pub struct MailCode {
    pub browser: String,
    pub address: String,
    pub purpose: String,
    pub account_id: i64,
    pub counter: i64,
    pub return_to: Option<String>,
    pub seed: String,
    pub remember: bool,
    pub expires_at: Time,
    /// Set once the link has been used in another browser. The code then lives by this, not by `counter`.
    pub revocation_epoch: Option<i64>,
}

pub async fn live(
    conn: &mut Connection,
    browser: &str,
    address: &str,
    now: Time,
) -> QueryResult<Vec<MailCode>> {
    let own = mail_codes::browser.eq(browser).and(mail_codes::address.eq(address));
    let live = mail_codes::table.filter(own.and(mail_codes::expires_at.gt(now)));
    live.select(MailCode::as_select()).load(conn).await
}

pub async fn save(conn: &mut Connection, code: &MailCode) -> QueryResult<()> {
    let insert = diesel::insert_into(mail_codes::table).values(code);
    let key = (mail_codes::browser, mail_codes::address, mail_codes::purpose);
    insert.on_conflict(key).do_update().set(code).execute(conn).await.map(drop)
}

/// Lets the codes of a link that is being used outlive it, except in the browser that uses it.
/// Says whether there were any.
pub async fn keep_alive(
    conn: &mut Connection,
    account: &Account,
    (purpose, counter): (&str, i64),
    but_in_browser: &str,
    now: Time,
) -> QueryResult<bool> {
    let codes = mail_codes::table
        .filter(mail_codes::account_id.eq(account.id).and(mail_codes::expires_at.gt(now)))
        .filter(mail_codes::purpose.eq(purpose).and(mail_codes::counter.eq(counter)))
        .filter(mail_codes::browser.ne(but_in_browser));
    let epoch = mail_codes::revocation_epoch.eq(account.revocation_epoch);
    Ok(diesel::update(codes).set(epoch).execute(conn).await? > 0)
}

pub async fn delete_kept_alive(conn: &mut Connection, account_id: i64) -> QueryResult<()> {
    let own = mail_codes::table.filter(mail_codes::account_id.eq(account_id));
    diesel::delete(own.filter(mail_codes::revocation_epoch.is_not_null()))
        .execute(conn)
        .await
        .map(drop)
}

/// Deletes all codes of the account. Says whether this browser had one.
pub async fn spend(conn: &mut Connection, account_id: i64, browser: &str) -> QueryResult<bool> {
    let codes = diesel::delete(mail_codes::table.filter(mail_codes::account_id.eq(account_id)));
    let browsers: Vec<String> = codes.returning(mail_codes::browser).get_results(conn).await?;
    Ok(browsers.iter().any(|one| one == browser))
}

/// Returns which try this is. The count begins again once the `until` of its first has passed.
pub async fn count_try(
    conn: &mut Connection,
    realm: &str,
    address: &str,
    now: Time,
    until: Time,
) -> QueryResult<i32> {
    let goes_on = tries::expires_at.gt(now);
    diesel::insert_into(tries::table)
        .values((
            tries::realm.eq(realm),
            tries::address.eq(address),
            tries::tries.eq(1),
            tries::expires_at.eq(until),
        ))
        .on_conflict((tries::realm, tries::address))
        .do_update()
        .set((
            tries::tries.eq(case_when(goes_on, tries::tries + 1).otherwise(1)),
            tries::expires_at.eq(case_when(goes_on, tries::expires_at).otherwise(until)),
        ))
        .returning(tries::tries)
        .get_result(conn)
        .await
}

pub async fn tries(
    conn: &mut Connection,
    realm: &str,
    address: &str,
    now: Time,
) -> QueryResult<i32> {
    let row = tries::table.find((realm, address)).filter(tries::expires_at.gt(now));
    Ok(row.select(tries::tries).get_result(conn).await.optional()?.unwrap_or(0))
}

pub async fn forget_tries(conn: &mut Connection, realm: &str, address: &str) -> QueryResult<()> {
    diesel::delete(tries::table.find((realm, address))).execute(conn).await.map(drop)
}
