//! `/api/admin`: what the admin pages do, for programs that hold a service key.

mod accounts;
mod apps;
mod call;
pub mod openapi;
pub mod operations;
mod orgs;
pub mod problem;
mod schemas;
mod site;

use actix_web::http::Method;
use actix_web::web::{Data, Payload};
use actix_web::{HttpRequest, HttpResponse};

use self::call::{Call, Expected};
use self::operations::Operation;
use crate::rules::Core;

pub const PREFIX: &str = "/api/admin";

pub async fn handle(
    operation: &'static Operation,
    core: Data<Core>,
    request: HttpRequest,
    payload: Payload,
) -> HttpResponse {
    let expected = Expected {
        writes: operation.method != Method::GET,
        parameters: operation.query,
        schema: operation.body,
    };
    let answer =
        async { (operation.run)(Call::read(expected, &core, request, payload).await?).await };
    match answer.await {
        Ok(_) if operation.answer.1.is_empty() => HttpResponse::new(operation.answer.0),
        Ok(body) => HttpResponse::build(operation.answer.0).json(body),
        Err(problem) => problem.respond(&core),
    }
}
