//! An account's roles and terms. They share a column, because diesel compiles several times
//! slower for tables of over 32.

use std::collections::BTreeMap;
use std::io::Write;

use diesel::deserialize::{self, FromSql, FromSqlRow};
use diesel::expression::AsExpression;
use diesel::pg::{Pg, PgValue};
use diesel::serialize::{self, IsNull, Output, ToSql};
use diesel::sql_types::Jsonb;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use crate::account::AcceptedTerms;

const JSONB_VERSION: u8 = 1;
const SET_ASIDE: &str = "unreadable";

/// Stored as JSON. It may gain optional keys, and a key never changes its meaning.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, AsExpression, FromSqlRow)]
#[diesel(sql_type = Jsonb)]
#[serde(default)]
pub struct Attributes {
    /// Sorted.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub roles: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub terms: Option<AcceptedTerms>,
    /// What a later release has written.
    #[serde(flatten)]
    others: Map<String, Value>,
    /// The JSON of each key that could not be read. It grants nothing, and is written back as it was.
    #[serde(skip)]
    unreadable: BTreeMap<String, String>,
}

impl Attributes {
    /// Key by key, so that a bad one takes no other with it.
    fn read_in_part(text: &str) -> Self {
        let mut read = Self::default();
        let Ok(keys) = serde_json::from_str::<BTreeMap<String, &RawValue>>(text) else {
            read.unreadable.insert(SET_ASIDE.into(), text.into());
            return read;
        };
        for (name, raw) in keys {
            let parsed = match name.as_str() {
                "roles" => serde_json::from_str(raw.get()).map(|roles| read.roles = roles).is_ok(),
                "terms" => serde_json::from_str(raw.get()).map(|terms| read.terms = terms).is_ok(),
                _ => false,
            };
            if !parsed {
                read.unreadable.insert(name, raw.get().into());
            }
        }
        read
    }

    /// An unreadable value whose key has been given a new one moves to another key.
    fn to_json(&self) -> serde_json::Result<String> {
        let mut keys: BTreeMap<String, Box<RawValue>> =
            serde_json::from_str(&serde_json::to_string(self)?)?;
        for (name, json) in &self.unreadable {
            let mut place = name.clone();
            while keys.contains_key(&place)
                || (place != *name && self.unreadable.contains_key(&place))
            {
                place = format!("{SET_ASIDE} {place}");
            }
            keys.insert(place, RawValue::from_string(json.clone())?);
        }
        serde_json::to_string(&keys)
    }
}

impl FromSql<Jsonb, Pg> for Attributes {
    /// What cannot be read grants nothing, and fails no list that the account is in.
    fn from_sql(value: PgValue<'_>) -> deserialize::Result<Self> {
        let text =
            value.as_bytes().strip_prefix(&[JSONB_VERSION]).ok_or("unknown version of jsonb")?;
        let text = str::from_utf8(text)?;
        let whole = serde_json::from_str(text).ok().filter(|_| text.starts_with('{'));
        Ok(whole.unwrap_or_else(|| Self::read_in_part(text)))
    }
}

impl ToSql<Jsonb, Pg> for Attributes {
    fn to_sql<'b>(&'b self, out: &mut Output<'b, '_, Pg>) -> serialize::Result {
        out.write_all(&[JSONB_VERSION])?;
        out.write_all(self.to_json()?.as_bytes())?;
        Ok(IsNull::No)
    }
}
