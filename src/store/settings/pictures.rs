//! Profile pictures.

use diesel::prelude::*;
use diesel_async::RunQueryDsl;

use crate::store::Connection;
use crate::store::schema::pictures;

#[derive(Clone, Queryable, Selectable, Insertable)]
#[diesel(table_name = pictures)]
pub struct Picture {
    pub account_id: i64,
    pub content_type: String,
    pub bytes: Vec<u8>,
}

pub async fn find(conn: &mut Connection, account_id: i64) -> QueryResult<Option<Picture>> {
    pictures::table.find(account_id).select(Picture::as_select()).get_result(conn).await.optional()
}

pub async fn insert(conn: &mut Connection, picture: &Picture) -> QueryResult<()> {
    diesel::insert_into(pictures::table).values(picture).execute(conn).await.map(drop)
}

pub async fn delete(conn: &mut Connection, account_id: i64) -> QueryResult<()> {
    diesel::delete(pictures::table.find(account_id)).execute(conn).await.map(drop)
}
