//! Turns what a reader has made of a user into what an import stages.

use std::collections::BTreeMap;
use std::collections::{BTreeSet, HashSet};

use serde_json::json;

use super::providers;
use super::system::Rows;
use super::user::User;
use crate::crypto::foreign_hash::ForeignHash;
use crate::crypto::hex_digest;
use crate::crypto::passwords::Scheme;
use crate::flows::two_factor::recovery_codes;
use crate::import::cells::{Cells, Read, key_text, plain_name};
use crate::import::extras::{self, extra};
use crate::import::factors::{self, Factors, MOST_CODES};
use crate::import::lock_rules::BAN;
use crate::import::sql::extras::{Extra, GONE, Kind};
use crate::import::sql::staging::Staged;
use crate::import::stage::Stager;
use crate::import::table::values::Key;
use crate::import::user_row::{self, Lock, NO_ADDRESS};
use crate::import::{Options, Report};
use crate::rules::typed_codes;
use crate::store::attributes::Attributes;

/// Says whether an authenticator app comes with the user.
pub fn stage(stager: &mut Stager, rows: &Rows, key: &Key, options: &Options) -> Read<bool> {
    let (cells, id, report) = (rows.user, &key_text(key), &mut stager.source.report);
    let mut user = User::of(cells, rows.system.may_lack_verification)?;
    (rows.system.read)(rows, &mut user)?;
    if let Some(why) = user.left_out {
        report.note(why, id);
        stager.add_extra(&extra(cells, id, GONE, ("id", id.clone()), json!({})));
        stager.reserve(key);
        return Ok(false);
    }
    if options.export.admit_unverified && user.confirmed_at.is_none() {
        user.verify_if(true);
    }
    let hash = match user.hash.take() {
        Some(Err(_)) if options.export.drop_unknown_hashes => {
            user.notes.push("Without their password, whose hash cannot be checked");
            None
        }
        hash => hash.transpose().map_err(|cause| {
            cells.reject("encrypted_password", format!("{cause} (see --drop-unknown-hashes)"))
        })?,
    };
    let account = account(cells, key, &user, hash.clone().map(ForeignHash::Derived))?;
    let extras = belongings(cells, id, &mut user, options)?;
    note(report, id, &user, &account);
    hash.inspect(|hash| stager.source.note_hash(hash));
    stager.add_user(cells, account, &extras, second_factors(cells, id, &user));
    Ok(user.app_secret.is_some())
}

fn note(report: &mut Report, id: &str, user: &User, account: &Staged) {
    report.rows += 1;
    BTreeSet::from_iter(&user.notes).into_iter().for_each(|note| report.note(note, id));
    report.warnings.extend(user.warnings.iter().map(|&warning| warning.into()));
    if account.confirmed_at.is_none() && account.locked_at.is_none() {
        report.note(
            "Unverified, so they have to confirm their address first (see --admit-unverified)",
            id,
        );
    }
}

fn account(cells: &Cells, key: &Key, user: &User, hash: Option<ForeignHash>) -> Read<Staged> {
    let email = match &user.email {
        Some(email) => email.clone(),
        None => cells.address("email")?.ok_or_else(|| cells.reject("email", NO_ADDRESS))?,
    };
    let stated_creation = cells.time("created_at")?;
    let long_ago = stated_creation.unwrap_or_default();
    let lock = match Lock::read(cells, long_ago)? {
        Lock { since: None, .. } if user.is_banned => {
            Lock { since: Some(long_ago), column: Some(BAN.into()), until: user.ban_ends_at }
        }
        by_a_rule => by_a_rule,
    };
    let mut attributes = Attributes::default();
    attributes.roles =
        cells.core.settings.roles.among(&Vec::from_iter(BTreeSet::from_iter(user.roles.clone())));
    let (public_id, external_id) = match key {
        Key::Number(id) => (Some(cells.within_range("id", *id)?), None),
        Key::Text(id) => (None, Some(id.clone())),
    };
    let row = Staged {
        key: key_text(key),
        public_id,
        external_id,
        // With an @ it would be taken for an address at sign-in.
        username: user_row::username(cells)?.filter(|name| !name.contains('@')),
        salt: Some(hash.as_ref().map(ForeignHash::salt).unwrap_or_default()),
        password_hash: hash.map(|hash| Scheme::Foreign.mark(&hash.to_text())),
        admin: user.admin,
        confirmed_at: user.confirmed_at.map(|time| time.max(long_ago)),
        locked_at: lock.since,
        lock_column: lock.column,
        unlocks_at: lock.until,
        created_at: long_ago,
        language: user_row::language(cells)?,
        profile: profile(cells, user, &email)?,
        attributes: Some(attributes).filter(|own| *own != Attributes::default()),
        email,
        ..Staged::default()
    };
    Ok(user_row::finish(cells, row, stated_creation))
}

/// A user is not rejected for an unfit name, which is left out.
fn profile(cells: &Cells, user: &User, email: &str) -> Read<serde_json::Value> {
    let (first, last) = (cells.text("first_name")?, cells.text("last_name")?);
    let whole = Vec::from_iter(first.into_iter().chain(last)).join(" ");
    let name =
        user.name.as_deref().filter(|name| !name.eq_ignore_ascii_case(email)).unwrap_or(&whole);
    let mut profile = cells.kept()?;
    for (field, text) in [
        ("name", Some(name)),
        ("first_name", first),
        ("last_name", last),
        ("image", user.image.as_deref()),
    ] {
        if let Some(text) =
            text.filter(|text| !text.is_empty()).and_then(|text| plain_name(text).ok())
        {
            profile[field] = text.into();
        }
    }
    Ok(profile)
}

fn belongings(cells: &Cells, id: &str, user: &mut User, options: &Options) -> Read<Vec<Extra>> {
    let (mut all, mut connected) = (Vec::new(), Vec::<(String, String)>::new());
    for (provider, uid) in &user.identities {
        let Some(provider) = providers::our_name(cells.core, &options.export.providers, provider)
        else {
            continue;
        };
        match connected.iter().find(|(earlier, _)| *earlier == provider) {
            None => connected.push((provider, uid.clone())),
            Some((_, earlier)) if earlier == uid => {}
            Some(_) => user.notes.push(
                "With several identities at one provider, of which only the first comes over",
            ),
        }
    }
    for pair in connected {
        all.push(extras::identity(cells, id, Kind::Identity, pair)?);
    }
    for (cookie, expires_at) in user.sessions.iter().filter(|(_, end)| *end > cells.now) {
        all.push(extras::session(
            cells,
            id,
            &hex_digest(cookie),
            json!({ "expires_at": expires_at }),
        ));
    }
    let memberships = BTreeMap::from_iter(user.memberships.clone());
    for (org, stated) in memberships.iter().filter(|_| cells.core.realm.has_orgs) {
        let mut roles = cells
            .core
            .settings
            .orgs
            .roles
            .among(&Vec::from_iter(BTreeSet::from_iter(stated.clone())));
        if roles.len() < stated.len() {
            user.notes.push("Without a role in an organisation, which `orgs.roles` lacks");
        }
        roles.extend(roles.is_empty().then(|| "member".into()));
        let name = ("role", format!("{org} {}", roles.join(" ")));
        all.push(extra(cells, id, Kind::Membership, name, json!({ "org": org, "roles": roles })));
    }
    // A table may have been given twice, as part of a dump and by itself.
    let mut seen = HashSet::new();
    all.retain(|extra| seen.insert((extra.kind, extra.name.clone())));
    Ok(all)
}

fn second_factors(cells: &Cells, id: &str, user: &User) -> Factors {
    let app = match user
        .app_secret
        .as_ref()
        .map(|secret| factors::authenticator(cells, id, secret, None))
    {
        Some(Ok(app)) => app,
        other => {
            let cause = other.and_then(Result::err).or(user.lost_factor).map(String::from);
            return Factors {
                lost: cause.or_else(|| factors::of_unread_columns(cells)),
                ..Factors::default()
            };
        }
    };
    let code = |code: &String| {
        let stored =
            recovery_codes::keyed(cells.core.keys.newest(), id, &typed_codes::normalise(code));
        extra(cells, id, Kind::BackupCode, ("otp_backup_codes", stored), json!({}))
    };
    let codes = BTreeSet::from_iter(&user.recovery_codes).into_iter().take(MOST_CODES).map(code);
    Factors {
        extras: [app].into_iter().chain(codes).collect(),
        lost: None,
        has_unreadable_codes: user.has_unreadable_codes,
    }
}
