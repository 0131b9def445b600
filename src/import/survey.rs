//! Watches the columns that an import does not read, for one that says who is barred.

use super::columns::Columns;
use super::lock_rules::is_set;
use super::report::Stop;
use super::table::Row;

/// The beginnings of words, in a column's name or as its value.
const BARRING: [&str; 39] = [
    "banned",
    "banish",
    "block",
    "suspen",
    "disabl",
    "deactivat",
    "inactiv",
    "delet",
    "discard",
    "archiv",
    "hidden",
    "remov",
    "destroy",
    "trash",
    "erase",
    "frozen",
    "closed",
    "terminat",
    "revoke",
    "reject",
    "expire",
    "spam",
    "blacklist",
    "denied",
    "locked",
    "cancel",
    "retired",
    "anonymi",
    "purge",
    "deceased",
    "memorial",
    "barred",
    "quarantin",
    "pending",
    "unapproved",
    "waitlist",
    "offboard",
    "invalidated",
    "kicked",
];
const ADMITTING: [&str; 10] = [
    "approved",
    "active",
    "activated",
    "enabled",
    "allowed",
    "permitted",
    "admitted",
    "verified",
    "confirmed",
    "can",
];
const STATES: [&str; 4] = ["state", "status", "standing", "lifecycle"];
/// With any other word beside it, a word that admits is about something else: `digest_enabled`.
const ABOUT_THE_ACCOUNT: [&str; 19] = [
    "is",
    "at",
    "on",
    "by",
    "id",
    "date",
    "flag",
    "account",
    "user",
    "login",
    "log",
    "sign",
    "signin",
    "in",
    "access",
    "admin",
    "email",
    "for",
    "authentication",
];
/// A word that bars is about something else beside one of these.
const ABOUT_OTHER_THINGS: [&str; 14] = [
    "count",
    "notification",
    "notifications",
    "notify",
    "newsletter",
    "digest",
    "emails",
    "token",
    "otp",
    "trial",
    "tour",
    "onboarding",
    "sidebar",
    "banner",
];
/// A column with more different values is no state.
const MOST_VALUES: usize = 20;

#[derive(Clone, Copy, PartialEq)]
enum Name {
    BarsIfSet,
    AdmitsIfSet,
    State,
    Other,
}

fn bars(word: &str) -> bool {
    matches!(word, "ban" | "ghost") || BARRING.iter().any(|start| word.starts_with(start))
}

impl Name {
    fn judge(name: &str, columns: &Columns) -> Self {
        let has = |list: &[&str]| name.split('_').any(|word| list.contains(&word));
        let is_only_about_it = name
            .split('_')
            .all(|word| ADMITTING.contains(&word) || ABOUT_THE_ACCOUNT.contains(&word));
        match () {
            () if has(&ABOUT_OTHER_THINGS) => Self::Other,
            () if name.split('_').any(bars) => Self::BarsIfSet,
            () if has(&STATES) => Self::State,
            () if has(&["verified", "confirmed"]) && columns.has("confirmed_at") => Self::Other,
            () if (has(&ADMITTING) && is_only_about_it && name != "can_admin")
                || has(&["approval"]) =>
            {
                Self::AdmitsIfSet
            }
            () => Self::Other,
        }
    }
}

/// What has been seen of one column.
struct Seen {
    name: Name,
    is_ever_set: bool,
    /// The rest is about the rows that no rule locks.
    set: u64,
    unset: u64,
    values: Vec<(String, u64)>,
}

#[derive(Default)]
pub struct Survey {
    columns: Vec<Seen>,
    open_rows: u64,
}

impl Survey {
    pub fn note(&mut self, columns: &Columns, row: &Row, is_barred: bool) {
        // A JSON source may leave a key out where it is empty, so the rows so far had it empty.
        for name in &columns.names[self.columns.len()..] {
            let (unset, values) = (
                self.open_rows,
                Vec::from_iter((self.open_rows > 0).then(|| (String::new(), self.open_rows))),
            );
            self.columns.push(Seen {
                name: Name::judge(name, columns),
                is_ever_set: false,
                set: 0,
                unset,
                values,
            });
        }
        self.open_rows += u64::from(!is_barred);
        for &place in &columns.unread {
            let (seen, cell) =
                (&mut self.columns[place], row.get(place).unwrap_or_default().trim());
            let is_set = seen.name != Name::Other && is_set(cell);
            seen.is_ever_set |= is_set;
            if is_barred {
                continue;
            }
            *if is_set { &mut seen.set } else { &mut seen.unset } += 1;
            if seen.values.len() <= MOST_VALUES {
                match seen.values.iter_mut().find(|(value, _)| value == cell) {
                    Some((_, count)) => *count += 1,
                    None => seen.values.push((cell.into(), 1)),
                }
            }
        }
    }

    pub fn stops(&self, columns: &Columns) -> Vec<Stop> {
        let stop = |&place: &usize| {
            let has_a_rule = columns.lock_rules.iter().any(|(own, _)| *own == Some(place));
            self.columns.get(place)?.stop(&columns.names[place], has_a_rule)
        };
        columns.unread.iter().filter_map(stop).collect()
    }
}

impl Seen {
    fn stop(&self, column: &str, has_a_rule: bool) -> Option<Stop> {
        let is_a_state = self.values.len() <= MOST_VALUES;
        let values = self.values.iter().map(|(value, _)| value.as_str());
        let is_a_word =
            |value: &&str| value.chars().all(|c| c.is_ascii_alphabetic() || "_-".contains(c));
        let is_barring = |value: &&str| value.to_lowercase().split(['_', '-']).any(bars);
        // Names and other text that users type are no states.
        let is_typed = self.name == Name::Other
            && column.split('_').any(|word| {
                ["name", "nickname", "bio", "title", "city"].contains(&word)
                    || ABOUT_OTHER_THINGS.contains(&word)
            });
        let barring: Vec<_> = values
            .clone()
            .filter(is_a_word)
            .filter(is_barring)
            .filter(|_| is_a_state && !is_typed)
            .collect();
        let is_part_of_an_address = values.clone().all(|value| {
            value.is_empty()
                || (value.len() == 2 && value.bytes().all(|byte| byte.is_ascii_uppercase()))
        });
        let (finding, flag) = match self.name {
            _ if !barring.is_empty() => (
                format!("has users who are {}", barring.join(" or ")),
                format!("--lock-if {column}={}", barring.join(",")),
            ),
            _ if has_a_rule => return None,
            Name::BarsIfSet if self.set > 0 => (
                format!("is set for {} who could sign in", self.set),
                format!("--lock-if {column}"),
            ),
            Name::AdmitsIfSet if self.unset > 0 && self.is_ever_set => {
                let flag = match column.contains("verified") || column.contains("confirmed") {
                    true => format!("--map confirmed_at={column}"),
                    false => format!("--lock-if '!{column}'"),
                };
                (format!("is false or empty for {} who could sign in", self.unset), flag)
            }
            Name::State if is_a_state && self.values.len() > 1 && !is_part_of_an_address => {
                let (usual, _) = self.values.iter().rev().max_by_key(|(_, count)| count)?;
                let shown = Vec::from_iter(
                    values.map(|value| format!("{:?}", value.chars().take(24).collect::<String>())),
                );
                (
                    format!("has the values {}", shown.join(", ")),
                    format!("--lock-if '{column}!={usual:.24}'"),
                )
            }
            _ => return None,
        };
        let finding = format!("The column {column} {finding}.");
        Some(Stop { finding, flags: vec![flag, format!("--ignore {column}")] })
    }
}
