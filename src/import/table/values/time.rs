//! A moment, in the spellings of databases, Ruby and spreadsheets.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};

use super::date::{DateOrder, UNKNOWN, date};
use super::{complaint, is_digits, number};

const NAMED_ZONE: &str = "names its time zone, and such names are ambiguous; export it in UTC, or \
                          with an offset such as +01:00";
/// 1970-01-01, as a spreadsheet numbers its days.
const EPOCH_SERIAL: f64 = 25_569.0;

/// A time without a zone is in UTC, as Rails stores it.
pub fn time(cell: &str, order: Option<DateOrder>) -> Result<DateTime<Utc>, String> {
    let text = cell.trim();
    if let Some(time) = postgres(text).or_else(|| undivided(text)) {
        return Ok(time.and_utc());
    }
    spelled_out(text, order).or_else(|cause| {
        // RFC 2822 gives the American zone names a meaning.
        let time = DateTime::parse_from_rfc2822(text).map_err(|_| complaint(cell, cause))?;
        Ok(time.to_utc())
    })
}

/// The fast path: `2024-01-31 09:30:00`, with or without a fraction.
fn postgres(text: &str) -> Option<NaiveDateTime> {
    let [_, _, _, _, b'-', _, _, b'-', _, _, b' ' | b'T', _, _, b':', _, _, b':', _, _, ..] =
        text.as_bytes()
    else {
        return None;
    };
    let part = |at: usize, length: usize| number(text.get(at..at + length)?);
    let nanos = match text.get(19..)? {
        "" => 0,
        rest => nanoseconds(rest.strip_prefix('.')?)?,
    };
    let year = part(0, 4).filter(|&year| year > 0)?.try_into().ok()?;
    let date = NaiveDate::from_ymd_opt(year, part(5, 2)?, part(8, 2)?)?;
    date.and_hms_nano_opt(part(11, 2)?, part(14, 2)?, part(17, 2)?, nanos)
}

/// A bare number. Its length tells what it counts, since accounts date from recent decades.
fn undivided(text: &str) -> Option<NaiveDateTime> {
    let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, "0"));
    let nanos = nanoseconds(fraction)?;
    let count: i64 = whole.parse().ok().filter(|_| is_digits(whole))?;
    let time = match whole.len() {
        5 if (30_000..70_000).contains(&count) => {
            let days = count as f64 + f64::from(nanos) / 1e9 - EPOCH_SERIAL;
            DateTime::from_timestamp((days * 86_400.0).round() as i64, 0)
        }
        8 => return Some(NaiveDate::parse_from_str(text, "%Y%m%d").ok()?.into()),
        9 | 10 => DateTime::from_timestamp(count, nanos),
        13 => DateTime::from_timestamp_millis(count),
        14 => return NaiveDateTime::parse_from_str(text, "%Y%m%d%H%M%S").ok(),
        _ => None,
    };
    Some(time?.naive_utc())
}

fn spelled_out(text: &str, order: Option<DateOrder>) -> Result<DateTime<Utc>, &'static str> {
    let Some((to_hour, _)) = text.split_once(':') else {
        if let Ok(time) = NaiveDateTime::parse_from_str(text, "%Y%m%dT%H%M%SZ") {
            return Ok(time.and_utc());
        }
        return Ok(date(text, order)?.and_time(NaiveTime::MIN).and_utc());
    };
    let (day, rest) = text.split_at(to_hour.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let clock_end = rest.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c));
    let (clock, rest) = rest.split_at(clock_end.unwrap_or(rest.len()));
    let after = AfterClock::read(rest)?;
    let day = format!("{} {}", day.strip_suffix(['T', 't']).unwrap_or(day), after.year);
    let local = date(&day, order)?.and_time(time_of_day(clock, after.is_afternoon).ok_or(UNKNOWN)?);
    let offset = after.offset.map_or(0, |offset| offset.local_minus_utc());
    Ok(local.and_utc() + after.fraction - TimeDelta::seconds(offset.into()))
}

#[derive(Default)]
struct AfterClock {
    is_afternoon: Option<bool>,
    offset: Option<FixedOffset>,
    /// `date` and `ctime` put the year last.
    year: String,
    /// Ruby's `Time#inspect` may write it as a ratio, such as `1/8`.
    fraction: TimeDelta,
}

impl AfterClock {
    fn read(text: &str) -> Result<Self, &'static str> {
        let mut after = Self::default();
        let mut has_zone_name = false;
        let text = text.to_ascii_lowercase().replace('+', " +").replace('-', " -");
        for word in text.split_whitespace() {
            match word {
                "z" | "utc" | "gmt" | "ut" => {}
                "am" | "a.m." => after.is_afternoon = Some(false),
                "pm" | "p.m." => after.is_afternoon = Some(true),
                _ if word.starts_with(['+', '-']) => {
                    after.offset = Some(offset(word).ok_or(UNKNOWN)?)
                }
                _ if word.len() == 4 && is_digits(word) => after.year = word.to_owned(),
                _ if word.contains('/') => after.fraction = ratio(word).ok_or(UNKNOWN)?,
                _ if word.trim_matches(['(', ')']).chars().all(char::is_alphabetic) => {
                    has_zone_name = true
                }
                _ => return Err(UNKNOWN),
            }
        }
        if has_zone_name && after.offset.is_none() { Err(NAMED_ZONE) } else { Ok(after) }
    }
}

fn time_of_day(clock: &str, is_afternoon: Option<bool>) -> Option<NaiveTime> {
    let (clock, fraction) = clock.split_once(['.', ',']).unwrap_or((clock, "0"));
    let (hour, rest) = clock.split_once(':')?;
    let (minute, second) = rest.split_once(':').unwrap_or((rest, "0"));
    let hour = match (number(hour)?, is_afternoon) {
        (hour, None) => hour,
        (hour @ 1..=12, Some(is_afternoon)) => hour % 12 + if is_afternoon { 12 } else { 0 },
        _ => return None,
    };
    // Excel's `30:00.5` is minutes and seconds, with the hour lost.
    let nanos = nanoseconds(fraction).filter(|&nanos| nanos == 0 || rest.contains(':'))?;
    NaiveTime::from_hms_nano_opt(hour, number(minute)?, number(second)?, nanos)
}

/// `+1`, `+01`, `+0100` or `+01:00`.
fn offset(word: &str) -> Option<FixedOffset> {
    let (sign, digits) = word.split_at_checked(1)?;
    let (hours, minutes) = match digits.split_once(':') {
        Some(parts) => parts,
        None if digits.len() == 4 => digits.split_at_checked(2)?,
        None => (digits, "0"),
    };
    let (hours @ ..24, minutes @ ..60) = (number(hours)?, number(minutes)?) else { return None };
    let seconds = i32::try_from(hours * 3600 + minutes * 60).ok()?;
    FixedOffset::east_opt(if sign == "-" { -seconds } else { seconds })
}

fn ratio(word: &str) -> Option<TimeDelta> {
    let (above, below) = word.split_once('/')?;
    let seconds = above.parse::<f64>().ok()? / below.parse::<f64>().ok()?;
    (0.0..1.0).contains(&seconds).then(|| TimeDelta::nanoseconds((seconds * 1e9) as i64))
}

/// From the digits after a decimal mark.
fn nanoseconds(fraction: &str) -> Option<u32> {
    let kept = is_digits(fraction).then(|| &fraction[..fraction.len().min(9)])?;
    Some(number(kept)? * 10_u32.pow(9 - kept.len() as u32))
}
