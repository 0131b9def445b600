//! The rows of an export's tables wait here, so that Postgres brings each user's together.

use diesel::prelude::*;
use diesel::sql_query;
use diesel::sql_types::{Array, BigInt, Bytea, Integer, Nullable, Text};
use diesel_async::{RunQueryDsl, SimpleAsyncConnection};

use crate::store::Connection;

#[derive(QueryableByName)]
pub struct Part {
    /// The id of the user that it belongs to.
    #[diesel(sql_type = Text)]
    pub owner: String,
    /// Another name by which parts may refer to this user.
    #[diesel(sql_type = Nullable<Text>)]
    pub alias: Option<String>,
    /// Which of the source's tables it is of.
    #[diesel(sql_type = Integer)]
    pub sheet: i32,
    #[diesel(sql_type = BigInt)]
    pub ordinal: i64,
    #[diesel(sql_type = BigInt)]
    pub line: i64,
    #[diesel(sql_type = Bytea)]
    pub cells: Vec<u8>,
}

pub async fn prepare(conn: &mut Connection) -> QueryResult<()> {
    let create = r#"CREATE TEMP TABLE parts (
        owner text COLLATE "C", alias text COLLATE "C", sheet integer, ordinal bigint, line bigint, cells bytea)"#;
    conn.batch_execute(create).await
}

pub async fn add(conn: &mut Connection, parts: Vec<Part>) -> QueryResult<()> {
    let by_column = parts
        .into_iter()
        .map(|part| (part.owner, part.alias, part.sheet, part.ordinal, part.line, part.cells));
    let (owners, aliases, sheets, ordinals, lines, cells): (
        Vec<_>,
        Vec<_>,
        Vec<_>,
        Vec<_>,
        Vec<_>,
        Vec<_>,
    ) = by_column.collect();
    sql_query("INSERT INTO parts SELECT unnest($1), unnest($2), unnest($3), unnest($4), unnest($5), unnest($6)")
        .bind::<Array<Text>, _>(owners)
        .bind::<Array<Nullable<Text>>, _>(aliases)
        .bind::<Array<Integer>, _>(sheets)
        .bind::<Array<BigInt>, _>(ordinals)
        .bind::<Array<BigInt>, _>(lines)
        .bind::<Array<Bytea>, _>(cells)
        .execute(conn)
        .await
        .map(drop)
}

/// From now on [`next`] gives them by owner, with the user's own row last.
pub async fn sort(conn: &mut Connection, users: usize) -> QueryResult<()> {
    conn.batch_execute(&format!(
        "ANALYZE parts (owner, alias, sheet);
         UPDATE parts p SET owner = u.owner FROM parts u WHERE p.sheet <> {users} AND p.owner = u.alias;
         DECLARE sorted NO SCROLL CURSOR FOR SELECT * FROM parts ORDER BY owner, sheet = {users}, ordinal"
    ))
    .await
}

/// After the last, it gives an empty list and frees their space.
pub async fn next(conn: &mut Connection) -> QueryResult<Vec<Part>> {
    let parts: Vec<Part> = sql_query("FETCH 1000 FROM sorted").load(conn).await?;
    if parts.is_empty() {
        conn.batch_execute("CLOSE sorted; DROP TABLE parts").await?;
    }
    Ok(parts)
}
