use chrono::{DateTime, Utc};
use proptest::prelude::*;

use super::*;

fn utc(text: &str) -> Result<DateTime<Utc>, String> {
    Ok(text.parse().unwrap())
}

#[test]
fn flags_are_read_in_any_case_and_many_languages() {
    for (yes, no) in [("t", "f"), (" TRUE ", "False"), ("1", "0"), ("Y", "n"), ("WAHR", "FALSCH")] {
        assert_eq!((flag(yes), flag(no)), (Ok(true), Ok(false)));
    }
    assert!(flag("").is_err() && flag("2").is_err());
}

#[test]
fn a_key_may_be_formatted() {
    for cell in [" 5000000 ", "5000000.0", "5,000,000", "5.000.000,00", "5 000 000", "5'000'000"] {
        assert_eq!(key(cell), Ok(Key::Number(5_000_000)), "{cell}");
    }
    let uuid = "0a1b2c3d-0000-4000-8000-00000000abcd";
    for cell in [uuid.to_uppercase(), uuid.replace('-', ""), format!("{{{uuid}}}")] {
        assert_eq!(key(&cell), Ok(Key::Text(uuid.to_owned())));
    }
    for cell in ["", "0", "-1", "1.5", "12,34", "0.123", "9223372036854775808", "ada"] {
        assert!(key(cell).is_err(), "{cell}");
    }
}

#[test]
fn a_key_that_a_spreadsheet_spoiled_is_refused_with_the_remedy() {
    for cell in ["5E+09", "1,23457E+17", "123456789012345000", "1.000"] {
        assert!(key(cell).unwrap_err().contains("--map id="), "{cell}");
    }
    assert!(key("123456789012345600").is_ok());
    assert!(exact_key("123456789012345000").is_ok());
}

#[test]
fn every_spelling_gives_the_same_time() {
    for cell in [
        " 2024-01-31 21:30:00 ",
        "2024-01-31T21:30:00.000Z",
        "2024-01-31 21:30:00 UTC",
        "2024-01-31 21:30:00+00",
        "2024-01-31 22:30:00 +0100",
        "2024-01-31T16:00-05:30",
        "2024/01/31 21:30",
        "31.01.2024 21:30",
        "31/01/24 21:30",
        "1/31/2024 9:30 PM",
        "1/31/24, 9:30:00\u{202f}pm",
        "31-Jan-24 21:30",
        "January 31st, 2024 at 9:30pm",
        "Wed, 31 Jan 2024 16:30:00 EST",
        "Wed, 31 Jan 2024 22:30:00.000000000 CET +01:00",
        "Wed Jan 31 21:30:00 UTC 2024",
        "Wed Jan 31 2024 22:30:00 GMT+0100 (Central European Time)",
        "20240131T213000Z",
        "20240131213000",
        "1706736600",
        "1706736600000",
        "45322.8958333333",
    ] {
        assert_eq!(time(cell, None), utc("2024-01-31T21:30:00Z"), "{cell}");
    }
    for cell in ["2024-01-31", "20240131", "31 January 2024", "45322", "1/31/2024 12:00 AM"] {
        assert_eq!(time(cell, None), utc("2024-01-31T00:00:00Z"), "{cell}");
    }
    assert_eq!(time("2024-01-31 21:30:00 1/8 UTC", None), utc("2024-01-31T21:30:00.125Z"));
}

#[test]
fn day_or_month_first_is_never_guessed() {
    assert!(time("01/02/2024", None).unwrap_err().contains("--dates day-first"));
    assert_eq!(time("01/02/2024", Some(DateOrder::DayFirst)), utc("2024-02-01T00:00:00Z"));
    assert_eq!(time("01/02/2024", Some(DateOrder::MonthFirst)), utc("2024-01-02T00:00:00Z"));
    assert_eq!(time("12.1.10", None), utc("2010-01-12T00:00:00Z"));
    assert_eq!(time("12.1.10", Some(DateOrder::MonthFirst)), utc("2010-12-01T00:00:00Z"));
    assert!(time("1/31/2024", Some(DateOrder::DayFirst)).is_err());
}

#[test]
fn what_is_no_certain_time_is_refused() {
    for cell in [
        "",
        "0",
        "2024",
        "30:00.1",
        "24-01-31",
        "2024-02-30",
        "0000-00-00 00:00:00",
        "2024-01-31 21:30 CST",
        "Wed, 31 Jan 2024 22:30:00 CET",
    ] {
        assert!(time(cell, None).is_err(), "{cell}");
    }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn a_written_time_is_read_back(micros in 0..4_000_000_000_000_000_i64) {
        let written = DateTime::from_timestamp_micros(micros).unwrap();
        for cell in [written.to_rfc3339(), written.to_string(), written.naive_utc().to_string()] {
            prop_assert_eq!(time(&cell, None), Ok(written));
        }
    }

    #[test]
    fn nothing_panics_or_is_quoted_at_length(
        cell in "(2024-01-31[ T](09:30)?)?[0-9:.,/+é -]{0,12}|\\PC{0,300}"
    ) {
        for cause in [flag(&cell).err(), key(&cell).err(), time(&cell, None).err()] {
            prop_assert!(cause.unwrap_or_default().chars().count() < 250);
        }
    }
}
