//! The password hashes that came from another system, and have not been replaced yet.

use diesel::dsl::{exists, sql};
use diesel::prelude::*;
use diesel::sql_types::Bool;
use diesel::upsert::excluded;
use diesel_async::RunQueryDsl;

use crate::store::Connection;
use crate::store::schema::{accounts, slowest_hashes};

/// As the partial index has it.
const IS_FOREIGN: &str = "password_hash LIKE '$doorstep-foreign-%'";

pub async fn count(conn: &mut Connection) -> QueryResult<i64> {
    let is_old = sql::<Bool>(IS_FOREIGN).or(accounts::password_hash.like("$doorstep-devise-%"));
    accounts::table.filter(is_old).count().get_result(conn).await
}

/// Keeps the decoy, unless there is a slower one of its scheme.
pub async fn note(
    conn: &mut Connection,
    of_realm: &str,
    name: &str,
    cost: i64,
    text: &str,
) -> QueryResult<()> {
    use slowest_hashes::{decoy, realm, scheme, work};
    let insert = diesel::insert_into(slowest_hashes::table).values((
        realm.eq(of_realm),
        scheme.eq(name),
        work.eq(cost),
        decoy.eq(text),
    ));
    let upsert = insert
        .on_conflict((realm, scheme))
        .do_update()
        .set((work.eq(excluded(work)), decoy.eq(excluded(decoy))));
    diesel::query_dsl::methods::FilterDsl::filter(upsert, work.lt(cost))
        .execute(conn)
        .await
        .map(drop)
}

/// None once the last foreign hash is gone.
pub async fn decoys(conn: &mut Connection, realm: &str) -> QueryResult<Vec<String>> {
    let left = accounts::table.filter(accounts::realm.eq(realm)).filter(sql::<Bool>(IS_FOREIGN));
    let own = slowest_hashes::table.filter(slowest_hashes::realm.eq(realm).and(exists(left)));
    own.select(slowest_hashes::decoy).load(conn).await
}
