//! What a source's reader makes of one user's rows.

use serde_json::Value;

use super::hashes;
use super::secrets::text;
use crate::crypto::foreign_hash::derived::Derived;
use crate::devise::otp_secrets;
use crate::import::cells::{Cells, Read};
use crate::import::table::values;
use crate::import::user_row;
use crate::system::clock::Time;

/// A ban that ends later than this is one for good.
const LONGEST_BAN: chrono::TimeDelta = chrono::TimeDelta::days(100 * 365);

pub const UNUSUAL_APP: &str = "an authenticator app does not use SHA-1, six digits and 30 seconds";
pub const UNFINISHED_APP: &str =
    "With an authenticator app that was never confirmed, which is left out";
pub const UNSIGNED_SESSIONS: &str =
    "With sessions that do not fit the secret or their password, which are left out";

#[derive(Default)]
pub struct User {
    /// Why the row is of nobody who is to have an account.
    pub left_out: Option<&'static str>,
    /// In place of what the user's own row has.
    pub email: Option<String>,
    pub confirmed_at: Option<Time>,
    pub is_banned: bool,
    pub ban_ends_at: Option<Time>,
    /// The error says why it cannot be checked.
    pub hash: Option<Result<Derived, String>>,
    pub admin: bool,
    pub roles: Vec<String>,
    pub name: Option<String>,
    pub image: Option<String>,
    /// By the source's name for each provider.
    pub identities: Vec<(String, String)>,
    /// In Base32.
    pub app_secret: Option<String>,
    /// Why a second factor that the user has cannot be brought.
    pub lost_factor: Option<&'static str>,
    pub recovery_codes: Vec<String>,
    pub has_unreadable_codes: bool,
    /// The values of their cookies, and their ends.
    pub sessions: Vec<(String, Time)>,
    /// The source's ids of organisations, and the roles there.
    pub memberships: Vec<(String, Vec<String>)>,
    /// What the report is to list this user under.
    pub notes: Vec<&'static str>,
    /// What it is to say of the whole export.
    pub warnings: Vec<&'static str>,
}

impl User {
    /// From the fields that have the same meaning in every source.
    pub fn of(cells: &Cells, may_lack_verification: bool) -> Read<Self> {
        let roles = user_row::role_names(cells.text("roles")?.unwrap_or_default());
        let mut user = Self {
            confirmed_at: cells.time_or_flag("confirmed_at", Time::default())?,
            hash: cells.text("encrypted_password")?.and_then(hashes::parse),
            admin: cells.flag("admin")?.unwrap_or(false),
            roles: roles.map(Into::into).collect(),
            name: cells.text("name")?.map(Into::into),
            image: cells.text("image")?.map(Into::into),
            ..Self::default()
        };
        if may_lack_verification && !cells.columns.has("confirmed_at") {
            user.verify_if(true);
        }
        Ok(user)
    }

    /// For a source that does not say when.
    pub fn verify_if(&mut self, is_verified: bool) {
        self.confirmed_at = is_verified.then(Time::default);
    }

    /// Bans the user until the time in this field, if that is ahead.
    pub fn ban_until(&mut self, cells: &Cells, field: &str) -> Read<()> {
        let is_endless =
            cells.text(field)?.is_some_and(|end| end == "infinity" || end.starts_with("9999-"));
        let end = if is_endless {
            Some(Time::MAX_UTC)
        } else {
            cells.parse(field, |end| values::time(end, cells.dates))?
        };
        if let Some(end) = end.filter(|&end| end > cells.now && !self.is_banned) {
            (self.is_banned, self.ban_ends_at) =
                (true, Some(end).filter(|&end| end < cells.now + LONGEST_BAN));
        }
        Ok(())
    }

    /// An account has one app here, so the first is taken.
    pub fn add_app(&mut self, base32: Option<&str>) {
        match base32.and_then(|secret| otp_secrets::normalised(secret.into())) {
            Some(secret) if self.app_secret.as_ref().is_none_or(|first| *first == secret) => {
                self.app_secret = Some(secret)
            }
            Some(_) => self
                .notes
                .push("With several authenticator apps, of which only the first comes over"),
            None => {
                self.lost_factor =
                    Some("the secret of an authenticator app is missing, encrypted or not Base32")
            }
        }
    }

    pub fn add_codes(&mut self, list: Option<Value>) {
        match list {
            Some(Value::Array(codes)) => self.recovery_codes.extend(codes.iter().filter_map(text)),
            _ => self.has_unreadable_codes = true,
        }
    }

    /// From the keys `role` and `roles` of an object of the source's.
    pub fn add_roles_in(&mut self, metadata: &Value) {
        let listed = metadata["roles"].as_array().into_iter().flatten();
        self.roles.extend(listed.chain([&metadata["role"]]).filter_map(text));
    }

    /// From a list of objects, by their keys for the provider and for its id of the user.
    pub fn add_identities(&mut self, listed: &[Value], provider: &str, id: &str) {
        self.identities
            .extend(listed.iter().filter_map(|one| text(&one[provider]).zip(text(&one[id]))));
    }
}
