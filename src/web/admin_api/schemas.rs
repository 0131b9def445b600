//! The schemas of the admin API's bodies, for its OpenAPI document and for checking requests.

use std::sync::LazyLock;

use serde_json::Value;

pub static COMPONENTS: LazyLock<Value> = LazyLock::new(|| {
    serde_json::from_str(include_str!("schemas.json")).expect("schemas.json is JSON")
});

pub fn has_property(schema: &str, name: &str) -> bool {
    COMPONENTS["schemas"][schema]["properties"].get(name).is_some()
}
