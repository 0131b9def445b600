//! The OpenAPI document of the admin API.

use actix_web::HttpResponse;
use actix_web::web::Data;
use serde_json::{Value, json};

use super::PREFIX;
use super::operations::{OPERATIONS, Operation};
use super::schemas::COMPONENTS;
use crate::rules::Core;

pub async fn document(core: Data<Core>) -> HttpResponse {
    let (mut paths, mut components) = (json!({}), COMPONENTS.clone());
    for operation in OPERATIONS {
        let path = format!("{PREFIX}{}", operation.path);
        paths[path][operation.method.as_str().to_lowercase()] =
            describe(operation, &mut components["schemas"]);
    }
    HttpResponse::Ok().json(json!({
        "openapi": "3.1.0",
        "info": { "title": "Doorstep admin API", "version": env!("CARGO_PKG_VERSION") },
        "servers": [{ "url": format!("{}{}", core.urls.origin(), core.urls.site_prefix()) }],
        "security": [{ "serviceKey": [] }],
        "paths": paths,
        "components": components,
    }))
}

fn reference(kind: &str, name: &str) -> Value {
    json!({ "$ref": format!("#/components/{kind}/{name}") })
}

fn describe(operation: &Operation, schemas: &mut Value) -> Value {
    let in_path =
        operation.path.split('/').filter_map(|part| part.strip_prefix('{')?.strip_suffix('}'));
    let headers = (operation.body == "NewAccount").then(|| "Idempotency-Key".into());
    let names = in_path
        .map(|name| format!("path.{name}"))
        .chain(operation.query.iter().map(|&name| name.into()))
        .chain(headers);
    let mut described = json!({
        "operationId": operation.id,
        "summary": operation.summary,
        "parameters": Value::from_iter(names.map(|name| reference("parameters", &name))),
        "responses": { "default": reference("responses", "Problem") },
    });
    if !operation.body.is_empty() {
        described["requestBody"] = json!({
            "required": schemas[operation.body].get("required").is_some(),
            "content": { "application/json": { "schema": reference("schemas", operation.body) } },
        });
    }
    let (status, answer) = operation.answer;
    let success = &mut described["responses"][status.as_str()];
    success["description"] = json!(status.canonical_reason());
    if !answer.is_empty() {
        let item = answer.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let name = item.map_or(answer.into(), |item| add_page_of(item, schemas));
        success["content"]["application/json"]["schema"] = reference("schemas", &name);
    }
    described
}

fn add_page_of(item: &str, schemas: &mut Value) -> String {
    let name = format!("{item}Page");
    schemas[&name] = json!({
        "type": "object",
        "required": ["data", "next"],
        "properties": {
            "data": { "type": "array", "items": reference("schemas", item) },
            "next": { "type": ["string", "null"], "description": "`after` for the next page, or null on the last" },
        },
    });
    name
}
