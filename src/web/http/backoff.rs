//! Slows a client that retries at once. Refusing it would otherwise take as much work as serving others.

use std::time::Duration;

use actix_web::body::MessageBody;
use actix_web::dev::{ServiceRequest, ServiceResponse};
use actix_web::http::header::RETRY_AFTER;
use actix_web::middleware::Next;

const PAUSE: Duration = Duration::from_millis(50);

pub async fn pause_refusals(
    request: ServiceRequest,
    next: Next<impl MessageBody>,
) -> actix_web::Result<ServiceResponse<impl MessageBody>> {
    let response = next.call(request).await?;
    if response.headers().contains_key(RETRY_AFTER) {
        tokio::time::sleep(PAUSE).await;
    }
    Ok(response)
}
