//! `/static/…`.

use actix_web::HttpResponse;
use actix_web::http::header::CACHE_CONTROL;
use actix_web::web::{Data, Path};

use super::Reply;
use super::halt::Problem;
use crate::flows::Core;

pub async fn serve(core: Data<Core>, name: Path<String>) -> Reply {
    let asset = core.assets.find(&name).ok_or(Problem::NOT_FOUND)?;
    Ok(HttpResponse::Ok()
        .content_type(asset.content_type)
        .insert_header((CACHE_CONTROL, "public, max-age=31536000, immutable"))
        .body(asset.content.clone()))
}
