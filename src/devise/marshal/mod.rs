//! Reads Ruby's Marshal format as data only.
//!
//! Every value takes at least a byte, and a back-reference shares its target, so time and memory
//! are linear in the input.

mod input;
mod time;

#[cfg(test)]
mod tests;

use std::rc::Rc;

use self::input::Input;
use super::value::Value;

pub const HEADER: &[u8] = b"\x04\x08";

/// Rails refuses to write a larger cookie.
const MAX_BYTES: usize = 4096;
const MAX_DEPTH: usize = 64;

pub fn read(dump: &[u8]) -> Option<Value> {
    if dump.len() > MAX_BYTES {
        return None;
    }
    let input = Input(dump.strip_prefix(HEADER)?);
    Reader { input, symbols: Vec::new(), objects: Vec::new(), depth: 0 }.value()
}

struct Reader<'a> {
    input: Input<'a>,
    symbols: Vec<&'a [u8]>,
    objects: Vec<Value>,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn value(&mut self) -> Option<Value> {
        self.nested(|reader| match reader.input.peek()? {
            b':' | b';' => reader.symbol().map(|_| Value::Other),
            _ => reader.tagged(),
        })
    }

    fn tagged(&mut self) -> Option<Value> {
        match self.input.byte()? {
            b'0' => Some(Value::Nil),
            b'T' | b'F' => Some(Value::Other),
            b'i' => self.input.integer().map(Value::Integer),
            b'@' => self.objects.get(self.input.count()?).cloned(),
            b'I' if self.input.skip(b'u') => self.custom_dump(true),
            b'u' => self.custom_dump(false),
            b'I' => {
                let value = self.value()?;
                self.pairs().map(|_| value)
            }
            b'C' | b'e' => self.symbol().and_then(|_| self.value()),
            tag => {
                // Until an object is complete, a reference to it gets this, so no cycle forms.
                let number = self.objects.len();
                self.objects.push(Value::Other);
                let object = self.object(tag)?;
                self.objects[number] = object.clone();
                Some(object)
            }
        }
    }

    fn object(&mut self, tag: u8) -> Option<Value> {
        match tag {
            b'"' => {
                let text = str::from_utf8(self.input.bytes()?);
                Some(text.map_or(Value::Other, |text| Value::Text(text.into())))
            }
            b'l' => self.big_integer(),
            b'[' => self.repeated(Self::value).map(Value::Array),
            b'{' => self.pairs().map(Value::Hash),
            b'}' => {
                let (pairs, _default) = (self.pairs()?, self.value()?);
                Some(Value::Hash(pairs))
            }
            _ => self.step_over(tag).map(|()| Value::Other),
        }
    }

    fn step_over(&mut self, tag: u8) -> Option<()> {
        match tag {
            b'f' | b'c' | b'm' | b'M' => self.input.bytes().map(drop),
            b'/' => self.input.bytes().and_then(|_| self.input.byte()).map(drop),
            b'o' | b'S' => self.symbol().and_then(|_| self.pairs()).map(drop),
            b'U' | b'd' => self.symbol().and_then(|_| self.value()).map(drop),
            _ => None,
        }
    }

    /// Unlike every other object, this is numbered after its instance variables.
    fn custom_dump(&mut self, has_variables: bool) -> Option<Value> {
        let (class, dump) = (self.symbol()?, self.input.bytes()?);
        if has_variables {
            self.pairs()?;
        }
        let time = if class == b"Time" { time::read(dump) } else { None };
        let object = time.map_or(Value::Other, Value::Time);
        self.objects.push(object.clone());
        Some(object)
    }

    fn big_integer(&mut self) -> Option<Value> {
        let sign = if self.input.byte()? == b'-' { -1 } else { 1 };
        let length = self.input.count()?.checked_mul(2)?;
        let magnitude = input::little_endian(self.input.take(length)?);
        Some(magnitude.map_or(Value::Other, |magnitude| Value::Integer(sign * magnitude)))
    }

    fn symbol(&mut self) -> Option<&'a [u8]> {
        match self.input.byte()? {
            b':' => {
                let name = self.input.bytes()?;
                self.symbols.push(name);
                Some(name)
            }
            b';' => self.symbols.get(self.input.count()?).copied(),
            b'I' => {
                let name = self.nested(Self::symbol)?;
                self.pairs().map(|_| name)
            }
            _ => None,
        }
    }

    fn pairs(&mut self) -> Option<Rc<[(Value, Value)]>> {
        self.repeated(|reader| Some((reader.value()?, reader.value()?)))
    }

    fn repeated<T>(&mut self, read: impl Fn(&mut Self) -> Option<T>) -> Option<Rc<[T]>> {
        // The count may lie, so nothing is reserved for it.
        let mut items = Vec::new();
        for _ in 0..self.input.count()? {
            items.push(read(self)?);
        }
        Some(items.into())
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.depth == MAX_DEPTH {
            return None;
        }
        self.depth += 1;
        let inner = read(self);
        self.depth -= 1;
        inner
    }
}
