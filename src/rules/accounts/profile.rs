//! The fields that an app keeps about an account, such as a name.

use serde_json::{Map, Value};

use crate::config::{FieldType, ProfileField};
use crate::error::refusal::{FieldFault, Refusal};
use crate::error::{Outcome, all};
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::store::Connection;
use crate::store::accounts::{Account, HeldAccount};
use crate::store::events::Event;

const MAX_LENGTH: usize = 1000;

pub type Declared = (String, ProfileField);

/// Checked values for some of the fields.
#[derive(Clone, Default)]
pub struct ProfileChange(Map<String, Value>);

impl ProfileChange {
    /// What a client of the token API asked to set, of the fields that it may.
    pub fn read(core: &Core, sent: &Map<String, Value>) -> Result<Self, Refusal> {
        let mut change = Map::new();
        for (index, name) in core.settings.token_api.profile_fields.iter().enumerate() {
            if let Some(value) = sent.get(name) {
                check(declaration(core, name), value)
                    .map_err(|_| Refusal::ProfileField { index })?;
                change.insert(name.clone(), value.clone());
            }
        }
        Ok(Self(change))
    }

    /// What a user has typed into these fields.
    pub fn of_form<'a>(fields: &[&Declared], typed: impl Fn(&str) -> &'a str) -> Outcome<Self> {
        let read = |(name, field): &&Declared| {
            let value = from_text(Some(field), typed(name));
            let checked = check(Some(field), &value).and_then(|()| require(field, &value));
            checked.map(|()| (name.clone(), value)).map_err(|why| refusal(name, why))
        };
        Ok(Self(all(fields.iter().map(read))?.into_iter().collect()))
    }

    /// An operator may leave a required field for setup to ask. Only a known name counts, so that
    /// a misspelt one is reported.
    pub fn of_operator(core: &Core, present: &Value, sent: &Map<String, Value>) -> Outcome<Self> {
        let read = |(name, value): (&String, &Value)| {
            let field = declaration(core, name);
            let is_known = field.is_some()
                || core.settings.token_api.profile_fields.contains(name)
                || present.get(name).is_some();
            match is_known {
                _ if present.get(name) == Some(value) => Ok(()),
                true => check(field, value).map_err(|why| refusal(name, why)),
                false => Err(refusal(name, FieldFault::Unknown)),
            }
        };
        all(sent.iter().map(read)).map(|_| Self(sent.clone()))
    }

    pub fn into_value(self) -> Value {
        self.0.into()
    }

    pub fn apply(self, account: &mut Account) {
        if let Value::Object(profile) = &mut account.profile {
            profile.extend(self.0);
        }
    }

    /// A null takes its field out.
    pub async fn store(
        self,
        core: &Core,
        conn: &mut Connection,
        caller: &Caller,
        account: &mut HeldAccount,
    ) -> Outcome<()> {
        let before = account.profile.as_object().cloned().unwrap_or_default();
        let mut profile = before.clone();
        for (name, value) in self.0 {
            match value {
                Value::Null => profile.remove(&name),
                value => profile.insert(name, value),
            };
        }
        if profile == before {
            return Ok(());
        }
        (account.profile, account.updated_at) = (profile.into(), Some(core.now()));
        account.save(conn).await?;
        caller.record(core, conn, account, Event::ProfileChanged).await
    }
}

pub fn declaration<'a>(core: &'a Core, name: &str) -> Option<&'a ProfileField> {
    core.settings.profile.iter().find(|(own, _)| own == name).map(|(_, field)| field)
}

/// The required fields that the account has no good value for.
pub fn missing<'a>(core: &'a Core, account: &Account) -> Vec<&'a Declared> {
    let lacks = |(name, field): &&Declared| {
        let value = &account.profile[name];
        field.required && check(Some(field), value).and_then(|()| require(field, value)).is_err()
    };
    core.settings.profile.iter().filter(lacks).collect()
}

/// A value from a form or a command line.
pub fn from_text(field: Option<&ProfileField>, typed: &str) -> Value {
    match (field.map(|field| field.kind), typed.trim()) {
        (Some(FieldType::Checkbox), typed) => {
            (!matches!(typed, "" | "0" | "false" | "off" | "no")).into()
        }
        (_, "") => Value::Null,
        (_, text) => text.into(),
    }
}

fn check(field: Option<&ProfileField>, value: &Value) -> Result<(), FieldFault> {
    let is_choice = |text| field.is_some_and(|field| field.choices.contains(text));
    match (field.map(|field| field.kind), value) {
        (_, Value::Null)
        | (None | Some(FieldType::Checkbox), Value::Bool(_))
        | (None, Value::Number(_)) => Ok(()),
        (Some(FieldType::Checkbox), _) => Err(FieldFault::NotAFlag),
        (Some(FieldType::Choice), Value::String(text)) if is_choice(text) => Ok(()),
        (Some(FieldType::Choice), _) => Err(FieldFault::NotAChoice),
        (_, Value::String(text)) if text.chars().count() > MAX_LENGTH => {
            Err(FieldFault::TooLong { max: MAX_LENGTH })
        }
        (Some(FieldType::Text), Value::String(text)) if text.contains(char::is_control) => {
            Err(FieldFault::NotText)
        }
        (_, Value::String(text)) if !text.contains('\0') => Ok(()),
        _ => Err(FieldFault::NotText),
    }
}

fn require(field: &ProfileField, value: &Value) -> Result<(), FieldFault> {
    match value {
        _ if !field.required => Ok(()),
        Value::Bool(false) => Err(FieldFault::Unticked),
        Value::Null => Err(FieldFault::Missing),
        Value::String(text) if text.trim().is_empty() => Err(FieldFault::Missing),
        _ => Ok(()),
    }
}

fn refusal(name: &str, why: FieldFault) -> Refusal {
    Refusal::Profile { field: name.into(), why }
}
