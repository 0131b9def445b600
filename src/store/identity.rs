//! The part of an account that apps are told. A check loads no more.

use diesel::prelude::*;

use super::accounts::Account;
use super::attributes::Attributes;
use super::lenient::{AnyJson, AnyTime};
use super::schema::accounts;
use crate::account::{self, AccountId};
use crate::config::Settings;
use crate::system::clock::Time;

#[derive(Clone, Queryable, Selectable)]
#[diesel(table_name = accounts)]
pub struct Identity {
    pub id: i64,
    pub realm: String,
    pub public_id: i64,
    pub external_id: Option<String>,
    pub email: String,
    pub username: Option<String>,
    pub admin: bool,
    pub has_factor: bool,
    #[diesel(select_expression = accounts::locked_at.is_not_null())]
    pub is_locked: bool,
    #[diesel(select_expression = accounts::confirmed_at.is_not_null())]
    pub is_confirmed: bool,
    pub has_picture: bool,
    pub picture_counter: i64,
    pub language: Option<String>,
    #[diesel(deserialize_as = AnyJson)]
    pub profile: serde_json::Value,
    #[diesel(deserialize_as = AnyTime)]
    pub created_at: Time,
    pub attributes: Attributes,
}

impl From<Account> for Identity {
    fn from(account: Account) -> Self {
        Self {
            is_locked: account.is_locked(),
            is_confirmed: account.is_confirmed(),
            id: account.id,
            realm: account.realm,
            public_id: account.public_id,
            external_id: account.external_id,
            email: account.email,
            username: account.username,
            admin: account.admin,
            has_factor: account.has_factor,
            has_picture: account.has_picture,
            picture_counter: account.picture_counter,
            language: account.language,
            profile: account.profile,
            created_at: account.created_at,
            attributes: account.attributes,
        }
    }
}

impl Identity {
    pub fn for_host(&self, settings: &Settings) -> account::Account {
        let Attributes { roles, terms, .. } = &self.attributes;
        account::Account {
            locked: self.is_locked,
            confirmed: self.is_confirmed,
            roles: settings.roles.among(roles),
            permissions: settings.roles.permissions_of(roles).into_iter().map(Into::into).collect(),
            terms: terms.clone(),
            id: AccountId::new(&self.realm, self.public_id),
            external_id: self.external_id.clone(),
            email: self.email.clone(),
            username: self.username.clone(),
            admin: self.admin,
            has_factor: self.has_factor,
            language: self.language.clone(),
            profile: self.profile.clone(),
            created_at: self.created_at,
        }
    }
}

impl Account {
    pub(crate) fn for_host(&self, settings: &Settings) -> account::Account {
        Identity::from(self.clone()).for_host(settings)
    }
}
