//! Walks through JSON of any size and layout in search of rows: lines, arrays, and arrays under keys.

use serde::de::IgnoredAny;

use super::header::column_name;
use super::json::{cut_short, first_value, skip_mark, skip_space, unreadable};
use super::json_object::{Columns, Object};
use super::text::Text;
use super::visitor::{Place, Visitor};
use crate::error::Error;

const DEEPEST: usize = 32;

pub fn walk(text: &mut Text, visitor: &mut impl Visitor) -> Result<(), Error> {
    let mut walk = Walk { text, visitor, columns: Columns::default(), depth: 0 };
    while let Some(next) = skip_space(walk.text)? {
        match next {
            ',' => walk.text.advance(1),
            _ => walk.rows(&Place::default())?,
        }
    }
    Ok(())
}

struct Walk<'a, V> {
    text: &'a mut Text,
    visitor: &'a mut V,
    /// Those of the last row, which the next one most likely has too.
    columns: Columns,
    depth: usize,
}

impl<V: Visitor> Walk<'_, V> {
    /// A row, or something that holds rows.
    fn rows(&mut self, place: &Place) -> Result<(), Error> {
        let line = self.text.line();
        let was_understood = match skip_space(self.text)?.ok_or_else(cut_short)? {
            '[' => return self.each(']', |walk| walk.rows(place)),
            '{' if self.row(place)? => true,
            '{' if !place.is_mixed => self.tables(place)?,
            _ => self.skip().map(|()| false)?,
        };
        match was_understood || place.is_mixed {
            true => Ok(()),
            false => {
                Err(Error::new(format!("line {line} is not a row of this source, or is over 1 MB")))
            }
        }
    }

    /// Moves past the object only if it is dealt with.
    fn row(&mut self, place: &Place) -> Result<bool, Error> {
        let (line, ahead) = (self.text.line(), self.text.ahead()?);
        let (mut object, length) = match first_value::<Object>(ahead) {
            Err(error) if error.is_eof() => return Ok(false),
            other => other.map_err(|error| unreadable(&error, ahead, line))?,
        };
        let is_of_a_dump = object.flatten_dump();
        if !self.columns.fit(&object) {
            self.columns = Columns::default();
        }
        let row = self.columns.row(object, line);
        let is_dealt_with = self.visitor.row(place, &self.columns.names, row)? || is_of_a_dump;
        if is_dealt_with {
            self.text.advance(length);
        }
        Ok(is_dealt_with)
    }

    /// Says whether the object is of a kind that holds tables.
    fn tables(&mut self, outer: &Place) -> Result<bool, Error> {
        let (mut realm, mut is_first, mut has_tables) = (outer.realm.clone(), true, false);
        self.each('}', |walk| {
            let key = walk.key()?;
            let is_a_list = skip_space(walk.text)? == Some('[');
            let is_known = walk.visitor.opens_table(&key);
            // Database tools put the rows under their query, or under `data`.
            let is_a_wrapper =
                (std::mem::take(&mut is_first) && outer.key.is_none()) || key == "data";
            if key == "realm" {
                realm = first_value(walk.text.ahead()?).ok().map(|(name, _)| name);
            }
            if !is_a_list || !(is_known || is_a_wrapper) {
                return walk.skip();
            }
            has_tables = true;
            walk.rows(&Place { key: Some(key), realm: realm.clone(), is_mixed: !is_known })
        })?;
        Ok(has_tables || realm != outer.realm)
    }

    fn key(&mut self) -> Result<String, Error> {
        let (line, ahead) = (self.text.line(), self.text.ahead()?);
        let (key, length) =
            first_value::<String>(ahead).map_err(|error| unreadable(&error, ahead, line))?;
        self.text.advance(length);
        self.expect(':').map(|()| column_name(&key))
    }

    fn skip(&mut self) -> Result<(), Error> {
        let opening = skip_space(self.text)?;
        let (line, ahead) = (self.text.line(), self.text.ahead()?);
        match (first_value::<IgnoredAny>(ahead), opening) {
            (Ok((_, length)), _) => {
                self.text.advance(length);
                Ok(())
            }
            (Err(error), Some('[')) if error.is_eof() => self.each(']', Self::skip),
            (Err(error), Some('{')) if error.is_eof() => {
                self.each('}', |walk| walk.key().and_then(|_| walk.skip()))
            }
            (Err(error), _) => Err(unreadable(&error, ahead, line)),
        }
    }

    /// From an opening bracket to past `closing`.
    fn each(
        &mut self,
        closing: char,
        mut read: impl FnMut(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(Error::new(format!("line {} is nested too deeply", self.text.line())));
        }
        self.text.advance(1);
        while skip_space(self.text)?.ok_or_else(cut_short)? != closing {
            read(self)?;
            if skip_space(self.text)? != Some(closing) {
                self.expect(',')?;
            }
        }
        self.depth -= 1;
        self.expect(closing)
    }

    fn expect(&mut self, mark: char) -> Result<(), Error> {
        if !skip_mark(self.text, mark)? {
            return Err(Error::new(format!(
                "line {} is not valid JSON: it lacks a {mark:?}",
                self.text.line()
            )));
        }
        Ok(())
    }
}
