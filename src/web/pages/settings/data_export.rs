//! `/account/export`.

use actix_web::HttpResponse;
use actix_web::http::header::{ContentDisposition, ContentType};
use actix_web::web::Bytes;
use futures_util::TryStreamExt;

use crate::flows::settings::data_export;
use crate::web::http::Reply;
use crate::web::http::visit::Visit;

pub async fn download(visit: Visit) -> Reply {
    let account = &visit.require_signed_in_to_leave()?.account;
    let pieces = data_export::download(&visit.core, account)
        .await
        .map_err(|failure| visit.early_reply_for(failure))?;
    Ok(HttpResponse::Ok()
        .insert_header(ContentType::json())
        .insert_header(ContentDisposition::attachment("account.json"))
        .streaming(pieces.map_ok(Bytes::from)))
}
