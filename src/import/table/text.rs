//! Decodes the input into a sliding window of text, and counts its lines.

use std::io::Read;

use encoding_rs::{Decoder, DecoderResult, UTF_8};

use super::encoding;
use crate::error::{Context, Error};

const MAX_ROW: usize = 1 << 20;
/// Longer than any row, so that a parser never has to stop in the middle of one for more input.
pub const WINDOW: usize = MAX_ROW + 8;
const CHUNK: u64 = 1 << 17;

pub struct Text {
    input: Box<dyn Read + Send>,
    is_exhausted: bool,
    bytes: Vec<u8>,
    /// None while all has been ASCII, which reads the same in every candidate.
    decoder: Option<Decoder>,
    guessed_encoding: Option<&'static str>,
    decoded: String,
    position: usize,
    line: u64,
}

impl Text {
    pub fn open(input: Box<dyn Read + Send>, encoding: Option<&str>) -> Result<Self, Error> {
        let named = encoding.map(encoding::named).transpose()?;
        let mut text = Self {
            input,
            is_exhausted: false,
            bytes: Vec::new(),
            decoder: None,
            guessed_encoding: None,
            decoded: String::new(),
            position: 0,
            line: 1,
        };
        text.read_chunk()?;
        encoding::refuse_other_files(&text.bytes)?;
        text.decoder = named.or(encoding::evident(&text.bytes)).map(|known| known.new_decoder());
        text.decode()?;
        Ok(text)
    }

    pub fn line(&self) -> u64 {
        self.line
    }

    pub fn guessed_encoding(&self) -> Option<&'static str> {
        self.guessed_encoding
    }

    /// More text than a row may hold, or else all that is left.
    pub fn ahead(&mut self) -> Result<&str, Error> {
        while self.decoded.len() - self.position < WINDOW && !self.is_exhausted {
            if self.position > MAX_ROW {
                self.decoded.drain(..self.position);
                self.position = 0;
            }
            self.read_chunk()?;
            self.decode()?;
        }
        let ahead = &self.decoded[self.position..];
        Ok(&ahead[..ahead.floor_char_boundary(WINDOW)])
    }

    pub fn advance(&mut self, length: usize) {
        self.line += line_ends(&self.decoded[self.position..], length);
        self.position += length;
    }

    /// Moves past the characters that match, and returns the first that does not.
    pub fn skip(&mut self, matches: impl Fn(char) -> bool) -> Result<Option<char>, Error> {
        loop {
            let ahead = self.ahead()?;
            let rest = ahead.trim_start_matches(&matches);
            let (length, next) = (ahead.len() - rest.len(), rest.chars().next());
            self.advance(length);
            if next.is_some() || length == 0 {
                return Ok(next);
            }
        }
    }

    fn read_chunk(&mut self) -> Result<(), Error> {
        let mut chunk = self.input.by_ref().take(CHUNK);
        chunk.read_to_end(&mut self.bytes).context("cannot read the file")?;
        self.is_exhausted = chunk.limit() > 0;
        Ok(())
    }

    fn decode(&mut self) -> Result<(), Error> {
        if self.decoder.is_none() && !self.bytes.is_ascii() {
            self.guess_encoding()?;
        }
        let mut ascii = UTF_8.new_decoder_without_bom_handling();
        let decoder = self.decoder.as_mut().unwrap_or(&mut ascii);
        let room = decoder.max_utf8_buffer_length_without_replacement(self.bytes.len());
        self.decoded.reserve(room.unwrap_or_default());
        let (result, _) = decoder.decode_to_string_without_replacement(
            &self.bytes,
            &mut self.decoded,
            self.is_exhausted,
        );
        self.bytes.clear();
        if result == DecoderResult::InputEmpty {
            return Ok(());
        }
        let sound = &self.decoded[self.position..];
        Err(Error::new(format!(
            "line {} is not valid {}; mend it, or name the file's encoding with --encoding",
            self.line + line_ends(sound, sound.len()),
            decoder.encoding().name()
        )))
    }

    fn guess_encoding(&mut self) -> Result<(), Error> {
        // The first telling byte may be the chunk's last, and half a character.
        if !self.is_exhausted {
            self.read_chunk()?;
        }
        let guess = encoding::guess(&self.bytes);
        self.guessed_encoding = (guess != UTF_8).then(|| guess.name());
        self.decoder = Some(guess.new_decoder_without_bom_handling());
        Ok(())
    }
}

pub fn check_row_length(line: u64, length: usize) -> Result<(), Error> {
    if length > MAX_ROW {
        return Err(Error::new(format!(
            "the row on line {line} is over 1 MB, or has a quote that is never closed"
        )));
    }
    Ok(())
}

pub fn is_line_end(c: char) -> bool {
    c == '\n' || c == '\r'
}

pub fn first_line(text: &str) -> &str {
    &text[..memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len())]
}

/// Counts within the first `length` bytes, but looks past them: a CRLF counts at its LF.
pub fn line_ends(text: &str, length: usize) -> u64 {
    let bytes = text.as_bytes();
    let ends = memchr::memchr2_iter(b'\n', b'\r', &bytes[..length]);
    ends.filter(|&at| !bytes[at..].starts_with(b"\r\n")).count() as u64
}
