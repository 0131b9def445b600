//! `--secrets`: the keys that the source's passwords, factors or sessions depend on.

use serde_json::{Map, Value};

use crate::error::Error;

/// It has no `Debug`.
#[derive(Clone, Default)]
pub struct Secrets(Map<String, Value>);

impl Secrets {
    /// Names count in either case, since the sources spell them in both.
    pub fn parse(json: &str) -> Result<Self, Error> {
        // serde's message could quote a secret.
        let all: Map<String, Value> = serde_json::from_str(json.trim_start_matches('\u{feff}'))
            .map_err(|_| {
                Error::new(
                    "the file of --secrets has to be one JSON object, like {\"secret\": \"…\"}",
                )
            })?;
        Ok(Self(all.into_iter().map(|(name, value)| (name.to_lowercase(), value)).collect()))
    }

    pub fn get(&self, name: &str) -> Option<String> {
        text(self.0.get(name)?)
    }

    /// All that are under these names, where each may be a list. The current one comes first.
    pub fn all(&self, names: &[&str]) -> Vec<String> {
        let values = names.iter().filter_map(|name| self.0.get(*name));
        let each = values
            .flat_map(|value| value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice));
        each.filter_map(|one| text(one.get("value").unwrap_or(one))).collect()
    }
}

/// A string or a number.
pub fn text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}
