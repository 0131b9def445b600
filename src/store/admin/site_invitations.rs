//! Who has invited an unconfirmed account to the site.

use diesel::prelude::*;
use diesel_async::RunQueryDsl;

use super::Issuer;
use crate::store::Connection;
use crate::store::schema::site_invitations::{account_id, issuer_id, issuer_key, table};

pub async fn save(conn: &mut Connection, invited: i64, by: &Issuer) -> QueryResult<()> {
    let issuer = (issuer_id.eq(by.admin_id), issuer_key.eq(&by.key_id));
    let insert = diesel::insert_into(table).values((account_id.eq(invited), issuer));
    insert.on_conflict(account_id).do_update().set(issuer).execute(conn).await.map(drop)
}
