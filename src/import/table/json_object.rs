//! Turns JSON objects into rows, and their keys into columns.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::header::column_name;
use super::row::{Cell, Flaw, Row};

/// Keys are kept for the whole file, so these bound the memory.
const MAX_KEYS: usize = 2000;
const MAX_KEY_LENGTH: usize = 500;

/// The source text of each key and value, in order, and with any repeats.
pub struct Object<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'a> Object<'a> {
    /// Takes the fields of what Django's `dumpdata` writes for the object's own. Says whether it is such.
    pub fn flatten_dump(&mut self) -> bool {
        let place = |name: &str| self.0.iter().position(|(key, _)| key.get() == name);
        let Some(place) = place("\"model\"").and(place("\"fields\"")) else {
            return false;
        };
        let Ok(Object(fields)) = serde_json::from_str(self.0.remove(place).1.get()) else {
            return false;
        };
        self.0.extend(fields.into_iter().filter(|(key, _)| key.get() != "\"model\""));
        true
    }
}

#[derive(Default)]
pub struct Columns {
    pub names: Vec<String>,
    /// Each spelling met so far, with its column.
    keys: Vec<(String, usize)>,
}

impl Columns {
    /// Whether they are the object's keys and no others.
    pub fn fit(&self, Object(members): &Object) -> bool {
        self.keys.iter().map(|(key, _)| key.as_str()).eq(members.iter().map(|(key, _)| key.get()))
    }

    pub fn row(&mut self, Object(members): Object, line: u64) -> Result<Row, Flaw> {
        let mut text =
            String::with_capacity(members.iter().map(|(_, value)| value.get().len()).sum());
        let mut cells: Vec<Option<Cell>> = vec![None; self.names.len()];
        for (position, (key, value)) in members.into_iter().enumerate() {
            let column =
                self.of(key.get(), position).map_err(|cause| Flaw::new(line, None, cause))?;
            let flaw = |cause| Flaw::new(line, self.names.get(column), cause);
            let (start, source) = (text.len(), value.get());
            let is_json = source != "null" && !source.starts_with('"');
            if is_json {
                text.push_str(source);
            } else if source != "null" {
                text.push_str(&unquote(source).map_err(flaw)?);
            }
            cells.resize(self.names.len(), None);
            if cells[column].replace(Cell { span: start..text.len(), is_json }).is_some() {
                return Err(flaw("two keys name this column"));
            }
        }
        Ok(Row::new(line, text, cells.into_iter().map(Option::unwrap_or_default).collect()))
    }

    fn of(&mut self, key: &str, position: usize) -> Result<usize, &'static str> {
        // Objects nearly always repeat the order of the first, so the search ends where it starts.
        let (before, after) = self.keys.split_at(position.min(self.keys.len()));
        if let Some((_, column)) = after.iter().chain(before).find(|(known, _)| known == key) {
            return Ok(*column);
        }
        if self.keys.len() == MAX_KEYS || key.len() > MAX_KEY_LENGTH {
            return Err("there are more keys, or longer ones, than a table has columns");
        }
        let name = column_name(&unquote(key)?);
        let column = self.names.iter().position(|known| *known == name).unwrap_or_else(|| {
            self.names.push(name);
            self.names.len() - 1
        });
        self.keys.push((key.to_owned(), column));
        Ok(column)
    }
}

fn unquote(string: &str) -> Result<Cow<'_, str>, &'static str> {
    if string.contains('\\') {
        serde_json::from_str(string).map(Cow::Owned).or(Err("a \\u escape is half a character"))
    } else {
        Ok(Cow::Borrowed(&string[1..string.len() - 1]))
    }
}

impl<'a> Deserialize<'a> for Object<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Object(Vec::with_capacity(32)))
    }
}

impl<'a> Visitor<'a> for Object<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
