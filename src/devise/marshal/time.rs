//! Ruby's `Time#_dump`: two little-endian words, in UTC whatever the time's zone.
//!
//! ```text
//! set (1) | is UTC (1) | year - 1900 (16) | month - 1 (4) | day (5) | hour (5)
//! minute (6) | second (6) | microsecond (20)
//! ```

use chrono::{DateTime, NaiveDate, Utc};

pub fn read(dump: &[u8]) -> Option<DateTime<Utc>> {
    let (&[date, clock], []) = dump.as_chunks::<4>() else { return None };
    let (date, clock) = (u32::from_le_bytes(date), u32::from_le_bytes(clock));
    if date >> 31 == 0 {
        return None;
    }
    let year = 1900 + (date >> 14 & 0xffff).cast_signed();
    let day = NaiveDate::from_ymd_opt(year, (date >> 10 & 0xf) + 1, date >> 5 & 0x1f)?;
    let time = day.and_hms_micro_opt(date & 0x1f, clock >> 26, clock >> 20 & 0x3f, clock & 0xfffff);
    Some(time?.and_utc())
}
