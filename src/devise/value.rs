//! Ruby data, whichever serializer wrote it.

use std::rc::Rc;

use chrono::{DateTime, Utc};
use serde_json::Value as Json;

/// Clones share their parts. It has no `Debug` or `PartialEq`, since a walk over shared parts can
/// take exponential time.
#[derive(Clone)]
pub enum Value {
    Nil,
    Integer(i64),
    Text(Rc<str>),
    Time(DateTime<Utc>),
    Array(Rc<[Value]>),
    Hash(Rc<[(Value, Value)]>),
    /// Anything that Devise does not write.
    Other,
}

impl Value {
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn items(&self) -> Option<&[Value]> {
        match self {
            Self::Array(items) => Some(items),
            _ => None,
        }
    }

    pub fn get(&self, key: &str) -> Option<&Value> {
        let Self::Hash(pairs) = self else { return None };
        pairs.iter().rfind(|(name, _)| name.text() == Some(key)).map(|(_, value)| value)
    }
}

impl From<Json> for Value {
    fn from(json: Json) -> Self {
        match json {
            Json::Null => Self::Nil,
            Json::Bool(_) => Self::Other,
            Json::Number(number) => number.as_i64().map_or(Self::Other, Self::Integer),
            Json::String(text) => Self::Text(text.into()),
            Json::Array(items) => Self::Array(items.into_iter().map(Self::from).collect()),
            Json::Object(pairs) => Self::Hash(
                pairs
                    .into_iter()
                    .map(|(key, json)| (Self::Text(key.into()), json.into()))
                    .collect(),
            ),
        }
    }
}
