//! GitLab's routable tokens: `<prefix><payload>.<version>.<length><checksum>`.
//!
//! The payload is URL-safe Base64 of random bytes, the routing text, and that text's length.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use data_encoding::BASE64URL_NOPAD;

const VERSION: u8 = 1;
/// Cell, group, organization, project, runner type and user.
const KEYS: &str = "cgoptu";
const RANDOM_BYTES: RangeInclusive<usize> = 16..=65;
const ROUTING_BYTES: RangeInclusive<usize> = 3..=159;
const MAX_LINES: usize = 10;
const MAX_PREFIX: usize = 20;
const LENGTH_DIGITS: usize = 2;
const CHECKSUM_DIGITS: usize = 7;

/// Why a routable token cannot be made or read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RoutableError {
    /// The text does not have the format.
    #[error("not a routable token")]
    Malformed,
    /// The token was mistyped or cut.
    #[error("the token's checksum is wrong")]
    Checksum,
    /// The token has a version other than 1.
    #[error("the token has an unknown version")]
    UnknownVersion,
    /// The routing cannot be encoded, for the reason given.
    #[error("bad routing: {0}")]
    Routing(&'static str),
}

/// The hints in a routable token, by which a router finds its cell without a look-up.
///
/// Anyone can forge them: they are not signed. Only looking up the whole token authenticates.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Routing(BTreeMap<char, String>);

impl Routing {
    /// Adds a number under `c` (cell), `o` (organization), `g` (group), `p` (project), `u` (user)
    /// or `t` (runner type).
    #[must_use]
    pub fn with(self, key: char, number: u64) -> Self {
        self.with_text(key, &base36(number, 1))
    }

    /// Adds a value as it is. A blank one is left out.
    #[must_use]
    pub fn with_text(mut self, key: char, text: &str) -> Self {
        match text.trim() {
            "" => self.0.remove(&key),
            _ => self.0.insert(key, text.into()),
        };
        self
    }

    /// The number under this key.
    pub fn get(&self, key: char) -> Option<u64> {
        read_base36(self.text(key)?)
    }

    /// The value under this key, as it is written.
    pub fn text(&self, key: char) -> Option<&str> {
        self.0.get(&key).map(String::as_str)
    }

    /// Reads the hints of a token, in today's format or the one before it that had no version.
    pub fn decode(token: &str) -> Result<Self, RoutableError> {
        let text = routing_bytes(token)?;
        let entry = |line: &str| {
            let (key, value) = line.split_once(':').filter(|(_, value)| !value.is_empty())?;
            Some((key.parse::<char>().ok().filter(char::is_ascii_lowercase)?, value.to_owned()))
        };
        let lines = str::from_utf8(&text).map_err(|_| RoutableError::Malformed)?.split('\n');
        let entries: Option<BTreeMap<_, _>> = lines.clone().map(entry).collect();
        entries
            .filter(|entries| entries.len() == lines.count() && entries.len() <= MAX_LINES)
            .map(Self)
            .ok_or(RoutableError::Malformed)
    }

    /// A new token with these hints and 128 random bits.
    pub fn generate(&self, prefix: &str) -> Result<String, RoutableError> {
        let fault = if !self.0.keys().all(|&key| KEYS.contains(key)) {
            "a key must be one of c, g, o, p, t and u"
        } else if !self.0.contains_key(&'c') && !self.0.contains_key(&'o') {
            "it needs a cell or an organization"
        } else if self.0.values().any(|value| value.contains('\n')) {
            "a value must be one line"
        } else if !ROUTING_BYTES.contains(&self.to_text().len()) {
            "it may have 159 bytes at most"
        } else if prefix.len() > MAX_PREFIX {
            "the prefix may have 20 bytes at most"
        } else {
            return Ok(encode(prefix, &rand::random::<[u8; 16]>(), &self.to_text()));
        };
        Err(RoutableError::Routing(fault))
    }

    fn to_text(&self) -> String {
        self.0.iter().map(|(key, value)| format!("{key}:{value}")).collect::<Vec<_>>().join("\n")
    }
}

fn encode(prefix: &str, random: &[u8], routing: &str) -> String {
    let payload =
        BASE64URL_NOPAD.encode(&[random, routing.as_bytes(), &[routing.len() as u8]].concat());
    let (version, length) =
        (base36(VERSION.into(), 2), base36(payload.len() as u64, LENGTH_DIGITS));
    let checked = format!("{prefix}{payload}.{version}.{length}");
    format!("{checked}{}", checksum(&checked))
}

/// Reads from the right, since nothing marks the end of the prefix.
fn routing_bytes(token: &str) -> Result<Vec<u8>, RoutableError> {
    use RoutableError::Malformed;
    let (checked, sum) = split_end(token, CHECKSUM_DIGITS).ok_or(Malformed)?;
    let (rest, length) = split_end(checked, LENGTH_DIGITS).ok_or(Malformed)?;
    let (rest, length) = rest.strip_suffix('.').zip(read_base36(length)).ok_or(Malformed)?;
    if checksum(checked) != sum {
        return Err(RoutableError::Checksum);
    }
    // A payload holds no dot, so one in this place begins a version.
    let version = split_end(rest, 3).and_then(|(rest, end)| Some((rest, end.strip_prefix('.')?)));
    if version.is_some_and(|(_, version)| read_base36(version) != Some(VERSION.into())) {
        return Err(RoutableError::UnknownVersion);
    }
    let rest = version.map_or(rest, |(rest, _)| rest);
    let (prefix, payload) = split_end(rest, length as usize).ok_or(Malformed)?;

    let bytes = BASE64URL_NOPAD.decode(payload.as_bytes()).map_err(|_| Malformed)?;
    let (&counted, bytes) = bytes.split_last().ok_or(Malformed)?;
    let (front, back) = bytes.split_at(bytes.len().checked_sub(counted.into()).ok_or(Malformed)?);
    let (random, routing) = if version.is_some() { (front, back) } else { (back, front) };
    let fits = prefix.len() <= MAX_PREFIX
        && RANDOM_BYTES.contains(&random.len())
        && ROUTING_BYTES.contains(&routing.len());
    fits.then(|| routing.to_vec()).ok_or(Malformed)
}

fn split_end(text: &str, length: usize) -> Option<(&str, &str)> {
    text.split_at_checked(text.len().checked_sub(length)?)
}

pub fn checksum(text: &str) -> String {
    base36(crc32fast::hash(text.as_bytes()).into(), CHECKSUM_DIGITS)
}

fn base36(number: u64, width: usize) -> String {
    let rests =
        std::iter::successors(Some(number), |rest| Some(rest / 36).filter(|&rest| rest > 0));
    let digits: Vec<char> =
        rests.filter_map(|rest| char::from_digit((rest % 36) as u32, 36)).collect();
    format!("{:0>width$}", digits.iter().rev().collect::<String>())
}

fn read_base36(text: &str) -> Option<u64> {
    let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || byte.is_ascii_lowercase());
    u64::from_str_radix(text, 36).ok().filter(|_| is_plain)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn known_tokens_are_written_and_read_to_the_letter() {
        let random: Vec<u8> = (0xf0..=0xff).collect();
        let new = Routing::default;
        for (prefix, routing, token) in [
            ("demo_", new().with('c', 1), "demo_8PHy8_T19vf4-fr7_P3-_2M6MQM.01.0r0ttbhfk"),
            (
                "a.b-",
                new().with('p', 1295).with('o', 36).with_text('g', " "),
                "a.b-8PHy8_T19vf4-fr7_P3-_286MTAKcDp6egk.01.0z0u3trtl",
            ),
        ] {
            assert_eq!(encode(prefix, &random, &routing.to_text()), token);
            assert_eq!(Routing::decode(token), Ok(routing));
        }
    }

    #[test]
    fn the_format_without_a_version_is_read_and_a_later_one_is_named() {
        let payload = BASE64URL_NOPAD.encode(&[&b"o:z"[..], &[7; 16], &[16]].concat());
        let with_checksum = |text: String| format!("{text}{}", checksum(&text));
        assert_eq!(
            Routing::decode(&with_checksum(format!("x{payload}.0r"))).unwrap().get('o'),
            Some(35)
        );
        let later = with_checksum(format!("{payload}.02.0r"));
        assert_eq!(Routing::decode(&later), Err(RoutableError::UnknownVersion));
    }

    #[test]
    fn routing_that_breaks_the_rules_is_refused() {
        let cell = || Routing::default().with('c', 1);
        for routing in [
            Routing::default().with('u', 1),
            cell().with('x', 1),
            cell().with_text('u', "1\no:2"),
            cell().with_text('u', &"z".repeat(154)),
        ] {
            assert!(matches!(routing.generate(""), Err(RoutableError::Routing(_))), "{routing:?}");
        }
        assert!(cell().with_text('u', &"z".repeat(153)).generate("").is_ok());
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn hints_come_back_and_any_typo_is_noticed(
            prefix in "[!-~]{0,20}", cell: u64, user: u64, place: prop::sample::Index, typo in "[!-~é]"
        ) {
            let token = Routing::default().with('u', user).with('c', cell).generate(&prefix).unwrap();
            let routing = Routing::decode(&token).unwrap();
            prop_assert_eq!((routing.get('c'), routing.get('u')), (Some(cell), Some(user)));

            let place = place.index(token.len());
            let mistyped = [&token[..place], &typo, &token[place + 1..]].concat();
            prop_assert_eq!(Routing::decode(&mistyped).is_ok(), mistyped == token);
        }

        #[test]
        fn a_right_checksum_on_garbage_does_not_make_a_token(text in "[a-cé_.]{0,40}(\\.01)?\\.[01][0-z]") {
            let token = text.clone() + &checksum(&text);
            prop_assert!(Routing::decode(&token).is_err());
        }
    }
}
