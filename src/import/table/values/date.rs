//! The day, month and year of a time.

use chrono::{Month, NaiveDate, Weekday};

use super::number;

pub const UNKNOWN: &str = "is not a date in a known form, such as 2024-01-31 09:30:00";
const AMBIGUOUS: &str = "could have the day or the month first; say which with --dates day-first \
                         or --dates month-first";
const AGAINST_ORDER: &str = "is not a date in the order that --dates gives";

/// How to read a date such as 01/02/2024.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

pub fn date(text: &str, order: Option<DateOrder>) -> Result<NaiveDate, &'static str> {
    let words = text.split(|c: char| c.is_whitespace() || ",./-".contains(c));
    let words: Vec<_> = words.filter(|word| !is_ornament(word)).collect();
    let [first, second, third] = words[..] else { return Err(UNKNOWN) };
    let is_name = |word: &str| word.starts_with(char::is_alphabetic);
    if first.len() == 4 && number(first).is_some() {
        return from_words(first, second, third).ok_or(UNKNOWN);
    }
    let day_first = from_words(third, second, first);
    let month_first = from_words(third, first, second);
    if is_name(first) || is_name(second) {
        return day_first.or(month_first).ok_or(UNKNOWN);
    }
    match (order, day_first, month_first) {
        (_, None, None) => Err(UNKNOWN),
        (Some(DateOrder::DayFirst), date, _) | (Some(DateOrder::MonthFirst), _, date) => {
            date.ok_or(AGAINST_ORDER)
        }
        // No country writes the month first with dots.
        (None, Some(date), _) if text.contains('.') => Ok(date),
        // 24-01-31 may just as well begin with the year.
        (None, ..) if third.len() == 2 && text.contains('-') => Err(AMBIGUOUS),
        (None, Some(one), Some(other)) if one != other => Err(AMBIGUOUS),
        (None, Some(date), _) | (None, _, Some(date)) => Ok(date),
    }
}

fn is_ornament(word: &str) -> bool {
    ["", "at", "of"].contains(&word) || word.parse::<Weekday>().is_ok()
}

fn from_words(year: &str, month: &str, day: &str) -> Option<NaiveDate> {
    let year = match (year.len(), number(year)?) {
        (2, year @ ..69) => 2000 + year,
        (2, year) => 1900 + year,
        (4, year @ 1..) => year,
        _ => return None,
    };
    let month = if month.eq_ignore_ascii_case("sept") { "sep" } else { month };
    let month = number(month).or_else(|| Some(month.parse::<Month>().ok()?.number_from_month()))?;
    let day = ["st", "nd", "rd", "th"].iter().find_map(|end| day.strip_suffix(end)).unwrap_or(day);
    NaiveDate::from_ymd_opt(year.try_into().ok()?, month, number(day)?)
}
