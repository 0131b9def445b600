//! The cells of one row, read by what they mean. Each error names its line and column.

use serde_json::Value;

use super::columns::Columns;
use super::table::values::{self, DateOrder, Key};
use super::table::{Row, spreadsheet};
use crate::crypto::passwords;
use crate::email_address::EmailAddress;
use crate::import::sql::rejects::Reject;
use crate::rules::Core;
use crate::system::clock::Time;

/// Leaves room for the ids of new accounts.
pub const MAX_ID: i64 = i64::MAX / 2 + i64::MAX / 4;
/// Each try at such a hash holds a hashing thread for about a minute.
const MAX_COST: u32 = 20;
const MAX_NAME: usize = 255;

pub struct Cells<'a> {
    pub core: &'a Core,
    pub row: &'a Row,
    pub ordinal: u64,
    pub columns: &'a Columns,
    pub dates: Option<DateOrder>,
    pub now: Time,
}

pub type Read<T> = Result<T, Reject>;

impl Cells<'_> {
    pub fn reject(&self, field: &str, cause: impl Into<String>) -> Reject {
        let column = Some(self.columns.name(field).into());
        Reject {
            ordinal: self.ordinal,
            line: self.row.line,
            column,
            cause: cause.into(),
            key: None,
        }
    }

    pub fn is_own_export(&self) -> bool {
        self.columns.has("doorstep_export")
    }

    /// With the spaces that it has.
    fn raw(&self, place: usize) -> Read<Option<&str>> {
        let is_defused = self.is_own_export() && !self.is_json_source();
        match self.row.get(place) {
            Some(text)
                if text.contains('\0') || (self.row.is_json(place) && text.contains("\\u0000")) =>
            {
                Err(self.reject(&self.columns.names[place], "it holds a zero byte"))
            }
            text => Ok(text.map(|text| if is_defused { spreadsheet::restore(text) } else { text })),
        }
    }

    fn is_json_source(&self) -> bool {
        self.columns.place("doorstep_export").is_some_and(|place| self.row.is_json(place))
    }

    pub fn text(&self, field: &str) -> Read<Option<&str>> {
        let raw = self.columns.place(field).map(|place| self.raw(place)).transpose()?.flatten();
        Ok(raw.map(str::trim).filter(|text| !text.is_empty()))
    }

    pub fn parse<T>(
        &self,
        field: &str,
        parse: impl FnOnce(&str) -> Result<T, String>,
    ) -> Read<Option<T>> {
        self.text(field)?.map(parse).transpose().map_err(|cause| self.reject(field, cause))
    }

    pub fn required<T>(
        &self,
        field: &str,
        read: impl FnOnce(&Self, &str) -> Read<Option<T>>,
    ) -> Read<T> {
        read(self, field)?.ok_or_else(|| self.reject(field, "it is empty"))
    }

    /// Short, and fit for a header.
    pub fn name(&self, field: &str) -> Read<Option<String>> {
        self.parse(field, plain_name)
    }

    pub fn key(&self, field: &str) -> Read<Option<Key>> {
        // No spreadsheet has been at a JSON number, so one that ends in zeros is as it was.
        let is_exact = self.is_own_export()
            || self.columns.place(field).is_some_and(|place| self.row.is_json(place));
        match self.parse(field, if is_exact { values::exact_key } else { values::key })? {
            Some(Key::Number(id)) => Ok(Some(Key::Number(self.within_range(field, id)?))),
            key => Ok(key),
        }
    }

    pub fn within_range(&self, field: &str, id: i64) -> Read<i64> {
        if id > MAX_ID { Err(self.reject(field, "it is too large")) } else { Ok(id) }
    }

    pub fn address(&self, field: &str) -> Read<Option<String>> {
        self.parse(field, |text| {
            let address = EmailAddress::parse(text);
            address.map(|address| address.to_string()).map_err(|why| self.core.words.refusal(&why))
        })
    }

    pub fn time(&self, field: &str) -> Read<Option<Time>> {
        self.parse(field, |text| values::time(text, self.dates))
    }

    pub fn flag(&self, field: &str) -> Read<Option<bool>> {
        self.parse(field, values::flag)
    }

    /// The elements of a JSON array.
    pub fn list(&self, field: &str) -> Read<Vec<Value>> {
        match self.json(field)? {
            Some(Value::Array(elements)) => Ok(elements),
            None | Some(Value::Null) => Ok(Vec::new()),
            Some(_) => Err(self.reject(field, "it is not a JSON array")),
        }
    }

    /// For a column that some apps have as a flag.
    pub fn time_or_flag(&self, field: &str, if_set: Time) -> Read<Option<Time>> {
        match self.text(field)?.map(values::flag) {
            Some(Ok(is_set)) => Ok(is_set.then_some(if_set)),
            _ => self.time(field),
        }
    }

    pub fn hash(&self, field: &str) -> Read<Option<String>> {
        self.parse(field, bcrypt_hash)
    }

    pub fn json(&self, field: &str) -> Read<Option<Value>> {
        self.parse(field, |text| {
            // The gem encodes its column twice.
            let value = match serde_json::from_str(text) {
                Ok(Value::String(inner)) => serde_json::from_str(&inner),
                other => other,
            };
            match value {
                Ok(value) if !value.to_string().contains("\\u0000") => Ok(value),
                _ => Err("it is not JSON".into()),
            }
        })
    }

    /// The columns that go into the profile. Text stays text.
    pub fn kept(&self) -> Read<Value> {
        let entry = |&place: &usize| {
            let value = self.raw(place)?.map(|text| {
                let typed = self.row.is_json(place).then(|| serde_json::from_str(text).ok());
                typed.flatten().unwrap_or_else(|| Value::from(text))
            });
            Ok(value.map(|value| (self.columns.names[place].clone(), value)))
        };
        self.columns.kept.iter().map(entry).filter_map(Result::transpose).collect()
    }
}

pub fn key_text(key: &Key) -> String {
    match key {
        Key::Number(id) => id.to_string(),
        Key::Text(id) => id.clone(),
    }
}

pub fn plain_name(text: &str) -> Result<String, String> {
    match text.len() <= MAX_NAME && !text.contains(char::is_control) {
        true => Ok(text.into()),
        false => Err(format!("it has control characters, or more than {MAX_NAME} bytes")),
    }
}

pub fn bcrypt_hash(text: &str) -> Result<String, String> {
    match passwords::bcrypt_cost(text) {
        Some(4..=MAX_COST) => Ok(text.into()),
        Some(cost) => Err(format!("its bcrypt cost is {cost}, and must be from 4 to {MAX_COST}")),
        None => {
            Err("it is not a bcrypt hash: 60 characters that begin with $2a$, $2b$ or $2y$".into())
        }
    }
}
