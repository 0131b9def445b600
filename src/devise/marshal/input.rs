//! Marshal's numbers and byte strings.

pub struct Input<'a>(pub &'a [u8]);

impl<'a> Input<'a> {
    pub fn peek(&self) -> Option<u8> {
        self.0.first().copied()
    }

    pub fn byte(&mut self) -> Option<u8> {
        self.0.split_off_first().copied()
    }

    pub fn skip(&mut self, expected: u8) -> bool {
        self.peek() == Some(expected) && self.byte().is_some()
    }

    pub fn take(&mut self, length: usize) -> Option<&'a [u8]> {
        self.0.split_off(..length)
    }

    pub fn integer(&mut self) -> Option<i64> {
        let first = self.byte()?.cast_signed();
        let length = usize::from(first.unsigned_abs());
        match first {
            5.. => Some(i64::from(first) - 5),
            0..=4 => little_endian(self.take(length)?),
            -4..=-1 => Some(little_endian(self.take(length)?)? - (1 << (8 * length))),
            ..=-5 => Some(i64::from(first) + 5),
        }
    }

    pub fn count(&mut self) -> Option<usize> {
        self.integer()?.try_into().ok()
    }

    pub fn bytes(&mut self) -> Option<&'a [u8]> {
        let length = self.count()?;
        self.take(length)
    }
}

pub fn little_endian(bytes: &[u8]) -> Option<i64> {
    bytes.iter().try_rfold(0_i64, |high, &byte| high.checked_mul(256)?.checked_add(byte.into()))
}
